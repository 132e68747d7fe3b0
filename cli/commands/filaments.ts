import { Option, type Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import type { FilamentFigures, FilamentFile } from '../../core/data/filament-file.ts';
import { FAMILIES } from '../../core/data/material.ts';
import { fitMaterial } from '../../core/jobs/resolve-job.ts';
import { filamentText } from '../../core/profiles/filament-schema.ts';
import { draftFilaments } from '../../native-workers/service/printer-service-import.ts';
import * as store from '../../native-workers/storage/filament-store.ts';
import { resolvePrinter } from '../../native-workers/storage/printer-store.ts';
import { jsonOption, parseNumber, printerOption } from '../options.ts';
import { formatTable, note, print, printJson, warn } from '../output.ts';
import { readSource } from './printers-source.ts';

interface Flags {
  type?: string;
  base?: string;
  name?: string;
  printer?: string;
  replace?: boolean;
  json?: boolean;
}

const FIGURES: [key: keyof FilamentFigures, flag: string, help: string][] = [
  ['nozzleC', '--nozzle <°C>', "the nozzle's temperature"],
  ['firstLayerNozzleC', '--first-layer-nozzle <°C>', 'the same on the first layer'],
  ['bedC', '--bed <°C>', "the bed's temperature"],
  ['firstLayerBedC', '--first-layer-bed <°C>', 'the same on the first layer'],
  ['chamberC', '--chamber <°C>', "the chamber's temperature, for start code that sets it"],
  ['flowRatio', '--flow-ratio <n>', 'times the filament that a line calls for'],
  ['maxFlowMm3S', '--max-flow <mm³/s>', 'the most that the nozzle can melt'],
  ['pressureAdvance', '--advance <n>', "pressure advance, in the firmware's unit"],
  ['fanPercent', '--fan <%>', "the fan's speed"],
  ['bridgeFanPercent', '--bridge-fan <%>', 'the same on bridges and overhangs'],
  ['minLayerSeconds', '--min-layer-time <s>', 'the least time for a layer'],
  ['densityGCm3', '--density <g/cm³>', 'for the weight'],
  ['pricePerKg', '--price <n>', 'for one kg'],
];
const OPTIONS = FIGURES.map(([key, flag, help]) => ({ key, option: new Option(flag, help).argParser(parseNumber) }));

function changesOf(flags: Flags): Partial<FilamentFile> {
  const given = new Map(Object.entries(flags));
  const entries = [
    ['type', flags.type],
    ...OPTIONS.map(({ key, option }) => [key, given.get(option.attributeName()) as unknown]),
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Partial<FilamentFile>;
}

async function list({ json }: Flags, { args }: Command): Promise<void> {
  // As the default command, this one is also handed any misspelt other.
  if (args.length > 0)
    throw new InputError(`Unknown command "${args[0]}". Use list, show, add, set, import, export or remove.`);
  const { filaments, warnings } = await store.listFilaments();
  warn(...warnings);
  if (json)
    return printJson(
      filaments.map(({ id, path, material }) => ({ id, builtIn: !path, ...material, chosen: undefined })),
    );
  const rows = filaments.map(({ id, path, material: { name, type, nozzleC, bedC } }) => [
    id,
    name,
    type,
    `${nozzleC} °C`,
    `${bedC} °C`,
    path ? 'yours' : '',
  ]);
  print(formatTable([['--material', 'Name', 'Type', 'Nozzle', 'Bed'], ...rows], 'lllrr'));
}

async function show({ id, path, file, material }: store.StoredFilament, flags: Flags): Promise<void> {
  const printer = flags.printer === undefined ? undefined : await resolvePrinter(flags.printer);
  const warnings: string[] = [];
  const { chosen = {}, ...figures } = printer ? fitMaterial({ printer, material }, warnings) : material;
  warn(...warnings);
  if (flags.json) return printJson({ id, path, ...figures, notes: file.notes });
  const usual = new Map(Object.entries(material));
  const originOf = (key: string, value: number): string =>
    value !== usual.get(key) ? "the printer's" : key in chosen ? 'yours' : 'built in';
  const rows = Object.entries(figures).flatMap(([key, value]) =>
    typeof value === 'number' ? [[key, String(value), originOf(key, value)]] : [],
  );
  print(`${figures.name}: ${figures.type} (${path ?? 'built in'})${file.notes ? `\n${file.notes}` : ''}`);
  print(`\n${formatTable([['Key', 'Value', 'From'], ...rows])}`);
}

async function showSaved(saved: store.StoredFilament, flags: Flags): Promise<void> {
  await show(saved, flags);
  note(`Saved. Use it with --material ${saved.id}`);
}

async function add(name: string, flags: Flags): Promise<void> {
  if (flags.type === undefined && flags.base === undefined)
    throw new InputError(`Give its --type, such as ${FAMILIES.join(', ')}, or a --base to copy.`);
  const old = await store.savedAs(name);
  if (old)
    throw new InputError(`You already have a filament called ${old.id}. Change it with "tiltwise filaments set".`);
  const base = flags.base === undefined ? { type: '' } : (await store.findFilament(flags.base)).file;
  await showSaved(await store.saveFilament({ ...base, ...changesOf(flags), name }), flags);
}

async function set(name: string, flags: Flags): Promise<void> {
  const changes = changesOf(flags);
  if (Object.keys(changes).length === 0) throw new InputError('Give a figure to change, such as --nozzle 205.');
  await showSaved(await store.updateFilament(await store.findFilament(name), changes), flags);
}

async function importFiles(paths: string[], { name, replace, json }: Flags): Promise<void> {
  const { filaments, warnings } = await draftFilaments(await readSource('filament', paths), name);
  const named = name !== undefined && filaments.length === 1 ? [{ ...filaments[0], name }] : filaments;
  const kept = await store.keepFilaments(named, replace);
  if (kept.ids.length === 0) throw new InputError(kept.warnings[0]);
  warn(...warnings, ...kept.warnings);
  if (json) printJson(kept.ids);
  note(`Use ${kept.ids.map((id) => `--material ${id}`).join(', or ')}`);
}

function withFigures(command: Command): Command {
  command.option('--type <type>', 'what it is made of, such as PLA or PETG-CF');
  for (const { option } of OPTIONS) command.addOption(option);
  return command.addOption(jsonOption());
}

export function register(program: Command): void {
  const filaments = program
    .command('filaments')
    .description('list, change and import the filaments that --material takes');
  const command = (name: string, description: string): Command =>
    filaments.command(name).description(description).argument('<name>');
  filaments
    .command('list', { isDefault: true })
    .description('list the built-in filaments and your own')
    .addOption(jsonOption())
    .allowExcessArguments()
    .action(list);
  command('show', "show a filament's figures; with --printer, as that printer runs it")
    .addOption(printerOption())
    .addOption(jsonOption())
    .action(async (name: string, flags: Flags) => show(await store.findFilament(name), flags));
  withFigures(command('add', 'save a new filament').option('--base <name>', 'a filament to start from')).action(add);
  withFigures(command('set', 'change some figures; those of a built-in filament go to a copy')).action(set);
  filaments
    .command('import')
    .description("save the filaments of a slicer's project, sliced file or preset")
    .argument('<file...>', 'the files, an id from "tiltwise printers find --kind filament", or - to paste')
    .option('--name <name>', 'what to call it; in a bundle, also which filament to take')
    .option('--replace', 'replace your filaments of the same names')
    .addOption(jsonOption())
    .action(importFiles);
  command('export', "print a filament's file, to edit or share").action(async (name: string) =>
    print(filamentText((await store.findFilament(name)).file).trimEnd()),
  );
  command('remove', 'remove one of your filaments').action(async (name: string) =>
    note(`Removed ${await store.removeFilament(name)}.`),
  );
}
