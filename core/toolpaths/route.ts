import { UM_PER_MM } from '../geometry/region.ts';
import { Feature, type LayerMoves } from './moves.ts';

/** One layer's moves in the pose's own frame, above the layer's bottom. It serves for any turn, and for any repeat. */
export interface Route extends Pick<
  LayerMoves,
  'count' | 'filamentMm' | 'feedMmS' | 'feature' | 'heightMm' | 'widthMm'
> {
  xUm: Int32Array;
  yUm: Int32Array;
  riseMm: Float32Array;
  supportMm3: number;
}

const BYTES_PER_MOVE = 2 * 8 + 5 * 4 + 1;

function emptyRoute(count: number): Route {
  // One allocation, not eight: a search makes tens of thousands of these.
  const bytes = new ArrayBuffer(BYTES_PER_MOVE * count);
  return {
    count,
    filamentMm: new Float64Array(bytes, 0, count),
    feedMmS: new Float64Array(bytes, 8 * count, count),
    xUm: new Int32Array(bytes, 16 * count, count),
    yUm: new Int32Array(bytes, 20 * count, count),
    riseMm: new Float32Array(bytes, 24 * count, count),
    heightMm: new Float32Array(bytes, 28 * count, count),
    widthMm: new Float32Array(bytes, 32 * count, count),
    feature: new Uint8Array(bytes, 36 * count, count),
    supportMm3: 0,
  };
}

function copyOf(from: Route, count: number, room: number): Route {
  const to = emptyRoute(room);
  for (let i = 0; i < count; i++) {
    to.xUm[i] = from.xUm[i];
    to.yUm[i] = from.yUm[i];
    to.riseMm[i] = from.riseMm[i];
    to.filamentMm[i] = from.filamentMm[i];
    to.feedMmS[i] = from.feedMmS[i];
    to.feature[i] = from.feature[i];
    to.heightMm[i] = from.heightMm[i];
    to.widthMm[i] = from.widthMm[i];
  }
  return to;
}

/** A route being written. */
export class RouteBuffer {
  private count = 0;
  private moves = emptyRoute(4096);
  private lengthsUm = new Float64Array(4096);

  clear(): void {
    this.count = 0;
  }

  add(
    xUm: number,
    yUm: number,
    riseMm: number,
    lengthUm: number,
    filamentMm: number,
    feedMmS: number,
    feature: Feature,
    heightMm: number,
    widthMm: number,
  ): void {
    const i = this.count++;
    if (i === this.moves.count) this.enlarge();
    const { moves } = this;
    moves.xUm[i] = xUm;
    moves.yUm[i] = yUm;
    moves.riseMm[i] = riseMm;
    moves.filamentMm[i] = filamentMm;
    moves.feedMmS[i] = feedMmS;
    moves.feature[i] = feature;
    moves.heightMm[i] = heightMm;
    moves.widthMm[i] = widthMm;
    this.lengthsUm[i] = lengthUm;
  }

  /**
   * Caps the fastest lines first, until the layer lasts long enough to cool. It reckons without acceleration, so the
   * layer is never shorter than asked, whatever model then times it.
   */
  slowTo(leastSeconds: number, slowestMmS: number): void {
    if (leastSeconds <= 0 || this.secondsAt(Infinity) >= leastSeconds) return;
    const { feedMmS, feature } = this.moves;
    let lowMmS = slowestMmS;
    let highMmS = feedMmS.subarray(0, this.count).reduce((most, feed) => Math.max(most, feed), slowestMmS);
    if (this.secondsAt(lowMmS) < leastSeconds) highMmS = lowMmS;
    while (highMmS - lowMmS > 0.002 * lowMmS + 0.01) {
      const middleMmS = (lowMmS + highMmS) / 2;
      if (this.secondsAt(middleMmS) >= leastSeconds) lowMmS = middleMmS;
      else highMmS = middleMmS;
    }
    for (let i = 0; i < this.count; i++) if (isSlowable(feature[i])) feedMmS[i] = Math.min(feedMmS[i], lowMmS);
  }

  toRoute(filamentMm2: number): Route {
    const route = copyOf(this.moves, this.count, this.count);
    const { count, feedMmS, feature, filamentMm } = route;
    for (let i = 0; i < count; i++) {
      // Down, so that no cap is passed.
      feedMmS[i] = Math.max(1, Math.floor(feedMmS[i] * 60 + 1e-6)) / 60;
      if (feature[i] === Feature.support || feature[i] === Feature.supportTop)
        route.supportMm3 += filamentMm[i] * filamentMm2;
    }
    return route;
  }

  private enlarge(): void {
    const room = 2 * this.moves.count;
    this.moves = copyOf(this.moves, this.moves.count, room);
    const lengthsUm = new Float64Array(room);
    lengthsUm.set(this.lengthsUm);
    this.lengthsUm = lengthsUm;
  }

  private secondsAt(capMmS: number): number {
    const { feedMmS, feature } = this.moves;
    let sum = 0;
    for (let i = 0; i < this.count; i++) {
      sum += this.lengthsUm[i] / (isSlowable(feature[i]) ? Math.min(feedMmS[i], capMmS) : feedMmS[i]);
    }
    return sum / UM_PER_MM;
  }
}

/** A slow bridge sags. */
function isSlowable(feature: number): boolean {
  return feature > Feature.retraction && feature !== Feature.bridge;
}
