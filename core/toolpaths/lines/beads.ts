import type { Job } from '../../data/job.ts';
import type { Motion } from '../../data/motion.ts';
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

/** A loop fits wherever its two sides can each have this share of a pitch. Anything narrower gets one line. */
const LOOP_ROOM = 0.8;
/** Skins sag between lines of infill that lie further apart, so wider beads may not spread them beyond it. */
const WIDEST_SPREAD_UM = 3200;
/** Even with no wide lines allowed, walls must close a gap that is too fine for a line of its own. */
const LEAST_STRETCH = 1.16;

export interface Beads {
  widthUm: number;
  /**
   * The distance between lines that fill a solid; times the thickness, a bead's cross-section. It is the same at every
   * thickness, so that thick and thin layers share their geometry.
   */
  pitchUm: number;
  /** The pitch to which a line may swell to fill a gap. */
  mostPitchUm: number;
  /** Of solid that does not show. */
  buriedPitchUm: number;
  infillPitchUm: number;
  /** Fill is planned on cores: areas shrunk by this much, so that what is too narrow to fill has already gone. */
  coreInsetUm: number;
  /** Infinity without infill. */
  infillSpacingUm: number;
  /** Narrower features are printed at this pitch. */
  thinnestUm: number;
  /** The change of velocity that the firmware allows at a corner, squared, over its acceleration. */
  jerkLengthUm: number;
}

/** At gentle corners, junction deviation acts as a jerk does. */
function jerkLengthMm(motion: Motion): number {
  if (motion.firmware === 'klipper') return (8 * (Math.SQRT2 - 1) * motion.squareCornerVelocity ** 2) / motion.maxAccel;
  if (motion.jerk) return Math.min(motion.jerk.x, motion.jerk.y) ** 2 / motion.printAccel;
  return motion.firmware === 'marlin' ? 8 * (motion.junctionDeviation ?? 0) : 0;
}

/** `wide` lays the same hidden plastic in fewer, wider lines; `first` is for the first layer. */
export function beadsOf({ settings, printer }: Job, kind: 'plain' | 'wide' | 'first' = 'plain'): Beads {
  const { infillPercent, maxLineWidthMm } = settings;
  const widthMm = kind === 'first' ? settings.firstLayerWidthMm : settings.lineWidthMm;
  const pitchAt = (thicknessMm: number, atMm: number): number =>
    (atMm - Math.min(thicknessMm, atMm) * ROUND_SIDES) * UM_PER_MM;
  const pitchUm = pitchAt(kind === 'first' ? settings.firstLayerMm : settings.layerMm, widthMm);
  const widestUm = Math.max(pitchUm, pitchAt(settings.maxLayerMm, maxLineWidthMm));
  const buriedPitchUm = kind === 'wide' ? widestUm : pitchUm;
  const infillPitchUm = Math.max(pitchUm, Math.min(buriedPitchUm, (WIDEST_SPREAD_UM * infillPercent) / 100));
  return {
    widthUm: widthMm * UM_PER_MM,
    pitchUm,
    mostPitchUm: Math.max(widestUm, LEAST_STRETCH * pitchUm),
    buriedPitchUm,
    jerkLengthUm: settings.study ? Infinity : jerkLengthMm(printer.motion) * UM_PER_MM,
    infillPitchUm,
    coreInsetUm: LOOP_ROOM * pitchUm,
    infillSpacingUm: (100 * infillPitchUm) / infillPercent,
    thinnestUm: Math.min(pitchUm, 0.75 * printer.nozzleMm * UM_PER_MM),
  };
}

/** `Line.hangs` counts in these parts of a line's width. */
export const HANG_STEPS = 16;

/** One unbroken extrusion. It may be printed from either end or, if closed, from any point. */
export interface Line {
  points: Int32Array;
  closed: boolean;
  pitchUm: number;
  /** For a line of varying width, the pitch of each segment. Segment i starts at point i. */
  pitchesUm: number[] | undefined;
  /** For a line that is not held from below throughout: how much of each segment's width is over air. */
  hangs: number[] | undefined;
  /** Holds every place where it may begin. */
  starts: Box;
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
    for (let i = 0; pitchesUm && i < pitchesUm.length; i++) sum += pitchesUm[i] * segmentLengthUm(points, i);
  }
  return sum;
}

export function segmentLengthUm(points: Int32Array, segment: number): number {
  const to = (2 * segment + 2) % points.length;
  return lengthOf(points[to] - points[2 * segment], points[to + 1] - points[2 * segment + 1]);
}

export function openLine(points: Int32Array, pitchUm: number, pitchesUm?: number[]): Line {
  const last = points.length - 2;
  const starts = {
    minX: Math.min(points[0], points[last]),
    minY: Math.min(points[1], points[last + 1]),
    maxX: Math.max(points[0], points[last]),
    maxY: Math.max(points[1], points[last + 1]),
  };
  return { points, closed: false, pitchUm, pitchesUm, hangs: undefined, starts };
}

export function closedLine(points: Loop, pitchUm: number, pitchesUm?: number[]): Line {
  return { points, closed: true, pitchUm, pitchesUm, hangs: undefined, starts: boxOfLoop(points) };
}

/** A point on a loop, on the edge that ends at offset `corner`. */
export interface LoopPoint {
  corner: number;
  x: number;
  y: number;
}
