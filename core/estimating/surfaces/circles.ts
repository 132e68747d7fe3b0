import type { SpeedSample } from '../../data/calibration.ts';
import { lengthOf } from '../../geometry/region.ts';

/** Measured from the centre of the bed. */
export type PointMm = [x: number, y: number];

/** A path of equal segments and equal turns. At 0° it is a straight line; at 180° it goes to and fro. */
export interface Circle extends Omit<SpeedSample, 'speedMmS'> {
  pointsMm: PointMm[];
}

const PATH_MM = 240;
/** Keeps the slowest, most rattling paths to a few seconds. */
const MAX_TURNS = 144;
/** Halfway between an axis and a diagonal, because firmware limits each axis and prints use every direction. */
const HEADING_RAD = Math.PI / 8;
/** The paper's printers all had their knee below this. */
const KNEE_MM = 1;
/** Each divides 360°, so that its circle closes. Speed changes most below 60°. */
const TURNS_DEG = [10, 20, 30, 45, 60, 90, 120];
/** These are also measured at a length that the Coons surface is not drawn through, so its error is a real check. */
const CHECKED_TURNS_DEG = [20, 45, 90];

function straight(segmentMm: number, diameterMm: number): PointMm[] {
  const count = Math.floor(Math.min(PATH_MM, diameterMm) / segmentMm + 1e-9);
  return Array.from({ length: count + 1 }, (_, i) => {
    const alongMm = (i - count / 2) * segmentMm;
    return [alongMm * Math.cos(HEADING_RAD), alongMm * Math.sin(HEADING_RAD)];
  });
}

/** Laps of a regular polygon around the centre, with its first side along `headingRad`. */
export function polygon(turnDeg: number, segmentMm: number, count: number, headingRad: number): PointMm[] {
  const turnRad = (turnDeg * Math.PI) / 180;
  const radiusMm = segmentMm / (2 * Math.sin(turnRad / 2));
  return Array.from({ length: count + 1 }, (_, i) => {
    const angleRad = headingRad + (i - 0.5) * turnRad;
    return [radiusMm * Math.sin(angleRad), -radiusMm * Math.cos(angleRad)];
  });
}

function circle(turnDeg: number, segmentMm: number, diameterMm: number): Circle {
  if (turnDeg === 0) return { turnDeg, segmentMm, pointsMm: straight(segmentMm, diameterMm) };
  const sides = 360 / turnDeg;
  const laps = Math.max(1, Math.round(Math.min(PATH_MM / segmentMm, MAX_TURNS) / sides));
  return { turnDeg, segmentMm, pointsMm: polygon(turnDeg, segmentMm, laps * sides, HEADING_RAD) };
}

/** The longest segment whose gentlest circle fits: the paper's s_max. */
export function longestSegmentMm(diameterMm: number): number {
  return Math.floor(10 * diameterMm * Math.sin((TURNS_DEG[0] * Math.PI) / 360)) / 10;
}

/** The measurements that both surfaces need, all within a circle of this diameter. */
export function measuringCircles(diameterMm: number): Circle[] {
  const longestMm = longestSegmentMm(diameterMm);
  const middleMm = Math.round(10 * Math.sqrt(KNEE_MM * longestMm)) / 10;
  const lengthsMm = (turnDeg: number): number[] => {
    if (turnDeg === 0) return [0.1, 0.2, 0.4, 0.6, KNEE_MM, middleMm, longestMm];
    if (turnDeg === 180 || CHECKED_TURNS_DEG.includes(turnDeg)) return [0.2, KNEE_MM, middleMm, longestMm];
    return turnDeg === TURNS_DEG[0] ? [0.2, KNEE_MM, longestMm] : [KNEE_MM, longestMm];
  };
  return [0, ...TURNS_DEG, 180].flatMap((turnDeg) =>
    lengthsMm(turnDeg).map((segmentMm) => circle(turnDeg, segmentMm, diameterMm)),
  );
}

export function pathLengthMm(pointsMm: PointMm[]): number {
  let lengthMm = 0;
  for (let i = 1; i < pointsMm.length; i++) {
    lengthMm += lengthOf(pointsMm[i][0] - pointsMm[i - 1][0], pointsMm[i][1] - pointsMm[i - 1][1]);
  }
  return lengthMm;
}
