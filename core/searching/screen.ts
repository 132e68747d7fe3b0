// A first guess at a pose, before it is sliced: the empirical model on its surface profile, plus what that leaves out.
import { filamentAreaMm2 } from '../data/filament-cost.ts';
import type { Settings } from '../data/job.ts';
import type { LayerAreas } from '../data/layer-areas.ts';
import type { Quality } from '../data/quality.ts';
import type { Objective } from '../data/variant.ts';
import { empiricalLayer } from '../estimating/empirical.ts';
import { UM_PER_MM } from '../geometry/region.ts';
import { thicknessOf, volumetricErrorMm3, type Span } from '../layering/layers.ts';
import { mergeableLayers } from '../layering/merged.ts';
import { cantileveredMm2 } from '../slicing/cantilevers.ts';
import { sections, type PosedMesh } from '../slicing/sections.ts';
import { supportSpace } from '../slicing/support-space.ts';
import type { SurfaceProfile } from '../slicing/surface-profile.ts';
import { airLimitsOf } from '../toolpaths/support/air-limits.ts';
import { isPoint } from '../toolpaths/support/footing.ts';
import { SUPPORT_GAP_UM } from '../toolpaths/support/supports.ts';
import type { PosedPart } from './posed-part.ts';
import { bestQualityOf } from './quality-of.ts';

export type Figures = Record<Objective, number>;

// Fitted by least squares to the sampled times of real parts: see docs/search.md.
/** Lines, against those of the empirical model's plain plates. */
const WALL_FACTOR = 1.61;
const SOLID_FACTOR = 1.19;
const SPARSE_FACTOR = 1.06;
/** Support's lines, against plain ones through the space under the overhangs, and along its sides. */
const SUPPORT_INSIDE = 0.58;
const SUPPORT_EDGE = 0.69;
const SUPPORT_FILAMENT = 1.24;
/** Travel: to each loop of the outline, and for each mm round the support. */
const LOOP_SECONDS = 0.66;
const SUPPORT_EDGE_SECONDS = 0.007;
/** Of the layers that merging takes out, the share whose time is saved: the thicker ones are slower. */
const MERGING_GAIN = 0.63;
const SECTIONS = 24;
/** A ledge that reaches this much further than the longest tab surely fails. */
const SURE_REACH_MM = 1;
/** Some of the space under a pose's overhangs is bridged. This share of it is counted. */
const UNBRIDGED_SHARE = 0.6;

function meanLoopCount(mesh: PosedMesh, heightMm: number): number {
  const planesMm = Array.from({ length: SECTIONS }, (_, i) => ((i + 0.47) * heightMm) / SECTIONS);
  return [...sections(mesh, planesMm)].flat().length / SECTIONS;
}

function sectionAtMm2({ bottomMm, topMm }: Span, { floorMm2, roofMm2 }: SurfaceProfile): number {
  const zMm = (bottomMm + topMm) / 2;
  return Math.max(0, floorMm2.between(0, zMm) - roofMm2.between(0, zMm));
}

/** What one thin layer holds, without support. */
function areasAt(span: Span, profile: SurfaceProfile, settings: Settings, pitchMm: number): LayerAreas {
  const { sideMm2, floorMm2, roofMm2, slopingMm2, shallowMm2 } = profile;
  const { walls, skinMm, infillPercent } = settings;
  const thicknessMm = thicknessOf(span);
  const zMm = span.bottomMm + thicknessMm / 2;
  const sectionMm2 = sectionAtMm2(span, profile);
  const outlineMm = sideMm2.between(span.bottomMm, span.topMm) / thicknessMm;
  const wallLengthMm = Math.min(walls * outlineMm, sectionMm2 / pitchMm);
  const fillMm2 = Math.max(0, sectionMm2 - wallLengthMm * pitchMm);
  const facesMm2 = roofMm2.between(zMm, zMm + skinMm) + floorMm2.between(zMm - skinMm, zMm);
  // The walls cover steep slopes.
  const steepMm2 = slopingMm2.between(zMm - skinMm, zMm + skinMm) - shallowMm2.between(zMm - skinMm, zMm + skinMm);
  const skinMm2 = facesMm2 - steepMm2 / 2;
  const solidAreaMm2 = infillPercent >= 100 ? fillMm2 : Math.max(0, Math.min(fillMm2, skinMm2));
  return { wallLengthMm, solidAreaMm2, sparseAreaMm2: fillMm2 - solidAreaMm2, thicknessMm };
}

