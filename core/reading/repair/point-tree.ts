const LEAF_POINTS = 12;

/** A k-d tree over some of the points of a flat x, y, z array. */
export class PointTree {
  private readonly ids: Uint32Array;
  /** The axis that each inner node splits, kept at the position of its middle point. */
  private readonly axes: Uint8Array;
  private readonly low = new Float64Array(3);
  private readonly high = new Float64Array(3);

  constructor(
    private readonly positions: Float32Array | Float64Array,
    ids: Iterable<number>,
  ) {
    this.ids = Uint32Array.from(ids);
    this.axes = new Uint8Array(this.ids.length);
    this.build(0, this.ids.length);
  }

  /** Visits each point in the box around some corners of `positions`, widened by a margin along each axis. */
  around(positions: Float32Array, corners: ArrayLike<number>, margins: number[], visit: (id: number) => void): void {
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 0; i < corners.length; i++) {
        low = Math.min(low, positions[3 * corners[i] + axis]);
        high = Math.max(high, positions[3 * corners[i] + axis]);
      }
      this.low[axis] = low - margins[axis];
      this.high[axis] = high + margins[axis];
    }
    this.search(0, this.ids.length, visit);
  }

  private valueAt(index: number, axis: number): number {
    return this.positions[3 * this.ids[index] + axis];
  }

  private search(start: number, end: number, visit: (id: number) => void): void {
    if (end - start <= LEAF_POINTS) {
      for (let index = start; index < end; index++) if (this.inBox(index)) visit(this.ids[index]);
      return;
    }
    const middle = (start + end) >> 1;
    const axis = this.axes[middle];
    const split = this.valueAt(middle, axis);
    if (this.inBox(middle)) visit(this.ids[middle]);
    if (this.low[axis] <= split) this.search(start, middle, visit);
    if (this.high[axis] >= split) this.search(middle + 1, end, visit);
  }

  private inBox(index: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const value = this.valueAt(index, axis);
      if (value < this.low[axis] || value > this.high[axis]) return false;
    }
    return true;
  }

  private build(start: number, end: number): void {
    if (end - start <= LEAF_POINTS) return;
    const middle = (start + end) >> 1;
    this.axes[middle] = this.widestAxis(start, end);
    this.select(start, end - 1, middle, this.axes[middle]);
    this.build(start, middle);
    this.build(middle + 1, end);
  }

  private widestAxis(start: number, end: number): number {
    const widths = [0, 1, 2].map((axis) => {
      let low = Infinity;
      let high = -Infinity;
      for (let index = start; index < end; index++) {
        low = Math.min(low, this.valueAt(index, axis));
        high = Math.max(high, this.valueAt(index, axis));
      }
      return high - low;
    });
    return widths.indexOf(Math.max(...widths));
  }

  /** Hoare's selection: nothing before `middle` is larger than it, and nothing after it smaller. */
  private select(first: number, last: number, middle: number, axis: number): void {
    const { ids } = this;
    while (first < last) {
      const pivot = this.valueAt(middle, axis);
      let i = first;
      let j = last;
      while (i <= j) {
        while (this.valueAt(i, axis) < pivot) i++;
        while (this.valueAt(j, axis) > pivot) j--;
        if (i > j) break;
        const id = ids[i];
        ids[i++] = ids[j];
        ids[j--] = id;
      }
      if (j < middle) first = i;
      if (middle < i) last = j;
    }
  }
}
