import { Feature, type LayerMoves } from '../../data/moves.ts';
import { UM_PER_MM } from '../../geometry/region.ts';

/** One layer's moves in the pose's own frame, above the layer's bottom. It serves for any turn, and for any repeat. */
export interface Route extends Pick<
  LayerMoves,
  'count' | 'filamentMm' | 'feedMmS' | 'feature' | 'heightMm' | 'widthMm' | 'accelMmS2' | 'fanPercent'
> {
  xUm: Int32Array;
  yUm: Int32Array;
  riseMm: Float32Array;
  supportMm3: number;
}

const COLUMNS = [
  'xUm',
  'yUm',
  'riseMm',
  'filamentMm',
  'feedMmS',
  'feature',
  'heightMm',
  'widthMm',
  'accelMmS2',
  'fanPercent',
] as const;
const SLAB_MOVES = 32_768;

function emptyRoute(count: number): Route {
  return {
    count,
    xUm: new Int32Array(count),
    yUm: new Int32Array(count),
    riseMm: new Float32Array(count),
    filamentMm: new Float64Array(count),
    feedMmS: new Float64Array(count),
    feature: new Uint8Array(count),
    heightMm: new Float32Array(count),
    widthMm: new Float32Array(count),
    accelMmS2: new Float32Array(count),
    fanPercent: new Uint8Array(count),
    supportMm3: NaN,
  };
}

/** What the moves that are added next have in common. */
export class Stroke {
  feature: Feature = Feature.travel;
  riseMm = NaN;
  heightMm = NaN;
  widthMm = NaN;
  feedMmS = NaN;
  accelMmS2 = 0;
  fanPercent = 0;
}

/** Routes, written one after another into slabs on which they stay. */
export class RouteStore {
  private slab = emptyRoute(0);
  private lengthsUm = new Float64Array(0);
  /** The route being written. */
  private start = 0;
  private end = 0;
  /** Moves left behind in earlier slabs. */
  private spilled = 0;

  /** Frees the memory for new routes, which spares the garbage collector. Those written so far become nonsense. */
  overwrite(): void {
    if (this.spilled > 0) this.slab = emptyRoute(Math.ceil(1.25 * (this.spilled + this.end)));
    this.start = this.end = this.spilled = 0;
  }

  begin(): void {
    this.start = this.end;
  }

  add(xUm: number, yUm: number, lengthUm: number, filamentMm: number, stroke: Stroke): void {
    if (this.end === this.slab.count || this.end - this.start === this.lengthsUm.length) this.makeRoom();
    const { slab } = this;
    const i = this.end++;
    slab.xUm[i] = xUm;
    slab.yUm[i] = yUm;
    slab.riseMm[i] = stroke.riseMm;
    slab.filamentMm[i] = filamentMm;
    slab.feedMmS[i] = stroke.feedMmS;
    slab.feature[i] = stroke.feature;
    slab.heightMm[i] = stroke.heightMm;
    slab.widthMm[i] = stroke.widthMm;
    slab.accelMmS2[i] = stroke.accelMmS2;
    slab.fanPercent[i] = stroke.fanPercent;
    this.lengthsUm[i - this.start] = lengthUm;
  }

  /**
   * Caps the fastest lines first, until the layer lasts long enough to cool. It reckons without acceleration, so the
   * layer is never shorter than asked, whatever model then times it.
   */
  slowTo(leastSeconds: number, slowestMmS: number): void {
    if (leastSeconds <= 0 || this.secondsAt(Infinity) >= leastSeconds) return;
    const { feedMmS, feature } = this.slab;
    let lowMmS = slowestMmS;
    let highMmS = slowestMmS;
    for (let i = this.start; i < this.end; i++) highMmS = Math.max(highMmS, feedMmS[i]);
    if (this.secondsAt(lowMmS) < leastSeconds) highMmS = lowMmS;
    while (highMmS - lowMmS > 0.002 * lowMmS + 0.01) {
      const middleMmS = (lowMmS + highMmS) / 2;
      if (this.secondsAt(middleMmS) >= leastSeconds) lowMmS = middleMmS;
      else highMmS = middleMmS;
    }
    for (let i = this.start; i < this.end; i++) if (isSlowable(feature[i])) feedMmS[i] = Math.min(feedMmS[i], lowMmS);
  }

  finish(filamentMm2: number): Route {
    const { slab, start, end } = this;
    const { feedMmS, feature, filamentMm } = slab;
    let supportMm3 = 0;
    for (let i = start; i < end; i++) {
      // Down, so that no cap is passed.
      feedMmS[i] = Math.max(1, Math.floor(feedMmS[i] * 60 + 1e-6)) / 60;
      const isSupport = feature[i] === Feature.support || feature[i] === Feature.supportTop;
      supportMm3 += filamentMm[i] * (isSupport ? filamentMm2 : 0);
    }
    return {
      count: end - start,
      xUm: slab.xUm.subarray(start, end),
      yUm: slab.yUm.subarray(start, end),
      riseMm: slab.riseMm.subarray(start, end),
      filamentMm: filamentMm.subarray(start, end),
      feedMmS: feedMmS.subarray(start, end),
      feature: feature.subarray(start, end),
      heightMm: slab.heightMm.subarray(start, end),
      widthMm: slab.widthMm.subarray(start, end),
      accelMmS2: slab.accelMmS2.subarray(start, end),
      fanPercent: slab.fanPercent.subarray(start, end),
      supportMm3,
    };
  }

  private makeRoom(): void {
    const { slab, lengthsUm, start, end } = this;
    const room = Math.max(64, Math.min(SLAB_MOVES, 2 * slab.count), 2 * (end - start));
    if (end - start === lengthsUm.length) (this.lengthsUm = new Float64Array(room)).set(lengthsUm);
    if (end < slab.count) return;
    this.slab = emptyRoute(room);
    for (const column of COLUMNS) this.slab[column].set(slab[column].subarray(start, end));
    this.spilled += start;
    this.start = 0;
    this.end = end - start;
  }

  private secondsAt(capMmS: number): number {
    const { start, end, lengthsUm } = this;
    const { feedMmS, feature } = this.slab;
    let sum = 0;
    for (let i = start; i < end; i++) {
      sum += lengthsUm[i - start] / (isSlowable(feature[i]) ? Math.min(feedMmS[i], capMmS) : feedMmS[i]);
    }
    return sum / UM_PER_MM;
  }
}

/** A slow bridge sags. */
function isSlowable(feature: number): boolean {
  return feature > Feature.retraction && feature !== Feature.bridge;
}
