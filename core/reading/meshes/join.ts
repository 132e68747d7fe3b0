import { checkCount, LIMITS } from '../../basics/limits.ts';
import type { Mesh } from '../../data/part.ts';

/** Some of a file's triangles, with only the stretch of its vertices that they use. */
export function subMesh(positionsMm: Float32Array, triangles: Uint32Array): Mesh {
  let first = positionsMm.length / 3;
  let last = -1;
  for (let i = 0; i < triangles.length; i++) {
    first = Math.min(first, triangles[i]);
    last = Math.max(last, triangles[i]);
  }
  return {
    positionsMm: positionsMm.subarray(3 * first, 3 * last + 3),
    triangles: first === 0 ? triangles : triangles.map((vertex) => vertex - first),
  };
}

export function joinMeshes(meshes: Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0];
  const total = (key: keyof Mesh): number => meshes.reduce((sum, mesh) => sum + mesh[key].length, 0);
  checkCount(total('triangles') / 3, LIMITS.triangles, 'triangles');
  checkCount(total('positionsMm') / 3, LIMITS.vertices, 'vertices');
  const positionsMm = new Float32Array(total('positionsMm'));
  const triangles = new Uint32Array(total('triangles'));
  let [value, corner] = [0, 0];
  for (const mesh of meshes) {
    positionsMm.set(mesh.positionsMm, value);
    for (let i = 0; i < mesh.triangles.length; i++) triangles[corner++] = value / 3 + mesh.triangles[i];
    value += mesh.positionsMm.length;
  }
  return { positionsMm, triangles };
}
