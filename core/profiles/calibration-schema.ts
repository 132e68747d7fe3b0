import { z } from 'zod';
import { CALIBRATION_VERSION, type Calibration } from '../data/calibration.ts';

/** Far above the few dozen measurements of a calibration. */
export const MAX_SAMPLES = 2000;

const positive = z.number().positive();

const version = z.literal(CALIBRATION_VERSION, {
  error: ({ input }) =>
    typeof input === 'number' && input > CALIBRATION_VERSION
      ? `the calibration was saved by a newer Tiltwise (format ${input}); update Tiltwise to use it`
      : `must be ${CALIBRATION_VERSION}`,
});

const sample = z.object({ turnDeg: z.number().min(0).max(180), segmentMm: positive, speedMmS: positive });

export const calibrationSchema: z.ZodType<Calibration> = z.object({
  version: version.default(CALIBRATION_VERSION),
  twoLine: z.object({ speedMmS: positive, accelMmS2: positive }).optional(),
  samples: z.array(sample).min(1).max(MAX_SAMPLES).optional(),
});
