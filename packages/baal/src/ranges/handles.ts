// A handle is 30 bits, of which the low ones index a table that is at most half full:
//
//   table   | record | ~handle | ~handle | record | ... |
//                          ^ cursor
//
// The entry of a live handle holds its record, and any other entry the handle that it gives next. A
// cursor goes round the table for the next of those, so ranges of one age share cache lines.
//
// A freed handle advances by `stride`, which keeps its index. It takes 2^30 / entries such steps to
// come round. An entry takes at most one for each lap of the cursor, and a lap is at least entries / 2
// allocations: 2^29 in all. Handles depend on the key and on the order of the calls, and not on where
// the ranges or their records lie.
import { scramble, unlessRefused } from "@pool/core/internal";
import { HANDLE } from "./records";

/** Not imported, since the build inlines only a package's own constants. */
const HANDLE_MASK = 2 ** 30 - 1;

export class Handles {
  /** How many may be live before the table must grow. */
  room = 0;
  table: Int32Array;
  indexMask = 0;
  cursor = 0;
  /** Odd, and another for each pool. */
  step: number;
  /** That, times the table's length. */
  stride: number;

  constructor(key: number) {
    this.step = this.stride = (scramble(key + 1) | 1) & HANDLE_MASK;
    this.table = Int32Array.of(~this.after(key));
  }

  /** Fewer than `room` must be live. Passes one live entry on average, and all of them at worst. */
  issue(record: number): number {
    const { table, indexMask } = this;
    let index = this.cursor;
    while (table[index] > 0) index = (index + 1) & indexMask;
    const handle = ~table[index];
    table[index] = record;
    this.cursor = (index + 1) & indexMask;
    return handle;
  }

  retire(handle: number): void {
    this.table[handle & this.indexMask] = ~this.after(handle);
  }

  /** The record of a live handle, or 0. */
  find(words: Uint32Array, handle: unknown): number {
    const record = typeof handle === "number" ? this.table[handle & this.indexMask] : 0;
    return record > 0 && words[record + HANDLE] === handle ? record : 0;
  }

  /** Splits each entry in two, which take its future handles in turn. False if the host refuses. */
  grow(words: Uint32Array): boolean {
    const { table: old, stride } = this;
    const table = unlessRefused(() => new Int32Array(2 * old.length));
    if (!table) return false;
    this.table = table;
    this.indexMask = table.length - 1;
    this.stride = (2 * stride) & HANDLE_MASK;
    this.room = old.length;
    for (let index = 0; index < old.length; index++) {
      const entry = old[index];
      const handle = entry > 0 ? words[entry + HANDLE] : ~entry;
      const sibling = (handle + stride) & HANDLE_MASK;
      table[handle & this.indexMask] = entry;
      table[sibling & this.indexMask] = ~(sibling || this.stride);
    }
    return true;
  }

  /** Whether each entry has a handle with its own index, and `live` of them a record. */
  isSound(words: Uint32Array, live: number): boolean {
    const isInPlace = (entry: number, index: number) =>
      ((entry > 0 ? words[entry + HANDLE] : ~entry) & this.indexMask) === index;
    return this.table.every(isInPlace) && this.table.filter((entry) => entry > 0).length === live;
  }

  /** Never 0. */
  private after(handle: number): number {
    return (handle + this.stride) & HANDLE_MASK || this.stride;
  }
}
