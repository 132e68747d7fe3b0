import { InputError } from '../basics/errors.ts';
import { describeBed } from '../data/bed.ts';
import type { Routine } from '../data/calibration-report.ts';
import type { Bed } from '../data/printer.ts';
import { measuringCircles, pathLengthMm, polygon, type PointMm } from '../estimating/surfaces/circles.ts';
import { randomPaths } from './random-paths.ts';

/** Clear of bed clips. */
const MARGIN_MM = 10;
const HEIGHT_MM = 10;
const MIN_BED_MM = 60;
const LONG_LINE_MM = 250;
/** Several strokes divide the error of a beep, and Marlin holds back a queue of fewer than three moves. */
const LINE_STROKES = 4;

export const KINDS = ['pause', 'line', 'circle', 'random'] as const;
export type Kind = (typeof KINDS)[number];

/** A turn or a segment that does not apply to the kind is zero. */
interface PathShape {
  name: string;
  kind: Kind;
  turnDeg: number;
  segmentMm: number;
  lengthMm: number;
}

export interface PlannedPath extends PathShape {
  pointsMm: PointMm[];
}

/** The seconds of each run of a path, from beep to beep. */
export interface TimedPath extends PathShape {
  runsSeconds: number[];
}

/** It follows from the bed alone, so that a recording can be read without the G-code that made it. */
export interface Plan {
  routine: Routine;
  paths: PlannedPath[];
  /** A path is run out and back with a beep at each end. Its runs take equal times, which exposes a wrong beep. */
  runs: number;
  diameterMm: number;
  heightMm: number;
}

type Draft = Omit<PlannedPath, 'lengthMm'>;

/** Two beeps with no move between them time all that a run spends standing still, which differs by firmware. */
const PAUSE: Draft = { name: 'pause', kind: 'pause', turnDeg: 0, segmentMm: 0, pointsMm: [[0, 0]] };

function testPaths(diameterMm: number): Draft[] {
  const longMm = Math.min(LONG_LINE_MM, Math.floor(diameterMm));
  // Further apart than the paper's 250 and 200 mm, so that an error in timing matters less.
  const lines = [longMm, longMm / 2].map((segmentMm): Draft => ({
    name: `line of ${segmentMm} mm`,
    kind: 'line',
    turnDeg: 180,
    segmentMm,
    pointsMm: polygon(180, segmentMm, LINE_STROKES, 0),
  }));
  const circles = measuringCircles(diameterMm).map((circle): Draft => ({
    name: `${circle.turnDeg} degrees every ${circle.segmentMm} mm`,
    kind: 'circle',
    ...circle,
  }));
  return [...lines, ...circles];
}

function validationPaths(diameterMm: number): Draft[] {
  return randomPaths(diameterMm).map((path) => ({ ...path, kind: 'random', turnDeg: 0, segmentMm: 0 }));
}

export function planRoutine(routine: Routine, bed: Bed): Plan {
  const widthMm = Math.min(bed.x, bed.y);
  if (widthMm < MIN_BED_MM) {
    throw new InputError(
      `A bed of ${describeBed(bed)} is too small to calibrate: the test needs ${MIN_BED_MM} mm across.`,
    );
  }
  const diameterMm = widthMm - 2 * MARGIN_MM;
  const paths = [PAUSE, ...(routine === 'test' ? testPaths(diameterMm) : validationPaths(diameterMm))];
  return {
    routine,
    paths: paths.map((path) => ({ ...path, lengthMm: pathLengthMm(path.pointsMm) })),
    runs: routine === 'test' ? 3 : 2,
    diameterMm,
    heightMm: Math.min(HEIGHT_MM, bed.z / 2),
  };
}

export function beepCount({ paths, runs }: Plan): number {
  return paths.length * (runs + 1);
}
