import { nextCorner } from '../../geometry/half-edges.ts';
import { NumberList } from '../number-list.ts';
import { link, openEdges, triangleOf, withoutTriangles, withTriangles, type LinkedMesh } from './edges.ts';
import { PointTree } from './point-tree.ts';
import { weld } from './weld.ts';

function endsOf(triangles: Uint32Array, halfEdges: number[]): Set<number> {
  const vertices = new Set<number>();
  for (const h of halfEdges) vertices.add(triangles[h]).add(triangles[nextCorner(h)]);
  return vertices;
}

/** Joins corners of open edges that lie within the tolerance of each other. */
export function weldNearMisses(mesh: LinkedMesh, toleranceMm: number): LinkedMesh {
  const loose = endsOf(mesh.triangles, openEdges(mesh));
  if (loose.size === 0) return mesh;
  const tree = new PointTree(mesh.positionsMm, loose);
  const margins = [toleranceMm, toleranceMm, toleranceMm];
  const positionsMm = mesh.positionsMm.slice();
  let moved = false;
  // Each vertex gathers only those near itself, so a chain of short edges cannot collapse to a point.
  for (const vertex of loose) {
    loose.delete(vertex);
    tree.around(positionsMm, [vertex], margins, (near) => {
      if (!loose.delete(near)) return;
      positionsMm.copyWithin(3 * near, 3 * vertex, 3 * vertex + 3);
      moved = true;
    });
  }
  return moved ? link(weld({ positionsMm, triangles: mesh.triangles })) : mesh;
}

/** How far along the edge from a to b a vertex lies, from 0 to 1; undefined if it is not on it. */
function shareAlong(p: Float32Array, a: number, b: number, vertex: number, toleranceMm: number): number | undefined {
  let lengthMm2 = 0;
  let alongMm2 = 0;
  let distanceMm2 = 0;
  for (let axis = 0; axis < 3; axis++) {
    const edge = p[3 * b + axis] - p[3 * a + axis];
    const offset = p[3 * vertex + axis] - p[3 * a + axis];
    lengthMm2 += edge * edge;
    alongMm2 += edge * offset;
    distanceMm2 += offset * offset;
  }
  const share = alongMm2 / lengthMm2;
  return share > 0 && share < 1 && distanceMm2 - share * alongMm2 <= toleranceMm * toleranceMm ? share : undefined;
}

/** For each open half-edge that has any, the corners of other open edges that lie on it, in order. */
function junctionsOf(mesh: LinkedMesh, toleranceMm: number): Map<number, number[]> {
  const { positionsMm, triangles } = mesh;
  const open = openEdges(mesh).filter((h) => mesh.mates[h] === h);
  const tree = new PointTree(positionsMm, endsOf(triangles, open));
  const margins = [toleranceMm, toleranceMm, toleranceMm];
  const junctions = new Map<number, number[]>();
  for (const h of open) {
    const [a, b, apex] = [triangles[h], triangles[nextCorner(h)], triangles[nextCorner(nextCorner(h))]];
    const found: { vertex: number; share: number }[] = [];
    tree.around(positionsMm, [a, b], margins, (vertex) => {
      const share = vertex === apex ? undefined : shareAlong(positionsMm, a, b, vertex, toleranceMm);
      if (share !== undefined) found.push({ vertex, share });
    });
    if (found.length === 0) continue;
    junctions.set(
      h,
      found.sort((x, y) => x.share - y.share).map(({ vertex }) => vertex),
    );
  }
  return junctions;
}

/** Where one long edge meets several short ones, splits its triangle so that both sides share the same edges. */
export function splitTJunctions(mesh: LinkedMesh, toleranceMm: number): LinkedMesh {
  const junctions = junctionsOf(mesh, toleranceMm);
  if (junctions.size === 0) return mesh;
  const { positionsMm: p, triangles } = mesh;
  const split = new Set([...junctions.keys()].map(triangleOf));
  const centres = new NumberList(Float32Array);
  const added: number[] = [];
  for (const triangle of split) {
    const corners = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
    const ring = corners.flatMap((h) => [triangles[h], ...(junctions.get(h) ?? [])]);
    const centre = (p.length + centres.length) / 3;
    const mean = (axis: number): number => corners.reduce((sum, h) => sum + p[3 * triangles[h] + axis], 0) / 3;
    centres.push3(mean(0), mean(1), mean(2));
    ring.forEach((vertex, i) => added.push(vertex, ring[(i + 1) % ring.length], centre));
  }
  const positionsMm = new Float32Array(p.length + centres.length);
  positionsMm.set(p);
  positionsMm.set(centres.view(), p.length);
  const kept = withoutTriangles(triangles, (triangle) => split.has(triangle));
  return link(weld({ positionsMm, triangles: withTriangles(kept, added) }));
}
