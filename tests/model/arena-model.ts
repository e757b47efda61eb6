import assert from "node:assert/strict";
import { boom, explode, lookalikes, refusal } from "../support/errors";
import { expectSame } from "./compare";
import { alignUp } from "./layout";
import { Model } from "./model";

const TYPES = [Uint8Array, Int16Array, Float32Array, Float64Array, BigUint64Array, Buffer];
const PIECES = ["a", "pool", "é", "€", "😀", "\ud800", "\udc00", "\0", ""];
const BAD_SIZES = [-1, 1.5, Number.NaN, Infinity, 2 ** 53, "8", 8n, null, undefined, {}];
/** Contents are cut from this, each from another start. It has no zero. */
const PATTERN = Uint8Array.from({ length: 255 + 900 }, (_, at) => 1 + (at % 255));
const source = new Uint8Array(8 + 8 * 40);

/** Drives an Arena beside plain lists of its allocations, its temporaries and its marks. */
export class ArenaModel extends Model {
  allocations = [];
  temporaries = [];
  marks = [];
  staleMarks = [];
  /** A scope's own operations leave alone the marks before this one. */
  floor = 0;
  peak = 0;
  peakBytes = 0;
  stamps = 0;
  made = 0;
  /** For each kind of temporary, the most that were live at once. */
  mostOut = [0, 0, 0];
  readonly takers;
  readonly base: number;
  readonly end: number;
  top: number;

  constructor(subject) {
    super(subject);
    const { pool } = subject;
    this.end = pool.region.byteOffset + pool.region.byteLength;
    this.top = this.base = this.end - pool.stats().capacityBytes;
    this.takers = [0, 1, 2].map((kind) => pool.temporaries(() => ({ kind, made: this.made++ })));
  }

  static readonly operations = [
    ...["alloc", "alloc", "array", "copy", "utf8", "take", "take", "mark", "mark"],
    ...["release", "release", "scope", "misuse", "inspect", "rarely"],
  ];
  static readonly flood = ["alloc", "alloc", "array", "copy", "utf8", "take", "mark", "mark"];
  static readonly ebb = ["unwind", "scope"];

  get live() {
    return this.allocations.length + this.temporaries.length + this.marks.length;
  }

  alloc(a: number, b: number) {
    const bytes = (a >> 2) % [2, 9, 70, 900][a & 3];
    const alignment = b & 1 ? undefined : 2 ** ((b >> 1) % 8);
    const call = () =>
      b & 256
        ? this.pool.alloc(bytes, alignment)
        : (this.pool.tryAlloc(bytes, alignment) ?? this.pool.alloc(bytes, alignment));
    const contents = this.stamped(bytes);
    this.place(contents, alignment ?? 8, () => {
      const offset = call();
      this.pool.region.u8.set(contents, offset);
      return offset;
    });
  }

  array(a: number, b: number) {
    const type = TYPES[b % TYPES.length];
    const length = (a >> 1) % [5, 70][a & 1];
    const contents = this.stamped(length * type.BYTES_PER_ELEMENT);
    this.place(contents, 8, () => {
      const array = this.pool.array(type, length);
      assert.ok(array instanceof type);
      assert.ok(array.length === length && array.every((element) => Number(element) === 0));
      new Uint8Array(array.buffer).set(contents, array.byteOffset);
      return array.byteOffset;
    });
  }

  copy(a: number, b: number) {
    const type = [...TYPES.slice(0, -1), DataView][b % TYPES.length];
    const length = a % 40;
    const contents = this.stamped(length * (type.BYTES_PER_ELEMENT ?? 1));
    source.set(contents, 8);
    this.place(contents, 8, () => this.pool.copy(new type(source.buffer, 8, length)));
  }

  utf8(a: number, b: number) {
    let text = "";
    for (let at = 0; at < a % 12; at++) text += PIECES[(b >> (2 * at)) % PIECES.length];
    this.place(Buffer.from(`${text}\0`), 1, () => this.pool.utf8(text), 1);
  }

  take(a: number) {
    const kind = a % this.takers.length;
    this.calls++;
    const object = this.takers[kind]();
    assert.equal(object.kind, kind);
    assert.ok(!this.temporaries.includes(object), "a live temporary was handed out");
    object.place = this.temporaries.length;
    this.temporaries.push(object);
    let out = 0;
    for (const each of this.temporaries) if (each.kind === kind) out++;
    this.mostOut[kind] = Math.max(this.mostOut[kind], out);
    const needed = this.mostOut.reduce((sum, count) => sum + count);
    assert.ok(this.made <= needed * (this.subject.isWatched ? 2 : 1), "an object was not reused");
  }

  mark() {
    this.noteMark(this.use().mark());
  }

  release(a: number, b: number) {
    const open = this.marks.length - this.floor;
    if (open === 0) return;
    const at = this.marks.length - 1 - (b & 3 ? 0 : a % open);
    this.verify();
    this.use().release(this.marks[at].mark);
    this.rewind(at);
  }

  /** Releases the newest mark. Without one, only `clear` frees anything. */
  unwind() {
    if (this.marks.length > 0) this.release(0, 1);
    else if (this.live > 0) this.clear();
  }

