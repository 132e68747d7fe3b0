import { nextCorner } from '../../geometry/half-edges.ts';
import { triangulate } from '../triangulate.ts';
import { halfEdgesAt, link, withTriangles, type LinkedMesh } from './edges.ts';

/** From each vertex, the half-edges that a closed surface would have there. As many arrive at a vertex as leave it. */
function missingEdges({ triangles, mates, faults }: LinkedMesh): Map<number, number[]> {
  const missing = new Map<number, number[]>();
  for (const fault of faults) {
    const [from, to] = [triangles[fault], triangles[nextCorner(fault)]];
    const surplus = halfEdgesAt(mates, fault).reduce((sum, h) => sum + (triangles[h] === from ? 1 : -1), 0);
    const [start, end] = surplus > 0 ? [to, from] : [from, to];
    const ends = missing.get(start) ?? [];
    for (let i = 0; i < Math.abs(surplus); i++) ends.push(end);
    missing.set(start, ends);
  }
  return missing;
}

/** Follows the missing edges, cutting off a rim each time the walk meets itself. */
function rimsOf(missing: Map<number, number[]>): number[][] {
  const rims: number[][] = [];
  for (const start of missing.keys()) {
    const walk = [start];
    const placeOf = new Map([[start, 0]]);
    for (let next = missing.get(start)?.pop(); next !== undefined; next = missing.get(next)?.pop()) {
      const place = placeOf.get(next);
      if (place === undefined) {
        placeOf.set(next, walk.push(next) - 1);
        continue;
      }
      const rest = walk.splice(place + 1);
      for (const vertex of rest) placeOf.delete(vertex);
      rims.push([next, ...rest]);
    }
  }
  return rims;
}

export function capHoles(mesh: LinkedMesh): { mesh: LinkedMesh; holes: number } {
  const rims = rimsOf(missingEdges(mesh));
  if (rims.length === 0) return { mesh, holes: 0 };
  const caps = rims.flatMap((rim) => triangulate(mesh.positionsMm, rim));
  return { mesh: link({ ...mesh, triangles: withTriangles(mesh.triangles, caps) }), holes: rims.length };
}
