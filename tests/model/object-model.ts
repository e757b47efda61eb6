import assert from "node:assert/strict";
import { boom } from "../support/errors";
import { expectSame } from "./compare";
import { Model } from "./model";

/** The value that makes the `init` of every subject throw. */
export const POISON = -1;

/** Drives a BlockAllocator beside a plain array of its slots. */
export class ObjectModel extends Model {
  /** Up to the last live one. */
  slots = [];
  /** In the order "recent", the slots that were freed and not taken since, the latest last. */
  freed = [];
  staleHandles = [];
  handles = new Set();
  /** Then the order "recent" may take any freed slot. */
  isTrimmed = false;
  live = 0;
  peak = 0;
  stamps = 0;

  static readonly operations = [
    ...["alloc", "alloc", "alloc", "insert", "free", "free", "free"],
    ...["misuse", "inspect", "rarely"],
  ];
  static readonly flood = ["alloc", "alloc", "alloc", "insert"];
  static readonly ebb = ["freeNear"];

  alloc() {
    return this.adopt((value) => this.subject.alloc(value));
  }

  insert() {
    this.adopt((value) => this.pool.tryInsert({ value }));
  }

  free(a: number, b = 1) {
    const slot = a % (this.slots.length || 1);
    const entry = this.slots[slot];
    if (!entry) return this.pool.dealloc(undefined);
    this.verify(slot);
    this.use()[b % 8 === 0 ? "discard" : "dealloc"](entry.object);
    this.vacate(slot);
    if (this.slots[slot]) this.verify(slot);
    this.verifyEnd();
    assert.equal(this.pool.get(entry.handle), undefined);
    assert.equal(this.pool.owns(entry.object), false);
    this.staleHandles[a % 8] = entry.handle;
    if (a % 16 === 0) this.expectRefusal("NOT_ALLOCATED", (pool) => pool.dealloc(entry.object));
  }

  /** Frees the first live object from a slot on, so that a sparse pool empties too. */
  freeNear(a: number, b: number) {
    const { slots } = this;
    let slot = a % (slots.length || 1);
    while (slot < slots.length && !slots[slot]) slot++;
    this.free(slot, b);
  }

  misuse(a: number, b: number) {
    const object = this.slots[a % this.slots.length]?.object ?? {};
    const wrong = [{ ...object }, Object.create(object), 0, "x", a];
    this.expectRefusal("NOT_ALLOCATED", (pool) => pool.dealloc(wrong[b % wrong.length]));
    if (this.live < this.subject.maxObjects) {
      this.calls++;
      assert.throws(() => this.subject.alloc(POISON), boom);
    }
  }

  inspect(a: number) {
    if (a % 4 !== 0) return;
    const expected = this.slots.filter(Boolean).map(({ value }) => value);
    const visited = [];
    this.pool.forEach((object) => {
      visited.push(object.value);
    });
    expectSame(visited, expected);
    expectSame(
      [...this.pool].map(({ value }) => value),
      expected,
    );
    const { live, peak } = this.pool.stats();
    expectSame({ live, peak }, { live: expected.length, peak: this.peak });
    this.verifyAll();
    this.verifyEnd();
    this.pool.check();
  }

  rarely(a: number, b: number) {
    if (a % 8 === 1) this.subject.disturb?.();
    if (a % 16 === 2) this.sweep(b);
    if (a % 8 === 3 && this.subject.order === "dense") this.sort(b);
    if (a % 8 === 4) this.trim(a & 8 ? b : 0);
    if (a % 64 !== 0) return;
    this.verifyAll();
    this.use().clear();
    this.staleHandles = this.slots.slice(0, 8).map((entry) => entry?.handle);
    for (let slot = 0; slot < this.slots.length; slot++) while (this.slots[slot]) this.vacate(slot);
  }

