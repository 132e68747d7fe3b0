import type { Preset } from './job.ts';
import type { Vec3 } from './part.ts';
import type { Pose } from './pose.ts';
import type { Quality } from './quality.ts';

export const FILLS = ['zigzag', 'contour', 'grid', 'gyroid', 'cubic'] as const;
export type Fill = (typeof FILLS)[number];

export const LAYERINGS = ['uniform', 'merged', 'local', 'cusp'] as const;
export type Layering = (typeof LAYERINGS)[number];

export const OBJECTIVES = ['time', 'filament', 'support', 'error'] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** With a part and a job, this fixes every move of a build. */
export interface VariantSpec extends Pose {
  fill: Fill;
  /** Degrees anticlockwise from the bed's X, on the first layer. Contour variants use it for their straight skins. */
  slope: number;
  layering: Layering;
}

/** What an ordinary slicer would do. */
export const AS_LOADED: VariantSpec = { rx: 0, ry: 0, rz: 0, fill: 'zigzag', slope: 45, layering: 'uniform' };

/** The same for two variants only if they are the same build. */
export function specKey({ rx, ry, rz, fill, slope, layering }: VariantSpec): string {
  return [rx, ry, rz, fill, slope, layering].join();
}

export function isAsLoaded(spec: VariantSpec): boolean {
  return specKey(spec) === specKey(AS_LOADED);
}

export interface Variant extends VariantSpec {
  layers: number;
  /** The thinnest and the thickest layer of the outer walls, above the first. */
  layerRangeMm: [least: number, most: number];
  /** Motion time of the exported file, with its supports, purge line and parking move. */
  seconds: number;
  /** About how much of that is spent going slowly, so that layers can cool. */
  coolingSeconds: number;
  filamentMm: number;
  grams: number;
  cost: number;
  supportMm3: number;
  supportGrams: number;
  /** About how much of `seconds` is spent laying support. */
  supportSeconds: number;
  /** An estimate of the work of taking the support off. It counts in the ranking, but not in `seconds`. */
  removalSeconds: number;
  volumetricErrorMm3: number;
  quality: Quality;
  printable: boolean;
  /** Why it is not printable. */
  reason?: string;
  /** Which of the user's caps or face rules it breaks. It is then ranked after those that keep them. */
  excluded?: string;
  /** Set by a search: how the part is worse than the best in the pose as loaded. It is then ranked after the others. */
  worse?: string[];
  /** Set by a search: what choosing it over the winner would gain and cost, as in "9 min 00 s faster, but it may sag". */
  price?: string;
  /** What this row costs the user, or needs care. */
  warnings: string[];
  /** Set by a search: no other listed variant is at least as good in time, support and error, and better in one. */
  pareto?: boolean;
}

export interface SearchOptions {
  preset: Preset;
  exhaustive: boolean;
  /** Also evaluate a good variant of every printable pose, so that the table and the Pareto front show the trade-offs. */
  everyPose: boolean;
  rankBy: Objective;
  /** Upper limits, in s, mm of filament, mm³ of support and mm³ of error. */
  caps: Partial<Record<Objective, number>>;
  /** Rank by the figure alone, so that a worse part may win. The paper preset always does. */
  allowWorse?: boolean;
  /** The direction, in the file's frame, of the load that the part will carry. It is kept along the layers. */
  load?: Vec3;
  /** The only fill to try. Without it, the search tries zigzag and contour. */
  fill?: Fill;
  /** The outward normal, in the file's frame, of the face that must lie on the bed. */
  faceDown?: Vec3;
  /** A point, in the file's frame, on a face that support must not touch, besides the part's `fineFacesMm`. */
  faceClearMm?: Vec3;
}

export const DEFAULT_SEARCH: SearchOptions = {
  preset: 'default',
  exhaustive: false,
  everyPose: false,
  rankBy: 'time',
  caps: {},
};

/** Seconds saved against the as-loaded build, changing the pose, then the layering, then the fill, each as its row shows it. They add up. */
export interface Saving {
  seconds: number;
  percent: number;
  poseSeconds: number;
  fillSeconds: number;
  layeringSeconds: number;
}

export interface SearchResult {
  /** Evaluated in full, best first; unprintable ones last. */
  variants: Variant[];
  asLoaded: Variant;
  /** Of the first variant. Absent when no variant is printable and within the user's limits. */
  saving?: Saving;
  /** Poses that were ruled out without a full evaluation. */
  skippedPoses: { rx: number; ry: number; reason: string }[];
  warnings: string[];
}

/** Triangles to draw on a part, as x, y, z of each corner in the file's frame. They lie within a layer of its surface. */
export interface SurfaceMarks {
  /** Where support touches it, from below or from above. */
  supportMm: Float32Array;
  /** Where it may sag or start in the air. */
  sagMm: Float32Array;
}

export interface SearchProgress {
  /** A few words for the user. */
  stage: string;
  /** Rises from 0 to 1. */
  fraction: number;
  /** Evaluated since the last report. */
  variants: Variant[];
}

/** Whether it would print, and keeps the user's rules. */
export function isEligible(variant: Variant): boolean {
  return variant.printable && variant.excluded === undefined;
}
