import { printable } from '../core/basics/phrases.ts';
import type { SearchProgress } from '../core/data/variant.ts';

type Progress = Pick<SearchProgress, 'stage' | 'fraction'>;

const BAR_CELLS = 20;
const CLEAR_LINE = '\r\u001B[K';

/** Runs a job under a line of progress, if standard error is a terminal. */
export async function withProgress<T>(
  label: string,
  job: (onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  const terminal = process.stderr;
  if (!terminal.isTTY || process.env.TERM === 'dumb') return job();
  let shown = '';
  const show = ({ stage, fraction }: Progress): void => {
    const bar = '█'.repeat(Math.round(BAR_CELLS * fraction)).padEnd(BAR_CELLS, '░');
    const percent = String(Math.floor(100 * fraction)).padStart(3);
    // A line that wrapped could not be drawn over.
    const line = printable(`${bar} ${percent} %  ${label}: ${stage}`).slice(0, (terminal.columns || 80) - 1);
    if (line !== shown) terminal.write(CLEAR_LINE + (shown = line));
  };
  try {
    show({ stage: 'Starting', fraction: 0 });
    return await job(show);
  } finally {
    terminal.write(CLEAR_LINE);
  }
}
