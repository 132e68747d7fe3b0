import type { Motion } from '../../data/motion.ts';
import type { Dialect } from './dialect.ts';
import { KlipperDialect } from './klipper-dialect.ts';
import { NAMED_COMMAND, Word, type GcodeLine } from './line.ts';
import { MarlinDialect } from './marlin-dialect.ts';
import { RepRapDialect } from './reprap-dialect.ts';

/** Homing, probing, wiping and parking. */
const UNTIMED_G = new Set([12, 27, 28, 29, 30, 32, 34, 80]);
/** Pauses, macro calls and heater waits. */
const UNTIMED_M = new Set([0, 1, 25, 98, 109, 116, 125, 190, 191, 226, 600, 601]);
/** Motors off, and waiting for the moves to end. */
const STOPPING_M = new Set([18, 84, 400]);
/** Klipper's own commands that only change a setting. */
const INSTANT_NAMES =
  /^(SET_|EXCLUDE_OBJECT|(SAVE|RESTORE)_GCODE_STATE|BED_MESH_(PROFILE|CLEAR)|TURN_OFF_HEATERS|RESPOND)/;

export function createDialect(motion: Motion): Dialect {
  switch (motion.firmware) {
    case 'klipper':
      return new KlipperDialect(motion);
    case 'marlin':
      return new MarlinDialect(motion);
    case 'reprap':
      return new RepRapDialect(motion);
  }
}

/** Whether the line runs commands that the file does not show. */
export function callsMacro(line: GcodeLine): boolean {
  return line.letter === NAMED_COMMAND ? !INSTANT_NAMES.test(line.name) : line.is(Word.M, 98);
}

export function takesUnknownTime(line: GcodeLine): boolean {
  if (line.letter === Word.G) return UNTIMED_G.has(line.code);
  return line.letter === Word.M ? UNTIMED_M.has(line.code) : callsMacro(line);
}

/** A named macro may stop the head too, but the file does not tell. */
export function stopsHead(line: GcodeLine): boolean {
  if (line.letter === Word.G) return line.code === 4 || UNTIMED_G.has(line.code);
  return line.letter === Word.M && (STOPPING_M.has(line.code) || UNTIMED_M.has(line.code));
}
