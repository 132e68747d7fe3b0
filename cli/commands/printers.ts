import type { Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { describeBed } from '../../core/data/bed.ts';
import { printerText } from '../../core/data/printer-file.ts';
import { DEFAULT_PRINTER } from '../../core/profiles/catalogue.ts';
import { provenance, type Provenance } from '../../core/profiles/provenance.ts';
import * as store from '../../native-workers/storage/printer-store.ts';
import { jsonOption } from '../options.ts';
import { formatTable, note, print, printJson, warn } from '../output.ts';
import { registerImport } from './printers-import.ts';

async function list({ json }: { json?: boolean }, { args }: Command): Promise<void> {
  // As the default command, this one is also handed any misspelt other.
  if (args.length > 0)
    throw new InputError(`Unknown command "${args[0]}". Use list, show, find, import, export, remove, host or learn.`);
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
  registerImport(printers, show);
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
