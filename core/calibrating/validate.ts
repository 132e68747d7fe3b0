import { InputError } from '../basics/errors.ts';
import { mean } from '../basics/statistics.ts';
import type { ValidationReport } from '../data/calibration-report.ts';
import { SURFACE_MODELS, type SurfaceModel } from '../data/job.ts';
import type { Printer } from '../data/printer.ts';
import { createSurfacePlanner } from '../estimating/surfaces/surface-planner.ts';
import { timePath } from '../estimating/surfaces/time-path.ts';
import { checkFeed } from './check-samples.ts';
import { planRoutine } from './plan.ts';
import type { Times } from './read-times.ts';

/** The table's rounding, and a spreadsheet's. */
const SAME_LENGTH_MM = 0.6;

function byModel(value: (model: SurfaceModel) => number): Record<SurfaceModel, number> {
  return Object.fromEntries(SURFACE_MODELS.map((model) => [model, value(model)])) as Record<SurfaceModel, number>;
}

export function checkCalibrated(printer: Printer): void {
  if (printer.calibration?.samples) return;
  throw new InputError(`${printer.name} has no speed surface to validate. Run the test and save its fit first.`);
}

/** Sets the times of the random paths beside what the printer's saved surfaces predict. */
export function validateCalibration({ measurements, warnings }: Times, printer: Printer): ValidationReport {
  const planned = planRoutine('validation', printer.bed).paths.filter((path) => path.kind === 'random');
  const matches = (lengthMm: number, i: number): boolean => Math.abs(lengthMm - planned[i].lengthMm) < SAME_LENGTH_MM;
  if (measurements.length !== planned.length || !measurements.every((one, i) => matches(one.lengthMm, i))) {
    throw new InputError(`The table must list this printer's ${planned.length} validation paths, in their order.`);
  }
  checkFeed(measurements, printer.speedsMmS.travel);
  const paths = planned.map(({ name, pointsMm }, i) => ({
    name,
    measuredSeconds: measurements[i].seconds,
    predictedSeconds: byModel((model) =>
      timePath(createSurfacePlanner(model, printer), pointsMm, printer.speedsMmS.travel),
    ),
  }));
  const meanErrorPercent = byModel(
    (model) => 100 * mean(paths.map((path) => Math.abs(path.predictedSeconds[model] / path.measuredSeconds - 1))),
  );
  return { paths, meanErrorPercent, warnings };
}
