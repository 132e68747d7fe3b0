import { cosSin } from '../../core/orienting/pose.ts';
import type { Vec3 } from '../../core/reading/part.ts';

export interface Bounds {
  minMm: Vec3;
  maxMm: Vec3;
}

/** Where the camera is. At zero azimuth and elevation it looks at the front of the bed. */
export interface Orbit {
  azimuthDeg: number;
  elevationDeg: number;
  distanceMm: number;
  targetMm: Vec3;
}

export const FIELD_OF_VIEW_RAD = 0.5;
export const HOME_ANGLES = { azimuthDeg: -32, elevationDeg: 24 };
const HALF_VIEW_TAN = Math.tan(FIELD_OF_VIEW_RAD / 2);
/** How much of the view a fitted subject may fill, which leaves room for the controls that float over it. */
const FILL_SHARE = 0.84;

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function moved(from: Vec3, direction: Vec3, lengthMm: number): Vec3 {
  return from.map((value, axis) => value + direction[axis] * lengthMm) as Vec3;
}

function axesOf({ azimuthDeg, elevationDeg }: Orbit): { right: Vec3; up: Vec3; back: Vec3 } {
  const [ca, sa] = cosSin(azimuthDeg);
  const [ce, se] = cosSin(elevationDeg);
  return { right: [ca, sa, 0], up: [-sa * se, ca * se, ce], back: [sa * ce, -ca * ce, se] };
}

export function eyeOf(orbit: Orbit): Vec3 {
  return moved(orbit.targetMm, axesOf(orbit).back, orbit.distanceMm);
}

export function turned(orbit: Orbit, azimuthDeg: number, elevationDeg: number): Orbit {
  return {
    ...orbit,
    azimuthDeg: orbit.azimuthDeg + azimuthDeg,
    elevationDeg: Math.max(-89, Math.min(89, orbit.elevationDeg + elevationDeg)),
  };
}

/** Slides the view by shares of its height. */
export function panned(orbit: Orbit, rightShare: number, upShare: number): Orbit {
  const { right, up } = axesOf(orbit);
  const heightMm = 2 * HALF_VIEW_TAN * orbit.distanceMm;
  return { ...orbit, targetMm: moved(moved(orbit.targetMm, right, rightShare * heightMm), up, upShare * heightMm) };
}

/** Keeps still the point that lies these shares of the view's height from its centre. */
export function zoomed(orbit: Orbit, factor: number, rightShare = 0, upShare = 0): Orbit {
  const distanceMm = Math.max(0.01, Math.min(20_000, orbit.distanceMm * factor));
  const pull = 1 - distanceMm / orbit.distanceMm;
  return { ...panned(orbit, rightShare * pull, upShare * pull), distanceMm };
}

/** From the same angles, the nearest view that shows every corner of the bounds. */
export function fitted(orbit: Orbit, { minMm, maxMm }: Bounds, aspect: number): Orbit {
  const { right, up, back } = axesOf(orbit);
  const reach = HALF_VIEW_TAN * FILL_SHARE;
  let distanceMm = 0.01;
  for (let corner = 0; corner < 8; corner++) {
    const offset = minMm.map((min, axis) => (maxMm[axis] - min) * (((corner >> axis) & 1) - 0.5));
    const acrossMm = Math.max(Math.abs(dot(offset, right)) / aspect, Math.abs(dot(offset, up)));
    distanceMm = Math.max(distanceMm, dot(offset, back) + acrossMm / reach);
  }
  return { ...orbit, distanceMm, targetMm: minMm.map((min, axis) => (min + maxMm[axis]) / 2) as Vec3 };
}

/** Of the x, y, z triples that `counts` accepts. */
export function boundsOf(pointsMm: Float32Array, counts: (point: number) => boolean = () => true): Bounds | undefined {
  const minMm: Vec3 = [Infinity, Infinity, Infinity];
  const maxMm: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let point = 0; 3 * point < pointsMm.length; point++) {
    if (!counts(point)) continue;
    for (let axis = 0; axis < 3; axis++) {
      minMm[axis] = Math.min(minMm[axis], pointsMm[3 * point + axis]);
      maxMm[axis] = Math.max(maxMm[axis], pointsMm[3 * point + axis]);
    }
  }
  return minMm[0] <= maxMm[0] ? { minMm, maxMm } : undefined;
}
