import { InputError } from '../basics/errors.ts';
import { rounded } from '../basics/phrases.ts';
import { fitLine } from '../basics/statistics.ts';
import type { Calibration } from '../data/calibration.ts';

/** Above the fastest filament printers. */
const MAX_ACCEL_MM_S2 = 200_000;

/** One straight move from rest to rest. */
export interface Stroke {
  lengthMm: number;
  seconds: number;
}

/** Komineas's fit of T = l / u + u / a. More than two lines are fitted by least squares. */
export function fitTwoLines(strokes: Stroke[]): NonNullable<Calibration['twoLine']> {
  const lengthsMm = strokes.map((stroke) => stroke.lengthMm);
  if (new Set(lengthsMm).size < 2) throw new InputError('Speed and acceleration need lines of two different lengths.');
  const { slope, intercept: rampSeconds } = fitLine(
    lengthsMm,
    strokes.map((stroke) => stroke.seconds),
  );
  const speedMmS = 1 / slope;
  const accelMmS2 = speedMmS / rampSeconds;
  if (slope <= 0) throw new InputError('The longer line took no more time than the shorter one, which cannot be.');
  if (rampSeconds <= 0 || accelMmS2 > MAX_ACCEL_MM_S2) {
    throw new InputError('The times of the lines leave none for speeding up and slowing down, which cannot be.');
  }
  const [shortestMm, rampsMm] = [Math.min(...lengthsMm), speedMmS * rampSeconds];
  if (rampsMm > shortestMm) {
    throw new InputError(
      `The ${rounded(shortestMm)} mm line is too short to reach a steady speed: the ramps would take ` +
        `${rounded(rampsMm)} mm. Check its time, or lower the printer's travel speed and run the test again.`,
    );
  }
  return { speedMmS, accelMmS2 };
}
