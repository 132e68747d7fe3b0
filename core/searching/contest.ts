// Narrows the poses in rounds: screened, then sampled, then evaluated in full. Every choice waits for its whole round,
// so the outcome does not depend on which thread finishes first.
import { flawsOf } from '../data/quality.ts';
import { isEligible, OBJECTIVES, type Objective, type SearchOptions, type Variant } from '../data/variant.ts';
import { isTilted, type Tilt } from '../orienting/tilt.ts';
import { brokenCap, figuresOf } from './rules.ts';
import type { Figures } from './screen.ts';
import type { Guess } from './workbench.ts';
import { allowsWorse, costOf, drawbacksBeside, flawedSecondsOf, leastBy, type Standing } from './worth.ts';

/** How far above the best a guess may be and still turn out best: a share, or if more, an amount in the figure's unit. */
type Margins = Record<Objective, [share: number, amount: number]>;

const SCREEN_MARGINS: Margins = { time: [0.12, 60], filament: [0.2, 20], support: [1.5, 250], error: [0.02, 0.01] };
const SAMPLE_MARGINS: Margins = { time: [0.035, 2], filament: [0.1, 2], support: [0.4, 15], error: [0.01, 0.01] };
const THOROUGH_WIDENING = 1.5;
/** Each round of samples raises the bar for the next, so a round takes only the likeliest few. */
const SAMPLES_A_ROUND = 2;

interface Entrant extends Standing {
  screened: Figures;
  /** From then on, `figures` and `quality` are the sample's. */
  isSampled: boolean;
  isRefined: boolean;
  /** Why it is out. */
  fault?: string;
}

export interface Rounds {
  sample(tilts: Tilt[]): Promise<Guess[]>;
  refine(tilts: Tilt[]): Promise<Variant[][]>;
  /** Says that a pose will be refined whatever the other samples show, so that an idle thread can begin. */
  expect(tilt: Tilt): void;
  /** Lists one good variant of poses that cannot win, but that the user may prefer. */
  show(tilts: Tilt[]): Promise<unknown>;
}

/** One of the things that the ranking looks for: the least of some value, among some of the poses. */
interface Race {
  runners: Entrant[];
  valueOf(standing: Standing): number;
}

const sampledOf = (entrants: Entrant[]): Entrant[] => entrants.filter(({ isSampled }) => isSampled);

/** The races that `ranked` will run. A screened pose has the benefit of every doubt, so none is left out wrongly. */
function racesOf(standing: Entrant[], reference: Entrant | undefined, options: SearchOptions): Race[] {
  const { rankBy } = options;
  if (allowsWorse(options)) return [{ runners: standing, valueOf: ({ figures }) => figures[rankBy] }];
  const noWorseThan = (other: Entrant | undefined, among: Entrant[]): Entrant[] =>
    among.filter((entrant) => drawbacksBeside(entrant, other).length === 0);
  const keepers = noWorseThan(reference, standing);
  const runners = keepers.length > 0 ? keepers : standing;
  const valueOf = (entrant: Standing): number => costOf(entrant, rankBy);
  if (rankBy !== 'time') return [{ runners, valueOf }];
  const standard = leastBy(sampledOf(runners), flawedSecondsOf);
  return [
    { runners, valueOf: flawedSecondsOf },
    { runners: standard ? noWorseThan(standard, runners) : [], valueOf },
  ];
}

/** The runners within a margin of the best that has been sampled, the best first. */
function near({ runners, valueOf }: Race, margin: (best: number) => number): Entrant[] {
  const best = Math.min(...sampledOf(runners).map(valueOf));
  return runners.filter((entrant) => valueOf(entrant) <= best + margin(best)).sort((a, b) => valueOf(a) - valueOf(b));
}

