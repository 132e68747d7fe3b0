import { InputError } from '../../core/basics/errors.ts';
import { counted, printable } from '../../core/basics/phrases.ts';
import { fitClock } from '../../core/calibrating/fit-clock.ts';
import type { ClockFit, LearnReport, TimedJob } from '../../core/data/clock-time.ts';
import { HOST_NAMES } from '../../core/data/print-host.ts';
import type { Printer } from '../../core/data/printer.ts';
import { GcodeEstimator } from '../../core/estimating/estimate-gcode.ts';
import { builtInMaterial } from '../../core/profiles/catalogue.ts';
import { saveAddress, saveCorrection } from '../storage/host-store.ts';
import type { StoredPrinter } from '../storage/printer-store.ts';
import { ConnectionError } from './exchange.ts';
import type { Host } from './host.ts';

/** Enough for steady medians, and recent enough to be the printer as it is now. */
export const MAX_JOBS = 40;
const MAX_SKIPPED_FILES = 100;
/** A shorter file is a macro or a test, not a print. */
const LEAST_SECONDS = 10;

/** Hears how many jobs are timed so far, and which file is next. */
export type OnJob = (timed: number, name: string) => void;

/** The file is timed as it arrives, and is not kept. */
async function timeFile({ connection }: Host, path: string, printer: Printer): Promise<number> {
  const estimator = new GcodeEstimator({ printer, material: builtInMaterial() });
  const reply = await connection.request(path, { onChunk: (chunk) => estimator.push(chunk) });
  if (reply.status !== 200) throw new InputError(`The host did not give the file: ${connection.said(reply)}.`);
  const { seconds, toolChangeSeconds } = estimator.finish();
  if (seconds < LEAST_SECONDS) throw new InputError('It is too short to be a print.');
  return seconds + toolChangeSeconds;
}

async function fitHistory(host: Host, printer: Printer, onJob?: OnJob): Promise<ClockFit> {
  const { kind } = host.info;
  if (!host.finishedJobs) throw new InputError(`${HOST_NAMES[kind]} keeps no record of finished jobs to learn from.`);
  if (kind === 'moonraker' && printer.motion.firmware !== 'klipper') {
    throw new InputError(
      `That host runs Klipper, but ${printer.name} does not. Import the printer from the host first.`,
    );
  }
  const jobs: TimedJob[] = [];
  const skipped: string[] = [];
  const secondsByPath = new Map<string, number | undefined>();
  for await (const { path, ...job } of host.finishedJobs()) {
    const name = printable(job.name);
    if (!secondsByPath.has(path)) {
      onJob?.(jobs.length, name);
      const seconds = await timeFile(host, path, printer).catch((error: unknown) => {
        if (error instanceof ConnectionError || !(error instanceof InputError)) throw error;
        skipped.push(`${name}: ${error.message}`);
        return undefined;
      });
      secondsByPath.set(path, seconds);
    }
    const plannerSeconds = secondsByPath.get(path);
    if (plannerSeconds !== undefined) jobs.push({ ...job, name, plannerSeconds });
    if (jobs.length === MAX_JOBS || skipped.length === MAX_SKIPPED_FILES) break;
  }
  const leftOut = skipped.slice(0, 1).map((first) => `${counted(skipped.length, 'file')} could not be timed. ${first}`);
  try {
    const fit = fitClock(jobs, printer.preparationSeconds);
    return { ...fit, warnings: [...leftOut, ...fit.warnings] };
  } catch (error) {
    throw error instanceof InputError ? new InputError([error.message, ...leftOut].join(' ')) : error;
  }
}

/** Times the host's finished jobs again, and keeps the fit if it predicts them better. */
export async function learnFrom(host: Host, stored: StoredPrinter, onJob?: OnJob): Promise<LearnReport> {
  const fit = await fitHistory(host, stored.printer, onJob);
  const { address } = host.info;
  const saved = fit.errorAfterPercent < fit.errorBeforePercent;
  await (saved ? saveCorrection(stored, address, fit.correction) : saveAddress(stored, address));
  return { ...fit, saved };
}
