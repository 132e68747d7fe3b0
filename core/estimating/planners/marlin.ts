import type { MarlinMotion } from '../../profiles/motion.ts';
import type { Arc, Moves, OnTimed, Planner } from '../planner.ts';
import { limitAlong } from './axis-limits.ts';
import { BlockRing } from './block-ring.ts';
import { MarlinBlock } from './marlin-block.ts';
import { limitByClassicJerk, limitByDeviation, limitByScaledJerk } from './marlin-corners.ts';
import { trapezoidSeconds } from './ramp.ts';

/** The stepper routine of Marlin 2.1.2 never runs slower, in steps per second. */
const MIN_STEP_RATE = 120;

/** In 32-bit floats, with halves away from zero: positions often fall on a half step, and then both decide. */
function toSteps(positionMm: number, stepsPerMm: number): number {
  const steps = Math.fround(Math.fround(positionMm) * stepsPerMm);
  return Math.trunc(steps + (steps < 0 ? -0.5 : 0.5));
}

/** Marlin's planner. It works in whole steps, which bends finely cut curves enough to slow them. */
export class MarlinPlanner implements Planner {
  seconds = 0;
  private readonly ring: BlockRing<MarlinBlock>;
  private readonly scaledRule: boolean;
  private moveCount = 0;
  private filamentMm = 0;
  /** Where the last accepted block ends, in steps. */
  private xSteps = 0;
  private ySteps = 0;
  private zSteps = 0;
  private eSteps = 0;

  constructor(
    private readonly motion: MarlinMotion,
    private readonly onTimed?: OnTimed,
  ) {
    this.ring = new BlockRing(motion.bufferSize, () => new MarlinBlock(), this);
    this.scaledRule = motion.jerkRule === 'scaled';
  }

  add(moves: Moves): void {
    const { ring, motion } = this;
    const { jerk } = motion;
    const { arc } = moves;
    for (let i = 0; i < moves.count; i++) {
      const block = ring.next;
      if (!this.measure(block, moves, i)) continue;
      this.limitSpeed(block, moves, i);
      this.limitAccel(block);
      if (arc) this.hintArc(block, arc, i + 1, moves);
      if (!jerk) limitByDeviation(block, ring.newest, motion);
      else if (this.scaledRule) limitByScaledJerk(block, ring.newest, jerk);
      else limitByClassicJerk(block, ring.newest, jerk);
      ring.push();
    }
  }

  stop(): void {
    this.ring.stop();
  }

  setPosition(xMm: number, yMm: number, zMm: number): void {
    const { stepsPerMm } = this.motion;
    this.xSteps = toSteps(xMm, stepsPerMm.x);
    this.ySteps = toSteps(yMm, stepsPerMm.y);
    this.zSteps = toSteps(zMm, stepsPerMm.z);
  }

  setFilamentPosition(positionMm: number): void {
    this.filamentMm = positionMm;
    this.eSteps = toSteps(positionMm, this.motion.stepsPerMm.e);
    this.ring.skipSlot();
  }

  /** Times a block as the stepper routine receives it: in steps of the busiest motor, at whole rates. */
  run(block: MarlinBlock): void {
    const { steps, cruiseRate } = block;
    const accel = block.accel * block.stepsPerMm;
    const minRate = this.scaledRule ? 1 : MIN_STEP_RATE;
    const ratePerSpeed = cruiseRate / block.speed;
    const entry = Math.min(cruiseRate, Math.max(minRate, Math.ceil(ratePerSpeed * Math.sqrt(block.entry2))));
    const exit = Math.min(cruiseRate, Math.max(minRate, Math.ceil(ratePerSpeed * Math.sqrt(block.exit2))));
    const gain2 = 2 * accel * steps;
    const change2 = exit * exit - entry * entry;
    // Rounding can put the exit out of reach; the block is then one ramp from its entry.
    const seconds =
      Math.abs(change2) > gain2
        ? Math.abs(Math.sqrt(entry * entry + Math.sign(change2) * gain2) - entry) / accel
        : trapezoidSeconds(steps, accel, entry, cruiseRate, exit);
    this.seconds += seconds;
    this.onTimed?.(block.number, seconds);
  }

