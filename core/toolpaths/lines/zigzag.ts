// Parallel lines clipped to a region and joined end to end along its boundary, one monotone stretch at a time.
import { PointStore } from '../../geometry/point-store.ts';
import { contains, lengthOf, loopAreaUm2, type Region } from '../../geometry/region.ts';
import { Crossings, type Grid } from '../../geometry/scanlines.ts';
import { Sweep } from './sweep.ts';

export interface ZigzagRules {
  /** A longer way round the boundary is travelled, not printed. */
  longestLinkUm: number;
  /** If set, boundary that strays further than this from the lines is printed too, so that the region's edge is held. */
  edgeReachUm?: number;
  /** Boundary that runs far beside the lines, or round a pocket between them, is printed too: no slope then misses a wall. */
  reachesPockets?: boolean;
  /** No line is laid before those beside it on the low side, and the paths must be printed as they are given. */
  monotonic?: boolean;
  /** Is given each stretch of boundary, longer than this, that nothing was printed along. */
  bare?: { leastUm: number; found(arc: Int32Array): void };
}

/** In spacings: a shorter stretch of boundary holds no pocket. */
const POCKET = 3;
/** A long link this straight runs beside the lines, so those of the layer below cross it and hold it up. */
const STRAIGHT = 0.85;

const crossings = new Crossings();
const store = new PointStore();
let points = new Int32Array(65_536);
let flags = new Uint8Array(8192);
/** On a crossing: its line is printed; the boundary from it to the next crossing is printed. */
const [LINE_DONE, ARC_DONE] = [1, 2];

class Weaver {
  private size = 0;
  private readonly longestLinkUm: number = NaN;
  private readonly edgeReachUm: number = NaN;
  private readonly reachesPockets: boolean;
  private readonly sweep: Sweep | undefined;
  private readonly paths: Int32Array[] = [];

  constructor(
    private readonly region: Region,
    private readonly grid: Grid,
    private readonly rules: ZigzagRules,
  ) {
    this.longestLinkUm = rules.longestLinkUm;
    this.edgeReachUm = rules.edgeReachUm ?? Infinity;
    this.reachesPockets = rules.reachesPockets ?? false;
    crossings.cut(region, grid);
    this.sweep = rules.monotonic ? new Sweep(crossings, grid) : undefined;
  }

  weave(): Int32Array[] {
    const { count, order, partner } = crossings;
    if (flags.length < count) flags = new Uint8Array(2 * count);
    flags.fill(0, 0, count);
    const mostPoints = 2 * (2 * count + this.region.reduce((sum, loop) => sum + loop.length, 0));
    if (points.length < mostPoints) points = new Int32Array(2 * mostPoints);
    const { sweep } = this;
    for (let i = 0; i < count; i += 2) {
      while (!(flags[order[i]] & LINE_DONE)) {
        const near =
          sweep && this.size > 0 ? sweep.nearestReady(i, points[this.size - 2], points[this.size - 1]) : order[i];
        sweep?.lay(near);
        this.chainFrom(this.canLink(partner[near]) || !this.canLink(near) ? near : partner[near]);
      }
    }
    if (this.edgeReachUm < Infinity || this.reachesPockets) this.addStrayEdges();
    if (this.rules.bare) this.findBare(this.rules.bare);
    return this.paths;
  }

  private chainFrom(first: number): void {
    const { partner, rising } = crossings;
    this.size = 0;
    const isAlone = !this.canLink(partner[first]);
    const before = this.neighbour(first, !rising[first]);
    if (this.needsEdge(before, !!rising[first], isAlone)) {
      this.add(before);
      this.addArc(before, !!rising[first]);
    }
    for (let entry = first; ;) {
      const exit = partner[entry];
      this.add(entry);
      this.add(exit);
      flags[entry] |= LINE_DONE;
      flags[exit] |= LINE_DONE;
      this.sweep?.lay(entry);
      const onwards = !!rising[exit];
      entry = this.neighbour(exit, onwards);
      const links = this.canLink(exit);
      if (links || this.needsEdge(exit, onwards, isAlone)) {
        this.addArc(exit, onwards);
        if (links) continue;
        this.add(entry);
      }
      break;
    }
    this.paths.push(store.copy(points, this.size));
  }

  private addStrayEdges(): void {
    const { count, loop } = crossings;
    for (let from = 0; from < count; from++) {
      if (!this.needsEdge(from, true, false)) continue;
      this.paths.push(this.arcFrom(from));
    }
    const crossed = new Set(loop.subarray(0, count));
    for (const [index, missed] of this.region.entries()) {
      if (crossed.has(index) || (this.reachesPockets && loopAreaUm2(missed) < 0)) continue;
      this.paths.push(Int32Array.from([...missed, missed[0], missed[1]]));
    }
  }

