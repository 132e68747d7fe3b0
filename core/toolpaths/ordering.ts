// Puts a layer in order: always on to the nearest thing that may come next.
import type { Line } from './beads.ts';
import { Feature } from './moves.ts';
import { distanceUm2, itemOf, nearestStart, tilesOf, type Item } from './nearest-line.ts';
import type { FillStyle } from './patches.ts';
import type { Pen } from './pen.ts';
import { nearestOn, type LoopPoint } from './seams.ts';
import { shortenTour, type Point, type Stop } from './tour.ts';
import type { Pass, Visit, Work } from './work.ts';

function takeAt<T>(items: T[], index: number): T {
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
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
      if (inner[depth].length === 0) continue;
      const behind = nearestStart(inner[depth], seam.x, seam.y);
      const reachUm = 3 * (depth + 1) * wall.line.pitchUm;
      if (distanceUm2(behind.start, seam.x, seam.y) < reachUm ** 2)
        printLoop(pen, takeAt(inner[depth], behind.index), behind.start);
    }
    printLoop(pen, wall, seam);
  }
  for (const tile of tilesOf(inner.flat())) printAll(pen, tile);
}

function printWork(pen: Pen, work: Work, style: FillStyle, goal: Point | undefined): void {
  const itemsOf = (lines: Line[], feature: Feature): Item[] =>
    lines.map((line) => itemOf(line, feature, work.thicknessMm));
  printWalls(
    pen,
    itemsOf(work.outer, Feature.outerWall),
    work.inner.map((lines) => itemsOf(lines, Feature.innerWall)),
  );
  const rest = [...itemsOf(work.thin, Feature.outerWall), ...itemsOf(work.gaps, Feature.gap)];
  for (const patch of work.patches) rest.push(...itemsOf(patch.lines(style), patch.feature));
  for (const tile of tilesOf(rest)) printAll(pen, tile, goal);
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
      const stepUm2 = (left[i].inX - x) ** 2 + (left[i].inY - y) ** 2;
      if (stepUm2 < nearestUm2) [nearest, nearestUm2] = [i, stepUm2];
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
    printLoop(pen, itemOf(line, Feature.brim, riseMm), nearestOn(line.points, pen.xUm, pen.yUm));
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
