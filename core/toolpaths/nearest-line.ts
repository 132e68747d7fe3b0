import { boxOf, type Box, type Loop } from '../geometry/region.ts';
import { byIdentity } from '../memo.ts';
import type { Line } from './beads.ts';
import { Feature } from './moves.ts';
import { nearestOn, seamsOf, type LoopPoint } from './seams.ts';
import type { Point } from './tour.ts';

/** A line waiting to be printed. Its box holds every place where it may begin. */
export interface Item extends Box {
  line: Line;
  feature: Feature;
  heightMm: number;
}

const boxOfLoop = byIdentity((loop: Loop) => boxOf([loop]));

export function itemOf(line: Line, feature: Feature, heightMm: number): Item {
  const { points, closed } = line;
  const last = points.length - 2;
  const box = closed ? boxOfLoop(points) : undefined;
  return {
    line,
    feature,
    heightMm,
    minX: box ? box.minX : Math.min(points[0], points[last]),
    maxX: box ? box.maxX : Math.max(points[0], points[last]),
    minY: box ? box.minY : Math.min(points[1], points[last + 1]),
    maxY: box ? box.maxY : Math.max(points[1], points[last + 1]),
  };
}

function awayUm2({ minX, minY, maxX, maxY }: Box, x: number, y: number): number {
  const dx = x < minX ? minX - x : x > maxX ? x - maxX : 0;
  const dy = y < minY ? minY - y : y > maxY ? y - maxY : 0;
  return dx * dx + dy * dy;
}

export function distanceUm2(point: Point, x: number, y: number): number {
  return (point.x - x) * (point.x - x) + (point.y - y) * (point.y - y);
}

/** For an open line, `corner` is the offset of the nearer end. */
function startOf({ line: { points, closed }, feature }: Item, x: number, y: number): LoopPoint {
  if (closed && feature !== Feature.outerWall) return nearestOn(points, x, y);
  const last = points.length - 2;
  const starts = closed
    ? seamsOf(points)
    : [
        { corner: 0, x: points[0], y: points[1] },
        { corner: last, x: points[last], y: points[last + 1] },
      ];
  let nearest = starts[0];
  for (let i = 1; i < starts.length; i++)
    if (distanceUm2(starts[i], x, y) < distanceUm2(nearest, x, y)) nearest = starts[i];
  return nearest;
}

/** The nearest place where one of the lines may begin. There must be one. */
export function nearestStart(items: Item[], x: number, y: number): { index: number; start: LoopPoint } {
  // The nearest box gives a bound that rules out nearly all the others.
  let index = 0;
  for (let i = 0, leastUm2 = Infinity; i < items.length; i++) {
    const boxUm2 = awayUm2(items[i], x, y);
    if (boxUm2 >= leastUm2) continue;
    leastUm2 = boxUm2;
    index = i;
  }
  let start = startOf(items[index], x, y);
  for (let i = 0, first = index, leastUm2 = distanceUm2(start, x, y); i < items.length; i++) {
    if (i === first || awayUm2(items[i], x, y) >= leastUm2) continue;
    const other = startOf(items[i], x, y);
    if (distanceUm2(other, x, y) >= leastUm2) continue;
    leastUm2 = distanceUm2(other, x, y);
    start = other;
    index = i;
  }
  return { index, start };
}

/** Finding the nearest again and again is quadratic, so more lines than this are taken a tile at a time. */
const TILE_LINES = 200;

/** In rows that run to and fro. */
export function tilesOf(items: Item[]): Item[][] {
  const side = Math.ceil(Math.sqrt(items.length / TILE_LINES));
  if (side <= 1) return [items];
  const divided = (sorted: Item[]): Item[][] =>
    Array.from({ length: side }, (_, i) => sorted.slice((i * sorted.length) / side, ((i + 1) * sorted.length) / side));
  return divided(items.toSorted((a, b) => a.minY - b.minY)).flatMap((row, i) =>
    divided(row.sort((a, b) => (i % 2 === 0 ? a.minX - b.minX : b.minX - a.minX))),
  );
}
