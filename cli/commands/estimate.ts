import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { errorAt } from '../../core/basics/errors.ts';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import type { GcodeEstimate, ModelTime } from '../../core/data/gcode-estimate.ts';
import { MODELS } from '../../core/data/job.ts';
import { GcodeEstimator, type EstimateOptions } from '../../core/estimating/estimate-gcode.ts';
import { findMaterial } from '../../native-workers/storage/filament-store.ts';
import { streamInputFile } from '../../native-workers/storage/files.ts';
import { resolvePrinter } from '../../native-workers/storage/printer-store.ts';
import { jsonOption, materialOption, printerOption, wholeNumber } from '../options.ts';
import { formatTable, print, printJson, warn } from '../output.ts';

interface EstimateFlags extends Pick<EstimateOptions, 'model'> {
  printer?: string;
  material: string;
  strokeCorner?: number;
  byLayer?: boolean;
  json?: boolean;
}

async function estimateFile(path: string, options: EstimateOptions): Promise<GcodeEstimate> {
  const estimator = new GcodeEstimator(options);
  const named = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw errorAt(basename(path), error);
    }
  };
  for await (const chunk of streamInputFile(path)) named(() => estimator.push(chunk));
  return named(() => estimator.finish());
}

function percent(share: number): string {
  return `${formatNumber(100 * share, 1)} %`;
}

function difference(seconds: number, from: number): string {
  return from > 0 ? `${seconds > from ? '+' : ''}${percent(seconds / from - 1)}` : '';
}

function accelerationNote({ accelerationShare }: ModelTime): string {
  return accelerationShare === undefined ? '' : `${percent(accelerationShare)} of it accelerating`;
}

function summary(estimate: GcodeEstimate, printer: string): string {
  const { seconds, slicer, untimed, preparationSeconds, postProcessingSeconds } = estimate;
  const method = estimate.model === 'firmware' ? "the firmware's planner" : `the ${estimate.model} model`;
  const claim = slicer.seconds && `claims ${formatDuration(slicer.seconds)} (${difference(slicer.seconds, seconds)})`;
  const listed = (...parts: unknown[]): string => parts.filter(Boolean).join(', ');
  const rows = [
    ['Printer', printer],
    ['Motion time', listed(formatDuration(seconds), `by ${method}`, accelerationNote(estimate))],
    ['Slicer', listed(slicer.name, claim)],
    [
      'Not timed',
      listed(...untimed.map(({ kind, command, count }) => `${command}${count > 1 ? ` × ${count}` : ''} (${kind})`)),
    ],
    [
      'Allowances',
      listed(
        preparationSeconds && `${formatDuration(preparationSeconds)} to prepare`,
        postProcessingSeconds && `${formatDuration(postProcessingSeconds)} to post-process`,
        preparationSeconds + postProcessingSeconds &&
          `making ${formatDuration(seconds + preparationSeconds + postProcessingSeconds)} in all`,
      ),
    ],
    [
      'Filament',
      `${formatNumber(estimate.filamentMm)} mm, ${formatNumber(estimate.grams, 1)} g, cost ${formatNumber(estimate.cost, 2)}`,
    ],
    ['Layers', formatNumber(estimate.layers)],
  ];
  return formatTable(rows.filter(([, value]) => value));
}

function modelTable({ models, seconds }: GcodeEstimate): string {
  const rows = models.map((time, i) => [
    time.model,
    formatDuration(time.seconds),
    i > 0 ? difference(time.seconds, seconds) : '',
    accelerationNote(time),
  ]);
  return formatTable([['Model', 'Time', 'Difference'], ...rows], 'lrr');
}

function featureTable({ breakdown, seconds: total }: GcodeEstimate): string {
  const rows = breakdown.features.map(({ name, seconds, filamentMm }) => [
    name,
    formatDuration(seconds),
    total > 0 ? percent(seconds / total) : '',
    filamentMm >= 0.5 ? `${formatNumber(filamentMm)} mm` : '',
  ]);
  return formatTable([['Feature', 'Time', 'Share', 'Filament'], ...rows], 'lrrr');
}

function layerTable({ breakdown }: GcodeEstimate): string {
  const rows = breakdown.layers.map(({ topMm, thicknessMm, seconds }, i) => [
    String(i + 1),
    formatNumber(topMm, 3),
    formatNumber(thicknessMm, 3),
    formatNumber(seconds, 1),
  ]);
  return formatTable([['Layer', 'Top mm', 'Thickness mm', 'Seconds'], ...rows], 'rrrr');
}

async function run(path: string, flags: EstimateFlags): Promise<void> {
  const printer = await resolvePrinter(flags.printer);
  const material = await findMaterial(flags.material);
  const estimate = await estimateFile(path, {
    printer,
    material,
    model: flags.model,
    strokeCornerDeg: flags.strokeCorner,
  });
  warn(...estimate.warnings);
  if (flags.json) return printJson(estimate);
  const sections = [summary(estimate, flags.printer ? printer.name : `${printer.name} (choose yours with --printer)`)];
  if (estimate.models.length > 1) sections.push(modelTable(estimate));
  if (estimate.breakdown.features.length > 0) sections.push(featureTable(estimate));
  if (flags.byLayer) sections.push(layerTable(estimate));
  print(sections.join('\n\n'));
}

export function register(program: Command): void {
  program
    .command('estimate')
    .description("time any slicer's G-code with the printer's own motion planner")
    .argument('<file>', 'G-code: plain, .gz, .bgcode or .gcode.3mf')
    .addOption(printerOption())
    .addOption(materialOption())
    .addOption(
      new Option('--model <model>', 'how to time it; "all" compares them')
        .choices([...MODELS, 'all'])
        .default('firmware'),
    )
    .option('--stroke-corner <degrees>', 'turn that ends a stroke, in the trapezoid model (30)', wholeNumber(0, 180))
    .option('--by-layer', "also list each layer's time")
    .addOption(jsonOption())
    .action(run);
}