/** Hopeful: it counts support only in a pose that surely needs some. */
export function screen(posed: PosedPart): { figures: Figures; quality: Quality } {
  const { mesh, profile, spans, kit } = posed;
  const { job, beads } = kit;
  const { settings, printer } = job;
  const [pitchMm, supportSpacingMm] = [beads.pitchUm / UM_PER_MM, (beads.pitchUm + SUPPORT_GAP_UM) / UM_PER_MM];
  const { leanDeg, tabUm } = airLimitsOf(job);
  const hangingMm2 = cantileveredMm2(mesh, tabUm / UM_PER_MM + SURE_REACH_MM);
  const sectionsMm2 = spans.map((span) => sectionAtMm2(span, profile));
  // The profile is coarse at the very bottom, so the contact gets the benefit of the doubt.
  const isOnPoint = isPoint(
    2 * sectionsMm2[0],
    sectionsMm2.reduce((most, own) => Math.max(most, own)),
  );
  const isPropped = (hangingMm2 > 0 || isOnPoint) && settings.support !== 'none';
  const under = isPropped ? supportSpace(mesh, leanDeg) : { volumeMm3: 0, sideMm2: 0 };
  const space = { volumeMm3: UNBRIDGED_SHARE * under.volumeMm3, sideMm2: UNBRIDGED_SHARE * under.sideMm2 };
  const supportEdgeMm = space.sideMm2 / profile.heightMm;
  const supportMm =
    (SUPPORT_INSIDE * space.volumeMm3) / supportSpacingMm / profile.heightMm + SUPPORT_EDGE * supportEdgeMm;
  const merges = mergeableLayers(spans, profile, settings);
  const loopsSeconds = LOOP_SECONDS * meanLoopCount(mesh, profile.heightMm);

  let partMm3 = 0;
  let seconds = 0;
  for (const [i, span] of spans.entries()) {
    const { wallLengthMm, solidAreaMm2, sparseAreaMm2, thicknessMm } = areasAt(span, profile, settings, pitchMm);
    partMm3 += (wallLengthMm * pitchMm + solidAreaMm2 + (sparseAreaMm2 * settings.infillPercent) / 100) * thicknessMm;
    // Support is laid thick in any case.
    const thinShare = Math.min(1, thicknessMm / settings.maxLayerMm);
    const { printingSeconds, leastSeconds } = empiricalLayer(job, {
      wallLengthMm: WALL_FACTOR * (wallLengthMm + supportMm * thinShare),
      solidAreaMm2: SOLID_FACTOR * solidAreaMm2,
      sparseAreaMm2: SPARSE_FACTOR * sparseAreaMm2,
      thicknessMm,
    });
    const travelSeconds = loopsSeconds + SUPPORT_EDGE_SECONDS * supportEdgeMm * thinShare;
    seconds +=
      (merges[i] ? 1 - MERGING_GAIN * (1 - thinShare) : 1) * Math.max(printingSeconds + travelSeconds, leastSeconds);
  }
  const supportMm3 = (SUPPORT_FILAMENT * space.volumeMm3 * pitchMm) / supportSpacingMm;
  const figures = {
    time: seconds,
    filament: (partMm3 + supportMm3) / filamentAreaMm2(printer),
    support: supportMm3,
    error: volumetricErrorMm3(spans, profile),
  };
  const hanging = { [isPropped ? 'scarredMm2' : 'saggingMm2']: UNBRIDGED_SHARE * hangingMm2 + Number(isOnPoint) };
  return { figures, quality: { ...bestQualityOf(posed), ...hanging, footing: isOnPoint ? 'poor' : 'firm' } };
}
