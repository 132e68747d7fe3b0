import { lengthOf } from './region.ts';

/** A path cut into short pieces, each to be given a value. One instance serves many paths in turn. */
export class Stations {
  count = 0;
  /** Piece i runs from point i to point i + 1. */
  x = new Float64Array(0);
  y = new Float64Array(0);
  /** To the left of the path. */
  normalX = new Float64Array(0);
  normalY = new Float64Array(0);
  lengthUm = new Float64Array(0);
  /** The path's segment that the piece belongs to. */
  segment = new Int32Array(0);
  value = new Float64Array(0);

  along(points: Int32Array, closed: boolean, stepUm: number): this {
    while (!this.cut(points, closed, stepUm)) {
      const size = Math.max(2048, 2 * this.x.length);
      for (const key of ['x', 'y', 'normalX', 'normalY', 'lengthUm', 'value'] as const) {
        this[key] = new Float64Array(size);
      }
      this.segment = new Int32Array(size);
    }
    return this;
  }

  middleX(piece: number): number {
    return (this.x[piece] + this.x[piece + 1]) / 2;
  }

  middleY(piece: number): number {
    return (this.y[piece] + this.y[piece + 1]) / 2;
  }

  /** Joins the pieces of one segment that have the same value. */
  join(): void {
    const { count, x, y, normalX, normalY, lengthUm, segment, value } = this;
    let kept = 0;
    for (let i = 1; i < count; i++) {
      if (segment[i] === segment[kept] && value[i] === value[kept]) {
        lengthUm[kept] += lengthUm[i];
        continue;
      }
      kept++;
      x[kept] = x[i];
      y[kept] = y[i];
      normalX[kept] = normalX[i];
      normalY[kept] = normalY[i];
      lengthUm[kept] = lengthUm[i];
      segment[kept] = segment[i];
      value[kept] = value[i];
    }
    this.count = Math.min(count, kept + 1);
    x[this.count] = x[count];
    y[this.count] = y[count];
  }

  /** False if the arrays are too small. */
  private cut(points: Int32Array, closed: boolean, stepUm: number): boolean {
    const { x, y, normalX, normalY, lengthUm, segment } = this;
    const end = closed ? points.length : points.length - 2;
    let count = 0;
    for (let i = 0; i < end; i += 2) {
      const j = i + 2 === points.length ? 0 : i + 2;
      const dx = points[j] - points[i];
      const dy = points[j + 1] - points[i + 1];
      const wholeUm = lengthOf(dx, dy);
      const pieces = Math.ceil(wholeUm / stepUm);
      if (count + pieces >= x.length) return false;
      for (let piece = 0; piece < pieces; piece++, count++) {
        x[count] = points[i] + (dx * piece) / pieces;
        y[count] = points[i + 1] + (dy * piece) / pieces;
        normalX[count] = -dy / wholeUm;
        normalY[count] = dx / wholeUm;
        lengthUm[count] = wholeUm / pieces;
        segment[count] = i >> 1;
      }
      x[count] = points[j];
      y[count] = points[j + 1];
    }
    this.count = count;
    return true;
  }
}
