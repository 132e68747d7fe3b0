// Proves from the triangles alone that a pose needs support. A bridge lies between its anchors, so an underside that
// reaches far outside the hull of its anchors cannot be one.
import { byIdentity } from '../basics/memo.ts';
import { forEachFace } from '../geometry/faces.ts';
import { nextCorner } from '../geometry/half-edges.ts';
import { convexHull, depthInHull } from '../geometry/hull.ts';
import type { PosedMesh } from './sections.ts';

/** Only undersides this near the level count, and only this large. */
const LEVEL_COS = Math.cos((15 * Math.PI) / 180);
const LEAST_AREA_MM2 = 10;
const ON_BED_MM = 0.5;

/** The triangles, by first half-edge, that `joins` links to a first. Each is marked in `seen`. */
function flood(twins: Int32Array, first: number, seen: Uint8Array, joins: (triangle: number) => boolean): number[] {
  const found = [first];
  seen[first / 3] = 1;
  for (let at = 0; at < found.length; at++) {
    for (let edge = found[at]; edge < found[at] + 3; edge++) {
      const other = Math.floor(twins[edge] / 3);
      if (other < 0 || seen[other] || !joins(other)) continue;
      seen[other] = 1;
      found.push(3 * other);
    }
  }
  return found;
}

/** Of several shells, one may hold up another, and no edge says so. */
const isOneShell = byIdentity(
  (twins: Int32Array) => 3 * flood(twins, 0, new Uint8Array(twins.length / 3), () => true).length === twins.length,
);

function reachesOut(
  { positionsMm: p, triangles, twins }: PosedMesh,
  patch: number[],
  levelMm2: Float32Array,
  reachMm: number,
): boolean {
  const anchors: number[] = [];
  const tips: number[] = [];
  for (const first of patch) {
    for (let edge = first; edge < first + 3; edge++) {
      const twin = twins[edge];
      if (twin >= 0 && levelMm2[Math.floor(twin / 3)] > 0) continue;
      const [a, b] = [3 * triangles[edge], 3 * triangles[nextCorner(edge)]];
      const far = 3 * triangles[nextCorner(nextCorner(Math.max(0, twin)))];
      const descends = twin < 0 || p[far + 2] < Math.max(p[a + 2], p[b + 2]) - 1e-3;
      (descends ? anchors : tips).push(p[a], p[a + 1], p[b], p[b + 1]);
    }
  }
  if (anchors.length === 0) return true;
  // Widened, so that one straight anchor has a hull too.
  const hull = convexHull([...anchors, anchors[0] + 0.01, anchors[1], anchors[0], anchors[1] + 0.01]);
  const outline = convexHull(tips);
  return outline.some((x, i) => i % 2 === 0 && depthInHull(hull, x, outline[i + 1]) < -reachMm);
}

/** The area of the level undersides that reach more than `reachMm` past all that could anchor them. */
export function cantileveredMm2(mesh: PosedMesh, reachMm: number): number {
  if (!isOneShell(mesh.twins)) return 0;
  const levelMm2 = new Float32Array(mesh.triangles.length / 3);
  forEachFace(mesh, (edge, x, y, z, lowMm) => {
    if (lowMm > ON_BED_MM && -z > LEVEL_COS * Math.sqrt(x * x + y * y + z * z)) levelMm2[edge / 3] = -z;
  });
  const seen = new Uint8Array(levelMm2.length);
  let sumMm2 = 0;
  for (let triangle = 0; triangle < levelMm2.length; triangle++) {
    if (seen[triangle] || levelMm2[triangle] === 0) continue;
    const patch = flood(mesh.twins, 3 * triangle, seen, (other) => levelMm2[other] > 0);
    const areaMm2 = patch.reduce((sum, first) => sum + levelMm2[first / 3], 0);
    if (areaMm2 >= LEAST_AREA_MM2 && reachesOut(mesh, patch, levelMm2, reachMm)) sumMm2 += areaMm2;
  }
  return sumMm2;
}
