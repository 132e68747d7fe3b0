// Puts a layer in order: walls before fill, and otherwise whatever takes least time to travel between.
import { Feature } from '../../data/moves.ts';
import type { Line, LoopPoint } from '../lines/beads.ts';
import type { FillStyle } from '../lines/patches.ts';
import type { Pass, Visit, Work } from '../lines/work.ts';
import { backersOf } from './backers.ts';
import { apartUm2, Item, nearestItem, TILE_LINES, tilesOf } from './nearest-line.ts';
import type { Pen } from './pen.ts';
import { nearestSeam, type Ban, type Seams } from './seams.ts';
import { shortenTour, type Point, type Stop, type TravelClock } from './tour.ts';

/** What the order of one layer depends on, beside its lines. */
export interface LayerPlan {
  styleAt(step: number): FillStyle;
  seams: Seams;
  ban: Ban | undefined;
}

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

function stopAt<T>(x: number, y: number, what: T): Stop & { what: T } {
  return { inX: x, inY: y, outX: x, outY: y, isReversed: false, isOneWay: false, what };
}

export class Ordering {
  constructor(
    private readonly pen: Pen,
    private readonly clock: TravelClock,
  ) {}

  printPass(pass: Pass, plan: LayerPlan): void {
    const { pen } = this;
    pen.riseMm = pass.riseMm;
    if (pass.brim.length > 0) this.printBrim(pass);
    const tour = this.tourOf(pass.visits.map((visit) => this.stopOf(visit, plan.seams)));
    for (let i = 0; i < tour.length; i++) {
      const { boundary, works } = tour[i].what;
      // A lone island is begun at its seam again in the next layer.
      const next = tour.length === 1 ? tour[0] : tour[i + 1];
      const goal = next && { xUm: next.inX, yUm: next.inY };
      pen.keepWithin(boundary);
      for (let k = 0; k < works.length; k++) this.printWork(works[k], plan, goal, works[k + 1]);
    }
  }

  private stopOf(visit: Visit, seams: Seams): Stop & { what: Visit } {
    const { outer } = visit.works[visit.works.length - 1];
    const seam = outer.length === 1 ? seams.get(outer[0]) : undefined;
    const { minX, minY, maxX, maxY } = visit.box;
    return stopAt(seam?.x ?? (minX + maxX) >> 1, seam?.y ?? (minY + maxY) >> 1, visit);
  }

  private tourOf<T extends Stop>(left: T[]): T[] {
    const tour: T[] = [];
    for (let { xUm: x, yUm: y } = this.pen; left.length > 0;) {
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
    shortenTour(tour, this.pen, undefined, this.clock);
    return tour;
  }

  private printWork(work: Work, plan: LayerPlan, goal: Point | undefined, after: Work | undefined): void {
    this.pen.heightMm = work.thicknessMm;
    const inner = work.inner.map((lines) => addItems([], lines, Feature.innerWall));
    this.printOuterWalls(work, inner, plan);
    let rest = addItems(inner.flat(), work.thin, Feature.outerWall);
    // A bridge needs every wall to land on, and a top is neatest if nothing is laid beside it afterwards.
    if (work.patches.some(({ feature }) => feature === Feature.bridge || feature === Feature.top)) {
      this.printAll(rest, undefined);
      rest = [];
    }
    const style = plan.styleAt(work.step);
    for (const patch of work.patches) {
      const lines = patch.lines(style);
      const run = patch.isOrdered ? lines.filter(({ closed, pitchesUm }) => !closed && !pitchesUm) : [];
      addItems(rest, run.length > 0 ? lines.filter((line) => !run.includes(line)) : lines, patch.feature);
      if (run.length > 0) rest.push(new Item(run[0], patch.feature, run));
    }
    const seam = after?.outer.length === 1 ? plan.seams.get(after.outer[0]) : undefined;
    this.printAll(rest, after ? seam && { xUm: seam.x, yUm: seam.y } : goal);
  }

  /** Each follows the inner walls behind its seam, which prime the nozzle, and any others that it leans on. */
  private printOuterWalls(work: Work, inner: Item[][], { seams, ban }: LayerPlan): void {
    const { pen } = this;
    const seamOf = (line: Line): LoopPoint => seams.get(line) ?? nearestSeam(line, pen.xUm, pen.yUm, ban);
    const stops = work.outer.map((line) => {
      const seam = seamOf(line);
      return stopAt(seam.x, seam.y, { line, seam });
    });
    for (const { what } of this.tourOf(stops)) {
      const { line, seam } = what;
      const behind: Item[] = [];
      for (let depth = inner.length - 1; depth >= 0; depth--) {
        if (inner[depth].length === 0) continue;
        const nearest = nearestItem(inner[depth], seam.x, seam.y);
        const { inX, inY, line: own } = inner[depth][nearest];
        const isNear = apartUm2(inX, inY, seam.x, seam.y) < (3 * (depth + 1) * line.pitchUm) ** 2;
        if (isNear && (own.closed || depth === 0)) behind.push(takeAt(inner[depth], nearest));
      }
      if (work.leans && inner.length > 0) {
        const backers = backersOf(line, work.inner[0]);
        this.printAll(
          inner[0].filter((item) => backers.has(item.line)),
          { xUm: seam.x, yUm: seam.y },
        );
        inner[0] = inner[0].filter((item) => !backers.has(item.line));
      }
      for (const item of behind) {
        // An open line ends where it was found, at the seam.
        item.isReversed = true;
        this.print(item);
      }
      pen.closedLine(line, seam, Feature.outerWall);
    }
  }

  private printAll(items: Item[], goal: Point | undefined): void {
    if (items.length > TILE_LINES) tilesOf(items).forEach((tile) => this.printTour(tile, goal));
    else if (items.length > 0) this.printTour(items, goal);
  }

  /** In a quick order that ends towards `goal`. */
  private printTour(items: Item[], goal: Point | undefined): void {
    const { pen } = this;
    const tour: Item[] = [];
    for (let x = pen.xUm, y = pen.yUm; items.length > 0;) {
      const item = takeAt(items, nearestItem(items, x, y));
      x = item.outX;
      y = item.outY;
      tour.push(item);
    }
    shortenTour(tour, pen, goal, this.clock);
    for (let i = 0; i < tour.length; i++) {
      if (tour[i].line.closed) tour[i].startNearUm2(pen.xUm, pen.yUm);
      this.print(tour[i]);
    }
  }

  private print({ line, feature, run, corner, inX, inY, isReversed }: Item): void {
    if (run) for (const own of run) this.pen.openLine(own, false, feature);
    else if (line.closed) this.pen.closedLine(line, { corner, x: inX, y: inY }, feature);
    else this.pen.openLine(line, corner > 0 !== isReversed, feature);
  }

  /** From the outside in, so that the nozzle is primed by the time it reaches the part. */
  private printBrim({ brim, riseMm }: Pass): void {
    this.pen.heightMm = riseMm;
    for (const item of addItems([], brim, Feature.brim).reverse()) {
      item.startNearUm2(this.pen.xUm, this.pen.yUm);
      this.print(item);
    }
  }
}
