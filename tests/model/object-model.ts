import assert from "node:assert/strict";
import { boom, refusal } from "../support/errors";

/** The value that makes the `init` of every subject throw. */
export const POISON = -1;

/** Drives a BlockAllocator beside a plain array of its slots. */
export class ObjectModel {
  slots = [];
  /** The slots that were freed and not taken since, the latest last. */
  freed = [];
  staleHandles = [];
  handles = new Set();
  /** Then the order "recent" may take any freed slot. */
  isTrimmed = false;
  live = 0;
  peak = 0;
  stamps = 0;
  served = 0;
  readonly pool;

  constructor(readonly subject) {
    this.pool = subject.pool;
  }

  static readonly operations = [
    ...["alloc", "alloc", "alloc", "insert", "free", "free", "free"],
    ...["misuse", "inspect", "rarely"],
  ];

  alloc() {
    return this.adopt((value) => this.subject.alloc(value));
  }

  insert() {
    this.adopt((value) => this.pool.tryInsert({ value }));
  }

  free(a: number, b = 1) {
    const slot = a % this.slots.length;
    const entry = this.slots[slot];
    if (!entry) return this.pool.dealloc(undefined);
    this.verify(slot);
    this.pool[b % 8 === 0 ? "discard" : "dealloc"](entry.object);
    this.vacate(slot);
    if (this.slots[slot]) this.verify(slot);
    this.verifyEnd();
    assert.equal(this.pool.get(entry.handle), undefined);
    assert.equal(this.pool.owns(entry.object), false);
    this.staleHandles[a % 8] = entry.handle;
    if (a % 16 === 0) refusal("NOT_ALLOCATED", () => this.pool.dealloc(entry.object));
  }

  misuse(a: number, b: number) {
    const object = this.slots[a % this.slots.length]?.object ?? {};
    const wrong = [{ ...object }, Object.create(object), 0, "x", a];
    refusal("NOT_ALLOCATED", () => this.pool.dealloc(wrong[b % wrong.length]));
    if (this.live < this.subject.maxObjects) {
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
    assert.deepEqual(visited, expected);
    assert.deepEqual(
      [...this.pool].map(({ value }) => value),
      expected,
    );
    const { live, peak } = this.pool.stats();
    assert.deepEqual({ live, peak }, { live: expected.length, peak: this.peak });
    for (const [slot, entry] of this.slots.entries()) if (entry) this.verify(slot);
    this.verifyEnd();
    this.pool.check();
  }

  rarely(a: number, b: number) {
    if (a % 8 === 1) this.subject.disturb?.();
    if (a % 16 === 2) this.sweep(b);
    if (a % 8 === 3 && this.subject.order === "dense") this.sort(b);
    if (a % 8 === 4) this.trim(a & 8 ? b : 0);
    if (a % 64 !== 0) return;
    this.pool.clear();
    this.staleHandles = this.slots.slice(0, 8).map((entry) => entry?.handle);
    for (let slot = 0; slot < this.slots.length; slot++) while (this.slots[slot]) this.vacate(slot);
  }

  /** Frees the highest slots first, so that there is something to give back. */
  trim(a: number) {
    const { pool, subject, slots } = this;
    const { blockSize, region } = subject;
    for (let slot = slots.length - 1, last = slot - (a % 200); slot > last && slot >= 0; slot--)
      this.free(subject.order === "dense" ? (a + slot) % slots.length : slot);
    const before = pool.stats().capacity;
    const end = slots.findLastIndex(Boolean) + 1;
    const after = region ? before : Math.ceil((end || 1) / blockSize) * blockSize;
    assert.deepEqual([pool.trim(), pool.stats().capacity], [before - after, after]);
    if (!region && before > blockSize) {
      this.freed = this.freed.filter((slot) => slot < end);
      this.isTrimmed = true;
    }
    this.inspect(0);
  }

  sort(a: number) {
    const keyOf = ({ value }) => (value * a) % 7;
    const compare = (x, y) => keyOf(x) - keyOf(y);
    this.pool.sort(compare);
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
    for (const entry of before)
      if (this.slots.includes(entry)) assert.equal(visits.get(entry.value), 1);
  }

  finish() {
    while (this.alloc() !== null);
    for (let slot = 0; slot < this.slots.length; slot++) while (this.slots[slot]) this.free(slot);
    this.inspect(0);
    assert.equal(this.pool.stats().capacity, this.subject.maxObjects);
    this.subject.verifySurroundings?.();
  }

  nextSlot() {
    if (this.freed.length === 0) return this.live;
    return this.subject.order === "recent" ? this.freed.at(-1) : Math.min(...this.freed);
  }

  vacate(slot: number) {
    this.live--;
    if (this.subject.order === "dense") {
      this.slots[slot] = this.slots[this.live];
      this.slots.pop();
    } else {
      this.slots[slot] = undefined;
      this.freed.push(slot);
    }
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

  verifyEnd() {
    assert.equal(this.pool.end, this.slots.findLastIndex(Boolean) + 1);
  }

  adopt(make) {
    const value = ++this.stamps % 2 ** 24;
    let slot = this.nextSlot();
    const object = make(value);
    assert.equal(object === null, slot === this.subject.maxObjects);
    if (object === null) return null;
    const isOpen = this.isTrimmed && this.subject.order === "recent";
    if (isOpen && this.freed.includes(this.pool.slotOf(object))) slot = this.pool.slotOf(object);
    assert.equal(this.pool.slotOf(object), slot);
    assert.ok(!this.handles.has(this.pool.handleOf(object)), "a handle came round");
    this.handles.add(this.pool.handleOf(object));
    const verifyBytes = this.subject.follow?.(object, value);
    this.slots[slot] = { object, value, handle: this.pool.handleOf(object), verifyBytes };
    this.freed = this.freed.filter((other) => other !== slot);
    this.verifyEnd();
    for (const handle of this.staleHandles) assert.equal(this.pool.get(handle), undefined);
    this.peak = Math.max(this.peak, ++this.live);
    this.served++;
    return object;
  }
}
