export type Cell = string | number | boolean | undefined;

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // A spreadsheet would run text that starts like a formula. An apostrophe keeps it text. Where the list separator is
  // a semicolon or a tab, a cell also starts after each of those.
  const text = cell.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. The byte-order mark makes Excel read it as UTF-8, and is left out where ASCII makes it needless. */
export function formatCsv(rows: Cell[][]): string {
  const text = rows.map((row) => `${row.map(csvCell).join(',')}\r\n`).join('');
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
