import { Guard, keepRaw, realm, show } from "@pool/core/internal";
import { Indexes } from "./indexes";
import type { Kind } from "./kind";
import { Dense } from "./orders/dense";
import { Lowest } from "./orders/lowest";
import type { Order } from "./orders/order";
import { Recent } from "./orders/recent";
import {
  countUse,
  FREE,
  indexOf,
  isFree,
  isStamped,
  newVacancy,
  passStamp,
  setSlot,
  setState,
  slotOf,
  stateOf,
  VACANT,
} from "./stamps";

export const ORDERS = { lowest: Lowest, recent: Recent, dense: Dense };

/** The state of a live object once the pool is destroyed. No object has it, so no hot path goes ahead. */
const DESTROYED = -0x40000000;

// The reasons for a `dealloc` to need the ordinary code, as bits of `detours`.
/** `insert` has used the default copy, which must be undone. */
export const HAS_COPIES = 1;
export const IS_CLEARING = 2;
export const IS_WATCHED = 4;
export const IS_SORTING = 8;

/**
 * Which object lies in each slot, and which of them are live. Runs no user code. Only its methods change it,
 * and the code that `hot-source.ts` generates for their common cases.
 */
export class Slots extends Guard {
  /** The state of a live object. */
  id: number = VACANT + ++realm().pools;
  /** The object in each slot. Those from `peak` on are free, and the order does not know of them. */
  readonly entries: object[] = [];
  readonly indexes: Indexes;
  readonly order: Order;
  readonly isDense: boolean;
  live = 0;
  peak = 0;
  /** What `peak` was before a `trim` lowered it. */
  earlierPeak = 0;
  detours = 0;

  constructor(
    pool: { readonly name: string },
    readonly kind: Kind,
    readonly orderName: keyof typeof ORDERS,
    public handleKey: number,
  ) {
    super(pool);
    this.order = new ORDERS[orderName](this.entries);
    this.isDense = orderName === "dense";
    this.indexes = new Indexes(this.entries, this.isDense);
    keepRaw(this);
  }

  /** One past the highest live slot. */
  get end(): number {
    const { entries, order, live, peak } = this;
    let end = order.bound(live, peak);
    while (end > live && isFree(entries[end - 1])) end--;
    return end;
  }

  /** Opens any call. User code may change the pool from inside another. */
  enter(): this {
    this.checkNotReleased();
    this.kind.memory?.state.sync();
    return this;
  }

  hasDetour(reason: number): boolean {
    return (this.detours & reason) !== 0;
  }

  setDetour(reason: number, holds: boolean): void {
    this.detours = holds ? this.detours | reason : this.detours & ~reason;
  }

  /** The live object that `value` is, or is a proxy of. It may be in its `reset`. */
  liveObject(value: unknown): object | undefined {
    const object = isStamped(value) ? value : this.kind.unwrap?.(value);
    return isStamped(object) && Math.abs(stateOf(object)) === this.id ? object : undefined;
  }

  notAllocated(value: unknown): never {
    const object = this.kind.unwrap?.(value) ?? value;
    const slot = isStamped(object) ? slotOf(object) : -1;
    const refuse = (problem: string, remedy: string) =>
      this.fail("NOT_ALLOCATED", `${problem}; ${remedy}`);
    if (slot >= 0 && this.entries[slot] === object) {
      refuse(`the object in slot ${slot} is already free`, "drop your references at dealloc");
    }
    const hint =
      typeof value === "number" ? "or get(handle) for a handle" : "not a proxy (in Vue, use toRaw)";
    const problem = `${show(value)} is not from this pool, or was discarded or trimmed`;
    return refuse(problem, `pass the object that alloc gave, ${hint}`);
  }

  /** The free object whose turn it is. There must be one, and `occupy` or `putBack` must follow. */
  takeNext(): object {
    return this.live < this.peak ? this.order.take(this.live) : this.entries[this.peak];
  }

