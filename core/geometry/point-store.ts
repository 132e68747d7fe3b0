const SLAB_WORDS = 8192;

/**
 * Hands out lists of points as views on shared slabs. A buffer for each would cost more to allocate and collect than
 * most cost to compute. A list keeps its whole slab alive, so each kind of list has a store of its own.
 */
export class PointStore {
  private slab = new ArrayBuffer(0);
  private used = SLAB_WORDS;

  take(length: number): Int32Array {
    if (4 * length > SLAB_WORDS) return new Int32Array(length);
    if (this.used + length >= SLAB_WORDS) {
      this.slab = new ArrayBuffer(4 * SLAB_WORDS);
      this.used = 0;
    }
    const points = new Int32Array(this.slab, 4 * this.used, length);
    this.used += length;
    return points;
  }

  /** The first `length` numbers of `source`. */
  copy(source: Int32Array, length: number): Int32Array {
    const points = this.take(length);
    for (let i = 0; i < length; i++) points[i] = source[i];
    return points;
  }
}
