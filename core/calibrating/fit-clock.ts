// Fits clock = preparation + factor × planner to finished jobs, by medians, so that a paused job moves nothing.
import { InputError } from '../basics/errors.ts';
import { median } from '../basics/statistics.ts';
import { clockSeconds, type ClockCorrection, type ClockFit, type TimedJob } from '../data/clock-time.ts';

export const LEAST_JOBS = 4;
/** Beyond these the printer's limits are wrong, and no single factor would hold from one part to the next. */
export const FACTOR_LIMITS = { least: 0.8, most: 1.5 };
/** Two jobs nearer in length than this say more about heating than about the factor. */
const LEAST_LENGTH_RATIO = 1.2;
/** Honest scatter: a bed that starts warm or cold, and a share of the motion. */
const SCATTER_SECONDS = 60;
const SCATTER_SHARE = 0.02;
/** Three standard deviations of a normal scatter, in median absolute deviations. */
const OUTLIER_DEVIATIONS = 4.45;

/** Siegel's repeated median of slopes. It stands until half of the jobs are wrong. */
function slopeOf(jobs: TimedJob[]): number {
  const hasPrinting = jobs.every((job) => job.printingSeconds !== undefined);
  const measured = (job: TimedJob): number => (hasPrinting && job.printingSeconds) || job.clockSeconds;
  const slopes = jobs.flatMap((a) => {
    const toOthers = jobs
      .filter((b) => Math.abs(Math.log(b.plannerSeconds / a.plannerSeconds)) >= Math.log(LEAST_LENGTH_RATIO))
      .map((b) => (measured(b) - measured(a)) / (b.plannerSeconds - a.plannerSeconds));
    return toOthers.length > 0 ? [median(toOthers)] : [];
  });
  if (slopes.length > jobs.length / 2) return median(slopes);
  // Among jobs of one length, only the time of printing can tell a slow printer from a long preparation.
  return hasPrinting ? median(jobs.map((job) => measured(job) / job.plannerSeconds)) : 1;
}

function fitLine(jobs: TimedJob[]): ClockCorrection {
  const factor = Math.min(Math.max(slopeOf(jobs), FACTOR_LIMITS.least), FACTOR_LIMITS.most);
  const preparationSeconds = median(jobs.map((job) => job.clockSeconds - factor * job.plannerSeconds));
  return { factor, preparationSeconds: Math.max(0, preparationSeconds) };
}

function usualJobs(jobs: TimedJob[]): TimedJob[] {
  const rough = fitLine(jobs);
  const misses = jobs.map(
    (job) =>
      Math.abs(job.clockSeconds - clockSeconds(job.plannerSeconds, rough)) /
      (SCATTER_SECONDS + SCATTER_SHARE * job.plannerSeconds),
  );
  const limit = OUTLIER_DEVIATIONS * Math.max(median(misses), 0.5);
  return jobs.filter((_, i) => misses[i] <= limit);
}

function errorPercent(job: TimedJob, correction: ClockCorrection): number {
  return 100 * Math.abs(clockSeconds(job.plannerSeconds, correction) / job.clockSeconds - 1);
}

/** `allowanceSeconds` is the printer's own `preparationSeconds`, which the fit is measured against. */
export function fitClock(jobs: TimedJob[], allowanceSeconds: number): ClockFit {
  if (jobs.length < LEAST_JOBS) {
    throw new InputError(
      `It takes ${LEAST_JOBS} finished jobs whose files are still on the host, and there ${jobs.length === 1 ? 'is' : 'are'} ${jobs.length}.`,
    );
  }
  const usual = usualJobs(jobs);
  const correction = fitLine(usual);
  const before = { preparationSeconds: allowanceSeconds, factor: 1 };
  const isBounded = Object.values(FACTOR_LIMITS).includes(correction.factor);
  return {
    correction,
    jobs: jobs.map((job) => ({ ...job, outlier: !usual.includes(job) })),
    errorBeforePercent: median(jobs.map((job) => errorPercent(job, before))),
    errorAfterPercent: median(jobs.map((job, i) => errorPercent(job, fitLine(usualJobs(jobs.toSpliced(i, 1)))))),
    warnings: isBounded
      ? [`The factor was held at ${correction.factor}. Check that this printer's motion limits are the machine's own.`]
      : [],
  };
}
