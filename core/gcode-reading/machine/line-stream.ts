import { InputError } from '../../basics/errors.ts';
import { ByteQueue } from './byte-queue.ts';
import { CARRIAGE_RETURN, endsLine, GcodeLine, LINE_FEED } from './line.ts';

/** Slicers put whole configurations on one comment line, but nothing near this. */
const MAX_LINE_MIB = 4;

/** Cuts a stream of bytes into lines, whichever way they end. */
export class LineStream {
  private readonly line = new GcodeLine();
  /** The start of a line that the last chunk left open. */
  private readonly carry = new ByteQueue();
  private bytesRead = 0;
  private afterReturn = false;

  constructor(private readonly reader: { read(line: GcodeLine): void }) {}

  /** Whether the bytes so far stop in the middle of a line. */
  get midLine(): boolean {
    return this.carry.length > 0;
  }

  push(bytes: Uint8Array): void {
    // A Node Buffer among plain arrays would slow every read of a byte.
    const chunk = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    const end = chunk.findLastIndex(endsLine) + 1;
    let start = 0;
    if (this.midLine && end > 0) {
      start = chunk.findIndex(endsLine) + 1;
      this.keep(chunk.subarray(0, start));
      this.readLines(this.carry.bytes);
      this.carry.length = 0;
    }
    this.readLines(chunk.subarray(start, end));
    this.keep(chunk.subarray(end));
  }

  /** Reads a last line that has no ending. */
  finish(): void {
    if (this.midLine) this.push(Uint8Array.of(LINE_FEED));
  }

  private readLines(bytes: Uint8Array): void {
    const { line, reader } = this;
    for (let at = 0; at < bytes.length; at++) {
      if (!this.afterReturn || bytes[at] !== LINE_FEED) {
        line.read(bytes, at);
        line.offset = this.bytesRead + at;
        reader.read(line);
        at = line.end;
      }
      this.afterReturn = bytes[at] === CARRIAGE_RETURN;
    }
    this.bytesRead += bytes.length;
  }

  private keep(bytes: Uint8Array): void {
    if (this.carry.length + bytes.length > MAX_LINE_MIB << 20) {
      throw new InputError(`Line ${this.line.number + 1} is over ${MAX_LINE_MIB} MiB long, so this is not G-code.`);
    }
    this.carry.append(bytes);
  }
}
