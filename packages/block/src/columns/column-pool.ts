import type { Pool, PoolStats, Region } from "@pool/core";
import {
  badOption,
  checkFlag,
  checkInteger,
  checkKeys,
  checkOptions,
  DISPOSE,
  handleKeyOf,
  INSPECTOR,
  PoolMemory,
  show,
} from "@pool/core/internal";
import { booksOf } from "./books";
import { bytesOf, COLUMN_ALIGNMENT, checkFields, itemBytesOf, maxCapacityOf } from "./fields";
import { Handles, handleSpaceFor, NONE } from "./handles";
import { Items } from "./items";
import { pinColumns, planResize } from "./pinning";
import { Storage } from "./storage";
import type { ColumnFields, Columns, ColumnValues } from "./types";

export interface ColumnPoolOptions<Shared extends boolean = false> {
  /** The most live items, up to 2^27. What is never used takes no resident memory. */
  capacity: number;
  /** Your memory in place of the pool's own. It grows to hold the columns, if it must and can. */
  region?: Region<Shared>;
  /**
   * From 0 to 2^32 - 1. With the same seed, the same calls give the same handles in any process.
   * Without one, each pool has handles of its own, which other pools refuse.
   */
  seed?: number;
  name?: string;
}

export interface ColumnPoolStats extends PoolStats {
  capacity: number;
}

const NAME = "ColumnPool";
const SORT_OPTIONS = ["descending"];

/**
 * Many items with the same fields, and no object for any of them. Each field is one typed array, and
 * the live items fill the slots from 0 to `end - 1`.
 *
 * Items change slots, so keep the handle of one that you will look for again. A handle is a positive
 * integer below 2^30. A freed one is refused for at least a hundred million further allocations.
 */
export class ColumnPool<
  const Fields extends ColumnFields = ColumnFields,
  Shared extends boolean = false,
