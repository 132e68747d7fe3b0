import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../core/basics/errors.ts';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import { quoted } from '../../core/basics/phrases.ts';
import { fitCalibration } from '../../core/calibrating/fit.ts';
import { readTimes, type Times } from '../../core/calibrating/read-times.ts';
import { checkCalibrated, validateCalibration } from '../../core/calibrating/validate.ts';
import { MAX_RECORDING_BYTES } from '../../core/calibrating/wav.ts';
import { writeRoutine } from '../../core/calibrating/write-routine.ts';
import type { CalibrationReport, Routine } from '../../core/data/calibration-report.ts';
import { SURFACE_MODELS } from '../../core/data/job.ts';
import type { Printer } from '../../core/data/printer.ts';
import { aboutFile } from '../../core/profiles/read-printer.ts';
import { formatPrediction, SURFACE_NAMES } from '../../core/reports/format-calibration.ts';
import { storeCalibration } from '../../native-workers/storage/calibration-store.ts';
import { checkOutputPath, readInputFile, writeFileAtomic } from '../../native-workers/storage/files.ts';
import { findPrinter, resolvePrinter } from '../../native-workers/storage/printer-store.ts';
import { examples } from '../examples.ts';
import { jsonOption, printerOption } from '../options.ts';
import { formatTable, note, print, printJson, warn } from '../output.ts';

interface Flags {
  printer?: string;
  json?: boolean;
}

const asArgument = (text: string): string => (/^[\w./:\\-]+$/.test(text) ? text : `"${text}"`);

async function write(flags: Flags & { output?: string; validation?: boolean }, { args }: Command): Promise<void> {
  if (args.length > 0)
    throw new InputError(`calibrate takes write, fit FILE or validate FILE, not ${quoted(args[0])}.`);
  const routine = flags.validation ? 'validation' : 'test';
  const { output = `calibration-${routine}.gcode` } = flags;
  if (!/\.(gcode|csv)$/i.test(output))
    throw new InputError('-o must end in .gcode, or in .csv for a blank table of times.');
  await checkOutputPath(output);
  const printer = await resolvePrinter(flags.printer);
  const { gcode, table, summary } = writeRoutine(routine, printer);
  const isTable = /\.csv$/i.test(output);
  if (isTable && existsSync(output) && (await readFile(output, 'utf8')) !== table) {
    throw new InputError(`${output} already exists, and may hold your times. Choose another name.`);
  }
  await writeFileAtomic(output, isTable ? table : gcode);
  warn(...summary.warnings);
  if (flags.json) return printJson({ output, ...summary });
  print(
    `Wrote ${output} for ${printer.name}: ${summary.paths} paths, ${summary.beeps} beeps, about ${formatDuration(summary.roughSeconds)}.`,
  );
  print(
    isTable
      ? 'Fill in the seconds from each beep to the next, for at least one run of each path. Then:'
      : `It homes, then moves cold at ${summary.feedMmS} mm/s, ${summary.heightMm} mm above the middle ` +
          `${summary.diameterMm} mm of the bed.\nClear the bed, record the whole run with a phone, and then:`,
  );
  const printerFlag = flags.printer === undefined ? '' : ` --printer ${asArgument(flags.printer)}`;
  print(
    `  tiltwise calibrate ${flags.validation ? 'validate' : 'fit'} ${isTable ? asArgument(output) : 'recording.wav'}${printerFlag}`,
  );
}

async function withTimes<T>(
  path: string,
  routine: Routine,
  printer: Printer,
  use: (times: Times, printer: Printer) => T,
): Promise<T> {
  const bytes = await readInputFile(path, MAX_RECORDING_BYTES);
  return aboutFile(basename(path), () => use(readTimes(path, bytes, routine, printer.bed), printer));
}

function printFit({ calibration: { twoLine, samples }, surfaces }: CalibrationReport): void {
  if (twoLine) {
    print(
      `Two lines: speed ${formatNumber(twoLine.speedMmS, 1)} mm/s, acceleration ${formatNumber(twoLine.accelMmS2)} mm/s²`,
    );
  }
  if (!samples) return;
  const rows = surfaces.map(({ model, maeMmS, r2 }) => [
    SURFACE_NAMES[model],
    `${formatNumber(maeMmS, 2)} mm/s`,
    formatNumber(r2, 4),
  ]);
  print(formatTable([[`Surface (${samples.length} measurements)`, 'MAE', 'R²'], ...rows], 'lrr'));
}

async function fit(path: string, flags: Flags & { dryRun?: boolean }): Promise<void> {
  const report = await withTimes(path, 'test', await resolvePrinter(flags.printer), fitCalibration);
  const saved = flags.dryRun ? undefined : await storeCalibration(await findPrinter(flags.printer), report.calibration);
  warn(...report.warnings);
  const surfaces = report.surfaces.map(({ model, maeMmS, r2 }) => ({ model, maeMmS, r2 }));
  if (flags.json) return printJson({ ...report, surfaces, savedAs: saved?.id });
  printFit(report);
  const model = surfaces.length > 0 ? 'coons' : 'trapezoid';
  note(saved ? `Saved. Use it with --printer ${asArgument(saved.id)} --model ${model}` : 'Nothing was saved.');
}

async function validate(path: string, flags: Flags): Promise<void> {
  const printer = await resolvePrinter(flags.printer);
  checkCalibrated(printer);
  const report = await withTimes(path, 'validation', printer, validateCalibration);
  warn(...report.warnings);
  if (flags.json) return printJson(report);
  const rows = report.paths.map(({ name, measuredSeconds, predictedSeconds }) => [
    name,
    `${formatNumber(measuredSeconds, 1)} s`,
    ...SURFACE_MODELS.map((model) => formatPrediction(predictedSeconds[model], measuredSeconds)),
  ]);
  const means = SURFACE_MODELS.map((model) => `${formatNumber(report.meanErrorPercent[model], 1)} %`);
  const header = ['Path', 'Measured', ...SURFACE_MODELS.map((model) => SURFACE_NAMES[model])];
  print(formatTable([header, ...rows, ['Mean error', '', ...means]], 'lrrr'));
}

export function register(program: Command): void {
  const calibrate = program.command('calibrate').description('measure a printer whose motion settings are unknown');
  calibrate.addHelpText(
    'after',
    examples('calibrate --printer ender-3 -o test.gcode', 'calibrate fit recording.wav --printer ender-3'),
  );
  const command = (name: string, description: string): Command =>
    calibrate
      .command(name, { isDefault: name === 'write' })
      .description(description)
      .addOption(printerOption())
      .addOption(jsonOption());
  command('write', 'write the test G-code, or a blank table for its times (the default)')
    .option('-o, --output <file>', 'a .gcode or .csv file (default: calibration-test.gcode)')
    .option('--validation', 'write the random paths that check a saved calibration')
    .allowExcessArguments()
    .action(write);
  command('fit', "fit the test's times and save the result in the printer's profile")
    .argument('<file>', 'a WAV recording of the test, or a table of its times')
    .option('--dry-run', 'report the fit and save nothing')
    .action(fit);
  command('validate', 'compare the times of the random paths with the saved calibration')
    .argument('<file>', 'a WAV recording of the validation paths, or a table of their times')
    .action(validate);
}
