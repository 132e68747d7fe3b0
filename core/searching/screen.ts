// A first guess at a pose, before it is sliced: the empirical model on its surface profile, plus what that leaves out.
import { filamentAreaMm2 } from '../data/filament-cost.ts';
import type { Settings } from '../data/job.ts';
import type { LayerAreas } from '../data/layer-areas.ts';
import type { Objective } from '../data/variant.ts';
import { empiricalLayer } from '../estimating/empirical.ts';
import { UM_PER_MM } from '../geometry/region.ts';
import { thicknessOf, volumetricErrorMm3, type Span } from '../layering/layers.ts';
import { steplessLayers } from '../layering/merged.ts';
import { sections, type PosedMesh } from '../slicing/sections.ts';
import { supportSpace } from '../slicing/support-space.ts';
import type { SurfaceProfile } from '../slicing/surface-profile.ts';
import { SUPPORT_GAP_UM } from '../toolpaths/support/supports.ts';
import type { PosedPart } from './posed-part.ts';

export type Figures = Record<Objective, number>;

// Fitted by least squares to the sampled times of real parts: see docs/search.md.
/** Lines, against those of the empirical model's plain plates. */
const WALL_FACTOR = 1.26;
const SOLID_FACTOR = 1.5;
/** Support's lines, against plain ones through the space under the overhangs, and along its sides. */
const SUPPORT_INSIDE = 0.74;
const SUPPORT_EDGE = 0.88;
const SUPPORT_FILAMENT = 1.24;
/** Travel: to each loop of the outline, and for each mm round the support. */
const LOOP_SECONDS = 0.21;
const SUPPORT_EDGE_SECONDS = 0.007;
/** A layer is slowed to cool without counting its ramps, so this share of the shorter time comes on top. */
const RAMP_SHARE = 0.22;
const SECTIONS = 24;

function meanLoopCount(mesh: PosedMesh, heightMm: number): number {
  const planesMm = Array.from({ length: SECTIONS }, (_, i) => ((i + 0.47) * heightMm) / SECTIONS);
  return [...sections(mesh, planesMm)].flat().length / SECTIONS;
}

/** What one thin layer holds, without support. */
function areasAt(
  span: Span,
  profile: SurfaceProfile,
  settings: Settings,
  pitchMm: number,
): LayerAreas & { outerMm: number } {
  const { sideMm2, floorMm2, roofMm2, slopingMm2, shallowMm2 } = profile;
  const { walls, skinMm, infillPercent } = settings;
  const thicknessMm = thicknessOf(span);
  const zMm = span.bottomMm + thicknessMm / 2;
  const sectionMm2 = Math.max(0, floorMm2.between(0, zMm) - roofMm2.between(0, zMm));
  const outlineMm = sideMm2.between(span.bottomMm, span.topMm) / thicknessMm;
  const wallLengthMm = Math.min(walls * outlineMm, sectionMm2 / pitchMm);
  const fillMm2 = Math.max(0, sectionMm2 - wallLengthMm * pitchMm);
  const facesMm2 = roofMm2.between(zMm, zMm + skinMm) + floorMm2.between(zMm - skinMm, zMm);
  // The walls cover steep slopes.
  const steepMm2 = slopingMm2.between(zMm - skinMm, zMm + skinMm) - shallowMm2.between(zMm - skinMm, zMm + skinMm);
  const skinMm2 = facesMm2 - steepMm2 / 2;
  const solidAreaMm2 = infillPercent >= 100 ? fillMm2 : Math.max(0, Math.min(fillMm2, skinMm2));
  const outerMm = Math.min(outlineMm, wallLengthMm);
  return { outerMm, wallLengthMm, solidAreaMm2, sparseAreaMm2: fillMm2 - solidAreaMm2, thicknessMm };
}

export function screen({ mesh, profile, spans, kit }: PosedPart): Figures {
  const { job, beads } = kit;
  const { settings, printer } = job;
  const [pitchMm, supportSpacingMm] = [beads.pitchUm / UM_PER_MM, (beads.pitchUm + SUPPORT_GAP_UM) / UM_PER_MM];
  const space =
    settings.support !== 'none' ? supportSpace(mesh, settings.overhangDeg ?? 45) : { volumeMm3: 0, sideMm2: 0 };
  const supportEdgeMm = space.sideMm2 / profile.heightMm;
  const supportMm =
    (SUPPORT_INSIDE * space.volumeMm3) / supportSpacingMm / profile.heightMm + SUPPORT_EDGE * supportEdgeMm;
  const stepless = steplessLayers(spans, profile, settings.maxLayerMm);
  const loopsSeconds = LOOP_SECONDS * meanLoopCount(mesh, profile.heightMm);

  let partMm3 = 0;
  let seconds = 0;
  for (const [i, span] of spans.entries()) {
    const { outerMm, wallLengthMm, solidAreaMm2, sparseAreaMm2, thicknessMm } = areasAt(
      span,
      profile,
      settings,
      pitchMm,
    );
    partMm3 += (wallLengthMm * pitchMm + solidAreaMm2 + (sparseAreaMm2 * settings.infillPercent) / 100) * thicknessMm;
    // A stepless layer is merged whole. In others infill and support are, and about half of the inner walls and skins.
    const merged = Math.min(1, thicknessMm / settings.maxLayerMm);
    const [whole, hidden] = stepless[i] ? [merged, 1] : [1, merged];
    const partly = (1 + hidden) / 2;
    const { printingSeconds, leastSeconds } = empiricalLayer(job, {
      wallLengthMm: WALL_FACTOR * (outerMm + (wallLengthMm - outerMm) * partly + supportMm * hidden),
      solidAreaMm2: SOLID_FACTOR * solidAreaMm2 * partly,
      sparseAreaMm2: sparseAreaMm2 * hidden,
      thicknessMm,
    });
    const linesSeconds = Math.max(printingSeconds, leastSeconds) + RAMP_SHARE * Math.min(printingSeconds, leastSeconds);
    seconds += whole * (linesSeconds + loopsSeconds + SUPPORT_EDGE_SECONDS * supportEdgeMm * hidden);
  }
  const supportMm3 = (SUPPORT_FILAMENT * space.volumeMm3 * pitchMm) / supportSpacingMm;
  return {
    time: seconds,
    filament: (partMm3 + supportMm3) / filamentAreaMm2(printer),
    support: supportMm3,
    error: volumetricErrorMm3(spans, profile),
  };
}
