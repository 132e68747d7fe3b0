import { InputError } from '../../basics/errors.ts';
import { LIMITS } from '../../basics/limits.ts';
import { narrowText } from '../../decoding/decode.ts';
import { isZip, Zip } from '../../decoding/zip.ts';
import { ByteQueue } from '../machine/byte-queue.ts';
import { isBgcode, readingBgcode } from './bgcode.ts';
import { gathering, pour, type ByteSink } from './byte-sink.ts';
import { gunzipping, isGzip } from './gzip.ts';

const HEAD_BYTES = 1024;
/** UTF-16 is converted as one string. */
const MAX_WIDE_TEXT_BYTES = 512 << 20;
const MAX_STRAY_ZEROS = 4;
const PLATE = /^metadata\/plate_(\d+)\.gcode$/;
const NOT_A_PART = 'For a part, use "tiltwise optimise"';

export type Packaging = 'text' | 'gzip' | 'bgcode' | 'zip' | 'wide text';

/** Goes by the content alone, as hosts and slicers give files all kinds of endings. */
export function packagingOf(bytes: Uint8Array): Packaging {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (head.length === 0) throw new InputError('It is empty.');
  if (isGzip(head)) return 'gzip';
  if (isBgcode(head)) return 'bgcode';
  if (isZip(head)) return 'zip';
  const text = narrowText(head);
  if (text.filter((byte) => byte === 0).length > MAX_STRAY_ZEROS) {
    throw new InputError(`It holds binary data, not G-code. ${NOT_A_PART}.`);
  }
  if (/^\s*solid\b[^]*\bfacet\b/i.test(String.fromCharCode(...text))) {
    throw new InputError(`It holds an STL model, not G-code. ${NOT_A_PART}.`);
  }
  return text.buffer === head.buffer ? 'text' : 'wide text';
}

/** The G-code in a Bambu Studio or OrcaSlicer `.gcode.3mf`, or in a plain zip archive. */
function unzipGcode(bytes: Uint8Array, warnings: string[]): Uint8Array {
  const zip = new Zip(bytes);
  const plateNumber = (key: string): number => Number(PLATE.exec(key)?.[1] ?? Number.MAX_SAFE_INTEGER);
  const keys = zip.keys.filter((key) => key.endsWith('.gcode') && !key.startsWith('__macosx/'));
  const [first] = keys.sort((a, b) => plateNumber(a) - plateNumber(b));
  const gcode = first === undefined ? undefined : zip.read(first);
  if (!gcode) throw new InputError(`It is a 3MF or zip archive with no sliced G-code in it. ${NOT_A_PART}.`);
  if (keys.length > 1) warnings.push(`It holds ${keys.length} sliced plates; only the first was timed.`);
  return gcode;
}

/** Holds the first bytes back until there are enough for `open` to pick the next stage by. */
function sniffing(open: (head: Uint8Array) => { sink: ByteSink; first?: Uint8Array }): ByteSink {
  const head = new ByteQueue();
  let sink: ByteSink | undefined;
  function start(bytes: Uint8Array): ByteSink {
    const opened = open(bytes);
    opened.sink.push(opened.first ?? bytes);
    return opened.sink;
  }
  return {
    push(chunk) {
      if (sink) return sink.push(chunk);
      const missing = HEAD_BYTES - head.length;
      head.append(chunk.subarray(0, missing));
      if (head.length < HEAD_BYTES) return;
      sink = start(head.bytes);
      sink.push(chunk.subarray(missing));
    },
    finish: () => (sink ?? start(head.bytes)).finish(),
  };
}

/** Takes a G-code file however it is packed, and passes its text to `out`. */
export function openGcode(out: ByteSink, warnings: string[], depth = 0): ByteSink {
  return sniffing((head) => {
    const packaging = packagingOf(head);
    const inner = (): ByteSink => {
      if (depth === 2) throw new InputError('It is an archive within an archive. Unpack it first.');
      return openGcode(out, warnings, depth + 1);
    };
    switch (packaging) {
      case 'text':
        return { sink: out, first: narrowText(head) };
      case 'gzip':
        return { sink: gunzipping(inner()) };
      case 'bgcode':
        return { sink: readingBgcode(out) };
      case 'zip':
        return { sink: gathering(LIMITS.fileBytes, 'The archive', (zip) => pour(unzipGcode(zip, warnings), inner())) };
      case 'wide text':
        return { sink: gathering(MAX_WIDE_TEXT_BYTES, 'Its UTF-16 text', (text) => pour(narrowText(text), out)) };
    }
  });
}
