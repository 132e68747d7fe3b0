import type { Job } from '../../data/job.ts';
import {
  boxOfLoop,
  lengthOf,
  loopLengthUm,
  pathLengthUm,
  UM_PER_MM,
  type Box,
  type Loop,
} from '../../geometry/region.ts';

/** A bead is a rectangle with round sides. Those leave this share of its thickness out of its width. */
export const ROUND_SIDES = 1 - Math.PI / 4;

export const BRIM_MM = 4;

export interface Beads {
  widthUm: number;
  /**
   * The distance between lines that fill a solid; times the thickness, a bead's cross-section. It is the same at every
   * thickness, so that thick and thin layers share their geometry.
   */
  pitchUm: number;
  /** Fill is planned on cores: areas shrunk by this much, so that what is too narrow to fill has already gone. */
  coreInsetUm: number;
  /** Infinity without infill. */
  infillSpacingUm: number;
  /** Narrower features are printed at this pitch. */
  thinnestUm: number;
}

export function beadsOf({ settings, printer }: Job): Beads {
  const { lineWidthMm, layerMm, infillPercent } = settings;
  const pitchUm = (lineWidthMm - Math.min(layerMm, lineWidthMm) * ROUND_SIDES) * UM_PER_MM;
  return {
    widthUm: lineWidthMm * UM_PER_MM,
    pitchUm,
    coreInsetUm: 0.9 * pitchUm,
    infillSpacingUm: (100 * pitchUm) / infillPercent,
    thinnestUm: Math.min(pitchUm, 0.75 * printer.nozzleMm * UM_PER_MM),
  };
}

/** One unbroken extrusion. It may be printed from either end or, if closed, from any point. */
export interface Line {
  points: Int32Array;
  closed: boolean;
  pitchUm: number;
  /** For a line of varying width, the pitch of each segment. */
  pitchesUm: number[] | undefined;
  /** Holds every place where it may begin. */
  starts: Box;
  /** Where it may begin as an outer wall, once that has been asked. */
  seams: LoopPoint[] | undefined;
}

export function lineLengthUm({ points, closed }: Line): number {
  return closed ? loopLengthUm(points) : pathLengthUm(points);
}

/** The plan area that lines fill. */
export function filledUm2(lines: Line[]): number {
  let sum = 0;
  for (let l = 0; l < lines.length; l++) {
    const { points, pitchUm, pitchesUm } = lines[l];
    if (!pitchesUm) sum += pitchUm * lineLengthUm(lines[l]);
    for (let i = 0; pitchesUm && i < pitchesUm.length; i++) {
      sum += pitchesUm[i] * lengthOf(points[2 * i + 2] - points[2 * i], points[2 * i + 3] - points[2 * i + 1]);
    }
  }
  return sum;
}

/** The same loops with their flow scaled, within limits, to fill an area: this closes gaps too fine for a line. */
export function evenedOut(loops: Line[][], wantedUm2: number, least: number, most: number): Line[][] {
  const scale = Math.min(most, Math.max(least, wantedUm2 / filledUm2(loops.flat())));
  return loops.map((ring) => ring.map(({ points, pitchUm }) => closedLine(points, scale * pitchUm)));
}

export function openLine(points: Int32Array, pitchUm: number, pitchesUm?: number[]): Line {
  const last = points.length - 2;
  const starts = {
    minX: Math.min(points[0], points[last]),
    minY: Math.min(points[1], points[last + 1]),
    maxX: Math.max(points[0], points[last]),
    maxY: Math.max(points[1], points[last + 1]),
  };
  return { points, closed: false, pitchUm, pitchesUm, starts, seams: undefined };
}

export function closedLine(points: Loop, pitchUm: number): Line {
  return { points, closed: true, pitchUm, pitchesUm: undefined, starts: boxOfLoop(points), seams: undefined };
}

/** A point on a loop, on the edge that ends at offset `corner`. */
export interface LoopPoint {
  corner: number;
  x: number;
  y: number;
}
