import type { MarlinMotion } from '../../data/motion.ts';
import type { Arc, Moves, OnTimed, Planner } from '../../data/planner.ts';
import { limitAxes } from './axis-limits.ts';
import { BATCH_BLOCKS } from './block-ring.ts';
import { MarlinBlocks } from './marlin-blocks.ts';
import { limitByClassicJerk, limitByDeviation, limitByScaledJerk, type ArcHint } from './marlin-corners.ts';
import { StepRounder } from './marlin-steps.ts';
import { trapezoidSeconds } from './ramp.ts';

/** The stepper routine of Marlin 2.1.2 never runs slower, in steps per second. */
const MIN_STEP_RATE = 120;

/**
 * Marlin's planner: round to steps, limit each block, limit each corner, look ahead, run. The search spends its time
 * here, so each stage is one loop over columns of many blocks, which is faster than one object per block.
 */
export class MarlinPlanner implements Planner {
  seconds = 0;
  private readonly rounder: StepRounder;
  private readonly blocks: MarlinBlocks;

  constructor(
    private readonly motion: MarlinMotion,
    private readonly onTimed?: OnTimed,
  ) {
    this.rounder = new StepRounder(motion);
    this.blocks = new MarlinBlocks(motion.bufferSize, (from, to) => this.run(from, to));
  }

  add(moves: Moves): void {
    const { blocks, motion, rounder } = this;
    const firstMove = rounder.moveCount;
    const arc = moves.arc && { ...moves.arc, firstMove, lastMove: firstMove + moves.count - 1 };
    for (let i = 0; i < moves.count; i += BATCH_BLOCKS) {
      const from = blocks.pushed;
      const to = rounder.round(moves, i, Math.min(i + BATCH_BLOCKS, moves.count), blocks);
      this.limitSpeeds(from, to);
      this.limitAccels(from, to);
      if (arc) this.hintArc(from, to, arc);
      if (!motion.jerk) limitByDeviation(blocks, from, to, motion, arc);
      else if (motion.jerkRule === 'scaled') limitByScaledJerk(blocks, from, to, motion.jerk);
      else limitByClassicJerk(blocks, from, to, motion.jerk);
      blocks.push(to);
    }
  }

  stop(): void {
    this.blocks.stop();
  }

  setPosition(xMm: number, yMm: number, zMm: number): void {
    this.rounder.setPosition(xMm, yMm, zMm);
  }

  setFilamentPosition(positionMm: number): void {
    this.rounder.setFilamentPosition(positionMm);
    this.blocks.skipSlot();
  }

  private limitSpeeds(from: number, to: number): void {
    const { mask, x, y, z, e, feedMmS, speed } = this.blocks;
    const { maxVelocity, minPrintFeed = 0, minTravelFeed = 0 } = this.motion;
    for (let i = from; i < to; i++) {
      const at = i & mask;
      feedMmS[at] = Math.max(feedMmS[at], e[at] === 0 ? minTravelFeed : minPrintFeed);
      speed[at] = limitAxes(feedMmS[at], x[at], y[at], z[at], e[at], maxVelocity);
    }
  }

  private limitAccels(from: number, to: number): void {
    const { mask, x, y, z, e, lengthMm, stepsPerMm, speed, accel, gain2, rest2, lastExit2 } = this.blocks;
    const { maxAccel, printAccel, travelAccel, retractAccel, minimumPlannerSpeed } = this.motion;
    const scaledRule = this.motion.jerkRule === 'scaled';
    for (let i = from; i < to; i++) {
      const at = i & mask;
      const filamentOnly = x[at] === 0 && y[at] === 0 && z[at] === 0;
      const wanted = e[at] === 0 ? travelAccel : printAccel;
      const limited = filamentOnly ? retractAccel : limitAxes(wanted, x[at], y[at], z[at], e[at], maxAccel);
      const top2 = speed[at] * speed[at];
      const least2 = scaledRule
        ? Math.min(top2, limited / (2 * stepsPerMm[at]))
        : minimumPlannerSpeed * minimumPlannerSpeed;
      const ramp2 = 2 * limited * lengthMm[at];
      accel[at] = limited;
      rest2[at] = lastExit2[at] = least2;
      // The firmware skips the look-ahead for a block that can reach its speed from rest.
      gain2[at] = top2 <= least2 + ramp2 ? Infinity : ramp2;
    }
  }

  /** Within an arc, the firmware knows the curve and how much of it is left to brake in. */
  private hintArc(from: number, to: number, arc: Arc & ArcHint): void {
    const { mask, moveNumber, feedMmS, rest2, lastExit2 } = this.blocks;
    const { maxVelocity, maxAccel } = this.motion;
    const accel = Math.min(maxAccel.x, maxAccel.y);
    const chordMm = arc.flatMm / (arc.lastMove - arc.firstMove + 1);
    for (let i = from; i < to; i++) {
      const at = i & mask;
      const speed = Math.min(feedMmS[at], maxVelocity.x, maxVelocity.y);
      const leftMm = chordMm * (arc.lastMove - moveNumber[at]);
      lastExit2[at] = Math.max(rest2[at], Math.min(speed * speed, accel * arc.radiusMm, 2 * accel * leftMm));
    }
  }

  /** Times blocks as the stepper routine receives them: in steps of the busiest motor, at whole rates. */
  private run(from: number, to: number): void {
    const { mask, moveNumber, steps, stepsPerMm, feedMmS, speed, accel, entry2, exit2 } = this.blocks;
    const minRate = this.motion.jerkRule === 'scaled' ? 1 : MIN_STEP_RATE;
    for (let i = from; i < to; i++) {
      const at = i & mask;
      const asked = Math.ceil(feedMmS[at] * stepsPerMm[at]);
      const cruise = speed[at] < feedMmS[at] ? Math.max(1, Math.floor((asked * speed[at]) / feedMmS[at])) : asked;
      const ratePerSpeed = cruise / speed[at];
      const entry = Math.min(cruise, Math.max(minRate, Math.ceil(ratePerSpeed * Math.sqrt(entry2[at]))));
      const exit = Math.min(cruise, Math.max(minRate, Math.ceil(ratePerSpeed * Math.sqrt(exit2[at]))));
      const seconds = blockSeconds(steps[at], accel[at] * stepsPerMm[at], entry, cruise, exit);
      this.seconds += seconds;
      this.onTimed?.(moveNumber[at], seconds);
    }
  }
}

/** Rounding the rates can put the exit out of reach. The block is then one ramp from its entry. */
function blockSeconds(steps: number, accel: number, entry: number, cruise: number, exit: number): number {
  const gain2 = 2 * accel * steps;
  const change2 = exit * exit - entry * entry;
  if (change2 > gain2) return (Math.sqrt(entry * entry + gain2) - entry) / accel;
  if (change2 < -gain2) return (entry - Math.sqrt(entry * entry - gain2)) / accel;
  return trapezoidSeconds(steps, accel, entry, cruise, exit);
}
