import { isEligible, OBJECTIVES, type Objective, type SearchOptions, type Variant } from '../data/variant.ts';
import { degreesBetween, downOf, unit } from '../orienting/tilt.ts';
import type { Figures } from './screen.ts';

/** Closer than this is a tie. */
const TIE = 0.005;
/** A typed normal is only so exact. */
export const FACE_DOWN_DEG = 1;

export function figuresOf({ seconds, filamentMm, supportMm3, volumetricErrorMm3 }: Variant): Figures {
  return { time: seconds, filament: filamentMm, support: supportMm3, error: volumetricErrorMm3 };
}

const CAP_NAMES: Record<Objective, string> = {
  time: 'time',
  filament: 'filament',
  support: 'support',
  error: 'surface error',
};

export function brokenCap(figures: Figures, caps: SearchOptions['caps']): string | undefined {
  const over = OBJECTIVES.find((objective) => figures[objective] > (caps[objective] ?? Infinity));
  return over && `It is over the limit on ${CAP_NAMES[over]}.`;
}

/** The variant, marked if it breaks one of the user's rules. */
export function withRules(variant: Variant, { caps, faceDown }: SearchOptions): Variant {
  if (faceDown && degreesBetween(downOf(variant), unit(faceDown)) > FACE_DOWN_DEG) {
    return { ...variant, excluded: 'The chosen face is not on the bed.' };
  }
  const excluded = brokenCap(figuresOf(variant), caps);
  return excluded && !variant.excluded ? { ...variant, excluded } : variant;
}

/** Among variants as fast as each other: the pose as loaded, then less support, then no turn. */
function preferred(a: Variant, b: Variant): number {
  const isTilted = ({ rx, ry }: Variant): number => Number(rx !== 0 || ry !== 0);
  return (
    isTilted(a) - isTilted(b) ||
    (isTilted(a) ? 0 : Number(a.rz !== 0) - Number(b.rz !== 0)) ||
    a.supportMm3 - b.supportMm3 ||
    Number(a.rz !== 0) - Number(b.rz !== 0) ||
    a.seconds - b.seconds
  );
}

function tiedForBest(variants: Variant[], objective: Objective): Variant[] {
  const values = variants.map((variant) => figuresOf(variant)[objective]);
  const best = values.reduce((least, value) => Math.min(least, value));
  return variants.filter((_, i) => values[i] <= best * (1 + TIE));
}

/** Ties do not chain: each place goes to the best of those within a tie of the best that is left. */
function inOrder(variants: Variant[], objective: Objective): Variant[] {
  const left = variants.toSorted((a, b) => figuresOf(a)[objective] - figuresOf(b)[objective]);
  const ordered: Variant[] = [];
  while (left.length > 0) {
    const limit = figuresOf(left[0])[objective] * (1 + TIE);
    const end = left.findIndex((variant) => figuresOf(variant)[objective] > limit);
    const tied = tiedForBest(end < 0 ? left : left.slice(0, end), 'time');
    const next = tied.reduce((best, variant) => (preferred(variant, best) < 0 ? variant : best));
    ordered.push(...left.splice(left.indexOf(next), 1));
  }
  return ordered;
}

/** Best first; then those that break a rule; then the unprintable. Equal variants keep the order they came in. */
export function ranked(variants: Variant[], objective: Objective): Variant[] {
  const groups = [
    variants.filter(isEligible),
    variants.filter((variant) => variant.printable && !isEligible(variant)),
    variants.filter(({ printable }) => !printable),
  ];
  return groups.flatMap((group) => inOrder(group, objective));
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