> implements Pool
{
  /** Opens every message of this pool. */
  name: string;
  private readonly $items: Items;

  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY` */
  constructor(fields: Fields, options: ColumnPoolOptions<Shared>) {
    const name = checkOptions(NAME, options, ["capacity", "region", "seed"]);
    this.name = name;
    const checked = checkFields(name, fields);
    const { region, seed } = options;
    const capacity = checkInteger(name, "capacity", options.capacity, 0, maxCapacityOf(checked));
    const handleKey = handleKeyOf(name, seed);
    const handles = new Handles(handleSpaceFor(name, capacity), handleKey);
    const storage =
      region === undefined
        ? Storage.own(name, checked, capacity)
        : Storage.borrowed(PoolMemory.borrow(name, region), checked, capacity);
    this.$items = new Items(this, storage, handles);
    // A subclass may have its own idea of `columns`.
    if (region === undefined && new.target === ColumnPool) pinColumns(this, storage);
    INSPECTOR.attach(this, {
      kind: "columns",
      prototype: ColumnPool.prototype,
      byteLength: itemBytesOf(checked),
      books: () => booksOf(this, this.$items),
    });
  }

  /**
   * The length of a region that holds `capacity` items, at any `byteOffset`. Handles lie elsewhere.
   * @throws `INVALID_OPTION`
   */
  static requiredBytes(fields: ColumnFields, capacity: number): number {
    const checked = checkFields(NAME, fields);
    checkInteger(NAME, "capacity", capacity, 0, maxCapacityOf(checked));
    return bytesOf(checked, capacity) + COLUMN_ALIGNMENT - 1;
  }

  /**
   * A typed array for each field, with all slots up to the capacity. An item's components lie side by
   * side: `color[3 * slot + 1]`. They are replaced by `resize`, and when a caller's region moves.
   */
  get columns(): Columns<Fields, Shared> {
    return this.$items.enterToRead().storage.columns as never;
  }

  get capacity(): number {
    return this.$items.capacity;
  }

  /** The count of live items, which is one past the highest live slot. */
  get end(): number {
    // A destroyed pool has none, so a loop's test needs no other check.
    return this.$items.end || this.$items.enterToRead().end;
  }

  /**
   * Adds an item in the slot `end`, and returns its handle. Fields that `values` lacks are zero.
   * Constant time on average: now and then it passes a row of live handles, or enlarges their table.
   * @throws `OUT_OF_MEMORY`; `INVALID_OPTION` for an unknown field, or a value of the wrong type or length.
   */
  alloc(values?: ColumnValues<Fields>): number {
    const items = this.$items;
    const slot = values === undefined ? items.add() : items.addWith(values);
    return slot === NONE ? items.refuseItem() : items.handles.at(slot);
  }

  /** As `alloc`, but returns `null` when out of room. */
  tryAlloc(values?: ColumnValues<Fields>): number | null {
    const items = this.$items;
    const slot = values === undefined ? items.add() : items.addWith(values);
    return slot === NONE ? null : items.handles.at(slot);
  }

  /**
   * Adds an item that is all zero, and returns its slot. This is the fastest way.
   * @throws `OUT_OF_MEMORY`
   */
  allocSlot(): number {
    const slot = this.$items.add();
    return slot === NONE ? this.$items.refuseItem() : slot;
  }

  /** As `allocSlot`, but returns `null` when out of room. */
  tryAllocSlot(): number | null {
    const slot = this.$items.add();
    return slot === NONE ? null : slot;
  }

  /**
   * Frees an item, and moves the last one into its slot. Does nothing for `null` and `undefined`.
   * @throws `NOT_ALLOCATED` for anything else that is not a live handle.
   */
  free(handle: number | null | undefined): void {
    const items = this.$items.enter();
    if (handle !== null && handle !== undefined) items.remove(items.slotOf(handle));
  }

  /**
   * As `free`, for the item in `slot`. A loop that goes down from `end` may free the slot that it is at.
   * @throws `NOT_ALLOCATED` for anything but `null`, `undefined` and a whole number below `end`.
   */
  freeSlot(slot: number | null | undefined): void {
    this.$items.freeSlot(slot);
  }

  /** True only for a live handle. */
  owns(handle: number): boolean {
    return this.$items.enterToRead().handles.find(handle) !== NONE;
  }

  /**
   * Where an item is, until the next `free`, `freeSlot` or `sort`.
   * @throws `NOT_ALLOCATED`
   */
  slotOf(handle: number): number {
    return this.$items.enterToRead().slotOf(handle);
  }

  /** @throws `NOT_ALLOCATED` */
  handleAt(slot: number): number {
    const items = this.$items.enterToRead();
    return items.handles.at(items.checkSlot(slot));
  }

  /**
   * Puts the items in the order of their keys, in linear time. Equal ones keep their order, and `NaN`
   * comes last, also in a descending sort. The pool keeps 16 bytes for each item that it has sorted.
   * @param keys A number for each slot, from `end` to `capacity` of them. They move only if they are a column.
   * @throws `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  sort(keys: ArrayLike<number>, options?: { descending?: boolean }): void {
    const { name, $items: items } = this;
    if (options !== undefined) checkKeys(name, options, SORT_OPTIONS);
    const descending = options?.descending;
    const isDescending = descending !== undefined && checkFlag(name, "descending", descending);
    const length = typeof keys === "object" && keys !== null ? keys.length : undefined;
    items.enter();
    if (!Number.isInteger(length)) badOption(name, "keys", keys, "an array of numbers");
    const { end, capacity } = items;
    if ((length as number) < end || (length as number) > capacity) {
      const range = end < capacity ? `from ${end} to ${capacity}` : end;
      const hint = length === 0 ? ", and read columns again if the memory has grown" : "";
      const remedy = `pass one for each slot: ${range} of them${hint}`;
      items.memory.fail("INVALID_OPTION", `there are ${length} keys for ${end} items; ${remedy}`);
    }
    items.sort(keys, isDescending);
  }

  /**
   * Sets the capacity: up, or down as far as `end`. Slots and handles stay, but read `columns` again.
   * Linear time.
   * @throws `INVALID_SIZE`, `OUT_OF_MEMORY`; the error of a listener of the region.
   */
  resize(capacity: number): void {
    const items = this.$items.enter();
    const most = maxCapacityOf(items.storage.fields);
    if (!(Number.isInteger(capacity) && capacity >= items.end && capacity <= most)) {
      const remedy = `pass a whole number from ${items.end} to ${most}`;
      items.memory.fail("INVALID_SIZE", `cannot resize to ${show(capacity)}; ${remedy}`);
    }
    if (capacity !== items.capacity) planResize(this, items, capacity)();
  }

  stats(): ColumnPoolStats {
    const { end, peak, capacity } = this.$items.enterToRead();
    return { live: end, peak, capacity };
  }

  /** Frees everything, and keeps the capacity and the peak. Linear time. */
  clear(): void {
    this.$items.enter().clear();
  }

  check(): void {
    if (!this.$items.enterToRead().isSound()) {
      this.$items.memory.fail("CORRUPT", "its handles are damaged; make a new pool");
    }
  }

  destroy(): void {
    this.$items.destroy();
    Reflect.deleteProperty(this, "columns");
  }

  /** Calls `destroy`, for `using`. */
  [DISPOSE](): void {
    this.destroy();
  }
}
