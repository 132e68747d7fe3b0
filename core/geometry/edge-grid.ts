import { boxOf, contains, distanceToSegmentUm2, EMPTY, lengthOf, type Region } from './region.ts';

const LEAST_CELL_UM = 1500;
const MOST_CELLS_ACROSS = 160;
/** Edges that turn by more than about 30° from opposite form a corner, and not the two sides of a gap. */
const FACING_COS = -0.86;
const STRIDE = 4;

/** Where a path meets a region's boundary. */
export interface Meeting {
  /** Of the segment that was asked about. */
  share: number;
  enters: boolean;
  /** Numbered through all the region's loops; edge k of a loop starts at its corner k. */
  edge: number;
}

/** Finds the edges of a region near a point. One instance serves many regions in turn, without allocating. */
export class EdgeGrid {
  private region = EMPTY;
  private reachUm = NaN;
  private cellUm = NaN;
  private minX = NaN;
  private minY = NaN;
  private columns = 0;
  private rows = 0;
  /** x and y of each edge's start, then of its end. */
  private ends = new Int32Array(4096);
  private heads = new Int32Array(0);
  /** Pairs of an edge and the next entry of its cell. Entry 0 ends a list. */
  private entries = new Int32Array(8192);
  private used = 0;

  /** Queries then see what lies within `reachUm` of their point. The region's loops must not cross. */
  index(region: Region, reachUm: number): this {
    if (region === this.region && reachUm === this.reachUm) return this;
    const { minX, minY, maxX, maxY } = boxOf(region);
    this.region = region;
    this.reachUm = reachUm;
    this.cellUm = Math.max(LEAST_CELL_UM, 2 * reachUm, Math.max(maxX - minX, maxY - minY) / MOST_CELLS_ACROSS);
    this.minX = minX - reachUm - 1;
    this.minY = minY - reachUm - 1;
    this.columns = Math.max(0, Math.floor((maxX + reachUm - this.minX) / this.cellUm) + 1);
    this.rows = Math.max(0, Math.floor((maxY + reachUm - this.minY) / this.cellUm) + 1);
    const cells = this.columns * this.rows;
    if (this.heads.length < cells) this.heads = new Int32Array(2 * cells);
    this.heads.fill(0, 0, cells);
    this.used = 2;
    let size = 0;
    for (let l = 0; l < region.length; l++) size += 2 * region[l].length;
    if (this.ends.length < size) this.ends = new Int32Array(2 * size);
    for (let l = 0, at = 0; l < region.length; l++) {
      const loop = region[l];
      for (let i = 0; i < loop.length; i += 2, at += STRIDE) {
        const j = i + 2 === loop.length ? 0 : i + 2;
        this.addEdge(at, loop[i], loop[i + 1], loop[j], loop[j + 1]);
      }
    }
    return this;
  }

