import { InputError } from '../basics/errors.ts';
import { formatCsv } from '../basics/format-csv.ts';
import { grouped, quoted } from '../basics/phrases.ts';
import { decodeText } from '../decoding/decode.ts';
import { parseNumber, readTable, type Row } from '../decoding/table.ts';
import { MAX_SAMPLES } from '../profiles/calibration-schema.ts';
import { KINDS, type Kind, type Plan, type TimedPath } from './plan.ts';
import { readHeader, type Column } from './table-header.ts';

const MAX_TABLE_BYTES = 2 ** 20;
/** No path is a kilometre long or takes a fortnight. */
const MAX_VALUE = 1e6;
const UNIT = /\s*(mm\/s|mm|secs?|s|deg|°)$/i;
const STOPWATCH = /^(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)$/;

/** No cell before the times is empty, since tables that are set out with spaces could not show that. */
export function blankTable(plan: Plan): string {
  const runs = Array.from({ length: plan.runs }, (_, run) => `seconds_${run + 1}`);
  const rows = plan.paths.map(({ kind, turnDeg, segmentMm, lengthMm }, i) => [
    ...[i + 1, kind, turnDeg, segmentMm, Number(lengthMm.toFixed(2))],
    ...runs.map(() => undefined),
  ]);
  return formatCsv([['path', 'kind', 'turn_deg', 'segment_mm', 'length_mm', ...runs], ...rows]);
}

function valueOf(cell: string, column: Column, line: number): number {
  const clock = column === 'seconds' ? STOPWATCH.exec(cell) : null;
  const value = clock
    ? 3600 * Number(clock.at(1) ?? 0) + 60 * Number(clock[2]) + Number(clock[3].replace(',', '.'))
    : parseNumber(cell.replace(UNIT, ''));
  if (value === undefined) throw new InputError(`Line ${line}: ${quoted(cell)} under ${column} is not a number.`);
  const most = column === 'turn' ? 180 : MAX_VALUE;
  if (value < 0 || value > most) {
    throw new InputError(`Line ${line}: ${quoted(cell)} under ${column} is not between 0 and ${grouped(most)}.`);
  }
  return value;
}

function kindOf(cell: string, line: number): Kind {
  const kind = KINDS.find((known) => known === cell.toLowerCase());
  if (!kind) throw new InputError(`Line ${line}: the kind must be one of ${KINDS.join(', ')}, not ${quoted(cell)}.`);
  return kind;
}

function readPath({ line, cells: written }: Row, columns: (Column | undefined)[]): TimedPath {
  const cells = written.filter((cell) => cell === '' || cell.replace(UNIT, '') !== '');
  if (columns.at(-1) && cells.slice(columns.length).some((cell) => /^\d/.test(cell))) {
    throw new InputError(
      `Line ${line} has more numbers than the header has columns. With decimal commas, separate the columns by semicolons.`,
    );
  }
  const under = (column: Column): string[] => cells.filter((cell, i) => columns[i] === column && cell !== '');
  const values = (column: Column): number[] => {
    if (under(column).length === 0)
      throw new InputError(`Line ${line} has nothing under ${column}. Fill it in, or delete the row.`);
    return under(column).map((cell) => valueOf(cell, column, line));
  };
  const value = (column: Column, otherwise: number): number =>
    columns.includes(column) ? values(column)[0] : otherwise;
  const timed = columns.includes('seconds') && columns.includes('length');
  const lengthMm = values(timed ? 'length' : 'segment')[0];
  const implied = lengthMm === 0 ? 'pause' : columns.includes('turn') ? 'circle' : 'line';
  const kind = columns.includes('kind') ? kindOf(under('kind').at(0) ?? '', line) : implied;
  const segmentMm = value('segment', kind === 'circle' ? NaN : lengthMm);
  if ((kind === 'line' || kind === 'circle') && !(segmentMm >= 0.001 && segmentMm <= lengthMm)) {
    throw new InputError(`Line ${line} needs a segment length that is above zero and no longer than the path.`);
  }
  const runsSeconds = timed ? values('seconds') : [lengthMm / values('speed')[0]];
  return { name: `line ${line} of the table`, kind, turnDeg: value('turn', 180), segmentMm, lengthMm, runsSeconds };
}

/** Puts back the empty cells that open a row, so that it lines up with a header whose first column has no name. */
function withMargin(row: Row, text: string): Row {
  const marks = /^[\s,;|]*/.exec(text)?.[0].replace(/\s/g, '') ?? '';
  return { ...row, cells: [...Array<string>(marks.length).fill(''), ...row.cells] };
}

/** Reads a table of times: the blank one filled in, or the user's own. */
export function readTimesTable(bytes: Uint8Array): TimedPath[] {
  if (bytes.length > MAX_TABLE_BYTES) throw new InputError('This is neither a WAV file nor a table of under 1 MB.');
  const text = decodeText(bytes);
  const lines = text.split('\n');
  const headerAt = lines.findIndex((line, i) => readHeader(line, i + 1));
  const columns = readHeader(lines[headerAt] ?? '', headerAt + 1);
  if (!columns) {
    throw new InputError(
      text.trim() === ''
        ? 'The file is empty.'
        : 'This is neither a WAV file nor a table of times. A table needs a header such as "turn_deg,segment_mm,length_mm,seconds".',
    );
  }
  // Rows without a number are units, rules, notes or the header again.
  const rows = [...readTable(text)].filter(
    ({ line, cells }) => line > headerAt + 1 && cells.some((cell) => /^[-+.]?\d/.test(cell)),
  );
  if (rows.length === 0) throw new InputError('The table has no rows below its header.');
  if (rows.length > MAX_SAMPLES) throw new InputError(`The table has more than ${grouped(MAX_SAMPLES)} rows.`);
  return rows.map((row) => readPath(withMargin(row, lines[row.line - 1]), columns));
}
