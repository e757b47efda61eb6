// The engine behind a RangeAllocator: its counts, its growth, and the way from a handle to a record.
import type { PoolStats } from "@pool/core";
import { checkInteger, checkSize, Guard, keepRaw, Listeners, show } from "@pool/core/internal";
import { Handles } from "./handles";
import { Parking } from "./parking";
import { Placement } from "./placement";
import { HANDLE, LENGTH, Records } from "./records";
import { largestFree } from "./survey";

export interface RangeAllocatorStats extends PoolStats {
  /** Units in live ranges. */
  used: number;
  /** The most units that were in use at once. */
  peakUsed: number;
  size: number;
  /** The longest request that fits without growth, at an alignment of 1. */
  largestFree: number;
}

export const MAX_SIZE: number = 2 ** 32 - 1;

export class RangePool extends Guard {
  readonly records = new Records();
  readonly placement = new Placement(this.records);
  readonly parking = new Parking(this.records, this.placement);
  readonly resized = new Listeners<[size: number, previous: number]>();
  handles: Handles;
  live = 0;
  peak = 0;
  used = 0;
  peakUsed = 0;

  constructor(
    owner: { readonly name: string },
    public size: number,
    readonly maxSize: number,
    readonly expandable: boolean,
    handleKey: number,
  ) {
    super(owner);
    this.handles = new Handles(handleKey);
    keepRaw(this);
  }

  /** Opens a call that changes the pool. */
  enter(): this {
    if (this.isReleased || this.isInCallback) this.enterToRead().checkIdle();
    return this;
  }

  enterToRead(): this {
    this.checkNotReleased();
    return this;
  }

  /** Returns a handle, or 0 when out of room. Short, so that V8 has room to inline it beside `free`. */
  alloc(length: number, alignment: number): number {
    // A destroyed pool has nothing parked.
    const isUsual = !this.isInCallback && isSmallCount(length) && isSmallCount(alignment);
    const record =
      (isUsual && this.parking.take(length, alignment)) ||
      this.allocSlowly(length, alignment, isUsual);
    if (record === 0) return 0;
    const handle = this.handles.issue(record);
    this.records.words[record + HANDLE] = handle;
    const used = this.used + length;
    this.used = used;
    if (++this.live >= this.peak || used > this.peakUsed) this.notePeaks();
    return handle;
  }

  free(record: number): void {
    const { words } = this.records;
    this.live--;
    this.used -= words[record + LENGTH];
    this.handles.retire(words[record + HANDLE]);
    this.parking.park(record);
  }

  /** The record of a live handle, or 0. */
  find(handle: unknown): number {
    return this.handles.find(this.records.words, handle);
  }

  /** A destroyed pool has no live handle, so a call that takes one needs no other check for that. */
  recordOf(handle: unknown): number {
    return this.handles.find(this.records.words, handle) || this.notAllocated(handle);
  }

  /** No live range may pass `size`. If a listener throws, the size stays. */
  resize(size: number): void {
    const previous = this.size;
    if (size === previous) return;
    // A parked range may lie past the new size.
    if (size < previous) this.parking.mergeAll();
    this.size = size;
    try {
      this.announce(previous);
    } catch (error) {
      this.size = previous;
      throw error;
    }
  }

  announce(previousSize: number): void {
    this.runCallback(() => this.resized.emit(this.size, previousSize));
  }

  stats(): RangeAllocatorStats {
    const { records, parking, live, peak, used, peakUsed, size } = this.enterToRead();
    return { live, peak, used, peakUsed, size, largestFree: largestFree(records, parking, size) };
  }

  clear(): void {
    while (this.live > 0) {
      this.parking.mergeAll();
      this.free(this.records.before(0));
    }
  }

  /** Has just these ranges from now on, none of them parked. The caller sees to their handles. */
  startOver(records: Records, size: number, live: number, peak: number, used: number): void {
    Object.assign(this.records, records);
    this.parking.clear();
    this.size = size;
    this.live = live;
    this.peak = peak;
    this.used = this.peakUsed = used;
  }

  destroy(): void {
    this.checkIdle();
    this.isReleased = true;
    this.startOver(new Records(), this.size, 0, 0, 0);
    this.handles = new Handles(0);
  }

  private notePeaks(): void {
    const { live, used, handles } = this;
    if (live > this.peak) this.peak = live;
    if (used > this.peakUsed) this.peakUsed = used;
    // Growth changes the handles to come, so it must not wait for a call that may yet fail. If the host
    // refuses, leave nothing parked: the next request then comes to `allocSlowly`, which asks again.
    if (live === handles.room && !handles.grow(this.records.words)) this.parking.mergeAll();
  }

  /**
   * Returns a record, or 0. One function, too long to inline: inside `alloc`, it would keep that
   * out of its callers.
   */
  private allocSlowly(length: number, alignment: number, isUsual: boolean): number {
    const { records, placement, parking, handles } = this.enter();
    if (!isUsual) {
      checkSize(this.name, length, "units");
      checkInteger(this.name, "alignment", alignment, 1, Infinity);
      if (length > MAX_SIZE) return 0;
      // Either way only offset 0 will do.
      alignment = Math.min(alignment, MAX_SIZE);
      const parked = parking.take(length, alignment);
      if (parked !== 0) return parked;
    }
    if (this.live === handles.room && !handles.grow(records.words)) return 0;
    if (!records.reserve()) {
      parking.mergeAll();
      if (!records.reserve()) return 0;
    }
    let hole = placement.quickLook(length, alignment);
    while (hole === 0) {
      const last = records.before(0);
      const end = records.endOf(last) + placement.paddingAfter(last, alignment) + length;
      if (end <= this.size && (end <= this.peakUsed || parking.count === 0)) break;
      if (parking.count !== 0) {
        parking.mergeAll();
        hole = placement.quickLook(length, alignment);
        continue;
      }
      hole = placement.lastLook(length, alignment);
      if (hole !== 0) break;
      if (!this.expandable || end > this.maxSize) return 0;
      this.resize(Math.min(Math.max(end, Math.ceil(1.5 * this.size)), this.maxSize));
    }
    return placement.place(hole, length, alignment);
  }

  private notAllocated(handle: unknown): never {
    const message = `${show(handle)} is not allocated; pass a live handle of this pool`;
    return this.enterToRead().fail("NOT_ALLOCATED", message);
  }
}

function isSmallCount(value: unknown): boolean {
  return typeof value === "number" && (value | 0) === value && value > 0;
}
