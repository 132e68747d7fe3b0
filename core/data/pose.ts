import type { Vec3 } from './part.ts';

/** Degrees about X, then Y, then Z: fixed axes, right-handed. */
export interface Pose {
  rx: number;
  ry: number;
  rz: number;
}

/** Row by row. */
export type Matrix3 = [number, number, number, number, number, number, number, number, number];

/** Exact at quarter turns, so that a flat face stays exactly flat. */
export function cosSin(degrees: number): [cos: number, sin: number] {
  const quarters = degrees / 90;
  if (Number.isInteger(quarters)) {
    const quarter = ((quarters % 4) + 4) % 4;
    return [[1, 0, -1, 0][quarter], [0, 1, 0, -1][quarter]];
  }
  const radians = (degrees * Math.PI) / 180;
  return [Math.cos(radians), Math.sin(radians)];
}

export function rotationOf({ rx, ry, rz }: Pose): Matrix3 {
  const [cx, sx] = cosSin(rx);
  const [cy, sy] = cosSin(ry);
  const [cz, sz] = cosSin(rz);
  // prettier-ignore
  return [
    cz * cy, cz * sy * sx - sz * cx, cz * sy * cx + sz * sx,
    sz * cy, sz * sy * sx + cz * cx, sz * sy * cx - cz * sx,
    -sy, cy * sx, cy * cx,
  ];
}

/** The inverse of `rotationOf`, to a millionth of a degree. */
export function poseOfRotation(m: Matrix3): Pose {
  const degrees = (sin: number, cos: number): number => Math.round((Math.atan2(sin, cos) * 180e6) / Math.PI) / 1e6 + 0;
  const cosY = Math.hypot(m[0], m[3]);
  const ry = degrees(-m[6], cosY);
  // A quarter turn about Y brings X and Z onto one axis.
  if (cosY < 1e-7) return { rx: 0, ry, rz: degrees(-m[1], m[4]) };
  return { rx: degrees(m[7], m[8]), ry, rz: degrees(m[3], m[0]) };
}

export function rotated(m: Matrix3, [x, y, z]: Vec3): Vec3 {
  return [0, 3, 6].map((row) => m[row] * x + m[row + 1] * y + m[row + 2] * z) as Vec3;
}

/** The vertices in a pose, with their bounding box centred on x = y = 0 and standing on z = 0. */
export function posedPositions(positionsMm: Float32Array, pose: Pose): Float64Array {
  const m = rotationOf(pose);
  const posed = new Float64Array(positionsMm.length);
  for (let axis = 0; axis < 3; axis++) {
    const [a, b, c] = m.slice(3 * axis);
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < posed.length; i += 3) {
      const value = a * positionsMm[i] + b * positionsMm[i + 1] + c * positionsMm[i + 2];
      posed[i + axis] = value;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    const origin = axis === 2 ? low : (low + high) / 2;
    for (let i = axis; i < posed.length; i += 3) posed[i] -= origin;
  }
  return posed;
}

/** The vertices on a plate: posed without the turn about Z, then turned about x = y = 0, then moved there. */
export function placedPositions(
  positionsMm: Float32Array,
  pose: Pose,
  [atXMm, atYMm]: [x: number, y: number] = [0, 0],
): Float64Array {
  const placed = posedPositions(positionsMm, { ...pose, rz: 0 });
  const [cos, sin] = cosSin(pose.rz);
  for (let i = 0; i < placed.length; i += 3) {
    const x = placed[i];
    placed[i] = atXMm + cos * x - sin * placed[i + 1];
    placed[i + 1] = atYMm + sin * x + cos * placed[i + 1];
  }
  return placed;
}
