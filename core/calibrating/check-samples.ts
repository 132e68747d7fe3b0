import { InputError } from '../basics/errors.ts';
import { rounded } from '../basics/phrases.ts';
import type { Measurement } from './read-times.ts';

/** Room for a stopwatch's error. */
const OVER_FEED = 1.2;
/** Wide, because firmware has quirks: classic jerk takes a reversal faster than a sharp turn. */
const OUT_OF_ORDER = 1.6;

export const speedOf = ({ lengthMm, seconds }: Measurement): number => lengthMm / seconds;

const described = (one: Measurement): string => `${one.name} (${rounded(speedOf(one))} mm/s)`;

export function checkFeed(measurements: Measurement[], feedMmS: number): void {
  const tooFast = measurements.find((one) => speedOf(one) > OVER_FEED * feedMmS);
  if (!tooFast) return;
  throw new InputError(
    `The head cannot have done ${described(tooFast)}: the test asks for the printer's travel speed, ${feedMmS} mm/s. ` +
      'Check the time, and that the test was written for this printer.',
  );
}

/** No machine is slowed by longer segments or gentler turns. Straight paths are too short to compare with circles. */
export function checkOrder(circles: Measurement[]): void {
  for (const easy of circles) {
    const hard = circles.find(
      (other) =>
        ((other.turnDeg === easy.turnDeg && other.segmentMm <= easy.segmentMm) ||
          (other.segmentMm === easy.segmentMm && other.turnDeg > easy.turnDeg && easy.turnDeg > 0)) &&
        speedOf(other) > OUT_OF_ORDER * speedOf(easy),
    );
    if (!hard) continue;
    throw new InputError(
      `The times make no physical sense: ${described(hard)} is much faster than ${described(easy)}, ` +
        'although its segments are no longer and its turns no gentler. Check both, or measure again.',
    );
  }
}
