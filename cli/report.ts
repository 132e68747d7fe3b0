// Results as text for a terminal.
import { formatDegrees, formatDuration, formatNumber } from '../core/basics/format.ts';
import { counted } from '../core/basics/phrases.ts';
import type { Job } from '../core/data/job.ts';
import type { Part } from '../core/data/part.ts';
import { sizeText } from '../core/data/units.ts';
import { isAsLoaded, isEligible, type SearchOptions, type SearchResult, type Variant } from '../core/data/variant.ts';
import {
  angleTable,
  asClause,
  describeFill,
  describePose,
  describeSaving,
  LAYERING_NAMES,
} from '../core/reports/format-variant.ts';
import { formatTable } from './output.ts';

const TOP_ROWS = 8;

function heading(part: Part, { printer, material, settings }: Job): string {
  const model = settings.model === 'firmware' ? '' : `, timed by the ${settings.model} model`;
  return `${part.name} (${sizeText(part.sizeMm)}) in ${material.name} on ${printer.name}${model}`;
}

function allowance({ printer: { preparationSeconds, postProcessingSeconds } }: Job): string {
  const after = postProcessingSeconds > 0 ? `, and ${formatDuration(postProcessingSeconds)} afterwards` : '';
  return `Times are motion only. Allow ${formatDuration(preparationSeconds)} more for heating and homing${after}.`;
}

function remark(variant: Variant): string {
  if (!variant.printable) return `unprintable: ${asClause(variant.reason ?? '')}`;
  return variant.excluded ? `ruled out: ${asClause(variant.excluded)}` : '';
}

/** Rows that differ only in slope, or in the turn about Z, would crowd out the real alternatives. */
function bestOfEachKind(variants: Variant[]): Variant[] {
  const kinds = variants.map(({ rx, ry, fill, layering }) => [rx, ry, fill, layering].join());
  return variants.filter((_, index) => kinds.indexOf(kinds[index]) === index);
}

function rankedTable({ variants, asLoaded }: SearchResult, options: SearchOptions): string {
  const everyRow = options.exhaustive || options.preset === 'paper';
  const onFront = (variant: Variant): boolean => options.everyPose && variant.pareto === true;
  const row = (variant: Variant, rank: string): string[] => [
    rank,
    describePose(variant),
    describeFill(variant),
    variant.layering,
    formatNumber(variant.layers),
    formatDuration(variant.seconds),
    asLoaded.seconds > 0 ? `${formatNumber(100 * (1 - variant.seconds / asLoaded.seconds), 1)} %` : '',
    formatNumber(variant.grams, 1),
    formatNumber(variant.supportMm3),
    formatNumber(variant.volumetricErrorMm3, 1),
    [isAsLoaded(variant) && 'baseline', onFront(variant) && 'Pareto', remark(variant)].filter(Boolean).join(', '),
  ];
  const top = everyRow ? variants : bestOfEachKind(variants).slice(0, TOP_ROWS);
  const listed = variants.filter((variant) => top.includes(variant) || onFront(variant) || isAsLoaded(variant));
  const rows = listed.map((variant) => row(variant, isEligible(variant) ? String(variants.indexOf(variant) + 1) : '-'));
  if (!listed.some(isAsLoaded)) rows.push(row(asLoaded, ''));
  const header = ['#', 'pose', 'fill', 'layering', 'layers', 'time', 'saving', 'grams', 'support mm³', 'error mm³'];
  const hidden = variants.length - listed.length;
  const more = hidden > 0 ? `\n${counted(hidden, 'more variant')}: see --json, or -o table.csv.` : '';
  return formatTable([header, ...rows], 'rlllrrrrrr') + more;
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

/** "X 90°, contour, merged layers". */
function describeVariant(variant: Variant): string {
  return `${describePose(variant)}, ${describeFill(variant)}, ${LAYERING_NAMES[variant.layering]}`;
}

/** "12 min 05 s, 4.2 g, cost 0.11". */
export function describeCost({ seconds, grams, cost }: Variant): string {
  return `${formatDuration(seconds)}, ${formatNumber(grams, 1)} g, cost ${formatNumber(cost, 2)}`;
}

export function searchReport(part: Part, job: Job, options: SearchOptions, result: SearchResult): string {
  const blocks = [heading(part, job), rankedTable(result, options)];
  if (options.preset === 'paper') blocks.push(paperTable(result.variants));
  if (result.saving) {
    const [winner] = result.variants;
    const verdict = `Winner: ${describeVariant(winner)}: ${describeCost(winner)}.`;
    blocks.push([verdict, describeSaving(result), ...winner.warnings, allowance(job)].join('\n'));
  }
  return blocks.join('\n\n');
}

export function variantReport(part: Part, job: Job, variant: Variant): string {
  const table = formatTable([
    ['variant', describeVariant(variant)],
    ['layers', formatNumber(variant.layers)],
    ['time', formatDuration(variant.seconds)],
    ['filament', `${formatNumber(variant.filamentMm)} mm, ${formatNumber(variant.grams, 1)} g`],
    ['cost', formatNumber(variant.cost, 2)],
    ['support', `${formatNumber(variant.supportMm3)} mm³`],
    ['error', `${formatNumber(variant.volumetricErrorMm3, 1)} mm³`],
  ]);
  return [heading(part, job), table, [...variant.warnings, allowance(job)].join('\n')].join('\n\n');
}
