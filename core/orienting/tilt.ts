import type { Vec3 } from '../data/part.ts';
import { rotationOf, type Pose } from '../data/pose.ts';
import { unit } from '../data/vectors.ts';

/** Which side of the part is down: a pose without its turn about Z. */
export type Tilt = Pick<Pose, 'rx' | 'ry'>;

export const NO_TILT: Tilt = { rx: 0, ry: 0 };

export const AXIS_TILTS: Tilt[] = [
  NO_TILT,
  { rx: 180, ry: 0 },
  { rx: 90, ry: 0 },
  { rx: 270, ry: 0 },
  { rx: 0, ry: 90 },
  { rx: 0, ry: 270 },
];

export function isTilted({ rx, ry }: Tilt): boolean {
  return rx % 360 !== 0 || ry % 360 !== 0;
}

export function degreesBetween(a: Vec3, b: Vec3): number {
  const chord = Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
  return (2 * Math.asin(Math.min(1, chord / 2)) * 180) / Math.PI;
}

/** The direction, in the file's frame, that faces the bed. */
export function downOf(tilt: Tilt): Vec3 {
  const [x, y, z] = rotationOf({ ...tilt, rz: 0 }).slice(6);
  return [-x, -y, -z];
}

/** Four decimals lift the far end of a bed-wide face by a third of a micrometre. Float noise rounds to whole degrees. */
function tidyDegrees(radians: number): number {
  const degrees = (radians * 180) / Math.PI + 360;
  const tidy = Math.abs(degrees - Math.round(degrees)) < 0.001 ? Math.round(degrees) : degrees;
  return Number((tidy % 360).toFixed(4));
}

export function tiltFacingDown(normal: Vec3): Tilt {
  const [x, y, z] = unit(normal);
  const ry = tidyDegrees(Math.atan2(x, Math.hypot(y, z)));
  return { rx: ry % 180 === 90 ? 0 : tidyDegrees(Math.atan2(-y, -z)), ry };
}

export function tiltKey({ rx, ry }: Tilt): string {
  return `${rx} ${ry}`;
}

/** Tilts that differ by less lift one side of a 100 mm base by under 0.01 mm. */
const SAME_TILT_DEG = 0.005;

/** Keeps the first of those that put the same side down. */
export function distinctTilts(tilts: Tilt[], withinDeg = SAME_TILT_DEG): Tilt[] {
  const kept: Tilt[] = [];
  for (const tilt of tilts) {
    if (kept.every((other) => degreesBetween(downOf(tilt), downOf(other)) > withinDeg)) kept.push(tilt);
  }
  return kept;
}

/** Evenly over the sphere, on a Fibonacci spiral. */
export function sphereTilts(count: number): Tilt[] {
  return Array.from({ length: count }, (_, i) => {
    const z = 1 - (2 * i + 1) / count;
    const around = i * Math.PI * (3 - Math.sqrt(5));
    const { rx, ry } = tiltFacingDown([
      Math.sqrt(1 - z * z) * Math.cos(around),
      Math.sqrt(1 - z * z) * Math.sin(around),
      z,
    ]);
    return { rx: Math.round(rx) % 360, ry: Math.round(ry) % 360 };
  });
}
