import { InputError } from '../../basics/errors.ts';

/** The words of a command, as indices. */
export const Word = {
  D: 3,
  E: 4,
  F: 5,
  G: 6,
  I: 8,
  J: 9,
  L: 11,
  M: 12,
  N: 13,
  P: 15,
  Q: 16,
  R: 17,
  S: 18,
  T: 19,
  U: 20,
  X: 23,
  Y: 24,
  Z: 25,
} as const;
export type Word = (typeof Word)[keyof typeof Word];

/** `letter` of a line with no command, and of one that begins with a name, as Klipper's macros do. */
export const NO_COMMAND = -1;
export const NAMED_COMMAND = -2;

/** `code` of a command such as G92.1: none with a point affects the time. */
const UNKNOWN_CODE = 99_999;

export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
const SPACE = 32;
const OPEN_BRACKET = 40;
const CLOSE_BRACKET = 41;
const STAR = 42;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const SEMICOLON = 59;
const UNDERSCORE = 95;
const LOWER_A = 97;
const LOWER_CASE_BIT = 32;

const POWERS_OF_TEN = Float64Array.from({ length: 24 }, (_, power) => Number(`1e${power}`));
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** 0 to 25 for a letter of either case, and more for anything else. */
function letterOf(byte: number): number {
  return ((byte | LOWER_CASE_BIT) - LOWER_A) >>> 0;
}

function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

export function endsLine(byte: number): boolean {
  return byte === LINE_FEED || byte === CARRIAGE_RETURN;
}

/** One line of G-code, read in place from bytes. The same object serves for every line, so reading allocates nothing. */
export class GcodeLine {
  /** Counted from 1. */
  number = 0;
  /** `Word.G`, `Word.M` and so on, `NO_COMMAND` or `NAMED_COMMAND`. */
  letter: number = NO_COMMAND;
  code = 0;
  /** Set when the line holds more than a comment and letters with plain numbers. */
  irregular = false;
  /** Where the line starts in the whole stream. */
  offset = 0;
  bytes: Uint8Array = new Uint8Array(0);
  // Places in `bytes`. The comment follows `commandEnd`, and `end` is that of the line ending.
  start = 0;
  private commandStart = 0;
  commandEnd = 0;
  end = 0;
  private words = 0;
  private readonly values = new Float64Array(26);

  get hasWords(): boolean {
    return this.words !== 0;
  }

  has(word: Word): boolean {
    return (this.words & (1 << word)) !== 0;
  }

  /** Only for a word that the line has. */
  value(word: Word): number {
    return this.values[word];
  }

  get(word: Word): number | undefined {
    return this.has(word) ? this.values[word] : undefined;
  }

  /** Such as "M109", or a macro's name, in capitals. */
  get name(): string {
    if (this.letter >= 0) return String.fromCharCode(LOWER_A + this.letter).toUpperCase() + String(this.code);
    return /^\w{0,40}/.exec(this.commandText())?.[0].toUpperCase() ?? '';
  }

  /** A named command's `KEY=number` parameter. */
  parameter(key: string): number | undefined {
    const text = new RegExp(`\\s${key}=(\\S+)`, 'i').exec(this.commandText())?.[1];
    return text === undefined ? undefined : Number(text);
  }

  is(letter: Word, code: number): boolean {
    return this.letter === letter && this.code === code;
  }

  /** G0 to G3. */
  get isMove(): boolean {
    return this.letter === Word.G && this.code <= 3;
  }

  /** Without line number, checksum and comment. */
  commandText(): string {
    return this.text(this.commandStart, this.commandEnd)
      .replace(/\*\d+\s*$/, '')
      .trim();
  }

  /** What follows the semicolon. */
  commentText(): string {
    return this.text(this.commandEnd + 1, this.end).trim();
  }

  error(problem: string): InputError {
    return new InputError(`Line ${this.number}: ${problem}`);
  }

  /** Reads the line that begins at `start`. `bytes` must hold a line ending after it. */
  read(bytes: Uint8Array, start: number): void {
    this.number++;
    this.bytes = bytes;
    this.start = start;
    this.words = 0;
    this.irregular = false;
    let at = this.readCommand(start);
    if (this.letter >= 0) at = this.readWords(at);
    while (bytes[at] !== SEMICOLON && !endsLine(bytes[at])) at++;
    this.commandEnd = at;
    while (!endsLine(bytes[at])) at++;
    this.end = at;
  }

  text(from: number, to: number): string {
    return decoder.decode(this.bytes.subarray(from, to));
  }

  /** Reads the letter and the code, after any line number. */
  private readCommand(start: number): number {
    const { bytes } = this;
    let at = this.skipBlanks(start);
    if (letterOf(bytes[at]) === Word.N && isDigit(bytes[at + 1])) {
      do at++;
      while (isDigit(bytes[at]));
      at = this.skipBlanks(at);
    }
    this.commandStart = at;
    const letter = letterOf(bytes[at]);
    if (letter > Word.Z || !isDigit(bytes[at + 1])) {
      this.letter = letter > Word.Z && bytes[at] !== UNDERSCORE ? NO_COMMAND : NAMED_COMMAND;
      this.irregular = bytes[at] !== SEMICOLON && !endsLine(bytes[at]);
      return at;
    }
    let code = 0;
    while (isDigit(bytes[++at])) code = Math.min(code * 10 + bytes[at] - ZERO, UNKNOWN_CODE);
    this.letter = letter;
    this.code = bytes[at] === POINT ? UNKNOWN_CODE : code;
    return at;
  }

  /** Also skips comments in brackets. */
  private skipBlanks(from: number): number {
    const { bytes } = this;
    for (let at = from; ; at++) {
      if (bytes[at] === OPEN_BRACKET) while (bytes[at] !== CLOSE_BRACKET && !endsLine(bytes[at])) at++;
      else if (bytes[at] > SPACE) return at;
      if (endsLine(bytes[at])) return at;
    }
  }

  private readWords(from: number): number {
    const { bytes } = this;
    let at = from;
    for (;;) {
      const byte = bytes[at];
      if (byte === SPACE) at++;
      else if (letterOf(byte) <= Word.Z) at = this.readWord(at);
      else if (endsLine(byte) || byte === SEMICOLON || byte === STAR) return at;
      else if (byte < SPACE || byte === OPEN_BRACKET) at = this.skipBlanks(at);
      else {
        this.irregular = true;
        at++;
      }
    }
  }

  private readWord(start: number): number {
    const { bytes } = this;
    let at = start + 1;
    while (bytes[at] === SPACE) at++;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const first = at;
    let digits = 0;
    let decimals = 0;
    while (isDigit(bytes[at])) digits = digits * 10 + (bytes[at++] - ZERO);
    const hasPoint = bytes[at] === POINT;
    if (hasPoint) {
      for (at++; isDigit(bytes[at]); at++) {
        if (decimals === POWERS_OF_TEN.length - 1) continue;
        digits = digits * 10 + (bytes[at] - ZERO);
        decimals++;
      }
    }
    if (at === (hasPoint ? first + 1 : first)) {
      this.irregular = true;
      return at;
    }
    // "X1e3" has an exponent; "X1E3" and "x1e3" are two words.
    if (bytes[at] === LOWER_A + Word.E && bytes[start] < LOWER_A) this.irregular = true;
    const word = letterOf(bytes[start]);
    this.words |= 1 << word;
    this.values[word] = (negative ? -digits : digits) / POWERS_OF_TEN[decimals];
    return at;
  }
}
