import type { Motion } from '../../data/motion.ts';
import type { Moves, OnTimed } from '../../data/planner.ts';
import { limitAlong, plainLimits, type PlainLimits } from './axis-limits.ts';
import { PathPlanner, type Segment } from './path-planner.ts';
import { trapezoidSeconds } from './ramp.ts';

export const DEFAULT_STROKE_CORNER_DEG = 30;

export interface StrokeRules {
  /** A sharper turn ends a stroke. */
  cornerDeg: number;
  /** What the two-line calibration measured. It replaces the profile's acceleration and caps the feed. */
  measured?: { speedMmS: number; accelMmS2: number };
}

/** Komineas et al.: each stroke of deposition starts and ends at rest, and every other move keeps its speed. */
export class TrapezoidPlanner extends PathPlanner {
  accelerationSeconds = 0;
  private readonly cornerCosine: number;
  private limits: PlainLimits;
  private strokeMm = 0;
  /** What the open stroke would take with no ramps. */
  private strokeSeconds = 0;
  private strokeAccel = 0;
  private strokeEnd = 0;

  constructor(
    private readonly motion: Motion,
    private readonly rules: StrokeRules,
    onTimed?: OnTimed,
  ) {
    super(onTimed);
    // A turn of exactly the set angle stays within the stroke, whatever rounding does to it.
    this.cornerCosine = Math.cos((rules.cornerDeg * Math.PI) / 180) - 1e-9;
    this.limits = plainLimits(motion);
  }

  override add(moves: Moves): void {
    this.limits = plainLimits(this.motion);
    super.add(moves);
  }

  /** Charges the open stroke's ramps to its last move. */
  stop(): void {
    const { strokeMm, strokeAccel } = this;
    if (strokeMm === 0) return;
    const speed = strokeMm / this.strokeSeconds;
    const seconds = trapezoidSeconds(strokeMm, strokeAccel, 0, speed, 0);
    this.settle(this.strokeEnd, seconds - this.strokeSeconds);
    this.accelerationSeconds += Math.min(seconds, (2 * speed) / strokeAccel);
    this.strokeMm = this.strokeSeconds = 0;
  }

  protected plan(segment: Segment, before: Segment): void {
    const { measured } = this.rules;
    const deposits = segment.movesHead && segment.e > 0;
    if (!deposits || segment.cosineTo(before) < this.cornerCosine) this.stop();
    const feed = Math.min(segment.feedMmS, measured?.speedMmS ?? Infinity);
    const seconds = segment.lengthMm / limitAlong(segment, this.limits.maxVelocity, feed);
    this.settle(segment.number, seconds);
    if (!deposits) return;
    this.strokeMm += segment.lengthMm;
    this.strokeSeconds += seconds;
    this.strokeAccel = measured?.accelMmS2 ?? this.limits.printAccel;
    this.strokeEnd = segment.number;
  }
}
