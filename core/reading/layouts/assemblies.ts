// Which of a file's objects must stay as they lie to each other: the links of a chain, the halves of a hinge.
import type { Mesh } from '../../data/part.ts';
import { intersection } from '../../geometry/clipper.ts';
import { offset } from '../../geometry/offset.ts';
import { UM_PER_MM, type Region } from '../../geometry/region.ts';
import { DisjointSets } from '../repair/disjoint-sets.ts';
import { repair } from '../repair/repair.ts';
import { shadowOf } from '../shadow.ts';

/** Wider than the clearance of a joint that is printed in place, and narrower than any slicer leaves between objects. */
const JOINT_MM = 0.9;

function rangesOf({ positionsMm, triangles }: Mesh): [low: number, high: number][] {
  return [0, 1, 2].map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < triangles.length; i++) {
      low = Math.min(low, positionsMm[3 * triangles[i] + axis]);
      high = Math.max(high, positionsMm[3 * triangles[i] + axis]);
    }
    return [low, high];
  });
}

/** Groups of indices. Objects belong together if they share heights and, seen from above, overlap or nearly touch. */
export function assembliesOf(objects: { mesh: Mesh; plate?: number }[]): number[][] {
  const ranges = objects.map(({ mesh }) => rangesOf(mesh));
  const reaches: Region[] = [];
  const reachOf = (i: number): Region =>
    (reaches[i] ??= offset(shadowOf(repair(objects[i].mesh).mesh), (UM_PER_MM * JOINT_MM) / 2));
  const boxesMeet = (a: number, b: number): boolean =>
    ranges[a].every(([low, high], axis) => low < ranges[b][axis][1] + JOINT_MM && ranges[b][axis][0] < high + JOINT_MM);
  const sets = new DisjointSets(objects.length);
  for (let b = 0; b < objects.length; b++) {
    for (let a = 0; a < b; a++) {
      if (objects[a].plate !== objects[b].plate || !boxesMeet(a, b) || sets.find(a) === sets.find(b)) continue;
      if (intersection(reachOf(a), reachOf(b)).length > 0) sets.join(a, b);
    }
  }
  const groups: number[][] = [];
  objects.forEach((_, i) => (groups[sets.find(i)] ??= []).push(i));
  return groups.filter((group) => group.length > 0);
}
