import earcut from 'earcut';
import type { Vec3 } from '../data/part.ts';
import { areaNormal } from './measure.ts';

/** Corners further out of a quad's plane than this share of its size are not just rounded. */
const BENT_SHARE = 1e-3;

/** Whether any triangle of the fan from the first point of an anticlockwise ring runs backwards. */
function fanFolds(flat: number[]): boolean {
  const [x, y] = flat;
  for (let i = 2; i + 2 < flat.length; i += 2) {
    if ((flat[i] - x) * (flat[i + 3] - y) <= (flat[i + 1] - y) * (flat[i + 2] - x)) return true;
  }
  return false;
}

/** Its two diagonals give two different solids, and other programs take the one from its first corner. */
function isBentQuad(positions: Float32Array, ring: number[], normal: Vec3): boolean {
  if (ring.length !== 4) return false;
  const rise = normal.reduce(
    (sum, part, axis) => sum + part * (positions[3 * ring[1] + axis] - positions[3 * ring[0] + axis]),
    0,
  );
  return Math.abs(rise) > BENT_SHARE * Math.hypot(...normal) ** 1.5;
}

/**
 * Vertex indices of triangles that span a ring of vertices and run the way it does. Every edge of the ring is used
 * once, however bent or tangled it is.
 */
export function triangulate(positions: Float32Array, ring: number[]): number[] {
  const normal = areaNormal(positions, ring);
  const lengths = normal.map(Math.abs);
  const axis = lengths.indexOf(Math.max(...lengths));
  // Seen from the side on which the ring runs anticlockwise, as earcut's triangles do.
  const [u, v] = normal[axis] > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
  const flat: number[] = [];
  for (const vertex of ring) flat.push(positions[3 * vertex + u], positions[3 * vertex + v]);
  const corners = lengths[axis] > 0 && fanFolds(flat) && !isBentQuad(positions, ring, normal) ? earcut(flat) : [];
  if (corners.length === 3 * (ring.length - 2)) return corners.map((corner) => ring[corner]);
  // Even if a fan folds over itself, its folds cancel, so it encloses the same solid.
  return ring.slice(2).flatMap((vertex, i) => [ring[0], ring[i + 1], vertex]);
}
