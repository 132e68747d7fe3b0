import type { PerAxis } from '../../profiles/motion.ts';
import { RingBlock } from './block-ring.ts';

/** A move as Marlin queues it. `x` to `e` are each motor's travel per unit of length, after rounding to steps. */
export class MarlinBlock extends RingBlock implements PerAxis {
  number = 0;
  lengthMm = 0;
  movesHead = false;
  x = 0;
  y = 0;
  z = 0;
  e = 0;
  /** The steps of the busiest motor, and its steps per mm of the move. */
  steps = 0;
  stepsPerMm = 0;
  /** In steps per second. */
  cruiseRate = 0;
  speed = 0;
  accel = 0;
  /** Classic jerk: the speed that the block could take from rest. */
  safeSpeed = 0;
  /** Junction deviation: what scales `x` to `e` to a unit vector in four dimensions. */
  unitScale = 0;
  /** Set on the inner chords of an arc. */
  arcRadiusMm = 0;
}
