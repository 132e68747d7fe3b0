// From flags and a file to a part and a job, and from a variant to files.
import { basename } from 'node:path';
import { InputError } from '../core/basics/errors.ts';
import type { Job, Preset, SettingsInput } from '../core/data/job.ts';
import type { Material } from '../core/data/material.ts';
import type { LoadedPart, ReadOptions } from '../core/data/part.ts';
import type { Printer } from '../core/data/printer.ts';
import type { Variant } from '../core/data/variant.ts';
import { resolveJob } from '../core/jobs/resolve-job.ts';
import { openPart } from '../core/reading/read-part.ts';
import { findMaterial } from '../native-workers/storage/filament-store.ts';
import { checkOutputPath, readInputFile, writeFileAtomic } from '../native-workers/storage/files.ts';
import { resolvePrinter } from '../native-workers/storage/printer-store.ts';
import type { Engine } from '../native-workers/threads/engine.ts';
import { checkFormat, exportVariant, isGcode } from '../native-workers/threads/export-variant.ts';
import { settingsOf, type JobFlags } from './job-options.ts';
import { note, warn } from './output.ts';
import { readOptionsOf } from './read-options.ts';

const FORMATS = ['gcode', 'gcode.3mf', 'stl', '3mf', 'csv'] as const;

/** All that the flags say about a job, whatever the part. */
export interface Setup {
  printer: Printer;
  material: Material;
  preset: Preset;
  settings: SettingsInput;
  reading: ReadOptions;
}

export interface PartJob {
  part: LoadedPart;
  job: Job;
  warnings: string[];
}

export interface OutputFile {
  path: string;
  format: (typeof FORMATS)[number];
}

export async function setupOf(flags: JobFlags): Promise<Setup> {
  const { preset } = flags;
  const printer = await resolvePrinter(flags.printer);
  return {
    printer,
    material: await findMaterial(flags.material),
    preset,
    settings: settingsOf(flags),
    reading: readOptionsOf(flags),
  };
}

/** `object` counts from 1. */
export async function partJobOf(path: string, bytes: Uint8Array, setup: Setup, object?: number): Promise<PartJob> {
  const part = await openPart(basename(path), bytes, { ...setup.reading, object: object && object - 1 });
  const { job, warnings } = resolveJob(setup.settings, { ...setup, part });
  return { part, job, warnings: [...part.warnings, ...warnings] };
}

/** Reads the one part of a command, after refusing any output that could not be written. */
export async function openJob(
  path: string,
  flags: JobFlags,
  object?: number,
): Promise<PartJob & { outputs: OutputFile[] }> {
  const outputs = await Promise.all((flags.output ?? []).map((output) => checkedOutput(output, path)));
  const setup = await setupOf(flags);
  for (const { format } of outputs) checkFormat(format, setup.printer);
  const opened = await partJobOf(path, await readInputFile(path), setup, object);
  warn(...opened.warnings);
  return { ...opened, outputs };
}

async function checkedOutput(path: string, inputPath: string): Promise<OutputFile> {
  const format = FORMATS.find((ending) => path.toLowerCase().endsWith(`.${ending}`));
  if (!format)
    throw new InputError(`Cannot tell the format of ${path}: end it in .gcode, .gcode.3mf, .stl, .3mf or .csv.`);
  await checkOutputPath(path, [inputPath]);
  return { path, format };
}

/** A table is always written, a mesh if there is a variant, and G-code only if that variant would print. */
export async function writeOutputs(
  engine: Engine,
  opened: PartJob & { outputs: OutputFile[] },
  variant: Variant | undefined,
  table: () => string,
): Promise<void> {
  for (const { path, format } of opened.outputs) {
    if (format === 'csv') {
      await writeFileAtomic(path, table());
    } else if (variant && (variant.printable || !isGcode(format))) {
      const { bytes, notes } = await exportVariant(engine, opened, variant, format);
      await writeFileAtomic(path, bytes);
      warn(...notes);
    } else {
      note(`Did not write ${path}.`);
      continue;
    }
    note(`Wrote ${path}.`);
  }
}

/** What the JSON gives apart from `seconds`. */
export function allowances({ printer }: Job): Pick<Printer, 'preparationSeconds' | 'postProcessingSeconds'> {
  return { preparationSeconds: printer.preparationSeconds, postProcessingSeconds: printer.postProcessingSeconds };
}
