// The face that a user points at: the triangles joined to the nearest one that face nearly the same way.
import { InputError } from '../basics/errors.ts';
import type { Mesh, Vec3 } from '../data/part.ts';
import { cross, dot, minus, unit, vertexOf } from '../data/vectors.ts';
import { forEachFace } from '../geometry/faces.ts';

const SAME_FACE_COS = Math.cos((10 * Math.PI) / 180);
const ON_FACE_MM = 2;
/** About one probe to this area, within a limit. */
const PROBE_MM2 = 1;
const MOST_PROBES = 2000;

/** A point on the mesh, as weights of a triangle's corners, so that it can be found in any pose. */
export interface Probe {
  edge: number;
  weights: Vec3;
  normal: Vec3;
}

function cornersOf({ positionsMm, triangles }: Mesh, edge: number): Vec3[] {
  return [0, 1, 2].map((k) => vertexOf(positionsMm, triangles[edge + k]));
}

function areaNormal([a, b, c]: Vec3[]): Vec3 {
  return cross(minus(b, a), minus(c, a)).map((value) => value / 2) as Vec3;
}

/** The distance from the triangle's plane, combined with how far the point lies outside its edges. */
function distanceMm(corners: Vec3[], normal: Vec3, point: Vec3): number {
  const outsideMm = corners.map((from, k) =>
    dot(unit(cross(minus(corners[(k + 1) % 3], from), normal)), minus(point, from)),
  );
  const beyondMm = [0, 1, 2].flatMap((axis) => {
    const values = corners.map((corner) => corner[axis]);
    return [Math.min(...values) - point[axis], point[axis] - Math.max(...values)];
  });
  return Math.max(Math.hypot(dot(normal, minus(point, corners[0])), Math.max(0, ...outsideMm)), ...beyondMm);
}

function nearestTriangle(mesh: Mesh, point: Vec3): number {
  let [nearest, nearestMm] = [0, Infinity];
  forEachFace(mesh, (edge, x, y, z, lowMm, highMm) => {
    if (x === 0 && y === 0 && z === 0) return;
    if (lowMm - point[2] >= nearestMm || point[2] - highMm >= nearestMm) return;
    const awayMm = distanceMm(cornersOf(mesh, edge), unit([x, y, z]), point);
    if (awayMm < nearestMm) [nearest, nearestMm] = [edge, awayMm];
  });
  if (nearestMm > ON_FACE_MM) {
    throw new InputError(
      `--face-clear ${point.join(',')} is not on the part. Give a point on the face, in the file's own frame.`,
    );
  }
  return nearest;
}

/** The area of each triangle, by its first half-edge, of the face nearest to a point. The nearest comes first. */
export function faceAt(mesh: Mesh, twins: Int32Array, point: Vec3): Map<number, number> {
  const seed = nearestTriangle(mesh, point);
  const normal = unit(areaNormal(cornersOf(mesh, seed)));
  const areasMm2 = new Map<number, number>();
  const queue = new Set([seed]);
  for (const edge of queue) {
    const own = areaNormal(cornersOf(mesh, edge));
    if (dot(own, normal) < SAME_FACE_COS * Math.hypot(...own)) continue;
    areasMm2.set(edge, Math.hypot(...own));
    for (const twin of twins.subarray(edge, edge + 3)) if (twin >= 0) queue.add(twin - (twin % 3));
  }
  return areasMm2;
}

/** Points spread evenly over the face nearest to a point. */
export function probesOnFace(mesh: Mesh, twins: Int32Array, point: Vec3): Probe[] {
  const areasMm2 = faceAt(mesh, twins, point);
  const [seed] = areasMm2.keys();
  const normal = unit(areaNormal(cornersOf(mesh, seed)));
  const faceMm2 = [...areasMm2.values()].reduce((sum, area) => sum + area, 0);
  const stepMm2 = Math.max(Math.min(PROBE_MM2, faceMm2 / 8), faceMm2 / MOST_PROBES);
  const probes: Probe[] = [];
  let coveredMm2 = 0;
  for (const [edge, areaMm2] of areasMm2) {
    for (coveredMm2 += areaMm2; probes.length * stepMm2 < coveredMm2;) {
      // A low-discrepancy sequence over the square, folded into the triangle.
      let [u, v] = [(0.5 + probes.length * 0.754877666) % 1, (0.5 + probes.length * 0.569840291) % 1];
      if (u + v > 1) [u, v] = [1 - u, 1 - v];
      probes.push({ edge, weights: [1 - u - v, u, v], normal });
    }
  }
  return probes;
}
