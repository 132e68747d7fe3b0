import type { PerAxis, RepRapMotion } from '../../profiles/motion.ts';
import type { OnTimed } from '../planner.ts';
import { limitAlong, limitTurn } from './axis-limits.ts';
import { BlockRing, RingBlock } from './block-ring.ts';
import { PathPlanner, type Segment } from './path-planner.ts';
import { trapezoidSeconds } from './ramp.ts';

class RepRapBlock extends RingBlock {
  number = 0;
  lengthMm = 0;
  speed = 0;
  accel = 0;
}

function movesFlat(segment: Segment): boolean {
  return segment.x !== 0 || segment.y !== 0;
}

function prints(segment: Segment): boolean {
  return segment.e > 0 && movesFlat(segment);
}

/** RepRapFirmware's planner, written from its documented rules. No run of the firmware has confirmed it. */
export class RepRapPlanner extends PathPlanner {
  private readonly ring: BlockRing<RepRapBlock>;

  constructor(
    private readonly motion: RepRapMotion,
    onTimed?: OnTimed,
  ) {
    super(onTimed);
    this.ring = new BlockRing(motion.bufferSize, () => new RepRapBlock(), this);
  }

  stop(): void {
    this.ring.stop();
  }

  run(block: RepRapBlock): void {
    const { lengthMm, accel, speed } = block;
    this.settle(
      block.number,
      trapezoidSeconds(lengthMm, accel, Math.sqrt(block.entry2), speed, Math.sqrt(block.exit2)),
    );
  }

  protected plan(segment: Segment, before: Segment): void {
    const { motion } = this;
    const { next: block, newest: previous } = this.ring;
    const drives = this.drivesOf(segment);
    block.number = segment.number;
    block.lengthMm = segment.lengthMm;
    block.speed = limitAlong(drives, motion.maxVelocity, segment.feedMmS);
    block.accel = limitAlong(drives, motion.maxAccel, prints(segment) ? motion.printAccel : motion.travelAccel);
    block.gain2 = 2 * block.accel * block.lengthMm;
    const alike = prints(segment) === prints(before) && movesFlat(segment) === movesFlat(before);
    const entry =
      previous && (alike || motion.jerkPolicy === 1)
        ? limitTurn(this.drivesOf(before), drives, motion.jerk, Math.min(block.speed, previous.speed))
        : 0;
    block.maxEntry2 = entry * entry;
    this.ring.push();
  }

  private drivesOf(segment: Segment): PerAxis {
    const { x, y, z, e } = segment;
    return this.motion.kinematics === 'corexy' ? { x: x + y, y: x - y, z, e } : segment;
  }
}
