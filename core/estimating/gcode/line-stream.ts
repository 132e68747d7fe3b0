import { InputError } from '../../errors.ts';
import { CARRIAGE_RETURN, GcodeLine, LINE_FEED } from './line.ts';

/** Slicers put whole configurations on one comment line, but nothing near this. */
const MAX_LINE_BYTES = 4 << 20;

/** Cuts a stream of bytes into lines, whichever way they end. */
export class LineStream {
  private readonly line = new GcodeLine();
  /** The start of a line that the last chunk left open. */
  private carry = new Uint8Array(256);
  private carried = 0;
  private afterReturn = false;

  constructor(private readonly reader: { read(line: GcodeLine): void }) {}

  /** Whether the bytes so far stop in the middle of a line. */
  get midLine(): boolean {
    return this.carried > 0;
  }

  push(bytes: Uint8Array): void {
    // A Node Buffer among plain arrays would slow every read of a byte.
    const chunk = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    const endsLine = (byte: number): boolean => byte === LINE_FEED || byte === CARRIAGE_RETURN;
    const end = chunk.findLastIndex(endsLine) + 1;
    let start = 0;
    if (this.midLine && end > 0) {
      start = chunk.findIndex(endsLine) + 1;
      this.keep(chunk.subarray(0, start));
      this.readLines(this.carry, 0, this.carried);
      this.carried = 0;
    }
    this.readLines(chunk, start, end);
    this.keep(chunk.subarray(end));
  }

  /** Reads a last line that has no ending. */
  finish(): void {
    if (this.midLine) this.push(Uint8Array.of(LINE_FEED));
  }

  private readLines(bytes: Uint8Array, start: number, end: number): void {
    const { line, reader } = this;
    for (let at = start; at < end; at++) {
      if (!this.afterReturn || bytes[at] !== LINE_FEED) {
        line.read(bytes, at);
        reader.read(line);
        at = line.end;
      }
      this.afterReturn = bytes[at] === CARRIAGE_RETURN;
    }
  }

  private keep(bytes: Uint8Array): void {
    const length = this.carried + bytes.length;
    if (length > MAX_LINE_BYTES) {
      throw new InputError(
        `line ${this.line.number + 1} is over ${MAX_LINE_BYTES >> 20} MiB long: this is not G-code.`,
      );
    }
    if (length > this.carry.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(this.carry);
      this.carry = larger;
    }
    this.carry.set(bytes, this.carried);
    this.carried = length;
  }
}
