import { InputError } from '../basics/errors.ts';
import { rounded } from '../basics/phrases.ts';
import { mean, sum } from '../basics/statistics.ts';
import type { CalibrationReport, SurfaceReport } from '../data/calibration-report.ts';
import { CALIBRATION_VERSION, type Calibration, type SpeedSample } from '../data/calibration.ts';
import { SURFACE_MODELS, type SurfaceModel } from '../data/job.ts';
import type { Bed, Printer } from '../data/printer.ts';
import { fitSurface } from '../estimating/surfaces/fit-surface.ts';
import { seriesByTurn } from '../estimating/surfaces/samples.ts';
import { checkFeed, checkOrder, speedOf } from './check-samples.ts';
import type { Measurement, Times } from './read-times.ts';
import { fitTwoLines } from './two-line.ts';

const CURVE_POINTS = 48;
/** The test for another bed has the same beeps, and shows only in a speed that is off. */
const FEED_TOLERANCE = 0.03;
/** A surface that misses its own measurements by more than this share of their mean describes nothing. */
const MAX_ERROR_SHARE = 0.25;

function reportSurface(model: SurfaceModel, samples: SpeedSample[], bed: Bed): SurfaceReport {
  const surface = fitSurface(model, samples, bed);
  const errors = samples.map(({ turnDeg, segmentMm, speedMmS }) => surface(turnDeg, segmentMm) - speedMmS);
  const meanMmS = mean(samples.map((sample) => sample.speedMmS));
  const variation = sum(samples.map((sample) => (sample.speedMmS - meanMmS) ** 2));
  const measuredMm = samples.map((sample) => sample.segmentMm);
  const [leastMm, mostMm] = [Math.min(...measuredMm), Math.max(...measuredMm)];
  const lengthsMm = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, i) => leastMm * (mostMm / leastMm) ** (i / CURVE_POINTS),
  );
  return {
    model,
    maeMmS: mean(errors.map(Math.abs)),
    r2: variation > 0 ? 1 - sum(errors.map((error) => error ** 2)) / variation : 1,
    curves: seriesByTurn(samples).map(({ turnDeg }) => ({
      turnDeg,
      points: lengthsMm.map((segmentMm) => ({ segmentMm, speedMmS: surface(turnDeg, segmentMm) })),
    })),
  };
}

/** How well each surface fits the measurements. Refuses a calibration that one of them cannot describe. */
export function reportCalibration(calibration: Calibration, bed: Bed, warnings: string[] = []): CalibrationReport {
  const { samples } = calibration;
  if (!samples) return { calibration, surfaces: [], warnings };
  const surfaces = SURFACE_MODELS.map((model) => reportSurface(model, samples, bed));
  const allowedMmS = MAX_ERROR_SHARE * mean(samples.map((sample) => sample.speedMmS));
  const poor = surfaces.find((surface) => !(surface.maeMmS <= allowedMmS));
  if (!poor) return { calibration, surfaces, warnings };
  throw new InputError(
    `The ${poor.model} surface misses the measurements by ${rounded(poor.maeMmS)} mm/s on average, ` +
      'so they follow no law of motion. Check the times, or measure again.',
  );
}

/** Lines that make no sense need not spoil the circles. */
function fitLines(lines: Measurement[], optional: boolean, warnings: string[]): Calibration['twoLine'] {
  try {
    const fit = fitTwoLines(
      lines.map((line) => ({ lengthMm: line.segmentMm, seconds: line.segmentMm / speedOf(line) })),
    );
    return { speedMmS: Number(rounded(fit.speedMmS)), accelMmS2: Number(rounded(fit.accelMmS2)) };
  } catch (error) {
    if (!optional || !(error instanceof InputError)) throw error;
    warnings.push(`${error.message} No acceleration was fitted, and without one the surfaces run short.`);
    return undefined;
  }
}

/** Fits whatever was measured: the surfaces to the circles, and speed and acceleration to the lines. */
export function fitCalibration(times: Times, printer: Printer): CalibrationReport {
  const [lines, circles] = ['line', 'circle'].map((kind) => times.measurements.filter((one) => one.kind === kind));
  if (lines.length + circles.length === 0) {
    throw new InputError('The table has no lines or circles to fit. Random paths are for validating a calibration.');
  }
  checkFeed(times.measurements, printer.speedsMmS.travel);
  checkOrder(circles);
  const warnings = [...times.warnings];
  const twoLine = fitLines(lines, circles.length > 0, warnings);
  const feedMmS = printer.speedsMmS.travel;
  if (twoLine && Math.abs(twoLine.speedMmS / feedMmS - 1) > FEED_TOLERANCE) {
    warnings.push(
      `The lines ran at ${twoLine.speedMmS} mm/s, but the test for ${printer.name} asks for ${feedMmS}. ` +
        'Unless its firmware limits the speed, check that the test was written for this printer.',
    );
  }
  const samples = circles.map((circle) => ({
    turnDeg: circle.turnDeg,
    segmentMm: circle.segmentMm,
    speedMmS: Number(rounded(speedOf(circle))),
  }));
  const calibration: Calibration = {
    version: CALIBRATION_VERSION,
    ...(twoLine && { twoLine }),
    ...(samples.length > 0 && { samples }),
  };
  return reportCalibration(calibration, printer.bed, warnings);
}
