import type { Mesh } from '../part.ts';

/** Open addressing over the bits of each vertex. It doubles as it fills, so that it stays in the cache. */
class VertexTable {
  count = 0;
  readonly bits: Int32Array;
  /** A vertex's index plus one, or zero where the slot is free. */
  private slots = new Int32Array(4096);

  constructor(mostVertices: number) {
    this.bits = new Int32Array(3 * mostVertices);
  }

  indexOf(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.bits[3 * this.count] = x;
    this.bits[3 * this.count + 1] = y;
    this.bits[3 * this.count + 2] = z;
    this.slots[slot] = ++this.count;
    if (2 * this.count > this.slots.length) this.grow();
    return this.count - 1;
  }

  private slotOf(x: number, y: number, z: number): number {
    const { bits, slots } = this;
    // Round coordinates differ only in their high bits, so those are folded down at each step.
    let hash = Math.imul(x ^ (x >>> 15), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ y ^ (y >>> 15), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15) ^ z ^ (z >>> 15), 0xc2b2ae35);
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (bits[at] === x && bits[at + 1] === y && bits[at + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const { bits } = this;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let vertex = 0; vertex < this.count; vertex++) {
      this.slots[this.slotOf(bits[3 * vertex], bits[3 * vertex + 1], bits[3 * vertex + 2])] = vertex + 1;
    }
  }
}

const MINUS_ZERO_BITS = -0x80000000;

/** Joins corners with equal coordinates, and drops unused vertices and triangles with a repeated corner. */
export function weld({ positionsMm, triangles }: Mesh): Mesh {
  const bits = new Int32Array(positionsMm.buffer, positionsMm.byteOffset, positionsMm.length);
  const table = new VertexTable(Math.min(positionsMm.length / 3, triangles.length));
  const welded = new Uint32Array(triangles.length);
  const bitsAt = (i: number): number => (bits[i] === MINUS_ZERO_BITS ? 0 : bits[i]);
  const same = (a: number, b: number): boolean =>
    positionsMm[a] === positionsMm[b] &&
    positionsMm[a + 1] === positionsMm[b + 1] &&
    positionsMm[a + 2] === positionsMm[b + 2];
  let length = 0;
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 3 * triangles[first];
    const b = 3 * triangles[first + 1];
    const c = 3 * triangles[first + 2];
    if (same(a, b) || same(b, c) || same(c, a)) continue;
    for (let corner = first; corner < first + 3; corner++) {
      const at = 3 * triangles[corner];
      welded[length++] = table.indexOf(bitsAt(at), bitsAt(at + 1), bitsAt(at + 2));
    }
  }
  return {
    positionsMm: new Float32Array(table.bits.buffer.slice(0, 12 * table.count)),
    triangles: length < welded.length ? welded.slice(0, length) : welded,
  };
}
