// Results as text for a terminal.
import { formatDegrees, formatDuration, formatNumber } from '../core/basics/format.ts';
import { counted } from '../core/basics/phrases.ts';
import { clockSeconds, type ClockCorrection } from '../core/data/clock-time.ts';
import type { Job } from '../core/data/job.ts';
import type { Part } from '../core/data/part.ts';
import type { Printer } from '../core/data/printer.ts';
import { sizeText } from '../core/data/units.ts';
import { isAsLoaded, isEligible, type SearchOptions, type SearchResult, type Variant } from '../core/data/variant.ts';
import { choicesOf, describeChoice, type Choice } from '../core/reports/choices.ts';
import {
  angleTable,
  asClause,
  describeFill,
  describeLayerRange,
  describeLie,
  describePose,
  describeSaving,
  describeTurn,
  LAYERING_NAMES,
} from '../core/reports/format-variant.ts';
import { formatTable } from './output.ts';

const TOP_ROWS = 4;

export const NO_FILE_NOTE = 'No file was written. For G-code, add -o NAME.gcode.';

export function describeSetting({ printer, material, settings }: Job): string {
  const model = settings.model === 'firmware' ? '' : `, timed by the ${settings.model} model`;
  return `in ${material.name} on ${printer.name}${model}`;
}

function heading(part: Part, job: Job): string {
  return `${part.name} (${sizeText(part.sizeMm)}) ${describeSetting(job)}`;
}

/** ", 14 min 10 s by the clock", if the printer has learnt that. */
export function byTheClock({ seconds }: Pick<Variant, 'seconds'>, correction: ClockCorrection | undefined): string {
  return correction ? `, ${formatDuration(clockSeconds(seconds, correction))} by the clock` : '';
}

export function defaultPrinterNote({ name }: Printer): string {
  return `Timed for the default printer, ${name}. Choose yours with --printer; "tiltwise printers" lists them.`;
}

export function allowance({ printer: { preparationSeconds, postProcessingSeconds } }: Job, forWhat = ''): string {
  const after = postProcessingSeconds > 0 ? `, and ${formatDuration(postProcessingSeconds)} afterwards` : '';
  return `Times are motion only. Allow ${formatDuration(preparationSeconds)} more${forWhat} for heating and homing${after}.`;
}

function remark(variant: Variant): string {
  if (!variant.printable) return `unprintable: ${asClause(variant.reason ?? '')}`;
  if (variant.excluded) return `ruled out: ${asClause(variant.excluded)}`;
  if (!variant.worse) return variant.price ?? '';
  return `worse: ${variant.price ?? variant.worse.map(asClause).join('; ')}`;
}

/** "as loaded", "on its back (X 270°, Z 45°)". */
export function describeOrientation(variant: Variant): string {
  const [lie, angles] = [describeLie(variant), describePose(variant)];
  return lie === angles ? lie : `${lie} (${angles})`;
}

/** "2.1 g, 3 min 05 s to lay, about 2 min 00 s to remove". */
function describeSupport({ supportGrams, supportSeconds, removalSeconds }: Variant): string {
  return `${formatNumber(supportGrams, 1)} g, ${formatDuration(supportSeconds)} to lay, about ${formatDuration(removalSeconds)} to remove`;
}

/** Rows that differ only in slope, or in the turn about Z, would crowd out the real alternatives. */
function bestOfEachKind(variants: Variant[]): Variant[] {
  const kinds = variants.map(({ rx, ry, fill, layering }) => [rx, ry, fill, layering].join());
  return variants.filter((_, index) => kinds.indexOf(kinds[index]) === index);
}

