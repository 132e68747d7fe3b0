import { basename } from 'node:path';
import { formatNumber } from '../../core/basics/format.ts';
import { printable } from '../../core/basics/phrases.ts';
import { resolveJob } from '../../core/jobs/resolve-job.ts';
import { openPart } from '../../core/reading/read-part.ts';
import { checkOutputPath, makeFolder, readInputFile } from '../../native-workers/storage/files.ts';
import { Engine } from '../../native-workers/threads/engine.ts';
import type { Pool } from '../../native-workers/threads/pool.ts';
import { setupOf } from '../job.ts';
import { EXIT, fail, note, print, printJson, warn } from '../output.ts';
import { readOptionsOf } from '../read-options.ts';
import { defaultPrinterNote, describeCost } from '../report.ts';
import { searchOptionsOf, type SearchFlags } from '../search-options.ts';
import { listInputs } from './inputs.ts';
import { Ledger } from './ledger.ts';
import { runItem, type Batch, type Outcome } from './run-item.ts';
import { summaryPath, writeSummary, type SummaryFormat, type SummaryRow } from './summary.ts';

export interface BatchFlags extends SearchFlags {
  outDir?: string;
  summary?: SummaryFormat;
  object?: number | 'each';
}

/** The batch ends with the first of these that any part had. */
const WORST_FIRST = [EXIT.fault, EXIT.badInput, EXIT.unprintable];

/** A file of one object, or one that cannot be read, is taken whole. */
async function objectsOf(path: string, flags: BatchFlags): Promise<(number | undefined)[]> {
  const { object } = flags;
  if (object !== 'each') return [object];
  const objects = await readInputFile(path)
    .then(async (bytes) => (await openPart(basename(path), bytes, readOptionsOf(flags))).objects)
    .catch(() => []);
  return objects.length > 1 ? objects.map((_, index) => index + 1) : [undefined];
}

function report(label: string, { row, skipped }: Outcome, json = false): void {
  if (!skipped) warn(...row.warnings.map((warning) => `${label}: ${warning}`));
  if (row.status !== 'done') return fail(`${label}: ${row.reason}`);
  const saving = `${formatNumber(Math.abs(row.savingPercent), 1)} % ${row.savingPercent < 0 ? 'slower' : 'faster'} than as loaded`;
  if (!json)
    print(`${label} → ${row.output}: ${describeCost(row)}, ${saving}${skipped ? ' (skipped: done before)' : ''}`);
}

function tally(outcomes: Outcome[]): string {
  const counts = new Map([['done', 0]]);
  for (const { row, skipped } of outcomes) {
    const kind = skipped && row.status === 'done' ? 'skipped' : row.status;
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  return [...counts].map(([kind, count]) => `${count} ${kind}`).join(', ');
}

/** Gives the exit code. The summary is brought up to date after every part, so a stopped batch leaves a true one. */
export async function runBatch(pool: Pool, paths: string[], outDir: string, flags: BatchFlags): Promise<number> {
  const { summary = 'csv' } = flags;
  const inputs = await listInputs(paths);
  const setup = await setupOf(flags);
  warn(...setup.warnings);
  // Impossible settings get one message, not one for each part.
  resolveJob(setup.settings, setup);
  await makeFolder(outDir);
  await checkOutputPath(summaryPath(outDir, summary), inputs);

  const ledger = new Ledger(outDir);
  const batch: Batch = {
    engine: new Engine(pool),
    ledger,
    outDir,
    setup,
    options: searchOptionsOf(flags),
    fineFacesMm: flags.faceClear,
  };
  const outcomes: Outcome[] = [];
  const rows = (): SummaryRow[] => [
    ...ledger.rows(),
    ...outcomes.flatMap(({ row, unrecorded }) => (unrecorded ? row : [])),
  ];
  const updateSummary = (): Promise<void> => writeSummary(outDir, summary, rows);
  for (const [index, path] of inputs.entries()) {
    for (const object of await objectsOf(path, flags)) {
      const count = inputs.length > 1 ? `[${index + 1}/${inputs.length}] ` : '';
      const label = `${count}${printable(path)}${object ? ` (object ${object})` : ''}`;
      const outcome = await runItem(batch, { path, object, label });
      outcomes.push(outcome);
      if (!outcome.skipped) await updateSummary();
      report(label, outcome, flags.json);
    }
  }
  await updateSummary();

  if (flags.printer === undefined) note(defaultPrinterNote(setup.printer));
  if (flags.json) printJson({ parts: outcomes.map(({ row, skipped = false }) => ({ ...row, skipped })) });
  else print(`${tally(outcomes)}. The summary is in ${summaryPath(outDir, summary)}.`);
  return WORST_FIRST.find((code) => outcomes.some(({ exitCode }) => exitCode === code)) ?? EXIT.done;
}
