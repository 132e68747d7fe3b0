// The engine exports whatever it is asked to. This is where both the app and the command refuse, and warn.
import { InputError } from '../../core/basics/errors.ts';
import type { ExportFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { Part } from '../../core/data/part.ts';
import type { VariantSpec } from '../../core/data/variant.ts';
import { asClause } from '../../core/reports/format-variant.ts';
import type { Engine } from './engine.ts';

const STUDY_NOTE =
  "This G-code is from the paper preset, a study: it ignores the material's flow limit and the nozzle's thickest " +
  'layer, and by default has no supports, brim or least layer time. Check it before you print it.';

export async function exportVariant(
  engine: Engine,
  { part, job }: { part: Part; job: Job },
  spec: VariantSpec,
  format: ExportFormat,
): Promise<{ bytes: Uint8Array; notes: string[] }> {
  const { variant, bytes, notes } = await engine.export(part, job, spec, format);
  if (format !== 'gcode') return { bytes, notes };
  if (!variant.printable) throw new InputError(`This variant would not print: ${asClause(variant.reason ?? '')}.`);
  return { bytes, notes: job.settings.study ? [...notes, STUDY_NOTE] : notes };
}
