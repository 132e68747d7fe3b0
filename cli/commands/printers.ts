import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { checkBytes } from '../../core/basics/limits.ts';
import { describeBed } from '../../core/data/bed.ts';
import { printerText, type PrinterFile } from '../../core/data/printer-file.ts';
import { decodeText } from '../../core/decoding/decode.ts';
import type { NamedText } from '../../core/importing/draft.ts';
import { importPrinter } from '../../core/importing/import-printer.ts';
import { trialJob } from '../../core/jobs/trial-job.ts';
import { DEFAULT_PRINTER } from '../../core/profiles/catalogue.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import { provenance, type Provenance } from '../../core/profiles/provenance.ts';
import { aboutFile } from '../../core/profiles/read-printer.ts';
import { checkOutputPath, writeFileAtomic } from '../../native-workers/storage/files.ts';
import { readIncludeFromDisk } from '../../native-workers/storage/printer-includes.ts';
import * as store from '../../native-workers/storage/printer-store.ts';
import { jsonOption, parsePositive } from '../options.ts';
import { formatTable, note, print, printJson, warn } from '../output.ts';

interface ImportFlags {
  name?: string;
  base?: string;
  bed?: number[];
  plainCode?: boolean;
  replace?: boolean;
  output?: string;
  json?: boolean;
}

async function list({ json }: { json?: boolean }, { args }: Command): Promise<void> {
  // As the default command, this one is also handed any misspelt other.
  if (args.length > 0) throw new InputError(`Unknown command "${args[0]}". Use list, show, import, export or remove.`);
  const { printers, warnings } = await store.listPrinters();
  warn(...warnings);
  const entries = printers.map(({ id, path, printer: { name, bed, motion } }) => ({
    id,
    name,
    firmware: motion.firmware,
    bed,
    builtIn: path === undefined,
  }));
  if (json) return printJson(entries);
  const rows = entries.map(({ id, name, firmware, bed, builtIn }) => {
    return [id, name, firmware, describeBed(bed), !builtIn ? 'yours' : id === DEFAULT_PRINTER ? 'default' : ''];
  });
  print(formatTable([['--printer', 'Name', 'Firmware', 'Build volume'], ...rows]));
}

function originText({ source, unverified }: Provenance): string {
  return `${source ?? 'default'}${unverified ? ' (not verified)' : ''}`;
}

function show({ id, path, file, printer }: store.StoredPrinter, json = false): void {
  const values = provenance(file, printer);
  if (json) {
    const origins = values.map(({ key, source, unverified }) => [key, { source: source ?? 'default', unverified }]);
    return printJson({ id, path, printer, notes: file.notes, origins: Object.fromEntries(origins) as object });
  }
  const isCode = ({ key }: Provenance): boolean => key.endsWith('Code');
  print(`${printer.name} (${path ?? 'built in'})`);
  if (file.notes) print(file.notes);
  const rows = values.filter((entry) => !isCode(entry)).map((entry) => [entry.key, entry.text, originText(entry)]);
  print(`\n${formatTable([['Key', 'Value', 'From'], ...rows])}`);
  for (const entry of values.filter(isCode))
    print(`\n${entry.key}, from: ${originText(entry)}\n${entry.text.replace(/^/gm, '  ')}`);
}

function parseBed(text: string): number[] {
  const sizes = text.split(/[x×]/i);
  if (sizes.length === 2 || sizes.length === 3) return sizes.map(parsePositive);
  throw new InvalidArgumentError('It must be like 235x235x250, or 200x300 for the diameter and height of a round bed.');
}

async function readSource(path: string): Promise<NamedText> {
  if (path !== '-') return { name: path, text: await store.readPrinterText(path) };
  if (process.stdin.isTTY) note('Paste the text, then press Ctrl-D (on Windows, Ctrl-Z and Enter).');
  const bytes = await buffer(process.stdin);
  checkBytes(bytes.length, store.MAX_PRINTER_BYTES, 'Standard input');
  return { name: 'standard input', text: decodeText(bytes) };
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

async function importFile(path: string, flags: ImportFlags): Promise<void> {
  if (flags.output !== undefined) {
    if (!/\.json$/i.test(flags.output)) throw new InputError('-o must name a .json file.');
    await checkOutputPath(flags.output, path === '-' ? [] : [path]);
  }
  const base = flags.base === undefined ? undefined : (await store.findPrinter(flags.base)).file;
  const source = await readSource(path);
  const options = { name: flags.name, base, bedMm: flags.bed, plainCode: flags.plainCode };
  const { file, warnings } = await aboutFile(source.name, () => importPrinter(source, readIncludeFromDisk, options));
  await aboutFile(source.name, () => checkCode(file));
  const saved = await save(file, flags);
  show(saved, flags.json);
  warn(...warnings);
  note(`Saved. Use it with --printer ${saved.id}`);
}

export function register(program: Command): void {
  const printers = program.command('printers').description('list, show and import printers');
  printers
    .command('list', { isDefault: true })
    .description('list the built-in printers and your own')
    .addOption(jsonOption())
    .allowExcessArguments()
    .action(list);
  printers
    .command('show')
    .description('show every value of a printer, and where it came from')
    .argument('<name|file>')
    .addOption(jsonOption())
    .action(async (name: string, { json }: { json?: boolean }) => show(await store.findPrinter(name), json));
  printers
    .command('import')
    .description("save a printer from Klipper's printer.cfg, Marlin's answer to M503, or a PrusaSlicer .ini")
    .argument('<file>', 'the file, or - to paste its text')
    .option('--name <name>', 'what to call it; in a PrusaSlicer bundle, also which printer to take')
    .option('--base <name|file>', 'a printer that supplies what the file does not say')
    .option('--bed <XxYxZ>', 'the build volume in mm, or DIAMETERxZ for a round bed', parseBed)
    .option('--plain-code', "use plain start and end code, not the slicer profile's")
    .option('--replace', 'replace your printer of the same name')
    .option('-o, --output <file.json>', 'write a printer file there, and leave your printers as they are')
    .addOption(jsonOption())
    .action(importFile);
  printers
    .command('export')
    .description("print a printer's file, to edit or share")
    .argument('<name>')
    .action(async (name: string) => print(printerText((await store.findPrinter(name)).file).trimEnd()));
  printers
    .command('remove')
    .description('remove one of your printers')
    .argument('<name>')
    .action(async (name: string) => {
      const { id } = await store.findPrinter(name);
      await store.removePrinter(id);
      note(`Removed ${id}.`);
    });
}
