import { nextCorner } from '../geometry/half-edges.ts';

/** For each half-edge, the one that runs the other way along it, or -1 where the mesh is open. */
export function edgeTwins(triangles: Uint32Array, vertexCount: number): Int32Array {
  const starts = new Int32Array(vertexCount + 2);
  for (let edge = 0; edge < triangles.length; edge++) starts[triangles[edge] + 2]++;
  for (let vertex = 2; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const leaving = new Int32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) leaving[starts[triangles[edge] + 1]++] = edge;

  const twins = new Int32Array(triangles.length).fill(-1);
  for (let edge = 0; edge < triangles.length; edge++) {
    if (twins[edge] >= 0) continue;
    const from = triangles[edge];
    const to = triangles[nextCorner(edge)];
    // Search from the end with fewer edges: the hub of a fan may have thousands.
    if (starts[to + 1] - starts[to] > starts[from + 1] - starts[from]) continue;
    for (let i = starts[to]; i < starts[to + 1]; i++) {
      const other = leaving[i];
      if (twins[other] >= 0 || triangles[nextCorner(other)] !== from) continue;
      twins[edge] = other;
      twins[other] = edge;
      break;
    }
  }
  return twins;
}
