// Programs for each pool that a snapshot serves. A call takes two arbitrary whole numbers, and returns all
// that it could see. `held` is the program's own state: plain data, but for struct objects.
import assert from "node:assert/strict";
import { crc32 } from "node:zlib";
import { Model } from "./model";

/** Leaves the end of a long allocation as it was, so that freed bytes get into live ones. */
const stamp = (bytes: Uint8Array, a: number) => bytes.fill(1 + (a % 255), 0, 1 + (a % 300));

abstract class Program extends Model {
  held = [];
  /** Handles that were freed, on the way to now. */
  stale = [];

  constructor(pool, subject = {}) {
    super({ ...subject, pool });
  }

  run(choice: number, a: number, b: number) {
    const { operations } = this.constructor;
    const name = operations[choice % operations.length];
    return [name, this[name](a, b), this.pool.stats(), this.subject.isOwn && this.lengths()];
  }

  lengths() {
    const { region, leaks } = this.pool;
    // `watch` widens the buffer of a new pool, and not that of one that has been loaded into.
    return region && !leaks && [region.byteLength, region.buffer.byteLength];
  }

  /** Freeing nothing is not counted. */
  useIf(item) {
    return item ? this.use() : this.pool;
  }

  pick(a: number) {
    return this.held.splice(a % (this.held.length || 1), 1)[0];
  }

  hold(item) {
    if (item === null) return null;
    this.held.push(item);
    this.served++;
    return item;
  }

  burst(a: number, b: number) {
    return Array.from({ length: a % 60 }, (_, at) => this.alloc(b & 64 ? b : a + 31 * at, b + at));
  }

  /** The newest go first, so that `trim` has something to give back. */
  drain(a: number) {
    for (let left = a % 90; left > 0 && this.held.length > 0; left--)
      this.free(this.held.length - 1, a);
  }

  trim() {
    return this.pool.trim && this.use().trim();
  }

  clear(a: number) {
    if (a % 8 !== 0) return;
    this.use().clear();
    this.held = [];
  }
}

const USUAL = [
  "alloc",
  "alloc",
  "alloc",
  "free",
  "free",
  "write",
  "burst",
  "drain",
  "trim",
  "clear",
];

export class ByteProgram extends Program {
  static readonly operations = [...USUAL, "realloc", "realloc", "compact", "takeArray"];

  alloc(a: number, b: number) {
    const { pool } = this;
    const size = 1 + ((a >> 2) % [8, 40, 200, 2000][a & 3]);
    const options = pool.compact && b % 8 === 0 ? { alignment: 16 << ((b >> 3) % 6) } : undefined;
    this.subject.beforeAlloc?.(pool);
    const offset = pool.allocMany
      ? this.use().tryAllocMany(1 + (size >> 3))
      : this.use().tryAlloc(size, options);
    return offset && this.fill(this.hold({ offset }), a);
  }

  takeArray(a: number, b: number) {
    const array = this.pool.tryAllocArray && this.use().tryAllocArray(Uint16Array, 1 + (a % 50));
    return array && this.fill(this.hold({ offset: array.byteOffset, array }), b);
  }

  free(a: number) {
    const { offset, array } = this.pick(a) ?? {};
    if (array) this.use().freeArray(array);
    else this.useIf(offset).free(offset);
  }

  write(a: number, b: number) {
    const item = this.pick(a);
    return item && this.fill(this.held[this.held.push(item) - 1], b);
  }

  realloc(a: number, b: number) {
    const item = this.pool.realloc && this.pick(a);
    if (!item) return;
    const offset = this.use().tryRealloc(item.offset, 1 + (b % (b & 1 ? 40 : 900))) ?? item.offset;
    return this.fill(this.hold({ ...item, offset }), b);
  }

  compact(a: number, b: number) {
    const follow = (from, to) => {
      const at = this.held.findIndex(({ offset }) => offset === from);
      this.held[at] = { ...this.held[at], offset: to };
    };
    if (a % 4 !== 0 || !this.pool.compact) return;
    return this.use().compact(follow, b & 1 ? { maxBytes: 1 + (b % 900) } : {});
  }

  /** Returns what the bytes held before. */
  fill({ offset }, a: number) {
    const bytes = this.pool.bytes(offset);
    const before = crc32(bytes);
    stamp(bytes, a);
    return [offset, bytes.length, before];
  }

