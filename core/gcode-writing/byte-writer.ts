const SPACE = 32;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
/** A word's space, letter, sign and point, and every digit of a safe integer. */
const MAX_WORD_BYTES = 20;
const SCALES = [1, 10, 100, 1000, 10_000, 100_000];

/** Builds G-code as bytes, which is many times faster than formatting each number into a string. */
export class ByteWriter {
  private bytes = new Uint8Array(1 << 16);
  private readonly encoder = new TextEncoder();
  length = 0;

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  /** Any text. */
  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** A few characters of ASCII. */
  ascii(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  /** A space, a letter given by its code, and a number. */
  word(letter: number, value: number, decimals: number): void {
    this.reserve(MAX_WORD_BYTES);
    this.bytes[this.length++] = SPACE;
    this.bytes[this.length++] = letter;
    this.number(value, decimals);
  }

  /** Rounded, with no trailing zeros. */
  number(value: number, decimals: number): void {
    const scale = SCALES[decimals];
    const scaled = Math.round(Math.abs(value) * scale);
    if (!(scaled / scale < 2 ** 31)) throw new RangeError(`${value} cannot be written as G-code.`);
    this.reserve(MAX_WORD_BYTES);
    const { bytes } = this;
    let at = this.length;
    if (value < 0 && scaled > 0) bytes[at++] = MINUS;
    let whole = (scaled / scale) | 0;
    let fraction = (scaled - whole * scale) | 0;
    let digits = 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) digits++;
    for (let i = at + digits - 1; i >= at; i--, whole = (whole / 10) | 0) bytes[i] = ZERO + (whole % 10);
    at += digits;
    if (fraction > 0) {
      let places = decimals;
      for (; fraction % 10 === 0; places--) fraction = (fraction / 10) | 0;
      bytes[at++] = DOT;
      for (let i = at + places - 1; i >= at; i--, fraction = (fraction / 10) | 0) bytes[i] = ZERO + (fraction % 10);
      at += places;
    }
    this.length = at;
  }

  /** Everything written, with lines put in at offsets that rise. */
  withInsertions(insertions: { offset: number; text: string }[]): Uint8Array {
    const encoded = insertions.map(({ text }) => this.encoder.encode(text));
    const whole = new Uint8Array(encoded.reduce((sum, { length }) => sum + length, this.length));
    let from = 0;
    let to = 0;
    for (const [i, { offset }] of insertions.entries()) {
      whole.set(this.bytes.subarray(from, offset), to);
      whole.set(encoded[i], to + offset - from);
      to += offset - from + encoded[i].length;
      from = offset;
    }
    whole.set(this.bytes.subarray(from, this.length), to);
    return whole;
  }
}
