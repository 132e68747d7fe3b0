import type { Mesh, Vec3 } from '../../core/data/part.ts';
import { cosSin } from '../../core/data/pose.ts';
import { cross, minus, unit, vertexOf } from '../../core/data/vectors.ts';
import { dot } from './orbit.ts';

/** A point on the part's surface and the outward normal there, in the file's frame. */
export interface Face {
  normal: Vec3;
  pointMm: Vec3;
}

/** The 3D view can show this many. */
export const MAX_FINE_FACES = 16;

/** A point that the command was given may lie this far off its face. */
const NEAR_MM = 2;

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

/** `weights` are the point's barycentric coordinates. */
export function faceAt({ positionsMm, triangles }: Mesh, triangle: number, weights: Vec3): Face {
  const [a, b, c] = [0, 1, 2].map((corner) => vertexOf(positionsMm, triangles[3 * triangle + corner]));
  const scaled = cross(minus(b, a), minus(c, a));
  return {
    normal: scaled.map((value) => value / Math.hypot(...scaled)) as Vec3,
    pointMm: [0, 1, 2].map((axis) => dot(weights, [a[axis], b[axis], c[axis]])) as Vec3,
  };
}

/** The face at a point that was picked on it earlier. */
export function faceThrough(mesh: Mesh, pointMm: Vec3): Face {
  const { positionsMm, triangles } = mesh;
  const isBeside = (at: number, axis: number): boolean => {
    const [a, b, c] = [3 * triangles[at] + axis, 3 * triangles[at + 1] + axis, 3 * triangles[at + 2] + axis];
    return (
      Math.min(positionsMm[a], positionsMm[b], positionsMm[c]) > pointMm[axis] + NEAR_MM ||
      Math.max(positionsMm[a], positionsMm[b], positionsMm[c]) < pointMm[axis] - NEAR_MM
    );
  };
  let [nearest, nearestMm] = [0, Infinity];
  for (let at = 0; at < triangles.length; at += 3) {
    if (isBeside(at, 0) || isBeside(at, 1) || isBeside(at, 2)) continue;
    const corners = [0, 1, 2].map((corner) => vertexOf(positionsMm, triangles[at + corner]));
    const { normal } = faceAt(mesh, at / 3, [1, 0, 0]);
    const outsideMm = corners.map((from, k) =>
      dot(unit(cross(minus(corners[(k + 1) % 3], from), normal)), minus(pointMm, from)),
    );
    const awayMm = Math.hypot(dot(normal, minus(pointMm, corners[0])), Math.max(0, ...outsideMm));
    if (awayMm < nearestMm) [nearest, nearestMm] = [at / 3, awayMm];
  }
  return { normal: faceAt(mesh, nearest, [1, 0, 0]).normal, pointMm };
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