  look() {
    return this.held.map(({ offset }) => [offset, crc32(this.pool.bytes(offset))]);
  }

  /** What a program finds of itself in a file. */
  storedState() {
    return this.held.map(({ offset }) => ({ offset }));
  }
}

abstract class HandleProgram extends Program {
  hold(handle) {
    assert.ok(handle === null || !this.stale.includes(handle), "a stale handle came back");
    return super.hold(handle);
  }

  free(a: number) {
    const handle = this.pick(a);
    this.useIf(handle).free(handle);
    if (handle) this.retire(handle);
  }

  /** Makes a new list, since a save keeps the old one. */
  retire(handle: number) {
    this.stale = this.stale.slice(-300).concat(handle);
  }

  isLive(handle: number) {
    return this.pool.owns(handle);
  }

  storedState() {
    return this.held.slice();
  }
}

export class RangeProgram extends HandleProgram {
  static readonly operations = [...USUAL, "compact"];

  alloc(a: number, b: number) {
    const handle = this.hold(
      this.use().tryAlloc(1 + (a % [4, 300][b & 1]), [1, 1, 3, 64][(b >> 1) % 4]),
    );
    return handle && [handle, this.pool.offsetOf(handle)];
  }

  write() {}

  trim(a: number) {
    this.use().resize(Math.min(this.pool.end + (a % 500), this.subject.maxSize));
  }

  compact(a: number, b: number) {
    const moves = [];
    this.use().compact((...move) => moves.push(move), b & 1 ? { maxLength: 1 + (a % 400) } : {});
    return moves;
  }

  look() {
    return [this.pool.size, [...this.pool.ranges()]];
  }
}

export class ColumnProgram extends HandleProgram {
  static readonly operations = [...USUAL, "sort"];

  alloc(a: number) {
    return this.hold(this.use().tryAlloc({ x: a / 3, tint: [a, 1], life: a }));
  }

  write(a: number, b: number) {
    if (this.pool.end > 0) this.pool.columns.x[a % this.pool.end] += b;
  }

  trim(a: number, b: number) {
    if (b % 4 === 0) this.use().resize(Math.max(this.pool.end, a % this.subject.maxCapacity));
  }

  sort(a: number) {
    this.use().sort(this.pool.columns[a & 1 ? "x" : "life"]);
  }

  look() {
    const { pool } = this;
    const live = (column) => column.subarray(0, (column.length / pool.capacity) * pool.end || 0);
    const slots = this.held.map((handle) => pool.slotOf(handle));
    return [pool.capacity, slots, Object.values(pool.columns).map((column) => crc32(live(column)))];
  }
}

export class StructProgram extends HandleProgram {
  static readonly operations = [...USUAL, "sort", "refuse"];

  lengths() {
    return [this.pool.region.byteLength];
  }

  alloc(a: number) {
    const object = this.use().tryAlloc({ value: a, inner: { flags: [a, 2] } });
    return object && [this.hold(this.pool.handleOf(object)), this.pool.slotOf(object)];
  }

  refuse() {
    if (this.pool.stats().live === this.pool.stats().capacity) return;
    assert.throws(() => this.use().alloc({ value: 1, inner: { flags: [1, 2, 3, 4] } }));
  }

  free(a: number, b: number) {
    const handle = this.pick(a);
    this.useIf(handle)[b % 8 === 0 ? "discard" : "dealloc"](this.pool.get(handle));
    if (handle) this.retire(handle);
  }

  write(a: number, b: number) {
    const object = this.pool.get(this.held[a % this.held.length]);
    if (object) object.inner.flags[2] = object.value += b;
  }

  sort(a: number) {
    if (this.subject.isDense) this.use().sort((x, y) => ((x.value * a) % 7) - ((y.value * a) % 7));
  }

  isLive(handle: number) {
    return this.pool.get(handle) !== undefined;
  }

  look() {
    const { pool } = this;
    return Array.from(pool, (object) => {
      const { flags } = object.inner;
      const contents = [object.value, flags[0], flags[1], flags[2]];
      return [pool.slotOf(object), pool.handleOf(object), contents];
    });
  }

  /** They must be the same objects after a restore. */
  identities() {
    return [...this.pool];
  }
}