  putBack(object: object): void {
    if (this.live < this.peak) this.order.put(object, slotOf(object), this.live, this.peak);
  }

  occupy(object: object): void {
    if (++this.live > this.peak) this.peak++;
    setState(object, this.id);
  }

  /** Frees a live object, which gets this `state`. In a dense pool it changes places with the last. */
  vacate(object: object, state: number): void {
    const slot = slotOf(object);
    const last = --this.live;
    this.order.put(object, slot, last, this.peak);
    setState(object, state);
    countUse(object);
    if (!this.isDense) return;
    const moved = this.entries[slot];
    setSlot(object, last);
    setSlot(moved, slot);
    this.kind.move?.(moved, object);
  }

  /** Lowers the peak to what it was before `object`, now freed, was taken, if nothing else has raised it. */
  takeBackPeak(object: object, before: number): void {
    const isInOrder = indexOf(object) === before || indexOf(object) < this.indexes.reach;
    const isNewest = slotOf(object) === before && isInOrder;
    if (isNewest && this.live === before && this.peak === before + 1) {
      this.order.take(this.live);
      this.peak--;
    }
  }

  /** Leaves the slot of a free object to `spare`, or else vacant. False if it is not free in this pool. */
  takeOut(object: object, spare?: object): boolean {
    const slot = slotOf(object);
    if (this.entries[slot] !== object || !isFree(object)) return false;
    const successor = spare ?? newVacancy();
    passStamp(object, successor);
    if (slot < this.peak) this.order.replace?.(object, successor, this.live);
    this.entries[slot] = this.indexes.objects[indexOf(object)] = successor;
    return true;
  }

  /** Puts the first `count` objects in this order. The bytes of structs must be in it already. */
  reorder(sorted: object[], count: number): void {
    const { entries, kind } = this;
    for (let slot = 0; slot < count; slot++) {
      if (entries[slot] === sorted[slot]) continue;
      entries[slot] = sorted[slot];
      setSlot(sorted[slot], slot);
      kind.place?.(sorted[slot], slot);
    }
  }

  /** Adds a slot for each of these new objects. */
  append(objects: object[]): void {
    for (const object of objects) {
      this.indexes.assign(object, this.entries.length);
      this.entries.push(object);
    }
  }

  /** Takes back an `append`, of which no slot was used. Returns its objects. */
  retract(capacity: number): object[] {
    const objects = this.entries.splice(capacity);
    this.indexes.revoke(objects);
    return objects;
  }

  /** Forgets that the slots past the last live one were used, and has those below `line` go out first. */
  preferLow(line: number): void {
    const { end, peak } = this;
    this.order.trim?.(this.live, peak, end, line);
    this.earlierPeak = Math.max(this.earlierPeak, peak);
    this.indexes.noteUsed(peak);
    this.peak = end;
  }

  /** Drops the slots from `capacity` on, which are past the peak. Returns their objects. */
  cut(capacity: number): object[] {
    const { entries, indexes, live } = this;
    const leaving = entries.slice(capacity);
    // The free objects that stay in a dense pool get the lowest indexes, so that the rest can go.
    const staying = this.isDense ? entries.slice(live, capacity) : [];
    indexes.revoke(staying.concat(leaving));
    for (const [at, object] of staying.entries()) indexes.assign(object, live + at);
    entries.length = capacity;
    this.order.reserve?.(capacity);
    return leaving;
  }

  /** Returns all objects. With no slots and none live, every hot path falls through to `enter`. */
  destroy(): object[] {
    this.isReleased = true;
    this.id = DESTROYED;
    for (const entry of this.entries) if (!isFree(entry)) setState(entry, FREE);
    this.indexes.vacate(0);
    this.live = this.peak = 0;
    this.order.reserve?.(0);
    // Unlike a byte pool, this one may be destroyed by a listener of its region.
    this.kind.memory?.releaseAnyway();
    return this.entries.splice(0);
  }
}
