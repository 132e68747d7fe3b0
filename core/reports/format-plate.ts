// Plates in words and CSV.
import { formatCsv, type Cell } from '../basics/format-csv.ts';
import { formatDuration, formatNumber } from '../basics/format.ts';
import { counted } from '../basics/phrases.ts';
import type { PlateResult } from '../data/plate-result.ts';
import { VARIANT_COLUMNS, variantCells } from './variant-table.ts';

/** Against the same objects as loaded. Only a search whose plates all print has one. */
export function plateSavingOf({ total, asLoaded }: PlateResult): { seconds: number; percent: number } | undefined {
  if (!asLoaded || !total.printable) return undefined;
  const seconds = asLoaded.seconds - total.seconds;
  return { seconds, percent: asLoaded.seconds > 0 ? (100 * seconds) / asLoaded.seconds : 0 };
}

export function describePlateSaving(result: PlateResult): string | undefined {
  const [saving, { total, asLoaded }] = [plateSavingOf(result), result];
  if (!saving || !asLoaded) return undefined;
  const amount = `${formatDuration(Math.abs(saving.seconds))} (${formatNumber(Math.abs(saving.percent), 1)} %)`;
  const comparison =
    Math.abs(saving.seconds) < 0.5 ? 'as long as' : `${amount} ${saving.seconds > 0 ? 'less' : 'more'} than`;
  const plates = asLoaded.plates === total.plates ? '' : `, which fill ${counted(asLoaded.plates, 'plate')}`;
  const aside = asLoaded.reason ? ` As loaded they would not print: ${asLoaded.reason}` : '';
  return `That is ${comparison} the objects as loaded${asLoaded.printable ? plates : ''}.${aside}`;
}

/** Each object's warnings, once for all the copies that share them. */
export function objectWarnings({ objects }: PlateResult): string[] {
  return [...new Set(objects.flatMap(({ name, warnings }) => warnings.map((text) => `${name}: ${text}`)))];
}

/** One row for each object, with its share of its plate. */
export function platesCsv({ objects, plates }: PlateResult): string {
  const rows = objects.map((object, i): Cell[] => {
    const plate = plates.find((own) => own.plate === object.plate)!;
    const figures = [...object.positionMm, ...variantCells(object), plate.seconds];
    return [i + 1, object.name, object.plate, ...figures, plate.printable, plate.reason, object.warnings.join(' ')];
  });
  const figures = ['xMm', 'yMm', ...VARIANT_COLUMNS, 'plateSeconds'];
  return formatCsv([['object', 'part', 'plate', ...figures, 'printable', 'reason', 'warnings'], ...rows]);
}
