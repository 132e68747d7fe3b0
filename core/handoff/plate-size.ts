import { InputError } from '../basics/errors.ts';
import { LIMITS } from '../basics/limits.ts';
import { grouped } from '../basics/phrases.ts';
import type { PlacedPart } from '../data/plate.ts';

/** A hand-off holds every copy in full. */
export function checkPlateSize(objects: Pick<PlacedPart, 'part'>[]): void {
  const triangles = objects.reduce((sum, { part }) => sum + part.mesh.triangles.length / 3, 0);
  if (triangles <= LIMITS.triangles) return;
  throw new InputError(
    `The plate has ${grouped(triangles)} triangles; the limit for one file is ${grouped(LIMITS.triangles)}. ` +
      'Export fewer copies, or G-code.',
  );
}
