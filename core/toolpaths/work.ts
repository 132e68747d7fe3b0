// What a layer holds, before a variant chooses its fill and before anything is put in order.
import { boxOf, contains, type Box, type Region } from '../geometry/region.ts';
import type { Line } from './beads.ts';
import type { Patch } from './patches.ts';

export interface Contents {
  outer: Line[];
  /** From the outermost inwards. */
  inner: Line[][];
  thin: Line[];
  gaps: Line[];
  patches: Patch[];
}

/** Contents of one thickness. */
export interface Work extends Contents {
  thicknessMm: number;
  /** Its place among the thin, or the thick, layers of its course. */
  step: number;
}

/** What is printed on one island, or one piece of support, before the head moves on. */
export interface Visit {
  /** Travel that stays inside this needs no retraction. */
  boundary: Region;
  box: Box;
  /** Thick before thin, so that the wait between two outer walls is the time of one layer. */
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

export function contentsOf(some: Partial<Contents>): Contents {
  return { outer: [], inner: [], thin: [], gaps: [], patches: [], ...some };
}

function isEmpty({ outer, inner, thin, gaps, patches }: Contents): boolean {
  return [outer, ...inner, thin, gaps, patches].every((list) => list.length === 0);
}

export function visitOf(boundary: Region, works: Work[]): Visit {
  return { boundary, box: boxOf(boundary), works: works.filter((work) => !isEmpty(work)) };
}

/** Shares out contents that were planned for several islands together. */
export function byIsland(contents: Contents, islands: Region[]): Contents[] {
  if (islands.length === 1) return [contents];
  const shares = islands.map(() => contentsOf({ inner: contents.inner.map(() => []) }));
  const ownerOf = ([x, y]: Int32Array): Contents =>
    shares[
      Math.max(
        0,
        islands.findIndex((island) => contains(island, x, y)),
      )
    ];
  for (const key of ['outer', 'thin', 'gaps'] as const) {
    for (const line of contents[key]) ownerOf(line.points)[key].push(line);
  }
  for (const [depth, lines] of contents.inner.entries()) {
    for (const line of lines) ownerOf(line.points).inner[depth].push(line);
  }
  for (const patch of contents.patches) ownerOf(patch.core[0]).patches.push(patch);
  return shares;
}
