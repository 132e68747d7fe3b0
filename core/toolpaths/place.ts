// Turns routes about Z and sets them on the bed: the last step to the move stream.
import { UM_PER_MM } from '../geometry/region.ts';
import { roundedMm, thicknessOf } from '../layering/layers.ts';
import type { Placement } from '../orienting/placement.ts';
import { cosSin } from '../orienting/pose.ts';
import { Feature, type LayerMoves } from './moves.ts';
import type { RoutedLayer } from './router.ts';

export function* placed(
  layers: Iterable<RoutedLayer>,
  { rz, shiftMm }: Pick<Placement, 'rz' | 'shiftMm'>,
): Generator<LayerMoves> {
  const [cos, sin] = cosSin(rz);
  const [shiftXUm, shiftYUm] = shiftMm.map((valueMm) => valueMm * UM_PER_MM + 0.5);
  let [xMm, yMm, zMm] = [new Float64Array(0), new Float64Array(0), new Float64Array(0)];
  let index = 0;
  let headMm: number | undefined;
  for (const { layer, route } of layers) {
    const { count, xUm, yUm, riseMm, filamentMm, feedMmS, feature, heightMm, widthMm } = route;
    if (xMm.length < count) [xMm, yMm, zMm] = [0, 1, 2].map(() => new Float64Array(2 * count));
    headMm ??= layer.bottomMm;
    const bottomUm = layer.bottomMm * UM_PER_MM + 0.5;
    for (let i = 0; i < count; i++) {
      xMm[i] = Math.floor(cos * xUm[i] - sin * yUm[i] + shiftXUm) / UM_PER_MM;
      yMm[i] = Math.floor(sin * xUm[i] + cos * yUm[i] + shiftYUm) / UM_PER_MM;
      if (feature[i] !== Feature.retraction) headMm = Math.floor(bottomUm + riseMm[i] * UM_PER_MM) / UM_PER_MM;
      zMm[i] = headMm;
    }
    const thicknessMm = roundedMm(thicknessOf(layer));
    yield {
      index: index++,
      topMm: layer.topMm,
      thicknessMm,
      count,
      xMm,
      yMm,
      zMm,
      filamentMm,
      feedMmS,
      feature,
      heightMm,
      widthMm,
    };
  }
}
