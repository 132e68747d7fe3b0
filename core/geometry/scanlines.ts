import type { Region } from './region.ts';

/** A family of parallel lines. Line k lies `firstUm + k * spacingUm` to the left of the origin, facing along them. */
export class Grid {
  // A field that first holds a whole number changes its type later, and all code that read it is compiled again.
  cos = NaN;
  sin = NaN;
  firstUm = NaN;
  spacingUm = NaN;
}

export function gridAt(angleDeg: number, spacingUm: number, firstUm = 0.5): Grid {
  const radians = (angleDeg * Math.PI) / 180;
  const grid = new Grid();
  grid.cos = Math.cos(radians);
  grid.sin = Math.sin(radians);
  grid.firstUm = firstUm;
  grid.spacingUm = spacingUm;
  return grid;
}

/** The least and greatest distance of a region to the left of the origin, facing along the grid. */
export function spanAcrossUm(region: Region, { cos, sin }: Grid): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (const loop of region) {
    for (let i = 0; i < loop.length; i += 2) {
      const across = loop[i + 1] * cos - loop[i] * sin;
      if (across < low) low = across;
      if (across > high) high = across;
    }
  }
  return [low, high];
}

/** The boundary's length projected across the lines: over their spacing, it is the number of line ends. */
export function frontageUm(region: Region, angleDeg: number): number {
  const { cos, sin } = gridAt(angleDeg, 1);
  let sum = 0;
  for (const loop of region) {
    for (let i = 0, j = loop.length - 2; i < loop.length; j = i, i += 2) {
      sum += Math.abs((loop[i + 1] - loop[j + 1]) * cos - (loop[i] - loop[j]) * sin);
    }
  }
  return sum;
}

/** Where a grid's lines cross a region's boundary, numbered in the order that the boundary meets them. */
export class Crossings {
  count = 0;
  x = new Float64Array(0);
  y = new Float64Array(0);
  line = new Int32Array(0);
  loop = new Int32Array(0);
  /** The offset, in its loop, of the corner that follows the crossing. */
  corner = new Int32Array(0);
  /** 1 if the boundary heads for higher lines here, else 0. */
  rising = new Int32Array(0);
  next = new Int32Array(0);
  previous = new Int32Array(0);
  /** Sorted by line and then along it, so entries 2k and 2k + 1 are the ends of one stretch inside the region. */
  order = new Int32Array(0);
  /** The other end of each crossing's stretch. */
  partner = new Int32Array(0);
  private lineStarts = new Int32Array(0);

  /** Replaces the crossings held so far: one instance serves many regions without allocating. */
  cut(region: Region, grid: Grid): this {
    while (!this.trace(region, grid)) this.enlarge();
    this.pair(grid);
    return this;
  }

  private enlarge(): void {
    const size = Math.max(1024, 2 * this.x.length);
    for (const key of ['x', 'y'] as const) this[key] = new Float64Array(size);
    for (const key of ['line', 'loop', 'corner', 'rising', 'next', 'previous', 'order', 'partner'] as const) {
      this[key] = new Int32Array(size);
    }
  }

  /** False if the arrays are too small. */
  private trace(region: Region, { cos, sin, firstUm, spacingUm }: Grid): boolean {
    const { x, y, line, loop, corner, rising, next, previous } = this;
    let count = 0;
    for (let l = 0; l < region.length; l++) {
      const points = region[l];
      const first = count;
      let j = points.length - 2;
      let from = (points[j + 1] * cos - points[j] * sin - firstUm) / spacingUm;
      for (let i = 0; i < points.length; j = i, i += 2) {
        const to = (points[i + 1] * cos - points[i] * sin - firstUm) / spacingUm;
        const steps = Math.floor(to) - Math.floor(from);
        if (count + Math.abs(steps) > x.length) return false;
        const step = steps > 0 ? 1 : -1;
        for (let k = Math.floor(from) + (steps > 0 ? 1 : 0), left = Math.abs(steps); left > 0; left--, k += step) {
          const share = (k - from) / (to - from);
          x[count] = points[j] + share * (points[i] - points[j]);
          y[count] = points[j + 1] + share * (points[i + 1] - points[j + 1]);
          line[count] = k;
          loop[count] = l;
          corner[count] = i;
          rising[count] = steps > 0 ? 1 : 0;
          next[count] = count + 1;
          previous[count] = count - 1;
          count++;
        }
        from = to;
      }
      if (count > first) {
        next[count - 1] = first;
        previous[first] = count - 1;
      }
    }
    this.count = count;
    return true;
  }

  private pair({ cos, sin }: Grid): void {
    const { count, x, y, line, order, partner } = this;
    if (count === 0) return;
    let lowest = line[0];
    let highest = line[0];
    for (let c = 1; c < count; c++) {
      if (line[c] < lowest) lowest = line[c];
      if (line[c] > highest) highest = line[c];
    }
    const lines = highest - lowest + 2;
    if (this.lineStarts.length < lines) this.lineStarts = new Int32Array(2 * lines);
    const starts = this.lineStarts.fill(0, 0, lines);
    for (let c = 0; c < count; c++) starts[line[c] - lowest + 1]++;
    for (let k = 1; k < lines; k++) starts[k] += starts[k - 1];
    for (let c = 0; c < count; c++) order[starts[line[c] - lowest]++] = c;
    // A line has few crossings, so insertion sort is the quickest.
    for (let i = 1; i < count; i++) {
      const c = order[i];
      const along = x[c] * cos + y[c] * sin;
      let at = i;
      for (; at > 0; at--) {
        const before = order[at - 1];
        if (line[before] !== line[c] || x[before] * cos + y[before] * sin <= along) break;
        order[at] = before;
      }
      order[at] = c;
    }
    for (let i = 0; i < count; i++) partner[order[i]] = order[i ^ 1];
  }
}
