// Where one loop follows another with nothing between them, the points read as a single outline that jumps across and
// back. That outline is longer and turns more than the true loops, and as a rule it crosses itself.
import { windingAt } from '../../geometry/region.ts';
import { crossingsOf } from './crossings.ts';
import { anticlockwiseLoop, distance, slicePath, type Path } from './path.ts';

/** Only the edges most like a jump are tried as breaks, which bounds the work for a layer. */
const MOST_BREAKS = 160;
const MOST_CROSSINGS = 2000;
/** Costs are in radians of turning. */
const LOOP_COST = Math.PI / 3;
const CROSSING_COST = Math.PI;
const NECK_RADIANS = 0.01;

/** The angle between the edge from a to b and the edge from c to d. */
function angleBetween({ points }: Path, a: number, b: number, c: number, d: number): number {
  const [ux, uy] = [points[2 * b] - points[2 * a], points[2 * b + 1] - points[2 * a + 1]];
  const [vx, vy] = [points[2 * d] - points[2 * c], points[2 * d + 1] - points[2 * c + 1]];
  return Math.atan2(Math.abs(ux * vy - uy * vx), ux * vx + uy * vy);
}

/** The cost of taking any stretch of a path as one loop: its turning, its length and its crossed edges. */
class LoopCosts {
  /** Running sums along the path. */
  private readonly edgeCosts = [0];
  private readonly turns = [0];
  private readonly radiansPerMm: number;

  constructor(
    private readonly path: Path,
    crossings: [number, number][],
  ) {
    const count = path.lines.length;
    const edgeMm = (i: number): number => distance(path, i, (i + 1) % count);
    this.radiansPerMm = (4 * Math.PI) / path.lines.reduce((sum, _, i) => sum + edgeMm(i), 0);
    // Of two edges that cross, the longer is more likely the jump.
    const crossed = new Set(crossings.map(([a, b]) => (edgeMm(a) > edgeMm(b) ? a : b)));
    for (let i = 1; i < count; i++) {
      const edgeCost = this.radiansPerMm * edgeMm(i - 1) + (crossed.has(i - 1) ? CROSSING_COST : 0);
      this.edgeCosts.push(this.edgeCosts[i - 1] + edgeCost);
      this.turns.push(this.turns[i - 1] + (i + 1 < count ? angleBetween(path, i - 1, i, i, i + 1) : 0));
    }
  }

  /** What the edge into this point costs, with the turns at its ends. */
  ofJumpTo(point: number): number {
    return this.edgeCosts[point] - this.edgeCosts[point - 1] + this.turns[point] - this.turns[point - 2];
  }

  ofLoop(first: number, last: number): number {
    const { path } = this;
    const closing = angleBetween(path, last - 1, last, last, first) + angleBetween(path, last, first, first, first + 1);
    const edges = this.edgeCosts[last] - this.edgeCosts[first] + this.radiansPerMm * distance(path, last, first);
    return LOOP_COST + edges + closing + this.turns[last - 1] - this.turns[first];
  }
}

/** The loops that cost least in all, by dynamic programming over the likely breaks. */
function cheapestLoops(path: Path, crossings: [number, number][]): Path[] {
  const count = path.lines.length;
  const costs = new LoopCosts(path, crossings);
  const likely = [...path.lines.keys()]
    .slice(3, -2)
    .filter((point) => costs.ofJumpTo(point) > LOOP_COST / 2)
    .sort((a, b) => costs.ofJumpTo(b) - costs.ofJumpTo(a));
  const breaks = [0, ...likely.slice(0, MOST_BREAKS).sort((a, b) => a - b), count];
  const best = breaks.map((_, i) => ({ cost: i === 0 ? 0 : Infinity, from: 0 }));
  for (let to = 1; to < breaks.length; to++) {
    for (let from = 0; from < to && breaks[to] - breaks[from] >= 3; from++) {
      const cost = best[from].cost + costs.ofLoop(breaks[from], breaks[to] - 1);
      if (cost < best[to].cost) best[to] = { cost, from };
    }
  }
  const loops: Path[] = [];
  for (let to = breaks.length - 1; to > 0; to = best[to].from)
    loops.unshift(slicePath(path, breaks[best[to].from], breaks[to]));
  return loops;
}

/** For each loop, the first and last of its points and the points of the outline before and after them. */
function seamsOf(path: Path, loops: Path[]): { before: number; first: number; last: number; after: number }[] {
  const count = path.lines.length;
  let end = 0;
  return loops.map(({ lines }) => {
    const first = end;
    end += lines.length;
    return { before: (first + count - 1) % count, first, last: end - 1, after: end % count };
  });
}

/** A drawn neck or slit has parallel sides, which jumps have only by chance. */
function hasNeck(path: Path, loops: Path[]): boolean {
  return seamsOf(path, loops).some(
    ({ before, first, last, after }) => angleBetween(path, before, first, after, last) < NECK_RADIANS,
  );
}

/** Each loop closes with an edge like its others, and either jumps further than that or lies within the first. */
function areSurelyLoops(path: Path, loops: Path[]): boolean {
  const [outer, ...others] = loops.map(anticlockwiseLoop);
  const isNested = others.every(([x, y]) => windingAt(outer, x, y) !== 0);
  return seamsOf(path, loops).every(({ first, last, after }) => {
    let longestMm = 0;
    for (let i = first; i < last; i++) longestMm = Math.max(longestMm, distance(path, i, i + 1));
    const closingMm = distance(path, last, first);
    return closingMm <= 1.05 * longestMm && (isNested || closingMm < distance(path, last, after));
  });
}

export interface Split {
  loops: Path[];
  /** For an outline that was kept whole: a line at which another loop might begin. */
  doubtfulLine?: number;
}

/**
 * The loops that a run of points holds, or undefined if it crosses itself however it is split. An outline that does
 * not cross itself is split only if `mayHideLoops`.
 */
export function splitUnmarked(path: Path, mayHideLoops: boolean): Split | undefined {
  const crossings = crossingsOf([path], MOST_CROSSINGS);
  const whole = crossings.length === 0 ? { loops: [path] } : undefined;
  if (path.lines.length < 6 || (whole && !mayHideLoops)) return whole;
  const loops = cheapestLoops(path, crossings);
  if (loops.length === 1 || (whole && hasNeck(path, loops)) || crossingsOf(loops, 1).length > 0) return whole;
  return !whole || areSurelyLoops(path, loops) ? { loops } : { ...whole, doubtfulLine: loops[1].lines[0] };
}
