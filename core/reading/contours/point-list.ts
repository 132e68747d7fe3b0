import { InputError } from '../../basics/errors.ts';
import type { Unit } from '../../data/units.ts';
import { decimalCommaFault, readPointRows, type PointRows } from './point-rows.ts';

/** A contour file's points in its own order and unit. */
export interface PointList {
  xs: number[];
  ys: number[];
  zs: number[];
  lines: number[];
  /** The points before which the file shows a break. */
  marked: Set<number>;
  /** What the heading says the numbers are in, unless that is millimetres. */
  headingUnits?: Unit;
}

const HEADING_UNITS: [RegExp, Unit][] = [
  [/[([_/]\s*(in|inch|inches)\b/i, 'in'],
  [/[([_/]\s*cm\b/i, 'cm'],
  [/[([_/]\s*m\b/i, 'm'],
];
const BANNER_CHARACTERS = 4096;

export function pointCloudFault(evidence: string): InputError {
  return new InputError(
    `It is a point cloud, not layer contours: ${evidence}. Mesh the scan and open it as STL, OBJ or 3MF.`,
  );
}

/** Other formats that share the ending .pts, and say so at the top. */
function checkBanner(text: string): void {
  const banner = text.slice(0, BANNER_CHARACTERS);
  if (/^\W*n_points\s*:/im.test(banner)) {
    throw new InputError('It holds face landmarks (positions in a picture), not layer contours.');
  }
  const system = /\b(cylindrical|spherical)\s+coordinates/i.exec(banner);
  if (system) {
    throw new InputError(
      `Its banner declares ${system[1].toLowerCase()} coordinates. Export the points as Cartesian x, y, z.`,
    );
  }
}

function changesIn(column: number[]): number {
  let changes = 0;
  for (let i = 1; i < column.length; i++) if (!Object.is(column[i], column[i - 1])) changes++;
  return changes;
}

/** The columns that a heading calls x, y and z, as in "X (mm)", "pos_y" or "Z-coordinate". */
function namedAxes(heading: string[], { columns }: PointRows): number[] | undefined {
  const names = heading.map((name) => name.replace(/[([].*/, '').toLowerCase()).filter((name) => name !== '');
  const axes = ['x', 'y', 'z'].map((axis) => names.findIndex((name) => name.split(/[^a-z]+/).includes(axis)));
  // Spreadsheets leave the cell above a column of row numbers empty.
  const shift = columns.length - names.length;
  if ((shift !== 0 && shift !== 1) || axes.includes(-1) || new Set(axes).size < 3) return undefined;
  return axes.map((column) => column + shift);
}

/** As in "X (in)", or in a row that has a bare unit under each axis. */
function unitIn(headings: string[][]): Unit | undefined {
  const states = (pattern: RegExp, cells: string[]): boolean =>
    pattern.test(cells.join(' ')) || cells.filter((cell) => pattern.test(`(${cell}`)).length >= 3;
  return HEADING_UNITS.find(([pattern]) => headings.some((cells) => states(pattern, cells)))?.[1];
}

function guessedAxes({ columns, lines, count }: PointRows): number[] {
  if (columns.length === 3) return [0, 1, 2];
  const isWhole = (column: number[]): boolean =>
    column.every((value) => Number.isNaN(value) || Number.isInteger(value));
  // The height of a layer holds for a whole loop, but not for the whole file.
  const [third, fourth] = [columns[2], columns[3]].map((column) => changesIn(column) || Infinity);
  if (columns.length === 4 && isWhole(columns[0]) && fourth < third) return [1, 2, 3];
  if (columns.length === 6 && columns.every(isWhole) && changesIn(columns[4]) < lines.length / 3) {
    throw decimalCommaFault(lines[0]);
  }
  if (count !== undefined || third > lines.length / 3) {
    throw pointCloudFault(`its rows have ${columns.length} values, like a scanner's x, y, z, intensity and colour`);
  }
  if (columns.length === 4) return [0, 1, 2];
  throw new InputError(
    `Line ${lines[0]} has ${columns.length} values, like a point cloud's. If it is a contour, name its x, y and z in a heading.`,
  );
}

/** Another column marks loops if it numbers the loops, or numbers the points of each loop afresh. */
function marksIn(column: number[]): number[] {
  const rows = [...column.keys()].slice(1);
  const restarts = rows.filter((i) => column[i] !== column[i - 1] + 1);
  if (restarts.every((i) => column[i] === column[0]) && restarts.length <= column.length / 3) return restarts;
  const changes = rows.filter((i) => column[i] !== column[i - 1]);
  return changes.length <= column.length / 3 && column.every(Number.isInteger) ? changes : [];
}

export function readPointList(text: string): PointList {
  checkBanner(text);
  const rows = readPointRows(text);
  const { columns, lines, marked } = rows;
  const named = rows.headings.findIndex((heading) => namedAxes(heading, rows));
  const axes = namedAxes(rows.headings[named] ?? [], rows) ?? guessedAxes(rows);
  const [xs, ys, zs] = axes.map((axis) => columns[axis]);
  const labelled = lines.findIndex((_, i) => Number.isNaN(xs[i] + ys[i] + zs[i]));
  if (labelled >= 0) throw new InputError(`Line ${lines[labelled]}: x, y or z is not a number.`);
  // In a double-spaced file, an empty line marks nothing.
  if (marked.size > lines.length * 0.9) marked.clear();
  for (const column of columns.filter((_, i) => !axes.includes(i))) for (const row of marksIn(column)) marked.add(row);
  return { xs, ys, zs, lines, marked, headingUnits: unitIn(rows.headings.slice(0, Math.max(0, named) + 1)) };
}
