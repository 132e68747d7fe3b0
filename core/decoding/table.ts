// Delimited text as programs write it, spreadsheets save it and people type it.

export interface Row {
  /** From 1. */
  line: number;
  cells: string[];
  /** Whether an empty line or a line of comment comes just before it. */
  afterGap: boolean;
}

/** What most files hold, and so is tried first. */
const PLAIN_NUMBER = /^-?\d{1,20}\.?\d*$/;
const PLAIN_ROW = /^[\d. \t-]+$/;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/i;
/** Thousands are told from decimals only where both marks appear, or the mark is a space or an apostrophe. */
const GROUPED_NUMBER = /^[+-]?\d{1,3}(?:(,\d{3})+\.\d*|(\.\d{3})+,\d*|(['’\u00a0\u202f]\d{3})+([.,]\d*)?)$/;
/** Spreadsheets' error values and the C library's 1.#INF only look like comments, and are kept to be reported. */
const COMMENT = /(#\p{Lu}[\p{Lu}\d/]*[!?]|#N\/?[AV]\b|\d\.#)|(?:[!#]|\/\/).*/gu;
/** What a Chinese or Japanese keyboard types for digits and punctuation. */
const FULL_WIDTH = /[\uff01-\uff5e]/g;
const SEPARATOR = /[\s,;|]/;

/** A finite number with a decimal point or a decimal comma; otherwise undefined. */
export function parseNumber(cell: string): number | undefined {
  if (PLAIN_NUMBER.test(cell)) return Number(cell);
  const text = cell.replaceAll('−', '-');
  let value = NaN;
  if (NUMBER.test(text)) value = Number(text.replace(',', '.').replace(/d/i, 'e'));
  else if (GROUPED_NUMBER.test(text))
    value = Number(text.replace(/[^\d+-](?=\d{3}\D)|[^\d.,+-]/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}

/** Empty cells at either end are a spreadsheet's margins. */
function withoutMargins(line: string): string {
  let start = 0;
  let end = line.length;
  while (start < end && SEPARATOR.test(line[start])) start++;
  while (end > start && SEPARATOR.test(line[end - 1])) end--;
  return line.slice(start, end);
}

function splitQuoted(line: string): string[] {
  const cells = [...line.matchAll(/"((?:[^"]|"")*)"|[^\s",;|]+/g)].map(([bare, quoted]) => (quoted ?? bare).trim());
  const filled = cells.filter((cell) => cell !== '');
  // A whole row pasted into one cell is saved in quotes.
  return filled.length === 1 && !filled[0].includes('"') ? splitCells(filled[0]) : filled;
}

/** A comma separates only where no stronger separator stands in the row, or where it cannot be a decimal comma. */
function splitCells(text: string): string[] {
  const line = withoutMargins(text);
  if (line === '') return [];
  if (/[;|]/.test(line))
    return line.split(/[;|]/).map((cell) =>
      cell
        .trim()
        .replace(/^"(.*)"$/, '$1')
        .trim(),
    );
  if (line.includes('"')) return splitQuoted(line);
  const words = line.replace(/(\d)[\u00a0\u202f](?=\d{3}(\D|$))/g, "$1'").split(/\s+/);
  if (!line.includes(',')) return words;
  if (words.length === 1) return line.split(',');
  return words.flatMap((word) => {
    const bare = withoutMargins(word);
    if (bare === '') return [];
    return parseNumber(bare) === undefined ? bare.split(',') : [bare];
  });
}

function cellsOf(line: string): string[] {
  if (PLAIN_ROW.test(line)) return line.match(/\S+/g) ?? [];
  const content = line.replace(FULL_WIDTH, (wide) => wide.normalize('NFKC')).replace(COMMENT, '$1');
  return splitCells(content.trim().replace(/^[([{](.*)[)\]}],?$/, '$1'));
}

/**
 * The rows of decoded text, without comments (`!`, `#`, `//`) and without the brackets round a point. Cells are
 * separated by semicolons, bars, commas, tabs or spaces, and each row may choose its own.
 */
export function* readTable(text: string): Generator<Row> {
  let afterGap = false;
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const cells = cellsOf(text.slice(start, end));
    start = end + 1;
    if (cells.length > 0) yield { line, cells, afterGap };
    afterGap = cells.length === 0;
  }
}
