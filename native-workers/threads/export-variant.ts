// The engine exports whatever it is asked to. This is where both the app and the command refuse, and warn.
import { InputError } from '../../core/basics/errors.ts';
import type { FileFormat } from '../../core/data/export-format.ts';
import type { Job } from '../../core/data/job.ts';
import type { Part } from '../../core/data/part.ts';
import type { Printer } from '../../core/data/printer.ts';
import type { VariantSpec } from '../../core/data/variant.ts';
import { asClause } from '../../core/reports/format-variant.ts';
import type { Engine } from './engine.ts';

const STUDY_NOTE =
  "This G-code is from the paper preset, a study: it ignores the material's flow limit and the nozzle's thickest " +
  'layer, and by default has no supports, brim or least layer time. Check it before you print it.';

const BAMBU_NOTE =
  "This G-code has no pictures, and Bambu Lab's programs will not send it. For those, write a .gcode.3mf.";

export function isGcode(format: string): boolean {
  return format === 'gcode' || format === 'gcode.3mf';
}

/** Another printer's start code could crash a Bambu. */
export function checkFormat(format: string, { bambu, name }: Printer): void {
  if (format !== 'gcode.3mf' || bambu) return;
  throw new InputError(
    `A .gcode.3mf is for Bambu Lab printers, and ${name} is not one. Import yours from a Bambu Studio or OrcaSlicer project.`,
  );
}

/** What the user should know of a G-code file. */
export function gcodeNotes({ printer, settings }: Job, format: FileFormat): string[] {
  return [...(settings.study ? [STUDY_NOTE] : []), ...(printer.bambu && format === 'gcode' ? [BAMBU_NOTE] : [])];
}

export async function exportVariant(
  engine: Engine,
  { part, job }: { part: Part; job: Job },
  spec: VariantSpec,
  format: FileFormat,
): Promise<{ bytes: Uint8Array; notes: string[] }> {
  checkFormat(format, job.printer);
  const { variant, footprint, bytes, notes } = await engine.export(
    part,
    job,
    spec,
    format === 'gcode.3mf' ? 'gcode' : format,
  );
  if (!isGcode(format)) return { bytes, notes };
  if (!variant.printable) throw new InputError(`This variant would not print: ${asClause(variant.reason ?? '')}.`);
  notes.push(...gcodeNotes(job, format));
  if (format === 'gcode') return { bytes, notes };
  const { bambuPackage } = await import('../../core/gcode-writing/bambu-package.ts');
  return { bytes: bambuPackage(part, job, { gcode: bytes, variant, footprint }), notes };
}
