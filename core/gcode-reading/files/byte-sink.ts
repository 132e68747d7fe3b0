import { checkBytes } from '../../basics/limits.ts';
import { ByteQueue } from '../machine/byte-queue.ts';

/** One stage of a file's way in. A chunk is only lent: a stage that keeps bytes copies them. */
export interface ByteSink {
  push(chunk: Uint8Array): void;
  finish(): void;
}

/** For the formats that cannot be read as they arrive. */
export function gathering(limitBytes: number, what: string, use: (bytes: Uint8Array) => void): ByteSink {
  const queue = new ByteQueue();
  return {
    push(chunk) {
      checkBytes(queue.length + chunk.length, limitBytes, what);
      queue.append(chunk);
    },
    finish: () => use(queue.bytes),
  };
}

export function inSlices(bytes: Uint8Array, sliceBytes: number, use: (slice: Uint8Array) => void): void {
  for (let at = 0; at < bytes.length; at += sliceBytes) use(bytes.subarray(at, at + sliceBytes));
}

export function pour(bytes: Uint8Array, sink: ByteSink): void {
  sink.push(bytes);
  sink.finish();
}
