// A first guess at a pose, before it is sliced: the empirical model on its surface profile, plus what that leaves out.
import { empiricalSeconds, type LayerAreas } from '../estimating/empirical.ts';
import { filamentAreaMm2 } from '../estimating/filament-cost.ts';
import { plainLimits } from '../estimating/planners/axis-limits.ts';
import { UM_PER_MM } from '../geometry/region.ts';
import { thicknessOf, volumetricErrorMm3, type Span } from '../layering/layers.ts';
import { steplessLayers } from '../layering/merged.ts';
import type { Settings } from '../profiles/job.ts';
import { outlineStops } from '../slicing/outline-stops.ts';
import { supportSpace } from '../slicing/support-space.ts';
import type { SurfaceProfile } from '../slicing/surface-profile.ts';
import { SUPPORT_GAP_UM } from '../toolpaths/supports.ts';
import type { PosedPart } from './posed-part.ts';
import type { Objective } from './variant.ts';

export type Figures = Record<Objective, number>;

// Fitted by least squares to the full times of 104 poses of 20 parts, which they then give within 8 % (one deviation).
/** Support's filament, and its time, against those of plain lines through the space under the overhangs. */
const SUPPORT_FILAMENT = 1.24;
const SUPPORT_TIME = 2.2;
/** The share of that space's sides that has a line along it. */
const SUPPORT_EDGE = 0.4;
/** In ramp times: reaching a loop, and a corner of it. */
const LOOP_RAMPS = 7;
const CORNER_RAMPS = 1.25;
/** A slope breaks skins and walls into strips: this many layers' worth of line over its plan area. */
const SLOPE_LINES = 2;
/** Steep slopes add plan area that the walls cover. */
const SLOPE_SKIN_SHARE = 0.4;

/** What one thin layer holds, without support. */
function areasAt(
  span: Span,
  profile: SurfaceProfile,
  settings: Settings,
  pitchMm: number,
): LayerAreas & { outerMm: number } {
  const { sideMm2, floorMm2, roofMm2, slopingMm2 } = profile;
  const { walls, skinMm, infillPercent } = settings;
  const thicknessMm = thicknessOf(span);
  const zMm = span.bottomMm + thicknessMm / 2;
  const sectionMm2 = Math.max(0, floorMm2.between(0, zMm) - roofMm2.between(0, zMm));
  const outlineMm = sideMm2.between(span.bottomMm, span.topMm) / thicknessMm;
  const wallLengthMm = Math.min(walls * outlineMm, sectionMm2 / pitchMm);
  const fillMm2 = Math.max(0, sectionMm2 - wallLengthMm * pitchMm);
  const facesMm2 = roofMm2.between(zMm, zMm + skinMm) + floorMm2.between(zMm - skinMm, zMm);
  const skinMm2 = facesMm2 - ((1 - SLOPE_SKIN_SHARE) * slopingMm2.between(zMm - skinMm, zMm + skinMm)) / 2;
  const solidAreaMm2 = infillPercent >= 100 ? fillMm2 : Math.max(0, Math.min(fillMm2, skinMm2));
  const outerMm = Math.min(outlineMm, wallLengthMm);
  return { outerMm, wallLengthMm, solidAreaMm2, sparseAreaMm2: fillMm2 - solidAreaMm2, thicknessMm };
}

export function screen({ mesh, profile, spans, kit }: PosedPart): Figures {
  const { job, beads } = kit;
  const { settings, printer } = job;
  const [pitchMm, supportSpacingMm] = [beads.pitchUm / UM_PER_MM, (beads.pitchUm + SUPPORT_GAP_UM) / UM_PER_MM];
  const space = settings.support === 'auto' ? supportSpace(mesh, settings.overhangDeg) : { volumeMm3: 0, sideMm2: 0 };
  const supportMm =
    ((SUPPORT_TIME * space.volumeMm3) / supportSpacingMm + SUPPORT_EDGE * space.sideMm2) / profile.heightMm;
  const stepless = steplessLayers(spans, profile, settings.maxLayerMm);
  const { loops, corners } = outlineStops(mesh, profile.heightMm);
  const speedMmS = settings.speedsMmS.innerWall;
  const stopsSeconds =
    ((LOOP_RAMPS * loops + CORNER_RAMPS * corners) * speedMmS) / plainLimits(printer.motion).printAccel;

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
    const slopeMm = (SLOPE_LINES * profile.slopingMm2.between(span.bottomMm, span.topMm)) / pitchMm;
    const areas: LayerAreas = {
      wallLengthMm: outerMm + (wallLengthMm - outerMm) * partly + supportMm * hidden + slopeMm,
      solidAreaMm2: solidAreaMm2 * partly,
      sparseAreaMm2: sparseAreaMm2 * hidden,
      thicknessMm,
    };
    seconds += whole * (empiricalSeconds(job, [areas]) + stopsSeconds);
  }
  const supportMm3 = (SUPPORT_FILAMENT * space.volumeMm3 * pitchMm) / supportSpacingMm;
  return {
    time: seconds,
    filament: (partMm3 + supportMm3) / filamentAreaMm2(printer),
    support: supportMm3,
    error: volumetricErrorMm3(spans, profile),
  };
}
