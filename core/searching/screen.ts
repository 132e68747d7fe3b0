// A first guess at a pose from its triangles alone, with no slicing: the empirical model on the surface profile.
import { empiricalSeconds, type LayerAreas } from '../estimating/empirical.ts';
import { UM_PER_MM } from '../geometry/region.ts';
import { thicknessOf, volumetricErrorMm3 } from '../layering/layers.ts';
import { steplessLayers } from '../layering/merged.ts';
import { supportSpaceMm3 } from '../slicing/support-space.ts';
import { SUPPORT_GAP_UM } from '../toolpaths/supports.ts';
import type { PosedPart } from './posed-part.ts';
import type { Objective } from './variant.ts';

export type Figures = Record<Objective, number>;

/** Bridges and side gaps leave some of the space under overhangs empty; turns and edges add to the lines in it. */
const SUPPORT_LINE_FACTOR = 1.3;
/** Steep slopes add plan area that the walls cover. */
const SLOPE_SKIN_SHARE = 0.4;

export function screen({ mesh, profile, spans, kit }: PosedPart): Figures {
  const { job, beads } = kit;
  const { walls, skinMm, infillPercent, maxLayerMm, overhangDeg, support } = job.settings;
  const { sideMm2, floorMm2, roofMm2, slopingMm2 } = profile;
  const pitchMm = beads.pitchUm / UM_PER_MM;
  const stepless = steplessLayers(spans, profile, maxLayerMm);
  const spaceMm3 = support === 'auto' ? supportSpaceMm3(mesh, overhangDeg) : 0;
  const supportMm3 = (SUPPORT_LINE_FACTOR * spaceMm3 * beads.pitchUm) / (SUPPORT_GAP_UM + beads.pitchUm);
  let partMm3 = 0;
  let seconds = 0;
  for (const [i, span] of spans.entries()) {
    const thicknessMm = thicknessOf(span);
    const middleMm = span.bottomMm + thicknessMm / 2;
    const sectionMm2 = Math.max(0, floorMm2.between(0, middleMm) - roofMm2.between(0, middleMm));
    const outlineMm = sideMm2.between(span.bottomMm, span.topMm) / thicknessMm;
    const wallMm = Math.min(walls * outlineMm, sectionMm2 / pitchMm);
    const fillMm2 = sectionMm2 - wallMm * pitchMm;
    const facesMm2 = roofMm2.between(middleMm, middleMm + skinMm) + floorMm2.between(middleMm - skinMm, middleMm);
    const skinMm2 = facesMm2 - ((1 - SLOPE_SKIN_SHARE) * slopingMm2.between(middleMm - skinMm, middleMm + skinMm)) / 2;
    const solidMm2 = infillPercent >= 100 ? fillMm2 : Math.max(0, Math.min(fillMm2, skinMm2));
    const sparseMm2 = fillMm2 - solidMm2;
    partMm3 += (wallMm * pitchMm + solidMm2 + (sparseMm2 * infillPercent) / 100) * thicknessMm;

    const hidden = Math.min(1, thicknessMm / maxLayerMm);
    const partly = stepless[i] ? 1 : (1 + hidden) / 2;
    const outerMm = Math.min(outlineMm, wallMm);
    const areas: LayerAreas = {
      wallLengthMm: outerMm + (wallMm - outerMm) * partly + (supportMm3 / profile.heightMm / pitchMm) * hidden,
      solidAreaMm2: solidMm2 * partly,
      sparseAreaMm2: sparseMm2 * (stepless[i] ? 1 : hidden),
      thicknessMm,
    };
    seconds += empiricalSeconds(job, [areas]) * (stepless[i] ? hidden : 1);
  }
  const filament = (partMm3 + supportMm3) / ((Math.PI / 4) * job.printer.filamentDiameterMm ** 2);
  return { time: seconds, filament, support: supportMm3, error: volumetricErrorMm3(spans, profile) };
}
