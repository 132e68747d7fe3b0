const COUNT_BITS = 4;

/**
 * Unpacks heatshrink's LZSS. Bits come high first: a 1 and a literal byte, or a 0, a distance and a count, each stored
 * less one. Returns nothing if the data ends before `length` bytes.
 */
export function unshrink(packed: Uint8Array, windowBits: number, length: number): Uint8Array | undefined {
  let position = 0;
  const take = (bits: number): number => {
    const at = position >> 3;
    const next24 = (packed[at] << 16) | ((packed[at + 1] ?? 0) << 8) | (packed[at + 2] ?? 0);
    const value = (next24 >> (24 - (position & 7) - bits)) & ((1 << bits) - 1);
    position += bits;
    return value;
  };

  const out = new Uint8Array(length);
  for (let at = 0; at < length;) {
    if (take(1) === 1) {
      out[at++] = take(8);
    } else {
      const distance = take(windowBits) + 1;
      const end = Math.min(length, at + take(COUNT_BITS) + 1);
      // The window starts full of zeros.
      for (; at < end; at++) out[at] = at >= distance ? out[at - distance] : 0;
    }
    if (position > 8 * packed.length) return undefined;
  }
  return out;
}