  /** Runs a few operations in a scope, which may then throw or return a promise. */
  scope(a: number, b: number) {
    const { floor } = this;
    const at = this.marks.length;
    const run = () => {
      this.noteMark(undefined);
      this.floor = at + 1;
      const { operations } = ArenaModel;
      for (let left = a % 5; left > 0; left--)
        this[operations[(b >> (4 * left)) % 12]](a >> (3 * left), b >> left);
      this.verify();
      return [() => a, () => a, explode, () => Promise.resolve()][b % 4]();
    };
    if (b % 4 === 2) assert.throws(() => this.use().scope(run), boom);
    else if (b % 4 === 3) refusal("UNSUPPORTED", () => this.use().scope(run));
    else assert.equal(this.use().scope(run), a);
    this.floor = floor;
    this.rewind(at);
  }

  misuse(a: number, b: number) {
    const wrong = [...this.staleMarks, ...lookalikes(this.marks[0]?.mark ?? 8), this.top, null];
    const size = BAD_SIZES[b % BAD_SIZES.length];
    const alignment = [0, 3, -8, 0.5, "8", null, 2 ** 31][a % 7];
    this.expectRefusal("NOT_ALLOCATED", (pool) => pool.release(wrong[a % wrong.length]));
    this.expectRefusal("INVALID_SIZE", (pool) => pool.alloc(size));
    this.expectRefusal("INVALID_SIZE", (pool) => pool.array(Float32Array, size));
    this.expectRefusal("INVALID_OPTION", (pool) => pool.tryAlloc(8, alignment));
    this.inspect(0);
  }

  inspect(a: number) {
    if (a % 4 !== 0) return;
    this.pool.check();
    this.verify();
    expectSame(this.pool.stats(), {
      live: this.allocations.length,
      peak: this.peak,
      usedBytes: this.top - this.base,
      peakBytes: this.peakBytes,
      capacityBytes: this.end - this.base,
      largestFreeBytes: Math.max(0, this.end - alignUp(this.top, 8)),
      temporaries: this.temporaries.length,
      marks: this.marks.length,
    });
    if (!this.subject.isWatched) return;
    const offsetsOf = (list) => list.map(({ offset }) => offset);
    expectSame(offsetsOf(this.pool.leaks()), offsetsOf(this.allocations));
  }

  rarely(a: number) {
    if (a % 4 === 1) this.subject.disturb?.();
    if (a % 4 === 0) this.clear();
  }

  clear() {
    this.verify();
    this.use().clear();
    this.marks.unshift({ top: this.base, allocations: 0, temporaries: 0 });
    this.rewind(0);
  }

  /** Gets the whole capacity back. */
  finish() {
    this.inspect(0);
    this.clear();
    assert.equal(this.use().alloc(this.end - this.base, 1), this.base);
    assert.equal(this.use().tryAlloc(1, 1), null);
    this.subject.verifySurroundings?.();
  }

  /** @param hidden The bytes at the end that `lastBytes` leaves out. */
  place(contents: Uint8Array, alignment: number, call, hidden = 0) {
    const bytes = contents.length;
    const expected = alignUp(this.top, alignment);
    const { lastBytes } = this.pool;
    this.calls++;
    if (bytes > 0 && expected + bytes > this.end) {
      refusal("OUT_OF_MEMORY", call);
      assert.equal(this.pool.lastBytes, lastBytes);
      return this.inspect(0);
    }
    const offset = call();
    assert.ok(offset > 0 && offset % alignment === 0);
    assert.equal(this.pool.lastBytes, bytes - hidden);
    this.subject.verifyOurs?.(offset, offset + bytes);
    if (bytes > 0) {
      assert.equal(offset, expected);
      this.top = offset + bytes;
    }
    this.allocations.push({ offset, contents });
    this.peak = Math.max(this.peak, this.allocations.length);
    this.peakBytes = Math.max(this.peakBytes, this.top - this.base);
    this.served++;
  }

  stamped(bytes: number) {
    const start = ++this.stamps % 255;
    return PATTERN.subarray(start, start + bytes);
  }

  noteMark(mark) {
    const { top, allocations, temporaries } = this;
    assert.ok(mark === undefined || !this.staleMarks.includes(mark), "a mark came round");
    this.marks.push({
      mark,
      top,
      allocations: allocations.length,
      temporaries: temporaries.length,
    });
  }

  /** Goes back to the mark at `at`. */
  rewind(at: number) {
    const released = this.marks.splice(at);
    this.top = released[0].top;
    this.allocations.length = released[0].allocations;
    this.temporaries.length = released[0].temporaries;
    this.staleMarks = [...released.map(({ mark }) => mark), ...this.staleMarks].slice(0, 16);
  }

  verify() {
    const isIntact = this.temporaries.every(({ place }, at) => place === at);
    assert.ok(isIntact, "a live temporary changed");
    const { u8 } = this.pool.region;
    for (const { offset, contents } of this.allocations) {
      for (let at = 0, { length } = contents; at < length; at++)
        if (u8[offset + at] !== contents[at]) assert.fail(`the bytes at ${offset} changed`);
    }
  }
}
