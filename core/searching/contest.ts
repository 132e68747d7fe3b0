// Narrows the poses in rounds: screened, then sampled, then evaluated in full. Every choice waits for its whole round,
// so the outcome does not depend on which thread finishes first.
import type { Tilt } from '../orienting/tilt.ts';
import type { Candidate } from './candidates.ts';
import type { Figures } from './screen.ts';
import { isEligible, type SearchOptions, type Variant } from './variant.ts';
import type { Guess } from './workbench.ts';

/** How far above the best a guess may be and still turn out best: as a share, and in the figure's own unit. */
type Margins = Record<keyof Figures, [share: number, amount: number]>;

const SCREEN_MARGINS: Margins = { time: [0.15, 10], filament: [0.12, 20], support: [1.5, 250], error: [0.02, 0.01] };
const SAMPLE_MARGINS: Margins = { time: [0.035, 2], filament: [0.05, 2], support: [0.4, 15], error: [0.01, 0.01] };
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
    const contenders = near(standing, ({ screened }) => screened, SCREEN_MARGINS, options);
    const unsampled = contenders.filter(({ sampled }) => !sampled);
    if (unsampled.length > 0) {
      for (const [i, guess] of (await rounds.sample(unsampled.map(({ tilt }) => tilt))).entries()) {
        Object.assign(unsampled[i], { sampled: guess.figures, fault: guess.fault });
      }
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
