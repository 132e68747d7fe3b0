// Narrows the poses in rounds: screened, then sampled, then evaluated in full. Every choice waits for its whole round,
// so the outcome does not depend on which thread finishes first.
import { NO_TILT, tiltKey, type Tilt } from '../orienting/tilt.ts';
import type { Candidate } from './candidates.ts';
import type { Figures } from './screen.ts';
import { isEligible, type SearchOptions, type Variant } from './variant.ts';
import type { Guess } from './workbench.ts';

/** How far above the best a guess may be and still turn out best: as a share, and in the figure's own unit. */
type Margins = Record<keyof Figures, [share: number, amount: number]>;

const SCREEN_MARGINS: Margins = { time: [0.15, 10], filament: [0.12, 20], support: [1.5, 250], error: [0.02, 0.01] };
const SAMPLE_MARGINS: Margins = { time: [0.035, 2], filament: [0.05, 2], support: [0.4, 15], error: [0.01, 0.01] };
const USUAL_SHARE = 0.85;
const THOROUGH_WIDENING = 1.5;

interface Entrant {
  tilt: Tilt;
  screened: Figures;
  sampled?: Figures;
  refined: boolean;
  /** Why it is out. */
  fault?: string;
}

export interface Rounds {
  /** The time of the ordinary build, which is evaluated in any case. */
  asLoadedSeconds(): Promise<number>;
  sample(tilts: Tilt[]): Promise<Guess[]>;
  refine(tilts: Tilt[]): Promise<Variant[][]>;
}

function near<T>(entrants: T[], figuresOf: (entrant: T) => Figures, margins: Margins, options: SearchOptions): T[] {
  const [share, amount] = margins[options.rankBy].map(
    (margin) => margin * (options.preset === 'thorough' ? THOROUGH_WIDENING : 1),
  );
  const best = Math.min(...entrants.map((entrant) => figuresOf(entrant)[options.rankBy]));
  return entrants.filter((entrant) => figuresOf(entrant)[options.rankBy] <= best * (1 + share) + amount);
}

/** However the pose as loaded screened, its best variant seldom takes more than `USUAL_SHARE` of its ordinary build. */
async function tempered(entrants: Entrant[], rounds: Rounds): Promise<void> {
  const loaded = entrants.find(({ tilt }) => tiltKey(tilt) === tiltKey(NO_TILT));
  if (!loaded || loaded.sampled) return;
  const time = Math.min(loaded.screened.time, USUAL_SHARE * (await rounds.asLoadedSeconds()));
  loaded.screened = { ...loaded.screened, time };
}

/** Runs the rounds, and returns the poses that were ruled out for a fault before being evaluated in full. */
export async function contest(
  candidates: Candidate[],
  options: SearchOptions,
  rounds: Rounds,
): Promise<(Tilt & { reason: string })[]> {
  const entrants = candidates.map(({ tilt, figures, fault }): Entrant => ({
    tilt,
    screened: figures,
    refined: false,
    fault,
  }));
  for (;;) {
    const standing = entrants.filter(({ fault }) => !fault);
    const close = near(standing, ({ screened }) => screened, SCREEN_MARGINS, options);
    // If the favourites sample worse than they screened, those that screened better than that get their turn.
    const bestSampled = Math.min(...standing.map(({ sampled }) => sampled?.[options.rankBy] ?? Infinity));
    const contenders = standing.filter(
      (entrant) =>
        close.includes(entrant) ||
        entrant.sampled ||
        (bestSampled < Infinity && entrant.screened[options.rankBy] < bestSampled),
    );
    const unsampled = contenders.filter(({ sampled }) => !sampled);
    if (unsampled.length > 0) {
      for (const [i, guess] of (await rounds.sample(unsampled.map(({ tilt }) => tilt))).entries()) {
        Object.assign(unsampled[i], { sampled: guess.figures, fault: guess.fault });
      }
      await tempered(entrants, rounds);
      continue;
    }
    const finalists = near(contenders, ({ sampled, screened }) => sampled ?? screened, SAMPLE_MARGINS, options).filter(
      ({ refined }) => !refined,
    );
    if (finalists.length === 0) break;
    for (const [i, variants] of (await rounds.refine(finalists.map(({ tilt }) => tilt))).entries()) {
      finalists[i].refined = true;
      if (!variants.some(isEligible)) finalists[i].fault = variants[0].reason ?? variants[0].excluded;
    }
  }
  return entrants.flatMap(({ tilt, fault, refined }) => (fault && !refined ? [{ ...tilt, reason: fault }] : []));
}
