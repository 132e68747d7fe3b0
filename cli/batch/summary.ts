import { join } from 'node:path';
import { formatCsv, type Cell } from '../../core/basics/format-csv.ts';
import type { Variant } from '../../core/data/variant.ts';
import { VARIANT_COLUMNS, variantCells } from '../../core/reports/variant-table.ts';
import { writeFileAtomic } from '../../native-workers/storage/files.ts';

export type SummaryFormat = 'csv' | 'jsonl';

interface RowBase {
  /** The input's path, as it was given. */
  part: string;
  /** From 1, where one object was taken. */
  object?: number;
  warnings: string[];
}

export type DoneRow = RowBase &
  Variant & { status: 'done'; output: string; asLoadedSeconds: number; savingPercent: number; clockSeconds?: number };
export type SummaryRow = DoneRow | (RowBase & { status: 'unprintable' | 'failed'; reason: string });

const HEADER = [
  'part',
  'object',
  'status',
  'output',
  ...VARIANT_COLUMNS,
  'asLoadedSeconds',
  'savingPercent',
  'reason',
  'warnings',
];

function csvOf(rows: SummaryRow[]): string {
  const measures = (row: DoneRow): Cell[] => [
    row.output,
    ...variantCells(row),
    ...[row.asLoadedSeconds, row.savingPercent].map((value) => Number(value.toFixed(3))),
  ];
  const blanks = Array.from<undefined>({ length: VARIANT_COLUMNS.length + 3 });
  const clocks = rows.map((row) => (row.status === 'done' ? row.clockSeconds : undefined));
  const hasClock = clocks.some((seconds) => seconds !== undefined);
  const cells = rows.map((row, i) => [
    row.part,
    row.object,
    row.status,
    ...(row.status === 'done' ? measures(row) : blanks),
    row.reason,
    row.warnings.join(' '),
    ...(hasClock ? [clocks[i]] : []),
  ]);
  return formatCsv([hasClock ? [...HEADER, 'clockSeconds'] : HEADER, ...cells]);
}

export function summaryPath(outDir: string, format: SummaryFormat): string {
  return join(outDir, `summary.${format}`);
}

/** Another job may add a row and write its summary just before ours lands, so look again after each write. */
export async function writeSummary(outDir: string, format: SummaryFormat, rows: () => SummaryRow[]): Promise<void> {
  for (let written: string | undefined; ;) {
    const found = rows();
    const text = format === 'csv' ? csvOf(found) : found.map((row) => `${JSON.stringify(row)}\n`).join('');
    if (text === written) return;
    await writeFileAtomic(summaryPath(outDir, format), text);
    written = text;
  }
}
