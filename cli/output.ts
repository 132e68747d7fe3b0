// Results go to standard output, and everything else to standard error.
import { InputError } from '../core/basics/errors.ts';

export const EXIT = { done: 0, fault: 1, badInput: 2, unprintable: 3 } as const;

/** Names come from files, and a control character in one could drive the terminal. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '?');
}

export function print(text = ''): void {
  process.stdout.write(`${plain(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function note(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

export function warn(...warnings: string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

export function fail(message: string): void {
  note(`error: ${message}`);
}

/** The one message and the exit code that an error comes to. */
export function failureOf(error: unknown): { message: string; exitCode: number } {
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  if (error instanceof InputError) return { message, exitCode: EXIT.badInput };
  return { message: (process.env.TILTWISE_DEBUG && stack) || message, exitCode: EXIT.fault };
}

/** Lines up rows of cells. `align` has an `l` or an `r` for each column; those left out go left. */
export function formatTable(rows: string[][], align = ''): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const pad = (cell: string, column: number): string =>
    align[column] === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
