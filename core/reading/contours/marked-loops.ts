import { checkCount, LIMITS } from '../../basics/limits.ts';
import type { Level } from './levels.ts';
import { joinPaths, reversedPath, samePoint, slicePath, withoutRepeats, type Path } from './path.ts';

/** A layer's loops as far as the file marks them. */
export interface MarkedLoops {
  /** Those that came back to their first point, which is left off their end. */
  closed: Path[];
  /** The rest, each of which may be one loop or several. */
  open: Path[];
}

function cutAtRepeats(path: Path, toleranceMm: number, into: MarkedLoops): void {
  let start = 0;
  for (let i = 3; i < path.lines.length; i++) {
    if (i - start < 3 || !samePoint(path, start, path, i, toleranceMm)) continue;
    into.closed.push(slicePath(path, start, i));
    start = i + 1;
  }
  if (start < path.lines.length) into.open.push(slicePath(path, start));
}

/** Joins curves that meet end to end, in any order and direction, as IBL files list them. */
function chainCurves(curves: Path[], toleranceMm: number): Path[] {
  // A loop listed twice would otherwise be joined to itself, backwards.
  const waiting = new Set(new Map(curves.map((curve) => [curve.points.join(), curve])).values());
  const chains: Path[] = [];
  for (const first of waiting) {
    waiting.delete(first);
    const chain = [first];
    for (let end = first; chain.length === 1 || !samePoint(end, -1, first, 0, toleranceMm); chain.push(end)) {
      const meets = (curve: Path, at: number): boolean => samePoint(end, -1, curve, at, toleranceMm);
      const next = firstOf(waiting, (curve) => meets(curve, 0)) ?? firstOf(waiting, (curve) => meets(curve, -1));
      if (!next) break;
      waiting.delete(next);
      end = meets(next, 0) ? next : reversedPath(next);
    }
    const joined = withoutRepeats(joinPaths(chain), toleranceMm);
    // Loops that merely touch at their ends do not close when they are joined.
    const areLoops = !samePoint(joined, 0, joined, -1, toleranceMm) && chain.every(({ lines }) => lines.length >= 3);
    for (const path of areLoops ? chain : [joined]) chains.push(path);
  }
  return chains;
}

function firstOf(paths: Set<Path>, test: (path: Path) => boolean): Path | undefined {
  for (const path of paths) if (test(path)) return path;
  return undefined;
}

/** If repeated first points account for the whole layer, they alone part its loops, and no stray empty line can. */
function closedByRepeats(paths: Path[], toleranceMm: number): MarkedLoops | undefined {
  if (paths.some((path, i) => i > 0 && samePoint(paths[i - 1], -1, path, 0, toleranceMm))) return undefined;
  const loops: MarkedLoops = { closed: [], open: [] };
  cutAtRepeats(joinPaths(paths), toleranceMm, loops);
  return loops.open.length === 0 ? loops : undefined;
}

export function markedLoopsOf({ paths }: Level, toleranceMm: number): MarkedLoops {
  const distinct = paths.map((path) => withoutRepeats(path, toleranceMm));
  const repeated = closedByRepeats(distinct, toleranceMm);
  checkCount(repeated?.closed.length ?? paths.length, LIMITS.loopsInLayer, 'loops or curves in one layer');
  if (repeated) return repeated;
  const cut: MarkedLoops = { closed: [], open: [] };
  for (const path of distinct) cutAtRepeats(path, toleranceMm, cut);
  const loops: MarkedLoops = { closed: cut.closed, open: [] };
  for (const chain of chainCurves(cut.open, toleranceMm)) cutAtRepeats(chain, toleranceMm, loops);
  return loops;
}
