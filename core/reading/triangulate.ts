import earcut from 'earcut';
import { areaNormal } from './measure.ts';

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
  const corners = lengths[axis] > 0 ? earcut(flat) : [];
  if (corners.length === 3 * (ring.length - 2)) return corners.map((corner) => ring[corner]);
  // A fan may fold over itself, but its folds cancel, so it encloses the same solid.
  return ring.slice(2).flatMap((vertex, i) => [ring[0], ring[i + 1], vertex]);
}
