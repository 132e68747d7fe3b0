// Turns routes about Z, sets them on the bed and slows them to cool: the last step to the move stream.
import { Feature, type LayerMoves } from '../../data/moves.ts';
import { cosSin } from '../../data/pose.ts';
import { UM_PER_MM } from '../../geometry/region.ts';
import { roundedMm, thicknessOf } from '../../layering/layers.ts';
import type { Placement } from '../../orienting/placement.ts';
import type { Caps } from './cooling.ts';
import { isSlowable } from './pace.ts';
import { wholeFeedMmS, type Route } from './route.ts';
import type { RoutedLayer } from './router.ts';

/** Adding this before taking the floor rounds to the micrometre. */
const HALF_UM = 0.5;

export class Placer {
  private readonly cos: number = NaN;
  private readonly sin: number = NaN;
  private readonly shiftXUm: number;
  private readonly shiftYUm: number;
  private xMm = new Float64Array(0);
  private yMm = new Float64Array(0);
  private zMm = new Float64Array(0);
  private feedMmS = new Float64Array(0);
  private index = 0;
  /** A retraction happens wherever the head is. */
  private headMm = NaN;

  /** No lift goes above `ceilingMm`: firmware stops the print at a move out of its range. */
  constructor(
    { rz, shiftMm }: Pick<Placement, 'rz' | 'shiftMm'>,
    private readonly ceilingMm = Infinity,
  ) {
    [this.cos, this.sin] = cosSin(rz);
    this.shiftXUm = shiftMm[0] * UM_PER_MM + HALF_UM;
    this.shiftYUm = shiftMm[1] * UM_PER_MM + HALF_UM;
  }

  place({ layer, route, caps, fanShare }: RoutedLayer): LayerMoves {
    const { count, filamentMm, feature, heightMm, widthMm, accelMmS2 } = route;
    const fanPercent =
      fanShare < 1 ? route.fanPercent.map((percent) => Math.round(fanShare * percent)) : route.fanPercent;
    if (this.xMm.length < count) {
      this.xMm = new Float64Array(2 * count);
      this.yMm = new Float64Array(2 * count);
      this.zMm = new Float64Array(2 * count);
      this.feedMmS = new Float64Array(2 * count);
    }
    if (this.index === 0) this.headMm = layer.bottomMm;
    this.setPositions(route, layer.bottomMm * UM_PER_MM + HALF_UM, Math.max(this.ceilingMm, layer.topMm));
    this.setFeeds(route, caps);
    const { xMm, yMm, zMm, feedMmS } = this;
    const thicknessMm = roundedMm(thicknessOf(layer));
    return {
      index: this.index++,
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
      accelMmS2,
      fanPercent,
    };
  }

  private setFeeds({ count, feature, feedMmS }: Route, caps: Caps): void {
    const [outerMmS, hiddenMmS] = [wholeFeedMmS(caps.outerMmS), wholeFeedMmS(caps.hiddenMmS)];
    for (let i = 0; i < count; i++) {
      const capMmS = feature[i] === Feature.outerWall ? outerMmS : isSlowable(feature[i]) ? hiddenMmS : Infinity;
      this.feedMmS[i] = Math.min(feedMmS[i], capMmS);
    }
  }

  private setPositions({ count, xUm, yUm, riseMm, feature }: Route, bottomUm: number, highestMm: number): void {
    const { cos, sin, shiftXUm, shiftYUm, xMm, yMm, zMm } = this;
    for (let i = 0; i < count; i++) {
      xMm[i] = Math.floor(cos * xUm[i] - sin * yUm[i] + shiftXUm) / UM_PER_MM;
      yMm[i] = Math.floor(sin * xUm[i] + cos * yUm[i] + shiftYUm) / UM_PER_MM;
      if (feature[i] !== Feature.retraction) this.headMm = Math.floor(bottomUm + riseMm[i] * UM_PER_MM) / UM_PER_MM;
      zMm[i] = Math.min(this.headMm, highestMm);
    }
  }
}

export function* placed(
  layers: RoutedLayer[],
  placement: Pick<Placement, 'rz' | 'shiftMm'>,
  ceilingMm?: number,
): Generator<LayerMoves> {
  const placer = new Placer(placement, ceilingMm);
  for (const layer of layers) yield placer.place(layer);
}
