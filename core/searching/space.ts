// Which variants each preset holds.
import type { Job, Preset } from '../data/job.ts';
import type { Fill, Layering, VariantSpec } from '../data/variant.ts';
import { FIT_SLACK_MM, placeOnBed, roomiestTurn } from '../orienting/placement.ts';
import type { Tilt } from '../orienting/tilt.ts';
import { BRIM_MM } from '../toolpaths/lines/beads.ts';

const PAPER_DEGREES = [0, 30, 60, 90];

export const PAPER_TILTS: Tilt[] = PAPER_DEGREES.flatMap((rx) => PAPER_DEGREES.map((ry) => ({ rx, ry })));

/** A fill, with its slope in the pose's own frame. */
export interface FillChoice {
  fill: Fill;
  slopeDeg: number;
}

export const ORDINARY_FILL: FillChoice = { fill: 'zigzag', slopeDeg: 45 };
export const CONTOUR_FILL: FillChoice = { fill: 'contour', slopeDeg: 45 };

/** A pose's best fill is seldom much better than the best of these. */
export const TYPICAL_FILLS: FillChoice[] = [ORDINARY_FILL, { fill: 'zigzag', slopeDeg: 0 }, CONTOUR_FILL];

function every(stepDeg: number, endDeg: number): number[] {
  return Array.from({ length: endDeg / stepDeg }, (_, i) => i * stepDeg);
}

export function fillsOf(preset: Preset): FillChoice[] {
  const slopesDeg = { paper: PAPER_DEGREES, default: every(15, 180), thorough: every(7.5, 180) }[preset];
  const zigzagAt = (slopeDeg: number): FillChoice =>
    slopeDeg === ORDINARY_FILL.slopeDeg ? ORDINARY_FILL : { fill: 'zigzag', slopeDeg };
  return [...slopesDeg.map(zigzagAt), CONTOUR_FILL];
}

export function layeringsOf(preset: Preset, { settings }: Job): Layering[] {
  const layerings: Layering[] = preset === 'paper' ? ['uniform', 'merged'] : ['uniform', 'merged', 'local'];
  return settings.maxCuspMm === undefined ? layerings : [...layerings, 'cusp'];
}

/** Turns that could change the time. Klipper's limits, and the simpler models, are the same in every direction. */
function usefulTurns(preset: Preset, { printer: { motion }, settings }: Job): number[] {
  if (motion.firmware === 'klipper' || !['firmware', 'lookahead'].includes(settings.model)) return [0];
  const limits = [motion.maxVelocity, motion.maxAccel, motion.jerk];
  const isSquare = limits.every((limit) => limit?.x === limit?.y);
  return every(preset === 'thorough' ? 15 : 45, isSquare ? 90 : 180);
}

/** The turns about Z to try, the least first. A pose that fits in none of the useful ones gets its roomiest. */
export function turnsOf(preset: Preset, job: Job, hullMm: number[]): number[] {
  if (preset === 'paper') return [0];
  const { bed } = job.printer;
  const enoughMm = BRIM_MM + 1;
  const useful = usefulTurns(preset, job).map((rz) => placeOnBed(hullMm, rz, bed));
  const fitting = useful.filter(({ clearanceMm }) => clearanceMm >= -FIT_SLACK_MM);
  const isTight = fitting.every(({ clearanceMm }) => clearanceMm < enoughMm);
  return [...new Set([...fitting, ...(isTight ? [roomiestTurn(hullMm, bed, enoughMm)] : [])].map(({ rz }) => rz))];
}

export function specOf({ rx, ry }: Tilt, rz: number, { fill, slopeDeg }: FillChoice, layering: Layering): VariantSpec {
  return { rx, ry, rz, fill, slope: (slopeDeg + rz) % 180, layering };
}

/** A turn about Z carries the fill round with it, so turned variants share their routes. */
export function poseSlopeDeg({ slope, rz }: VariantSpec): number {
  return (((slope - rz) % 180) + 180) % 180;
}
