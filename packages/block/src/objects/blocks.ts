// Makes objects, a block at a time, and lets go of them.
import { alignUp, forAll, keepRaw, Listeners, show } from "@pool/core/internal";
import { undoCopy } from "./copying/default-copy";
import { Template } from "./copying/template";
import { MAX_SLOTS } from "./handles";
import type { Slots } from "./slots";
import { addStamp, isStamped, slotOf, stateOf, VACANT } from "./stamps";

export class Blocks {
  readonly resized = new Listeners<[capacity: number]>();
  readonly template = new Template();
  /** Whether the listeners are running. */
  isResizing = false;
  private isCreating = false;

  constructor(
    private readonly slots: Slots,
    readonly blockSize: number,
    readonly maxBlocks: number,
  ) {
    keepRaw(this);
  }

  /** Whether user code is running that was called for a change of the blocks. */
  get isChanging(): boolean {
    return this.isCreating || this.isResizing;
  }

  /** Adds blocks until there are `count` slots: all of them, or none. */
  grow(count: number): boolean {
    const { slots, blockSize } = this;
    const { entries } = slots.enter();
    const { length } = entries;
    if (count <= length) return true;
    const wanted = alignUp(count, blockSize);
    if (wanted > this.maxBlocks * blockSize || wanted > MAX_SLOTS) return false;
    if (this.isResizing) {
      slots.fail("REENTRANT", "an onResize listener cannot add blocks; reserve them beforehand");
    }
    let unused: object[] = [];
    try {
      if (!this.whileCreating(() => this.createInto(unused, count, wanted))) return false;
      slots.append(unused.splice(0));
      this.whileResizing(() => this.resized.emit(entries.length));
      return true;
    } catch (error) {
      // If a listener threw, the blocks stay only if it has used them.
      if (entries.length > length && slots.peak <= length) unused = slots.retract(length);
      throw error;
    } finally {
      this.dispose(unused);
    }
  }

  /** Lets go of the blocks past the last live object. Returns how many objects they had. */
  trim(): number {
    const { slots, blockSize } = this;
    const { entries, kind, live } = slots;
    if (entries.length <= blockSize || kind.memory?.isOwn === false) return 0;
    slots.preferLow(alignUp(live + (live >> 2) + 1, blockSize));
    const capacity = alignUp(slots.peak || 1, blockSize);
    if (capacity === entries.length || !slots.indexes.reserve()) return 0;
    const leaving = slots.cut(capacity);
    try {
      this.announceTrim(capacity);
    } finally {
      this.dispose(leaving);
    }
    return leaving.length;
  }

  /** Gives a vacant slot a new object. */
  renew(vacancy: object): void {
    const { slots } = this;
    const make = () => this.create(slotOf(vacancy));
    // Making a struct runs no user code, so a listener of the region may cause it during growth.
    const object = slots.kind.memory ? make() : this.whileCreating(make);
    if (slots.isReleased) this.dispose([object]);
    slots.enter().takeOut(vacancy, object);
  }

  /** A new object for this slot, with its stamp. */
  create(slot: number): object {
    const { kind } = this.slots;
    const object = kind.create(slot);
    if (Object(object) !== object || isStamped(object)) {
      const what = isStamped(object) ? "an object that a pool has already" : show(object);
      this.slots.fail("INVALID_OPTION", `create returned ${what}; make a new object each time`);
    }
    // Two of each block show which fields vary.
    if (!kind.copy && slot % this.blockSize < 2) this.template.learn(object);
    addStamp(object, slot);
    return object;
  }

  /** One `dispose` that throws does not stop the others. The first error is thrown at the end. */
  dispose(objects: object[]): void {
    const { dispose } = this.slots.kind;
    forAll(objects, (object) => {
      undoCopy(object);
      if (dispose && stateOf(object) !== VACANT) dispose(object);
    });
  }

  /** Runs listeners, which may allocate and free, but not add blocks. */
  whileResizing(tell: () => void): void {
    this.isResizing = true;
    try {
      tell();
    } finally {
      this.isResizing = false;
    }
  }

  /** Makes the objects for `wanted` slots, or for `needed` at least. False if there is no room. */
  private createInto(fresh: object[], needed: number, wanted: number): boolean {
    const { slots } = this;
    const { length } = slots.entries;
    // In a caller's region, the last block may be a short one.
    const capacity = slots.kind.reserve?.(needed, wanted) ?? wanted;
    if (capacity < needed) return false;
    for (let slot = length; slot < capacity; slot++) fresh.push(this.create(slot));
    // User code has run, and may have destroyed the pool.
    return slots.enter().order.reserve?.(capacity) !== false;
  }

  private announceTrim(capacity: number): void {
    this.whileResizing(() => {
      try {
        this.slots.kind.trim?.(capacity);
      } finally {
        this.resized.emit(capacity);
      }
    });
  }

  private whileCreating<T>(work: () => T): T {
    if (this.isCreating) {
      this.slots.fail("REENTRANT", "the pool is making objects; allocate in init instead");
    }
    this.isCreating = true;
    try {
      return work();
    } finally {
      this.isCreating = false;
    }
  }
}
