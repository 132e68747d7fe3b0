// The reference times of Klipper's and Marlin's own planners, in the shared folder.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Printer } from '../core/data/printer.ts';
import { parsePrinter } from '../core/profiles/printer-schema.ts';

interface StoredCase {
  gcode: string;
  printer: string;
  seconds: number;
  slicerSeconds: number | null;
  slicerHadLimits: boolean | null;
}

export interface ReferenceCase extends Omit<StoredCase, 'gcode' | 'printer'> {
  /** Such as "prusa-vase-spiral". */
  name: string;
  printerName: string;
  printer: Printer;
  text(): Buffer;
}

export function referenceCases(sharedFolder: string): ReferenceCase[] {
  const read = (path: string): Buffer => readFileSync(join(sharedFolder, 'firmware-times', path));
  return (JSON.parse(read('cases.json').toString()) as StoredCase[]).map(({ gcode, printer, ...times }) => ({
    ...times,
    name: basename(gcode, '.gcode.gz'),
    printerName: basename(printer, '.json'),
    printer: parsePrinter(JSON.parse(read(printer).toString())),
    text: () => gunzipSync(read(gcode)),
  }));
}

export function errorPercent(seconds: number, referenceSeconds: number): number {
  return 100 * (seconds / referenceSeconds - 1);
}
