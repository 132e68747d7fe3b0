import type { Mesh, Vec3 } from '../../core/data/part.ts';
import { cosSin } from '../../core/data/pose.ts';
import { dot } from './orbit.ts';

/** A point on the part's surface and the outward normal there, in the file's frame. */
export interface Face {
  normal: Vec3;
  pointMm: Vec3;
}

/** The 3D view can show this many. */
export const MAX_FINE_FACES = 16;

/** As the 3D view colours them. */
export function inOnePlane(a: Face, b: Face): boolean {
  return dot(a.normal, b.normal) > 0.99 && Math.abs(dot(a.normal, a.pointMm) - dot(a.normal, b.pointMm)) < 0.05;
}

/** Two clicks are never exactly in line with an axis, so a direction within 10° of one becomes it. */
export function directionBetween(fromMm: Vec3, toMm: Vec3): Vec3 | undefined {
  const stepMm = toMm.map((value, axis) => value - fromMm[axis]);
  const lengthMm = Math.hypot(...stepMm);
  if (lengthMm < 0.5) return undefined;
  const along = stepMm.findIndex((value) => Math.abs(value) > cosSin(10)[0] * lengthMm);
  return stepMm.map((value, axis) => (along < 0 ? value / lengthMm : Number(axis === along))) as Vec3;
}

export function vertexOf(positionsMm: Float32Array, vertex: number): Vec3 {
  return [...positionsMm.subarray(3 * vertex, 3 * vertex + 3)] as Vec3;
}

/** `weights` are the point's barycentric coordinates. */
export function faceAt({ positionsMm, triangles }: Mesh, triangle: number, weights: Vec3): Face {
  const [a, b, c] = [0, 1, 2].map((corner) => vertexOf(positionsMm, triangles[3 * triangle + corner]));
  const [u, v] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
  const cross = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  return {
    normal: cross.map((value) => value / Math.hypot(...cross)) as Vec3,
    pointMm: [0, 1, 2].map((axis) => dot(weights, [a[axis], b[axis], c[axis]])) as Vec3,
  };
}

/** The side of the part that reaches furthest in a direction. */
export function sideFacing({ positionsMm }: Mesh, normal: Vec3): Face {
  let furthest = 0;
  let furthestMm = -Infinity;
  for (let i = 0; i < positionsMm.length; i += 3) {
    const reachMm = positionsMm[i] * normal[0] + positionsMm[i + 1] * normal[1] + positionsMm[i + 2] * normal[2];
    if (reachMm > furthestMm) [furthest, furthestMm] = [i / 3, reachMm];
  }
  return { normal, pointMm: vertexOf(positionsMm, furthest) };
}
