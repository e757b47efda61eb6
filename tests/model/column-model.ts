import assert from "node:assert/strict";
import { refusal } from "../support/errors";
import { Field } from "./column-fields";
import { expectSame } from "./compare";
import { Model } from "./model";
import { StaleHandles } from "./stale-handles";

const KEYS = [0, -0, 1, -1, 0.5, Number.NaN, Infinity, -Infinity, 2 ** -140, 1 + 2 ** -40, -1e300];

/** Drives a ColumnPool beside a plain array of its items, each of which has cells for each field. */
export class ColumnModel extends Model {
  items = [];
  readonly stale = new StaleHandles();
  peak = 0;
  stamps = 0;
  readonly fields: Field[];
  readonly zeros: unknown[][];
  capacity: number;

  /** `subject.maxCapacity` is one that the memory is sure to hold. */
  constructor(subject) {
    super(subject);
    const { columns, capacity } = this.pool;
    this.fields = Object.entries(subject.fields).map(
      ([name, type]) => new Field(name, type, columns[name].constructor),
    );
    this.zeros = this.fields.map((field) => field.cellsFor([]));
    this.capacity = capacity;
  }

  static readonly operations = [
    ...["alloc", "alloc", "allocSlot", "allocSlot", "free", "free", "freeSlot"],
    ...["misuse", "inspect", "rarely"],
  ];
  static readonly flood = ["alloc", "alloc", "allocSlot", "allocSlot", "widen"];
  static readonly ebb = ["free", "freeSlot"];

  get live() {
    return this.items.length;
  }

  /** Values for some fields and elements, and all cells as they must then be. */
  makeValues(choice: number) {
    const values = {};
    const cells = this.fields.map((field, index) => {
      if ((choice >> (2 * index)) % 4 === 0) return this.zeros[index];
      const scalars = field.scalarsFrom(this.stamps + 1, choice >> 9);
      this.stamps += scalars.length;
      values[field.name] = field.length > 1 ? scalars : scalars[0];
      return field.cellsFor(scalars);
    });
    return { values, cells };
  }

  alloc(a: number) {
    const { values, cells } = this.makeValues(a);
    return this.adopt(this.use().tryAlloc(values), cells);
  }

  allocSlot(a: number) {
    const slot = this.use().tryAllocSlot();
    if (slot !== null) assert.equal(slot, this.live);
    const item = this.adopt(slot === null ? null : this.pool.handleAt(slot), this.zeros);
    if (!item) return;
    const { columns } = this.pool;
    item.cells = this.makeValues(a).cells;
    this.fields.forEach(({ name, length }, index) => {
      columns[name].set(item.cells[index], slot * length);
    });
  }

  adopt(handle, cells) {
    assert.equal(handle === null, this.live === this.capacity);
    if (handle === null) return undefined;
    const item = { handle, cells };
    this.stale.expectFresh(this.pool, handle);
    this.peak = Math.max(this.peak, this.items.push(item));
    this.served++;
    this.verify(this.live - 1);
    return item;
  }

  free(a: number) {
    if (this.live === 0) return this.pool.free(undefined);
    this.vacate(a % this.live, (slot) => this.use().free(this.items[slot].handle));
  }

  freeSlot(a: number) {
    if (this.live === 0) return this.pool.freeSlot(null);
    this.vacate(a % this.live, (slot) => this.use().freeSlot(slot));
  }

  vacate(slot: number, free: (slot: number) => void) {
    const { items } = this;
    this.verify(slot);
    free(slot);
    this.stale.add(items[slot].handle);
    items[slot] = items[items.length - 1];
    items.pop();
    if (slot < items.length) this.verify(slot);
    assert.equal(this.pool.end, items.length);
  }

