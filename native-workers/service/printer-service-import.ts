// Every import, from the window or the command line, goes through here.
import { InputError } from '../../core/basics/errors.ts';
import type { FilamentDrafts } from '../../core/data/filament-file.ts';
import type { ImportOptions, PresetKind, PrinterFile } from '../../core/data/printer-file.ts';
import type { NamedText } from '../../core/importing/draft.ts';
import { dryRun, type Machine } from '../../core/importing/dry-run.ts';
import { importFilamentFiles, importPrinter, type ImportSource } from '../../core/importing/import-printer.ts';
import { arrangeFiles } from '../../core/importing/picked-files.ts';
import type { Preset } from '../../core/importing/presets.ts';
import { resolveJob } from '../../core/jobs/resolve-job.ts';
import { trialJob } from '../../core/jobs/trial-job.ts';
import { builtInMaterial } from '../../core/profiles/catalogue.ts';
import { parsePrinter } from '../../core/profiles/printer-schema.ts';
import { aboutFile } from '../../core/profiles/read-printer.ts';
import type { ImportedPrinter } from '../bridge/printer-bridge.ts';
import { installedById, installedPresets } from '../storage/installed-slicers.ts';

/** Files that came without their folders. The presets that they build on may also be an installed slicer's. */
export function pickedSource(texts: NamedText[], beside?: () => Promise<Preset[]>): ImportSource {
  if (texts.length === 0) throw new InputError('Choose a file to import.');
  let loading: Promise<Preset[]> | undefined;
  const load = async (): Promise<Preset[]> => [...((await beside?.()) ?? []), ...(await installedPresets())];
  return { ...arrangeFiles(texts), library: () => (loading ??= load()) };
}

export async function installedSource(kind: PresetKind, id: string): Promise<ImportSource> {
  const presets = await installedPresets();
  return { main: installedById(presets, kind, id), library: () => Promise.resolve(presets) };
}

/** Slices a small part, and runs it dry against what the configuration says. */
async function runTrial(file: PrinterFile, machine: Machine): Promise<{ faults: string[]; notes: string[] }> {
  const { trialPrint } = await import('../threads/trial-print.ts');
  const printer = parsePrinter(file);
  const faults: string[] = [];
  try {
    const found = dryRun(trialPrint(trialJob(printer)), machine);
    faults.push(...Array.from(found.values(), (fault) => `A trial print would fail: ${fault}.`));
    return { faults, notes: resolveJob({}, { printer, material: builtInMaterial(), preset: 'default' }).warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { faults: [...faults, error.message], notes: [] };
  }
}

/** Saves nothing. */
export function draftPrinter(source: ImportSource, options: ImportOptions): Promise<ImportedPrinter> {
  return aboutFile(source.main.name, async () => {
    const { file, filaments, warnings, machine } = await importPrinter(source, options);
    const { faults, notes } = await runTrial(file, machine);
    return { file, filaments, warnings: [...warnings, ...faults, ...notes], trialFaults: faults };
  });
}

export function draftFilaments(source: ImportSource, name?: string): Promise<FilamentDrafts> {
  return aboutFile(source.main.name, () => importFilamentFiles(source, name));
}
