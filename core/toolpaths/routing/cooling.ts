// Slows short layers until each has time to cool, and keeps the outer wall's speed from changing in steps, which show
// as bands of gloss.
import type { LayerTimes } from './pace.ts';

/** The fastest that a layer's outer walls, and its other lines, may go. */
export interface Caps {
  outerMmS: number;
  hiddenMmS: number;
}

export const NO_CAPS: Caps = { outerMmS: Infinity, hiddenMmS: Infinity };

/** The outer speed changes by no more than this factor from one course to the next. */
const GENTLE = 1.15;

/** Between the knots, time is nearly linear in the reciprocal of the speed. */
function secondsAt(seconds: Float64Array, speedsMmS: Float64Array, capMmS: number): number {
  const high = speedsMmS.findIndex((speedMmS) => speedMmS >= capMmS);
  if (high <= 0) return seconds.at(high)!;
  const share = (1 / capMmS - 1 / speedsMmS[high]) / (1 / speedsMmS[high - 1] - 1 / speedsMmS[high]);
  return seconds[high] + share * (seconds[high - 1] - seconds[high]);
}

/** The fastest cap at which lines last long enough: Infinity if they need none, and the least speed if none would do. */
function capFor(seconds: Float64Array, speedsMmS: Float64Array, neededSeconds: number): number {
  const high = seconds.findIndex((own) => own < neededSeconds);
  if (high <= 0) return high < 0 ? Infinity : speedsMmS[0];
  const share = (neededSeconds - seconds[high]) / (seconds[high - 1] - seconds[high]);
  return 1 / (1 / speedsMmS[high] + share * (1 / speedsMmS[high - 1] - 1 / speedsMmS[high]));
}

export function layerSeconds({ fixedSeconds, outerSeconds, hiddenSeconds, speedsMmS }: LayerTimes, caps: Caps): number {
  return (
    fixedSeconds +
    secondsAt(outerSeconds, speedsMmS, caps.outerMmS) +
    secondsAt(hiddenSeconds, speedsMmS, caps.hiddenMmS)
  );
}

/** Outer speeds: with the other lines at their slowest, as slow as the outer wall, and at their fastest. */
function choicesOf(times: LayerTimes, leastSeconds: number): [most: number, even: number, least: number] {
  const { fixedSeconds, outerSeconds, hiddenSeconds, speedsMmS } = times;
  if (times.outerMmS === 0) return [Infinity, Infinity, 0];
  const neededSeconds = leastSeconds - fixedSeconds;
  const both = outerSeconds.map((seconds, knot) => seconds + hiddenSeconds[knot]);
  return [
    Math.min(times.outerMmS, capFor(outerSeconds, speedsMmS, neededSeconds - hiddenSeconds[0])),
    Math.min(times.outerMmS, capFor(both, speedsMmS, neededSeconds)),
    Math.min(times.outerMmS, capFor(outerSeconds, speedsMmS, neededSeconds - hiddenSeconds.at(-1)!)),
  ];
}

/** The nearest values, on one side, that change gently. */
function eased(speedsMmS: number[], pick: (a: number, b: number) => number, factor: number): number[] {
  const result = [...speedsMmS];
  for (let i = 1; i < result.length; i++) result[i] = pick(result[i], result[i - 1] * factor);
  for (let i = result.length - 2; i >= 0; i--) result[i] = pick(result[i], result[i + 1] * factor);
  return result;
}

/**
 * Caps for the layers of courses that follow one another. A wait is spent on all lines alike where it can be. Where that
 * would make the outer speed jump, the hidden lines take more or less of it; only then is a layer slowed for its neighbour.
 */
export function cooled(courses: LayerTimes[][], leastSeconds: number): Caps[][] {
  const choices = courses.map((course) => course.map((times) => choicesOf(times, leastSeconds)));
  const mostMmS = eased(
    choices.map((course) => Math.min(...course.map(([most]) => most))),
    Math.min,
    GENTLE,
  );
  const evenMmS = eased(
    choices.map((course) => Math.min(...course.map(([, even]) => even))),
    Math.min,
    GENTLE,
  );
  const freeMmS = choices.map((course, i) => Math.min(mostMmS[i], Math.max(0, ...course.map(([, , least]) => least))));
  const leastMmS = eased(freeMmS, Math.max, 1 / GENTLE);
  return courses.map((course, i) => {
    const outerMmS = Math.max(leastMmS[i], evenMmS[i]);
    return course.map(({ fixedSeconds, outerSeconds, hiddenSeconds, speedsMmS }) => {
      const leftSeconds = leastSeconds - fixedSeconds - secondsAt(outerSeconds, speedsMmS, outerMmS);
      return { outerMmS, hiddenMmS: capFor(hiddenSeconds, speedsMmS, leftSeconds - 1e-6) };
    });
  });
}
