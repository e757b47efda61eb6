// A handle is 30 bits, of which the low ones index a table:
//
//   table   | record | ~next | record | ~next | ... |
//
// The entry of a live handle holds its record. The other entries wait in a queue, each with a handle
// ready, and hold the handle that comes after theirs. A freed handle advances by `stride`, which keeps
// its index, and joins the back of the queue.
//
// So it takes 2^30 / entries turns for a handle to come round, and since an eighth of the entries are
// always waiting, a turn takes at least entries / 8 allocations: about 2^27 in all. Handles depend on
// the key and on the order of the calls, and not on where the ranges or their records lie.
import { scramble, unlessRefused } from "@pool/core/internal";
import { HANDLE } from "./records";

const HANDLE_MASK = 2 ** 30 - 1;
/** Ends the queue. No handle is 0. */
const LAST = -1;

export class Handles {
  /** How many may be live before the table must grow. */
  room = 0;
  private table = Int32Array.of(LAST);
  private indexMask = 0;
  /** An odd multiple of the table's length, and another for each pool. */
  private stride: number;
  private front: number;
  private backIndex = 0;

  constructor(key: number) {
    this.stride = (scramble(key + 1) | 1) & HANDLE_MASK;
    this.front = key & HANDLE_MASK || this.stride;
  }

  /** Fewer than `room` must be live. */
  issue(words: Uint32Array, record: number): number {
    const { table, front: handle } = this;
    const index = handle & this.indexMask;
    this.front = ~table[index];
    table[index] = record;
    words[record + HANDLE] = handle;
    return handle;
  }

  retire(handle: number): void {
    this.enqueue((handle + this.stride) & HANDLE_MASK);
  }

  /** The record of a live handle, or 0. */
  find(words: Uint32Array, handle: unknown): number {
    const record = typeof handle === "number" ? this.table[handle & this.indexMask] : 0;
    return record > 0 && words[record + HANDLE] === handle ? record : 0;
  }

  /** Visits the record of each live handle, which `visit` may retire. */
  eachRecord(visit: (record: number) => void): void {
    const { table } = this;
    for (let index = 0; index < table.length; index++) if (table[index] > 0) visit(table[index]);
  }

  /** Splits each entry in two, which take its future handles in turn. False if the host refuses. */
  grow(words: Uint32Array): boolean {
    const { table: old, stride } = this;
    const table = unlessRefused(() => new Int32Array(2 * old.length));
    if (!table) return false;
    const indexMask = table.length - 1;
    const split = (handle: number, entry: number) => {
      const sibling = (handle + stride) & HANDLE_MASK;
      table[handle & indexMask] = entry;
      table[sibling & indexMask] = ~sibling;
    };
    this.eachRecord((record) => split(words[record + HANDLE], record));
    for (let handle = this.front; handle !== 0; handle = ~old[handle & this.indexMask]) {
      split(handle, ~handle);
    }
    this.table = table;
    this.indexMask = indexMask;
    this.stride = (2 * stride) & HANDLE_MASK;
    this.room = table.length - Math.ceil(table.length / 8);
    this.queueInOrder();
    return true;
  }

  /** Makes the queue of entries that each hold their own handle. In this order it suits the cache. */
  private queueInOrder(): void {
    const { table } = this;
    const first = table.findIndex((entry) => entry < 0);
    this.front = ~table[first] || this.stride;
    this.backIndex = first;
    table[first] = LAST;
    for (let index = first + 1; index < table.length; index++) {
      if (table[index] < 0) this.enqueue(~table[index]);
    }
  }

  private enqueue(handle: number): void {
    const { table } = this;
    const index = handle & this.indexMask;
    table[this.backIndex] = ~(handle || this.stride);
    table[index] = LAST;
    this.backIndex = index;
  }

  /** Whether `live` entries name their records, and the queue has all the others. */
  isSound(words: Uint32Array, live: number): boolean {
    const { table, indexMask } = this;
    let waiting = table.length - live;
    let handle = this.front;
    for (; handle > 0 && waiting > 0; waiting--) handle = ~table[handle & indexMask];
    const isNamed = (entry: number, index: number) =>
      entry < 0 || (words[entry + HANDLE] & indexMask) === index;
    return handle === 0 && waiting === 0 && table.every(isNamed);
  }
}
