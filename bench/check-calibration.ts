// The whole calibration loop, simulated: a firmware planner stands in for the printer, and the sound is synthesised.
// Usage: npx tsx bench/check-calibration.ts SHARED [--all]. With --all, Klipper's planner stands in as well.
import { formatTable } from '../cli/output.ts';
import { mean } from '../core/basics/statistics.ts';
import { fitCalibration } from '../core/calibrating/fit.ts';
import { readTimes, type Times } from '../core/calibrating/read-times.ts';
import { fillTable, perform, recordWav } from '../core/calibrating/testing/simulated-printer.ts';
import { validateCalibration } from '../core/calibrating/validate.ts';
import { writeRoutine } from '../core/calibrating/write-routine.ts';
import { SURFACE_MODELS, type SurfaceModel } from '../core/data/job.ts';
import type { Printer } from '../core/data/printer.ts';
import { createBuildTimer } from '../core/estimating/build-timer.ts';
import { builtInPrinter } from '../core/profiles/catalogue.ts';
import { errorPercent, referenceCases, type ReferenceCase } from './reference-times.ts';

const PAPER_PERCENT = 8.5;
const PAPER_VALIDATION_PERCENT = 5.5;

interface Result {
  name: string;
  /** Such a file runs on a machine other than the one that was measured. */
  setsLimits: boolean;
  /** Each surface as published, then each with ramps. */
  errorsPercent: number[];
}

const [shared, all] = process.argv.slice(2);
const cases = referenceCases(shared).filter(({ name }) => !name.startsWith('synthetic'));

function check(passed: boolean, what: string): void {
  if (passed) return;
  console.error(`FAILED: ${what}`);
  process.exitCode = 1;
}

function recordTest(profile: Printer, truth: Printer): Times {
  const wav = recordWav(perform(writeRoutine('test', profile).gcode, truth.motion), { rateHz: 8000 });
  return readTimes('room.wav', wav, 'test', profile.bed);
}

function timeRandomPaths(profile: Printer, truth: Printer): Times {
  const { gcode, table } = writeRoutine('validation', profile);
  return readTimes('times.csv', Buffer.from(fillTable(table, perform(gcode, truth.motion))), 'validation', profile.bed);
}

function calibrate(truth: Printer): Printer {
  // The profile knows the bed and nothing else about the machine.
  const profile = { ...builtInPrinter(), bed: truth.bed };
  const { calibration, surfaces } = fitCalibration(recordTest(profile, truth), profile);
  const calibrated = { ...profile, calibration };
  const { meanErrorPercent } = validateCalibration(timeRandomPaths(profile, truth), calibrated);
  console.log(`\n${truth.name} (simulated): two lines give ${JSON.stringify(calibration.twoLine)}`);
  for (const { model, maeMmS, r2 } of surfaces) {
    const percent = meanErrorPercent[model];
    console.log(`${model}: MAE ${maeMmS.toFixed(2)} mm/s, R² ${r2.toFixed(4)}, random paths ${percent.toFixed(1)} %`);
  }
  check(meanErrorPercent.coons < PAPER_VALIDATION_PERCENT, `${truth.name}: random paths`);
  return calibrated;
}

function timeCase(reference: ReferenceCase, calibrated: Printer): Result {
  const text = reference.text().toString();
  const errorOf = (printer: Printer, model: SurfaceModel): number => {
    const timer = createBuildTimer({ printer, settings: { model, strokeCornerDeg: 0 } });
    timer.addGcode(text);
    return errorPercent(timer.finish().seconds, reference.seconds);
  };
  const circlesOnly = {
    ...calibrated,
    calibration: calibrated.calibration && { ...calibrated.calibration, twoLine: undefined },
  };
  return {
    name: reference.name,
    setsLimits: /^(M20[1345]|SET_VELOCITY_LIMIT)/m.test(text),
    errorsPercent: [circlesOnly, calibrated].flatMap((printer) =>
      SURFACE_MODELS.map((model) => errorOf(printer, model)),
    ),
  };
}

const columnsOf = (results: Result[]): number[][] =>
  results[0].errorsPercent.map((_, i) => results.map((result) => Math.abs(result.errorsPercent[i])));

function summaryRows(label: string, results: Result[]): string[][] {
  const columns = columnsOf(results);
  return [
    [`${label}: mean`, ...columns.map((errors) => mean(errors).toFixed(1))],
    [`${label}: worst`, ...columns.map((errors) => Math.max(...errors).toFixed(1))],
    [
      `${label}: within ${PAPER_PERCENT} %`,
      ...columns.map((errors) => `${errors.filter((e) => e < PAPER_PERCENT).length}/${errors.length}`),
    ],
  ];
}

const HEADER = ['error in %', ...SURFACE_MODELS.map((model) => `${model}, published`), ...SURFACE_MODELS];

function run(firmware: string): void {
  const results: Result[] = [];
  for (const name of new Set(cases.map((one) => one.printerName).filter((one) => one.startsWith(firmware)))) {
    const sliced = cases.filter((one) => one.printerName === name);
    const calibrated = calibrate(sliced[0].printer);
    const own = sliced.map((one) => timeCase(one, calibrated));
    const rows = own.map((one) => [
      one.name + (one.setsLimits ? ' *' : ''),
      ...one.errorsPercent.map((e) => e.toFixed(1)),
    ]);
    console.log(formatTable([HEADER, ...rows], 'lrrrr'));
    results.push(...own);
  }
  const [plain, limited] = [false, true].map((setsLimits) => results.filter((one) => one.setsLimits === setsLimits));
  const summary = [...summaryRows('plain', plain), ...summaryRows('* sets limits', limited)];
  console.log(`\nAll ${firmware} cases (simulated)\n${formatTable([HEADER, ...summary], 'lrrrr')}`);
  const ramped = columnsOf(plain).slice(SURFACE_MODELS.length);
  check(
    ramped.every((errors) => mean(errors) < PAPER_PERCENT),
    `${firmware}: mean error on files that set no limits`,
  );
}

run('marlin');
if (all === '--all') run('klipper');
