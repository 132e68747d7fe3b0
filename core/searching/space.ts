// Which variants each preset holds.
import type { Job, Preset } from '../data/job.ts';
import type { Fill, Layering, SearchOptions, VariantSpec } from '../data/variant.ts';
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
const CONTOUR_FILL: FillChoice = { fill: 'contour', slopeDeg: 45 };

function every(stepDeg: number, endDeg: number): number[] {
  return Array.from({ length: endDeg / stepDeg }, (_, i) => i * stepDeg);
}

function fillsAt(slopesDeg: number[], chosen: Fill | undefined): FillChoice[] {
  // The other patterns run several ways in every layer, so their slope matters little.
  if (chosen && chosen !== 'zigzag' && chosen !== 'contour')
    return [45, 0].map((slopeDeg) => ({ fill: chosen, slopeDeg }));
  const zigzags = slopesDeg.map((slopeDeg): FillChoice => ({ fill: 'zigzag', slopeDeg }));
  return [...zigzags, CONTOUR_FILL].filter(({ fill }) => fill === (chosen ?? fill));
}

export function fillsOf({ preset, fill }: SearchOptions): FillChoice[] {
  return fillsAt({ paper: PAPER_DEGREES, default: every(15, 180), thorough: every(7.5, 180) }[preset], fill);
}

/** A pose's best fill is seldom much better than the best of these. */
export function typicalFills({ fill }: SearchOptions): FillChoice[] {
  return fillsAt([45, 0], fill);
}

/** One of each pattern. */
export function plainFills(options: SearchOptions): FillChoice[] {
  return typicalFills(options).filter(({ slopeDeg }) => slopeDeg === ORDINARY_FILL.slopeDeg);
}

export function layeringsOf(preset: Preset, { settings }: Job): Layering[] {
  const layerings: Layering[] = preset === 'paper' ? ['uniform', 'merged'] : ['uniform', 'merged', 'local'];
  return settings.maxCuspMm === undefined ? layerings : [...layerings, 'cusp'];
}

/** Turns that could change the time. Klipper's limits, and the simpler models, are the same in every direction. */
function usefulTurns(preset: Preset, { printer: { motion }, settings }: Job): number[] {
  // Routes are shared between turns, so a turn would carry a seam away from the back.
  if (settings.seam === 'back') return [0];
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
