import { specKey, type Variant } from '../../core/data/variant.ts';
import { MEASURES, methodName, orientationOf, poseName, standingOf, type MeasureName } from './variants.ts';

export const FILTERS = {
  all: { label: 'All', keeps: (): boolean => true },
  printable: { label: 'Printable', keeps: (variant: Variant): boolean => variant.printable },
  unsupported: { label: 'No support', keeps: (v: Variant): boolean => v.printable && v.supportMm3 === 0 },
  pareto: { label: 'Best trade-offs', keeps: (variant: Variant): boolean => variant.pareto === true },
};

export type SortColumn = 'rank' | 'saving' | MeasureName;

export interface TableView {
  filter: keyof typeof FILTERS;
  words: string;
  sort: { column: SortColumn; descending: boolean };
  grouped: boolean;
  /** Orientations whose other variants are shown. */
  expanded: ReadonlySet<string>;
}

export interface TableRow {
  id: string;
  variant: Variant;
  /** Its place in the search's own order, from 1. */
  rank?: number;
  /** Its place among the rows in view: "2", or "2.1" within an orientation. */
  number?: string;
  /** The number of other variants that it opens to. */
  others?: number;
  expanded?: boolean;
  nested?: boolean;
}

/** Each word must begin a word of the row's text, so that "0" finds 0° and not 90°. */
function matches(variant: Variant, words: string): boolean {
  if (words === '') return true;
  const split = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d.]+/gu) ?? [];
  const own = split(
    [poseName(variant), methodName(variant), variant.layering, variant.reason, variant.excluded].join(' '),
  );
  return split(words).every((word) => own.some((candidate) => candidate.startsWith(word)));
}

/** Rows that cannot win stay last in every order. */
function comparer({ column, descending }: TableView['sort']): (a: TableRow, b: TableRow) => number {
  const value = ({ variant, rank = 0 }: TableRow): number =>
    column === 'rank' ? rank : column === 'saving' ? -variant.seconds : MEASURES[column].of(variant);
  return (a, b) => standingOf(a.variant) - standingOf(b.variant) || (descending ? -1 : 1) * (value(a) - value(b));
}

/** `variants` are best first, so each orientation is led by its best variant that the filters keep. */
export function tableRows(variants: Variant[], view: TableView): TableRow[] {
  const compare = comparer(view.sort);
  const rows = variants
    .map((variant, index): TableRow => ({ id: specKey(variant), variant, rank: index + 1 }))
    .filter(({ variant }) => FILTERS[view.filter].keeps(variant) && matches(variant, view.words));
  if (!view.grouped) return rows.sort(compare).map((row, index) => ({ ...row, number: `${index + 1}` }));

  const groups = new Map<string, TableRow[]>();
  for (const row of rows) {
    const orientation = orientationOf(row.variant);
    if (!groups.get(orientation)?.push(row)) groups.set(orientation, [row]);
  }
  return [...groups]
    .sort(([, [a]], [, [b]]) => compare(a, b))
    .flatMap(([orientation, [leader, ...others]], index) => {
      const number = `${index + 1}`;
      const expanded = others.length > 0 ? view.expanded.has(orientation) : undefined;
      const shown = expanded ? others.sort(compare) : [];
      const nested = shown.map((row, place) => ({ ...row, number: `${number}.${place + 1}`, nested: true }));
      return [{ ...leader, number, others: others.length, expanded }, ...nested];
    });
}
