import { z } from 'zod';
import { InputError } from '../basics/errors.ts';
import { printable, quoted } from '../basics/phrases.ts';
import { FILAMENT_VERSION, type FilamentFile } from '../data/filament-file.ts';
import { FAMILIES, familyOf, type Material } from '../data/material.ts';
import { isRecord, MAX_NAME_LENGTH } from '../data/printer-file.ts';
import { builtInMaterial } from './catalogue.ts';
import { figuresSchema } from './material-schema.ts';
import { checkKeysDiffer, parseJson } from './read-printer.ts';
import { describeFaults } from './schema-faults.ts';

export interface ReadFilament {
  file: FilamentFile;
  material: Material;
}

const line = (most: number): z.ZodType<string> => z.string().transform(printable).pipe(z.string().min(1).max(most));

const fileSchema = figuresSchema.extend({
  version: z.literal(FILAMENT_VERSION).optional(),
  name: line(MAX_NAME_LENGTH),
  type: line(20),
  notes: z.string().max(2000).optional(),
});

/** Checks a filament's file, and fills in the rest from its family. */
export function parseFilament(json: unknown): ReadFilament {
  if (!isRecord(json)) throw new InputError('A filament file holds one JSON object, with "name" and "type".');
  if (typeof json.version === 'number' && json.version > FILAMENT_VERSION)
    throw new InputError(`It was saved by a newer Tiltwise (format ${json.version}). Update Tiltwise to use it.`);
  const result = fileSchema.safeParse(json, { reportInput: true });
  if (!result.success) throw new InputError(describeFaults(result.error.issues, fileSchema));
  const entries = Object.entries(result.data).filter(([key, value]) => key !== 'version' && value !== undefined);
  const file = Object.fromEntries(entries) as unknown as FilamentFile;
  const { name, nozzleC, bedC } = file;
  const family = familyOf(file.type);
  if (!family && (nozzleC === undefined || bedC === undefined)) {
    throw new InputError(`${quoted(file.type)} is not a kind of ${FAMILIES.join(', ')}, so give its nozzleC and bedC.`);
  }
  const chosen = {
    // Someone who gives one temperature means it for the whole print.
    ...(nozzleC !== undefined && { firstLayerNozzleC: nozzleC }),
    ...(bedC !== undefined && { firstLayerBedC: bedC }),
    ...Object.fromEntries(entries.filter(([, value]) => typeof value === 'number')),
  };
  // Other plastics mostly want ABS's gentle cooling.
  const material = { ...builtInMaterial(family ?? 'ABS'), ...chosen, name, type: file.type.toUpperCase(), chosen };
  return { file, material };
}

export function readFilament(text: string): ReadFilament {
  const json = parseJson(text, 'To use a slicer\'s preset, run "tiltwise filaments import".');
  checkKeysDiffer(text);
  return parseFilament(json);
}

export function filamentText(file: FilamentFile): string {
  return `${JSON.stringify({ version: FILAMENT_VERSION, ...file }, null, 2)}\n`;
}