  private findBare({ leastUm, found }: NonNullable<ZigzagRules['bare']>): void {
    for (let from = 0; from < crossings.count; from++) {
      if (!(flags[from] & ARC_DONE) && this.measureArc(from) > leastUm) found(this.arcFrom(from));
    }
  }

  private arcFrom(from: number): Int32Array {
    this.size = 0;
    this.add(from);
    this.addArc(from, true);
    this.add(crossings.next[from]);
    return store.copy(points, this.size);
  }

  private neighbour(crossing: number, forwards: boolean): number {
    return forwards ? crossings.next[crossing] : crossings.previous[crossing];
  }

  /** Whether the boundary leads from this end of a line to the next line up, and that is still to print. */
  private canLink(exit: number): boolean {
    const { line, rising } = crossings;
    const entry = this.neighbour(exit, !!rising[exit]);
    if (line[entry] !== line[exit] + 1 || flags[entry] & LINE_DONE) return false;
    if (this.sweep && !this.sweep.isReady(entry)) return false;
    const lengthUm = this.measureArc(rising[exit] ? exit : entry);
    if (lengthUm <= this.longestLinkUm) return true;
    const { x, y } = crossings;
    return this.reachesPockets && lengthOf(x[entry] - x[exit], y[entry] - y[exit]) > STRAIGHT * lengthUm;
  }

  /** A line on its own would topple, so it takes all of its boundary. */
  private needsEdge(from: number, forwards: boolean, isAlone: boolean): boolean {
    const { edgeReachUm } = this;
    const start = forwards ? from : crossings.previous[from];
    if ((edgeReachUm === Infinity && !this.reachesPockets) || flags[start] & ARC_DONE) return false;
    const lengthUm = this.measureArc(start);
    const { line, next } = crossings;
    if (this.reachesPockets) return lengthUm > POCKET * this.grid.spacingUm && this.holdsPocket(start, lengthUm);
    if (line[start] !== line[next[start]]) return lengthUm > 3 * this.grid.spacingUm;
    return isAlone || this.strayUm > edgeReachUm;
  }

  /** Whether the arc measured last goes round a bay, strays far from its line, or flanks a channel with no line in it. */
  private holdsPocket(start: number, lengthUm: number): boolean {
    const { line, next, x, y } = crossings;
    const { cos, sin, firstUm, spacingUm } = this.grid;
    const end = next[start];
    if (lengthUm > POCKET * spacingUm + lengthOf(x[end] - x[start], y[end] - y[start])) return true;
    if (line[start] === line[end] && this.strayUm > spacingUm / 2) return true;
    // One side of a channel is enough: that which runs with the lines, and so has the next one up on its inside.
    if ((x[end] - x[start]) * cos + (y[end] - y[start]) * sin < 0) return false;
    const alongUm = ((x[start] + x[end]) * cos + (y[start] + y[end]) * sin) / 2;
    const acrossUm = firstUm + spacingUm * (line[start] + crossings.rising[start]);
    return !contains(this.region, alongUm * cos - acrossUm * sin, alongUm * sin + acrossUm * cos);
  }

  /** How far the arc measured last gets from the line on which it starts. */
  private strayUm = NaN;

  /** The length of the boundary from a crossing to the next. */
  private measureArc(start: number): number {
    const { x, y, next, corner } = crossings;
    const { cos, sin } = this.grid;
    const loop = this.region[crossings.loop[start]];
    const end = next[start];
    let atX = x[start];
    let atY = y[start];
    let lengthUm = 0;
    this.strayUm = 0;
    for (let i = corner[start]; i !== corner[end]; i = i + 2 === loop.length ? 0 : i + 2) {
      lengthUm += lengthOf(loop[i] - atX, loop[i + 1] - atY);
      atX = loop[i];
      atY = loop[i + 1];
      this.strayUm = Math.max(this.strayUm, Math.abs((atY - y[start]) * cos - (atX - x[start]) * sin));
    }
    return lengthUm + lengthOf(x[end] - atX, y[end] - atY);
  }

  /** Adds the corners between a crossing and its neighbour. */
  private addArc(from: number, forwards: boolean): void {
    const { corner } = crossings;
    const loop = this.region[crossings.loop[from]];
    const to = this.neighbour(from, forwards);
    flags[forwards ? from : to] |= ARC_DONE;
    for (let i = corner[from]; i !== corner[to];) {
      if (!forwards) i = (i === 0 ? loop.length : i) - 2;
      points[this.size++] = loop[i];
      points[this.size++] = loop[i + 1];
      if (forwards) i = i + 2 === loop.length ? 0 : i + 2;
    }
  }

  private add(crossing: number): void {
    points[this.size++] = Math.floor(crossings.x[crossing] + 0.5);
    points[this.size++] = Math.floor(crossings.y[crossing] + 0.5);
  }
}

/** Open paths, as x0, y0, x1, y1, ... */
export function zigzag(region: Region, grid: Grid, rules: ZigzagRules): Int32Array[] {
  return new Weaver(region, grid, rules).weave();
}
