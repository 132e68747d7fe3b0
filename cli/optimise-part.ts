import { describeSaving } from '../core/reports/format-variant.ts';
import { variantsCsv } from '../core/reports/variant-table.ts';
import { Engine } from '../native-workers/threads/engine.ts';
import type { Pool } from '../native-workers/threads/pool.ts';
import { allowances, openJob, writeOutputs } from './job.ts';
import { EXIT, fail, note, print, printJson, warn } from './output.ts';
import { withProgress } from './progress.ts';
import { defaultPrinterNote, searchReport } from './report.ts';
import { searchOptionsOf, withFineFaces, type SearchFlags } from './search-options.ts';

/** Gives the exit code. Files are written first, so that nothing reports a success that then fails. */
export async function optimisePart(pool: Pool, path: string, flags: SearchFlags, object?: number): Promise<number> {
  const engine = new Engine(pool);
  const opened = withFineFaces(await openJob(path, flags, object), flags.faceClear);
  const { part, job } = opened;
  const options = searchOptionsOf(flags);
  const result = await withProgress(part.name, (onProgress) => engine.search(part, job, options, { onProgress }));
  warn(...result.warnings);

  const winner = result.saving && result.variants[0];
  await writeOutputs(engine, opened, winner, () => variantsCsv(part.name, result.variants, result.asLoaded));
  if (flags.json) printJson({ ...result, warnings: [...opened.warnings, ...result.warnings], ...allowances(job) });
  else print(searchReport(part, job, options, result));
  if (flags.printer === undefined) note(defaultPrinterNote(job.printer));
  if (!winner) {
    fail(describeSaving(result));
    return EXIT.unprintable;
  }
  // Without --json the report has them.
  if (flags.json) warn(...winner.warnings);
  if (opened.outputs.length === 0) note('No file was written. For G-code, add -o NAME.gcode.');
  return EXIT.done;
}
