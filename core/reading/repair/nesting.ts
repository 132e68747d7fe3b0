import type { Mesh } from '../../data/part.ts';
import { triangleOf } from './edges.ts';
import type { Groups } from './patches.ts';
import { PointTree } from './point-tree.ts';

const PROBES_PER_SHELL = 6;
/** Each probe moves this share of the way to its shell's middle: off any face that the shell shares, and off round numbers. */
const NUDGES = [1.13e-3, 1.37e-3, 1.71e-3];

/** For each shell, its lowest and its highest vertex along each axis, moved slightly inwards. */
function probesOf({ positionsMm, triangles }: Mesh, { count, groupOf }: Groups): Float64Array {
  const extremes = new Int32Array(PROBES_PER_SHELL * count).fill(-1);
  for (let corner = 0; corner < triangles.length; corner++) {
    const at = 3 * triangles[corner];
    for (let axis = 0, low = PROBES_PER_SHELL * groupOf[triangleOf(corner)]; axis < 3; axis++, low += 2) {
      const value = positionsMm[at + axis];
      if (extremes[low] < 0 || value < positionsMm[extremes[low] + axis]) extremes[low] = at;
      if (extremes[low + 1] < 0 || value > positionsMm[extremes[low + 1] + axis]) extremes[low + 1] = at;
    }
  }
  return new Float64Array(3 * extremes.length).map((_, i) => {
    const [probe, axis] = [Math.floor(i / 3), i % 3];
    const low = probe - (probe % PROBES_PER_SHELL) + 2 * axis;
    const middle = (positionsMm[extremes[low] + axis] + positionsMm[extremes[low + 1] + axis]) / 2;
    const value = positionsMm[extremes[probe] + axis];
    return value + NUDGES[axis] * (middle - value);
  });
}

/** 1 or -1, by the way the triangle faces, if it lies straight above the point; otherwise 0. */
function crossingAbove(p: Float32Array, corners: Uint32Array, x: number, y: number, z: number): number {
  let winding = 0;
  let area = 0;
  let heightByArea = 0;
  for (let i = 0; i < 3; i++) {
    const from = 3 * corners[i];
    const to = 3 * corners[(i + 1) % 3];
    const side = (p[from] - x) * (p[to + 1] - y) - (p[to] - x) * (p[from + 1] - y);
    // Half-open, so that a point under an edge belongs to just one of its two triangles.
    if (p[from + 1] <= y && p[to + 1] > y && side > 0) winding++;
    if (p[from + 1] > y && p[to + 1] <= y && side < 0) winding--;
    area += side;
    heightByArea += side * p[3 * corners[(i + 2) % 3] + 2];
  }
  return heightByArea / area > z ? winding : 0;
}

/** For each probe, how often each larger shell winds around it. */
function windingsOf(mesh: Mesh, shells: Groups, volumesMm3: Float64Array): Map<number, number>[] {
  const { positionsMm, triangles } = mesh;
  const probes = probesOf(mesh, shells);
  const windings = Array.from({ length: probes.length / 3 }, () => new Map<number, number>());
  // With their heights left out, the tree sorts the probes as seen from above.
  const tree = new PointTree(
    probes.map((value, i) => (i % 3 === 2 ? 0 : value)),
    windings.keys(),
  );
  const margins = [0, 0, Infinity];
  const corners = new Uint32Array(3);
  let shell = 0;
  const count = (probe: number): void => {
    if (Math.abs(volumesMm3[shell]) <= Math.abs(volumesMm3[Math.floor(probe / PROBES_PER_SHELL)])) return;
    const crossing = crossingAbove(
      positionsMm,
      corners,
      probes[3 * probe],
      probes[3 * probe + 1],
      probes[3 * probe + 2],
    );
    if (crossing !== 0) windings[probe].set(shell, (windings[probe].get(shell) ?? 0) + crossing);
  };
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    shell = shells.groupOf[triangle];
    for (let i = 0; i < 3; i++) corners[i] = triangles[3 * triangle + i];
    tree.around(positionsMm, corners, margins, count);
  }
  return windings;
}

/**
 * The shells that face the wrong way. An outermost shell must face outwards. A shell buried in others keeps its
 * winding relative to the largest of them, so that a void stays a void and an insert stays solid.
 */
export function insideOutShells(mesh: Mesh, shells: Groups, volumesMm3: Float64Array): Set<number> {
  const wrong = new Set<number>();
  if (volumesMm3.every((volume) => volume >= 0)) return wrong;
  if (shells.count === 1) return wrong.add(0);
  const windings = windingsOf(mesh, shells, volumesMm3);
  const largestFirst = (a: number, b: number): number => Math.abs(volumesMm3[b]) - Math.abs(volumesMm3[a]);
  for (const shell of [...volumesMm3.keys()].sort(largestFirst)) {
    const around = windings
      .slice(PROBES_PER_SHELL * shell, PROBES_PER_SHELL * (shell + 1))
      .map((winding) => [...winding].filter(([, turns]) => turns !== 0));
    const isBuried = around.every(
      (others) => others.reduce((sum, [other, turns]) => sum + (wrong.has(other) ? -turns : turns), 0) > 0,
    );
    const [host] = around[0].map(([other]) => other).sort(largestFirst);
    if (isBuried ? wrong.has(host) : volumesMm3[shell] < 0) wrong.add(shell);
  }
  return wrong;
}
