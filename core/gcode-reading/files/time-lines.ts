import { hostDuration, progressAt } from '../../gcode-writing/progress.ts';
import { SPLIT_TOTAL, TOTALS } from './slicer-claims.ts';

/** What a line's new text may draw on, in seconds. */
export interface Times {
  total: number;
  /** Of everything before the line. */
  elapsed: number;
  firstLayer: number;
  /** The part of `total` that the slicer allows for the start code, if it states one. */
  preparation: number;
}

/** `pattern` matches the start of a line, and only ASCII. `rewrite` gives what replaces the match. */
export interface TimeLine {
  pattern: RegExp;
  rewrite(times: Times, groups: string[]): string;
}

/** The lines in which slicers state times. Those for silent mode stay as they are: a profile has no limits for it. */
export const TIME_LINES: TimeLine[] = [
  ...TOTALS.map(({ pattern, format }): TimeLine => ({
    pattern,
    rewrite: ({ total }, [label]) => label + format(total),
  })),
  {
    pattern: /^(; *estimated first layer printing time \(normal mode\) *= *)[\ddhms ]*[dhms]/,
    rewrite: ({ firstLayer }, [label]) => label + hostDuration(firstLayer),
  },
  {
    pattern: SPLIT_TOTAL,
    rewrite: ({ total, preparation }, [label, , between]) =>
      label + hostDuration(total - preparation) + between + hostDuration(total),
  },
  {
    // ideaMaker's, at each layer.
    pattern: /^(;(PRINTING|REMAINING)_TIME: *)[\d.]+/,
    rewrite: ({ total, elapsed }, [label, which]) =>
      label + String(Math.round(which === 'PRINTING' ? elapsed : total - elapsed)),
  },
  {
    pattern: /^(;TIME_ELAPSED:)[\d.]+/,
    rewrite: ({ elapsed }, [label]) => label + elapsed.toFixed(6),
  },
  {
    pattern: /^([ \t]*M73(?=[ \t]*[PR])(?:[ \t]*[A-Z][\d.]+)+)/i,
    rewrite({ elapsed, total }, [command]) {
      const { percent, minutesLeft } = progressAt(elapsed, total);
      return command.replace(/(?<=P)[\d.]+/i, String(percent)).replace(/(?<=R)[\d.]+/i, String(minutesLeft));
    },
  },
];
