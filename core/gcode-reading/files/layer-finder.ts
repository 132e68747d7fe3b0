import { checkCount } from '../../basics/limits.ts';
import type { Footprint } from '../../data/moves.ts';
import type { Ledger } from '../ledger.ts';

/** PrusaSlicer and OrcaSlicer, Bambu Studio, Cura, Simplify3D. */
const LAYER_MARKS = [/^LAYER_CHANGE$/, /^CHANGE_LAYER$/, /^LAYER: *-?\d+$/, /^layer \d+, Z *=/];
/** Objects printed one after another each bring their own layers, so this is far above a part's limit. */
const MAX_LAYERS = 500_000;
const SAME_HEIGHT_MM = 0.005;
/** A travel within a spiral rises by less, and no layer does. */
const LEAST_STEP_MM = 0.02;
/** Start code purges at no more heights than this. */
const MAX_PURGE_LAYERS = 3;
const SPIRAL_PITCH_MM = 0.2;

export function isLayerMark(comment: string): boolean {
  return LAYER_MARKS.some((mark) => mark.test(comment));
}

function overlaps(a: Footprint, b: Footprint): boolean {
  return a.minXMm <= b.maxXMm && b.minXMm <= a.maxXMm && a.minYMm <= b.maxYMm && b.minYMm <= a.maxYMm;
}

/** Opens a ledger's layers: at the slicer's marks or, in a file with none, wherever extrusion reaches a new height. */
export class LayerFinder {
  /** The first kind of mark seen. Users add other slicers' marks for their plug-ins, which must not count twice. */
  private mark?: RegExp;
  private layersBeforeMark = 0;
  private belowMm = 0;
  private lastZMm = NaN;
  private spiralling = false;
  private readonly firstFootprints: Footprint[] = [];

  constructor(private readonly ledger: Ledger) {}

  get isMarked(): boolean {
    return this.mark !== undefined;
  }

  /** How many of the ledger's first layers are only purge lines. */
  get purgeLayers(): number {
    if (this.mark) return this.layersBeforeMark;
    const { layers } = this.ledger;
    const boxes = this.firstFootprints;
    // The print's first layer is the first that the next one stands on.
    const first = boxes.findIndex(
      (box, i) => i + 1 < boxes.length && layers[i + 1].topMm > layers[i].topMm && overlaps(box, boxes[i + 1]),
    );
    return first >= 0 ? first : Math.max(0, Math.min(boxes.length - 1, 1));
  }

  isMark(comment: string): boolean {
    return this.mark ? this.mark.test(comment) : isLayerMark(comment);
  }

  /** Its height is known once it has a line. */
  openMarked(comment: string): void {
    const isFirst = !this.mark;
    if (isFirst) {
      this.mark = LAYER_MARKS.find((mark) => mark.test(comment));
      this.layersBeforeMark = this.ledger.layers.length;
    }
    this.open(isFirst ? 0 : this.ledger.layers[this.ledger.layer].topMm);
    this.lastZMm = NaN;
  }

  /** Finds the layer of the ledger's move in hand, which lays a line. */
  place(): void {
    const { ledger } = this;
    const { from, to } = ledger;
    if (!this.mark) this.followHeights();
    else if (Number.isNaN(this.lastZMm) || to.zMm > ledger.layers[ledger.layer].topMm) this.setTop(to.zMm);
    this.lastZMm = to.zMm;
    if (this.mark || ledger.layer > MAX_PURGE_LAYERS) return;
    const box = (this.firstFootprints[ledger.layer] ??= {
      minXMm: to.xMm,
      minYMm: to.yMm,
      maxXMm: to.xMm,
      maxYMm: to.yMm,
    });
    box.minXMm = Math.min(box.minXMm, from.xMm, to.xMm);
    box.minYMm = Math.min(box.minYMm, from.yMm, to.yMm);
    box.maxXMm = Math.max(box.maxXMm, from.xMm, to.xMm);
    box.maxYMm = Math.max(box.maxYMm, from.yMm, to.yMm);
  }

  /** Sets the first layer's thickness, once it is known which that is. A Z offset can put its top below zero. */
  finish(): void {
    const [first, second] = [0, 1].map((i) => this.ledger.layers.at(this.purgeLayers + i));
    if (first) first.thicknessMm = first.topMm > 0 ? first.topMm : (second?.thicknessMm ?? 0);
  }

  private followHeights(): void {
    const { from, to, layers } = this.ledger;
    const layer = layers.at(-1);
    const topMm = layer?.topMm ?? 0;
    const withinTurn = this.spiralling && from.zMm > this.belowMm - SAME_HEIGHT_MM && from.zMm < topMm;
    if (!layer || (from.zMm !== this.lastZMm && Math.abs(from.zMm - topMm) > LEAST_STEP_MM && !withinTurn)) {
      this.open(topMm);
      this.setTop(layer ? from.zMm : to.zMm);
      this.spiralling = false;
    } else if (to.zMm > topMm + SAME_HEIGHT_MM) {
      // A spiral has no steps. Each turn is taken to rise as much as the layer before.
      this.open(topMm);
      this.setTop(Math.max(to.zMm, topMm + (layer.thicknessMm > SAME_HEIGHT_MM ? layer.thicknessMm : SPIRAL_PITCH_MM)));
      this.spiralling = true;
    }
  }

  private open(belowMm: number): void {
    checkCount(this.ledger.layers.length + 1, MAX_LAYERS, 'layers');
    this.belowMm = belowMm;
    this.ledger.openLayer(belowMm, 0);
  }

  /** A layer that is no higher than the one before starts another object, on the bed. */
  private setTop(topMm: number): void {
    const layer = this.ledger.layers[this.ledger.layer];
    layer.topMm = topMm;
    layer.thicknessMm = Math.round(1e6 * Math.max(0, topMm > this.belowMm ? topMm - this.belowMm : topMm)) / 1e6;
  }
}
