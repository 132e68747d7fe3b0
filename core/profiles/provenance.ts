import { counted, printable } from '../basics/phrases.ts';
import { isRecord, originOf, type Origin, type PrinterFile } from '../data/printer-file.ts';
import type { Printer } from '../data/printer.ts';

export interface Provenance extends Origin {
  /** Dotted, as in a printer file. */
  key: string;
  text: string;
}

const MAX_TEXT_LENGTH = 40;

function leaves(value: unknown, key: string): [key: string, value: unknown][] {
  if (!isRecord(value)) return value === undefined ? [] : [[key, value]];
  return Object.entries(value).flatMap(([name, child]) => leaves(child, key ? `${key}.${name}` : name));
}

function textOf(key: string, value: unknown, printer: Printer): string {
  if (key === 'thumbnails')
    return printer.thumbnails.map(({ widthPx, heightPx }) => `${widthPx}x${heightPx}`).join(' ') || 'none';
  if (key === 'calibration.samples') return counted(printer.calibration?.samples?.length ?? 0, 'measurement');
  if (key === 'bambu.projectSettings') return 'kept';
  if (typeof value === 'number') return String(Number(value.toPrecision(6)));
  return key.endsWith('Code') ? String(value) : printable(String(value)).slice(0, MAX_TEXT_LENGTH);
}

/** Every value that a printer runs with, and where it came from. */
export function provenance(file: PrinterFile, printer: Printer): Provenance[] {
  return leaves(printer, '')
    .filter(([key]) => key !== 'name')
    .map(([key, value]) => ({ key, text: textOf(key, value, printer), ...originOf(file, key) }));
}
