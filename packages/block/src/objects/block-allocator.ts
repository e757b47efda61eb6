import type { Pool, PoolStats, Region, TypedArrayType } from "@pool/core";
import {
  badOption,
  checkFunction,
  checkInteger,
  checkLimit,
  checkOptions,
  checkSize,
  DISPOSE,
  handleKeyOf,
  INSPECTOR,
  runtimeOf,
  type StructRow,
} from "@pool/core/internal";
import { audit } from "./audit";
import { Blocks } from "./blocks";
import { booksOf } from "./books";
import { handleOf, MAX_SLOTS, objectOf } from "./handles";
import { type HotPaths, hotPathsFor } from "./hot-paths";
import {
  classKind,
  hooksKind,
  type InitArgs,
  type ObjectHooks,
  type PoolableClass,
  type StructSource,
} from "./kind";
import { Loops } from "./loops";
import { outOfSlots } from "./refusal";
import { Releaser } from "./releaser";
import { ORDERS, Slots } from "./slots";
import { Sorter } from "./sorter";
import { prepareStamps, slotOf } from "./stamps";
import { Taker } from "./taker";

export interface BlockAllocatorOptions {
  /** Default: the name of the class. */
  name?: string;
  /** Objects in one block. Default: 32. */
  blockSize?: number;
  /** May be `Infinity`. Default: 4, or no limit with `region`. */
  maxBlocks?: number;
  /**
   * Which slot a new object takes. `"lowest"`, the default: the lowest free one. `"recent"`: the one
   * that was freed last, which is fastest. `"dense"`: the one after the last, since `dealloc` moves
   * the last live object into the hole.
   */
  order?: "lowest" | "recent" | "dense";
  /** For structs: your memory in place of the pool's own. Slot 0 is its first byte. */
  region?: Region<boolean>;
  /**
   * From 0 to 2^32 - 1. With the same seed, the same calls give the same handles in any process.
   * Without one, each pool has handles of its own, which other pools refuse.
   */
  seed?: number;
}

export interface BlockAllocatorStats extends PoolStats {
  /** Slots in all blocks. */
  capacity: number;
  blocks: number;
}

const OPTIONS = ["blockSize", "maxBlocks", "order", "region", "seed"];
const SHORTCUTS = ["alloc", "tryAlloc", "insert", "tryInsert", "dealloc"] as const;

/**
 * A pool of objects, made a block at a time. Calls take constant time, but for adding a block
 * and, in the default order, for a scan of at most one word for each 32,768 slots.
 */
