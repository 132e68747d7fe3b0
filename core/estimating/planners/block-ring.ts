// A name that ends in 2 is a squared speed, in mm²/s².

/** What the look-ahead needs to know of a move. */
export class RingBlock {
  /** The ceiling that the corner puts on the entry. */
  maxEntry2 = 0;
  /** What the speed² can change by over the block. */
  gain2 = 0;
  /** The speed at a full stop. */
  rest2 = 0;
  /** The exit to plan for while no later block is known. */
  lastExit2 = 0;
  // Set by the ring.
  slot = 0;
  entry2 = 0;
  exit2 = 0;
}

/**
 * The finite look-ahead of a firmware on a microcontroller. A block's exit speed is fixed when it starts to run, from
 * the blocks that fit in the ring by then; so the head is always ready to stop behind the last of them.
 */
export class BlockRing<Block extends RingBlock> {
  private readonly blocks: Block[] = [];
  private readonly mask: number;
  /** Counts of blocks: those from `started` up to `pushed` are waiting. */
  private started = 0;
  private pushed = 0;
  /** Slots are counted from the last stop. */
  private nextSlot = 0;
  private lastVisibleSlot = 0;

  /** `run` hears each block when its `entry2` and `exit2` are final. */
  constructor(
    private readonly slots: number,
    createBlock: () => Block,
    private readonly runner: { run(block: Block): void },
  ) {
    const size = 2 ** Math.ceil(Math.log2(slots + 1));
    while (this.blocks.length < size) this.blocks.push(createBlock());
    this.mask = size - 1;
  }

  /** The block to fill in before `push`. */
  get next(): Block {
    return this.blocks[this.pushed & this.mask];
  }

  /** The block pushed last, unless the head has stopped since. */
  get newest(): Block | undefined {
    return this.nextSlot > 0 ? this.blocks[(this.pushed - 1) & this.mask] : undefined;
  }

  push(): void {
    if (this.nextSlot === 0) this.lastVisibleSlot = this.slots - 2;
    const block = this.next;
    block.slot = this.nextSlot++;
    while (this.started < this.pushed && block.slot > this.lastVisibleSlot) this.startOldest();
    block.entry2 =
      this.started === this.pushed ? block.rest2 : Math.min(block.maxEntry2, block.lastExit2 + block.gain2);
    this.pushed++;
    this.planBackwards();
  }

  /** Gives a slot to something that is no move. */
  skipSlot(): void {
    if (this.nextSlot > 0) this.nextSlot++;
  }

  stop(): void {
    while (this.started < this.pushed) this.startOldest();
    this.started = this.pushed = this.nextSlot = 0;
  }

  /** The oldest block's entry is fixed, and an entry that does not change shields all before it. */
  private planBackwards(): void {
    const { blocks, mask } = this;
    let exit2 = blocks[(this.pushed - 1) & mask].entry2;
    for (let i = this.pushed - 2; i > this.started; i--) {
      const block = blocks[i & mask];
      const entry2 = Math.min(block.maxEntry2, exit2 + block.gain2);
      if (entry2 === block.entry2) return;
      block.entry2 = exit2 = entry2;
    }
  }

  private startOldest(): void {
    const block = this.blocks[this.started++ & this.mask];
    if (this.started < this.pushed) {
      const successor = this.blocks[this.started & this.mask];
      block.exit2 = successor.entry2 = Math.min(successor.entry2, block.entry2 + block.gain2);
    } else {
      block.exit2 = block.rest2;
    }
    this.lastVisibleSlot = block.slot + this.slots - 2;
    this.runner.run(block);
  }
}
