import { createHash } from 'node:crypto';

/** 128 bits of SHA-256, in hex. */
export function digestOf(...pieces: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(`${piece.length}:`).update(piece);
  return hash.digest('hex').slice(0, 32);
}