function rankedTable(result: SearchResult, options: SearchOptions, correction?: ClockCorrection): string {
  const { variants, asLoaded } = result;
  const everyRow = options.exhaustive || options.preset === 'paper';
  const onFront = (variant: Variant): boolean => options.everyPose && variant.pareto === true;
  const row = (variant: Variant, rank: string): string[] => [
    rank,
    describeOrientation(variant),
    describeFill(variant),
    variant.layering,
    formatNumber(variant.layers),
    describeLayerRange(variant),
    formatDuration(variant.seconds),
    ...(correction ? [formatDuration(clockSeconds(variant.seconds, correction))] : []),
    asLoaded.seconds > 0 ? `${formatNumber(100 * (1 - variant.seconds / asLoaded.seconds), 1)} %` : '',
    formatNumber(variant.grams, 1),
    variant.supportMm3 > 0 ? `${formatNumber(variant.supportGrams, 1)} g` : 'none',
    variant.removalSeconds > 0 ? formatDuration(variant.removalSeconds) : '',
    formatNumber(variant.volumetricErrorMm3, 1),
    [isAsLoaded(variant) && 'baseline', onFront(variant) && 'Pareto', remark(variant)].filter(Boolean).join(', '),
  ];
  const kinds = bestOfEachKind(variants);
  const bestOfEachPose = kinds.filter((own) => own === kinds.find(({ rx, ry }) => rx === own.rx && ry === own.ry));
  const top = everyRow
    ? variants
    : [...kinds.slice(0, TOP_ROWS), ...bestOfEachPose, ...choicesOf(result).map(({ variant }) => variant)];
  const listed = variants.filter((variant) => top.includes(variant) || onFront(variant) || isAsLoaded(variant));
  const rows = listed.map((variant, index) => row(variant, isEligible(variant) ? String(index + 1) : '-'));
  if (!listed.some(isAsLoaded)) rows.push(row(asLoaded, ''));
  const header = [
    '#',
    'orientation',
    'infill',
    'layering',
    'layers',
    'height',
    'time',
    ...(correction ? ['by the clock'] : []),
    'saving',
    'grams',
    'support',
    'removal',
    'error mm³',
  ];
  const hidden = variants.length - listed.length;
  const more = hidden > 0 ? `\n${counted(hidden, 'more variant')}: see --json, or -o table.csv.` : '';
  return formatTable([header, ...rows], 'rlll'.padEnd(header.length, 'r')) + more;
}

function paperTable(variants: Variant[]): string {
  const { rxs, rys, cells } = angleTable(variants);
  const cell = (best?: Variant): string =>
    best ? `${formatDuration(best.seconds)} (${best.layers})${best.printable ? ' ' : '*'}` : '';
  const header = ['', ...rys.map((ry) => `θy ${formatDegrees(ry)} `)];
  const rows = rxs.map((rx, index) => [`θx ${formatDegrees(rx)}`, ...cells[index].map(cell)]);
  const table = formatTable([header, ...rows], `l${'r'.repeat(rys.length)}`);
  return `Best time (and layers) at each turn; * would not print:\n${table}`;
}

/** "on its front (X 90°), contour, uniform layers". */
function describeVariant(variant: Variant): string {
  return `${describeOrientation(variant)}, ${describeFill(variant)}, ${LAYERING_NAMES[variant.layering]}`;
}

/** "12 min 05 s, 4.2 g, cost 0.11". */
export function describeCost({ seconds, grams, cost }: Pick<Variant, 'seconds' | 'grams' | 'cost'>): string {
  return `${formatDuration(seconds)}, ${formatNumber(grams, 1)} g, cost ${formatNumber(cost, 2)}`;
}

/** With the flags that make `tiltwise slice` write it. */
function otherChoice(choice: Choice): string {
  const { variant, kind } = choice;
  const flags = (['rx', 'ry', 'rz', 'fill', 'slope', 'layering'] as const).map((key) => `--${key} ${variant[key]}`);
  return `The ${kind}: ${describeVariant(variant)}. ${describeChoice(choice)}\n  To write it, slice with ${flags.join(' ')}`;
}

export function searchReport(
  part: Part,
  job: Job,
  options: SearchOptions,
  result: SearchResult,
  correction?: ClockCorrection,
): string {
  const blocks = [heading(part, job), rankedTable(result, options, correction)];
  if (options.preset === 'paper') blocks.push(paperTable(result.variants));
  if (result.saving) {
    const [winner] = result.variants;
    const verdict = `Winner: ${describeVariant(winner)}: ${describeCost(winner)}.`;
    const isPaper = options.preset === 'paper';
    const support = winner.supportMm3 > 0 && `Support: ${describeSupport(winner)}.`;
    const lines = [
      verdict,
      describeSaving(result),
      !isPaper && describeTurn(result),
      support,
      ...winner.warnings,
      allowance(job),
    ];
    blocks.push(lines.filter(Boolean).join('\n'), ...(isPaper ? [] : choicesOf(result).slice(1).map(otherChoice)));
  }
  return blocks.join('\n\n');
}

export function variantReport(part: Part, job: Job, variant: Variant, correction?: ClockCorrection): string {
  const table = formatTable([
    ['variant', describeVariant(variant)],
    ['layers', `${formatNumber(variant.layers)}, of ${describeLayerRange(variant)}`],
    ['time', formatDuration(variant.seconds) + byTheClock(variant, correction)],
    ['filament', `${formatNumber(variant.filamentMm)} mm, ${formatNumber(variant.grams, 1)} g`],
    ['cost', formatNumber(variant.cost, 2)],
    [
      'support',
      variant.supportMm3 > 0 ? `${formatNumber(variant.supportMm3)} mm³, ${describeSupport(variant)}` : 'none',
    ],
    ['error', `${formatNumber(variant.volumetricErrorMm3, 1)} mm³`],
  ]);
  return [heading(part, job), table, [...variant.warnings, allowance(job)].join('\n')].join('\n\n');
}
