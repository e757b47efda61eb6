// A set of slots that gives up its lowest member, as three levels of bitmaps. A leaf has a bit for
// each slot, and each word above has a bit for each word below that is not 0.
//
//   tops      |  1  0 ...                  one word for 32,768 slots; these few are scanned
//   middles   |  0  1  1  0 ...
//   leaves    | 0000 | 0100 | 1001 | 0000 ...
import { lowestBit, withLength } from "@pool/core/internal";

const NONE = -1;
/** After every leaf. */
const NO_LEAF = 0x3fffffff;

export class FreeSlots {
  size = 0;
  /** The set's one member, while it has had no other. Freeing one and taking one needs no bitmap. */
  private only = NONE;
  /** The first leaf that is not 0. Neighbouring slots come from it with no search. */
  private firstLeaf = NO_LEAF;
  private leaves: Int32Array = new Int32Array(0);
  private middles: Int32Array = new Int32Array(0);
  private tops: Int32Array = new Int32Array(0);

  /** Makes room for `count` slots. False if the host refuses. */
  reserve(count: number): boolean {
    const leaves = withLength(this.leaves, (count >> 5) + 1);
    const middles = withLength(this.middles, (count >> 10) + 1);
    const tops = withLength(this.tops, (count >> 15) + 1);
    if (!leaves || !middles || !tops) return false;
    this.leaves = leaves;
    this.middles = middles;
    this.tops = tops;
    return true;
  }

  has(slot: number): boolean {
    return slot === this.only || (this.leaves[slot >> 5] & (1 << slot)) !== 0;
  }

  add(slot: number): void {
    if (this.size++ === 0) this.only = slot;
    else this.addToBitmaps(slot);
  }

  /** Removes and returns the lowest slot. The set must not be empty. */
  take(): number {
    const slot = this.only;
    this.size--;
    if (slot === NONE) return this.takeFromBitmaps();
    this.only = NONE;
    return slot;
  }

  /** Whether the levels agree with each other, and with the size. */
  isSound(): boolean {
    const agrees = (below: Int32Array, above: Int32Array) =>
      above.every((bits, at) => {
        const words = below.subarray(32 * at, 32 * at + 32);
        return bits === words.reduce((sum, word, bit) => (word === 0 ? sum : sum | (1 << bit)), 0);
      });
    let count = 0;
    for (let bits of this.leaves) for (; bits !== 0; bits &= bits - 1) count++;
    return (
      (this.only === NONE ? count === this.size : count === 0 && this.size === 1) &&
      agrees(this.leaves, this.middles) &&
      agrees(this.middles, this.tops) &&
      this.firstLeaf === (count === 0 ? NO_LEAF : this.leaves.findIndex(Boolean))
    );
  }

  private addToBitmaps(slot: number): void {
    if (this.only !== NONE) this.dismissOnly();
    const leaf = slot >> 5;
    const bits = this.leaves[leaf];
    this.leaves[leaf] = bits | (1 << slot);
    if (bits === 0) this.addLeaf(leaf);
  }

  private dismissOnly(): void {
    const { only } = this;
    this.only = NONE;
    this.addToBitmaps(only);
  }

  private addLeaf(leaf: number): void {
    this.middles[leaf >> 5] |= 1 << leaf;
    this.tops[leaf >> 10] |= 1 << (leaf >> 5);
    if (leaf < this.firstLeaf) this.firstLeaf = leaf;
  }

  private takeFromBitmaps(): number {
    const leaf = this.firstLeaf;
    const bits = this.leaves[leaf];
    const left = bits & (bits - 1);
    this.leaves[leaf] = left;
    if (left === 0) this.dropFirstLeaf();
    return (leaf << 5) | lowestBit(bits);
  }

  /** Takes the empty first leaf out of the levels above, and finds the next. */
  private dropFirstLeaf(): void {
    const { middles, tops, firstLeaf } = this;
    let middle = firstLeaf >> 5;
    let top = middle >> 5;
    middles[middle] &= ~(1 << firstLeaf);
    if (middles[middle] === 0) {
      tops[top] &= ~(1 << middle);
      if (this.size === 0) {
        this.firstLeaf = NO_LEAF;
        return;
      }
      while (tops[top] === 0) top++;
      middle = (top << 5) | lowestBit(tops[top]);
    }
    this.firstLeaf = (middle << 5) | lowestBit(middles[middle]);
  }
}
