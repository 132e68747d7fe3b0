import type { Job } from '../data/job.ts';
import { Feature, FEATURE_NAMES, type LayerMoves } from '../data/moves.ts';
import type { ByteWriter } from './byte-writer.ts';
import { accelCommand, fanCommand } from './limits.ts';
import { decimal, fanWord } from './words.ts';

const [X, Y, Z, E, F] = Array.from('XYZEF', (letter) => letter.charCodeAt(0));
/** Marlin adds up even relative E in a 32-bit float, which past this much filament would round short lines visibly. */
const MARLIN_RESET_MM = 2000;

/** Writes the move stream, with only the words and comments that change. Nothing else that it writes moves or stops the head. */
export class MoveWriter {
  private xMm = NaN;
  private yMm = NaN;
  private zMm = NaN;
  private feedMmS = NaN;
  private heightMm = NaN;
  private widthMm = NaN;
  private feature = -1;
  private accelMmS2 = NaN;
  private fanPercent = 0;
  private fedMm = 0;

  constructor(
    private readonly out: ByteWriter,
    private readonly job: Job,
  ) {}

  beginLayer({ index, topMm, thicknessMm }: LayerMoves): void {
    const { out } = this;
    const { material, printer } = this.job;
    out.ascii(';LAYER_CHANGE\n');
    this.comment(';Z:', topMm, 3);
    this.heightMm = Math.fround(thicknessMm);
    this.comment(';HEIGHT:', this.heightMm, 4);
    // Moonraker takes the highest of these for the height of the print.
    this.comment(';BEFORE_LAYER_CHANGE\n;', topMm, 3);
    this.feature = -1;
    if (printer.bambu) out.ascii(`M73 L${index + 1}\nM991 S0 P${index}\n`);
    if (material.auxFanPercent && index + 1 === material.fullFanLayer) {
      out.ascii(`M106 P2 ${fanWord(material.auxFanPercent)}\n`);
    }
    if (printer.motion.firmware === 'klipper') out.ascii(`SET_PRINT_STATS_INFO CURRENT_LAYER=${index + 1}\n`);
    else if (this.fedMm > MARLIN_RESET_MM) {
      out.ascii('G92 E0\n');
      this.fedMm = 0;
    }
    if (index !== 1) return;
    if (material.nozzleC !== material.firstLayerNozzleC) out.ascii(`M104 S${decimal(material.nozzleC)}\n`);
    if (material.bedC !== material.firstLayerBedC) out.ascii(`M140 S${decimal(material.bedC)}\n`);
  }

  /** What was written before may be left out with its object, so all that is in force is stated anew. */
  forget(): void {
    this.xMm = this.yMm = this.zMm = this.feedMmS = this.accelMmS2 = this.fanPercent = NaN;
  }

  writeMoves(moves: LayerMoves): void {
    const { out } = this;
    const { xMm, yMm, zMm, filamentMm, feedMmS, feature, accelMmS2 } = moves;
    for (let i = 0; i < moves.count; i++) {
      if (accelMmS2[i] !== 0 && accelMmS2[i] !== this.accelMmS2) {
        out.ascii(`${accelCommand(this.job.printer, (this.accelMmS2 = accelMmS2[i]))}\n`);
      }
      const fedMm = filamentMm[i];
      if (xMm[i] === this.xMm && yMm[i] === this.yMm && zMm[i] === this.zMm && fedMm === 0) continue;
      if (feature[i] > Feature.retraction) this.describeLine(moves, i);
      out.ascii('G1');
      if (xMm[i] !== this.xMm || yMm[i] !== this.yMm) {
        out.word(X, (this.xMm = xMm[i]), 3);
        out.word(Y, (this.yMm = yMm[i]), 3);
      }
      if (zMm[i] !== this.zMm) out.word(Z, (this.zMm = zMm[i]), 3);
      if (fedMm !== 0) out.word(E, fedMm, 5);
      if (feedMmS[i] !== this.feedMmS) out.word(F, 60 * (this.feedMmS = feedMmS[i]), 0);
      out.ascii('\n');
      this.fedMm += fedMm;
    }
  }

  private describeLine({ feature, heightMm, widthMm, fanPercent }: LayerMoves, i: number): void {
    if (feature[i] !== this.feature) {
      this.feature = feature[i];
      this.out.ascii(`;TYPE:${FEATURE_NAMES[this.feature]}\n`);
    }
    if (heightMm[i] === 0) return;
    this.setFan(fanPercent[i]);
    if (heightMm[i] !== this.heightMm) this.comment(';HEIGHT:', (this.heightMm = heightMm[i]), 4);
    if (widthMm[i] !== this.widthMm) this.comment(';WIDTH:', (this.widthMm = widthMm[i]), 3);
  }

  private setFan(percent: number): void {
    if (percent === this.fanPercent) return;
    this.fanPercent = percent;
    this.out.ascii(`${fanCommand(this.job.printer, percent)}\n`);
  }

  private comment(label: string, value: number, decimals: number): void {
    this.out.ascii(label);
    this.out.number(value, decimals);
    this.out.ascii('\n');
  }
}
