// Puts a layer in order: always on to the nearest thing that may come next.
import { Feature } from '../../data/moves.ts';
import type { Line } from '../lines/beads.ts';
import type { FillStyle } from '../lines/patches.ts';
import type { Pass, Visit, Work } from '../lines/work.ts';
import { apartUm2, Item, nearestItem, TILE_LINES, tilesOf } from './nearest-line.ts';
import type { Pen } from './pen.ts';
import { shortenTour, type Point, type Stop } from './tour.ts';

function takeAt<T>(items: T[], index: number): T {
  const item = items[index];
  items[index] = items[items.length - 1];
  items.pop();
  return item;
}

function addItems(items: Item[], lines: Line[], feature: Feature): Item[] {
  for (let i = 0; i < lines.length; i++) items.push(new Item(lines[i], feature));
  return items;
}

function print(pen: Pen, { line, feature, corner, inX, inY, isReversed }: Item): void {
  if (line.closed) pen.closedLine(line, corner, inX, inY, feature);
  else pen.openLine(line, corner > 0 !== isReversed, feature);
}

/** In a short order that ends towards `goal`. */
function printTour(pen: Pen, items: Item[], goal: Point | undefined): void {
  const tour: Item[] = [];
  for (let x = pen.xUm, y = pen.yUm; items.length > 0;) {
    const item = takeAt(items, nearestItem(items, x, y));
    x = item.outX;
    y = item.outY;
    tour.push(item);
  }
  shortenTour(tour, pen, goal);
  for (let i = 0; i < tour.length; i++) print(pen, tour[i]);
}

function printAll(pen: Pen, items: Item[], goal: Point | undefined): void {
  if (items.length > TILE_LINES) tilesOf(items).forEach((tile) => printTour(pen, tile, goal));
  else if (items.length > 0) printTour(pen, items, goal);
}

/** Each outer wall follows the inner walls behind its seam, which prime the nozzle and give it something to lean on. */
function printWalls(pen: Pen, work: Work): void {
  const outer = addItems([], work.outer, Feature.outerWall);
  const inner = work.inner.map((lines) => addItems([], lines, Feature.innerWall));
  while (outer.length > 0) {
    const wall = takeAt(outer, nearestItem(outer, pen.xUm, pen.yUm));
    for (let depth = inner.length - 1; depth >= 0; depth--) {
      const loops = inner[depth];
      if (loops.length === 0) continue;
      const behind = nearestItem(loops, wall.inX, wall.inY);
      const reachUm = 3 * (depth + 1) * wall.line.pitchUm;
      if (apartUm2(loops[behind].inX, loops[behind].inY, wall.inX, wall.inY) < reachUm * reachUm)
        print(pen, takeAt(loops, behind));
    }
    print(pen, wall);
  }
  printAll(pen, inner.length === 1 ? inner[0] : inner.flat(), undefined);
}

function printWork(pen: Pen, work: Work, style: FillStyle, goal: Point | undefined): void {
  pen.heightMm = work.thicknessMm;
  printWalls(pen, work);
  const rest = addItems(addItems([], work.thin, Feature.outerWall), work.gaps, Feature.gap);
  for (let i = 0; i < work.patches.length; i++) addItems(rest, work.patches[i].lines(style), work.patches[i].feature);
  printAll(pen, rest, goal);
}

function visitTour(visits: Visit[], start: Point): (Stop & { visit: Visit })[] {
  const left = visits.map((visit) => {
    const x = (visit.box.minX + visit.box.maxX) >> 1;
    const y = (visit.box.minY + visit.box.maxY) >> 1;
    return { inX: x, inY: y, outX: x, outY: y, isReversed: false, visit };
  });
  const tour: typeof left = [];
  for (let { xUm: x, yUm: y } = start; left.length > 0;) {
    let nearest = 0;
    for (let i = 0, leastUm2 = Infinity; i < left.length; i++) {
      const stepUm2 = apartUm2(left[i].inX, left[i].inY, x, y);
      if (stepUm2 >= leastUm2) continue;
      leastUm2 = stepUm2;
      nearest = i;
    }
    x = left[nearest].inX;
    y = left[nearest].inY;
    tour.push(takeAt(left, nearest));
  }
  shortenTour(tour, start, undefined);
  return tour;
}

/** From the outside in, so that the nozzle is primed by the time it reaches the part. */
function printBrim(pen: Pen, { brim, riseMm }: Pass): void {
  pen.heightMm = riseMm;
  for (const item of addItems([], brim, Feature.brim).reverse()) {
    item.startNearUm2(pen.xUm, pen.yUm);
    print(pen, item);
  }
}

export function printPass(pen: Pen, pass: Pass, styleAt: (step: number) => FillStyle): void {
  pen.riseMm = pass.riseMm;
  if (pass.brim.length > 0) printBrim(pen, pass);
  const tour = visitTour(pass.visits, pen);
  for (let i = 0; i < tour.length; i++) {
    const { boundary, works } = tour[i].visit;
    const goal = i + 1 < tour.length ? { xUm: tour[i + 1].inX, yUm: tour[i + 1].inY } : undefined;
    pen.keepWithin(boundary);
    for (let k = 0; k < works.length; k++) {
      printWork(pen, works[k], styleAt(works[k].step), k + 1 === works.length ? goal : undefined);
    }
  }
}
