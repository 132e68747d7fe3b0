import { copiesHint } from '../core/reports/copies-hint.ts';
import { describeSaving } from '../core/reports/format-variant.ts';
import { variantsCsv } from '../core/reports/variant-table.ts';
import { Engine } from '../native-workers/threads/engine.ts';
import type { Pool } from '../native-workers/threads/pool.ts';
import { allowances, oversizeText, withClock, writeOutputs, type OpenedPart } from './job.ts';
import { EXIT, fail, note, print, printJson, warn } from './output.ts';
import { withProgress } from './progress.ts';
import { defaultPrinterNote, NO_FILE_NOTE, searchReport } from './report.ts';
import { searchOptionsOf, type SearchFlags } from './search-options.ts';

/** Gives the exit code. Files are written first, so that nothing reports a success that then fails. */
export async function optimisePart(pool: Pool, opened: OpenedPart, flags: SearchFlags): Promise<number> {
  const engine = new Engine(pool);
  const { part, job, setup } = opened;
  const { correction } = setup;
  const options = searchOptionsOf(flags);
  const result = await withProgress(part.name, (onProgress) => engine.search(part, job, options, { onProgress }));
  warn(...result.warnings);

  const winner = result.saving && result.variants[0];
  await writeOutputs(engine, opened, winner, () => variantsCsv(part.name, result.variants, result.asLoaded));
  if (flags.json) {
    const variants = result.variants.map((variant) => withClock(variant, correction));
    const [asLoaded, warnings] = [withClock(result.asLoaded, correction), [...opened.warnings, ...result.warnings]];
    printJson({ ...result, variants, asLoaded, warnings, ...allowances(job) });
  } else print(searchReport(part, job, options, result, correction));
  if (flags.printer === undefined) note(defaultPrinterNote(job.printer));
  if (!winner) {
    const oversize = oversizeText(opened, setup);
    fail(oversize ? `No variant is printable. ${oversize}` : describeSaving(result));
    return EXIT.unprintable;
  }
  // Without --json the report has them.
  if (flags.json) warn(...winner.warnings);
  const hint = !flags.json && copiesHint(winner);
  if (hint) note(`${hint} Try --copies.`);
  if (opened.outputs.length === 0) note(NO_FILE_NOTE);
  return EXIT.done;
}
