import type { PerAxis, RepRapMotion } from '../../data/motion.ts';
import type { OnTimed } from '../../data/planner.ts';
import { limitAlong, limitAxes } from './axis-limits.ts';
import { BlockRing } from './block-ring.ts';
import { PathPlanner, type Segment } from './path-planner.ts';
import { trapezoidSeconds } from './ramp.ts';

class RepRapBlocks extends BlockRing {
  readonly moveNumber = this.column();
  readonly lengthMm = this.column();
  readonly speed = this.column();
  readonly accel = this.column();
}

function movesFlat(segment: Segment): boolean {
  return segment.x !== 0 || segment.y !== 0;
}

function prints(segment: Segment): boolean {
  return segment.e > 0 && movesFlat(segment);
}

/** Under the default jerk policy, the head stops between moves of different kinds. */
function areAlike(a: Segment, b: Segment): boolean {
  return movesFlat(a) === movesFlat(b) && prints(a) === prints(b) && (a.e === 0) === (b.e === 0);
}

/** RepRapFirmware's planner, by the rules of version 3.5. No run of the firmware has confirmed it. */
export class RepRapPlanner extends PathPlanner {
  private readonly blocks: RepRapBlocks;

  constructor(
    private readonly motion: RepRapMotion,
    onTimed?: OnTimed,
  ) {
    super(onTimed);
    this.blocks = new RepRapBlocks(motion.bufferSize, (from, to) => this.run(from, to));
  }

  stop(): void {
    this.blocks.stop();
  }

  protected plan(segment: Segment, before: Segment): void {
    const { motion, blocks } = this;
    const { mask, pushed, speed, accel } = blocks;
    const at = pushed & mask;
    const pathAccel = prints(segment) ? motion.printAccel : motion.travelAccel;
    blocks.moveNumber[at] = segment.number;
    blocks.lengthMm[at] = segment.lengthMm;
    speed[at] = this.limit(segment, motion.maxVelocity, segment.feedMmS);
    accel[at] = this.limit(segment, motion.maxAccel, movesFlat(segment) ? pathAccel : Infinity);
    blocks.gain2[at] = 2 * accel[at] * segment.lengthMm;

    const joins = motion.jerkPolicy === 1 || areAlike(segment, before);
    const slower = joins ? Math.min(speed[at], speed[(pushed - 1) & mask]) : 0;
    const { x, y, z, e } = before;
    const entry = limitAxes(slower, segment.x - x, segment.y - y, segment.z - z, segment.e - e, motion.jerk);
    blocks.maxEntry2[at] = entry * entry;
    blocks.push(pushed + 1);
  }

  private run(from: number, to: number): void {
    const { mask, moveNumber, lengthMm, speed, accel, entry2, exit2 } = this.blocks;
    for (let i = from; i < to; i++) {
      const at = i & mask;
      const seconds = trapezoidSeconds(lengthMm[at], accel[at], Math.sqrt(entry2[at]), speed[at], Math.sqrt(exit2[at]));
      this.settle(moveNumber[at], seconds);
    }
  }

  /** On CoreXY, speed and acceleration are limited for the two motors as well as the axes. Jerk is not. */
  private limit(segment: Segment, limits: PerAxis, wanted: number): number {
    const { x, y } = segment;
    const byAxes = limitAlong(segment, limits, wanted);
    return this.motion.kinematics === 'corexy' ? limitAxes(byAxes, x + y, x - y, 0, 0, limits) : byAxes;
  }
}
