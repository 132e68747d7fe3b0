import type { KlipperMotion } from '../../data/motion.ts';
import type { OnTimed } from '../../data/planner.ts';
import { PathPlanner, type Segment } from './path-planner.ts';
import { trapezoidSeconds } from './ramp.ts';

// A name that ends in 2 is a squared speed, in mm²/s². The minimum cruise ratio works through an imaginary machine with
// a gentler acceleration, whose speed hills cap the real ones: its values are called "gentle".

/** How many moves gather between two attempts to settle some. */
const BATCH_MOVES = 64;
/** Bounds the memory. Only a single ramp cut into more moves than this would notice. */
const MAX_QUEUED_MOVES = 32_768;

class Move {
  number = 0;
  lengthMm = 0;
  accel = 0;
  top2 = 0;
  deviationMm = 0;
  /** What the speed² can change by over the move. */
  gain2 = 0;
  gentleGain2 = 0;
  /** The ceilings that the corner and the moves before put on the entry. */
  maxEntry2 = 0;
  gentleMaxEntry2 = 0;
  // Set by the backward pass.
  entry2 = 0;
  cruise2 = 0;
  braking = false;
}

/** Klipper's look-ahead: square corner velocity, the centripetal limit and the minimum cruise ratio. */
export class KlipperPlanner extends PathPlanner {
  /** The first `queued` are waiting; the rest are spare. */
  private readonly queue: Move[] = [];
  private queued = 0;
  private settleAt = BATCH_MOVES;

  constructor(
    private readonly motion: KlipperMotion,
    onTimed?: OnTimed,
  ) {
    super(onTimed);
  }

  stop(): void {
    this.lookAhead();
    this.release(this.queued);
  }

  protected plan(segment: Segment, before: Segment): void {
    if (this.queued === this.queue.length) this.queue.push(new Move());
    const move = this.queue[this.queued++];
    this.limitMove(move, segment);
    if (this.queued > 1 && segment.movesHead && before.movesHead) {
      this.limitJunction(move, this.queue[this.queued - 2], segment, before);
    } else {
      move.maxEntry2 = move.gentleMaxEntry2 = 0;
    }
    if (this.queued >= MAX_QUEUED_MOVES) this.stop();
    else if (this.queued >= this.settleAt) this.release(this.lookAhead());
  }

  private limitMove(move: Move, segment: Segment): void {
    const { motion } = this;
    let speed = segment.movesHead ? Math.min(segment.feedMmS, motion.maxVelocity) : segment.feedMmS;
    let accel = segment.movesHead ? motion.maxAccel : Infinity;
    if (segment.z !== 0) {
      speed = Math.min(speed, motion.maxZVelocity / Math.abs(segment.z));
      accel = Math.min(accel, motion.maxZAccel / Math.abs(segment.z));
    }
    if (segment.e < 0 || (segment.e > 0 && segment.x === 0 && segment.y === 0)) {
      speed = Math.min(speed, motion.maxExtrudeOnlyVelocity / Math.abs(segment.e));
      accel = Math.min(accel, motion.maxExtrudeOnlyAccel / Math.abs(segment.e));
    }
    move.number = segment.number;
    move.lengthMm = segment.lengthMm;
    move.accel = accel;
    move.top2 = speed * speed;
    move.deviationMm = (motion.squareCornerVelocity * motion.squareCornerVelocity * (Math.SQRT2 - 1)) / motion.maxAccel;
    move.gain2 = 2 * segment.lengthMm * accel;
    move.gentleGain2 = 2 * segment.lengthMm * Math.min(accel, motion.maxAccel * (1 - motion.minimumCruiseRatio));
  }

  private limitJunction(move: Move, previous: Move, segment: Segment, before: Segment): void {
    let max2 = Math.min(move.top2, previous.top2, previous.maxEntry2 + previous.gain2);
    if (segment.e !== before.e) {
      const extruderSpeed = this.motion.instantaneousCornerVelocity / (segment.e - before.e);
      max2 = Math.min(max2, extruderSpeed * extruderSpeed);
    }
    // The sine and cosine of half the angle between the two moves.
    const cosine = segment.cosineTo(before);
    const sinHalf = Math.sqrt(Math.max(0, (1 + cosine) / 2));
    const cosHalf = Math.sqrt(Math.max(0, (1 - cosine) / 2));
    if (sinHalf < 1 && cosHalf > 0) {
      const deviation = Math.min(move.accel * move.deviationMm, previous.accel * previous.deviationMm);
      const centripetal = Math.min(move.gain2, previous.gain2) / 4;
      max2 = Math.min(max2, (deviation * sinHalf) / (1 - sinHalf), (centripetal * sinHalf) / cosHalf);
    }
    move.maxEntry2 = max2;
    move.gentleMaxEntry2 = Math.min(max2, previous.gentleMaxEntry2 + previous.gentleGain2);
  }

  /**
   * Plans the queue backwards from a stop. Returns how many moves no later one can change: those before the last
   * valley between two speed hills.
   */
  private lookAhead(): number {
    let exit2 = 0;
    let gentleExit2 = 0;
    let summit2 = 0;
    let nextIsBraking = false;
    let valley = 0;
    for (let i = this.queued - 1; i >= 0; i--) {
      const move = this.queue[i];
      const gentleReach2 = gentleExit2 + move.gentleGain2;
      const gentleEntry2 = Math.min(move.gentleMaxEntry2, gentleReach2);
      move.entry2 = Math.min(move.maxEntry2, exit2 + move.gain2);
      move.braking = gentleEntry2 === gentleReach2;
      if (!move.braking) {
        if (nextIsBraking || gentleEntry2 + move.gentleGain2 > gentleExit2) summit2 = (gentleEntry2 + gentleReach2) / 2;
        move.cruise2 = Math.min(move.top2, (move.entry2 + exit2 + move.gain2) / 2, summit2);
        if (valley === 0 && i > 0 && endsHill(this.queue[i - 1], move)) valley = i;
      }
      exit2 = move.entry2;
      gentleExit2 = gentleEntry2;
      nextIsBraking = move.braking;
    }
    return valley;
  }

  /** Times the first `count` moves and takes them off the queue. */
  private release(count: number): void {
    const { queue, queued } = this;
    let cruise2 = 0;
    for (let i = 0; i < count; i++) {
      const move = queue[i];
      cruise2 = move.braking ? Math.min(cruise2, move.entry2) : move.cruise2;
      const entry = Math.sqrt(Math.min(move.entry2, cruise2));
      const exit = i + 1 < queued ? Math.sqrt(Math.min(queue[i + 1].entry2, cruise2)) : 0;
      this.settle(move.number, trapezoidSeconds(move.lengthMm, move.accel, entry, Math.sqrt(cruise2), exit));
    }
    for (let i = count; i < queued; i++) {
      const spare = queue[i - count];
      queue[i - count] = queue[i];
      queue[i] = spare;
    }
    this.queued -= count;
    this.settleAt = 2 * this.queued + BATCH_MOVES;
  }
}

/** Whether the gentle machine could enter `move` faster than the corner lets it. */
function endsHill(previous: Move, move: Move): boolean {
  return previous.gentleMaxEntry2 + previous.gentleGain2 > move.gentleMaxEntry2;
}
