import type { ToolpathPreview } from '../data/breakdown.ts';
import { ROUND_SIDES } from '../toolpaths/lines/beads.ts';

/** About 120 MB, and more than a 3D view draws smoothly. */
export const MAX_PREVIEW_LINES = 3_000_000;

/** How a line is drawn. */
export interface Bead {
  feature: number;
  heightMm: number;
  widthMm: number;
}

interface Point {
  xMm: number;
  yMm: number;
  zMm: number;
}

function doubled<Values extends Float32Array | Uint8Array>(values: Values): Values {
  const larger = new (values.constructor as new (length: number) => Values)(2 * values.length);
  larger.set(values);
  return larger;
}

/** Gives every line this many times its plastic, for a file that names its filament only at its end. */
export function scaleBeads({ widthMm, heightMm }: ToolpathPreview, factor: number): void {
  if (factor === 1) return;
  for (let line = 0; line < widthMm.length; line++) {
    const sidesMm = heightMm[line] * ROUND_SIDES;
    widthMm[line] = (widthMm[line] - sidesMm) * factor + sidesMm;
  }
}

/** Collects extruded lines, and later their times. */
export class PreviewBuilder {
  count = 0;
  private feature = new Uint8Array(4096);
  private endsMm = new Float32Array(6 * this.feature.length);
  private heightMm = new Float32Array(this.feature.length);
  private widthMm = new Float32Array(this.feature.length);
  private seconds = new Float32Array(this.feature.length);

  /** Returns the line's index, or -1 when the preview is full. */
  add(from: Point, to: Point, bead: Bead): number {
    if (this.count === MAX_PREVIEW_LINES) return -1;
    if (this.count === this.feature.length) this.grow();
    const { endsMm, count: line } = this;
    endsMm[6 * line] = from.xMm;
    endsMm[6 * line + 1] = from.yMm;
    endsMm[6 * line + 2] = from.zMm;
    endsMm[6 * line + 3] = to.xMm;
    endsMm[6 * line + 4] = to.yMm;
    endsMm[6 * line + 5] = to.zMm;
    this.feature[line] = bead.feature;
    this.heightMm[line] = bead.heightMm;
    this.widthMm[line] = bead.widthMm;
    return this.count++;
  }

  addSeconds(line: number, seconds: number): void {
    this.seconds[line] += seconds;
  }

  /** `firstLines` has one entry for each layer. Lines before the first layer are left out. */
  finish(firstLines: number[]): ToolpathPreview {
    const { count } = this;
    const first = firstLines[0] ?? count;
    return {
      endsMm: this.endsMm.slice(6 * first, 6 * count),
      feature: this.feature.slice(first, count),
      heightMm: this.heightMm.slice(first, count),
      widthMm: this.widthMm.slice(first, count),
      speedMmS: this.speeds().slice(first),
      layerStarts: Uint32Array.from([...firstLines, count], (line) => line - first),
    };
  }

  /** Marlin merges a very short line into the next, so it has no time of its own: it takes the speed before it. */
  private speeds(): Float32Array {
    const { endsMm } = this;
    let speedMmS = 0;
    return this.seconds.subarray(0, this.count).map((seconds, line) => {
      const at = 6 * line;
      const dx = endsMm[at + 3] - endsMm[at];
      const dy = endsMm[at + 4] - endsMm[at + 1];
      const dz = endsMm[at + 5] - endsMm[at + 2];
      if (seconds > 0) speedMmS = Math.sqrt(dx * dx + dy * dy + dz * dz) / seconds;
      return speedMmS;
    });
  }

  private grow(): void {
    this.feature = doubled(this.feature);
    this.endsMm = doubled(this.endsMm);
    this.heightMm = doubled(this.heightMm);
    this.widthMm = doubled(this.widthMm);
    this.seconds = doubled(this.seconds);
  }
}
