import type { Job } from '../data/job.ts';
import type { Printer } from '../data/printer.ts';
import { builtInMaterial } from '../profiles/catalogue.ts';
import { resolveJob } from './resolve-job.ts';

/** A job with nothing chosen. It throws for a printer that could export nothing, such as one with broken start code. */
export function trialJob(printer: Printer): Job {
  const material = builtInMaterial();
  const { maxNozzleC = Infinity } = printer;
  // A nozzle too cool for PLA may still print the user's own filament.
  if (maxNozzleC < material.firstLayerNozzleC) material.chosen = { firstLayerNozzleC: maxNozzleC, nozzleC: maxNozzleC };
  return resolveJob({}, { printer, material, preset: 'default' }).job;
}
