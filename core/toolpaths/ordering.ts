// Puts a layer in order: always on to the nearest thing that may come next.
import { boxOf, type Box } from '../geometry/region.ts';
import { byIdentity } from '../memo.ts';
import type { Line } from './beads.ts';
import { Feature } from './moves.ts';
import type { FillStyle } from './patches.ts';
import type { Pen } from './pen.ts';
import { nearestOn, seamsOf, type LoopPoint } from './seams.ts';
import type { Pass, Visit, Work } from './work.ts';

interface Item {
  line: Line;
  feature: Feature;
  heightMm: number;
}

const boxOfLine = byIdentity((line: Line) => boxOf([line.points]));

function awayUm2({ minX, minY, maxX, maxY }: Box, x: number, y: number): number {
  return Math.max(0, minX - x, x - maxX) ** 2 + Math.max(0, minY - y, y - maxY) ** 2;
}

function takeAt<T>(items: T[], index: number): T {
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}

function add(items: Item[], lines: Line[], feature: Feature, { thicknessMm }: Work): void {
  for (const line of lines) items.push({ line, feature, heightMm: thicknessMm });
}

/** The nearest place where one of the lines may begin. For an open line, `corner` is the offset of that end. */
function nearestStart(items: Item[], x: number, y: number): { index: number; start: LoopPoint; awayUm2: number } {
  const best = { index: -1, start: { corner: 0, x, y }, awayUm2: Infinity };
  const consider = (index: number, start: LoopPoint): void => {
    const distanceUm2 = (start.x - x) ** 2 + (start.y - y) ** 2;
    if (distanceUm2 >= best.awayUm2) return;
    best.index = index;
    best.start = start;
    best.awayUm2 = distanceUm2;
  };
  for (let index = 0; index < items.length; index++) {
    const { line, feature } = items[index];
    const { points } = line;
    if (!line.closed) {
      for (let corner = 0; corner < points.length; corner += points.length - 2) {
        const distanceUm2 = (points[corner] - x) ** 2 + (points[corner + 1] - y) ** 2;
        if (distanceUm2 < best.awayUm2) consider(index, { corner, x: points[corner], y: points[corner + 1] });
      }
    } else if (awayUm2(boxOfLine(line), x, y) < best.awayUm2) {
      if (feature === Feature.outerWall) for (const seam of seamsOf(points)) consider(index, seam);
      else consider(index, nearestOn(points, x, y));
    }
  }
  return best;
}

function print(pen: Pen, { line, feature, heightMm }: Item, start: LoopPoint): void {
  if (line.closed) pen.closedLine(line, start, feature, heightMm);
  else pen.openLine(line, start.corner > 0, feature, heightMm);
}

function printNearestFirst(pen: Pen, items: Item[]): void {
  while (items.length > 0) {
    const { index, start } = nearestStart(items, pen.xUm, pen.yUm);
    print(pen, takeAt(items, index), start);
  }
}

/** Each outer wall follows the inner walls behind its seam, which prime the nozzle and give it something to lean on. */
function printWalls(pen: Pen, outer: Item[], inner: Item[][]): void {
  while (outer.length > 0) {
    const { index, start: seam } = nearestStart(outer, pen.xUm, pen.yUm);
    const wall = takeAt(outer, index);
    for (let depth = inner.length - 1; depth >= 0; depth--) {
      const behind = nearestStart(inner[depth], seam.x, seam.y);
      const reachUm = 3 * (depth + 1) * wall.line.pitchUm;
      if (behind.awayUm2 < reachUm ** 2) print(pen, takeAt(inner[depth], behind.index), behind.start);
    }
    print(pen, wall, seam);
  }
  printNearestFirst(pen, inner.flat());
}

function printVisit(pen: Pen, { boundary, works }: Visit, styleAt: (step: number) => FillStyle): void {
  const outer: Item[] = [];
  const inner: Item[][] = [];
  const rest: Item[] = [];
  for (const work of works) {
    add(outer, work.outer, Feature.outerWall, work);
    for (const [depth, lines] of work.inner.entries()) add((inner[depth] ??= []), lines, Feature.innerWall, work);
    add(rest, work.thin, Feature.outerWall, work);
    add(rest, work.gaps, Feature.gap, work);
    add(rest, work.brim, Feature.brim, work);
    for (const patch of work.patches) add(rest, patch.lines(styleAt(work.step)), patch.feature, work);
  }
  pen.boundary = boundary;
  printWalls(pen, outer, inner);
  printNearestFirst(pen, rest);
}

/** Of boxes that are as near, the smallest: it is the one nested in the others. A brim, with no box, comes first. */
function nearestVisit(visits: Visit[], x: number, y: number): number {
  let nearest = 0;
  let least = Infinity;
  for (const [index, { box, boundary }] of visits.entries()) {
    const score = boundary.length === 0 ? -1 : awayUm2(box, x, y) + (box.maxX - box.minX + box.maxY - box.minY);
    if (score < least) [nearest, least] = [index, score];
  }
  return nearest;
}

export function printLayer(pen: Pen, passes: Pass[], styleAt: (step: number) => FillStyle): void {
  for (const pass of passes) {
    pen.riseMm = pass.riseMm;
    const visits = [...pass.visits];
    while (visits.length > 0) printVisit(pen, takeAt(visits, nearestVisit(visits, pen.xUm, pen.yUm)), styleAt);
  }
}
