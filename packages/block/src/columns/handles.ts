// A handle is 30 bits, of which the low ones index a table that is at most half full:
//
//   handle    | age | index |
//   entry     | age | place |      of the handle that it gave last. A place is a slot plus one
//   byPlace   | GONE | handle in slot 0 | handle in slot 1 | ... end | GONE ... peak | never used
//
// A handle is live while the place in its entry holds it. So a free never touches the freed handle's
// entry, which in the middle of a frame would be a miss of the cache.
//
// A cursor goes round the table for the next entry that is not live, and gives it the next age. That comes
// round after 2^30 / entries steps, one at most in each lap, and a lap is at least entries / 2 allocations:
// 2^29 in all. Handles depend on the key and on the order of allocations and frees, and not on the slots.
import {
  failForRoom,
  HOST_LIMIT,
  powerOfTwoFrom,
  scramble,
  unlessRefused,
} from "@pool/core/internal";
import { swapWords } from "../swaps";
import { Lookahead, MANY_ENTRIES } from "./lookahead";

/** Not imported, since the build inlines only a package's own constants. */
const HANDLE_MASK = 2 ** 30 - 1;
const GONE = -1;
/** In place of a slot. */
export const NONE = -1;

/** Memory for the handles of `count` items. Only as much of it is touched as the peak needs. */
export type HandleSpace = readonly [entries: Int32Array, byPlace: Int32Array];

/** @throws `OUT_OF_MEMORY` */
export function handleSpaceFor(owner: string, count: number): HandleSpace {
  const entries = powerOfTwoFrom(2 * count);
  return (
    unlessRefused(() => [new Int32Array(entries), new Int32Array(count + 1)] as const) ??
    failForRoom(owner, `no room for ${count} handles`, [HOST_LIMIT], ["lower the capacity"])
  );
}

export class Handles {
  entries: Int32Array;
  byPlace: Int32Array;
  indexMask = 0;
  cursor = 0;
  /** Odd, and another for each pool. */
  step: number;
  /** From one age to the next: that, times the count of entries. */
  stride: number;
  private lookahead: Lookahead | undefined = undefined;

  constructor([entries, byPlace]: HandleSpace, key: number) {
    this.entries = entries;
    this.byPlace = byPlace;
    this.step = this.stride = (scramble(key + 1) | 1) & HANDLE_MASK;
    entries[0] = key & HANDLE_MASK;
    byPlace[0] = GONE;
  }

  at(slot: number): number {
    return this.byPlace[slot + 1];
  }

  /** The slot of a live handle, or NONE. */
  find(handle: unknown): number {
    if (typeof handle !== "number" || handle <= 0) return NONE;
    const place = this.entries[handle & this.indexMask] & this.indexMask;
    return this.byPlace[place] === handle ? place - 1 : NONE;
  }

  /** Gives `slot` a new handle. Passes one live entry on average, and all of them at worst. */
  issue(slot: number): void {
    const { entries, byPlace, indexMask } = this;
    let index = this.cursor;
    this.lookahead?.beforeIssue(entries, byPlace, index, indexMask);
    let entry: number;
    let last: number;
    do {
      index = (index + 1) & indexMask;
      entry = entries[index];
      last = (entry & ~indexMask) | index;
    } while (byPlace[entry & indexMask] === last);
    const handle = (last + this.stride) & HANDLE_MASK || this.stride;
    byPlace[slot + 1] = handle;
    entries[index] = (handle & ~indexMask) | (slot + 1);
    this.cursor = index;
  }

  /** Ends the handle in `slot`, and moves the one in `last` there. */
  replace(slot: number, last: number): void {
    const { byPlace, indexMask } = this;
    this.lookahead?.beforeFree(byPlace, slot + 1);
    const moved = byPlace[last + 1];
    this.entries[moved & indexMask] = (moved & ~indexMask) | (slot + 1);
    // In this order, as the two slots may be one.
    byPlace[slot + 1] = moved;
    byPlace[last + 1] = GONE;
  }

  clear(end: number): void {
    this.byPlace.fill(GONE, 1, end + 1);
  }

  /** Follows the items through a sort. */
  swap(swaps: Int32Array, end: number): void {
    const { entries, byPlace, indexMask } = this;
    swapWords(byPlace, 1, swaps, end);
    for (let place = 1; place <= end; place++) {
      entries[byPlace[place] & indexMask] = (byPlace[place] & ~indexMask) | place;
    }
  }

  /** Keeps the table at most half full with `peak` live, which is one more than ever before. */
  reserve(peak: number): void {
    if (2 * peak > this.indexMask + 1) this.double();
  }

  /** Splits each entry in two, which take its future handles in turn. */
  private double(): void {
    const { entries, stride, indexMask: oldMask } = this;
    const mask = 2 * oldMask + 1;
    for (let index = 0; index <= oldMask; index++) {
      const entry = entries[index];
      const last = (entry & ~oldMask) | index;
      const beforeLast = (last - stride) & HANDLE_MASK;
      entries[last & mask] = (last & ~mask) | (entry & oldMask);
      entries[beforeLast & mask] = beforeLast & ~mask;
    }
    this.indexMask = mask;
    this.stride = (2 * stride) & HANDLE_MASK;
    if (mask + 1 === MANY_ENTRIES) this.lookahead = new Lookahead();
  }

  /** The space must be for `peak` items or more. */
  moveTo([entries, byPlace]: HandleSpace, peak: number): void {
    entries.set(this.entries.subarray(0, this.indexMask + 1));
    byPlace.set(this.byPlace.subarray(0, peak + 1));
    this.entries = entries;
    this.byPlace = byPlace;
  }

  /** Whether the slots below `end` have live handles, and no others do. */
  isSound(end: number, peak: number): boolean {
    const isRight = (handle: number, place: number) =>
      place === 0 || place > end ? handle === GONE : this.find(handle) === place - 1;
    return 2 * peak <= this.indexMask + 1 && this.byPlace.subarray(0, peak + 1).every(isRight);
  }
}
