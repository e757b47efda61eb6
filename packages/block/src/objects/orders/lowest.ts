// The freed slots as three levels of bitmaps, with the first slot in the highest bit. Each word has
// a bit for each word below it that is not 0.
//
//   tops      |  1  0 ...                  one word for 32,768 slots; these few are scanned
//   middles   |  0  1  1  0 ...
//   leaves    | 0000 | 0100 | 1001 | 0000 ...
import { withLength } from "@pool/core/internal";
import type { Order } from "./order";

const FIRST_BIT = -0x80000000;

export class Lowest implements Order {
  readonly tables = ["leaves", "middles", "tops"] as const;
  private size = 0;
  /** A leaf that is kept here, so that neighbouring slots need no search. All others come after it. */
  private leaf = 0;
  private bits = 0;
  private leaves: Int32Array = new Int32Array(0);
  private middles = this.leaves;
  private tops = this.leaves;

  constructor(private readonly entries: object[]) {}

  take(): object {
    const bits = this.bits || this.loadFirstLeaf();
    const position = Math.clz32(bits);
    this.bits = bits ^ (FIRST_BIT >>> position);
    this.size--;
    return this.entries[(this.leaf << 5) | position];
  }

  put(_entry: object, slot: number): void {
    const bit = (FIRST_BIT >>> slot) | 0;
    if (this.size++ === 0) {
      this.leaf = slot >> 5;
      this.bits = bit;
    } else {
      this.add(slot >> 5, bit);
    }
  }

  freed(): object[] {
    const has = (level: Int32Array, index: number) => level[index >> 5] << index < 0;
    return this.entries.filter((_, slot) =>
      slot >> 5 > this.leaf
        ? has(this.leaves, slot) && has(this.middles, slot >> 5) && has(this.tops, slot >> 10)
        : slot >> 5 === this.leaf && this.bits << slot < 0,
    );
  }

  bound(_live: number, peak: number): number {
    // Goes down a word at a time, while all of the word's slots below the bound are freed.
    while (peak > 0 && this.leaves[(peak - 1) >> 5] >> (0 - peak) === -1) peak = (peak - 1) & ~31;
    return peak;
  }

  reserve(capacity: number): boolean {
    const levels = [this.leaves, this.middles, this.tops].map((level, height) =>
      withLength(level, (capacity >> (5 * height + 5)) + 1),
    );
    const hasRoom = levels.every(Boolean);
    if (hasRoom) [this.leaves, this.middles, this.tops] = levels as Int32Array[];
    return hasRoom;
  }

  trim(_live: number, peak: number, end: number): void {
    const { leaves, middles, tops } = this;
    this.size -= peak - end;
    for (let leaf = end >> 5; leaf << 5 < peak; leaf++) {
      const kept = leaf === end >> 5 ? ~(-1 >>> end) : 0;
      if (leaf === this.leaf) this.bits &= kept;
      leaves[leaf] &= kept;
      if (leaves[leaf] === 0) middles[leaf >> 5] &= ~(FIRST_BIT >>> leaf);
      if (middles[leaf >> 5] === 0) tops[leaf >> 10] &= ~(FIRST_BIT >>> (leaf >> 5));
    }
  }

  clear(): void {
    for (const level of this.tables) this[level].fill(0);
    this.size = this.leaf = this.bits = 0;
  }

  private add(leaf: number, bits: number): void {
    if (leaf === this.leaf) {
      this.bits |= bits;
      return;
    }
    const { leaf: keptLeaf, bits: keptBits } = this;
    if (leaf < keptLeaf) {
      this.leaf = leaf;
      this.bits = bits;
      leaf = keptLeaf;
      bits = keptBits;
    }
    if (bits === 0) return;
    const others = this.middles[leaf >> 5];
    this.leaves[leaf] |= bits;
    this.middles[leaf >> 5] = others | (FIRST_BIT >>> leaf);
    if (others === 0) this.tops[leaf >> 10] |= FIRST_BIT >>> (leaf >> 5);
  }

  private loadFirstLeaf(): number {
    const { leaves, middles, tops } = this;
    let middle = this.leaf >> 5;
    if (middles[middle] === 0) {
      let top = middle >> 5;
      while (tops[top] === 0) top++;
      middle = (top << 5) | Math.clz32(tops[top]);
    }
    const leaf = (middle << 5) | Math.clz32(middles[middle]);
    const others = middles[middle] ^ (FIRST_BIT >>> leaf);
    middles[middle] = others;
    if (others === 0) tops[middle >> 5] ^= FIRST_BIT >>> middle;
    const bits = leaves[leaf];
    leaves[leaf] = 0;
    this.leaf = leaf;
    return bits;
  }
}