  /** Frees the highest slots first, so that there is something to give back. */
  trim(a: number) {
    const { pool, subject, slots } = this;
    const { blockSize, region } = subject;
    for (let slot = slots.length - 1, last = slot - (a % 200); slot > last && slot >= 0; slot--)
      if (slots[slot]) this.free(subject.order === "dense" ? a + slot : slot);
    const before = pool.stats().capacity;
    const end = slots.length;
    const after = region ? before : Math.ceil((end || 1) / blockSize) * blockSize;
    expectSame([this.use().trim(), pool.stats().capacity], [before - after, after]);
    if (!region && before > blockSize) {
      this.freed = this.freed.filter((slot) => slot < end);
      this.isTrimmed = true;
    }
    this.inspect(0);
  }

  sort(a: number) {
    const keyOf = ({ value }) => (value * a) % 7;
    const compare = (x, y) => keyOf(x) - keyOf(y);
    this.use().sort(compare);
    this.slots.sort(compare);
    this.inspect(0);
  }

  /** A loop that frees objects ahead of it and behind it. */
  sweep(a: number) {
    const before = this.slots.filter(Boolean);
    const visits = new Map();
    this.pool.forEach(({ value }) => {
      visits.set(value, (visits.get(value) ?? 0) + 1);
      if ((a + value) % 3 === 0) this.free(a + 7 * value, value);
    });
    for (const { value, isLive } of before) if (isLive) assert.equal(visits.get(value), 1);
  }

  finish() {
    while (this.alloc() !== null);
    for (let slot = 0; slot < this.slots.length; slot++) while (this.slots[slot]) this.free(slot);
    this.inspect(0);
    assert.equal(this.pool.stats().capacity, this.subject.maxObjects);
    this.subject.verifySurroundings?.();
  }

  nextSlot() {
    const { slots, freed, live, subject } = this;
    if (subject.order === "recent") return freed.at(-1) ?? live;
    return live === slots.length ? live : slots.indexOf(undefined);
  }

  vacate(slot: number) {
    const { slots, subject } = this;
    slots[slot].isLive = false;
    this.live--;
    if (subject.order === "dense") {
      slots[slot] = slots[this.live];
      slots.pop();
      return;
    }
    slots[slot] = undefined;
    while (slots.length > 0 && !slots[slots.length - 1]) slots.pop();
    if (subject.order === "recent") this.freed.push(slot);
  }

  verify(slot: number) {
    const { object, value, handle, verifyBytes } = this.slots[slot];
    assert.equal(object.value, value);
    assert.equal(this.pool.slotOf(object), slot);
    assert.equal(this.pool.handleOf(object), handle);
    assert.equal(this.pool.get(handle), object);
    assert.equal(this.pool.at(slot), object);
    verifyBytes?.(slot);
  }

  verifyAll() {
    for (let slot = 0; slot < this.slots.length; slot++) if (this.slots[slot]) this.verify(slot);
  }

  verifyEnd() {
    assert.equal(this.pool.end, this.slots.length);
  }

  adopt(make) {
    const { pool, subject, slots, freed } = this;
    const value = ++this.stamps % 2 ** 24;
    const expected = this.nextSlot();
    this.calls++;
    const object = make(value);
    assert.equal(object === null, expected === subject.maxObjects);
    if (object === null) return null;
    const [slot, handle] = [pool.slotOf(object), pool.handleOf(object)];
    const freedAt = freed.lastIndexOf(slot);
    if (!this.isTrimmed || freedAt < 0) assert.equal(slot, expected);
    if (freedAt >= 0) freed.splice(freedAt, 1);
    assert.ok(!this.handles.has(handle), "a handle came round");
    this.handles.add(handle);
    const verifyBytes = subject.follow?.(object, value);
    while (slots.length < slot) slots.push(undefined);
    slots[slot] = { object, value, handle, verifyBytes, isLive: true };
    this.verifyEnd();
    for (const stale of this.staleHandles) assert.equal(pool.get(stale), undefined);
    this.peak = Math.max(this.peak, ++this.live);
    this.served++;
    return object;
  }
}
