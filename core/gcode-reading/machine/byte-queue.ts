/** Bytes kept for later, in one growing array. */
export class ByteQueue {
  length = 0;
  private store = new Uint8Array(256);

  get bytes(): Uint8Array {
    return this.store.subarray(0, this.length);
  }

  append(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (length > this.store.length) {
      const larger = new Uint8Array(Math.max(length, 2 * this.store.length));
      larger.set(this.bytes);
      this.store = larger;
    }
    this.store.set(chunk, this.length);
    this.length = length;
  }
}
