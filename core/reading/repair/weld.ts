import type { Mesh } from '../../data/part.ts';

const MINUS_ZERO_BITS = -0x80000000;

/** For each vertex, the first one with the same coordinates. Open addressing over their bits. */
function firstEquals(bits: Int32Array): Int32Array {
  const firsts = new Int32Array(bits.length / 3);
  const shift = Math.clz32(firsts.length + (firsts.length >> 2) + 1);
  // A vertex's index plus one, or zero where the slot is free.
  const slots = new Int32Array(2 ** (32 - shift));
  const mask = slots.length - 1;
  for (let vertex = 0; vertex < firsts.length; vertex++) {
    const x = bits[3 * vertex];
    const y = bits[3 * vertex + 1];
    const z = bits[3 * vertex + 2];
    // Round coordinates differ only in their high bits, so those are folded down at each step.
    let hash = Math.imul(x ^ (x >>> 15), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ y ^ (y >>> 13), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15) ^ z ^ (z >>> 17), 0xc2b2ae35);
    let slot = hash >>> shift;
    let found = slots[slot] - 1;
    while (found >= 0 && (bits[3 * found] !== x || bits[3 * found + 1] !== y || bits[3 * found + 2] !== z)) {
      slot = (slot + 1) & mask;
      found = slots[slot] - 1;
    }
    if (found < 0) slots[slot] = vertex + 1;
    firsts[vertex] = found < 0 ? vertex : found;
  }
  return firsts;
}

function withoutCollapsed(triangles: Uint32Array, firsts: Int32Array): Uint32Array {
  const kept = new Uint32Array(triangles.length);
  let length = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = firsts[triangles[i]];
    const b = firsts[triangles[i + 1]];
    const c = firsts[triangles[i + 2]];
    if (a === b || b === c || c === a) continue;
    kept[length++] = a;
    kept[length++] = b;
    kept[length++] = c;
  }
  return length < kept.length ? kept.slice(0, length) : kept;
}

/** Numbers the vertices in order of first use, in place. */
function withoutUnused(positionsMm: Float32Array, triangles: Uint32Array): Mesh {
  const numbers = new Int32Array(positionsMm.length / 3).fill(-1);
  const used = new Float32Array(positionsMm.length);
  let length = 0;
  for (let i = 0; i < triangles.length; i++) {
    const vertex = triangles[i];
    if (numbers[vertex] < 0) {
      numbers[vertex] = length / 3;
      used[length++] = positionsMm[3 * vertex];
      used[length++] = positionsMm[3 * vertex + 1];
      used[length++] = positionsMm[3 * vertex + 2];
    }
    triangles[i] = numbers[vertex];
  }
  return { positionsMm: used.slice(0, length), triangles };
}

/** Joins corners with equal coordinates, and drops unused vertices and triangles with a repeated corner. */
export function weld({ positionsMm, triangles }: Mesh): Mesh {
  const bits = new Int32Array(positionsMm.buffer, positionsMm.byteOffset, positionsMm.length);
  // Minus zero equals zero but has other bits.
  for (let at = bits.indexOf(MINUS_ZERO_BITS); at >= 0; at = bits.indexOf(MINUS_ZERO_BITS, at)) bits[at] = 0;
  return withoutUnused(positionsMm, withoutCollapsed(triangles, firstEquals(bits)));
}
