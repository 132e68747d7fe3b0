import type { Motion, PerAxis } from '../../profiles/motion.ts';

/** Comparing first spares a division in the usual case, that the axis has room. */
function within(wanted: number, share: number, limit: number): number {
  return wanted * Math.abs(share) > limit ? limit / Math.abs(share) : wanted;
}

/** As much of a `wanted` speed or acceleration along `direction` as keeps every axis within its limit. */
export function limitAlong(direction: PerAxis, limits: PerAxis, wanted: number): number {
  const flat = within(within(wanted, direction.x, limits.x), direction.y, limits.y);
  return within(within(flat, direction.z, limits.z), direction.e, limits.e);
}

/** As much of a `wanted` speed through a corner as keeps the jump in every axis's speed within its jerk. */
export function limitTurn(from: PerAxis, to: PerAxis, jerk: PerAxis, wanted: number): number {
  return limitAlong({ x: to.x - from.x, y: to.y - from.y, z: to.z - from.z, e: to.e - from.e }, jerk, wanted);
}

/** The few limits that the published estimators know. */
export interface PlainLimits {
  maxVelocity: PerAxis;
  printAccel: number;
  travelAccel: number;
  jerk: PerAxis;
}

/** A firmware that has no jerk is given the speed at which it takes a right angle. */
export function plainLimits(motion: Motion): PlainLimits {
  if (motion.firmware === 'klipper') {
    const { maxVelocity: flat, squareCornerVelocity: corner } = motion;
    return {
      maxVelocity: { x: flat, y: flat, z: motion.maxZVelocity, e: motion.maxExtrudeOnlyVelocity },
      printAccel: motion.maxAccel,
      travelAccel: motion.maxAccel,
      jerk: { x: corner, y: corner, z: corner, e: motion.instantaneousCornerVelocity },
    };
  }
  const { maxVelocity, printAccel, travelAccel } = motion;
  const deviationMm = motion.firmware === 'marlin' ? (motion.junctionDeviation ?? 0) : 0;
  const corner = Math.sqrt((1 + Math.SQRT2) * printAccel * deviationMm);
  return { maxVelocity, printAccel, travelAccel, jerk: motion.jerk ?? { x: corner, y: corner, z: corner, e: corner } };
}
