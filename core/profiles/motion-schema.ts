import { z } from 'zod';
import type { KlipperMotion, MarlinMotion, Motion, PerAxis, RepRapMotion } from '../data/motion.ts';

// Top speeds, top accelerations and the cornering rule must be given: a guess would make every time wrong. The other
// defaults are each firmware's own.

/** The ends of the range keep squared speeds and step counts finite; no machine comes near them. */
const limit = z.number().positive().min(0.001).max(1e7);
const limitOrZero = z.number().min(0).max(1e7);
const bufferSize = z.number().int().min(4).max(1024);

function perAxis(value: z.ZodNumber): z.ZodType<PerAxis, PerAxis> {
  return z.strictObject({ x: value, y: value, z: value, e: value });
}

const common = {
  kinematics: z.enum(['cartesian', 'corexy', 'delta']).default('cartesian'),
  firmwareRetraction: z
    .strictObject({
      length: limitOrZero.default(0.8),
      speed: limit.default(35),
      extraLength: limitOrZero.default(0),
      recoverSpeed: limit.default(35),
    })
    .prefault({}),
};

/** Klipper's default cross-section limit, four nozzle diameters squared, over the section of 1.75 mm filament. */
const EXTRUDE_ONLY_RATIO = (4 * 0.4 ** 2) / (Math.PI * (1.75 / 2) ** 2);

const klipper = z
  .strictObject({
    firmware: z.literal('klipper'),
    ...common,
    maxVelocity: limit,
    maxAccel: limit,
    squareCornerVelocity: limitOrZero.default(5),
    minimumCruiseRatio: z.number().min(0).lt(1).default(0.5),
    maxZVelocity: limit.optional(),
    maxZAccel: limit.optional(),
    maxExtrudeOnlyVelocity: limit.optional(),
    maxExtrudeOnlyAccel: limit.optional(),
    instantaneousCornerVelocity: limitOrZero.default(1),
    arcResolution: limit.default(1),
  })
  .transform((motion): KlipperMotion => ({
    ...motion,
    maxZVelocity: motion.maxZVelocity ?? motion.maxVelocity,
    maxZAccel: motion.maxZAccel ?? motion.maxAccel,
    maxExtrudeOnlyVelocity: motion.maxExtrudeOnlyVelocity ?? motion.maxVelocity * EXTRUDE_ONLY_RATIO,
    maxExtrudeOnlyAccel: motion.maxExtrudeOnlyAccel ?? motion.maxAccel * EXTRUDE_ONLY_RATIO,
  }));

const axisLimits = {
  maxVelocity: perAxis(limit),
  maxAccel: perAxis(limit),
  printAccel: limit.optional(),
  travelAccel: limit.optional(),
};

/** Without figures of their own, printing and travel are held back by the axes alone. */
function pathAccels(motion: { maxAccel: PerAxis; printAccel?: number; travelAccel?: number }): {
  printAccel: number;
  travelAccel: number;
} {
  const printAccel = motion.printAccel ?? Math.max(motion.maxAccel.x, motion.maxAccel.y);
  return { printAccel, travelAccel: motion.travelAccel ?? printAccel };
}

const marlin = z
  .strictObject({
    firmware: z.literal('marlin'),
    ...common,
    ...axisLimits,
    retractAccel: limit.optional(),
    jerk: perAxis(limitOrZero).optional(),
    junctionDeviation: limit.optional(),
    jerkRule: z.enum(['classic', 'scaled']).default('classic'),
    bufferSize: bufferSize.default(16),
    stepsPerMm: perAxis(limit).default({ x: 80, y: 80, z: 400, e: 500 }),
    minStepsPerSegment: z.number().int().min(1).max(1000).default(6),
    minimumPlannerSpeed: limitOrZero.default(0.05),
    minArcSegment: limit.default(0.1),
    maxArcSegment: limit.default(1),
    minCircleSegments: z.number().int().min(1).max(10_000).default(72),
  })
  .refine((motion) => (motion.jerk === undefined) !== (motion.junctionDeviation === undefined), {
    message: 'needs either "jerk" or "junctionDeviation", and not both: M503 shows which the firmware uses',
  })
  .transform((motion): MarlinMotion => {
    const accels = pathAccels(motion);
    return { ...motion, ...accels, retractAccel: motion.retractAccel ?? accels.printAccel };
  });

const reprap = z
  .strictObject({
    firmware: z.literal(['reprap', 'reprapfirmware']),
    ...common,
    ...axisLimits,
    jerk: perAxis(limitOrZero),
    jerkPolicy: z.literal([0, 1]).default(0),
    bufferSize: bufferSize.default(40),
    arcResolution: limit.default(0.2),
  })
  .transform((motion): RepRapMotion => ({ ...motion, ...pathAccels(motion), firmware: 'reprap' }));

/** The `motion` key of a printer file. */
export const motionSchema: z.ZodType<Motion> = z.discriminatedUnion('firmware', [klipper, marlin, reprap]);
