import CRC32 from 'crc-32';
import { Gunzip } from 'fflate';
import { InputError } from '../../basics/errors.ts';
import { inSlices, type ByteSink } from './byte-sink.ts';

/** Deflate expands a thousandfold at most, so this bounds what one step can allocate. */
const SLICE_BYTES = 32 << 10;
/** A checksum, then a length. */
const TRAILER_BYTES = 8;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

export function gunzipping(out: ByteSink): ByteSink {
  const unpacked: Uint8Array[] = [];
  let checksum = 0;
  let trailer = new Uint8Array(0);
  const gunzip = new Gunzip((chunk) => {
    checksum = CRC32.buf(chunk, checksum);
    unpacked.push(chunk);
  });
  gunzip.onmember = (): void => {
    checksum = 0;
  };
  const damaged = (): InputError => new InputError('Its gzip data is truncated or damaged.');

  function unpack(slice: Uint8Array): void {
    try {
      gunzip.push(slice.slice());
    } catch {
      throw damaged();
    }
    for (const chunk of unpacked.splice(0)) out.push(chunk);
    trailer = Uint8Array.of(...trailer, ...slice.subarray(-TRAILER_BYTES)).slice(-TRAILER_BYTES);
  }

  return {
    push: (chunk) => inSlices(chunk, SLICE_BYTES, unpack),
    finish() {
      // fflate checks no checksum, so a cut file could pass for a shorter print.
      if (trailer.length < TRAILER_BYTES || new DataView(trailer.buffer).getInt32(0, true) !== checksum)
        throw damaged();
      out.finish();
    },
  };
}