  misuse(a: number, b: number) {
    const { pool, items } = this;
    const live = items[a % items.length]?.handle ?? 1;
    const stale = this.stale.pick(a);
    const handles = [stale, stale, 0, -1, -live, live + 0.5, live + 2 ** 32, `${live}`, Number.NaN];
    const slots = [items.length, -1, 0.5, 2 ** 32, "0", 0n, Number.NaN];
    const [handle, slot] = [handles[b % handles.length], slots[b % slots.length]];
    if (a % 2) {
      this.expectRefusal("NOT_ALLOCATED", () => pool.free(handle));
      this.expectRefusal("NOT_ALLOCATED", () => pool.freeSlot(slot));
    } else {
      refusal("NOT_ALLOCATED", () => pool.slotOf(handle));
      refusal("NOT_ALLOCATED", () => pool.handleAt(slot));
    }
    const wrong = [{ key: "1" }, { key: [1] }, { key: null }, { kye: 1 }][b % 4];
    const values = Object.assign(this.makeValues(a).values, wrong);
    this.expectRefusal("INVALID_OPTION", () => pool.alloc(values));
    this.expectRefusal("INVALID_SIZE", () => pool.resize(items.length - 1));
    if (items.length === 0) return;
    const keys = items.map((_, at) => -at);
    const wrongKeys = b % 2 ? keys.slice(1) : keys.with(-1, "1");
    this.expectRefusal("INVALID_OPTION", () => pool.sort(wrongKeys));
  }

  inspect(a: number) {
    if (a % 8 !== 0) return;
    const { pool, live, peak, capacity } = this;
    expectSame(pool.stats(), { live, peak, capacity });
    for (const field of this.fields) {
      const { length, byteOffset, byteLength } = pool.columns[field.name];
      expectSame([length, byteOffset % 16], [capacity * field.length, 0]);
      if (length > 0) this.subject.verifyOurs?.(byteOffset, byteOffset + byteLength);
    }
    this.verifyAll();
    pool.check();
  }

  rarely(a: number, b: number) {
    const { pool, items } = this;
    if (a % 4 === 1) this.sort(a >> 2, b);
    if (a % 8 === 2)
      this.resize(items.length + (b % (this.subject.maxCapacity - items.length + 1)));
    if (a % 8 === 3) this.subject.disturb?.();
    // What a careless loop does past the end must not reach the next item.
    if (a % 8 === 4 && items.length < this.capacity) pool.columns.key[items.length] = 7;
    if (a % 128 !== 0) return;
    this.verifyAll();
    this.use().clear();
    for (const { handle } of items.splice(0)) this.stale.add(handle);
  }

  /** The pool never grows by itself. */
  widen() {
    const wider = Math.min(2 * this.capacity + 1, this.subject.maxCapacity);
    if (this.live === this.capacity && wider > this.capacity) this.resize(wider);
  }

  resize(capacity: number) {
    this.use().resize(capacity);
    this.capacity = capacity;
    this.inspect(0);
  }

  sort(a: number, b: number) {
    const { pool, items } = this;
    const descending = b % 2 === 1;
    const special = items.map(
      (_, slot) => KEYS[(Math.imul(slot + b, 0x85ebca6b) >>> 9) % KEYS.length],
    );
    const keys = [pool.columns.key, special, Float32Array.from(special), Int8Array.from(special)][
      a % 4
    ];
    const keyOf = new Map(items.map((item, slot) => [item, descending ? -keys[slot] : keys[slot]]));
    const rankOf = (x, y) => (x < y ? -1 : x > y ? 1 : Number.isNaN(x) - Number.isNaN(y));
    items.sort((x, y) => rankOf(keyOf.get(x), keyOf.get(y)));
    this.use().sort(keys, { descending });
    this.verifyAll();
  }

  finish() {
    while (this.alloc(this.stamps + 5));
    this.inspect(0);
    while (this.items.length > 0) this.free(7);
    this.inspect(0);
    this.subject.verifySurroundings?.();
  }

  verify(slot: number) {
    const { pool, fields } = this;
    const { columns } = pool;
    const { handle, cells } = this.items[slot];
    assert.equal(pool.slotOf(handle), slot);
    assert.equal(pool.handleAt(slot), handle);
    for (let index = 0; index < fields.length; index++)
      fields[index].verify(columns[fields[index].name], slot, cells[index]);
  }

  verifyAll() {
    for (let slot = 0; slot < this.live; slot++) this.verify(slot);
  }
}
