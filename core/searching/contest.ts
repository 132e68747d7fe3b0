// Narrows the poses in rounds: screened, then sampled, then evaluated in full. Every choice waits for its whole round,
// so the outcome does not depend on which thread finishes first.
import { isEligible, OBJECTIVES, type Objective, type SearchOptions, type Variant } from '../data/variant.ts';
import { NO_TILT, tiltKey, type Tilt } from '../orienting/tilt.ts';
import type { Candidate } from './candidates.ts';
import { brokenCap, figuresOf } from './ranking.ts';
import type { Figures } from './screen.ts';
import type { Guess } from './workbench.ts';

/** How far above the best a guess may be and still turn out best: as a share, and in the figure's own unit. */
type Margins = Record<keyof Figures, [share: number, amount: number]>;

const SCREEN_MARGINS: Margins = { time: [0.12, 10], filament: [0.2, 20], support: [1.5, 250], error: [0.02, 0.01] };
const SAMPLE_MARGINS: Margins = { time: [0.035, 2], filament: [0.1, 2], support: [0.4, 15], error: [0.01, 0.01] };
/** A pose's best variant seldom comes to more than these shares of its ordinary build. */
const USUAL_SHARES: Figures = { time: 0.85, filament: 0.97, support: 1, error: 1 };
const SECOND_CHANCE = 1.05;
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
  /** The ordinary build, which is evaluated in any case. */
  asLoaded(): Promise<Variant>;
  sample(tilts: Tilt[]): Promise<Guess[]>;
  refine(tilts: Tilt[]): Promise<Variant[][]>;
}

function near<T>(entrants: T[], guessOf: (entrant: T) => Figures, margins: Margins, options: SearchOptions): T[] {
  const [share, amount] = margins[options.rankBy].map(
    (margin) => margin * (options.preset === 'thorough' ? THOROUGH_WIDENING : 1),
  );
  const best = Math.min(...entrants.map((entrant) => guessOf(entrant)[options.rankBy]));
  return entrants.filter((entrant) => guessOf(entrant)[options.rankBy] <= best * (1 + share) + amount);
}

/** The ordinary build is a better guide to the pose as loaded than its screening, where that was too gloomy. */
async function temper(entrants: Entrant[], rounds: Rounds, rankBy: Objective): Promise<void> {
  const loaded = entrants.find(({ tilt }) => tiltKey(tilt) === tiltKey(NO_TILT));
  if (!loaded || loaded.sampled) return;
  const usual = USUAL_SHARES[rankBy] * figuresOf(await rounds.asLoaded())[rankBy];
  loaded.screened = { ...loaded.screened, [rankBy]: Math.min(loaded.screened[rankBy], usual) };
}

/** Why a pose cannot keep the user's caps, even if its sample was out by twice the margin. */
function beyondCaps(sampled: Figures, { caps }: SearchOptions): string | undefined {
  const hopeful = { ...sampled };
  for (const name of OBJECTIVES) {
    const [share, amount] = SAMPLE_MARGINS[name];
    hopeful[name] = sampled[name] / (1 + 2 * share) - 2 * amount;
  }
  return brokenCap(hopeful, caps);
}

/** Puts a pose out, or back by what the user's limits cost it. */
function settle(entrant: Entrant, variants: Variant[], rankBy: Objective): void {
  const bestOf = (among: Variant[]): number => Math.min(...among.map((variant) => figuresOf(variant)[rankBy]));
  const eligible = variants.filter(isEligible);
  const sampled = entrant.sampled!;
  entrant.refined = true;
  if (eligible.length === 0) entrant.fault = variants[0].reason ?? variants[0].excluded;
  else entrant.sampled = { ...sampled, [rankBy]: sampled[rankBy] + (bestOf(eligible) - bestOf(variants)) };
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
    // If the favourites sample worse than they screened, those that screened about as well as that get their turn.
    const bestSampled = Math.min(...standing.map(({ sampled }) => sampled?.[options.rankBy] ?? Infinity));
    const contenders = standing.filter(
      (entrant) =>
        close.includes(entrant) ||
        entrant.sampled ||
        (bestSampled < Infinity && entrant.screened[options.rankBy] < SECOND_CHANCE * bestSampled),
    );
    const unsampled = contenders.filter(({ sampled }) => !sampled);
    if (unsampled.length > 0) {
      for (const [i, guess] of (await rounds.sample(unsampled.map(({ tilt }) => tilt))).entries()) {
        // The favourites go on in any case, to show what the caps cost.
        const overCap = entrants.some(({ refined }) => refined) ? beyondCaps(guess.figures, options) : undefined;
        Object.assign(unsampled[i], { sampled: guess.figures, fault: guess.fault ?? overCap });
      }
      await temper(entrants, rounds, options.rankBy);
      continue;
    }
    const finalists = near(contenders, ({ sampled, screened }) => sampled ?? screened, SAMPLE_MARGINS, options).filter(
      ({ refined }) => !refined,
    );
    if (finalists.length === 0) break;
    for (const [i, variants] of (await rounds.refine(finalists.map(({ tilt }) => tilt))).entries()) {
      settle(finalists[i], variants, options.rankBy);
    }
  }
  return entrants.flatMap(({ tilt, fault, refined }) => (fault && !refined ? [{ ...tilt, reason: fault }] : []));
}
