import { bedBounds } from '../../data/bed.ts';
import type { Footprint } from '../../data/moves.ts';
import type { Bed } from '../../data/printer.ts';
import type { GcodeLine } from '../machine/line.ts';
import type { Machine } from '../machine/machine.ts';

/** Tool docks, wipers and chutes lie off the bed, but nearer than this. */
const MARGIN_MM = 300;
const LONGEST_MINUTES = 10;

/** Warns of a line that no printer is meant to run, since one slip of a finger can add hours to the time. */
export class StrayMoves {
  private readonly bounds: Footprint;
  private xMm = 0;
  private yMm = 0;
  private zMm = 0;
  private wasOutside = false;

  constructor(
    private readonly machine: Machine,
    private readonly bed: Bed,
  ) {
    this.bounds = bedBounds(bed);
  }

  /** For a move that the machine has just read. */
  check(line: GcodeLine): void {
    const { bounds, machine } = this;
    const { x, y, z, eStep } = machine.coordinates;
    const isOutside =
      x.atMm < bounds.minXMm - MARGIN_MM ||
      x.atMm > bounds.maxXMm + MARGIN_MM ||
      y.atMm < bounds.minYMm - MARGIN_MM ||
      y.atMm > bounds.maxYMm + MARGIN_MM ||
      z.atMm < -MARGIN_MM ||
      z.atMm > this.bed.z + MARGIN_MM;
    const reachMm = 60 * LONGEST_MINUTES * machine.feedMmS;
    if (isOutside && !this.wasOutside) {
      machine.remarks.warn(
        line,
        'goes far outside this printer, which would refuse it or stop short. It was timed in full',
      );
    } else if (
      !this.wasOutside &&
      (Math.abs(x.atMm - this.xMm) > reachMm ||
        Math.abs(y.atMm - this.yMm) > reachMm ||
        Math.abs(z.atMm - this.zMm) > reachMm ||
        Math.abs(eStep) > reachMm)
    ) {
      machine.remarks.warn(line, `takes over ${LONGEST_MINUTES} minutes by itself`);
    }
    this.wasOutside = isOutside;
    this.xMm = x.atMm;
    this.yMm = y.atMm;
    this.zMm = z.atMm;
  }
}
