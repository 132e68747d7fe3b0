import { InputError } from '../../basics/errors.ts';
import { checkCount, LIMITS } from '../../basics/limits.ts';
import { counted, grouped, quoted } from '../../basics/phrases.ts';
import { parseNumber, readTable, type Row } from '../../decoding/table.ts';

/** The rows of numbers in a contour file, before any column has a meaning. */
export interface PointRows {
  /** A cell that is not a number, such as a point's label, is NaN. */
  columns: number[][];
  lines: number[];
  /** The rows that follow an empty line, a comment, a count or a heading. */
  marked: Set<number>;
  /** The words of the last few lines above the first row, the nearest first: names may stand over a row of units. */
  headings: string[][];
  /** The number on a line of its own above the first row. */
  count?: number;
}

const NOT_FINITE = /^[+-]?(nan|inf|infinity|\d?\.?#.*|[\d.,]+e\+?\d{3,})$/i;
const MOST_COLUMNS = 16;
const MOST_HEADINGS = 4;

/** A row with a slip in it must be reported, not skipped as if it were a heading. */
function isPoint({ cells }: Row, values: (number | undefined)[], width: number | undefined): boolean {
  const numbers = cells.filter((cell, i) => values[i] !== undefined || NOT_FINITE.test(cell)).length;
  const startsWithNumber = values[0] !== undefined;
  if (width === undefined) return numbers >= 2 && numbers >= cells.length - (startsWithNumber || numbers > 2 ? 2 : 1);
  return startsWithNumber || (numbers >= 2 && cells.length === width) || cells.every((cell) => /^[+-]?\d/.test(cell));
}

function rowFault({ line, cells }: Row, fault: string): InputError {
  return new InputError(`Line ${line}: ${fault} in ${quoted(cells.join(' '))}.`);
}

function checkWidth(row: Row, width: number): void {
  const { cells, line } = row;
  if (cells.length === width && width >= 3 && width <= MOST_COLUMNS) return;
  if (Math.max(width, cells.length) > 4 && cells.every((cell) => /^-?\d+$/.test(cell))) throw decimalCommaFault(line);
  const wanted = width >= 3 && width <= MOST_COLUMNS ? `${width} values, as above,` : 'x, y and z';
  throw rowFault(row, `expected ${wanted} but found ${counted(cells.length, 'value')}`);
}

export function decimalCommaFault(line: number): InputError {
  return new InputError(
    `Line ${line}: commas seem to separate both the columns and the decimals, so the numbers are ambiguous. ` +
      'Save the file with semicolons between the columns, or with decimal points.',
  );
}

/** Beside decimal points, "1,250" may mean a thousand and more. */
class DecimalMarks {
  private hasPoint = false;
  private doubtful?: { row: Row; cell: string };

  note(row: Row, cell: string): void {
    if (cell.includes('.')) this.hasPoint ||= !cell.includes(',');
    else if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell)) this.doubtful ??= { row, cell };
    if (!this.hasPoint || !this.doubtful) return;
    throw new InputError(
      `Line ${this.doubtful.row.line}: ${quoted(this.doubtful.cell)} is ambiguous, as other numbers have a decimal point. ` +
        'Use one decimal mark and no thousands separator.',
    );
  }
}

function addRow(rows: PointRows, row: Row, values: (number | undefined)[], marks: DecimalMarks): void {
  if (rows.lines.length === 0) rows.columns = values.map(() => []);
  checkWidth(row, rows.columns.length);
  values.forEach((value, i) => {
    const cell = row.cells[i];
    // Only a column beyond the three coordinates can hold labels, and then it does so from its first row.
    const isLabel = values.length > 3 && !NOT_FINITE.test(cell) && Number.isNaN(rows.columns[i][0] ?? NaN);
    if (value === undefined && !isLabel) throw rowFault(row, `${quoted(cell)} is not a finite number`);
    if (value !== undefined) marks.note(row, cell);
    rows.columns[i].push(value ?? NaN);
  });
  checkCount(rows.lines.push(row.line), LIMITS.contourPoints, 'points');
}

function checkStatedCount(rows: PointRows, countLine: number, lastLine: number): void {
  // Some writers count lines and some count layers, so only a count that nothing could match is a fault.
  if (rows.count === undefined || rows.count <= lastLine - countLine + 1) return;
  throw new InputError(
    `Line ${countLine} promises ${grouped(rows.count)} points, but the file holds ${grouped(rows.lines.length)}: ` +
      'it is truncated. If that line is a title, remove it.',
  );
}

export function readPointRows(text: string): PointRows {
  const rows: PointRows = { columns: [], lines: [], marked: new Set(), headings: [] };
  const marks = new DecimalMarks();
  // In an IBL curve, any row may or may not begin with its number.
  const isIbl = /^[ \t]*begin[ \t]+curve/im.test(text);
  let countLine = 0;
  let lastLine = 0;
  for (const read of readTable(text)) {
    const row =
      isIbl && read.cells.length === 4 && /^\d+$/.test(read.cells[0]) ? { ...read, cells: read.cells.slice(1) } : read;
    const values = row.cells.map(parseNumber);
    const above = rows.lines.length;
    const isCount = row.cells.length === 1 && /^\d+$/.test(row.cells[0]) && (above === 0 || countLine > 0);
    if (!isCount && isPoint(row, values, above > 0 ? rows.columns.length : undefined)) {
      if (row.afterGap) rows.marked.add(above);
      addRow(rows, row, values, marks);
    } else if (above > 0) rows.marked.add(above);
    else if (isCount) [rows.count, countLine] = [values[0], row.line];
    else if (row.cells.length > 1) rows.headings = [row.cells, ...rows.headings].slice(0, MOST_HEADINGS);
    lastLine = row.line;
  }
  if (rows.lines.length === 0) throw new InputError('It holds no points: no line has numbers for x, y and z.');
  checkStatedCount(rows, countLine, lastLine);
  return rows;
}
