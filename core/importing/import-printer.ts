import { InputError } from '../basics/errors.ts';
import { printable } from '../basics/phrases.ts';
import type { FilamentDrafts } from '../data/filament-file.ts';
import {
  MAX_NAME_LENGTH,
  originOf,
  type ImportOptions,
  type PrinterDraft,
  type PrinterFile,
} from '../data/printer-file.ts';
import { copyName } from '../profiles/catalogue.ts';
import { readFilament } from '../profiles/filament-schema.ts';
import { parsePrinter } from '../profiles/printer-schema.ts';
import { JSON_SIGN, readPrinter } from '../profiles/read-printer.ts';
import { Draft, type NamedText } from './draft.ts';
import type { Machine } from './dry-run.ts';
import type { IncludeReader } from './klipper-config.ts';
import { importKlipper } from './klipper.ts';
import { importMarlinReport } from './marlin-report.ts';
import { PresetFinder, presetsIn, type Preset, type PresetLibrary } from './presets.ts';
import { filamentsOf } from './slicer-filaments.ts';
import { importSlicerPrinter } from './slicer-printer.ts';
import { readFilamentSetup, readSetup } from './slicer-setup.ts';
import { suitSpeeds } from './suited-speeds.ts';

/** Everything that an import may read. */
export interface ImportSource {
  /** A preset stands for one of an installed slicer. */
  main: NamedText | Preset;
  /** Files that were given with it. A slicer's presets among them are used too. */
  others?: NamedText[];
  readInclude?: IncludeReader;
  library?: PresetLibrary;
}

export interface Imported extends PrinterDraft {
  /** For a dry run. */
  machine: Machine;
}

type Format = 'ours' | 'klipper' | 'marlin' | 'json' | 'ini' | 'comments';

/** In this order, as a configuration's macros and a profile's start code may hold Marlin's commands. */
const SIGNS: [Format, RegExp][] = [
  ['ours', /"motion"\s*:/],
  ['json', /^\s*\{[^]*"(inherits|instantiation|\w+_settings_id|printable_area|machine_\w+_gcode|filament_type)"\s*:/],
  ['ours', JSON_SIGN],
  ['klipper', /^[ \t]*\[(printer|extruder|stepper_\w+|include [^\]\n]+)\]/im],
  [
    'ini',
    /^[ \t]*(\[(printer|print|filament):|(gcode_flavor|bed_shape|start_gcode|printer_technology|\w*_settings_id|layer_height|filament_type)[ \t]*=)/im,
  ],
  ['comments', /^; (gcode_flavor|bed_shape|printable_area) = /m],
  ['marlin', /M(92|20[1345])[ \t\u00a0,;]*[A-Z][\d.]/i],
];

export function formatOf(text: string): Format | undefined {
  return SIGNS.find(([, sign]) => sign.test(text))?.[0];
}

/** None, unless it is a slicer's file. */
function presetsOf(source: NamedText | Preset): Preset[] {
  if (!('text' in source)) return [source];
  const format = formatOf(source.text);
  return format === 'json' || format === 'ini' || format === 'comments' ? presetsIn(source, format) : [];
}

function finderFor({ main, others = [], library = () => Promise.resolve([]) }: ImportSource): PresetFinder {
  return new PresetFinder([main, ...others].flatMap(presetsOf), library);
}

/** The file's own name, unless that says nothing. */
function nameFrom(fileName: string, firmware: unknown): string {
  const stem = printable(fileName.replace(/^.*[/\\]/, '').replace(/(\.printer|\.gcode)?\.\w+$/, ''));
  const kind = firmware === 'klipper' ? 'Klipper' : firmware === 'reprap' ? 'RepRap' : 'Marlin';
  return /^(printer|config|m503|pasted text|standard input|)$/i.test(stem) ? `My ${kind} printer` : stem;
}

/** Gives the name that the file has for the printer, if any. */
async function fill(
  draft: Draft,
  source: ImportSource,
  format: Format | undefined,
  options: ImportOptions,
): Promise<string | undefined> {
  const { main, readInclude = () => Promise.resolve([]) } = source;
  if (!('text' in main) || format === 'json' || format === 'ini' || format === 'comments') {
    const setup = await readSetup(finderFor(source), options);
    importSlicerPrinter(draft, setup, options.plainCode ?? false);
    return setup.name;
  }
  if (format === 'klipper') await importKlipper(draft, main, readInclude);
  else if (format === 'marlin') importMarlinReport(draft, main);
  else if (main.text.trim() === '') throw new InputError('It is empty.');
  else
    throw new InputError(
      "This is not a Klipper printer.cfg, Marlin's answer to M503, a slicer's project or preset, or a Tiltwise printer file.",
    );
  return undefined;
}

function setBed(draft: Draft, sizeMm: number[]): void {
  const source = 'Given at import';
  const [x, y] = sizeMm;
  if (x !== draft.get('bed.x') || y !== draft.get('bed.y')) draft.set('purgeLineMm', undefined);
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
export async function importPrinter(source: ImportSource, options: ImportOptions = {}): Promise<Imported> {
  const { main } = source;
  const format = 'text' in main ? formatOf(main.text) : undefined;
  const ours = 'text' in main && format === 'ours' ? readPrinter(main.text).file : undefined;
  const draft = new Draft(ours ?? { ...options.base, notes: undefined });
  const ownName = ours ? String(ours.name) : await fill(draft, source, format, options);
  if (options.bedMm) setBed(draft, options.bedMm);
  else draft.warnings.push(...draft.bedDoubts);
  draft.assume(['bed.x', 'bed.y', 'bed.z'], 'the size of the bed');
  const name =
    ownName || (options.base ? copyName(String(options.base.name)) : nameFrom(main.name, draft.get('motion.firmware')));
  draft.set('name', options.name ?? name.slice(0, MAX_NAME_LENGTH));
  checkValues(draft.file);
  if (!ours) suitSpeeds(draft);
  const { file, filaments, warnings, machine } = draft;
  return { file, filaments, warnings: [...new Set(warnings)], machine };
}

/** From a filament's file or preset, or all those of a project. `name` picks one out of a bundle. */
export async function importFilamentFiles(source: ImportSource, name?: string): Promise<FilamentDrafts> {
  const { main } = source;
  if ('text' in main && formatOf(main.text) === 'ours')
    return { filaments: [readFilament(main.text).file], warnings: [] };
  const finder = finderFor(source);
  const warnings: string[] = [];
  const found = finder.given.length > 0 ? filamentsOf(await readFilamentSetup(finder, name), warnings) : [];
  if (found.length === 0)
    throw new InputError(
      warnings[0] ?? "It holds no filament. Give a slicer's project, sliced file or filament preset.",
    );
  return { filaments: found.map(({ file }) => file), warnings: [...new Set(warnings)] };
}
