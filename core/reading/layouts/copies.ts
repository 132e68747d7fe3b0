// Copies are told by their shape, since slicers and CAD programs often store each one in full.
import type { Mesh, Vec3 } from '../../data/part.ts';
import { poseOfRotation, type Matrix3, type Pose } from '../../data/pose.ts';
import { cross, dot, minus, unit, vertexOf } from '../../data/vectors.ts';

/** Far above the rounding of a stored vertex, and below what a printer shows. */
const SAME_MM = 0.005;
/** Rounded vertices blur a turn by less than this. */
const SAME_DEG = 0.002;

function furthest(positionsMm: Float32Array, distanceOf: (point: Vec3) => number): number {
  let [found, most] = [0, 0];
  for (let vertex = 0; 3 * vertex < positionsMm.length; vertex++) {
    const distance = distanceOf(vertexOf(positionsMm, vertex));
    if (distance > most) [found, most] = [vertex, distance];
  }
  return found;
}

/** Two vertices that, with the first, span the mesh well. */
function landmarksOf(positionsMm: Float32Array): [number, number] {
  const origin = vertexOf(positionsMm, 0);
  const squared = (vector: Vec3): number => dot(vector, vector);
  const far = furthest(positionsMm, (point) => squared(minus(point, origin)));
  const along = minus(vertexOf(positionsMm, far), origin);
  return [far, furthest(positionsMm, (point) => squared(cross(along, minus(point, origin))))];
}

function axesOf(positionsMm: Float32Array, landmarks: number[]): Vec3[] {
  const [along, aside] = landmarks.map((vertex) => minus(vertexOf(positionsMm, vertex), vertexOf(positionsMm, 0)));
  const normal = unit(cross(along, aside));
  return [unit(along), cross(normal, unit(along)), normal];
}

function tidy(degrees: number): number {
  const whole = Math.round(degrees) + 0;
  return Math.abs(degrees - whole) < SAME_DEG ? whole : degrees;
}

/** The pose in which `original` lies as `other` does, if that is a copy with its vertices in the same order. */
export function poseOfCopy(original: Mesh, other: Mesh): Pose | undefined {
  const [from, to] = [original.positionsMm, other.positionsMm];
  if (from.length !== to.length || original.triangles.length !== other.triangles.length) return undefined;
  if (!original.triangles.every((vertex, i) => vertex === other.triangles[i])) return undefined;
  const landmarks = landmarksOf(from);
  const [fromAxes, toAxes] = [axesOf(from, landmarks), axesOf(to, landmarks)];
  const m = Array.from({ length: 9 }, (_, i) =>
    fromAxes.reduce((sum, axis, k) => sum + toAxes[k][Math.floor(i / 3)] * axis[i % 3], 0),
  ) as Matrix3;
  for (let i = 0; i < from.length; i += 3) {
    const [x, y, z] = [from[i] - from[0], from[i + 1] - from[1], from[i + 2] - from[2]];
    for (let axis = 0; axis < 3; axis++) {
      const turned = m[3 * axis] * x + m[3 * axis + 1] * y + m[3 * axis + 2] * z;
      if (Math.abs(turned - (to[i + axis] - to[axis])) > SAME_MM) return undefined;
    }
  }
  // Noise would otherwise decide how a quarter turn about Y is shared between X and Z.
  const { rx, ry, rz } = poseOfRotation(m.map((value) => (Math.abs(value) < 2e-5 ? 0 : value)) as Matrix3);
  return { rx: tidy(rx), ry: tidy(ry), rz: tidy(rz) };
}
