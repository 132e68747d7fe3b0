import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { errorAt } from '../../core/basics/errors.ts';
import { formatDuration, formatNumber } from '../../core/basics/format.ts';
import { clockSeconds } from '../../core/data/clock-time.ts';
import type { GcodeEstimate, ModelTime } from '../../core/data/gcode-estimate.ts';
import { MODELS } from '../../core/data/job.ts';
import { GcodeEstimator, type EstimateOptions } from '../../core/estimating/estimate-gcode.ts';
import { findMaterial } from '../../native-workers/storage/filament-store.ts';
import { streamInputFile } from '../../native-workers/storage/files.ts';
import { loadCorrection } from '../../native-workers/storage/host-store.ts';
import { findPrinter } from '../../native-workers/storage/printer-store.ts';
import { examples } from '../examples.ts';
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

function claimNote(
  { seconds, preparationSeconds, comparableSeconds = 0 }: GcodeEstimate['slicer'],
  ours: number,
): string {
  if (!seconds) return '';
  const scope = preparationSeconds === undefined ? '' : ' of model printing time';
  const against = comparableSeconds === ours ? '' : ` on our ${formatDuration(comparableSeconds)} for the same`;
  const preparing = preparationSeconds ? `, and ${formatDuration(preparationSeconds)} to prepare` : '';
  return `claims ${formatDuration(seconds)}${scope} (${difference(seconds, comparableSeconds)}${against})${preparing}`;
}

function summary(estimate: GcodeEstimate, printer: string, byClockSeconds?: number): string {
  const { seconds, slicer, untimed, toolChangeSeconds, postProcessingSeconds } = estimate;
  // The time by the clock holds a measured preparation, in place of the allowance.
  const preparationSeconds = byClockSeconds === undefined ? estimate.preparationSeconds : 0;
  const totalSeconds = (byClockSeconds ?? seconds + preparationSeconds + toolChangeSeconds) + postProcessingSeconds;
  const method = estimate.model === 'firmware' ? "the firmware's planner" : `the ${estimate.model} model`;
  const listed = (...parts: unknown[]): string => parts.filter(Boolean).join(', ');
  const rows = [
    ['Printer', printer],
    ['Motion time', listed(formatDuration(seconds), `by ${method}`, accelerationNote(estimate))],
    ['By the clock', byClockSeconds ? `${formatDuration(byClockSeconds)}, as learnt from finished jobs` : ''],
    ['Slicer', listed(slicer.name, claimNote(slicer, seconds))],
    [
      'Not timed',
      listed(...untimed.map(({ kind, command, count }) => `${command}${count > 1 ? ` × ${count}` : ''} (${kind})`)),
    ],
    [
      'Allowances',
      listed(
        preparationSeconds && `${formatDuration(preparationSeconds)} to prepare`,
        toolChangeSeconds && `${formatDuration(toolChangeSeconds)} to change filament`,
        postProcessingSeconds && `${formatDuration(postProcessingSeconds)} to post-process`,
        preparationSeconds + toolChangeSeconds + postProcessingSeconds &&
          `making ${formatDuration(totalSeconds)} in all`,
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

async function run(path: string, flags: EstimateFlags, command: Command): Promise<void> {
  const stored = await findPrinter(flags.printer);
  const { printer } = stored;
  const material = await findMaterial(flags.material);
  const estimate = await estimateFile(path, {
    printer,
    material,
    materialFromFile: command.getOptionValueSource('material') !== 'cli',
    model: flags.model,
    strokeCornerDeg: flags.strokeCorner,
  });
  // A correction is learnt against the firmware's planner, and holds for no other model.
  const { correction, warnings = [] } = estimate.model === 'firmware' ? await loadCorrection(stored) : {};
  const byClockSeconds = correction && clockSeconds(estimate.seconds + estimate.toolChangeSeconds, correction);
  estimate.warnings.push(...warnings);
  warn(...estimate.warnings);
  if (flags.json) return printJson({ ...estimate, clockSeconds: byClockSeconds });
  const name = flags.printer ? printer.name : `${printer.name} (choose yours with --printer)`;
  const sections = [summary(estimate, name, byClockSeconds)];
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
    .addHelpText(
      'after',
      examples('estimate part.gcode --printer prusa-mk4', 'estimate part.gcode --model all --by-layer'),
    )
    .action(run);
}
