// One part of a batch: skip it, or search it and record what came of it.
import { existsSync } from 'node:fs';
import { readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join, relative } from 'node:path';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { Vec3 } from '../../core/data/part.ts';
import type { SearchOptions } from '../../core/data/variant.ts';
import { describeSaving } from '../../core/reports/format-variant.ts';
import { digestOf } from '../../native-workers/storage/digest.ts';
import { stemOf } from '../../native-workers/storage/file-names.ts';
import { checkOutputPath, checkReadable, readInputFile, writeFileAtomic } from '../../native-workers/storage/files.ts';
import type { Engine } from '../../native-workers/threads/engine.ts';
import { exportVariant } from '../../native-workers/threads/export-variant.ts';
import { version } from '../../package.json';
import { oversizeText, partJobOf, withClock, type Setup } from '../job.ts';
import { EXIT, failureOf } from '../output.ts';
import { withProgress } from '../progress.ts';
import { withFineFaces } from '../search-options.ts';
import type { Ledger, PartRecord } from './ledger.ts';
import type { SummaryRow } from './summary.ts';

export interface Batch {
  engine: Engine;
  ledger: Ledger;
  outDir: string;
  setup: Setup;
  options: SearchOptions;
  fineFacesMm?: Vec3[];
}

export interface Item {
  path: string;
  object?: number;
  /** For the line of progress. */
  label: string;
}

export interface Outcome {
  row: SummaryRow;
  exitCode: number;
  /** Finished by an earlier run. */
  skipped?: true;
  /** A mistyped path gets no record, or it would keep its row and its name for good. */
  unrecorded?: true;
}

type Digests = Pick<PartRecord, 'jobDigest' | 'outputDigest'>;

/** The same file has the same name from any working folder, and on any machine that mounts both. */
async function sourceOf(outDir: string, { path, object }: Item): Promise<string> {
  const folder = await realpath(dirname(path));
  return `${relative(await realpath(outDir), join(folder, basename(path))).replaceAll('\\', '/')}#${object ?? ''}`;
}

/** Bambu Lab's programs send only their own package. */
const formatOf = ({ setup }: Batch): FileFormat => (setup.printer.bambu ? 'gcode.3mf' : 'gcode');

const outputOf = (batch: Batch, record: PartRecord): string => `${record.name}.${formatOf(batch)}`;

async function isOutputIntact(batch: Batch, record: PartRecord): Promise<boolean> {
  if (record.row?.status !== 'done') return true;
  const bytes = await readFile(join(batch.outDir, outputOf(batch, record))).catch(() => undefined);
  return bytes !== undefined && digestOf(bytes) === record.outputDigest;
}

async function search(
  batch: Batch,
  item: Item,
  bytes: Uint8Array,
  output: string,
): Promise<{ row: SummaryRow } & Digests> {
  const { engine, setup, options } = batch;
  const outputPath = join(batch.outDir, output);
  await checkOutputPath(outputPath, [item.path]);
  const opened = withFineFaces(await partJobOf(item.path, bytes, setup, item.object), batch.fineFacesMm);
  const result = await withProgress(item.label, (onProgress) =>
    engine.search(opened.part, opened.job, options, { onProgress }),
  );
  const named = { part: item.path, object: item.object };
  const warnings = [...opened.warnings, ...result.warnings];
  if (!result.saving) {
    const reason = oversizeText(opened, setup) ?? describeSaving(result);
    return { row: { ...named, status: 'unprintable', reason, warnings } };
  }

  const [winner] = result.variants;
  const file = await exportVariant(engine, opened, winner, formatOf(batch));
  await writeFileAtomic(outputPath, file.bytes);
  const saving = { asLoadedSeconds: result.asLoaded.seconds, savingPercent: result.saving.percent };
  warnings.push(...winner.warnings, ...file.notes);
  return {
    row: { ...named, status: 'done', output, ...withClock(winner, setup.correction), ...saving, warnings },
    outputDigest: digestOf(file.bytes),
  };
}

function failure({ path, object }: Item, error: unknown): Outcome {
  const { message, exitCode } = failureOf(error);
  // The row names the file already.
  const name = `${basename(path)}: `;
  const reason = message.startsWith(name) ? message.slice(name.length) : message;
  return { row: { part: path, object, status: 'failed', reason, warnings: [] }, exitCode };
}

async function attempt(batch: Batch, item: Item, earlier: PartRecord): Promise<Outcome & Digests> {
  const exitCodeOf = ({ status }: SummaryRow): number => (status === 'done' ? EXIT.done : EXIT.unprintable);
  try {
    const bytes = await readInputFile(item.path);
    const setup = { ...batch.setup, warnings: undefined };
    const jobDigest = digestOf(version, JSON.stringify([setup, batch.options, batch.fineFacesMm]), bytes);
    if (earlier.row && earlier.jobDigest === jobDigest && (await isOutputIntact(batch, earlier))) {
      return { row: earlier.row, exitCode: exitCodeOf(earlier.row), skipped: true };
    }
    const found = await search(batch, item, bytes, outputOf(batch, earlier));
    return { ...found, exitCode: exitCodeOf(found.row), jobDigest };
  } catch (error) {
    return failure(item, error);
  }
}

/** A fault in the part is an outcome. Only a fault in keeping the records is thrown. */
export async function runItem(batch: Batch, item: Item): Promise<Outcome> {
  try {
    await checkReadable(item.path);
  } catch (error) {
    return { ...failure(item, error), unrecorded: true };
  }
  const { ledger, outDir } = batch;
  const stem = stemOf(basename(item.path)) + (item.object ? `-object-${item.object}` : '');
  const earlier = await ledger.claim(stem, await sourceOf(outDir, item));
  const { jobDigest, outputDigest, ...outcome } = await attempt(batch, item, earlier);
  if (outcome.skipped) return outcome;

  const { row } = outcome;
  if (row.status !== 'done' && existsSync(join(outDir, outputOf(batch, earlier)))) {
    row.warnings.push(`${outputOf(batch, earlier)} is from an earlier run, and was left as it is.`);
  }
  await ledger.save({ ...earlier, row, jobDigest, outputDigest });
  return outcome;
}