export class BlockAllocator<T extends object, Args extends unknown[] = InitArgs<T>, Value = T>
  implements Pool, Iterable<T>
{
  /** Opens every message of this pool. */
  name: string;
  private readonly $slots: Slots;
  private readonly $blocks: Blocks;
  private readonly $loops: Loops;
  private readonly $releaser: Releaser;
  private readonly $sorter: Sorter;
  private readonly $paths: HotPaths;

  /**
   * @param source A class with `init(...args)` and, if it likes, `reset()` and `copy(from)`;
   * hooks for any other class; or a struct, whose fields then lie in `region`.
   * @throws `INVALID_OPTION`, `OUT_OF_MEMORY`
   */
  constructor(source: PoolableClass<T, Args>, options?: BlockAllocatorOptions);
  /** As above. A class comes first, so that a static `create` does not make it hooks. */
  constructor(
    source: PoolableClass<T, Args> | ObjectHooks<T, Args> | StructSource<T, Args, Value>,
    options?: BlockAllocatorOptions,
  );
  constructor(
    source: PoolableClass<T, Args> | ObjectHooks<T, Args> | StructSource<T, Args, Value>,
    options: BlockAllocatorOptions = {},
  ) {
    const isClass = typeof source === "function";
    const defaultName = (isClass && source.name) || "BlockAllocator";
    const name = checkOptions(defaultName, options, OPTIONS);
    this.name = name;
    const { blockSize = 32, order = "lowest", region, maxBlocks = region ? Infinity : 4 } = options;
    if (!Object.keys(ORDERS).includes(order)) {
      badOption(name, "order", order, '"lowest", "recent" or "dense"');
    }
    checkInteger(name, "blockSize", blockSize, 1, MAX_SLOTS);
    checkLimit(name, "maxBlocks", maxBlocks, 1);
    const handleKey = handleKeyOf(name, options.seed);
    const kind =
      runtimeOf(source)?.row(this, region) ??
      (isClass ? classKind(name, source) : hooksKind(name, source as never));
    if (region !== undefined && !kind.memory) {
      badOption(name, "region", region, "one only with a struct");
    }
    const slots = new Slots(this, kind, order, handleKey);
    const blocks = new Blocks(slots, blockSize, maxBlocks);
    const loops = new Loops(slots);
    const releaser = new Releaser(slots, blocks, loops);
    this.$slots = slots;
    this.$blocks = blocks;
    this.$loops = loops;
    this.$releaser = releaser;
    this.$sorter = new Sorter(slots, loops);
    prepareStamps();
    try {
      this.reserve(1);
    } catch (error) {
      kind.memory?.release();
      throw error;
    }
    this.$paths = hotPathsFor(slots, loops, new Taker(slots, blocks, releaser), releaser);
    INSPECTOR.attach(this, {
      kind: "objects",
      prototype: BlockAllocator.prototype,
      shortcuts: this.$paths,
      byteLength: kind.byteLength,
      books: () => kind.memory && booksOf(slots, blocks, loops),
      liveObject: (value) => slots.liveObject(value),
      onDealloc: (listener) => releaser.listen(listener),
      takeOut: (object, spare) => slots.takeOut(object, spare),
      dispose: (objects) => blocks.dispose(objects),
    });
    addShortcuts(this, this.$paths);
  }

  /**
   * The fields of a pool of structs: all slots, one after another from `region.byteOffset` on.
   * @throws `UNSUPPORTED` for a pool of anything else.
   */
  get region(): Region {
    return rowOf(this.$slots).memory.region as Region;
  }

  /**
   * One past the highest live slot: the count to draw. Constant time in a dense pool; otherwise it
   * passes the freed slots at the end.
   */
  get end(): number {
    return this.$slots.enter().end;
  }

  /**
   * A view of all slots of a pool of structs, up to the capacity. It is the same one until that changes.
   * @throws `UNSUPPORTED` for a pool of anything else; `INVALID_OPTION`
   */
  view<A>(type: TypedArrayType<A>): A {
    return rowOf(this.$slots).view(type, this.$slots.enter().entries.length);
  }

  /**
   * Calls `listener` after blocks were added or trimmed. If it throws, added ones are taken away again, and
   * the call that needed them fails. It may allocate and free, but not add blocks. Returns the unsubscribe.
   */
  onResize(listener: (capacity: number) => void): () => void {
    this.$slots.enter();
    return this.$blocks.resized.add(this.name, listener);
  }

  /**
   * Takes a free slot and calls `init` on its object. If `init` throws, the object is discarded.
   * @throws `OUT_OF_MEMORY`
   */
  alloc(...args: Args): T {
    return this.$paths.alloc(...args) as T;
  }

  /** As `alloc`, but returns `null` when out of memory. */
  tryAlloc(...args: Args): T | null {
    return this.$paths.tryAlloc(...args) as T | null;
  }

  /**
   * Takes a free slot and copies `value` in: with `copy`, else its own fields, shallowly.
   * A field that it lacks is then as in a new object. If `copy` throws, the object is discarded.
   * @throws `OUT_OF_MEMORY`; `INVALID_OPTION` if `value` is no object, or a field cannot be set.
   */
  insert(value: T | Value): T {
    return this.$paths.insert(value as T) as T;
  }

  /** As `insert`, but returns `null` when out of memory. */
  tryInsert(value: T | Value): T | null {
    return this.$paths.tryInsert(value as T) as T | null;
  }

  /**
   * Calls `reset` and frees the slot. If `reset` throws, the object stays live. Does nothing for
   * `null`, `undefined`, and an object whose `reset` is running, so objects may free each other in a ring.
   * @throws `NOT_ALLOCATED` for anything else that is not a live object of this pool.
   */
  dealloc(object: T | null | undefined): void {
    this.$paths.dealloc(object);
  }

  /**
   * As `dealloc`, but calls `dispose` in place of `reset`, and never hands that object out again.
   * The slot gets a new one when it is next taken.
   * @throws `NOT_ALLOCATED`; the error of `dispose`, after the slot was freed.
   */
  discard(object: T | null | undefined): void {
    this.$releaser.discard(object);
  }

  /** True only for a live object of this pool. */
  owns(object: unknown): boolean {
    return this.$slots.enter().liveObject(object) !== undefined;
  }

  /** The live object in `slot`. Undefined for a free slot, and for any other value. */
  at(slot: number): T | undefined {
    const slots = this.$slots.enter();
    const isSlot = typeof slot === "number" && slot >>> 0 === slot && slot < slots.entries.length;
    return isSlot ? (slots.liveObject(slots.entries[slot]) as T) : undefined;
  }

  /** @throws `NOT_ALLOCATED` */
  slotOf(object: T): number {
    return slotOf(checkLive(this.$slots, object));
  }

  /**
   * Where a struct's fields are in `region.buffer`.
   * @throws `NOT_ALLOCATED`; `UNSUPPORTED` for a pool of anything but structs.
   */
  offsetOf(object: T): number {
    return rowOf(this.$slots).offsetOf(slotOf(checkLive(this.$slots, object)));
  }

  /**
   * A number that names this object until it is freed. It has 53 bits: keep it in a
   * `Float64Array`, not in 32 bits. It comes round again after 2^26 reuses of its slot.
   * @throws `NOT_ALLOCATED`
   */
  handleOf(object: T): number {
    return handleOf(this.$slots, checkLive(this.$slots, object));
  }

  /** The object that a handle names. Undefined once that was freed, and for any other value. */
  get(handle: number): T | undefined {
    return objectOf(this.$slots.enter(), handle) as T | undefined;
  }

  /**
   * Visits the live objects in slot order; a dense pool of 16,384 or more, unless of structs or
   * sorted, may go by address. `dealloc` and `alloc` inside are safe: an object that is live
   * throughout is visited exactly once, even if it moves; a freed one is not; a new one may be,
   * once at most.
   */
  forEach(visit: (object: T) => void): void {
    this.$paths.forEach(checkFunction(this.name, "visit", visit as never));
  }

  /**
   * As `forEach`, and always in slot order, but it makes garbage: in a dense pool, a list of the
   * live objects.
   */
  [Symbol.iterator](): IterableIterator<T> {
    return this.$loops.iterate() as IterableIterator<T>;
  }

  /**
   * Puts the objects of a dense pool in order, as `Array.prototype.sort` would: equal ones keep theirs.
   * Objects and handles keep their data. If `compare` throws, nothing has moved. O(n log n).
   * @throws `UNSUPPORTED` in another order; `REENTRANT` inside a loop over the pool, or if `compare` frees.
   */
  sort(compare: (a: T, b: T) => number): void {
    this.$sorter.sort(compare as never);
  }

  /**
   * Makes the blocks for `count` objects in all, now instead of on demand.
   * @throws `INVALID_SIZE`, `OUT_OF_MEMORY`
   */
  reserve(count: number): void {
    if (count !== 0) checkSize(this.name, count, "objects");
    if (!this.$blocks.grow(count)) outOfSlots(this.$slots, this.$blocks, count);
  }

  /**
   * Lets go of the blocks past the last live object, all but the first, and calls `dispose` on their
   * objects. Low slots then go out first, in every order. Costs a step for each object that goes, and in
   * the order `"recent"` a sort of the free slots.
   * @returns The objects given back. 0 for your own `region`.
   * @throws `REENTRANT` inside `forEach`, `clear`, `sort` or growth; the first error of `dispose`,
   * after the last call.
   */
  trim(): number {
    const slots = this.$slots.enter();
    if (this.$loops.isAnyOpen || this.$blocks.isChanging) {
      const problem = "the pool is in forEach, clear, sort or growth";
      slots.fail("REENTRANT", `${problem}; trim before or after it`);
    }
    const dropped = this.$blocks.trim();
    if (dropped > 0) this.$sorter.release();
    return dropped;
  }

  stats(): BlockAllocatorStats {
    const { live, peak, earlierPeak, entries } = this.$slots.enter();
    const blocks = Math.ceil(entries.length / this.$blocks.blockSize);
    return { live, peak: Math.max(peak, earlierPeak), capacity: entries.length, blocks };
  }

  /**
   * Deallocates every live object, as a `forEach` would, and stops if a `reset` throws. Each `reset`
   * runs once: one may free an object that was freed earlier in the same call. Linear time.
   */
  clear(): void {
    this.$releaser.clear();
  }

  check(): void {
    audit(this.$slots.enter(), this.$blocks.blockSize);
  }

  /**
   * Lets go of all objects, live or free: calls `dispose` on each, but not `reset`.
   * @throws The first error of `dispose`, after the last call.
   */
  destroy(): void {
    this.$loops.stopAll();
    this.$sorter.release();
    this.$blocks.dispose(this.$slots.destroy());
  }

  /** Calls `destroy`, for `using`. */
  [DISPOSE](): void {
    this.destroy();
  }
}

/**
 * The class's methods serve every pool, and V8 would not inline through them. So callers go straight to
 * this pool's paths, unless a subclass has its own idea.
 */
function addShortcuts(pool: Record<(typeof SHORTCUTS)[number], unknown>, paths: HotPaths): void {
  for (const key of SHORTCUTS) {
    if (pool[key] !== BlockAllocator.prototype[key]) continue;
    Object.defineProperty(pool, key, { value: paths[key], writable: true, configurable: true });
  }
}

function rowOf(slots: Slots): StructRow {
  return slots.kind.memory
    ? (slots.kind as StructRow)
    : slots.fail("UNSUPPORTED", "only a pool of structs has bytes; make one from struct()");
}

function checkLive(slots: Slots, value: unknown): object {
  return slots.enter().liveObject(value) ?? slots.notAllocated(value);
}
