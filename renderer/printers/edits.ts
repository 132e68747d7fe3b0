// What one change in the form means for the file, where it is more than setting a key.
import { FAMILIES } from '../../core/data/material.ts';
import { isRecord, setValue, valueAt, type PrinterFile } from '../../core/data/printer-file.ts';
import type { Printer } from '../../core/data/printer.ts';
import { CORNERING, OVERHANG_SPEEDS } from './form.ts';

const BY_USER = 'Set by you';
const TYPICAL = 'Typical of such printers';
const STEPS = 'motion.stepsPerMm';

function setTypical(file: PrinterFile, key: string, value: unknown): void {
  setValue(file, key, value, TYPICAL);
  file.unverified = [...(file.unverified ?? []), key];
}

/** One firmware's limits mean nothing to another, so they start again from a generic printer's. */
export function switchFirmware(file: PrinterFile, firmware: string, generic: PrinterFile): void {
  setTypical(file, 'motion', generic.motion);
  setValue(file, 'motion.firmware', firmware, BY_USER);
  const advances = FAMILIES.map((family) => `materials.${family}.pressureAdvance`);
  for (const key of ['writeLimits', 'advanceCommand', 'objectLabels', 'bambu', ...advances])
    if (valueAt(file, key) !== undefined) setValue(file, key, undefined);
  if (firmware === 'reprap') setValue(file, 'motion.retractAccel', undefined);
}

function switchCornering(file: PrinterFile, rule: unknown): void {
  for (const key of ['motion.jerk', 'motion.junctionDeviation']) setValue(file, key, undefined);
  if (rule === 'jerk') setTypical(file, 'motion.jerk', { x: 8, y: 8, z: 0.4, e: 5 });
  else setTypical(file, 'motion.junctionDeviation', 0.013);
}

/** `filled` is the printer with its defaults. An undefined `value` puts the default back. */
export function applyEdit(file: PrinterFile, key: string, value: unknown, filled: Printer): void {
  if (key === CORNERING) return switchCornering(file, value);
  if (key.startsWith(OVERHANG_SPEEDS)) {
    const speeds = typeof value === 'number' ? filled.overhangSpeedsMmS.with(Number(key.at(-1)), value) : undefined;
    return setValue(file, OVERHANG_SPEEDS, speeds, BY_USER);
  }
  // The form does not show the purge strip, which belongs to one bed.
  if (key === 'purge' || /^bed\.(?!z)/.test(key)) setValue(file, 'purgeLineMm', undefined);
  // Steps are given for all four axes or for none.
  if (key.startsWith(STEPS) && !valueAt(file, STEPS))
    setTypical(file, STEPS, { ...(valueAt(filled, STEPS) as object) });
  setValue(file, key, value, key === 'name' ? undefined : BY_USER);
  const steps = valueAt(file, STEPS);
  if (isRecord(steps) && Object.keys(steps).length === 0) setValue(file, STEPS, undefined);
  if (key.startsWith('bed.') && valueAt(file, 'bed.shape') === 'round')
    setValue(file, 'bed.y', valueAt(file, 'bed.x'), BY_USER);
}
