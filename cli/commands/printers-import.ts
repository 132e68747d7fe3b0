import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import {
  printerText,
  type ImportOptions,
  type PresetKind,
  type PrinterDraft,
  type PrinterFile,
} from '../../core/data/printer-file.ts';
import { trialJob } from '../../core/jobs/trial-job.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import { aboutFile } from '../../core/profiles/read-printer.ts';
import { fetchKlipperConfig } from '../../native-workers/hosts/live-config.ts';
import { draftPrinter } from '../../native-workers/service/printer-service-import.ts';
import { keepFilaments } from '../../native-workers/storage/filament-store.ts';
import { checkOutputPath, writeFileAtomic } from '../../native-workers/storage/files.ts';
import { saveAddress } from '../../native-workers/storage/host-store.ts';
import { searchInstalled } from '../../native-workers/storage/installed-slicers.ts';
import * as store from '../../native-workers/storage/printer-store.ts';
import { addHostOptions, connect, type HostFlags } from '../host-options.ts';
import { jsonOption, parsePositive } from '../options.ts';
import { formatTable, note, print, printJson, warn } from '../output.ts';
import { readSource } from './printers-source.ts';

interface ImportFlags extends HostFlags, Omit<ImportOptions, 'base' | 'bedMm'> {
  base?: string;
  bed?: number[];
  replace?: boolean;
  output?: string;
  json?: boolean;
}

type Show = (stored: store.StoredPrinter, json?: boolean) => void;

function parseBed(text: string): number[] {
  const sizes = text.split(/[x×]/i);
  if (sizes.length === 2 || sizes.length === 3) return sizes.map(parsePositive);
  throw new InvalidArgumentError('It must be like 235x235x250, or 200x300 for the diameter and height of a round bed.');
}

function checkCode(file: PrinterFile): void {
  try {
    trialJob(parsePrinter(file));
  } catch (error) {
    if (!(error instanceof InputError) || !/ (start|end) code /.test(error.message)) throw error;
    throw new InputError(`${error.message} Change it there, or import a slicer's profile with --plain-code.`);
  }
}

async function save(file: PrinterFile, { output, replace }: ImportFlags): Promise<store.StoredPrinter> {
  const printer = parsePrinter(file);
  if (output !== undefined) {
    await writeFileAtomic(output, printerText(file));
    return { id: output, path: resolve(output), file, printer };
  }
  const id = store.idFor(printer.name);
  if (!(await store.isSaved(id))) return store.addPrinter(file);
  if (!replace) throw new InputError(`You already have a printer called ${id}. Give another --name, or --replace it.`);
  const old = await store.printerById(id);
  // Measurements take an afternoon, and no configuration file holds them.
  return store.replacePrinter(old, { calibration: old.file.calibration, ...file });
}

/** With the name of what it was read from, and the address if that is a host. */
async function draftFrom(
  paths: string[],
  flags: ImportFlags,
): Promise<PrinterDraft & { from: string; address?: string }> {
  const { name, process, filament, plainCode } = flags;
  const base = flags.base === undefined ? undefined : (await store.findPrinter(flags.base)).file;
  const options = { name, process, filament, plainCode, base, bedMm: flags.bed };
  if (paths.length > 1 || !/^https?:\/\//i.test(paths[0])) {
    const source = await readSource('printer', paths);
    return { ...(await draftPrinter(source, options)), from: source.main.name };
  }
  const host = await connect(paths[0], flags);
  const { source, warnings } = await fetchKlipperConfig(host);
  const draft = await draftPrinter({ main: source }, options);
  return { ...draft, warnings: [...warnings, ...draft.warnings], from: source.name, address: host.info.address };
}

async function importFiles(paths: string[], flags: ImportFlags, show: Show): Promise<void> {
  if (flags.output !== undefined) {
    if (!/\.json$/i.test(flags.output)) throw new InputError('-o must name a .json file.');
    await checkOutputPath(flags.output, paths);
  }
  const { file, filaments, warnings, from, address } = await draftFrom(paths, flags);
  await aboutFile(from, () => checkCode(file));
  const saved = await save(file, flags);
  const kept = await keepFilaments(flags.output === undefined ? filaments : [], flags.replace);
  if (address !== undefined && flags.output === undefined) await saveAddress(saved, address);
  show(saved, flags.json);
  warn(...warnings, ...kept.warnings);
  note(`Saved. Use it with --printer ${saved.id}`);
  if (kept.ids.length > 0) note(`Its filaments are ${kept.ids.map((id) => `--material ${id}`).join(', ')}`);
}

async function find(words: string[], { kind, json }: { kind: PresetKind; json?: boolean }): Promise<void> {
  const presets = await searchInstalled(kind, words.join(' '));
  if (json) return printJson(presets);
  if (presets.length === 0) {
    return note(
      `No such ${kind} was found in PrusaSlicer, OrcaSlicer or Bambu Studio. Import a project saved with it instead.`,
    );
  }
  print(
    formatTable(
      presets.map(({ id, name, slicer, own }) => [
        ...(kind === 'process' ? [`"${name}"`, slicer] : [`"${id}"`]),
        own ? 'yours' : '',
      ]),
    ),
  );
  note(
    kind === 'process' ? 'Give one to: tiltwise printers import --process' : `Give one to: tiltwise ${kind}s import`,
  );
}

export function registerImport(printers: Command, show: Show): void {
  printers
    .command('find')
    .description('search the presets of the slicers on this computer')
    .argument('[words...]', 'words of its name')
    .addOption(
      new Option('--kind <kind>', 'which presets').choices(['printer', 'process', 'filament']).default('printer'),
    )
    .addOption(jsonOption())
    .action(find);
  const command = printers
    .command('import')
    .description(
      "save a printer from a slicer's project or presets, Klipper's printer.cfg, Marlin's M503, or Moonraker",
    )
    .argument('<source...>', 'files, an id from "printers find", the URL of Moonraker, or - to paste')
    .option('--name <name>', 'what to call it; in a bundle, also which printer to take')
    .option('--process <name>', "the slicer's process preset to take (the printer's usual one)")
    .option('--filament <name>', "the slicer's filament preset to take (the printer's usual one)")
    .option('--base <name|file>', 'a printer that supplies what the file does not say')
    .option('--bed <XxYxZ>', 'the build volume in mm, or DIAMETERxZ for a round bed', parseBed)
    .option('--plain-code', "use plain start and end code, not the slicer profile's")
    .option('--replace', 'replace your printer, and filaments, of the same name')
    .option('-o, --output <file.json>', 'write a printer file there, and leave your printers as they are');
  addHostOptions(command)
    .addOption(jsonOption())
    .action((paths: string[], flags: ImportFlags) => importFiles(paths, flags, show));
}
