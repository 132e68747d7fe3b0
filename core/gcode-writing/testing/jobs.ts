import { resolveJob } from '../../jobs/resolve-job.ts';
import { builtInFile, builtInMaterial } from '../../profiles/catalogue.ts';
import { parsePrinter } from '../../profiles/printer-schema.ts';

/** A job on a built-in printer, with some keys of its file changed. */
export function jobOn(
  printerId = 'generic-marlin',
  changes = {},
  { material = 'pla', settings = {}, preset = 'default' } = {},
) {
  const printer = parsePrinter({ ...builtInFile(printerId), ...changes });
  return resolveJob(settings, { printer, material: builtInMaterial(material), preset }).job;
}
