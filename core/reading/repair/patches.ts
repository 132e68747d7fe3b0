import { areaOf } from '../measure.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { flipTriangle, halfEdgesAt, link, triangleOf, type LinkedMesh } from './edges.ts';

/** Triangles in numbered groups. */
export interface Groups {
  count: number;
  groupOf: Int32Array;
}

/** A patch is connected through edges that have exactly two triangles. `against` marks those wound unlike its first. */
function patchesOf({ triangles, mates }: LinkedMesh): Groups & { against: Uint8Array } {
  const groupOf = new Int32Array(triangles.length / 3).fill(-1);
  const against = new Uint8Array(groupOf.length);
  const pending = new Int32Array(groupOf.length);
  let count = 0;
  for (let seed = groupOf.indexOf(-1); seed >= 0; seed = groupOf.indexOf(-1, seed)) {
    groupOf[seed] = count;
    pending[0] = seed;
    for (let waiting = 1; waiting > 0;) {
      const triangle = pending[--waiting];
      for (let h = 3 * triangle; h < 3 * triangle + 3; h++) {
        const mate = mates[h];
        const neighbour = triangleOf(mate);
        if (groupOf[neighbour] >= 0 || mates[mate] !== h) continue;
        groupOf[neighbour] = count;
        against[neighbour] = against[triangle] ^ (triangles[mate] === triangles[h] ? 1 : 0);
        pending[waiting++] = neighbour;
      }
    }
    count++;
  }
  return { count, groupOf, against };
}

/** Winds each patch the way that most of its area is wound. */
export function windAlike(mesh: LinkedMesh): { mesh: LinkedMesh; flipped: number } {
  const { mates, faults } = mesh;
  if (!faults.some((h) => mates[h] !== h && mates[mates[h]] === h)) return { mesh, flipped: 0 };
  const { count, groupOf, against } = patchesOf(mesh);
  const leadAgainstMm2 = new Float64Array(count);
  groupOf.forEach(
    (patch, triangle) => (leadAgainstMm2[patch] += (against[triangle] ? 1 : -1) * areaOf(mesh, triangle)),
  );
  const triangles = mesh.triangles.slice();
  let flipped = 0;
  groupOf.forEach((patch, triangle) => {
    if (leadAgainstMm2[patch] > 0 === (against[triangle] === 1)) return;
    flipTriangle(triangles, triangle);
    flipped++;
  });
  return { mesh: link({ ...mesh, triangles }), flipped };
}

/** The closed surfaces of a closed mesh. Patches that meet at a crowded edge join only if they need each other there. */
export function shellsOf(mesh: LinkedMesh): Groups {
  const { triangles, mates, faults } = mesh;
  const { count, groupOf } = patchesOf(mesh);
  if (faults.length === 0) return { count, groupOf };
  const joined = new DisjointSets(count);
  for (const fault of faults) {
    const balances = new Map<number, number>();
    for (const h of halfEdgesAt(mates, fault)) {
      const patch = groupOf[triangleOf(h)];
      balances.set(patch, (balances.get(patch) ?? 0) + (triangles[h] === triangles[fault] ? 1 : -1));
    }
    const open = [...balances.keys()].filter((patch) => balances.get(patch) !== 0);
    for (const patch of open) joined.join(open[0], patch);
  }
  const shellOfPatch = new Int32Array(count);
  let shells = 0;
  for (let patch = 0; patch < count; patch++) {
    const root = joined.find(patch);
    shellOfPatch[patch] = root === patch ? shells++ : shellOfPatch[root];
  }
  for (let triangle = 0; triangle < groupOf.length; triangle++) groupOf[triangle] = shellOfPatch[groupOf[triangle]];
  return { count: shells, groupOf };
}
