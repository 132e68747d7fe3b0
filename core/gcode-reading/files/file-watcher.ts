import { printable } from '../../basics/phrases.ts';
import { markedFeature, nearestFeature } from '../../data/feature-names.ts';
import { Feature } from '../../data/moves.ts';
import type { Moves } from '../../data/planner.ts';
import { ROUND_SIDES } from '../../toolpaths/lines/beads.ts';
import type { Ledger } from '../ledger.ts';
import type { Watcher } from '../machine/machine.ts';
import type { Bead } from '../preview-builder.ts';
import { LayerFinder } from './layer-finder.ts';

const HEIGHT_MARK = /^(?:HEIGHT|LAYER_HEIGHT): *([\d.]+)$/;
/** Beads are drawn within these sizes, however odd the numbers. */
const THINNEST_MM = 0.02;
const THICKEST_MM = 2;

/** Books the moves of any slicer's file, by what its comments say of them. */
export class FileWatcher implements Watcher {
  readonly layers: LayerFinder;
  private readonly bead: Bead = { feature: Feature.custom, heightMm: 0.2, widthMm: 0.4 };
  private account: number;
  private markedHeightMm = 0;

  /** `filamentAreaMm2` is given only for a preview, whose line widths come from it. */
  constructor(
    private readonly ledger: Ledger,
    private readonly filamentAreaMm2?: number,
  ) {
    this.layers = new LayerFinder(ledger);
    this.account = ledger.account('Extrusion');
  }

  /** False if the comment is no mark. Every move before it must have been seen. */
  readMark(comment: string): boolean {
    const feature = markedFeature(comment);
    const height = HEIGHT_MARK.exec(comment);
    if (feature !== undefined) {
      this.account = this.ledger.account(printable(feature));
      this.bead.feature = nearestFeature(feature);
    } else if (height) this.markedHeightMm = Number(height[1]);
    else if (this.layers.isMark(comment)) this.layers.openMarked(comment);
    else return false;
    return true;
  }

  see(moves: Moves): void {
    const { ledger } = this;
    for (let i = 0; i < moves.count; i++) {
      ledger.take(moves, i);
      const { from, to } = ledger;
      const filamentMm = moves.filamentMm[i];
      if (filamentMm > 0 && (from.xMm !== to.xMm || from.yMm !== to.yMm)) {
        this.layers.place();
        ledger.book(
          this.account,
          this.filamentAreaMm2 ? this.measureBead(filamentMm * this.filamentAreaMm2) : undefined,
        );
      } else {
        ledger.book(filamentMm === 0 ? Feature.travel : Feature.retraction);
      }
    }
  }

  dwell(seconds: number): void {
    this.ledger.charge(this.ledger.account('Dwell'), seconds);
  }

  changeTool(tool: number): void {
    this.ledger.filament.changeTool(tool);
  }

  private measureBead(volumeMm3: number): Bead {
    const { bead, ledger } = this;
    const { from, to } = ledger;
    const drawable = (sizeMm: number): number => Math.min(Math.max(sizeMm, THINNEST_MM), THICKEST_MM);
    const areaMm2 = volumeMm3 / Math.hypot(to.xMm - from.xMm, to.yMm - from.yMm);
    bead.heightMm = drawable(this.markedHeightMm || ledger.layers[ledger.layer].thicknessMm);
    bead.widthMm = drawable(areaMm2 / bead.heightMm + bead.heightMm * ROUND_SIDES);
    return bead;
  }
}
