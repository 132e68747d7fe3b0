// Guesses at the work in each layer, from areas and perimeters alone, before any wall or fill is planned.
import type { Settings } from '../../data/job.ts';
import { areaUm2, perimeterUm } from '../../geometry/region.ts';
import type { Layer } from '../../layering/layers.ts';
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
