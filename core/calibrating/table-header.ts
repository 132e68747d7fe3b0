import { InputError } from '../basics/errors.ts';
import { quoted } from '../basics/phrases.ts';

export type Column = 'kind' | 'turn' | 'segment' | 'length' | 'seconds' | 'speed';

/** Tried in order on a heading's words, so that "segment length" is a segment. The symbols are the papers'. */
const HEADINGS: [Column, RegExp][] = [
  ['kind', /^(kind|type)\b/],
  ['speed', /\b(speed|velocity)\b|^f\b/],
  ['seconds', /\b(seconds|secs?|times?|duration)\b|^(t|run)\b/],
  ['turn', /\b(turn|angle|alpha)\b|^α/],
  ['segment', /\bsegment\b|^s\b/],
  ['length', /\b(length|distance)\b|^l\b/],
];
const OTHER_UNIT = /\b(ms|millisec\w*|min|minutes|cm|m|inch(es)?|rad(ians)?)\b|\bin$/;

function splitHeadings(line: string): string[] {
  const separator = [/[;|]/, /\t/, /,/, /\s{2,}/].find((candidate) => candidate.test(line.trim())) ?? /\s+(?![([])/;
  const headings = line.split(separator);
  const named = (heading: string): boolean => /[^\s"]/.test(heading);
  // Rows keep their empty cells between marks, but not between tabs or spaces.
  return separator.test(',;') ? headings.slice(0, headings.findLastIndex(named) + 1) : headings.filter(named);
}

function wordsOf(heading: string): string {
  const parted = heading.replace(/(\p{Ll})(?=\p{Lu})/gu, '$1 ').toLowerCase();
  return parted.replace(/\P{L}+/gu, ' ').trim();
}

/** What each column holds, or undefined if the line is not a header. Unknown columns are allowed, and left unnamed. */
export function readHeader(line: string, lineNumber: number): (Column | undefined)[] | undefined {
  const headings = splitHeadings(line);
  const columns = headings.map((heading) => HEADINGS.find(([, pattern]) => pattern.test(wordsOf(heading)))?.[0]);
  const has = (...wanted: Column[]): boolean => wanted.every((column) => columns.includes(column));
  if (!has('length', 'seconds') && !has('turn', 'segment', 'speed')) return undefined;
  columns.forEach((column, i) => {
    const heading = `Line ${lineNumber}: the column ${quoted(headings[i].trim())}`;
    if (column && OTHER_UNIT.test(wordsOf(headings[i]))) {
      throw new InputError(`${heading} is in another unit. Use millimetres, seconds and degrees.`);
    }
    if (column && column !== 'seconds' && columns.indexOf(column) < i) {
      throw new InputError(`${heading} is a second one for the ${column}. Rename or remove one of them.`);
    }
  });
  return columns;
}
