import type { Pool } from "@pool/core";
import {
  checkFlag,
  checkFunction,
  checkInteger,
  checkKeys,
  checkOptions,
  DISPOSE,
  handleKeyOf,
  INSPECTOR,
  show,
} from "@pool/core/internal";
import { isSound } from "./audit";
import { booksOf } from "./books";
import { Compaction } from "./compaction";
import { MAX_SIZE, type RangeAllocatorStats, RangePool } from "./range-pool";
import { refuse } from "./refusal";
import { listRanges, liveEnd, type RangeInfo } from "./survey";

export interface RangeAllocatorOptions {
  /** In your own unit: bytes, vertices or indices. Up to 2^32 - 1. */
  size: number;
  /** Whether it grows, by at least half, when no free range can hold a request. Default: false. */
  expandable?: boolean;
  /** The most that `size` may become, by growth or by `resize`. Default: 2^32 - 1. */
  maxSize?: number;
  /**
   * From 0 to 2^32 - 1. With the same seed, the same calls give the same handles in any process.
   * Without one, each pool has handles of its own, which other pools refuse.
   */
  seed?: number;
  name?: string;
}

/**
 * Hands out ranges of something that it cannot touch: a GPU buffer, a file, an atlas row. Its own
 * memory depends on the count of ranges alone. Freed ranges are merged in batches of at most 4,096.
 *
 * A handle is a positive integer below 2^30, and survives `compact` and growth. A freed one is refused
 * for at least a hundred million further allocations.
 */
export class RangeAllocator implements Pool {
  /** Opens every message of this pool. */
  name: string;
  private readonly $pool: RangePool;
  private readonly $compaction: Compaction;

  /** @throws `INVALID_OPTION` */
  constructor(options: RangeAllocatorOptions) {
    const name = checkOptions("RangeAllocator", options, ["size", "expandable", "maxSize", "seed"]);
    const { size, expandable = false, maxSize = MAX_SIZE } = options;
    this.name = name;
    checkInteger(name, "size", size, 0, MAX_SIZE);
    checkInteger(name, "maxSize", maxSize, size, MAX_SIZE);
    checkFlag(name, "expandable", expandable);
    this.$pool = new RangePool(this, size, maxSize, expandable, handleKeyOf(name, options.seed));
    this.$compaction = new Compaction(this.$pool);
    INSPECTOR.attach(this, {
      kind: "ranges",
      prototype: RangeAllocator.prototype,
      books: () => booksOf(this.$pool, this.$compaction),
    });
  }

  get size(): number {
    return this.$pool.size;
  }

  /** One past the highest live unit. Passes any ranges after it that are not merged yet. */
  get end(): number {
    return liveEnd(this.$pool.enterToRead().records);
  }

  /**
   * Returns the handle of a new range, whose offset is a multiple of `alignment`. Constant time on
   * average: now and then it passes a row of live handles, or enlarges its tables. The last look before
   * it refuses or grows tries every free range that is long enough.
   * @throws `INVALID_SIZE`, `INVALID_OPTION`, `OUT_OF_MEMORY`; the error of a listener.
   */
  alloc(length: number, alignment: number = 1): number {
    return this.$pool.alloc(length, alignment) || refuse(this.$pool, length, alignment);
  }

  /** As `alloc`, but returns `null` when out of room. */
  tryAlloc(length: number, alignment: number = 1): number | null {
    return this.$pool.alloc(length, alignment) || null;
  }

  /**
   * Does nothing for `null` and `undefined`.
   * @throws `NOT_ALLOCATED` for anything else that is not a live handle.
   */
  free(handle: number | null | undefined): void {
    const pool = this.$pool.enter();
    if (handle !== null && handle !== undefined) pool.free(pool.recordOf(handle));
  }

  /** True only for a live handle. */
  owns(handle: number): boolean {
    return this.$pool.enterToRead().find(handle) !== 0;
  }

  /** @throws `NOT_ALLOCATED` */
  offsetOf(handle: number): number {
    const pool = this.$pool;
    return pool.records.offsetOf(pool.recordOf(handle));
  }

  /**
   * Exactly as it was asked for.
   * @throws `NOT_ALLOCATED`
   */
  lengthOf(handle: number): number {
    const pool = this.$pool;
    return pool.records.lengthOf(pool.recordOf(handle));
  }

  /**
   * Sets the size: up as far as `maxSize`, or down as far as `end`.
   * @throws `INVALID_SIZE`; the error of a listener.
   */
  resize(size: number): void {
    const pool = this.$pool.enter();
    if (!(Number.isInteger(size) && size >= this.end && size <= pool.maxSize)) {
      const remedy = `pass a whole number from ${this.end} to ${pool.maxSize}`;
      pool.fail("INVALID_SIZE", `cannot resize to ${show(size)}; ${remedy}`);
    }
    pool.resize(size);
  }

  /** Calls `listener` at each change of size. If it throws, nothing has changed. Returns the unsubscribe. */
  onResize(listener: (size: number, previous: number) => void): () => void {
    return this.$pool.enterToRead().resized.add(this.name, listener);
  }

  /**
   * Slides ranges down over the free space, each at most once, and reports each move once it is made.
   * If `onMove` throws, that move is undone. A move may overlap itself.
   * @param options `maxLength`: stops after the move that reaches this many units.
   * @returns The units moved. At 0, all free space but padding is at the end.
   * @throws `INVALID_OPTION`
   */
  compact(
    onMove: (handle: number, from: number, to: number, length: number) => void,
    options: { maxLength?: number } = {},
  ): number {
    this.$pool.enter();
    checkFunction(this.name, "onMove", onMove);
    checkKeys(this.name, options, ["maxLength"]);
    const { maxLength = Infinity } = options;
    if (maxLength !== Infinity) checkInteger(this.name, "maxLength", maxLength, 1, Infinity);
    return this.$compaction.run(onMove, maxLength);
  }

  /** All ranges and free spaces as they are now, in order. Freeing inside the loop is safe. Linear time. */
  ranges(): Iterable<RangeInfo> {
    return listRanges(this.$pool.enterToRead().records, this.size);
  }

  /** Costs a walk of the free ranges in the largest size class, and of those not merged yet. */
  stats(): RangeAllocatorStats {
    return this.$pool.stats();
  }

  /** Frees everything, and keeps the size and the peaks. Linear time. */
  clear(): void {
    this.$pool.enter().clear();
  }

  check(): void {
    if (!isSound(this.$pool.enterToRead())) {
      this.$pool.fail("CORRUPT", "its records are damaged; make a new pool");
    }
  }

  destroy(): void {
    this.$pool.destroy();
  }

  /** Calls `destroy`, for `using`. */
  [DISPOSE](): void {
    this.destroy();
  }
}
