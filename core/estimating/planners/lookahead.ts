import type { Motion, PerAxis } from '../../data/motion.ts';
import type { Moves, OnTimed } from '../../data/planner.ts';
import { limitAlong, plainLimits, type PlainLimits } from './axis-limits.ts';
import { PathPlanner, type Segment } from './path-planner.ts';
import { trapezoidSeconds } from './ramp.ts';

/** Braking is traced back over this many moves at most, which bounds memory and work. */
const WINDOW_MOVES = 256;
/** Slowing for one axis can open a jump in another, so a junction is checked until it holds. */
const MAX_JUNCTION_PASSES = 16;
const JERK_TOLERANCE = 1 + 1e-6;

class Move implements PerAxis {
  number = 0;
  lengthMm = 0;
  accel = 0;
  x = 0;
  y = 0;
  z = 0;
  e = 0;
  start = 0;
  cruise = 0;
  end = 0;

  /** The speed at one end that the move can change to `speed` at the other. */
  reach(speed: number): number {
    return Math.sqrt(speed * speed + 2 * this.accel * this.lengthMm);
  }
}

/** Lowers the speeds on the two sides of a junction until one axis jumps by no more than `jerk`. True if it had to. */
function easeAxis(from: Move, to: Move, fromShare: number, toShare: number, jerk: number): boolean {
  const jump = Math.abs(from.end * fromShare - to.start * toShare);
  if (jump <= jerk * JERK_TOLERANCE) return false;
  const fromSpeed = Math.abs(from.end * fromShare);
  const toSpeed = Math.abs(to.start * toShare);
  if (fromShare * toShare < 0) {
    from.end *= jerk / jump;
    to.start *= jerk / jump;
  } else if (fromSpeed > toSpeed) {
    from.end *= (toSpeed + jerk) / fromSpeed;
  } else {
    to.start *= (fromSpeed + jerk) / toSpeed;
  }
  return true;
}

function easeJunction(from: Move, to: Move, jerk: PerAxis): void {
  for (let pass = 0; pass < MAX_JUNCTION_PASSES; pass++) {
    const x = easeAxis(from, to, from.x, to.x, jerk.x);
    const y = easeAxis(from, to, from.y, to.y, jerk.y);
    const z = easeAxis(from, to, from.z, to.z, jerk.z);
    const e = easeAxis(from, to, from.e, to.e, jerk.e);
    if (!(x || y || z || e)) return;
  }
}

/** Di Angelo et al.: each axis's speed may jump by the jerk at a junction, in no time, and ramps do the rest. */
export class LookaheadPlanner extends PathPlanner {
  private readonly ring: Move[] = [];
  /** Counts of moves: those from `timed` up to `queued` are waiting. */
  private timed = 0;
  private queued = 0;
  private limits: PlainLimits;

  constructor(
    private readonly motion: Motion,
    onTimed?: OnTimed,
  ) {
    super(onTimed);
    this.limits = plainLimits(motion);
  }

  override add(moves: Moves): void {
    this.limits = plainLimits(this.motion);
    super.add(moves);
  }

  stop(): void {
    if (this.queued === 0) return;
    const last = this.at(this.queued - 1);
    last.end = limitAlong(last, this.limits.jerk, last.end);
    this.brakeBackwards(this.queued - 1);
    while (this.timed < this.queued) this.timeOldest();
    this.timed = this.queued = 0;
  }

  protected plan(segment: Segment): void {
    const { jerk, maxVelocity, printAccel, travelAccel } = this.limits;
    if (this.queued - this.timed === WINDOW_MOVES) this.timeOldest();
    const move = this.at(this.queued++);
    move.number = segment.number;
    move.lengthMm = segment.lengthMm;
    move.accel = segment.e === 0 ? travelAccel : printAccel;
    move.x = segment.x;
    move.y = segment.y;
    move.z = segment.z;
    move.e = segment.e;
    move.start = move.cruise = limitAlong(segment, maxVelocity, segment.feedMmS);
    if (this.queued === 1) {
      move.start = limitAlong(move, jerk, move.start);
    } else {
      easeJunction(this.at(this.queued - 2), move, jerk);
      this.brakeBackwards(this.queued - 2);
    }
    move.end = Math.min(move.cruise, move.reach(move.start));
  }

  /** A move too short to brake to its end speed starts slower, and the junction before it is checked again. */
  private brakeBackwards(from: number): void {
    for (let i = from; i >= this.timed; i--) {
      const move = this.at(i);
      const start = move.reach(move.end);
      if (start >= move.start) return;
      move.start = start;
      if (i > this.timed) easeJunction(this.at(i - 1), move, this.limits.jerk);
    }
  }

  private timeOldest(): void {
    const move = this.at(this.timed++);
    const end = Math.min(move.end, move.reach(move.start));
    this.settle(move.number, trapezoidSeconds(move.lengthMm, move.accel, move.start, move.cruise, end));
  }

  private at(index: number): Move {
    return (this.ring[index % WINDOW_MOVES] ??= new Move());
  }
}
