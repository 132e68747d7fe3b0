import type { Mesh } from '../../data/part.ts';
import { nextCorner } from '../../geometry/half-edges.ts';

// A half-edge is an index into `triangles`: it runs from that corner to the next one of its triangle.

export function triangleOf(corner: number): number {
  return (corner / 3) | 0;
}

/** A mesh with what lies on each of its edges. */
export interface LinkedMesh extends Mesh {
  /** The next half-edge between the same two vertices, in rising order and round again; itself if there is no other. */
  mates: Int32Array;
  /** One half-edge of every edge that is not simply two triangles wound alike. A sound mesh has none. */
  faults: number[];
}

/** Chains the half-edges by their lower vertex, from the last one back: `latest` by vertex, `earlier` by half-edge. */
function chainsOf(triangles: Uint32Array, vertices: number): { latest: Int32Array; earlier: Int32Array } {
  const latest = new Int32Array(vertices).fill(-1);
  const earlier = new Int32Array(triangles.length);
  for (let h = 0; h < triangles.length; h++) {
    const from = triangles[h];
    const to = triangles[nextCorner(h)];
    const lower = from < to ? from : to;
    earlier[h] = latest[lower];
    latest[lower] = h;
  }
  return { latest, earlier };
}

function matesOf(triangles: Uint32Array, vertices: number): Int32Array {
  const { latest, earlier } = chainsOf(triangles, vertices);
  // Each link of a chain is read before it is overwritten.
  const mates = earlier;
  // For each upper vertex: the lower one that it was last met from, and the highest half-edge between the two.
  const metFrom = new Int32Array(vertices).fill(-1);
  const highest = new Int32Array(vertices);
  for (let lower = 0; lower < vertices; lower++) {
    for (let h = latest[lower], next; h >= 0; h = next) {
      next = earlier[h];
      const upper = triangles[h] + triangles[nextCorner(h)] - lower;
      if (metFrom[upper] === lower) mates[h] = mates[highest[upper]];
      else highest[upper] = h;
      metFrom[upper] = lower;
      mates[highest[upper]] = h;
    }
  }
  return mates;
}

function faultsOf(triangles: Uint32Array, mates: Int32Array): number[] {
  const faults: number[] = [];
  for (let h = 0; h < mates.length; h++) {
    const mate = mates[h];
    if (mate <= h && (mates[mate] !== h || triangles[mate] === triangles[h])) faults.push(h);
  }
  return faults;
}

export function link({ positionsMm, triangles }: Mesh): LinkedMesh {
  const mates = matesOf(triangles, positionsMm.length / 3);
  return { positionsMm, triangles, mates, faults: faultsOf(triangles, mates) };
}

/** Every half-edge between the same two vertices as this one. */
export function halfEdgesAt(mates: Int32Array, halfEdge: number): number[] {
  const all = [halfEdge];
  for (let h = mates[halfEdge]; h !== halfEdge; h = mates[h]) all.push(h);
  return all;
}

/** One half-edge of each edge at which the surface ends, whichever way its triangles are wound. */
export function openEdges({ mates, faults }: LinkedMesh): number[] {
  return faults.filter((h) => halfEdgesAt(mates, h).length % 2 === 1);
}

export function flipTriangle(triangles: Uint32Array, triangle: number): void {
  const second = triangles[3 * triangle + 1];
  triangles[3 * triangle + 1] = triangles[3 * triangle + 2];
  triangles[3 * triangle + 2] = second;
}

export function withoutTriangles(triangles: Uint32Array, dropped: (triangle: number) => boolean): Uint32Array {
  const kept = new Uint32Array(triangles.length);
  let length = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    if (dropped(first / 3)) continue;
    for (let corner = first; corner < first + 3; corner++) kept[length++] = triangles[corner];
  }
  return kept.subarray(0, length);
}

export function withTriangles(triangles: Uint32Array, added: number[]): Uint32Array {
  const all = new Uint32Array(triangles.length + added.length);
  all.set(triangles);
  all.set(added, triangles.length);
  return all;
}
