// Where a sweep has to look. Each flag stands for every 512th stretch of 2,048 groups, and is set if
// one of those may have a freed run.
//
// A party frees a run and then reads its flag. A sweep clears the flag and then reads the run. All four
// accesses are atomic, and so have one order: either the party sets the flag anew, or the sweep sees the run.
import { lowestBit } from "@pool/core/internal";
import { FLAG_WORDS, FLAGS } from "./layout";

const STRETCH_SHIFT = 11;
/** Sixteen flags to a word, so that V8 never boxes one. */
const WORD_SHIFT = STRETCH_SHIFT + 4;
const ALL_SET = 0xffff;
/** The groups from a stretch to the next that has its flag. */
const PERIOD = FLAG_WORDS << WORD_SHIFT;

export class Flags {
  constructor(private readonly header: Int32Array) {}

  set(group: number): void {
    const at = FLAGS + ((group >> WORD_SHIFT) & (FLAG_WORDS - 1));
    const flag = 1 << ((group >> STRETCH_SHIFT) & 15);
    // A load leaves the cache line with every party that has it.
    if ((Atomics.load(this.header, at) & flag) === 0) Atomics.or(this.header, at, flag);
  }

  setAll(): void {
    for (let word = 0; word < FLAG_WORDS; word++) Atomics.store(this.header, FLAGS + word, ALL_SET);
  }

  /** Clears each flag, and then visits its stretches before `end`. False if none was set. Needs the lock. */
  clear(end: number, visit: (start: number, end: number) => void): boolean {
    let wasSet = false;
    for (let word = 0; word < FLAG_WORDS && word << WORD_SHIFT < end; word++) {
      for (let flags = Atomics.load(this.header, FLAGS + word); flags !== 0; flags &= flags - 1) {
        const bit = lowestBit(flags);
        wasSet = true;
        Atomics.and(this.header, FLAGS + word, ~(1 << bit));
        const first = (word << WORD_SHIFT) + (bit << STRETCH_SHIFT);
        for (let start = first; start < end; start += PERIOD) {
          visit(start, Math.min(start + (1 << STRETCH_SHIFT), end));
        }
      }
    }
    return wasSet;
  }
}
