import type { Vec3 } from '../core/data/part.ts';
import type { VariantSpec } from '../core/data/variant.ts';
import { asClause } from '../core/reports/format-variant.ts';
import { variantsCsv } from '../core/reports/variant-table.ts';
import { Engine } from '../native-workers/threads/engine.ts';
import type { Pool } from '../native-workers/threads/pool.ts';
import type { JobFlags } from './job-options.ts';
import { allowances, openJob, writeOutputs } from './job.ts';
import { EXIT, fail, print, printJson, warn } from './output.ts';
import { variantReport } from './report.ts';
import { withFineFaces } from './search-options.ts';

export interface SliceFlags extends JobFlags, VariantSpec {
  object?: number;
  faceClear?: Vec3[];
}

/** Gives the exit code. */
export async function slicePart(pool: Pool, path: string, flags: SliceFlags): Promise<number> {
  const engine = new Engine(pool);
  const opened = withFineFaces(await openJob(path, flags, flags.object), flags.faceClear);
  const { part, job } = opened;
  const { rx, ry, rz, fill, slope, layering } = flags;
  const variant = await engine.evaluate(part, job, { rx, ry, rz, fill, slope, layering });

  await writeOutputs(engine, opened, variant, () => variantsCsv(part.name, [variant]));
  if (flags.json) printJson({ ...variant, warnings: [...opened.warnings, ...variant.warnings], ...allowances(job) });
  else print(variantReport(part, job, variant));
  if (flags.json) warn(...variant.warnings);
  if (variant.printable) return EXIT.done;
  fail(`This variant would not print: ${asClause(variant.reason ?? '')}.`);
  return EXIT.unprintable;
}
