import { badOption, fail, show, withLength } from "@pool/core/internal";
import { FreeSlots } from "./free-slots";
import type { Kind } from "./kind";

/** The key of an object's slot number. The property is not enumerable, so nothing shows it. */
export const SLOT: unique symbol = /* @__PURE__ */ Symbol("slot");
export type Stamped = { [SLOT]?: number } | null | undefined;

/** A handle has 26 bits for the slot. */
export const MAX_SLOTS: number = 2 ** 26;

/** The slots of objects that take no new property. */
const sealedSlots = /* @__PURE__ */ new WeakMap<object, number>();

function stampOf(object: unknown): number | undefined {
  return (object as Stamped)?.[SLOT] ?? sealedSlots.get(object as object);
}

/** The objects of a pool, and which of them are live. */
export class Slots<T> {
  /** An entry is undefined while its object's `reset` runs: it is neither live nor free then. */
  objects: (T | undefined)[] = [];
  /** The free slots below `peak`. Those from `peak` on are free too. */
  free = new FreeSlots();
  /** How often each slot was freed. Empty until the first handle is made. */
  generations: Int32Array = new Int32Array(0);
  capacity = 0;
  /** Also the number of slots that were ever taken, since the lowest is taken first. */
  peak = 0;
  private growing = false;

  constructor(
    private readonly pool: { name: string },
    readonly kind: Kind<T>,
    readonly blockSize: number,
    private readonly maxBlocks: number,
    /** Throws if the pool cannot be used any more. */
    readonly enter: () => void,
  ) {}

  get live(): number {
    return this.peak - this.free.size;
  }

  isLive(slot: number): boolean {
    return slot < this.peak && !this.free.has(slot) && this.objects[slot] !== undefined;
  }

  /** The slot of a live object of this pool, or -1. */
  find(object: unknown): number {
    this.enter();
    const slot = stampOf(object);
    return typeof slot === "number" && this.objects[slot] === object && this.isLive(slot)
      ? slot
      : -1;
  }

  slotOf(object: unknown): number {
    const slot = this.find(object);
    if (slot >= 0) return slot;
    const stamp = stampOf(object);
    const wasOurs = typeof stamp === "number" && (this.objects[stamp] ?? object) === object;
    const message =
      wasOurs && stamp < this.capacity
        ? `the object in slot ${stamp} is already free; drop your references at dealloc`
        : `${show(object)} is not from this pool; pass what alloc or insert returned`;
    return fail("NOT_ALLOCATED", this.pool.name, message);
  }

  /** Sees to it that a slot is free. */
  makeRoom(): boolean {
    return this.live < this.capacity || this.grow(this.capacity + 1);
  }

  /** Takes the lowest free slot. */
  take(): number {
    const { free } = this;
    if (free.size !== 0) return free.take();
    return this.peak < this.capacity ? this.peak++ : this.growAndTake();
  }

  release(slot: number): void {
    this.free.add(slot);
    this.outdateHandle(slot);
  }

  /** Gives back a slot whose object could not be initialised, unless that code did so itself. */
  abandon(slot: number, peakBefore: number): void {
    if (!this.isLive(slot)) return;
    if (slot === peakBefore && this.peak === slot + 1) {
      this.peak = slot;
      this.outdateHandle(slot);
    } else {
      this.release(slot);
    }
  }

  /** Adds blocks until there are `count` slots: all of them, or none. */
  grow(count: number): boolean {
    this.enter();
    if (count <= this.capacity) return true;
    const blocks = Math.ceil(count / this.blockSize);
    const capacity = blocks * this.blockSize;
    if (blocks > this.maxBlocks || capacity > MAX_SLOTS) return false;
    if (this.growing) {
      fail("REENTRANT", this.pool.name, "the pool is adding a block; allocate in init instead");
    }
    this.growing = true;
    try {
      return this.addSlots(capacity);
    } finally {
      this.growing = false;
    }
  }

  refuse(count: number): never {
    const { blockSize, maxBlocks, capacity } = this;
    const limited = count > maxBlocks * blockSize;
    const problem =
      this.live === capacity && count === capacity + 1
        ? `all ${capacity / blockSize} blocks of ${blockSize} are in use`
        : `no room for ${count} objects in blocks of ${blockSize}`;
    const remedy = limited ? "raise maxBlocks" : "memory is exhausted, so hold fewer";
    return fail("OUT_OF_MEMORY", this.pool.name, `${problem}; ${remedy}`);
  }

  checkValue(value: unknown): void {
    if (Object(value) !== value) badOption(this.pool.name, "value", value, "an object");
  }

  check(): void {
    const expect = (holds: boolean, what: string) =>
      holds || fail("CORRUPT", this.pool.name, `damage to ${what}; destroy the pool`);
    let free = 0;
    this.objects.forEach((object, slot) => {
      expect(object === undefined || stampOf(object) === slot, `the object in slot ${slot}`);
      if (slot < this.peak && this.free.has(slot)) free++;
    });
    expect(this.objects.length === this.capacity, "the capacity");
    expect(this.peak <= this.capacity && free === this.free.size, "the live count");
    expect(this.free.isSound(), "the index of free slots");
  }

  /** With no slots, every hot path falls through to a call that checks `enter`. */
  dispose(): void {
    this.objects = [];
    this.free = new FreeSlots();
    this.generations = new Int32Array(0);
    this.capacity = this.peak = 0;
  }

  private outdateHandle(slot: number): void {
    if (slot < this.generations.length) this.generations[slot]++;
  }

  private growAndTake(): number {
    if (!this.makeRoom()) this.refuse(this.capacity + 1);
    return this.take();
  }

  private addSlots(capacity: number): boolean {
    if (this.kind.reserve?.(capacity) === false) return false;
    const fresh: T[] = [];
    for (let slot = this.capacity; slot < capacity; slot++) fresh.push(this.make(slot));
    // User code has run, and may have destroyed the pool or made its first handle.
    this.enter();
    const generations = withLength(this.generations, this.generations.length && capacity);
    if (!generations || !this.free.reserve(capacity)) return false;
    this.generations = generations;
    for (const object of fresh) this.objects.push(object);
    this.capacity = capacity;
    return true;
  }

  /** A new object for a slot. `watch` uses this too, for its spares. */
  make(slot: number): T {
    const object = this.kind.create(slot) as T & object;
    if (Object(object) !== object || Object.hasOwn(object, SLOT) || sealedSlots.has(object)) {
      const message = `create returned ${show(object)} that is not a new object; make one each time`;
      fail("INVALID_OPTION", this.pool.name, message);
    }
    if (!Reflect.defineProperty(object, SLOT, { value: slot })) sealedSlots.set(object, slot);
    return object;
  }
}
