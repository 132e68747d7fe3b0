import type { Feature } from '../../data/moves.ts';
import type { Box } from '../../geometry/region.ts';
import type { Line } from '../lines/beads.ts';
import { startNear } from './seams.ts';
import type { Stop } from './tour.ts';

/** Lines waiting to be printed one after the other, and the place where they would begin. Most are a single line. */
export class Item implements Stop {
  inX = 0;
  inY = 0;
  outX = 0;
  outY = 0;
  isReversed = false;
  /** In a loop, the offset of the corner after its start. In an open line, that of the end at which it starts. */
  corner = 0;

  /** With `run`, those open lines are printed as they are, from `line`, their first. */
  constructor(
    readonly line: Line,
    readonly feature: Feature,
    readonly run?: Line[],
  ) {}

  get isOneWay(): boolean {
    return this.run !== undefined;
  }

  /** Begins as near to a point as it may, and returns how far from it that is. */
  startNearUm2(x: number, y: number): number {
    const { line, run } = this;
    const { points } = line;
    if (line.closed) {
      const start = startNear(points, x, y);
      this.corner = start.corner;
      this.inX = this.outX = start.x;
      this.inY = this.outY = start.y;
    } else {
      const last = points.length - 2;
      const from =
        !run && apartUm2(points[last], points[last + 1], x, y) < apartUm2(points[0], points[1], x, y) ? last : 0;
      const far = run ? run[run.length - 1].points : points;
      this.corner = from;
      this.inX = points[from];
      this.inY = points[from + 1];
      this.outX = far[far.length - 2 - from];
      this.outY = far[far.length - 1 - from];
    }
    return apartUm2(this.inX, this.inY, x, y);
  }
}

export function apartUm2(ax: number, ay: number, bx: number, by: number): number {
  return (ax - bx) * (ax - bx) + (ay - by) * (ay - by);
}

function awayUm2({ minX, minY, maxX, maxY }: Box, x: number, y: number): number {
  const dx = x < minX ? minX - x : x > maxX ? x - maxX : 0;
  const dy = y < minY ? minY - y : y > maxY ? y - maxY : 0;
  return dx * dx + dy * dy;
}

/** The index of the line that may begin nearest, which is set to begin there. There must be one. */
export function nearestItem(items: Item[], x: number, y: number): number {
  // The nearest box gives a bound that rules out nearly all the others.
  let first = 0;
  for (let i = 0, leastUm2 = Infinity; i < items.length; i++) {
    const boxUm2 = awayUm2(items[i].line.starts, x, y);
    if (boxUm2 >= leastUm2) continue;
    leastUm2 = boxUm2;
    first = i;
  }
  let nearest = first;
  for (let i = 0, leastUm2 = items[first].startNearUm2(x, y); i < items.length; i++) {
    if (i === first || awayUm2(items[i].line.starts, x, y) >= leastUm2) continue;
    const startUm2 = items[i].startNearUm2(x, y);
    if (startUm2 >= leastUm2) continue;
    leastUm2 = startUm2;
    nearest = i;
  }
  return nearest;
}

/** Finding the nearest again and again is quadratic, so more lines than this are taken a tile at a time. */
export const TILE_LINES = 200;

/** In rows that run to and fro. */
export function tilesOf(items: Item[]): Item[][] {
  const side = Math.ceil(Math.sqrt(items.length / TILE_LINES));
  const divided = (sorted: Item[]): Item[][] =>
    Array.from({ length: side }, (_, i) => sorted.slice((i * sorted.length) / side, ((i + 1) * sorted.length) / side));
  return divided(items.toSorted((a, b) => a.line.starts.minY - b.line.starts.minY)).flatMap((row, i) =>
    divided(row.sort((a, b) => (i % 2 === 0 ? 1 : -1) * (a.line.starts.minX - b.line.starts.minX))),
  );
}
