import { rounded } from '../basics/phrases.ts';
import type { Vec3 } from './part.ts';

export const UNITS = ['mm', 'cm', 'm', 'in'] as const;
export type Unit = (typeof UNITS)[number];

export const MM_PER_UNIT: Record<Unit, number> = { mm: 1, cm: 10, m: 1000, in: 25.4 };
const UNIT_NAMES: Record<Unit, string> = { mm: 'millimetres', cm: 'centimetres', m: 'metres', in: 'inches' };

/** As metres, anything longer would not fit a desktop printer. */
const LONGEST_IN_METRES = 0.4;
/** Likewise as inches. */
const LONGEST_IN_INCHES = 12;
/** Few parts that are really in millimetres have less volume than this, a cube of 4 mm. */
const LEAST_VOLUME_MM3 = 70;

/** The unit that a part too small to be in millimetres was probably drawn in. */
export function suggestUnit(sizeMm: Vec3, volumeMm3: number): Unit | undefined {
  const longest = Math.max(...sizeMm);
  if (longest < LONGEST_IN_METRES) return 'm';
  return longest < LONGEST_IN_INCHES && volumeMm3 < LEAST_VOLUME_MM3 ? 'in' : undefined;
}

export function sizeText(sizeMm: readonly number[]): string {
  return `${sizeMm.map(rounded).join(' × ')} mm`;
}

export function unitHint(sizeMm: Vec3, unit: Unit): string {
  const scaledMm = sizeMm.map((length) => length * MM_PER_UNIT[unit]);
  return (
    `The part reads as only ${sizeText(sizeMm)} and seems to be drawn in ${UNIT_NAMES[unit]}. ` +
    `It was not rescaled: --units ${unit} makes it ${sizeText(scaledMm)}.`
  );
}
