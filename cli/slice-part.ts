import type { VariantSpec } from '../core/data/variant.ts';
import { asClause } from '../core/reports/format-variant.ts';
import { variantsCsv } from '../core/reports/variant-table.ts';
import { Engine } from '../native-workers/threads/engine.ts';
import type { Pool } from '../native-workers/threads/pool.ts';
import type { JobFlags } from './job-options.ts';
import { allowances, oversizeText, withClock, writeOutputs, type OpenedPart } from './job.ts';
import { EXIT, fail, print, printJson, warn } from './output.ts';
import { variantReport } from './report.ts';

/** Gives the exit code. */
export async function slicePart(pool: Pool, opened: OpenedPart, flags: JobFlags & VariantSpec): Promise<number> {
  const engine = new Engine(pool);
  const { part, job, setup } = opened;
  const { rx, ry, rz, fill, slope, layering } = flags;
  const variant = await engine.evaluate(part, job, { rx, ry, rz, fill, slope, layering });

  await writeOutputs(engine, opened, variant, () => variantsCsv(part.name, [variant]));
  const warnings = [...opened.warnings, ...variant.warnings];
  if (flags.json) printJson({ ...withClock(variant, setup.correction), warnings, ...allowances(job) });
  else print(variantReport(part, job, variant, setup.correction));
  if (flags.json) warn(...variant.warnings);
  if (variant.printable) return EXIT.done;
  const oversize = oversizeText(opened, setup);
  fail(`This variant would not print: ${asClause(variant.reason ?? '')}.${oversize ? ` ${oversize}` : ''}`);
  return EXIT.unprintable;
}
