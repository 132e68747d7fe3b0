// Puts a layer in order: always on to the nearest thing that may come next.
import { boxOf, type Box } from '../geometry/region.ts';
import { byIdentity } from '../memo.ts';
import type { Line } from './beads.ts';
import { Feature } from './moves.ts';
import type { FillStyle } from './patches.ts';
import type { Pen } from './pen.ts';
import { nearestOn, seamsOf, type LoopPoint } from './seams.ts';
import { shortenTour, type Point, type Stop } from './tour.ts';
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

function printLoop(pen: Pen, { line, feature, heightMm }: Item, start: LoopPoint): void {
  pen.closedLine(line, start, feature, heightMm);
}

/** In a short order that ends towards `goal`. */
function printAll(pen: Pen, items: Item[], goal?: Point): void {
  const tour: (Stop & { item: Item; start: LoopPoint })[] = [];
  for (let { xUm: x, yUm: y } = pen; items.length > 0;) {
    const { index, start } = nearestStart(items, x, y);
    const item = takeAt(items, index);
    const { points, closed } = item.line;
    const end = start.corner > 0 ? 0 : points.length - 2;
    x = closed ? start.x : points[end];
    y = closed ? start.y : points[end + 1];
    tour.push({ inX: start.x, inY: start.y, outX: x, outY: y, isReversed: false, item, start });
  }
  shortenTour(tour, { x: pen.xUm, y: pen.yUm }, goal);
  for (const { item, start, isReversed } of tour) {
    if (item.line.closed) printLoop(pen, item, start);
    else pen.openLine(item.line, start.corner > 0 !== isReversed, item.feature, item.heightMm);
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
      if (behind.awayUm2 < reachUm ** 2) printLoop(pen, takeAt(inner[depth], behind.index), behind.start);
    }
    printLoop(pen, wall, seam);
  }
  printAll(pen, inner.flat());
}

function printWork(pen: Pen, work: Work, style: FillStyle, goal: Point | undefined): void {
  const itemsOf = (lines: Line[], feature: Feature): Item[] =>
    lines.map((line) => ({ line, feature, heightMm: work.thicknessMm }));
  printWalls(
    pen,
    itemsOf(work.outer, Feature.outerWall),
    work.inner.map((lines) => itemsOf(lines, Feature.innerWall)),
  );
  const rest = [...itemsOf(work.thin, Feature.outerWall), ...itemsOf(work.gaps, Feature.gap)];
  for (const patch of work.patches) rest.push(...itemsOf(patch.lines(style), patch.feature));
  printAll(pen, rest, goal);
}

function visitTour(visits: Visit[], start: Point): (Stop & { visit: Visit })[] {
  const left = visits.map((visit) => {
    const [x, y] = [(visit.box.minX + visit.box.maxX) / 2, (visit.box.minY + visit.box.maxY) / 2];
    return { inX: x, inY: y, outX: x, outY: y, isReversed: false, visit };
  });
  const tour: typeof left = [];
  for (let { x, y } = start; left.length > 0;) {
    let [nearest, nearestUm2] = [0, Infinity];
    for (let i = 0; i < left.length; i++) {
      const distanceUm2 = (left[i].inX - x) ** 2 + (left[i].inY - y) ** 2;
      if (distanceUm2 < nearestUm2) [nearest, nearestUm2] = [i, distanceUm2];
    }
    ({ inX: x, inY: y } = left[nearest]);
    tour.push(takeAt(left, nearest));
  }
  shortenTour(tour, start, undefined);
  return tour;
}

/** From the outside in, so that the nozzle is primed by the time it reaches the part. */
function printBrim(pen: Pen, { brim, riseMm }: Pass): void {
  for (const line of brim.toReversed()) {
    printLoop(pen, { line, feature: Feature.brim, heightMm: riseMm }, nearestOn(line.points, pen.xUm, pen.yUm));
  }
}

export function printLayer(pen: Pen, passes: Pass[], styleAt: (step: number) => FillStyle): void {
  for (const pass of passes) {
    pen.riseMm = pass.riseMm;
    printBrim(pen, pass);
    const tour = visitTour(pass.visits, { x: pen.xUm, y: pen.yUm });
    for (const [i, { visit }] of tour.entries()) {
      const next = tour.at(i + 1);
      pen.boundary = visit.boundary;
      for (const work of visit.works) {
        printWork(
          pen,
          work,
          styleAt(work.step),
          work === visit.works.at(-1) && next ? { x: next.inX, y: next.inY } : undefined,
        );
      }
    }
  }
}
