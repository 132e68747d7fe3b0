// From flags and a file to a part and a job, and from a variant to files.
import { basename } from 'node:path';
import { InputError } from '../core/basics/errors.ts';
import { oversizeOf } from '../core/data/bed-fit.ts';
import { clockSeconds, type ClockCorrection } from '../core/data/clock-time.ts';
import type { Job, Preset, SettingsInput } from '../core/data/job.ts';
import type { Material } from '../core/data/material.ts';
import type { LoadedPart, ReadOptions } from '../core/data/part.ts';
import type { Printer } from '../core/data/printer.ts';
import type { Variant } from '../core/data/variant.ts';
import { resolveJob } from '../core/jobs/resolve-job.ts';
import { openPart } from '../core/reading/read-part.ts';
import { findMaterial } from '../native-workers/storage/filament-store.ts';
import { checkOutputPath, writeFileAtomic } from '../native-workers/storage/files.ts';
import { loadCorrection } from '../native-workers/storage/host-store.ts';
import { findPrinter, type StoredPrinter } from '../native-workers/storage/printer-store.ts';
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
  /** What the printer has learnt from its finished jobs. */
  correction?: ClockCorrection;
  warnings: string[];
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

export interface OpenedPart extends PartJob {
  setup: Setup;
  outputs: OutputFile[];
}

export async function setupOf(flags: JobFlags, printer?: StoredPrinter): Promise<Setup> {
  const { preset, model = preset === 'paper' ? 'constant' : 'firmware' } = flags;
  const stored = printer ?? (await findPrinter(flags.printer));
  return {
    printer: stored.printer,
    material: await findMaterial(flags.material),
    preset,
    settings: settingsOf(flags),
    reading: readOptionsOf(flags),
    // A correction is learnt against the firmware's planner, and holds for no other model.
    ...(model === 'firmware' ? await loadCorrection(stored) : { warnings: [] }),
  };
}

/** `object` counts from 1. */
export async function partJobOf(path: string, bytes: Uint8Array, setup: Setup, object?: number): Promise<PartJob> {
  const part = await openPart(basename(path), bytes, { ...setup.reading, object: object && object - 1 });
  const { job, warnings } = resolveJob(setup.settings, { ...setup, part });
  return { part, job, warnings: [...part.warnings, ...warnings] };
}

/** Refuses, before any work is done, an output that could not be written. */
export async function checkedOutputs(flags: JobFlags, inputPaths: string[], { printer }: Setup): Promise<OutputFile[]> {
  const outputs = await Promise.all((flags.output ?? []).map((output) => checkedOutput(output, inputPaths)));
  for (const { format } of outputs) checkFormat(format, printer);
  return outputs;
}

async function checkedOutput(path: string, inputPaths: string[]): Promise<OutputFile> {
  const format = FORMATS.find((ending) => path.toLowerCase().endsWith(`.${ending}`));
  if (!format)
    throw new InputError(`Cannot tell the format of ${path}: end it in .gcode, .gcode.3mf, .stl, .3mf or .csv.`);
  await checkOutputPath(path, inputPaths);
  return { path, format };
}

/** A table is always written, a mesh if there is a variant, and G-code only if that variant would print. */
export async function writeOutputs(
  engine: Engine,
  opened: OpenedPart,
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

/** With the time by the clock, if the printer has learnt one. */
export function withClock<T extends { seconds: number }>(
  timed: T,
  correction: ClockCorrection | undefined,
): T & { clockSeconds?: number } {
  return correction ? { ...timed, clockSeconds: Number(clockSeconds(timed.seconds, correction).toFixed(2)) } : timed;
}

/** If the part cannot fit the bed in any pose, says so, with the scale that would. */
export function oversizeText({ part, job }: PartJob, { reading }: Setup): string | undefined {
  return oversizeOf(part, job.printer.bed, reading.scalePercent)?.message;
}
