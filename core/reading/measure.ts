import { checkCoordinate } from '../basics/limits.ts';
import type { Mesh, Vec3 } from '../data/part.ts';

/** Refuses coordinates beyond the limit. */
export function sizeOf(positionsMm: Float32Array): Vec3 {
  const size: Vec3 = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < positionsMm.length; i += 3) {
      low = Math.min(low, positionsMm[i]);
      high = Math.max(high, positionsMm[i]);
    }
    if (positionsMm.length > 0) checkCoordinate(Math.max(-low, high));
    size[axis] = high - low;
  }
  return size;
}

/** The signed volume between a triangle and the mesh's first vertex, which is nearer than the origin may be. */
export function coneVolumeMm3({ positionsMm: p, triangles }: Mesh, triangle: number): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const bx = p[b] - p[0];
  const by = p[b + 1] - p[1];
  const bz = p[b + 2] - p[2];
  const cx = p[c] - p[0];
  const cy = p[c + 1] - p[1];
  const cz = p[c + 2] - p[2];
  const sixfold =
    (p[a] - p[0]) * (by * cz - bz * cy) +
    (p[a + 1] - p[1]) * (bz * cx - bx * cz) +
    (p[a + 2] - p[2]) * (bx * cy - by * cx);
  return sixfold / 6;
}

export function areaOf({ positionsMm: p, triangles }: Mesh, triangle: number): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const x = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
  const y = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
  const z = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
  return Math.sqrt(x * x + y * y + z * z) / 2;
}

/** Newell's normal of a ring of vertices, flat or not. Its length is twice the ring's area. */
export function areaNormal(positions: Float32Array, ring: ArrayLike<number>): Vec3 {
  const normal: Vec3 = [0, 0, 0];
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const from = 3 * ring[j];
    const to = 3 * ring[i];
    normal[0] += (positions[from + 1] - positions[to + 1]) * (positions[from + 2] + positions[to + 2]);
    normal[1] += (positions[from + 2] - positions[to + 2]) * (positions[from] + positions[to]);
    normal[2] += (positions[from] - positions[to]) * (positions[from + 1] + positions[to + 1]);
  }
  return normal;
}
