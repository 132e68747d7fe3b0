import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import { setValue, valueAt, type PrinterFile } from '../data/printer-file.ts';
import { parseNumber } from '../decoding/table.ts';
import { builtInFile } from '../profiles/catalogue.ts';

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

/** A printer file in the making. It starts from another printer, if one is given, and keeps what the import does not say. */
export class Draft {
  readonly file: PrinterFile;
  readonly warnings: string[] = [];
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
      for (const key of ['motion', 'writeLimits', 'startCode', 'endCode', 'model']) this.set(key, undefined);
    }
    this.set('motion.firmware', firmware, source);
  }

  /** The range of layers follows the nozzle. */
  setNozzle(entry: Entry | undefined): void {
    if (entry && numberOf(entry) !== (this.get('nozzleMm') ?? 0.4)) {
      for (const key of ['minLayerMm', 'maxLayerMm']) this.set(key, undefined);
    }
    this.take('nozzleMm', entry);
  }

  /** A bed from the range of X and Y. Tiltwise knows an origin at the corner or the centre, so it takes the larger of the two. */
  setRectangle(lowMm: number[], highMm: number[], sources: string[]): void {
    const centredMm = highMm.map((high, axis) => 2 * Math.max(0, Math.min(high, -lowMm[axis])));
    const centred = centredMm[0] * centredMm[1] > highMm[0] * highMm[1];
    const [x, y] = centred ? centredMm : highMm;
    this.set('bed.x', x, sources[0]);
    this.set('bed.y', y, sources[1]);
    this.set('bed.shape', 'rectangle', sources[0]);
    this.set('bed.origin', centred ? 'centre' : 'corner', sources[0]);
    if (Math.max(...lowMm) > 3) {
      this.bedDoubts.push(
        `The bed starts at X${lowMm[0]} Y${lowMm[1]}, but Tiltwise uses it from X0 Y0. Turn the purge line off if the head cannot go there.`,
      );
    }
  }

  setRound(diameterMm: number, origin: 'corner' | 'centre', source: string): void {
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
