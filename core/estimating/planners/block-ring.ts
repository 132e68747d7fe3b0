// A name that ends in 2 is a squared speed, in mm²/s². Blocks are counted without end; block `i` lies at `i & mask` in
// each column.

/** The most blocks that can be pushed at once. */
export const BATCH_BLOCKS = 112;

/**
 * The finite look-ahead of a firmware on a microcontroller. A block's exit speed is fixed when it starts to run, from
 * the blocks that fit in the firmware's slots by then; so the head is always ready to stop behind the last of them.
 */
export class BlockRing {
  readonly mask: number;
  /** The ceiling that the corner puts on the entry. */
  readonly maxEntry2: Float64Array;
  /** What the speed² can change by over the block. */
  readonly gain2: Float64Array;
  /** The speed at a full stop. */
  readonly rest2: Float64Array;
  /** The exit to plan for while no later block is known. */
  readonly lastExit2: Float64Array;
  /** The plan. */
  readonly entry2: Float64Array;
  readonly exit2: Float64Array;
  /** Blocks from `started` up to `pushed` are waiting. Both are zero after a stop. */
  pushed = 0;
  private started = 0;
  private readonly slot: Int32Array;
  private nextSlot = 0;
  private lastVisibleSlot = 0;

  /** `run` hears which blocks have their final plan. */
  constructor(
    private readonly slots: number,
    private readonly run: (from: number, to: number) => void,
  ) {
    this.mask = 2 ** Math.ceil(Math.log2(slots + BATCH_BLOCKS)) - 1;
    this.maxEntry2 = this.column();
    this.gain2 = this.column();
    this.rest2 = this.column();
    this.lastExit2 = this.column();
    this.entry2 = this.column();
    this.exit2 = this.column();
    this.slot = new Int32Array(this.mask + 1);
    this.lastVisibleSlot = slots - 2;
  }

  /** Room for one number of each block. */
  column(): Float64Array {
    return new Float64Array(this.mask + 1);
  }

  /** Queues the blocks that have been filled in, from `pushed` up to `to`. */
  push(to: number): void {
    const { mask, maxEntry2, gain2, lastExit2, entry2, started } = this;
    for (let i = this.pushed; i < to; i++) {
      const slot = this.nextSlot++;
      while (slot > this.lastVisibleSlot && this.started < i) this.startOldest(i);
      this.slot[i & mask] = slot;
      if (this.started === i) entry2[i & mask] = this.rest2[i & mask];
      // The oldest block's entry is fixed, and an entry that does not change shields all before it.
      let exit2 = lastExit2[i & mask];
      for (let back = i; back > this.started; back--) {
        const at = back & mask;
        exit2 = Math.min(maxEntry2[at], exit2 + gain2[at]);
        if (exit2 === entry2[at] && back < i) break;
        entry2[at] = exit2;
      }
    }
    this.pushed = to;
    this.run(started, this.started);
  }

  /** Gives a slot to something that is no move. */
  skipSlot(): void {
    if (this.pushed > 0) this.nextSlot++;
  }

  stop(): void {
    const { started, pushed } = this;
    while (this.started < pushed) this.startOldest(pushed);
    this.run(started, pushed);
    this.started = this.pushed = this.nextSlot = 0;
    this.lastVisibleSlot = this.slots - 2;
  }

  private startOldest(queued: number): void {
    const { mask, entry2, exit2 } = this;
    const at = this.started++ & mask;
    const next = this.started & mask;
    if (this.started < queued) exit2[at] = entry2[next] = Math.min(entry2[next], entry2[at] + this.gain2[at]);
    else exit2[at] = this.rest2[at];
    this.lastVisibleSlot = this.slot[at] + this.slots - 2;
  }
}
