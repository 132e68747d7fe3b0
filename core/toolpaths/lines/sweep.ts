// Monotonic order. A line laid between two others raises a ridge, so a top is swept from one side to the other.
import type { Crossings, Grid } from '../../geometry/scanlines.ts';

/** Stretches are named by either of their crossings. */
export class Sweep {
  /** By crossing: the place of its stretch in `Crossings.order`. */
  private readonly places: Int32Array;
  private readonly alongUm: Float64Array;
  private readonly isLaid: Uint8Array;

  constructor(
    private readonly crossings: Crossings,
    { cos, sin }: Grid,
  ) {
    const { count, order, x, y } = crossings;
    this.places = new Int32Array(count);
    this.alongUm = new Float64Array(count);
    this.isLaid = new Uint8Array(count);
    for (let place = 0; place < count; place++) {
      this.places[order[place]] = place & ~1;
      this.alongUm[place] = x[order[place]] * cos + y[order[place]] * sin;
    }
  }

  lay(crossing: number): void {
    this.isLaid[this.places[crossing]] = 1;
  }

  /** Whether all that lies beside a stretch, on the line before it, is laid. */
  isReady(crossing: number): boolean {
    const { alongUm, isLaid } = this;
    const { order, line } = this.crossings;
    const place = this.places[crossing];
    for (let other = place - 2; other >= 0 && line[order[other]] >= line[crossing] - 1; other -= 2) {
      if (!isLaid[other] && alongUm[other] < alongUm[place + 1] && alongUm[other + 1] > alongUm[place]) return false;
    }
    return true;
  }

  /** The nearest end of a stretch that may come next. `firstPlace` is that of the first one still to lay. */
  nearestReady(firstPlace: number, fromX: number, fromY: number): number {
    const { count, order, x, y } = this.crossings;
    let nearest = order[firstPlace];
    for (let place = firstPlace, leastUm2 = Infinity; place < count; place++) {
      const crossing = order[place];
      const awayUm2 = (x[crossing] - fromX) ** 2 + (y[crossing] - fromY) ** 2;
      if (this.isLaid[place & ~1] || awayUm2 >= leastUm2 || !this.isReady(crossing)) continue;
      leastUm2 = awayUm2;
      nearest = crossing;
    }
    return nearest;
  }
}
