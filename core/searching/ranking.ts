// Puts variants in order. It needs nothing but the rows, so any list of them can be ranked.
import { formatDuration } from '../basics/format.ts';
import { inWords } from '../data/quality.ts';
import { isEligible, type Objective, type SearchOptions, type Variant } from '../data/variant.ts';
import { isTilted } from '../orienting/tilt.ts';
import { brokenCap, figuresOf } from './rules.ts';
import { allowsWorse, costOf, drawbacksBeside, flawedSecondsOf, leastBy, type Standing } from './worth.ts';

/** Closer than this is a tie. */
const TIE = 0.005;

type Measure = (variant: Variant, objective: Objective) => number;

function standingOf(variant: Variant): Standing {
  return { tilt: variant, figures: figuresOf(variant), quality: variant.quality };
}

const byFigure: Measure = (variant, objective) => figuresOf(variant)[objective];
const byCost: Measure = (variant, objective) => costOf(standingOf(variant), objective);

/** Among variants as fast as each other: the pose as loaded, then less support, then the stronger fill, then no turn. */
function preferred(a: Variant, b: Variant, isPlain: boolean): number {
  return (
    Number(isTilted(a)) - Number(isTilted(b)) ||
    (isTilted(a) ? a.supportMm3 - b.supportMm3 : 0) ||
    (isPlain ? 0 : Number(a.fill === 'contour') - Number(b.fill === 'contour')) ||
    Number(a.rz !== 0) - Number(b.rz !== 0) ||
    a.supportMm3 - b.supportMm3 ||
    a.seconds - b.seconds
  );
}

/** Ties do not chain: each place goes to the best of those within a tie of the best that is left. */
function inOrder(variants: Variant[], objective: Objective, isPlain: boolean): Variant[] {
  const measure = isPlain ? byFigure : byCost;
  const left = variants
    .map((variant) => ({ variant, value: measure(variant, objective), seconds: measure(variant, 'time') }))
    .sort((a, b) => a.value - b.value);
  const ordered: Variant[] = [];
  while (left.length > 0) {
    const end = left.findIndex(({ value }) => value > left[0].value * (1 + TIE));
    const level = end < 0 ? left : left.slice(0, end);
    const leastSeconds = leastBy(level, ({ seconds }) => seconds)!.seconds;
    const next = level
      .filter(({ seconds }) => seconds <= leastSeconds * (1 + TIE))
      .reduce((best, row) => (preferred(row.variant, best.variant, isPlain) < 0 ? row : best));
    ordered.push(left.splice(left.indexOf(next), 1)[0].variant);
  }
  return ordered;
}

/** What others are set beside: the best in the pose as loaded, unless the user has ruled that pose out. */
function referenceOf(variants: Variant[], { rankBy, caps }: SearchOptions): Standing | undefined {
  const loaded = variants.filter(
    (variant) =>
      !isTilted(variant) &&
      variant.printable &&
      (!variant.excluded || variant.excluded === brokenCap(figuresOf(variant), caps)),
  );
  const best = leastBy(loaded.some(isEligible) ? loaded.filter(isEligible) : loaded, (variant) =>
    byCost(variant, rankBy),
  );
  return best && standingOf(best);
}

/** Why a variant that is worse, or faster than the winner, does not win. */
function priceOf(variant: Variant, winner: Variant, drawbacks: string[]): string | undefined {
  const gainSeconds = winner.seconds - variant.seconds;
  const isFaster = gainSeconds >= 0.5;
  const gain = `${formatDuration(Math.abs(gainSeconds))} ${isFaster ? 'faster' : 'slower'}`;
  if (drawbacks.length > 0) return `${gain}, ${isFaster ? 'but' : 'and'} it ${inWords(drawbacks)}`;
  if (gainSeconds <= TIE * winner.seconds) return undefined;
  const removalSeconds = variant.removalSeconds - winner.removalSeconds;
  if (removalSeconds >= gainSeconds)
    return `${gain}, but its support takes ${formatDuration(removalSeconds)} longer to remove`;
  return isTilted(variant) && !isTilted(winner) ? `${gain}, which is too little to be worth a turn` : undefined;
}

/**
 * Best first: those that make as good a part as the best value does, then the others that are no worse than the pose as
 * loaded, then the worse, then those that break a rule, then the unprintable. Equal variants keep their order.
 */
export function ranked(variants: Variant[], options: SearchOptions): Variant[] {
  const { rankBy } = options;
  const isPlain = allowsWorse(options);
  const reference = options.preset === 'paper' ? undefined : referenceOf(variants, options);
  const worseOf = (variant: Variant): string[] =>
    variant.printable ? drawbacksBeside(standingOf(variant), reference) : [];
  const eligible = variants.filter(isEligible);
  const keepers = eligible.filter((variant) => worseOf(variant).length === 0);
  const standard =
    rankBy === 'time' ? leastBy((keepers.length > 0 ? keepers : eligible).map(standingOf), flawedSecondsOf) : undefined;
  const tierOf = (variant: Variant): number => {
    if (!isEligible(variant)) return variant.printable ? 4 : 5;
    if (isPlain) return 0;
    return 2 * Math.sign(worseOf(variant).length) + Math.sign(drawbacksBeside(standingOf(variant), standard).length);
  };
  const tiers = variants.map(tierOf);
  const ordered = [0, 1, 2, 3, 4, 5].flatMap((tier) =>
    inOrder(
      variants.filter((_, i) => tiers[i] === tier),
      rankBy,
      isPlain,
    ),
  );
  return ordered.map((variant, place) => {
    const worse = worseOf(variant);
    const isPriced = place > 0 && isEligible(variant) && !isPlain && (worse.length > 0 || rankBy === 'time');
    const drawbacks = worse.length > 0 ? worse : drawbacksBeside(standingOf(variant), standingOf(ordered[0]));
    const price = isPriced ? priceOf(variant, ordered[0], drawbacks) : undefined;
    return {
      ...variant,
      ...(worse.length > 0 && { worse: worse.map((clause) => `It ${clause}.`) }),
      ...(price && { price }),
    };
  });
}

export function withParetoFront(variants: Variant[]): Variant[] {
  const beats = (a: Variant, b: Variant): boolean =>
    a.seconds <= b.seconds &&
    a.supportMm3 <= b.supportMm3 &&
    a.volumetricErrorMm3 <= b.volumetricErrorMm3 &&
    (a.seconds < b.seconds || a.supportMm3 < b.supportMm3 || a.volumetricErrorMm3 < b.volumetricErrorMm3);
  const eligible = variants.filter(isEligible);
  return variants.map((variant) => ({
    ...variant,
    pareto: isEligible(variant) && !eligible.some((other) => beats(other, variant)),
  }));
}
