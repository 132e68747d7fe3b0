import type { Job } from '../data/job.ts';
import type { Printer } from '../data/printer.ts';
import { builtInMaterial } from '../profiles/catalogue.ts';
import { resolveJob } from './resolve-job.ts';

/** A job with nothing chosen. It throws for a printer that could export nothing, such as one with broken start code. */
export function trialJob(printer: Printer): Job {
  return resolveJob({}, { printer, material: builtInMaterial(), preset: 'default' }).job;
}
