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

/** RepRapFirmware's planner, written from its documented rules. No run of the firmware has confirmed it. */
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
    const drives = this.drivesOf(segment);
    blocks.moveNumber[at] = segment.number;
    blocks.lengthMm[at] = segment.lengthMm;
    speed[at] = limitAlong(drives, motion.maxVelocity, segment.feedMmS);
    accel[at] = limitAlong(drives, motion.maxAccel, prints(segment) ? motion.printAccel : motion.travelAccel);
    blocks.gain2[at] = 2 * accel[at] * segment.lengthMm;

    const alike = prints(segment) === prints(before) && movesFlat(segment) === movesFlat(before);
    const slower = alike || motion.jerkPolicy === 1 ? Math.min(speed[at], speed[(pushed - 1) & mask]) : 0;
    const { x, y, z, e } = this.drivesOf(before);
    const entry = limitAxes(slower, drives.x - x, drives.y - y, drives.z - z, drives.e - e, motion.jerk);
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

  private drivesOf(segment: Segment): PerAxis {
    const { x, y, z, e } = segment;
    return this.motion.kinematics === 'corexy' ? { x: x + y, y: x - y, z, e } : segment;
  }
}
