// Prints the tables of docs/estimating.md: npx tsx bench/estimating.ts ../shared
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { formatTable } from '../cli/output.ts';
import { median } from '../core/basics/statistics.ts';
import { FILE_MODELS } from '../core/data/gcode-estimate.ts';
import type { Moves } from '../core/data/planner.ts';
import type { Printer } from '../core/data/printer.ts';
import { createBuildTimer } from '../core/estimating/build-timer.ts';
import { estimateGcode, GcodeEstimator } from '../core/estimating/estimate-gcode.ts';
import { ConstantPlanner } from '../core/estimating/planners/constant.ts';
import { LineStream } from '../core/gcode-reading/machine/line-stream.ts';
import { Machine } from '../core/gcode-reading/machine/machine.ts';
import { builtInMaterial } from '../core/profiles/catalogue.ts';
import { parsePrinter } from '../core/profiles/printer-schema.ts';
import { errorPercent, referenceCases } from './reference-times.ts';

const shared = process.argv[2] ?? '../shared';
const material = builtInMaterial();
const sliced = referenceCases(shared).filter(({ name }) => !name.startsWith('synthetic'));

function errorRow(name: string, errors: number[]): string[] {
  const sizes = errors.map(Math.abs);
  const percent = (value: number): string => `${value.toFixed(value < 0.1 ? 3 : 1)} %`;
  return [name, String(sizes.length), percent(median(sizes)), percent(Math.max(...sizes))];
}

function modelErrors(): string[][] {
  const timed = sliced.map(({ text, printer, seconds }) => {
    const { models } = estimateGcode(text(), { printer, material, model: 'all' });
    return models.map((time) => errorPercent(time.seconds, seconds));
  });
  const claimErrors = (hadLimits: boolean): number[] =>
    sliced.flatMap(({ slicerSeconds, slicerHadLimits, seconds }) =>
      slicerSeconds !== null && slicerHadLimits === hadLimits ? [errorPercent(slicerSeconds, seconds)] : [],
    );
  return [
    ['estimate', 'cases', 'median error', 'worst'],
    ...FILE_MODELS.map((model, i) =>
      errorRow(
        model,
        timed.map((errors) => errors[i]),
      ),
    ),
    errorRow("the slicer, given the printer's limits", claimErrors(true)),
    errorRow('the slicer, given other limits', claimErrors(false)),
  ];
}

/** The printer ran Smoothieware. These are its limits, under Marlin's junction deviation. */
const MEASURED_PRINTER = parsePrinter({
  name: 'gcodestat',
  bed: { x: 200, y: 200, z: 200 },
  motion: {
    firmware: 'marlin',
    maxVelocity: { x: 500, y: 500, z: 20, e: 50 },
    maxAccel: { x: 1000, y: 1000, z: 1000, e: 500 },
    retractAccel: 500,
    junctionDeviation: 0.02,
    bufferSize: 32,
    stepsPerMm: { x: 644, y: 644, z: 644, e: 800 },
  },
});

function measuredPrints(): string[][] {
  const rows = Object.entries({ '31min17sec': 1877, '53min18sec': 3198 }).map(([name, clockSeconds]) => {
    const file = readFileSync(join(shared, 'measured-prints', `${name}.gcode.gz`));
    const { seconds, slicer } = estimateGcode(file, { printer: MEASURED_PRINTER, material });
    const beside = (time: number): string => `${time.toFixed(0)} s (${errorPercent(time, clockSeconds).toFixed(1)} %)`;
    return [`${clockSeconds} s`, beside(seconds), beside(slicer.seconds ?? NaN)];
  });
  return [['clock', 'firmware model', 'slicer'], ...rows];
}

/** The least of several runs. */
function cpuSeconds(work: () => unknown): number {
  const runs = Array.from({ length: 7 }, () => {
    const before = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1e6;
  });
  return Math.min(...runs);
}

/** The peer: the usual way to read G-code in JavaScript, with no planning at all. */
function splitAndParse(text: Buffer): number {
  let total = 0;
  for (const line of text.toString().split('\n')) {
    for (const word of line.split(';')[0].split(' ')) total += parseFloat(word.slice(1)) || 0;
  }
  return total;
}

function movesOf(text: Buffer, { motion }: Printer): Moves[] {
  const batches: Moves[] = [];
  const see = ({ count, xMm, yMm, zMm, filamentMm, feedMmS }: Moves): number =>
    batches.push({
      count,
      xMm: xMm.slice(),
      yMm: yMm.slice(),
      zMm: zMm.slice(),
      filamentMm: filamentMm.slice(),
      feedMmS: feedMmS.slice(),
    });
  new LineStream(new Machine(structuredClone(motion), new ConstantPlanner(), { see, dwell: () => undefined })).push(
    text,
  );
  return batches;
}

function plannedMovesPerSecond(batches: Moves[], printer: Printer): number {
  const seconds = cpuSeconds(() => {
    const timer = createBuildTimer({ printer, settings: { model: 'firmware', strokeCornerDeg: 0 } });
    for (const batch of batches) timer.addLayer(batch);
    return timer.finish();
  });
  return batches.reduce((total, { count }) => total + count, 0) / seconds;
}

/** The rise in resident memory from 20 MB of a file to 200 MB. */
function growthMb(text: Buffer, printer: Printer): number {
  const estimator = new GcodeEstimator({ printer, material });
  const residentAfter = (bytes: number): number => {
    for (let fed = 0; fed < bytes; fed += text.length) estimator.push(text);
    return process.memoryUsage.rss() / 1e6;
  };
  const early = residentAfter(20e6);
  return residentAfter(180e6) - early;
}

function throughput(): string[][] {
  const text = Buffer.concat(
    sliced.filter(({ printerName }) => printerName === 'klipper-corexy').map((file) => file.text()),
  );
  const gzipped = gzipSync(text);
  const megabytesPerSecond = (work: () => unknown): number => text.length / 1e6 / cpuSeconds(work);
  const peer = megabytesPerSecond(() => splitAndParse(text));
  const rows = ['klipper-corexy', 'marlin-jerk', 'marlin-jd'].map((name) => {
    const [{ printer }] = sliced.filter(({ printerName }) => printerName === name);
    const plain = megabytesPerSecond(() => estimateGcode(text, { printer, material }));
    return [
      name,
      plain.toFixed(0),
      (plain / peer).toFixed(1),
      megabytesPerSecond(() => estimateGcode(gzipped, { printer, material })).toFixed(0),
      (plannedMovesPerSecond(movesOf(text, printer), printer) / 1e6).toFixed(1),
      growthMb(text, printer).toFixed(0),
    ];
  });
  return [['planner', 'MB/s', 'times the peer', 'MB/s, gzipped', 'million moves/s', 'growth, MB'], ...rows];
}

// Speed comes first: once all the models have run, the code that they share is compiled for all, and is slower.
for (const table of [throughput, modelErrors, measuredPrints]) console.log(`${formatTable(table(), 'lrrrrr')}\n`);
