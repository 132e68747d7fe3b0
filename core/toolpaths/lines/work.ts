// What a layer holds, before a variant chooses its fill and before anything is put in order.
import { boxOf, contains, type Box, type Region } from '../../geometry/region.ts';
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

// Spreading would give these objects many hidden shapes, and every function that reads them would be compiled again.

export function contentsOf({
  outer = [],
  inner = [],
  thin = [],
  gaps = [],
  patches = [],
}: Partial<Contents>): Contents {
  return { outer, inner, thin, gaps, patches };
}

export function workOf({ outer, inner, thin, gaps, patches }: Contents, thicknessMm: number, step: number): Work {
  return { outer, inner, thin, gaps, patches, thicknessMm, step };
}

function isEmpty({ outer, inner, thin, gaps, patches }: Contents): boolean {
  return outer.length + thin.length + gaps.length + patches.length === 0 && inner.every(({ length }) => length === 0);
}

export function visitOf(boundary: Region, works: Work[]): Visit {
  return { boundary, box: boxOf(boundary), works: works.filter((work) => !isEmpty(work)) };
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
  for (const key of ['outer', 'thin', 'gaps'] as const) {
    for (const line of contents[key]) ownerOf(line.points)[key].push(line);
  }
  for (const [depth, lines] of contents.inner.entries()) {
    for (const line of lines) ownerOf(line.points).inner[depth].push(line);
  }
  for (const patch of contents.patches) ownerOf(patch.core[0]).patches.push(patch);
  return shares;
}
