const QUOTED_CHARACTERS = 40;

export function grouped(count: number): string {
  // toLocaleString would load the locale data, which takes longer than reading most parts.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 hole", "1,200 holes". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

/** A measure to four significant digits. */
export function rounded(value: number): string {
  return String(Number(value.toPrecision(4)));
}

/** "0.2 to 0.3", or just "0.2" if all the values round to that. */
export function rangeOf(values: number[]): string {
  return [...new Set([Math.min(...values), Math.max(...values)].map(rounded))].join(' to ');
}

/** A file's own text on one line, with nothing that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

/** A short piece of a file, to show in a message. */
export function quoted(text: string): string {
  const shown = printable(text.slice(0, QUOTED_CHARACTERS));
  return `"${shown}${text.length > QUOTED_CHARACTERS ? '…' : ''}"`;
}
