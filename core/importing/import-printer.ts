import { InputError } from '../basics/errors.ts';
import { printable } from '../basics/phrases.ts';
import {
  MAX_NAME_LENGTH,
  originOf,
  type ImportOptions,
  type PrinterDraft,
  type PrinterFile,
} from '../data/printer-file.ts';
import { copyName } from '../profiles/catalogue.ts';
import { parsePrinter } from '../profiles/printer-schema.ts';
import { JSON_SIGN, readPrinter } from '../profiles/read-printer.ts';
import { Draft, type NamedText } from './draft.ts';
import type { IncludeReader } from './klipper-config.ts';
import { importKlipper } from './klipper.ts';
import { importMarlinReport } from './marlin-report.ts';
import { readIni, unescaped } from './prusa-ini.ts';
import { importPrusa } from './prusa.ts';

type Format = 'json' | 'klipper' | 'prusa' | 'marlin';

/** In this order, as a configuration's macros and a profile's start code may hold Marlin's commands. */
const SIGNS: [Format, RegExp][] = [
  ['json', JSON_SIGN],
  ['klipper', /^[ \t]*\[(printer|extruder|stepper_\w+|include [^\]\n]+)\]/im],
  [
    'prusa',
    /^[ \t]*(\[printer:|(gcode_flavor|bed_shape|start_gcode|printer_technology|\w*_settings_id|layer_height)[ \t]*=)/im,
  ],
  ['marlin', /M(92|20[1345])[ \t\u00a0,;]*[A-Z][\d.]/i],
];

export function formatOf(text: string): Format | undefined {
  return SIGNS.find(([, sign]) => sign.test(text))?.[0];
}

/** The file's own name, unless that says nothing. */
function nameFrom(fileName: string, firmware: unknown): string {
  const stem = printable(fileName.replace(/^.*[/\\]/, '').replace(/(\.printer)?\.\w+$/, ''));
  const kind = firmware === 'klipper' ? 'Klipper' : firmware === 'reprap' ? 'RepRap' : 'Marlin';
  return /^(printer|config|m503|pasted text|standard input|)$/i.test(stem) ? `My ${kind} printer` : stem;
}

/** Gives the name that the file has for the printer, if any. */
async function fill(
  draft: Draft,
  source: NamedText,
  readInclude: IncludeReader,
  options: ImportOptions,
): Promise<string | undefined> {
  const format = formatOf(source.text);
  if (format === 'klipper') await importKlipper(draft, source, readInclude);
  else if (format === 'marlin') importMarlinReport(draft, source);
  else if (format === 'prusa') {
    const { values, preset } = readIni(source, options.name);
    importPrusa(draft, values, options.plainCode ?? false);
    return preset ?? printable(unescaped(values.get('printer_settings_id')?.value ?? ''));
  } else if (source.text.trim() === '') throw new InputError('It is empty.');
  else
    throw new InputError(
      "This is not a Klipper printer.cfg, Marlin's answer to M503, a PrusaSlicer .ini or a Tiltwise printer file.",
    );
  return undefined;
}

function setBed(draft: Draft, sizeMm: number[]): void {
  const source = 'Given at import';
  const [x, y] = sizeMm;
  if (sizeMm.length === 2) draft.setRound(x, 'centre', source);
  else for (const [key, value] of Object.entries({ x, y, shape: 'rectangle' })) draft.set(`bed.${key}`, value, source);
  draft.set('bed.z', sizeMm.at(-1), source);
}

/** A complaint about one of our keys is only of use with the place that its value came from. */
function checkValues(file: PrinterFile): void {
  try {
    parsePrinter(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { source } = originOf(file, error.message.split(' ')[0]);
    throw source ? new InputError(`${source} cannot be used: ${error.message}`) : error;
  }
}

/** Makes a valid printer file, whose start and end code have yet to be tried: see `trialJob`. */
export async function importPrinter(
  source: NamedText,
  readInclude: IncludeReader,
  options: ImportOptions = {},
): Promise<PrinterDraft> {
  const isOurs = formatOf(source.text) === 'json';
  const draft = isOurs ? new Draft(readPrinter(source.text).file) : new Draft({ ...options.base, notes: undefined });
  const ownName = isOurs ? String(draft.get('name')) : await fill(draft, source, readInclude, options);
  if (options.bedMm) setBed(draft, options.bedMm);
  else draft.warnings.push(...draft.bedDoubts);
  draft.assume(['bed.x', 'bed.y', 'bed.z'], 'the size of the bed');
  const name =
    ownName ||
    (options.base ? copyName(String(options.base.name)) : nameFrom(source.name, draft.get('motion.firmware')));
  draft.set('name', options.name ?? name.slice(0, MAX_NAME_LENGTH));
  checkValues(draft.file);
  return { file: draft.file, warnings: draft.warnings };
}
