// The live items of a ColumnPool, which fill its first slots. Keeps their cells and their handles in step.
import {
  failForRoom,
  HOST_LIMIT,
  keepRaw,
  type PoolMemory,
  show,
  unlessRefused,
} from "@pool/core/internal";
import { swapBytes } from "../swaps";
import type { Cells } from "./cells";
import { maxCapacityOf } from "./fields";
import { Handles, handleSpaceFor, NONE } from "./handles";
import { KeySorter } from "./key-sorter";
import type { Storage } from "./storage";
import { Values } from "./values";

export class Items {
  end = 0;
  peak = 0;
  /** No slot from this one on has held an item since the columns were last wiped. At most `peak`. */
  reach = 0;
  // These three are the storage's, a hop nearer.
  capacity: number;
  memory: PoolMemory;
  private cells: Cells;
  /** True while the user's getters may run, which must not change the pool. */
  private isReading = false;
  // Each is made at its first use.
  private values: Values | undefined = undefined;
  private sorter: KeySorter | undefined = undefined;

  constructor(
    private readonly pool: { readonly name: string },
    public storage: Storage,
    public handles: Handles,
  ) {
    this.capacity = storage.capacity;
    this.memory = storage.memory;
    this.cells = storage.cells;
    this.memory.claim(pool);
    keepRaw(this);
  }

  /** Opens a call that changes the pool. */
  enter(): this {
    if (this.memory.readyView.length === 0 || this.isReading) this.enterSlowly();
    return this;
  }

  enterToRead(): this {
    this.memory.enterToRead();
    return this;
  }

  private enterSlowly(): void {
    this.memory.enter();
    this.checkNotReading();
  }

  private checkNotReading(): void {
    if (this.isReading) {
      this.memory.fail("REENTRANT", "a getter may only read the pool; change it beforehand");
    }
  }

  /** The slot of a new item that is all zero. NONE if there is no room. */
  add(): number {
    const slot = this.enter().end;
    if (slot === this.capacity) return NONE;
    if (slot === this.reach) this.extendReach();
    this.end = slot + 1;
    this.handles.issue(slot);
    this.cells.zero(slot);
    return slot;
  }

  private extendReach(): void {
    if (++this.reach > this.peak) this.handles.reserve(++this.peak);
  }

  /** As `add`, with the fields that `given` has. */
  addWith(given: unknown): number {
    const values = this.enter().values ?? this.makeValues();
    if (!values) return NONE;
    this.isReading = true;
    try {
      values.read(given);
    } finally {
      this.isReading = false;
    }
    const slot = this.add();
    if (slot !== NONE) values.store(this.memory.state, this.storage.starts, slot);
    return slot;
  }

  private makeValues(): Values | undefined {
    this.values = unlessRefused(() => new Values(this.pool, this.storage.fields));
    return this.values;
  }

  /** Says why there was NONE. */
  refuseItem(): never {
    const { end, capacity, storage } = this;
    if (end < capacity) failForRoom(this.pool.name, "no room to copy the values", [HOST_LIMIT], []);
    const remedy = capacity < maxCapacityOf(storage.fields) ? "call resize" : "use another pool";
    const message = `all ${capacity} slots are in use; ${remedy}${capacity > 0 ? ", or free an item" : ""}`;
    return this.memory.fail("OUT_OF_MEMORY", message);
  }

  /** Runs inside a user's loop, where V8 inlines only so much: all that is unusual gets one call. */
  freeSlot(slot: unknown): void {
    const isPlain = this.isLive(slot) && this.memory.readyView.length > 0 && !this.isReading;
    if (isPlain || this.mayFreeSlot(slot)) this.remove(slot as number);
  }

  private mayFreeSlot(slot: unknown): boolean {
    this.enter();
    return slot !== null && slot !== undefined && this.checkSlot(slot) !== NONE;
  }

  /** The last item takes the place of the one in `slot`, which is live. */
  remove(slot: number): void {
    const last = --this.end;
    this.handles.replace(slot, last);
    this.cells.move(last, slot);
  }

  slotOf(handle: unknown): number {
    const slot = this.handles.find(handle);
    return slot === NONE ? this.refuseHandle(handle) : slot;
  }

  private refuseHandle(handle: unknown): never {
    const hint = this.isLive(handle) ? ", not a slot" : "";
    const message = `${show(handle)} is not allocated; pass a live handle of this pool${hint}`;
    return this.memory.fail("NOT_ALLOCATED", message);
  }

  checkSlot(slot: unknown): number {
    return this.isLive(slot) ? slot : this.refuseSlot(slot);
  }

  private isLive(slot: unknown): slot is number {
    return typeof slot === "number" && slot >>> 0 === slot && slot < this.end;
  }

  private refuseSlot(slot: unknown): never {
    const hint = this.handles.find(slot) === NONE ? "" : ", not a handle";
    const remedy =
      this.end > 0 ? `pass a slot from 0 to ${this.end - 1}${hint}` : "allocate an item first";
    return this.memory.fail("NOT_ALLOCATED", `slot ${show(slot)} is not live; ${remedy}`);
  }

  /** There are `end` keys or more. */
  sort(keys: ArrayLike<unknown>, isDescending: boolean): void {
    const { end } = this;
    const sorter = this.sorterFor(end);
    this.isReading = true;
    try {
      sorter.read(this.pool.name, keys, end);
    } finally {
      this.isReading = false;
    }
    const { state } = this.enter().memory;
    if (end < 2) return;
    const swaps = sorter.swapsFor(end, isDescending);
    const { fields, starts } = this.storage;
    for (let index = 0; index < fields.length; index++) {
      swapBytes(state, starts[index], fields[index].stride, swaps, end);
    }
    this.handles.swap(swaps, end);
  }

  private sorterFor(count: number): KeySorter {
    if (this.sorter && this.sorter.room >= count) return this.sorter;
    this.sorter =
      KeySorter.withRoom(Math.min(2 * count, this.capacity)) ??
      failForRoom(this.pool.name, `no room to sort ${count} items`, [HOST_LIMIT], []);
    return this.sorter;
  }

  /** Takes the memory for another capacity. Returns the step that moves the items, of which `end` must fit. */
  planResize(capacity: number): () => void {
    const { pool, peak } = this;
    // The table of handles cannot shrink: live ones would fall on one entry.
    const space = handleSpaceFor(pool.name, Math.max(capacity, peak));
    const storage = this.storage.resized(capacity);
    return () => {
      this.storage.moveTo(storage, this.end, this.reach);
      this.reach = this.end;
      this.storage = storage;
      this.capacity = capacity;
      this.memory = storage.memory;
      this.cells = storage.cells;
      this.handles.moveTo(space, peak);
      if (storage.memory.isOwn) storage.memory.claim(pool);
      if (this.sorter && this.sorter.room > capacity) this.sorter = undefined;
    };
  }

  clear(): void {
    this.handles.clear(this.end);
    this.end = 0;
  }

  isSound(): boolean {
    const { end, peak, capacity } = this;
    return end >= 0 && end <= Math.min(peak, capacity) && this.handles.isSound(end, peak);
  }

  destroy(): void {
    this.checkNotReading();
    this.storage.release();
    this.end = 0;
    this.handles = new Handles(handleSpaceFor(this.pool.name, 0), 0);
    this.values = this.sorter = undefined;
  }
}
