import { hostDuration, progressAt } from '../../gcode-writing/progress.ts';
import { parseDuration } from './slicer-claims.ts';

/** What a line's new text may draw on, in seconds. */
export interface Times {
  total: number;
  /** Of everything before the line. */
  elapsed: number;
  firstLayer: number;
}

/** `pattern` matches the start of a line, and only ASCII. `rewrite` gives what replaces the match. */
export interface TimeLine {
  pattern: RegExp;
  rewrite(times: Times, groups: string[]): string;
}

/** The lines in which slicers state times. Those for silent mode stay as they are: a profile has no limits for it. */
export const TIME_LINES: TimeLine[] = [
  {
    pattern: /^(; *estimated printing time(?: \(normal mode\))? *= *)[\ddhms ]*[dhms]/,
    rewrite: ({ total }, [label]) => label + hostDuration(total),
  },
  {
    pattern: /^(; *estimated first layer printing time \(normal mode\) *= *)[\ddhms ]*[dhms]/,
    rewrite: ({ firstLayer }, [label]) => label + hostDuration(firstLayer),
  },
  {
    // OrcaSlicer's for Bambu printers. The gap between the two times is its allowance for preparing, and is kept.
    pattern: /^(; *model printing time: *)([\ddhms ]+)(; *total estimated time: *)([\ddhms ]*[dhms])/,
    rewrite({ total }, [label, model, between, whole]) {
      const preparation = Math.max(0, (parseDuration(whole) ?? 0) - (parseDuration(model) ?? 0));
      return label + hostDuration(total) + between + hostDuration(total + preparation);
    },
  },
  {
    pattern: /^(;(?:PRINT\.)?TIME:)[\d.]+/,
    rewrite: ({ total }, [label]) => label + String(Math.round(total)),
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
