import type { Vec3 } from '../../core/data/part.ts';
import { cosSin } from '../../core/data/pose.ts';

/** Where the camera is. At zero azimuth and elevation it looks at the front of the bed. */
export interface Orbit {
  azimuthDeg: number;
  elevationDeg: number;
  distanceMm: number;
  targetMm: Vec3;
}

export const FIELD_OF_VIEW_RAD = 0.5;
export const HOME_ANGLES = { azimuthDeg: 30, elevationDeg: 28 };
const HALF_VIEW_TAN = Math.tan(FIELD_OF_VIEW_RAD / 2);
/** How much of the view a fitted subject may fill, which leaves room for the controls that float over it. */
const FILL_SHARE = 0.76;
const LEAST_DISTANCE_MM = 0.01;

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
  const distanceMm = Math.max(LEAST_DISTANCE_MM, Math.min(20_000, orbit.distanceMm * factor));
  const pull = 1 - distanceMm / orbit.distanceMm;
  return { ...panned(orbit, rightShare * pull, upShare * pull), distanceMm };
}

/** From the same angles, the nearest centred view that shows every one of these x, y, z triples. */
export function fitted(orbit: Orbit, pointsMm: Float32Array, aspect: number): Orbit {
  const { right, up, back } = axesOf(orbit);
  const along = (axis: Vec3, i: number): number =>
    axis[0] * pointsMm[i] + axis[1] * pointsMm[i + 1] + axis[2] * pointsMm[i + 2];
  let targetMm: Vec3 = [0, 0, 0];
  const [rightMm, upMm, backMm] = [right, up, back].map((axis) => {
    let [lowMm, highMm] = [Infinity, -Infinity];
    for (let i = 0; i < pointsMm.length; i += 3) {
      lowMm = Math.min(lowMm, along(axis, i));
      highMm = Math.max(highMm, along(axis, i));
    }
    targetMm = moved(targetMm, axis, (lowMm + highMm) / 2);
    return (lowMm + highMm) / 2;
  });
  let distanceMm = LEAST_DISTANCE_MM;
  for (let i = 0; i < pointsMm.length; i += 3) {
    const acrossMm = Math.max(Math.abs(along(right, i) - rightMm) / aspect, Math.abs(along(up, i) - upMm));
    distanceMm = Math.max(distanceMm, along(back, i) - backMm + acrossMm / (HALF_VIEW_TAN * FILL_SHARE));
  }
  return { ...orbit, distanceMm, targetMm };
}
