// A freed range is parked: it stays as it is, on a stack that its length picks, since the same length
// is usually asked for again soon. To its neighbours it is still live. All are merged once 4,096 wait,
// before `end` passes the peak of used units, and before a compaction.

import { lowestBit } from "@pool/core/internal";
import type { Placement } from "./placement";
import { ALIGNMENT, HANDLE, LENGTH, NEXT, OFFSET, PARKED, type Records } from "./records";

export const MOST_PARKED = 4096;
const STACK_BITS = 10;
const STACKS = 1 << STACK_BITS;

function stackOf(length: number): number {
  return Math.imul(length, -0x61c8864f) >>> (32 - STACK_BITS);
}

export class Parking {
  count = 0;
  /** The newest range on each stack, or 0. They are linked by `next`. */
  private readonly stacks = new Int32Array(STACKS);
  /** A bit for each stack that may have one. */
  private readonly usedStacks = new Int32Array(STACKS / 32);

  constructor(
    private readonly records: Records,
    private readonly placement: Placement,
  ) {}

  park(record: number): void {
    const { stacks } = this;
    const { words } = this.records;
    const stack = stackOf(words[record + LENGTH]);
    words[record + NEXT] = stacks[stack];
    words[record + HANDLE] = PARKED;
    stacks[stack] = record;
    this.usedStacks[stack >> 5] |= 1 << stack;
    if (++this.count === MOST_PARKED) this.mergeAll();
  }

  /** The newest parked range of just this length, if it is aligned; else 0. */
  take(length: number, alignment: number): number {
    const { stacks, records } = this;
    const { words } = records;
    const stack = stackOf(length);
    const record = stacks[stack];
    // A packed range must keep its alignment: with another, it might move down.
    const fits =
      words[record + LENGTH] === length &&
      (words[record + ALIGNMENT] === alignment ||
        (words[record + OFFSET] > words[records.packed + OFFSET] &&
          words[record + OFFSET] % alignment === 0));
    if (!fits) return 0;
    stacks[stack] = words[record + NEXT];
    words[record + ALIGNMENT] = alignment;
    this.count--;
    return record;
  }

  mergeAll(): void {
    const { stacks, usedStacks, records, placement } = this;
    for (let word = 0; this.count > 0; word++) {
      for (let bits = usedStacks[word]; bits !== 0; bits ^= 1 << lowestBit(bits)) {
        const stack = (word << 5) + lowestBit(bits);
        for (let record = stacks[stack]; record !== 0; record = stacks[stack]) {
          stacks[stack] = records.next(record);
          this.count--;
          placement.release(record);
        }
      }
      usedStacks[word] = 0;
    }
  }

  forEach(visit: (record: number) => void): void {
    const { stacks, records } = this;
    for (let stack = 0, left = this.count; left > 0 && stack < STACKS; stack++) {
      for (let record = stacks[stack]; record !== 0 && left-- > 0; record = records.next(record)) {
        visit(record);
      }
    }
  }

  /** For when the records start over. */
  clear(): void {
    this.stacks.fill(0);
    this.usedStacks.fill(0);
    this.count = 0;
  }
}
