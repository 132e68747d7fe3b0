type NumberArray = Float32Array | Float64Array | Uint32Array;

/** A typed array that grows, for files that do not say how much they hold. */
export class NumberList<Values extends NumberArray> {
  length = 0;
  private values: Values;

  constructor(private readonly arrayType: new (length: number) => Values) {
    this.values = new arrayType(96);
  }

  push3(a: number, b: number, c: number): void {
    if (this.length + 3 > this.values.length) {
      const larger = new this.arrayType(2 * this.values.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = a;
    this.values[this.length++] = b;
    this.values[this.length++] = c;
  }

  /** Not a copy: a later push may leave it behind. */
  view(): Values {
    return this.values.subarray(0, this.length) as Values;
  }
}
