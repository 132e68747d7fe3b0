import { formatCsv, type Cell } from '../basics/format-csv.ts';
import { isAsLoaded, type Variant } from '../data/variant.ts';

/** Named as in the JSON output. Angles keep every digit, so that `tiltwise slice` can repeat a row exactly. */
const SPEC_COLUMNS = ['rx', 'ry', 'rz', 'fill', 'slope', 'layering'] as const;
const MEASURE_COLUMNS = [
  'layers',
  'seconds',
  'filamentMm',
  'grams',
  'cost',
  'supportMm3',
  'volumetricErrorMm3',
] as const;
export const VARIANT_COLUMNS = [...SPEC_COLUMNS, ...MEASURE_COLUMNS];

export function variantCells(variant: Variant): Cell[] {
  return [...SPEC_COLUMNS.map((key) => variant[key]), ...MEASURE_COLUMNS.map((key) => Number(variant[key].toFixed(3)))];
}

/** One row for each variant, in order. The as-loaded build comes last, with no rank, unless it is among them. */
export function variantsCsv(partName: string, variants: Variant[], asLoaded?: Variant): string {
  const row = (variant: Variant, index?: number): Cell[] => [
    partName,
    index === undefined ? undefined : index + 1,
    ...variantCells(variant),
    variant.printable,
    isAsLoaded(variant),
    variant.pareto,
    variant.reason ?? variant.excluded,
    variant.warnings.join(' '),
    variant.supportGrams,
    variant.removalSeconds,
    variant.worse?.join(' '),
    variant.price,
  ];
  const rows = variants.map(row);
  if (asLoaded && !variants.some(isAsLoaded)) rows.push(row(asLoaded));
  const remarks = [
    'printable',
    'asLoaded',
    'pareto',
    'reason',
    'warnings',
    'supportGrams',
    'removalSeconds',
    'worse',
    'price',
  ];
  const header = ['part', 'rank', ...VARIANT_COLUMNS, ...remarks];
  return formatCsv([header, ...rows]);
}
