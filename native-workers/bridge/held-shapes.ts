// A held part as an object scales and mirrors it. The page and the service each make it, and agree on its id.
import { byIdentity, cachedLately } from '../../core/basics/memo.ts';
import { newObject, shapeOf, type PlateObject } from '../../core/data/plate.ts';
import type { HeldPart } from './plate-bridge.ts';

type Reshaping = Pick<PlateObject, 'scalePercent' | 'mirrored'>;

const SHAPES_KEPT = 32;
const shapesOf = byIdentity((_: HeldPart) => new Map<string, HeldPart>());

export function shapeId(partId: string, { scalePercent, mirrored }: Reshaping): string {
  return scalePercent === 100 && !mirrored ? partId : [partId, scalePercent, mirrored].join(' ');
}

export function readShapeId(id: string): Reshaping & { partId: string } {
  const [partId, scalePercent = 100, mirrored] = id.split(' ');
  return { partId, scalePercent: Number(scalePercent), mirrored: mirrored === 'true' };
}

/** The same object each time, since slices and pictures are cached on its identity. */
export function heldShape(part: HeldPart, { scalePercent, mirrored }: Reshaping): HeldPart {
  const id = shapeId(part.id, { scalePercent, mirrored });
  if (id === part.id) return part;
  return cachedLately(shapesOf(part), SHAPES_KEPT, id, () => ({
    ...shapeOf({ parts: [part] }, { ...newObject(0, part.name), scalePercent, mirrored }),
    id,
  }));
}