/** Where a sample shows the screen to be too gloomy, every screened time gets the same benefit. */
function rescale(entrants: Entrant[]): void {
  const ratio = Math.min(1, ...sampledOf(entrants).map(({ figures, screened }) => figures.time / screened.time || 1));
  for (const entrant of entrants) {
    if (!entrant.isSampled) entrant.figures = { ...entrant.screened, time: ratio * entrant.screened.time };
  }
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
  const { figures } = entrant;
  entrant.isRefined = true;
  if (eligible.length === 0) entrant.fault = variants[0].reason ?? variants[0].excluded;
  else entrant.figures = { ...figures, [rankBy]: figures[rankBy] + (bestOf(eligible) - bestOf(variants)) };
}

/** Runs the rounds, and returns the poses that were ruled out for a fault before being evaluated in full. */
export async function contest(
  candidates: (Guess & { tilt: Tilt })[],
  options: SearchOptions,
  rounds: Rounds,
): Promise<(Tilt & { reason: string })[]> {
  const { rankBy } = options;
  const widening = options.preset === 'thorough' ? THOROUGH_WIDENING : 1;
  const widened = (margins: Margins) => (best: number) =>
    widening * Math.max(margins[rankBy][0] * best, margins[rankBy][1]);
  const entrants = candidates.map(({ tilt, figures, quality, fault }): Entrant => ({
    tilt,
    figures,
    quality,
    fault,
    screened: figures,
    isSampled: false,
    isRefined: false,
  }));
  let reference: Entrant | undefined;
  for (;;) {
    const standing = entrants.filter(({ fault }) => !fault);
    // The pose as loaded goes through every round, so that the user sees what a turn is worth.
    const loaded = standing.filter(({ tilt }) => !isTilted(tilt));
    const races = racesOf(standing, reference, options);
    const fastest: Race = { runners: standing, valueOf: ({ figures }) => figures.time };
    const unsampled = (among: Entrant[], most: number): Entrant[] =>
      among.filter(({ isSampled }) => !isSampled).slice(0, most);
    const most = sampledOf(entrants).length > 0 ? SAMPLES_A_ROUND : 1;
    const drawn = [
      ...new Set([
        ...unsampled(loaded, 1),
        ...races.flatMap((race) => unsampled(near(race, widened(SCREEN_MARGINS)), most)),
      ]),
    ];
    if (drawn.length === 0)
      drawn.push(
        ...unsampled(
          near(fastest, (best) => -SAMPLE_MARGINS.time[0] * best),
          1,
        ),
      );
    if (drawn.length > 0) {
      for (const [i, { figures, quality, fault }] of (await rounds.sample(drawn.map(({ tilt }) => tilt))).entries()) {
        // The favourites go on in any case, to show what the caps cost.
        const overCap = entrants.some(({ isRefined }) => isRefined) ? beyondCaps(figures, options) : undefined;
        Object.assign(drawn[i], { figures, quality, isSampled: true, fault: fault ?? overCap });
        if (fault || !loaded.includes(drawn[i])) continue;
        reference = drawn[i];
        if (!overCap) rounds.expect(reference.tilt);
      }
      rescale(entrants);
      continue;
    }
    const close = races.flatMap((race) => sampledOf(near(race, widened(SAMPLE_MARGINS))));
    const finalists = [...new Set([...close, ...loaded])].filter(({ isRefined }) => !isRefined);
    if (finalists.length === 0) break;
    for (const [i, variants] of (await rounds.refine(finalists.map(({ tilt }) => tilt))).entries()) {
      settle(finalists[i], variants, rankBy);
      if (finalists[i] === reference && !variants.some(({ printable }) => printable)) reference = undefined;
    }
  }
  const known = sampledOf(entrants).filter(({ fault }) => !fault);
  const shown = new Set([
    leastBy(known, ({ figures }) => figures.time),
    leastBy(known, ({ quality }) => flawsOf(quality)),
  ]);
  await rounds.show([...shown].flatMap((entrant) => (entrant && !entrant.isRefined ? entrant.tilt : [])));
  return entrants.flatMap(({ tilt, fault, isRefined }) => (fault && !isRefined ? [{ ...tilt, reason: fault }] : []));
}
