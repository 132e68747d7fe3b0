// What a build is worth: the same reckoning for a guess at a pose as for a row of the table.
import { drawbacksOf, flawsOf, hangingMm2, removalSecondsOf, type Quality } from '../data/quality.ts';
import type { Objective, SearchOptions } from '../data/variant.ts';
import { isTilted, type Tilt } from '../orienting/tilt.ts';
import type { Figures } from './screen.ts';

export interface Standing {
  tilt: Tilt;
  figures: Figures;
  quality: Quality;
}

/** A turn gives up what the designer may have had in mind, so it must gain this share. */
const TURN_GAIN = 0.03;
/** However short a print is, one would wait this much longer for it to need no support. */
const SUPPORT_BOTHER_SECONDS = 300;

/** Whether the figure alone decides. */
export function allowsWorse({ allowWorse, preset }: SearchOptions): boolean {
  return allowWorse === true || preset === 'paper';
}

/** A figure, with the work of taking support off, and with what a turn must earn. */
export function costOf({ tilt, figures, quality }: Standing, objective: Objective): number {
  const figure = figures[objective] + (objective === 'time' ? removalSecondsOf(quality) : 0);
  return isTilted(tilt) ? figure / (1 - TURN_GAIN) : figure;
}

/** Time, with what it is worth to be rid of the part's flaws. A better part need not earn its turn. */
export function flawedSecondsOf({ figures, quality }: Standing): number {
  const botherSeconds = hangingMm2(quality) > 0 ? SUPPORT_BOTHER_SECONDS : 0;
  return (figures.time + removalSecondsOf(quality) + botherSeconds) * (1 + flawsOf(quality));
}

export function leastBy<T>(items: T[], valueOf: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>(
    (best, item) => (best === undefined || valueOf(item) < valueOf(best) ? item : best),
    undefined,
  );
}

/** How a build is worse than another. */
export function drawbacksBeside(own: Standing, other: Standing | undefined): string[] {
  if (!other) return [];
  const isSamePose = own.tilt.rx === other.tilt.rx && own.tilt.ry === other.tilt.ry;
  return drawbacksOf(own.quality, other.quality, isSamePose);
}
