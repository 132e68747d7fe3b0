// What kind of part a variant makes, and how two such parts compare. docs/search.md gives the reasons.

/** A small footing wants a brim. A poor one is a gamble even with it. */
export type FootingGrade = 'firm' | 'small' | 'poor';

export interface Quality {
  /** All of the part's surface, against which the other areas are judged. */
  surfaceMm2: number;
  /** Surface that support touches, and how much of that is in a bore, a slot or a pocket. */
  scarredMm2: number;
  boreMm2: number;
  /** Undersides that would fail, and have no support. */
  saggingMm2: number;
  /** Lips, arches and the edges of bridges: they print, but their walls are laid over air and come out rough. */
  droopingMm2: number;
  /** Short cantilevers: they print too, but their first lines hang. */
  tabs: number;
  /** Undersides that drop onto the part across a narrow gap, and may fuse to it. */
  restingMm2: number;
  /** Plan area of the slopes, which layers turn into stairs. */
  steppedMm2: number;
  /** The share of the faces that must look good which is stepped, or laid over air. */
  fineRoughShare: number;
  footing: FootingGrade;
  /** Thin walls, webs and gaps that are not printed. */
  lostFeatures: number;
  /** Contour infill whose rings often miss those below, because the outline keeps changing. */
  looseRings: boolean;
}

/** A part with nothing wrong. */
export const FLAWLESS: Quality = {
  surfaceMm2: 1,
  scarredMm2: 0,
  boreMm2: 0,
  saggingMm2: 0,
  droopingMm2: 0,
  tabs: 0,
  restingMm2: 0,
  steppedMm2: 0,
  fineRoughShare: 0,
  footing: 'firm',
  lostFeatures: 0,
  looseRings: false,
};

/** More by this factor, and by enough to notice, is clearly more. */
const CLEARLY = 1.25;
/** About a fingertip. */
const NOTICED_MM2 = 30;
const NOTICED_SHARE = 0.02;

const clearlyMore = (own: number, other: number, noticed: number): boolean => own > CLEARLY * other + noticed;
export const hangingMm2 = ({ scarredMm2, saggingMm2 }: Quality): number => scarredMm2 + saggingMm2;

function savesSupport(own: Quality, other: Quality): boolean {
  return hangingMm2(other) > CLEARLY * hangingMm2(own);
}

interface Difference {
  /** Each follows "it". */
  worse: string;
  better: string;
  /** It can also tell two variants of one pose apart. */
  withinPose?: true;
  isWorse(own: Quality, other: Quality): boolean;
}

/** Every way in which one part can be worse than another. */
const DIFFERENCES: Difference[] = [
  {
    worse: 'needs support',
    better: 'needs no support',
    isWorse: (own, other) => own.scarredMm2 > 0 && hangingMm2(other) === 0,
  },
  {
    worse: 'has more of its surface scarred by support',
    better: 'has fewer marks from support',
    isWorse: (own, other) => hangingMm2(other) > 0 && clearlyMore(own.scarredMm2, hangingMm2(other), NOTICED_MM2),
  },
  {
    worse: 'has support in a bore or a pocket',
    better: 'has less support in bores and pockets',
    isWorse: (own, other) => clearlyMore(own.boreMm2, other.boreMm2, NOTICED_MM2) && !savesSupport(own, other),
  },
  {
    worse: 'may sag',
    better: 'sags less',
    isWorse: (own, other) => clearlyMore(own.saggingMm2, other.saggingMm2, hangingMm2(other) > 0 ? NOTICED_MM2 : 0),
  },
  {
    worse: 'has more rough overhangs',
    better: 'has fewer rough overhangs',
    isWorse: (own, other) =>
      (clearlyMore(own.droopingMm2, other.droopingMm2, NOTICED_SHARE * own.surfaceMm2) ||
        (own.tabs > 0 && other.tabs === 0)) &&
      !savesSupport(own, other),
  },
  {
    worse: 'has more stair-stepping',
    better: 'has less stair-stepping',
    isWorse: (own, other) =>
      clearlyMore(own.steppedMm2, other.steppedMm2, NOTICED_SHARE * own.surfaceMm2) &&
      !savesSupport(own, other) &&
      !clearlyMore(other.fineRoughShare, own.fineRoughShare, NOTICED_SHARE),
  },
  {
    worse: 'is rougher on a face that must look good',
    better: 'is smoother on a face that must look good',
    isWorse: (own, other) => clearlyMore(own.fineRoughShare, other.fineRoughShare, NOTICED_SHARE),
  },
  {
    worse: 'stands on a poor footing',
    better: 'stands more firmly',
    isWorse: (own, other) =>
      own.footing === 'poor'
        ? other.footing !== 'poor'
        : own.footing === 'small' && other.footing === 'firm' && !savesSupport(own, other) && !isSmoother(own, other),
  },
  {
    worse: 'loses a thin wall, hinge or gap',
    better: 'keeps a thin wall, hinge or gap',
    withinPose: true,
    isWorse: (own, other) => own.lostFeatures > other.lostFeatures,
  },
  {
    worse: 'has rings of infill that miss those below',
    better: 'has infill that stands on the layer below',
    withinPose: true,
    isWorse: (own, other) => own.looseRings && !other.looseRings,
  },
  {
    worse: 'lays a narrow gap flat, where it may fuse',
    better: 'keeps a narrow gap from fusing',
    isWorse: (own, other) => clearlyMore(own.restingMm2, other.restingMm2, NOTICED_MM2) && !savesSupport(own, other),
  },
];

