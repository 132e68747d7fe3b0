// A preview holds only extruded lines. Seams and travels are read from how those follow one another.
import type { ToolpathPreview } from '../../core/data/breakdown.ts';
import { Feature } from '../../core/data/moves.ts';

export const Mark = { seam: 0, travel: 1 } as const;

/** Drawn as beads: a seam is a fat one of no length, and a travel a thread. */
export interface PathMarks extends Pick<ToolpathPreview, 'endsMm' | 'widthMm' | 'heightMm'> {
  kinds: Uint8Array;
  /** The preview's line that each mark leads into, ascending. */
  lines: Uint32Array;
}

const THREAD_MM = 0.12;
const SEAM_WIDTHS = 1.7;
/** Slicers stop a loop short of its start, by less than this many line widths. */
const SEAM_GAP_WIDTHS = 2.5;
const JOINED_MM = 0.002;

/** From the end of one line to the start of another. */
function gapMm(endsMm: Float32Array, from: number, to: number): number {
  const [a, b] = [6 * from + 3, 6 * to];
  return Math.hypot(endsMm[a] - endsMm[b], endsMm[a + 1] - endsMm[b + 1], endsMm[a + 2] - endsMm[b + 2]);
}

/** The first line of each outer wall that closes on itself. Where a wall bridges, it is still the same loop. */
function seamLines({ endsMm, feature, widthMm }: ToolpathPreview): Set<number> {
  const seams = new Set<number>();
  const inWall = (line: number): boolean => feature[line] === Feature.outerWall || feature[line] === Feature.bridge;
  for (let first = 0, last = 0; first < feature.length; first = ++last) {
    if (!inWall(first)) continue;
    while (inWall(last + 1) && gapMm(endsMm, last, last + 1) < JOINED_MM) last++;
    const closes = last - first >= 2 && gapMm(endsMm, last, first) < SEAM_GAP_WIDTHS * widthMm[first];
    if (closes && feature.subarray(first, last + 1).includes(Feature.outerWall)) seams.add(first);
  }
  return seams;
}

/** A travel is the straight line between two extrusions, whatever hop or detour the head makes. */
export function pathMarks(preview: ToolpathPreview, shown: { seams: boolean; travels: boolean }): PathMarks {
  const { endsMm, feature } = preview;
  const seams = shown.seams ? seamLines(preview) : new Set();
  const [ends, sizes, kinds, lines]: number[][] = [[], [], [], []];
  const add = (kind: number, line: number, fromAt: number, sizeMm: number, liftMm: number): void => {
    for (const at of [fromAt, 6 * line]) ends.push(endsMm[at], endsMm[at + 1], endsMm[at + 2] + liftMm);
    sizes.push(sizeMm);
    kinds.push(kind);
    lines.push(line);
  };
  for (let line = 0; line < feature.length; line++) {
    if (shown.travels && line > 0 && gapMm(endsMm, line - 1, line) >= JOINED_MM) {
      add(Mark.travel, line, 6 * line - 3, THREAD_MM, THREAD_MM);
    }
    if (seams.has(line)) {
      const sizeMm = SEAM_WIDTHS * preview.widthMm[line];
      add(Mark.seam, line, 6 * line, sizeMm, (sizeMm - preview.heightMm[line]) / 2);
    }
  }
  const sizesMm = Float32Array.from(sizes);
  return {
    endsMm: Float32Array.from(ends),
    widthMm: sizesMm,
    heightMm: sizesMm,
    kinds: Uint8Array.from(kinds),
    lines: Uint32Array.from(lines),
  };
}