  /** Rounds a move to steps. False if it has too few: the next one then absorbs it. */
  private measure(block: MarlinBlock, moves: Moves, i: number): boolean {
    const { stepsPerMm, minStepsPerSegment } = this.motion;
    block.number = this.moveCount++;
    this.filamentMm += moves.filamentMm[i];
    const dx = toSteps(moves.xMm[i], stepsPerMm.x) - this.xSteps;
    const dy = toSteps(moves.yMm[i], stepsPerMm.y) - this.ySteps;
    const dz = toSteps(moves.zMm[i], stepsPerMm.z) - this.zSteps;
    const de = toSteps(this.filamentMm, stepsPerMm.e) - this.eSteps;
    const coreXy = this.motion.kinematics === 'corexy';
    const da = coreXy ? dx + dy : dx;
    const db = coreXy ? dx - dy : dy;
    const headSteps = Math.max(Math.abs(da), Math.abs(db), Math.abs(dz));
    block.steps = Math.max(headSteps, Math.abs(de));
    if (block.steps < minStepsPerSegment) return false;
    this.xSteps += dx;
    this.ySteps += dy;
    this.zSteps += dz;
    this.eSteps += de;

    const xMm = dx / stepsPerMm.x;
    const yMm = dy / stepsPerMm.y;
    const zMm = dz / stepsPerMm.z;
    const eMm = de / stepsPerMm.e;
    block.movesHead = headSteps > 0;
    block.lengthMm = headSteps < minStepsPerSegment ? Math.abs(eMm) : Math.sqrt(xMm * xMm + yMm * yMm + zMm * zMm);
    const perMm = 1 / block.lengthMm;
    block.stepsPerMm = block.steps * perMm;
    block.x = (coreXy ? da / stepsPerMm.x : xMm) * perMm;
    block.y = (coreXy ? db / stepsPerMm.y : yMm) * perMm;
    block.z = zMm * perMm;
    block.e = eMm * perMm;
    block.arcRadiusMm = 0;
    return true;
  }

  private limitSpeed(block: MarlinBlock, moves: Moves, i: number): void {
    const { maxVelocity, minPrintFeed = 0, minTravelFeed = 0 } = this.motion;
    const feed = Math.max(moves.feedMmS[i], block.e === 0 ? minTravelFeed : minPrintFeed);
    block.speed = limitAlong(block, maxVelocity, feed);
    const rate = Math.ceil(feed * block.stepsPerMm);
    block.cruiseRate = block.speed < feed ? Math.max(1, Math.floor((rate * block.speed) / feed)) : rate;
  }

  private limitAccel(block: MarlinBlock): void {
    const { motion } = this;
    block.accel = block.movesHead
      ? limitAlong(block, motion.maxAccel, block.e === 0 ? motion.travelAccel : motion.printAccel)
      : motion.retractAccel;
    const top2 = block.speed * block.speed;
    block.rest2 = block.lastExit2 = this.scaledRule
      ? Math.min(top2, block.accel / (2 * block.stepsPerMm))
      : motion.minimumPlannerSpeed * motion.minimumPlannerSpeed;
    // The firmware skips the look-ahead for a block that can reach its speed from rest.
    const gain2 = 2 * block.accel * block.lengthMm;
    block.gain2 = top2 <= block.rest2 + gain2 ? Infinity : gain2;
  }

  /** Within an arc, the firmware knows the curve and how much of it is left to brake in. Chords count from 1. */
  private hintArc(block: MarlinBlock, arc: Arc, chord: number, chords: Moves): void {
    if (chord === chords.count) return;
    const { maxVelocity, maxAccel } = this.motion;
    const speed = Math.min(chords.feedMmS[0], maxVelocity.x, maxVelocity.y);
    const accel = Math.min(maxAccel.x, maxAccel.y);
    const leftMm = arc.flatMm * (1 - chord / chords.count);
    block.lastExit2 = Math.max(block.rest2, Math.min(speed * speed, accel * arc.radiusMm, 2 * accel * leftMm));
    if (chord > 1) block.arcRadiusMm = arc.radiusMm;
  }
}
