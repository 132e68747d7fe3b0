// The few builds that a user chooses between, each with what it gains and costs.
import { formatDuration } from '../basics/format.ts';
import { advantagesOf, drawbacksOf, flawsOf, inWords } from '../data/quality.ts';
import { isEligible, type SearchResult, type Variant } from '../data/variant.ts';

export interface Choice {
  kind: 'recommended' | 'fastest' | 'best-looking';
  variant: Variant;
  /** Clauses that follow "it". The recommended build is set beside the part as loaded, and the others beside it. */
  gains: string[];
  costs: string[];
}

/** Less than this is no reason to choose another build. */
const LEAST_GAIN = 0.01;

function choiceOf(kind: Choice['kind'], variant: Variant, other: Variant): Choice {
  const [gains, costs]: string[][] = [[], []];
  const note = (seconds: number, gain: string, cost: string): void => {
    const text = (seconds > 0 ? gain : cost).replace('#', formatDuration(Math.abs(seconds)));
    if (Math.abs(seconds) >= 0.5) (seconds > 0 ? gains : costs).push(text);
  };
  note(other.seconds - variant.seconds, 'is # faster', 'is # slower');
  if (variant.rx !== other.rx || variant.ry !== other.ry) {
    gains.push(...advantagesOf(variant.quality, other.quality));
    costs.push(...drawbacksOf(variant.quality, other.quality));
    note(
      other.removalSeconds - variant.removalSeconds,
      'saves about # of clearing up',
      'takes about # more to clear up',
    );
  }
  return { kind, variant, gains, costs };
}

/** The winner; then, where they differ from it enough to matter, the fastest and the best-looking of the table. */
export function choicesOf({ variants, asLoaded, saving }: SearchResult): Choice[] {
  if (!saving) return [];
  const [winner] = variants;
  const eligible = variants.filter(isEligible);
  const [fastest] = eligible.toSorted((a, b) => a.seconds - b.seconds);
  const [finest] = eligible
    .filter(({ quality }) => advantagesOf(quality, winner.quality).length > 0)
    .filter(({ quality }) => drawbacksOf(quality, winner.quality).length === 0)
    .sort((a, b) => flawsOf(a.quality) - flawsOf(b.quality));
  return [
    choiceOf('recommended', winner, asLoaded),
    ...(fastest.seconds < (1 - LEAST_GAIN) * winner.seconds ? [choiceOf('fastest', fastest, winner)] : []),
    ...(finest ? [choiceOf('best-looking', finest, winner)] : []),
  ];
}

/** "It is 4 min 29 s faster, but it needs support." Empty if it differs in nothing. */
export function describeChoice({ gains, costs }: Choice): string {
  const halves = [gains, costs].filter((clauses) => clauses.length > 0).map(inWords);
  return halves.length > 0 ? `It ${halves.join(', but it ')}.` : '';
}
