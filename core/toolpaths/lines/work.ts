// What a layer holds, before a variant chooses its fill and before anything is put in order.
import { boxOf, contains, type Box, type Region } from '../../geometry/region.ts';
import type { Line } from './beads.ts';
import type { Patch } from './patches.ts';

export interface Contents {
  outer: Line[];
  /** From the outermost inwards: loops, and single lines where no loop fits. */
  inner: Line[][];
  thin: Line[];
  patches: Patch[];
  /** The outer walls do not stand square on those below. */
  leans: boolean;
}

/** Contents of one thickness. */
export interface Work extends Contents {
  thicknessMm: number;
  /** The thick layer of its course that it is, or that it ends in. This turns its infill. */
  step: number;
}

/** What is printed on one island, or one piece of support, before the head moves on. */
export interface Visit {
  /** A short travel that stays inside this needs no retraction. */
  boundary: Region;
  box: Box;
  /** Thick before thin, so that an outer wall has its neighbour first. */
  works: Work[];
}

/** All that is printed at one Z. */
export interface Pass {
  /** Above the bottom of the layer. */
  riseMm: number;
  /** From the part outwards. */
  brim: Line[];
  visits: Visit[];
}

// Spreading would give these objects many hidden shapes, and every function that reads them would be compiled again.

export function contentsOf({
  outer = [],
  inner = [],
  thin = [],
  patches = [],
  leans = false,
}: Partial<Contents>): Contents {
  return { outer, inner, thin, patches, leans };
}

export function workOf({ outer, inner, thin, patches, leans }: Contents, thicknessMm: number, step: number): Work {
  return { outer, inner, thin, patches, leans, thicknessMm, step };
}

function isEmpty({ outer, inner, thin, patches }: Contents): boolean {
  return outer.length + thin.length + patches.length === 0 && inner.every(({ length }) => length === 0);
}

export function visitOf(boundary: Region, works: Work[], box = boxOf(boundary)): Visit {
  return { boundary, box, works: works.filter((work) => !isEmpty(work)) };
}

/** Shares out contents that were planned for several islands together. */
export function byIsland(contents: Contents, islands: Region[]): Contents[] {
  if (islands.length === 1) return [contents];
  const shares = islands.map(() => contentsOf({ inner: contents.inner.map(() => []) }));
  const ownerOf = (points: Int32Array): Contents =>
    shares[
      Math.max(
        0,
        islands.findIndex((island) => contains(island, points[0], points[1])),
      )
    ];
  for (const key of ['outer', 'thin'] as const) {
    for (const line of contents[key]) ownerOf(line.points)[key].push(line);
  }
  for (const [depth, lines] of contents.inner.entries()) {
    for (const line of lines) ownerOf(line.points).inner[depth].push(line);
  }
  for (const patch of contents.patches) ownerOf(patch.core[0]).patches.push(patch);
  return shares;
}
