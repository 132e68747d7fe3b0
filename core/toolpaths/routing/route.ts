import { Feature, type LayerMoves } from '../../data/moves.ts';

/** Where the head is when a layer begins. */
export interface Start {
  xUm: number;
  yUm: number;
  isFirst: boolean;
  /** The head is in fact somewhere off the part, retracted and lifted. */
  isAway: boolean;
  /** The way that a wipe would go from there: x0, y0, x1, y1, ... */
  trail: number[];
}

/** One layer's moves in the pose's own frame, above the layer's bottom. It serves for any turn, and for any repeat. */
export interface Route extends Pick<
  LayerMoves,
  'count' | 'filamentMm' | 'feedMmS' | 'feature' | 'heightMm' | 'widthMm' | 'accelMmS2' | 'fanPercent'
> {
  xUm: Int32Array;
  yUm: Int32Array;
  riseMm: Float32Array;
  supportMm3: number;
  end: Start;
}

type Slab = Omit<Route, 'supportMm3' | 'end'>;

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

function emptySlab(count: number): Slab {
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
  };
}

/** To the whole mm/min that G-code prints. Down, so that no cap is passed. */
export function wholeFeedMmS(feedMmS: number): number {
  return Math.max(1, Math.floor(feedMmS * 60 + 1e-6)) / 60;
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
  private slab = emptySlab(0);
  /** The route being written. */
  private start = 0;
  private end = 0;
  /** Moves left behind in earlier slabs. */
  private spilled = 0;

  /** Frees the memory for new routes, which spares the garbage collector. Those written so far become nonsense. */
  overwrite(): void {
    if (this.spilled > 0) this.slab = emptySlab(Math.ceil(1.25 * (this.spilled + this.end)));
    this.start = this.end = this.spilled = 0;
  }

  begin(): void {
    this.start = this.end;
  }

  add(xUm: number, yUm: number, filamentMm: number, stroke: Stroke): void {
    if (this.end === this.slab.count) this.makeRoom();
    const { slab } = this;
    const i = this.end++;
    slab.xUm[i] = xUm;
    slab.yUm[i] = yUm;
    slab.riseMm[i] = stroke.riseMm;
    slab.filamentMm[i] = filamentMm;
    slab.feedMmS[i] = wholeFeedMmS(stroke.feedMmS);
    slab.feature[i] = stroke.feature;
    slab.heightMm[i] = stroke.heightMm;
    slab.widthMm[i] = stroke.widthMm;
    slab.accelMmS2[i] = stroke.accelMmS2;
    slab.fanPercent[i] = stroke.fanPercent;
  }

  finish(filamentMm2: number, head: Start): Route {
    const { slab, start, end } = this;
    const { feedMmS, feature, filamentMm } = slab;
    let supportMm3 = 0;
    for (let i = start; i < end; i++) {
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
      end: head,
    };
  }

  private makeRoom(): void {
    const { slab, start, end } = this;
    const room = Math.max(64, Math.min(SLAB_MOVES, 2 * slab.count), 2 * (end - start));
    this.slab = emptySlab(room);
    for (const column of COLUMNS) this.slab[column].set(slab[column].subarray(start, end));
    this.spilled += start;
    this.start = 0;
    this.end = end - start;
  }
}
