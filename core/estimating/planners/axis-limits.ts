import type { Motion, PerAxis } from '../../data/motion.ts';

/** Comparing first spares a division in the usual case, that the axis has room. */
function within(wanted: number, share: number, limit: number): number {
  return wanted * Math.abs(share) > limit ? limit / Math.abs(share) : wanted;
}

/** As much of a `wanted` speed or acceleration as keeps every axis, which takes the given share of it, in its limit. */
export function limitAxes(wanted: number, x: number, y: number, z: number, e: number, limits: PerAxis): number {
  return within(within(within(within(wanted, x, limits.x), y, limits.y), z, limits.z), e, limits.e);
}

export function limitAlong(direction: PerAxis, limits: PerAxis, wanted: number): number {
  return limitAxes(wanted, direction.x, direction.y, direction.z, direction.e, limits);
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
