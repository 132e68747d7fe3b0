// The measures that the empirical model takes, from a stack's layers.
import type { LayerAreas } from '../../data/layer-areas.ts';
import { Feature } from '../../data/moves.ts';
import { areaUm2, perimeterUm, UM2_PER_MM2, UM_PER_MM } from '../../geometry/region.ts';
import { thicknessOf, type Layer } from '../../layering/layers.ts';
import { lineLengthUm, type Beads } from '../lines/beads.ts';
import { coveredUm2, FixedPatch } from '../lines/patches.ts';
import type { Pass } from '../lines/work.ts';
import { SUPPORT_GAP_UM, SUPPORT_TOP_GAP_UM } from '../support/supports.ts';

/** Support counts as wall: its lines are as long and turn as seldom. */
export function layerAreasOf(layer: Layer, passes: Pass[], beads: Beads): LayerAreas {
  let [wallUm, solidUm2, sparseUm2] = [0, 0, 0];
  for (const line of passes[0].brim) wallUm += lineLengthUm(line);
  for (const work of passes.flatMap(({ visits }) => visits.flatMap(({ works }) => works))) {
    for (const line of [work.outer, work.thin, ...work.inner].flat()) wallUm += lineLengthUm(line);
    for (const patch of work.patches) {
      const { core, feature } = patch;
      if (patch instanceof FixedPatch) {
        for (const line of patch.lines()) wallUm += lineLengthUm(line);
      } else if (feature === Feature.support || feature === Feature.supportTop) {
        const gapUm = feature === Feature.support ? SUPPORT_GAP_UM : SUPPORT_TOP_GAP_UM;
        wallUm += areaUm2(core) / (gapUm + beads.pitchUm) + perimeterUm(core) / 2;
      } else if (feature === Feature.infill) {
        sparseUm2 += coveredUm2(core, beads);
      } else {
        solidUm2 += coveredUm2(core, beads);
      }
    }
  }
  return {
    wallLengthMm: wallUm / UM_PER_MM,
    solidAreaMm2: solidUm2 / UM2_PER_MM2,
    sparseAreaMm2: sparseUm2 / UM2_PER_MM2,
    thicknessMm: thicknessOf(layer),
  };
}
