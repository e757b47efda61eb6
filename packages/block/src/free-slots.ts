// A set of slots that gives up its lowest member, as a tree of bitmaps. Level 0 has a bit for each
// slot, and each level above has a bit for each word below that may have a bit set.
//
//   level 1    |  0  1  1  0 ...
//   level 0    | 0000 | 0100 | 0000 | 0000 ...
//
// `take` leaves the upper bits behind when it empties a word, and the next search clears them. So
// a slot that is freed and taken again touches level 0 alone.
import { lowestBit, withLength } from "@pool/core/internal";

/** Five levels of 32 reach 2^25 slots; the sixth is for the rest. */
const LEVELS = 6;

export class FreeSlots {
  private leaves: Int32Array = new Int32Array(1);
  private levels: Int32Array[] = Array.from({ length: LEVELS }, () => new Int32Array(1));
  /** No word of level 0 before this one has a bit set. */
  private first = 0;

  /** Makes room for `count` slots. False if the host refuses. */
  reserve(count: number): boolean {
    const levels = this.levels.map((words, level) =>
      withLength(words, (count >>> (5 * level + 5)) + 1),
    );
    if (levels.includes(undefined)) return false;
    this.levels = levels as Int32Array[];
    this.leaves = this.levels[0];
    return true;
  }

  has(slot: number): boolean {
    return (this.leaves[slot >> 5] & (1 << slot)) !== 0;
  }

  add(slot: number): void {
    const word = slot >> 5;
    const bits = this.leaves[word];
    this.leaves[word] = bits | (1 << slot);
    if (word < this.first) this.first = word;
    if (bits === 0) this.announce(word);
  }

  /** Removes and returns the lowest slot. The set must not be empty. */
  take(): number {
    const { leaves } = this;
    if (leaves[this.first] === 0) this.first = this.search();
    const word = this.first;
    const bits = leaves[word];
    leaves[word] = bits & (bits - 1);
    return (word << 5) + lowestBit(bits);
  }

  count(): number {
    let count = 0;
    for (let bits of this.leaves) for (; bits !== 0; bits &= bits - 1) count++;
    return count;
  }

  /** Whether a search would find every member. */
  isSound(): boolean {
    const marked = (level: number, word: number): boolean =>
      level === LEVELS ||
      ((this.levels[level][word >> 5] & (1 << word)) !== 0 && marked(level + 1, word >> 5));
    return this.leaves.every((bits, word) => bits === 0 || (word >= this.first && marked(1, word)));
  }

  private announce(leaf: number): void {
    for (let level = 1, word = leaf; level < LEVELS; level++, word >>= 5) {
      const words = this.levels[level];
      const bits = words[word >> 5];
      words[word >> 5] = bits | (1 << word);
      if (bits !== 0) return;
    }
  }

  /** Climbs from the empty word `first` to a set bit, and follows the lowest bits down. */
  private search(): number {
    let level = 0;
    let word = this.first;
    for (;;) {
      const bits = this.levels[level][word];
      if (bits === 0) {
        this.levels[++level][word >> 5] &= ~(1 << word);
        word >>= 5;
      } else if (level === 0) {
        return word;
      } else {
        word = (word << 5) + lowestBit(bits);
        level--;
      }
    }
  }
}
