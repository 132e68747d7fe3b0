import { quoted } from '../../basics/phrases.ts';
import { GcodeLine } from './line.ts';
import type { Remarks } from './remarks.ts';

const NOT_FINITE = /[XYZEFIJR] *[-+]?(nan|inf|1\.#|∞)/i;
/** What Python and JavaScript print for a setting that start or end code names, and the slicer lacks. */
const UNSET = /[XYZEFIJR] *[-+]?(undefined|null|none|nil)/gi;
const FEEDS_FILAMENT = /E *\+?[\d.]/i;
const DECIMAL_COMMA = /[A-Z][-+]?\d*,\d/i;
const WITH_EXPONENT = /(?<=[A-Z])[-+]?[\d.]+e[-+]?\d+(?![\d.])/g;
/** Slicers leave a placeholder in when they cannot fill it, as in Cura's `Y{machine_depth}`. */
const PLACEHOLDER = /[A-Z]?(\{[^{}]*\}|\[[^[\]]*\])/gi;
const PLAIN_WORDS = /^([A-Z] *[-+]?(\d+(\.\d*)?|\.\d+)\s*)*$/i;
/** Ten times a firmware's line buffer. */
const MAX_MOVE_CHARACTERS = 1000;

/** Mends a move that holds more than letters with plain numbers, or refuses it if the time would be wrong. */
export function mendMove(line: GcodeLine, remarks: Remarks): GcodeLine {
  const text = line.commandText();
  const refuse = (problem: string): never => {
    throw line.error(`${quoted(text)} ${problem}.`);
  };
  if (text.length > MAX_MOVE_CHARACTERS) refuse('is far too long for a move');
  const unplaced = text.replace(PLACEHOLDER, ' ');
  const filled = unplaced.replace(UNSET, ' ');
  // A travel can be done without, but a line of the part cannot.
  const losesLine = filled !== unplaced && FEEDS_FILAMENT.test(filled);
  if (losesLine || NOT_FINITE.test(filled)) refuse('has a value that is not a finite number');
  if (DECIMAL_COMMA.test(filled)) refuse('has a decimal comma, where G-code needs a point');
  const plain = filled.replace(WITH_EXPONENT, (number) => {
    if (!(Math.abs(Number(number)) < 1e20)) refuse('has a value that is not a finite number');
    remarks.warn(line, 'has an exponent. It was timed as meant, but firmware may take it for an E word');
    return Number(number).toFixed(12);
  });
  if (filled !== text || !PLAIN_WORDS.test(plain))
    remarks.warn(line, 'has a value that is no number, which was skipped');

  const mended = new GcodeLine();
  mended.read(new TextEncoder().encode(`${plain}\n`), 0);
  mended.number = line.number;
  return mended;
}
