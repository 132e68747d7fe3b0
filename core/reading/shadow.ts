import { unionNonZero } from '../geometry/clipper.ts';
import { forEachFace } from '../geometry/faces.ts';
import { nextCorner } from '../geometry/half-edges.ts';
import { UM_PER_MM, type Loop, type Region } from '../geometry/region.ts';

/** What a closed, welded mesh covers, seen from above. */
export function shadowOf(mesh: { positionsMm: ArrayLike<number>; triangles: Uint32Array }): Region {
  const { positionsMm, triangles } = mesh;
  // The edges of the faces that look up, less those that two of them share: far fewer loops than there are faces.
  const onwards = new Map<number, number[]>();
  forEachFace(mesh, (first, _x, _y, upMm2) => {
    for (let edge = first; upMm2 > 0 && edge < first + 3; edge++) {
      const [from, to] = [triangles[edge], triangles[nextCorner(edge)]];
      const back = onwards.get(to) ?? [];
      const shared = back.lastIndexOf(from);
      if (shared >= 0) back.splice(shared, 1);
      else if (!onwards.get(from)?.push(to)) onwards.set(from, [to]);
    }
  });
  const loops: Loop[] = [];
  for (const start of onwards.keys()) {
    const points: number[] = [];
    // As many edges leave a vertex as reach it, so a walk can only end where it began.
    for (let at = onwards.get(start)?.pop(); at !== undefined; at = onwards.get(at)?.pop()) {
      points.push(Math.round(UM_PER_MM * positionsMm[3 * at]), Math.round(UM_PER_MM * positionsMm[3 * at + 1]));
    }
    if (points.length > 0) loops.push(Int32Array.from(points));
  }
  return unionNonZero(loops);
}
