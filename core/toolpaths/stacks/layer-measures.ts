// Guesses at the work in each layer, from areas and perimeters alone, before any wall or fill is planned.
import type { Job, Settings } from '../../data/job.ts';
import { areaUm2, perimeterUm, UM_PER_MM } from '../../geometry/region.ts';
import type { Layer } from '../../layering/layers.ts';
import { MOST_SHIFT_UM, VISIT_COST_UM } from '../areas/local-merging.ts';
import type { Skins } from '../areas/skins.ts';
import type { Beads } from '../lines/beads.ts';
import { SUPPORT_GAP_UM, SUPPORT_TOP_GAP_UM, type SupportLayer } from '../support/supports.ts';

export interface LayerMeasures {
  sectionUm2: number;
  outlineUm: number;
  /** Inside the walls; how much of that is solid; and how much of that shows. */
  fillUm2: number;
  solidUm2: number;
  showingUm2: number;
  /** Length of line in the support's body, and in its top. */
  supportUm: number;
  supportTopUm: number;
}

export function measureLayers(
  layers: Layer[],
  skins: Skins,
  support: SupportLayer[],
  { walls, infillPercent }: Settings,
  { pitchUm }: Beads,
): LayerMeasures[] {
  return layers.map(({ slice }, index) => {
    const [sectionUm2, outlineUm] = [areaUm2(slice.region), perimeterUm(slice.region)];
    const fillUm2 = Math.max(0, sectionUm2 - walls * pitchUm * outlineUm);
    const { solid, showing } = skins.estimateUm2(index);
    const [body, top] = [support[index].body.flat(), support[index].top.flat()];
    return {
      sectionUm2,
      outlineUm,
      fillUm2,
      solidUm2: infillPercent >= 100 ? fillUm2 : Math.min(fillUm2, solid),
      showingUm2: showing,
      supportUm: areaUm2(body) / (SUPPORT_GAP_UM + pitchUm) + perimeterUm(body) / 2,
      supportTopUm: areaUm2(top) / (SUPPORT_TOP_GAP_UM + pitchUm) + perimeterUm(top) / 2,
    };
  });
}

/** The length of line that would take as long as a layer with this much line, once it is slowed to cool. */
function cooledUm(lengthUm: number, { settings, material }: Job): number {
  const speedMmS = settings.speedsMmS.innerWall;
  const leastUm = settings.minLayerSeconds * speedMmS * UM_PER_MM;
  return Math.max(lengthUm, Math.min(leastUm, (lengthUm * speedMmS) / material.minSpeedMmS));
}

/** The length of line that merging a course would save. */
export function courseGain(
  measures: LayerMeasures[],
  job: Job,
  { pitchUm, infillSpacingUm }: Beads,
): (first: number, count: number, hiddenCount: number) => number {
  return (first, count, hiddenCount) => {
    const course = measures.slice(first, first + count);
    const least = (key: keyof LayerMeasures): number => Math.min(...course.map((layer) => layer[key]));
    const most = (key: keyof LayerMeasures): number => Math.max(...course.map((layer) => layer[key]));
    const shiftUm = (most('sectionUm2') - least('sectionUm2')) / (2 * least('outlineUm') + 1);
    const innerUm = (job.settings.walls - 1) * least('outlineUm');
    const wallsUm = innerUm * Math.max(0, 1 - shiftUm / MOST_SHIFT_UM);
    const solidUm = Math.max(0, least('solidUm2') - most('showingUm2')) / pitchUm;
    const acrossUm = Math.max(0, least('fillUm2') - most('solidUm2')) / infillSpacingUm;
    const sparseUm = acrossUm + Math.min(least('outlineUm') / 2, acrossUm);
    const hiddenUm = wallsUm + solidUm + sparseUm + least('supportUm');
    const thinUm = least('outlineUm') + innerUm - wallsUm + most('solidUm2') / pitchUm - solidUm;
    // A layer that has to wait to cool gains nothing by holding less.
    return (count - hiddenCount) * (cooledUm(thinUm + hiddenUm, job) - cooledUm(thinUm, job)) - VISIT_COST_UM / 2;
  };
}
