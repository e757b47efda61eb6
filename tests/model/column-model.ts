import assert from "node:assert/strict";
import { refusal } from "../support/errors";

/** Every way in which an item is cleared and moved: as doubles, words, lanes of words and bytes, and wide. */
const TYPES = [
  ...["u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "u64", "i64", "bool"],
  ...["vec2f", "vec3i", "vec4u", "mat2x2f", "mat3x3f", "mat4x4f"],
  ...[
    ["u8", 3],
    ["u16", 2],
    ["bool", 5],
    ["f64", 3],
    ["i64", 2],
    ["f32", 40],
    ["u8", 131],
  ],
];

export function columnFieldsFor(seed: number) {
  const typeAt = (index) => TYPES[((seed >> (2 * index)) + 7 * index) % TYPES.length];
  const others = Array.from({ length: seed % 6 }, (_, index) => [`f${index}`, typeAt(index)]);
  return Object.fromEntries([...others, ["key", seed & 64 ? "f32" : "f64"]]);
}

function lengthOf(type): number {
  if (Array.isArray(type)) return type[1];
  return type.startsWith("mat") ? type[3] * type[5] : type.startsWith("vec") ? Number(type[3]) : 1;
}

/** A scalar that uses all the bytes of its type. The `i64`s have the bits of a NaN. */
function scalarOf(type, stamp: number) {
  if (type === "bool") return stamp % 3 > 0;
  if (type === "u64" || type === "i64") return BigInt(stamp) - 2n ** 51n - 2n ** 50n;
  return Math.imul(stamp, 0x9e3779b1) / 4;
}

const KEYS = [0, -0, 1, -1, 0.5, Number.NaN, Infinity, -Infinity, 2 ** -140, 1 + 2 ** -40, -1e300];

/** Drives a ColumnPool beside a plain array of its items, each of which has its own little arrays. */
export class ColumnModel {
  items = [];
  staleHandles = [];
  peak = 0;
  stamps = 0;
  served = 0;
  readonly pool;
  readonly names: string[];
  capacity: number;

  /** `subject.maxCapacity` is one that the memory is sure to hold. */
  constructor(readonly subject) {
    this.pool = subject.pool;
    this.names = Object.keys(subject.fields);
    this.capacity = this.pool.capacity;
  }

  static readonly operations = [
    ...["alloc", "alloc", "allocSlot", "allocSlot", "free", "free", "freeSlot"],
    ...["misuse", "inspect", "rarely"],
  ];

  /** Values for some fields and elements, and all cells as they must then be. */
  makeValues(choice: number) {
    const { columns } = this.pool;
    const [values, cells] = [{}, {}];
    for (const [index, name] of this.names.entries()) {
      const type = this.subject.fields[name];
      const length = lengthOf(type);
      cells[name] = new columns[name].constructor(length);
      if ((choice >> (2 * index)) % 4 === 0) continue;
      const isList = length > 1;
      const count =
        isList && !String(type).startsWith("mat") ? (choice >> 9) % (length + 1) : length;
      const given = Array.from({ length: count }, () => scalarOf([type].flat()[0], ++this.stamps));
      cells[name].set(given);
      values[name] = isList ? given : given[0];
    }
    return { values, cells };
  }

  alloc(a: number) {
    const { values, cells } = this.makeValues(a);
    return this.adopt(this.pool.tryAlloc(values), cells);
  }

  allocSlot(a: number) {
    const slot = this.pool.tryAllocSlot();
    if (slot !== null) assert.equal(slot, this.items.length);
    const item = this.adopt(
      slot === null ? null : this.pool.handleAt(slot),
      this.makeValues(0).cells,
    );
    if (!item) return;
    item.cells = this.makeValues(a).cells;
    for (const name of this.names) this.cellsAt(name, slot).set(item.cells[name]);
  }

  adopt(handle, cells) {
    assert.equal(handle === null, this.items.length === this.capacity);
    if (handle === null) return undefined;
    assert.ok(Number.isInteger(handle) && handle > 0 && handle < 2 ** 30);
    assert.ok(!this.staleHandles.includes(handle), "a freed handle came round");
    this.peak = Math.max(this.peak, this.items.push({ handle, cells }));
    this.served++;
    this.verify(this.items.length - 1);
    for (const stale of this.staleHandles.slice(-8)) assert.equal(this.pool.owns(stale), false);
    return this.items.at(-1);
  }

  free(a: number) {
    const slot = a % this.items.length;
    this.pool.free(this.items[slot]?.handle);
    this.vacate(slot);
  }

  freeSlot(a: number) {
    const slot = a % this.items.length;
    this.pool.freeSlot(this.items[slot] ? slot : null);
    this.vacate(slot);
  }

  vacate(slot: number) {
    if (!this.items[slot]) return;
    this.staleHandles.push(this.items[slot].handle);
    this.items[slot] = this.items.at(-1);
    this.items.pop();
    if (this.items[slot]) this.verify(slot);
    assert.equal(this.pool.end, this.items.length);
  }

  misuse(a: number, b: number) {
    const { pool, items } = this;
    const live = items[a % items.length]?.handle ?? 1;
    const stale = this.staleHandles[a % this.staleHandles.length] ?? 0;
    const handles = [stale, stale, 0, -1, -live, live + 0.5, live + 2 ** 32, `${live}`, Number.NaN];
    refusal("NOT_ALLOCATED", () => pool[a % 2 ? "free" : "slotOf"](handles[b % handles.length]));
    const slots = [items.length, -1, 0.5, 2 ** 32, "0", 0n, Number.NaN];
    refusal("NOT_ALLOCATED", () => pool[a % 2 ? "freeSlot" : "handleAt"](slots[b % slots.length]));
    const wrong = [{ key: "1" }, { key: [1] }, { key: null }, { kye: 1 }][b % 4];
    refusal("INVALID_OPTION", () => pool.alloc({ ...this.makeValues(a).values, ...wrong }));
    refusal("INVALID_SIZE", () => pool.resize(items.length - 1));
    if (items.length === 0) return;
    const keys = items.map((_, slot) => -slot);
    refusal("INVALID_OPTION", () => pool.sort(b % 2 ? keys.slice(1) : keys.with(-1, "1")));
  }

  inspect(a: number) {
    if (a % 8 !== 0) return;
    const { pool, items, peak, capacity } = this;
    assert.deepEqual(pool.stats(), { live: items.length, peak, capacity });
    for (const name of this.names) {
      const { length, byteOffset, byteLength } = pool.columns[name];
      assert.deepEqual(
        [length, byteOffset % 16],
        [capacity * lengthOf(this.subject.fields[name]), 0],
      );
      if (length > 0) this.subject.verifyOurs?.(byteOffset, byteOffset + byteLength);
    }
    for (const slot of items.keys()) this.verify(slot);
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
    pool.clear();
    for (const { handle } of items.splice(0)) this.staleHandles.push(handle);
  }

  resize(capacity: number) {
    this.pool.resize(capacity);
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
    pool.sort(keys, { descending });
    for (const slot of items.keys()) this.verify(slot);
  }

  finish() {
    while (this.alloc(this.stamps + 5));
    this.inspect(0);
    while (this.items.length > 0) this.free(7);
    this.inspect(0);
    this.subject.verifySurroundings?.();
  }

  cellsAt(name: string, slot: number) {
    const length = lengthOf(this.subject.fields[name]);
    return this.pool.columns[name].subarray(slot * length, (slot + 1) * length);
  }

  verify(slot: number) {
    const { handle, cells } = this.items[slot];
    assert.deepEqual([this.pool.slotOf(handle), this.pool.handleAt(slot)], [slot, handle]);
    for (const name of this.names) assert.deepEqual(this.cellsAt(name, slot), cells[name]);
  }
}