function isSmoother(own: Quality, other: Quality): boolean {
  return (
    clearlyMore(other.steppedMm2, own.steppedMm2, NOTICED_SHARE * own.surfaceMm2) ||
    clearlyMore(other.fineRoughShare, own.fineRoughShare, NOTICED_SHARE)
  );
}

/** How one part is worse than another, in clauses that follow "it". */
export function drawbacksOf(own: Quality, other: Quality, isSamePose = false): string[] {
  return DIFFERENCES.filter(({ isWorse, withinPose }) => (withinPose || !isSamePose) && isWorse(own, other)).map(
    ({ worse }) => worse,
  );
}

/** How one part is better than another, likewise. */
export function advantagesOf(own: Quality, other: Quality): string[] {
  return DIFFERENCES.filter(({ isWorse }) => isWorse(other, own)).map(({ better }) => better);
}

const FOOTING_FLAWS: Record<FootingGrade, number> = { firm: 0, small: 0.05, poor: 0.4 };
/** People go a long way round to print without support, and further not to have a print fail. */
const SUPPORT_FLAW = 0.5;
const MOST_SAG_FLAW = 3;
const LOOSE_RINGS_FLAW = 0.3;

/** The share of the time that one would add to a print to be rid of its flaws. */
export function flawsOf(quality: Quality): number {
  const { surfaceMm2, scarredMm2, boreMm2, saggingMm2, droopingMm2, restingMm2, steppedMm2 } = quality;
  const marredMm2 = steppedMm2 + 8 * (scarredMm2 + boreMm2 + droopingMm2 + restingMm2 + saggingMm2);
  const flaws = [
    marredMm2 / surfaceMm2,
    hangingMm2(quality) > 0 ? SUPPORT_FLAW : 0,
    Math.min(MOST_SAG_FLAW, saggingMm2 / NOTICED_MM2),
    2 * quality.fineRoughShare,
    FOOTING_FLAWS[quality.footing],
    quality.lostFeatures,
    quality.looseRings ? LOOSE_RINGS_FLAW : 0,
  ];
  return flaws.reduce((product, flaw) => product * (1 + flaw), 1) - 1;
}

/** Hamoud and Sobhi's post-processing time: fetching the tools, then clearing each mark, slowly where it is hard to reach. */
export function removalSecondsOf({ scarredMm2, boreMm2 }: Quality): number {
  return scarredMm2 > 0 ? Math.round(60 + 0.1 * scarredMm2 + 0.4 * boreMm2) : 0;
}

/** "a, b and c". */
export function inWords(clauses: string[]): string {
  return [clauses.slice(0, -1).join(', '), ...clauses.slice(-1)].filter(Boolean).join(' and ');
}
