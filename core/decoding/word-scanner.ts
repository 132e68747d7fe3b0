import { InputError } from '../basics/errors.ts';
import { quoted } from '../basics/phrases.ts';
import { decodeText } from './decode.ts';

const LF = 10;
const CR = 13;
const SPACE = 32;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const BACKSLASH = 92;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Reads words and numbers straight from bytes, for text too large to split into strings. */
export class WordScanner {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Moves to the next word on any line. False at the end of the text. */
  nextWord(): boolean {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.at = at;
    return at < bytes.length;
  }

  /** Moves to the next word on this line, which a closing backslash continues. False if there is none. */
  nextWordOnLine(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === LF || byte === CR) return false;
      if (byte <= SPACE) continue;
      if (byte !== BACKSLASH || bytes[this.at + 1] > SPACE) return true;
      this.at++;
      return this.nextWord();
    }
    return false;
  }

  startsWith(character: string): boolean {
    return this.bytes[this.at] === character.charCodeAt(0);
  }

  /** Steps over the word here if it is this lower-case keyword, in either case. */
  take(keyword: string): boolean {
    const { bytes, at } = this;
    const end = at + keyword.length;
    if (end > bytes.length) return false;
    for (let i = 0; i < keyword.length; i++) {
      if ((bytes[at + i] | LOWER_CASE_BIT) !== keyword.charCodeAt(i)) return false;
    }
    if (end < bytes.length && bytes[end] > SPACE) return false;
    this.at = end;
    return true;
  }

  skipWord(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    this.at = at;
  }

  skipLine(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.at = at;
  }

  restOfLine(): string {
    const start = this.at;
    this.skipLine();
    return decodeText(this.bytes.subarray(start, this.at)).trim();
  }

  /** The finite number here, with a decimal point or comma. It ends with its word, or at the character `until`. */
  number(until = ' '): number {
    const { bytes } = this;
    let { at } = this;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    let mantissa = 0;
    let digits = 0;
    let point = -1;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) {
        mantissa = 10 * mantissa + (byte - ZERO);
        digits++;
      } else if (point < 0 && (byte === DOT || byte === COMMA)) point = digits;
      else break;
    }
    let power = point < 0 ? 0 : point - digits;
    if (at < bytes.length && (bytes[at] | LOWER_CASE_BIT) === LOWER_E) {
      const exponentSign = bytes[++at] === MINUS ? -1 : 1;
      if (exponentSign < 0 || bytes[at] === PLUS) at++;
      const start = at;
      let exponent = 0;
      for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) exponent = 10 * exponent + (bytes[at] - ZERO);
      power += at > start ? exponentSign * exponent : NaN;
    }
    const value =
      power <= 0 && power > -POWERS_OF_TEN.length ? mantissa / POWERS_OF_TEN[-power] : mantissa * 10 ** power;
    const ended = at >= bytes.length || bytes[at] <= SPACE || bytes[at] === until.charCodeAt(0);
    if (digits === 0 || !ended || !Number.isFinite(value)) throw this.unexpected('a finite number');
    this.at = at;
    return sign * value;
  }

  /** An error that names the line here. Lines are counted only now, to keep the scan fast. */
  error(fault: string): InputError {
    let line = 1;
    for (let i = 0; i < this.at; i++) {
      if (this.bytes[i] === LF || (this.bytes[i] === CR && this.bytes[i + 1] !== LF)) line++;
    }
    return new InputError(`Line ${line}: ${fault}`);
  }

  unexpected(wanted: string): InputError {
    const start = this.at;
    this.skipWord();
    if (this.at > start) {
      const word = decodeText(this.bytes.subarray(start, Math.min(this.at, start + 100)));
      return this.error(`expected ${wanted} but found ${quoted(word)}.`);
    }
    const ending = start < this.bytes.length ? 'the line ends' : 'the file ends: it is truncated';
    return this.error(`expected ${wanted} but ${ending}.`);
  }
}
