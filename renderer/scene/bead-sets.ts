import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { Feature } from '../../core/data/moves.ts';

/** The lines of a preview to draw as beads. */
export interface BeadSet {
  /** Indices into the preview, in print order. */
  lines: Uint32Array;
  /** Each bead is drawn this many times as thick, to stand in for the layers left out below it. */
  stretch: number;
}

/** How many of these ascending lines come before `line`. */
export function countBefore(lines: Uint32Array, line: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lines[middle] < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

const BURIED = new Set<number>([Feature.innerWall, Feature.infill, Feature.gap]);

function select(preview: ToolpathPreview, stretch: number, keeps: (feature: number) => boolean): BeadSet {
  const lines = new Uint32Array(preview.feature.length);
  let count = 0;
  for (let layer = stretch - 1; layer + 1 < preview.layerStarts.length; layer += stretch) {
    for (let line = preview.layerStarts[layer]; line < preview.layerStarts[layer + 1]; line++) {
      if (keeps(preview.feature[line])) lines[count++] = line;
    }
  }
  return { lines: lines.subarray(0, count), stretch };
}

export function allBeads(preview: ToolpathPreview, hidden: ReadonlySet<number>): BeadSet {
  return select(preview, 1, (feature) => !hidden.has(feature));
}

/** About `budget` beads with the same outward shape, for a slow machine to draw while the view moves. */
export function draftBeads(preview: ToolpathPreview, hidden: ReadonlySet<number>, budget: number): BeadSet {
  const keeps = (feature: number): boolean =>
    !hidden.has(feature) && (hidden.has(Feature.outerWall) || !BURIED.has(feature));
  const stretch = Math.ceil(select(preview, 1, keeps).lines.length / budget);
  return select(preview, Math.max(1, Math.min(stretch, preview.layerStarts.length - 1)), keeps);
}