  /** How far a point lies outside the region: negative inside, and NaN if no edge is within reach. */
  outsideUm(x: number, y: number): number {
    const { ends, entries } = this;
    let nearestUm2 = this.reachUm * this.reachUm;
    let sideUm = NaN;
    for (let entry = this.firstAt(x, y); entry > 0; entry = entries[entry + 1]) {
      const at = entries[entry];
      const awayUm2 = distanceToSegmentUm2(x, y, ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
      if (awayUm2 > nearestUm2 + 1) continue;
      const dx = ends[at + 2] - ends[at];
      const dy = ends[at + 3] - ends[at + 1];
      const rightUm = ((x - ends[at]) * dy - (y - ends[at + 1]) * dx) / (lengthOf(dx, dy) || 1);
      // Two edges are equally near at their corner, and the one that the point lies squarer to tells its side.
      if (awayUm2 < nearestUm2 - 1 || !(Math.abs(rightUm) <= Math.abs(sideUm))) sideUm = rightUm;
      nearestUm2 = awayUm2;
    }
    return Math.sign(sideUm) * Math.sqrt(nearestUm2);
  }

  contains(x: number, y: number): boolean {
    return contains(this.region, x, y);
  }

  /** From a point on the boundary, along its inward normal, to an edge that faces it; else Infinity. */
  acrossUm(x: number, y: number, normalX: number, normalY: number): number {
    const { ends, entries } = this;
    let nearestUm = this.reachUm;
    let faces = false;
    for (let entry = this.firstAt(x, y); entry > 0; entry = entries[entry + 1]) {
      const at = entries[entry];
      const dx = ends[at + 2] - ends[at];
      const dy = ends[at + 3] - ends[at + 1];
      const along = dx * normalY - dy * normalX;
      if (along >= 0) continue;
      const toX = ends[at] - x;
      const toY = ends[at + 1] - y;
      const share = (toY * normalX - toX * normalY) / along;
      const awayUm = (dx * toY - dy * toX) / along;
      if (share < 0 || share > 1 || awayUm <= 0 || awayUm >= nearestUm) continue;
      nearestUm = awayUm;
      faces = along < FACING_COS * lengthOf(dx, dy);
    }
    return faces ? nearestUm : Infinity;
  }

  /** In order along a segment, which may be as long as twice the reach. */
  meetings(ax: number, ay: number, bx: number, by: number): Meeting[] {
    const { ends, entries } = this;
    const found: Meeting[] = [];
    for (let entry = this.firstAt((ax + bx) / 2, (ay + by) / 2); entry > 0; entry = entries[entry + 1]) {
      const at = entries[entry];
      const from = (bx - ax) * (ends[at + 1] - ay) - (by - ay) * (ends[at] - ax);
      const to = (bx - ax) * (ends[at + 3] - ay) - (by - ay) * (ends[at + 2] - ax);
      if (from > 0 === to > 0) continue;
      const share =
        ((ends[at] - ax) * (ends[at + 3] - ends[at + 1]) - (ends[at + 1] - ay) * (ends[at + 2] - ends[at])) /
        (to - from);
      if (share >= 0 && share < 1) found.push({ share, enters: from > 0, edge: at / STRIDE });
    }
    return found.sort((a, b) => a.share - b.share);
  }

  private firstAt(x: number, y: number): number {
    const column = Math.floor((x - this.minX) / this.cellUm);
    const row = Math.floor((y - this.minY) / this.cellUm);
    const isInside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    return isInside ? this.heads[row * this.columns + column] : 0;
  }

  /** Lists the edge in every cell within reach of it, so that a query reads one cell. */
  private addEdge(at: number, ax: number, ay: number, bx: number, by: number): void {
    const { ends, heads, cellUm, reachUm, columns } = this;
    ends[at] = ax;
    ends[at + 1] = ay;
    ends[at + 2] = bx;
    ends[at + 3] = by;
    const pieces = Math.floor(Math.max(Math.abs(bx - ax), Math.abs(by - ay)) / cellUm) + 1;
    const stepX = (bx - ax) / pieces;
    const stepY = (by - ay) / pieces;
    const halfX = Math.abs(stepX) / 2 + reachUm;
    const halfY = Math.abs(stepY) / 2 + reachUm;
    for (let piece = 0.5; piece < pieces; piece++) {
      const x = ax + piece * stepX - this.minX;
      const y = ay + piece * stepY - this.minY;
      const lastColumn = Math.min(columns - 1, Math.floor((x + halfX) / cellUm));
      const lastRow = Math.min(this.rows - 1, Math.floor((y + halfY) / cellUm));
      for (let row = Math.floor((y - halfY) / cellUm); row <= lastRow; row++) {
        for (let column = Math.floor((x - halfX) / cellUm); column <= lastColumn; column++) {
          const cell = row * columns + column;
          if (heads[cell] === 0 || this.entries[heads[cell]] !== at) heads[cell] = this.addEntry(at, heads[cell]);
        }
      }
    }
  }

  private addEntry(at: number, next: number): number {
    if (this.used === this.entries.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.entries);
      this.entries = larger;
    }
    this.entries[this.used] = at;
    this.entries[this.used + 1] = next;
    return (this.used += 2) - 2;
  }
}
