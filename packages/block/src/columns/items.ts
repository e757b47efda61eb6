// The live items of a ColumnPool. They fill the first slots, and each has a handle:
//
//   table     handle -> record, which is one more than the slot
//   handles   | unused | of slot 0 | of slot 1 | ... end | no meaning ... capacity
import {
  failForRoom,
  HandleTable,
  HOST_LIMIT,
  type PoolMemory,
  show,
  unlessRefused,
} from "@pool/core/internal";
import { swapBytes, swapRows } from "../swaps";
import { Cells } from "./cells";
import { maxCapacityOf } from "./fields";
import { KeySorter } from "./key-sorter";
import type { Storage } from "./storage";
import { Values } from "./values";

/** In place of a slot. */
export const NONE = -1;

export class Items {
  end = 0;
  peak = 0;
  capacity!: number;
  memory!: PoolMemory;
  private cells!: Cells;
  private handles!: Uint32Array;
  private table: HandleTable;
  /** True while the user's getters may run, which must not change the pool. */
  private isReading = false;
  storage!: Storage;
  // Each is made at its first use.
  private values: Values | undefined = undefined;
  private sorter: KeySorter | undefined = undefined;

  constructor(
    private readonly pool: { readonly name: string },
    storage: Storage,
    handleKey: number,
  ) {
    this.table = new HandleTable(handleKey);
    this.adopt(storage, this.newHandles(storage.capacity));
    // Vue leaves such an object unwrapped, so a pool works from inside a reactive store.
    Object.preventExtensions(this);
  }

  /** Opens a call that changes the pool, and returns the words of its buffer. */
  enter(): Int32Array {
    const words = this.memory.readyWords;
    return words.length > 0 && !this.isReading ? words : this.enterSlowly();
  }

  enterToRead(): this {
    this.memory.enterToRead();
    return this;
  }

  private enterSlowly(): Int32Array {
    this.memory.enter();
    this.checkNotReading();
    return this.memory.state.i32;
  }

  private checkNotReading(): void {
    if (this.isReading)
      this.memory.fail("REENTRANT", "a getter may only read the pool; change it beforehand");
  }

  /** The slot of a new item that is all zero, or NONE. */
  add(): number {
    const words = this.enter();
    const slot = this.takeSlot();
    if (slot === NONE) return NONE;
    const { cells } = this;
    cells.zeroWords(words, slot);
    if (!cells.isAllWords) cells.zeroRest(this.memory.state.u8, slot);
    return slot;
  }

  /** As `add`, with the fields that `given` has. */
  addWith(given: unknown): number {
    this.enter();
    this.values ??= Values.of(this.pool, this.storage.fields);
    const { values } = this;
    if (!values) return NONE;
    this.isReading = true;
    try {
      values.read(given);
    } finally {
      this.isReading = false;
    }
    // A getter may have grown the memory.
    this.enter();
    const slot = this.takeSlot();
    if (slot !== NONE) values.store(this.memory.state, this.storage.starts, slot);
    return slot;
  }

  private takeSlot(): number {
    const slot = this.end;
    if (slot === this.peak || slot === this.capacity) {
      if (!this.raisePeak()) return NONE;
    }
    this.end = slot + 1;
    this.handles[slot + 1] = this.table.issue(slot + 1);
    return slot;
  }

  /** The table grows with the peak, so a capacity that is never used costs nothing. */
  private raisePeak(): boolean {
    const { end, table } = this;
    if (end === this.capacity || (end === table.room && !table.grow(this.handles))) return false;
    this.peak = end + 1;
    return true;
  }

  /** Says why `add` gave NONE. */
  refuse(): never {
    const { end, capacity, pool, storage } = this;
    if (end < capacity)
      return failForRoom(pool.name, `no room for item ${end + 1}`, [HOST_LIMIT], []);
    const remedy = capacity < maxCapacityOf(storage.fields) ? "call resize" : "use another pool";
    const message = `all ${capacity} slots are in use; ${remedy}${end > 0 ? ", or free an item" : ""}`;
    return this.memory.fail("OUT_OF_MEMORY", message);
  }

