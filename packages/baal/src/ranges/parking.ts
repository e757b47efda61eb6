// A freed range is parked: it stays as it is, on a stack that its length picks, since the same length
// is usually asked for again soon. To its neighbours it is still live. All are merged once 4,096 wait,
// before `end` passes the peak of used units, and before a compaction.
import { lowestBit } from "@pool/core/internal";
import { release } from "./placement";
import { ALIGNMENT, HANDLE, LENGTH, MOST_PARKS, NEXT, OFFSET, type Records } from "./records";

/** In place of a handle, which is below 2^30. */
const PARKED = 2 ** 30;

/** Ten bits of a hash. */
function stackOf(length: number): number {
  return Math.imul(length, -0x61c8864f) >>> 22;
}

export function park(records: Records, record: number): void {
  const { words, stacks } = records;
  const stack = stackOf(words[record + LENGTH]);
  words[record + NEXT] = stacks[stack];
  words[record + HANDLE] = PARKED;
  stacks[stack] = record;
  records.usedStacks[stack >> 5] |= 1 << stack;
  if (++records.parks === MOST_PARKS) settle(records);
}

/** The newest parked range of just this length, if it is aligned; else 0. */
export function unpark(records: Records, length: number, alignment: number): number {
  const { words, stacks } = records;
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
  records.parks--;
  return record;
}

/** For a record that is not free. */
export function isParked(words: Uint32Array, record: number): boolean {
  return words[record + HANDLE] === PARKED;
}

export function eachParked(records: Records, visit: (record: number) => void): void {
  const { words, stacks } = records;
  for (let stack = 0, left = records.parks; left > 0 && stack < stacks.length; stack++) {
    for (let record = stacks[stack]; record !== 0 && left-- > 0; record = words[record + NEXT])
      visit(record);
  }
}

/** Merges the parked ranges. */
export function settle(records: Records): Records {
  const { words, stacks, usedStacks } = records;
  for (let word = 0; records.parks > 0; word++) {
    for (let bits = usedStacks[word]; bits !== 0; bits ^= 1 << lowestBit(bits)) {
      const stack = (word << 5) + lowestBit(bits);
      for (let record = stacks[stack]; record !== 0; record = stacks[stack]) {
        stacks[stack] = words[record + NEXT];
        records.parks--;
        release(records, record);
      }
    }
    usedStacks[word] = 0;
  }
  return records;
}
