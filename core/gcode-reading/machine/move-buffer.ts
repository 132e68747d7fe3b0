import type { Arc, Moves } from '../../data/planner.ts';

/** Gathers moves, as planners take them in batches. */
export class MoveBuffer implements Moves {
  count = 0;
  readonly xMm: Float64Array;
  readonly yMm: Float64Array;
  readonly zMm: Float64Array;
  readonly filamentMm: Float64Array;
  readonly feedMmS: Float64Array;
  arc: Arc | undefined;

  constructor(readonly capacity: number) {
    const values = new Float64Array(5 * capacity);
    const column = (index: number): Float64Array => values.subarray(index * capacity, (index + 1) * capacity);
    this.xMm = column(0);
    this.yMm = column(1);
    this.zMm = column(2);
    this.filamentMm = column(3);
    this.feedMmS = column(4);
  }

  push(xMm: number, yMm: number, zMm: number, filamentMm: number, feedMmS: number): void {
    const i = this.count++;
    this.xMm[i] = xMm;
    this.yMm[i] = yMm;
    this.zMm[i] = zMm;
    this.filamentMm[i] = filamentMm;
    this.feedMmS[i] = feedMmS;
  }
}
