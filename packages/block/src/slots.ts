import type { PoolErrorCode } from "@pool/core";
import { fail, Listeners, realm, show } from "@pool/core/internal";
import { Indexes } from "./indexes";
import { Iterations } from "./iterations";
import type { Kind } from "./kind";
import { Dense } from "./orders/dense";
import { Lowest } from "./orders/lowest";
import type { Order } from "./orders/order";
import { Recent } from "./orders/recent";
import { indexOf, isFree, isStamped, slotOf, stateOf, VACANT } from "./stamps";
import { Template } from "./template";

export const ORDERS = { lowest: Lowest, recent: Recent, dense: Dense };

/** A `forEach` that is under way. */
export interface Loop {
  /** The objects by slot, or by index. */
  entries: object[];
  /** The place in those that it visits next. */
  next: number;
  /** One more than the place at which it stops. 0 once it is over. */
  end: number;
  /** The index and the uses of each object that was moved behind it, in the first `misses` numbers. */
  readonly missed: number[];
  misses: number;
  /** Whether its objects lie in no order in memory, and are too many for the cache. */
  isScattered: boolean;
  /** Only written, so that V8 keeps the reads that fetch objects ahead. */
  fetched: number;
}

/** What `sort` works in, kept so that it makes no garbage. */
export interface SortSpace {
  readonly sorted: object[];
  readonly spare: object[];
  /** Two lists, for moving the bytes of structs. */
  readonly slotNumbers: Int32Array[];
}

export const DESTROYED = -0x40000000;

// The reasons for a `dealloc` to need the ordinary code, as bits of `extras`.
/** `insert` has used the default copy, which must be undone. */
export const HAS_COPIES = 1;
export const IS_CLEARING = 2;
export const IS_WATCHED = 4;
export const IS_SORTING = 8;

/**
 * The state of a pool. `blocks.ts` adds to it, `take.ts` and `release.ts` change it, and the code that
 * `hot-source.ts` generates does their common cases.
 */
export class Slots {
  /** The state of a live object. DESTROYED at the end. */
  id: number = VACANT + ++realm().pools;
  /** The object in each slot. Those from `peak` on are free, and the order does not know of them. */
  readonly entries: object[] = [];
  readonly indexes: Indexes;
  /** Those of `indexes`. */
  readonly byIndex: object[];
  readonly order: Order;
  readonly isDense: boolean;
  /** Whether a loop may go by index. Not for structs, whose bytes lie in slot order, nor once sorted. */
  mayLoopByIndex: boolean;
  readonly loops: Loop[] = [];
  readonly iterations = new Iterations();
  sortSpace: SortSpace | undefined = undefined;
  readonly resized = new Listeners<[capacity: number]>();
  live = 0;
  peak = 0;
  /** What `peak` was before a `trim` lowered it. */
  earlierPeak = 0;
  extras = 0;
  readonly template = new Template();
  isCreating = false;
  isResizing = false;
  /** While `clear` runs, the objects that were freed. A later `reset` may free them once more. */
  cleared: Set<unknown> | undefined = undefined;
  /** For `watch`. Hears of each `dealloc`, with the slot that the object had. */
  onDealloc: ((object: object, slot: number) => void) | undefined = undefined;

  constructor(
    readonly pool: { readonly name: string },
    readonly kind: Kind,
    readonly blockSize: number,
    readonly maxBlocks: number,
    readonly orderName: keyof typeof ORDERS,
    public handleKey: number,
  ) {
    this.order = new ORDERS[orderName](this.entries);
    this.isDense = orderName === "dense";
    this.indexes = new Indexes(this.entries, this.isDense);
    this.byIndex = this.indexes.objects;
    this.mayLoopByIndex = this.isDense && !kind.memory;
    // Vue leaves such an object unwrapped, so a pool works from inside a reactive store.
    Object.preventExtensions(this);
  }

  lowerPeak(peak: number): void {
    this.earlierPeak = Math.max(this.earlierPeak, this.peak);
    this.indexes.reach = Math.max(this.indexes.reach, this.peak);
    this.peak = peak;
  }
}

export function refuse(slots: Slots, code: PoolErrorCode, message: string): never {
  return fail(code, slots.pool.name, message);
}

/** Throws if the pool cannot be used any more. */
export function enter(slots: Slots): Slots {
  if (slots.id === DESTROYED) refuse(slots, "DESTROYED", "the pool was destroyed; make a new one");
  slots.kind.memory?.state.sync();
  return slots;
}

/** The live object that `value` is, or is a proxy of. It may be in its `reset`. */
export function liveObject({ kind, id }: Slots, value: unknown): object | undefined {
  const object = isStamped(value) ? value : kind.unwrap?.(value);
  return isStamped(object) && Math.abs(stateOf(object)) === id ? object : undefined;
}

export function notAllocated(slots: Slots, value: unknown): never {
  const object = slots.kind.unwrap?.(value) ?? value;
  const slot = isStamped(object) ? slotOf(object) : -1;
  const message =
    slot >= 0 && slots.entries[slot] === object
      ? `the object in slot ${slot} is already free; drop your references at dealloc`
      : `${show(value)} is not from this pool, or was discarded or trimmed; pass the object that alloc gave, not a proxy (in Vue, use toRaw)`;
  return refuse(slots, "NOT_ALLOCATED", message);
}

export function check(slots: Slots): void {
  const { entries, byIndex, order, live, peak, id, kind, blockSize } = slots;
  const expect = (holds: boolean, what: string) =>
    holds || refuse(slots, "CORRUPT", `damage to ${what}; destroy the pool`);
  expect(
    peak <= entries.length && (kind.memory !== undefined || entries.length % blockSize === 0),
    "the capacity",
  );
  const freed = new Set(order.freed(live, peak));
  entries.forEach((entry, slot) => {
    const what = `the object in slot ${slot}`;
    expect(isStamped(entry) && slotOf(entry) === slot && byIndex[indexOf(entry)] === entry, what);
    expect(isFree(entry) || Math.abs(stateOf(entry)) === id, what);
    expect(stateOf(entry) === VACANT || kind.liesAt?.(entry, slot) !== false, what);
    expect(freed.has(entry) === (slot < peak && isFree(entry)), "the index of free slots");
  });
  expect(live + freed.size === peak, "the live count");
}
