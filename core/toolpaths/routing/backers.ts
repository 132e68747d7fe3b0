import { byIdentity, cached } from '../../basics/memo.ts';
import { EdgeGrid } from '../../geometry/edge-grid.ts';
import type { Line } from '../lines/beads.ts';

/** In pitches, from middle to middle. */
const BESIDE = 1.7;

const grid = new EdgeGrid();
const known = byIdentity<Line, WeakMap<Line[], Set<Line>>>(() => new WeakMap());

function isBeside({ points }: Line): boolean {
  for (let i = 0; i < points.length; i += 2) if (!Number.isNaN(grid.outsideUm(points[i], points[i + 1]))) return true;
  return false;
}

/** The inner walls beside an outer one. If it leans out they must be there first, to hold it. */
export function backersOf(outer: Line, inner: Line[]): Set<Line> {
  return cached(known(outer), inner, () => {
    grid.index([outer.points], BESIDE * outer.pitchUm);
    return new Set(inner.filter(isBeside));
  });
}
