import type { PerAxis } from '../../data/motion.ts';
import { Word, type GcodeLine } from './line.ts';

/** Where the firmwares read the same G-code differently. */
export interface Dialect {
  /** Before any F. */
  defaultFeedMmS: number;
  /** What G90 and G91 do to E: set its mode as M82 and M83 do, make it relative for as long as G91 holds, or nothing. */
  positioningActsOnFilament: 'sets' | 'overrides' | 'never';
  /** Whether M220 and M221 act on G10 and G11. */
  scalesRetraction: boolean;
  /** Whether a G92 with no axis zeroes them all. */
  zeroesAllAxes: boolean;
  /** Every so many chords, an arc's point is worked out exactly. */
  exactChordPeriod: number;
  dwellSeconds(line: GcodeLine): number;
  chordCount(flatMm: number, sweepRad: number, riseMm: number): number;
  /** Obeys a command that changes the limits, and ignores any other. True if the head must stop for it. */
  configure(line: GcodeLine): boolean;
}

const MAX_SETTING = 1e7;
const MIN_LIMIT = 0.001;

/** A new setting, unless it is missing or out of range: firmware then keeps the old one. */
export function setting(value: number | undefined, old: number, least = MIN_LIMIT): number {
  return value !== undefined && value >= least && value <= MAX_SETTING ? value : old;
}

/** A word in mm/min, in mm/s. */
export function perMinute(line: GcodeLine, word: Word): number | undefined {
  return line.has(word) ? line.value(word) / 60 : undefined;
}

/** Sets each axis for which `read` finds a value. */
export function setAxes(limits: PerAxis, read: (word: Word) => number | undefined, least = MIN_LIMIT): void {
  limits.x = setting(read(Word.X), limits.x, least);
  limits.y = setting(read(Word.Y), limits.y, least);
  limits.z = setting(read(Word.Z), limits.z, least);
  limits.e = setting(read(Word.E), limits.e, least);
}

/** M204: S sets both, then P and T their own. */
export function setPathAccels(motion: { printAccel: number; travelAccel: number }, line: GcodeLine): void {
  motion.printAccel = setting(line.get(Word.P), setting(line.get(Word.S), motion.printAccel));
  motion.travelAccel = setting(line.get(Word.T), setting(line.get(Word.S), motion.travelAccel));
}

export function dwellInMilliseconds(line: GcodeLine): number {
  return (line.get(Word.P) ?? 0) / 1000;
}

export function dwellInEitherUnit(line: GcodeLine): number {
  return line.get(Word.S) ?? dwellInMilliseconds(line);
}
