// Hamoud and Sobhi's merging: a run of equal slices is printed in the fewest layers that are not too thick.
import type { Settings } from '../data/job.ts';
import { sameShape } from '../geometry/same-shape.ts';
import { OUTLINE_TOLERANCE_UM } from '../slicing/slices.ts';
import { FLAT_MM, type SurfaceProfile } from '../slicing/surface-profile.ts';
import { divide, fewestLayers, layerOf, type Layer, type Span } from './layers.ts';

/** A smaller flat face is a flaw of the mesh. */
const LEAST_FLAT_MM2 = 0.05;
/** The most by which merging may raise the part's stair-step volume: room for walls that are vertical but for noise. */
const STAIR_STEP_ALLOWANCE = 0.01;
const STAIR_STEP_NOISE_MM2 = 0.5;

export interface MergeRules {
  maxLayerMm: number;
  mergeFirstLayer: boolean;
  /** Leave thin the layers whose merging saves none, for local merging to use. */
  sparing: boolean;
}

export function mergeRules({ maxLayerMm, study }: Settings, sparing: boolean): MergeRules {
  return { maxLayerMm, mergeFirstLayer: study, sparing };
}

/** Marks the layers that could be thicker without making the surface rougher. */
export function steplessLayers(spans: Span[], { slopingMm2 }: SurfaceProfile, maxLayerMm: number): boolean[] {
  const addedMm3 = spans.map(
    ({ bottomMm, topMm }) => slopingMm2.between(bottomMm, topMm) * Math.max(0, maxLayerMm - (topMm - bottomMm)),
  );
  const stepsMm3 = spans.reduce(
    (sum, { bottomMm, topMm }) =>
      sum + (slopingMm2.between(bottomMm, topMm) + STAIR_STEP_NOISE_MM2 / spans.length) * (topMm - bottomMm),
    0,
  );
  // The same test for every layer, so that an even draft is merged wholly or not at all.
  let spentMm3 = 0;
  let limitMm3 = Infinity;
  for (const added of addedMm3.toSorted((a, b) => a - b)) {
    spentMm3 += added;
    if (spentMm3 <= STAIR_STEP_ALLOWANCE * stepsMm3) continue;
    limitMm3 = 0.9 * added;
    break;
  }
  return addedMm3.map((added) => added <= limitMm3);
}

function mergeRun(run: Layer[], { maxLayerMm, sparing }: MergeRules): Layer[] {
  const { bottomMm, slice } = run[0];
  const saved = (count: number): number => count - fewestLayers(run[count - 1].topMm - bottomMm, maxLayerMm);
  const saving = saved(run.length);
  if (saving <= 0) return run;
  let count = run.length;
  while (sparing && saved(count - 1) === saving) count--;
  const merged = divide({ bottomMm, topMm: run[count - 1].topMm }, count - saving);
  return [...merged.map((span) => layerOf(span, slice)), ...run.slice(count)];
}

export function mergeLayers(thin: Layer[], profile: SurfaceProfile, rules: MergeRules): Layer[] {
  const stepless = steplessLayers(thin, profile, rules.maxLayerMm);
  const flatsMm = profile.flats.filter(({ areaMm2 }) => areaMm2 >= LEAST_FLAT_MM2).map(({ zMm }) => zMm);
  const crossesFlat = (bottomMm: number, topMm: number): boolean =>
    flatsMm.some((zMm) => zMm > bottomMm + FLAT_MM && zMm < topMm - FLAT_MM);
  const layers: Layer[] = [];
  for (let first = 0, end = 1; first < thin.length; first = end++) {
    const joins = (i: number): boolean =>
      stepless[i] &&
      !crossesFlat(thin[first].bottomMm, thin[i].topMm) &&
      sameShape(thin[first].slice.region, thin[i].slice.region, OUTLINE_TOLERANCE_UM);
    if (stepless[first] && (first > 0 || rules.mergeFirstLayer)) while (end < thin.length && joins(end)) end++;
    layers.push(...mergeRun(thin.slice(first, end), rules));
  }
  return layers;
}
