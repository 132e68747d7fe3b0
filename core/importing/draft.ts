import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import type { FilamentFile } from '../data/filament-file.ts';
import { FAMILIES } from '../data/material.ts';
import { setValue, valueAt, type PrinterFile } from '../data/printer-file.ts';
import type { BoxMm } from '../data/printer.ts';
import { parseNumber } from '../decoding/table.ts';
import { commandsOf, Feeder } from '../gcode-writing/survey.ts';
import { builtInFile } from '../profiles/catalogue.ts';
import type { Machine } from './dry-run.ts';

export interface NamedText {
  name: string;
  text: string;
}

/** A value as a configuration file has it, and the place where it stands. */
export interface Entry {
  key: string;
  value: string;
  where: string;
}

export function placeIn(fileName: string, line: number): string {
  return `${printable(fileName.replace(/^.*[/\\]/, '')).slice(0, 100)}, line ${line}`;
}

export function numberOf({ key, value, where }: Entry): number {
  // Neither Klipper nor PrusaSlicer takes a decimal comma, so "3,000" must not be read as 3.
  const number = value.includes(',') ? undefined : parseNumber(value.trim());
  if (number === undefined || !Number.isFinite(number))
    throw new InputError(`${where}: ${key} must be a number, not ${quoted(value)}.`);
  return number;
}

export function sourceOf({ key, where }: Entry): string {
  return `${where}: ${key}`;
}

const OF_ONE_FIRMWARE = [
  'motion',
  'writeLimits',
  'startCode',
  'endCode',
  'model',
  'bambu',
  'advanceCommand',
  'objectLabels',
  'flowPercent',
  'purgeLineMm',
  'endRetractionMm',
];
const MAX_END_RETRACTION_MM = 20;

/** A printer file in the making. It starts from another printer, if one is given, and keeps what the import does not say. */
export class Draft {
  readonly file: PrinterFile;
  readonly warnings: string[] = [];
  readonly filaments: FilamentFile[] = [];
  readonly machine: Machine = {};
  /** Warnings that fall away if the user gives the bed's size. */
  readonly bedDoubts: string[] = [];
  assumedAny = false;

  constructor(base: PrinterFile) {
    this.file = structuredClone(base);
  }

  get(key: string): unknown {
    return valueAt(this.file, key);
  }

  set(key: string, value: unknown, source?: string): void {
    setValue(this.file, key, typeof value === 'number' ? Number(value.toPrecision(10)) : value, source);
  }

  /** Copies a number, if the file has it. */
  take(key: string, entry: Entry | undefined, convert = (value: number): number | undefined => value): void {
    const value = entry && convert(numberOf(entry));
    if (entry && value !== undefined) this.set(key, value, sourceOf(entry));
  }

  /** Another firmware's limits, start code and checks would mean nothing. */
  setFirmware(firmware: string, source: string): void {
    if (this.get('motion.firmware') !== firmware) {
      // The base's start code may have been what purged.
      if (this.get('purge') === 'none' && this.get('startCode') !== undefined) this.set('purge', undefined);
      for (const key of OF_ONE_FIRMWARE) this.set(key, undefined);
      this.dropFromMaterials('pressureAdvance', 'startCode', 'auxFanPercent');
    }
    this.set('motion.firmware', firmware, source);
  }

  private dropFromMaterials(...names: string[]): void {
    const keys = FAMILIES.flatMap((family) => names.map((name) => `materials.${family}.${name}`));
    for (const key of keys) if (this.get(key) !== undefined) this.set(key, undefined);
  }

  /** From end code with its macros written out. */
  setEndRetraction(code: string, source: string): void {
    const feeder = new Feeder();
    const backMm = commandsOf(code).reduce((sum, [command, words]) => sum - feeder.follow(command, words), 0);
    this.set('endRetractionMm', backMm > 0 ? Math.min(MAX_END_RETRACTION_MM, backMm) : undefined, source);
  }

  /** The range of layers, and pressure advance, follow the nozzle. */
  setNozzle(entry: Entry | undefined): void {
    if (entry && numberOf(entry) !== (this.get('nozzleMm') ?? 0.4)) {
      for (const key of ['minLayerMm', 'maxLayerMm', 'firstLayerWidthMm']) this.set(key, undefined);
      this.dropFromMaterials('pressureAdvance');
    }
    this.take('nozzleMm', entry);
  }

  /** A bed from the range of X and Y. Tiltwise knows an origin at the corner or the centre, so it takes the larger of the two. */
  setRectangle(lowMm: number[], highMm: number[], sources: string[]): void {
    const centredMm = highMm.map((high, axis) => 2 * Math.max(0, Math.min(high, -lowMm[axis])));
    const centred = centredMm[0] * centredMm[1] > highMm[0] * highMm[1];
    const [x, y] = centred ? centredMm : highMm;
    if (x !== this.get('bed.x') || y !== this.get('bed.y')) this.set('purgeLineMm', undefined);
    this.set('bed.x', x, sources[0]);
    this.set('bed.y', y, sources[1]);
    this.set('bed.shape', 'rectangle', sources[0]);
    this.set('bed.origin', centred ? 'centre' : 'corner', sources[0]);
    const strips: BoxMm[] = [
      [0, 0, lowMm[0], y],
      [0, 0, x, lowMm[1]],
    ];
    const excluded = centred ? [] : strips.filter(([, , maxX, maxY]) => maxX > 0 && maxY > 0);
    this.set('bed.excludedMm', excluded.length > 0 ? excluded : undefined, sources[0]);
  }

  setRound(diameterMm: number, origin: 'corner' | 'centre', source: string): void {
    for (const key of ['purgeLineMm', 'bed.excludedMm']) this.set(key, undefined);
    for (const [key, value] of Object.entries({ x: diameterMm, y: diameterMm, shape: 'round', origin })) {
      this.set(`bed.${key}`, value, source);
    }
  }

  markUnverified(keys: string[]): void {
    this.file.unverified = [...new Set([...(this.file.unverified ?? []), ...keys])];
  }

  /** Fills the gaps among values that a printer must have from the generic printer, and marks them as not verified. */
  assume(keys: string[], what: string): void {
    const generic = builtInFile(this.get('motion.firmware') === 'klipper' ? 'generic-klipper' : 'generic-marlin');
    const missing = keys.filter((key) => this.get(key) === undefined);
    for (const key of missing) this.set(key, valueAt(generic, key), 'Assumed: the file does not say');
    if (missing.length === 0) return;
    this.markUnverified(missing);
    this.assumedAny = true;
    const assumed = missing.map((key) => `${key} = ${String(this.get(key))}`).join(', ');
    this.warnings.push(`The file does not give ${what}, so check what was assumed: ${assumed}.`);
  }
}

export const AXES = ['x', 'y', 'z', 'e'] as const;

export function perAxisKeys(...groups: string[]): string[] {
  return groups.flatMap((group) => AXES.map((axis) => `motion.${group}.${axis}`));
}