  /** The last item takes the place of the one in `slot`, which is live. */
  remove(words: Int32Array, slot: number): void {
    const { handles, table, cells } = this;
    const last = --this.end;
    const freed = handles[slot + 1];
    const moved = handles[last + 1];
    handles[slot + 1] = moved;
    // In this order, as the two may be one.
    table.repoint(moved, slot + 1);
    table.retire(freed);
    cells.moveWords(words, last, slot);
    if (!cells.isAllWords) cells.moveRest(this.memory.state.u8, last, slot);
  }

  /** The slot of a live handle, or NONE. */
  find(handle: unknown): number {
    return this.table.find(this.handles, handle) - 1;
  }

  slotOf(handle: unknown): number {
    const slot = this.find(handle);
    return slot === NONE ? this.refuseHandle(handle) : slot;
  }

  private refuseHandle(handle: unknown): never {
    const hint = this.isLive(handle) ? ", not a slot" : "";
    const message = `${show(handle)} is not allocated; pass a live handle of this pool${hint}`;
    return this.memory.fail("NOT_ALLOCATED", message);
  }

  private isLive(slot: unknown): slot is number {
    return typeof slot === "number" && slot >>> 0 === slot && slot < this.end;
  }

  checkSlot(slot: unknown): number {
    return this.isLive(slot) ? slot : this.refuseSlot(slot);
  }

  private refuseSlot(slot: unknown): never {
    const hint = this.find(slot) === NONE ? "" : ", not a handle";
    const remedy =
      this.end > 0 ? `pass a slot from 0 to ${this.end - 1}${hint}` : "allocate an item first";
    return this.memory.fail("NOT_ALLOCATED", `slot ${show(slot)} is not live; ${remedy}`);
  }

  handleAt(slot: number): number {
    return this.handles[slot + 1];
  }

  sort(keys: ArrayLike<unknown>, isDescending: boolean): void {
    const { end, handles, table } = this;
    const sorter = this.sorterFor(end);
    this.isReading = true;
    try {
      sorter.read(this.pool.name, keys, end);
    } finally {
      this.isReading = false;
    }
    this.enter();
    if (end < 2) return;
    const swaps = sorter.swapsFor(end, isDescending);
    const { fields, starts } = this.storage;
    for (let index = 0; index < fields.length; index++) {
      swapBytes(this.memory.state, starts[index], fields[index].stride, swaps, end);
    }
    swapRows(handles, 1, 1, swaps, end);
    for (let record = 1; record <= end; record++) table.repoint(handles[record], record);
  }

  private sorterFor(count: number): KeySorter {
    if (this.sorter && this.sorter.room >= count) return this.sorter;
    this.sorter =
      KeySorter.withRoom(Math.min(2 * count, this.capacity)) ??
      failForRoom(this.pool.name, `no room to sort ${count} items`, [HOST_LIMIT], []);
    return this.sorter;
  }

  /** To a capacity of `end` or more. */
  resize(capacity: number): void {
    const { memory, end } = this;
    const handles = this.newHandles(capacity);
    handles.set(this.handles.subarray(0, end + 1));
    this.adopt(this.storage.resized(capacity, end), handles);
    if (memory !== this.memory) memory.release();
    if (this.sorter && this.sorter.room > capacity) this.sorter = undefined;
  }

  private newHandles(capacity: number): Uint32Array {
    return (
      unlessRefused(() => new Uint32Array(capacity + 1)) ??
      failForRoom(
        this.pool.name,
        `no room for ${capacity} handles`,
        [HOST_LIMIT],
        ["lower the capacity"],
      )
    );
  }

  private adopt(storage: Storage, handles: Uint32Array): void {
    this.storage = storage;
    this.capacity = storage.capacity;
    this.memory = storage.memory;
    this.cells = new Cells(storage.fields, storage.starts);
    this.handles = handles;
    this.memory.claim(this.pool);
  }

  clear(): void {
    for (; this.end > 0; this.end--) this.table.retire(this.handles[this.end]);
  }

  isSound(): boolean {
    const { end, peak, capacity, handles, table } = this;
    if (!(end >= 0 && end <= Math.min(peak, capacity) && peak <= table.room)) return false;
    const isFound = (handle: number, slot: number) => this.find(handle) === slot;
    return table.isSound(handles, end) && handles.subarray(1, end + 1).every(isFound);
  }

  destroy(): void {
    this.checkNotReading();
    this.storage.release();
    this.end = 0;
    this.handles = new Uint32Array(1);
    this.table = new HandleTable(0);
    this.values = this.sorter = undefined;
  }
}
