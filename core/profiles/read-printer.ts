import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import type { PrinterFile } from '../data/printer-file.ts';
import type { Printer } from '../data/printer.ts';
import { parsePrinter } from './printer-schema.ts';

export interface ReadPrinter {
  file: PrinterFile;
  printer: Printer;
}

/** Of a printer, a filament, or another program's configuration. */
export const MAX_TEXT_BYTES = 8 * 2 ** 20;

/** Also true of a printer file with something before its first brace. */
export const JSON_SIGN = /^\s*\{|"motion"\s*:/;

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** `JSON.parse` would keep the last one without a word. The text is valid JSON. */
export function checkKeysDiffer(text: string): void {
  const objects: Set<string>[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(/"((?:[^"\\]+|\\.)*)"(\s*:)?|[{}]/g)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (colon && objects.at(-1)?.has(key)) {
      throw new InputError(`The key ${quoted(key)} is given twice, the second time on line ${lineAt(text, index)}.`);
    } else if (colon) objects.at(-1)?.add(key);
  }
}

/** Slips that people make in JSON, and that the parser's own message does not explain. */
const SLIPS: [RegExp, string][] = [
  [/(?<=^|[\s,{])(\/\/|\/\*|#)/, 'it cannot hold comments; use the key "notes"'],
  [/,(?=\s*[}\]])/, 'no comma may follow the last item'],
  [/(?<=:\s*-?\d+),\d/, 'decimals need a point, not a comma'],
  [/['‘’“”]/, 'it needs straight double quotes'],
];

function describeBreak(text: string, parserMessage: string): string {
  const outsideStrings = text.replace(/"(?:[^"\\\n]|\\.)*"/g, (string) => '"'.repeat(string.length));
  const slip = SLIPS.find(([sign]) => sign.test(outsideStrings));
  if (slip) return ` on line ${lineAt(text, outsideStrings.search(slip[0]))}: ${slip[1]}`;
  const [fault, position] = parserMessage.split(/ (?:in|after) JSON at position (\d+)| is not valid JSON$/);
  return `${position ? ` on line ${lineAt(text, Number(position))}` : ''}: ${printable(fault).replace(/\s+/g, ' ')}`;
}

export function parseJson(text: string, advice = ''): unknown {
  if (text.trim() === '') throw new InputError('The file is empty.');
  try {
    // Text copied from a web page or a word processor is often indented with no-break spaces.
    return JSON.parse(text.replaceAll('\u00a0', ' '));
  } catch (error) {
    if (JSON_SIGN.test(text))
      throw new InputError(`The JSON is broken${describeBreak(text, (error as Error).message)}.`);
    throw new InputError(`This is not JSON. ${advice}`.trim());
  }
}

/** Runs a reader, and puts the file's name before a complaint that does not yet name a file's line. */
export async function aboutFile<T>(fileName: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError) || /^[^:]*, line \d+: /.test(error.message)) throw error;
    throw new InputError(`${printable(fileName)}: ${error.message}`);
  }
}

export function readPrinter(text: string): ReadPrinter {
  const json = parseJson(
    text,
    'To use a printer.cfg, an M503 report or a slicer profile, run "tiltwise printers import".',
  );
  checkKeysDiffer(text);
  return { printer: parsePrinter(json), file: json as PrinterFile };
}
