import { nextCorner } from '../../geometry/half-edges.ts';
import { DisjointSets } from './disjoint-sets.ts';
import { halfEdgesAt, link, triangleOf, withoutTriangles, type LinkedMesh } from './edges.ts';

/** Triangles on the same three vertices, by which way they face. */
interface Stack {
  front: number[];
  back: number[];
}

/** Copies that belong to a surface crowd its edges, so only faulty edges are searched. */
function stacksOf({ triangles, mates, faults }: LinkedMesh): Stack[] {
  const stacks = new Map<string, Stack>();
  const seen = new Set<number>();
  for (const fault of faults) {
    if (mates[fault] === fault) continue;
    for (const h of halfEdgesAt(mates, fault)) {
      const triangle = triangleOf(h);
      if (seen.has(triangle)) continue;
      seen.add(triangle);
      const [a, b, c] = [triangles[h], triangles[nextCorner(h)], triangles[nextCorner(nextCorner(h))]];
      const key = [a, b, c].sort((x, y) => x - y).join();
      const stack = stacks.get(key) ?? { front: [], back: [] };
      stacks.set(key, stack);
      const rises = Number(a < b) + Number(b < c) + Number(c < a);
      stack[rises === 2 ? 'front' : 'back'].push(triangle);
    }
  }
  return [...stacks.values()].filter(({ front, back }) => front.length + back.length > 1);
}

/** Tells whether a triangle's connected surface is stored wholly from both sides, as some modellers export it. */
function doubleSidedTest({ positionsMm, triangles }: LinkedMesh, stacks: Stack[]): (triangle: number) => boolean {
  const surfaces = new DisjointSets(positionsMm.length / 3);
  for (let h = 0; h < triangles.length; h++) surfaces.join(triangles[h], triangles[nextCorner(h)]);
  const paired = new Set(stacks.flatMap(({ front, back }) => (front.length && back.length ? [...front, ...back] : [])));
  const oneSided = new Set<number>();
  for (let h = 0; h < triangles.length; h += 3) if (!paired.has(h / 3)) oneSided.add(surfaces.find(triangles[h]));
  return (triangle) => !oneSided.has(surfaces.find(triangles[3 * triangle]));
}

/** Keeps one of each set of copies. Two that face each other, where solids touch, are both inside and both go. */
export function dropDuplicates(mesh: LinkedMesh): LinkedMesh {
  const stacks = stacksOf(mesh);
  if (stacks.length === 0) return mesh;
  const isDoubleSided = doubleSidedTest(mesh, stacks);
  const dropped = new Uint8Array(mesh.triangles.length / 3);
  for (const { front, back } of stacks) {
    for (const triangle of [...front, ...back]) dropped[triangle] = 1;
    if (front.length !== back.length) dropped[front.length > back.length ? front[0] : back[0]] = 0;
    else if (isDoubleSided(front[0])) dropped[Math.min(front[0], back[0])] = 0;
  }
  return link({ ...mesh, triangles: withoutTriangles(mesh.triangles, (triangle) => dropped[triangle] === 1) });
}
