// A part made larger, smaller or mirrored, about the origin of its file.
import { InputError } from '../basics/errors.ts';
import { checkCoordinate } from '../basics/limits.ts';
import { grouped } from '../basics/phrases.ts';
import type { Part, Vec3 } from './part.ts';

/** Wide enough to turn micrometres, or metres, into millimetres. */
export const SCALE_PERCENT = { min: 0.1, max: 100_000 } as const;
export const SCALE_RANGE = `from ${SCALE_PERCENT.min} to ${grouped(SCALE_PERCENT.max)} %`;

export function isScale(percent: number): boolean {
  return percent >= SCALE_PERCENT.min && percent <= SCALE_PERCENT.max;
}

export function checkScale(percent: number): void {
  if (!isScale(percent)) throw new InputError(`The scale must be ${SCALE_RANGE}, not ${percent}.`);
}

export function scaledVector(vector: Vec3, percent: number): Vec3 {
  return vector.map((value) => (value * percent) / 100) as Vec3;
}

export function mirroredVector([x, y, z]: Vec3): Vec3 {
  return [0 - x, y, z];
}

/** A contour file's layers, and marked faces, go with it. */
export function scaledPart<P extends Part>(part: P, percent: number): P {
  checkScale(percent);
  if (percent === 100) return part;
  const factor = percent / 100;
  const positionsMm = part.mesh.positionsMm.map((value) => value * factor);
  checkCoordinate(positionsMm.reduce((furthest, value) => Math.max(furthest, Math.abs(value)), 0));
  return {
    ...part,
    mesh: { positionsMm, triangles: part.mesh.triangles },
    layerTopsMm: part.layerTopsMm?.map((topMm) => topMm * factor),
    fineFacesMm: part.fineFacesMm?.map((point) => scaledVector(point, percent)),
    sizeMm: scaledVector(part.sizeMm, percent),
    volumeMm3: part.volumeMm3 * factor ** 3,
  };
}

/** With X reversed. Every other mirror image is this one in another pose. */
export function mirroredPart<P extends Part>(part: P): P {
  const { positionsMm, triangles } = part.mesh;
  return {
    ...part,
    mesh: {
      positionsMm: positionsMm.map((value, i) => (i % 3 === 0 ? 0 - value : value)),
      // Two corners change places, or the mesh would be inside out.
      triangles: triangles.map((_, i) => triangles[i + [0, 1, -1][i % 3]]),
    },
    fineFacesMm: part.fineFacesMm?.map(mirroredVector),
  };
}
