import { BlockRing } from './block-ring.ts';

/** Moves as Marlin queues them. */
export class MarlinBlocks extends BlockRing {
  readonly moveNumber = this.column();
  readonly lengthMm = this.column();
  /** Each motor's travel per unit of length, after rounding to steps. */
  readonly x = this.column();
  readonly y = this.column();
  readonly z = this.column();
  readonly e = this.column();
  /** The steps of the busiest motor, and its steps per mm of the move. */
  readonly steps = this.column();
  readonly stepsPerMm = this.column();
  readonly feedMmS = this.column();
  readonly speed = this.column();
  readonly accel = this.column();
  /** Classic jerk: the speed that the block could take from rest. */
  readonly safeSpeed = this.column();
  /** Junction deviation: what scales `x` to `e` to a unit vector in four dimensions. */
  readonly unitScale = this.column();
}
