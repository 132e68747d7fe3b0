// Hamoud and Sobhi's merging: a run of equal slices is printed in the fewest layers that are not too thick.
import type { Settings } from '../data/job.ts';
import { areaUm2, UM2_PER_MM2 } from '../geometry/region.ts';
import { sameShape } from '../geometry/same-shape.ts';
import { OUTLINE_TOLERANCE_UM } from '../slicing/slices.ts';
import { FLAT_MM, type SurfaceProfile } from '../slicing/surface-profile.ts';
import { divide, fewestLayers, layerOf, thicknessOf, type Layer, type Span } from './layers.ts';

/** A smaller flat face is a flaw of the mesh. */
const LEAST_FLAT_MM2 = 0.05;
/** The most by which merging may raise the part's stair-step volume: room for walls that are vertical but for noise. */
const STAIR_STEP_ALLOWANCE = 0.01;
const STAIR_STEP_NOISE_MM2 = 0.5;

/** A change of thickness shows as a line round the part, so neither thick nor thin layers may form a shorter band. */
const LEAST_BAND_MM = 5;
/** A skin keeps its number of layers. Thickening one larger than this costs more than the layers that it saves. */
const LARGE_SKIN_MM2 = 400;

type MergeRules = Pick<Settings, 'layerMm' | 'maxLayerMm' | 'skinMm' | 'keepsLayer' | 'study'>;

/** Marks the layers that could be thicker without making the surface rougher. */
function steplessLayers(spans: Span[], { slopingMm2 }: SurfaceProfile, maxLayerMm: number): boolean[] {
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

function leastBandMm(thin: Span[]): number {
  return Math.min(LEAST_BAND_MM, thin[thin.length - 1].topMm / 2);
}

/** Marks the layers that are likely to be merged, before any is sliced. */
export function mergeableLayers(
  spans: Span[],
  profile: SurfaceProfile,
  { maxLayerMm, keepsLayer }: MergeRules,
): boolean[] {
  const merges = steplessLayers(spans, profile, maxLayerMm);
  for (let first = 0, end = 0; first < spans.length; first = ++end) {
    while (merges[end]) end++;
    const isTall = end > first && spans[end - 1].topMm - spans[first].bottomMm >= leastBandMm(spans);
    merges.fill(isTall && !keepsLayer, first, end);
  }
  return merges;
}

/** Layers `first` up to `end`, and what takes their place. */
interface Run {
  first: number;
  end: number;
  layers: Layer[];
}

function equalRuns(thin: Layer[], profile: SurfaceProfile, { layerMm, maxLayerMm, skinMm, study }: MergeRules): Run[] {
  const stepless = steplessLayers(thin, profile, maxLayerMm);
  const flatsMm = profile.flats.filter(({ areaMm2 }) => areaMm2 >= LEAST_FLAT_MM2).map(({ zMm }) => zMm);
  const crossesFlat = (bottomMm: number, topMm: number): boolean =>
    flatsMm.some((zMm) => zMm > bottomMm + FLAT_MM && zMm < topMm - FLAT_MM);
  const keptAt = (index: number): number =>
    areaUm2(thin[index].slice.region) > LARGE_SKIN_MM2 * UM2_PER_MM2 ? fewestLayers(skinMm, layerMm) : 0;
  const [from, to] = study ? [0, thin.length] : [Math.max(1, keptAt(0)), thin.length - keptAt(thin.length - 1)];
  const runs: Run[] = [];
  for (let first = from, end = first + 1; first < to; first = end++) {
    const { bottomMm, slice } = thin[first];
    const joins = (i: number): boolean =>
      stepless[i] &&
      !crossesFlat(bottomMm, thin[i].topMm) &&
      sameShape(slice.region, thin[i].slice.region, OUTLINE_TOLERANCE_UM);
    if (stepless[first]) while (end < to && joins(end)) end++;
    const span = { bottomMm, topMm: thin[end - 1].topMm };
    const count = fewestLayers(thicknessOf(span), maxLayerMm);
    if (count < end - first) runs.push({ first, end, layers: divide(span, count).map((own) => layerOf(own, slice)) });
  }
  return runs;
}

/** The runs that, with their neighbours, stand tall enough and far enough apart not to show as bands. */
function withoutBands(runs: Run[], thin: Layer[]): Run[] {
  const stretches: Run[][] = [];
  for (const run of runs) {
    if (stretches.at(-1)?.at(-1)?.end === run.first) stretches.at(-1)!.push(run);
    else stretches.push([run]);
  }
  const spanOf = (stretch: Run[]): Span => ({
    bottomMm: thin[stretch[0].first].bottomMm,
    topMm: thin[stretch.at(-1)!.end - 1].topMm,
  });
  const kept: Run[][] = [];
  for (const stretch of stretches.sort((a, b) => thicknessOf(spanOf(b)) - thicknessOf(spanOf(a)))) {
    const own = spanOf(stretch);
    const isApart = ({ bottomMm, topMm }: Span): boolean =>
      Math.max(bottomMm - own.topMm, own.bottomMm - topMm) >= LEAST_BAND_MM;
    if (thicknessOf(own) >= leastBandMm(thin) && kept.map(spanOf).every(isApart)) kept.push(stretch);
  }
  return kept.flat().sort((a, b) => a.first - b.first);
}

export function mergeLayers(thin: Layer[], profile: SurfaceProfile, rules: MergeRules): Layer[] {
  if (rules.keepsLayer) return thin;
  const equal = equalRuns(thin, profile, rules);
  const runs = rules.study ? equal : withoutBands(equal, thin);
  return [
    ...runs.flatMap(({ first, layers }, i) => [...thin.slice(runs[i - 1]?.end ?? 0, first), ...layers]),
    ...thin.slice(runs.at(-1)?.end ?? 0),
  ];
}
