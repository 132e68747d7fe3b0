import type { Mesh, Vec3 } from '../../core/data/part.ts';
import { cosSin } from '../../core/data/pose.ts';
import { sideFacing } from './faces.ts';
import { dot } from './orbit.ts';

const SIDES = 10;

/** An arrow with two heads through the middle of the part, clear of it at each end: x, y, z of its triangles' corners. */
export function loadArrow(mesh: Mesh, direction: Vec3): Float32Array {
  const least = direction.map(Math.abs).indexOf(Math.min(...direction.map(Math.abs)));
  const leaning = direction.map((value, axis) => Number(axis === least) - value * direction[least]);
  const [u, d] = [leaning.map((value) => value / Math.hypot(...leaning)) as Vec3, direction];
  const v: Vec3 = [d[1] * u[2] - d[2] * u[1], d[2] * u[0] - d[0] * u[2], d[0] * u[1] - d[1] * u[0]];
  const spans = [d, u, v].map((axis) =>
    [-1, 1].map((sign) => dot(axis, sideFacing(mesh, axis.map((value) => sign * value) as Vec3).pointMm)),
  );
  const unitMm = Math.max(...spans.map(([low, high]) => high - low)) / 55;
  const [[fromMm, toMm], ...across] = spans;
  const [uMm, vMm] = across.map(([low, high]) => (low + high) / 2);
  // Its outline from one tip to the middle, as distance beyond the part and radius.
  const half = [
    [13, 0],
    [6, 3],
    [6, 1],
  ];
  const outline = [
    ...half.map(([beyond, radius]) => [fromMm - beyond * unitMm, radius * unitMm]),
    ...half.toReversed().map(([beyond, radius]) => [toMm + beyond * unitMm, radius * unitMm]),
  ];
  const corner = (ring: number, side: number): number[] => {
    const [[alongMm, radiusMm], [cos, sin]] = [outline[ring], cosSin((360 * side) / SIDES)];
    return [0, 1, 2].map(
      (axis) => d[axis] * alongMm + u[axis] * (uMm + radiusMm * cos) + v[axis] * (vMm + radiusMm * sin),
    );
  };
  const corners: number[] = [];
  for (let ring = 0; ring + 1 < outline.length; ring++) {
    for (let side = 0; side < SIDES; side++) {
      const [a, b] = [corner(ring, side), corner(ring + 1, side + 1)];
      corners.push(...a, ...corner(ring, side + 1), ...b, ...a, ...b, ...corner(ring + 1, side));
    }
  }
  return Float32Array.from(corners);
}
