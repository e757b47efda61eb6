import assert from "node:assert/strict";
import { BAD_SIZES, boom, explode, HUGE_SIZES, lookalikes } from "../support/errors";
import { outcomeOf, pickFrom } from "./byte-pools";

const ARRAY_TYPES = [Uint8Array, Buffer, Float32Array, BigUint64Array];
const ALLOC_OPTIONS = [
  undefined,
  undefined,
  { fill8: 7 },
  { fill32: 0x01020304 },
  { alignment: 64 },
  { alignment: 256, fill8: 9 },
];
const BAD_OPTIONS = [undefined, null, 3, { fill8: 256 }, { alignment: 3 }, { move: 1 }, { x: 1 }];

const ascending = (numbers) => numbers.toSorted((x, y) => x - y);

/**
 * Makes every public call of a byte pool. Each operation takes two arbitrary whole numbers, and returns
 * what the program can see of it. What hangs on offsets is asserted against the manual instead.
 */
export class ByteProgram {
  static readonly operations = [
    ...["alloc", "alloc", "alloc", "allocArray", "allocArray", "free", "freeArray", "freeArray"],
    ...["realloc", "realloc", "keepView", "freeView", "rebind", "read", "keepRegion", "list"],
    ...["compact", "misuse", "staleArray", "callBack", "growMemory", "rarely"],
  ];

  /** Each with its `offset`, its `alignment`, and any `array` and `view` that were made of it. */
  held = [];
  staleArrays = [];
  /** Each view that must still show the pool's bytes, if the pool stays put. */
  kept = [];
  hasMoved = false;
  log = [];
  pool;
  readonly subject;

  constructor(make) {
    this.subject = make((line) => this.log.push(line));
    this.pool = this.subject.pool;
  }

  run(operation: string, a: number, b: number) {
    const { pool, subject } = this;
    const outcome = outcomeOf(() => this[operation](a, b));
    const figures = outcomeOf(() => {
      const { capacityBytes, largestFreeBytes, ...counts } = pool.stats();
      // The shared heap's peaks are exact for one party only.
      const { live, usedBytes } = counts;
      if (subject.other && pool.chunks) return { live, usedBytes };
      return pool.chunks ? counts : { ...counts, capacityBytes, largestFreeBytes };
    });
    if (subject.staysPut && this.kept.length > 0 && figures !== "DESTROYED")
      for (const { buffer } of this.kept) assert.ok(buffer === pool.region.buffer, "a stale view");
    return { operation, outcome, figures, log: this.log.splice(0) };
  }

  alloc(a: number, b: number) {
    const { pool } = this;
    const count = this.subject.singles ? 1 : 1 + (a % 90);
    const options = pool.allocArray ? pickFrom(ALLOC_OPTIONS, b) : undefined;
    const method = `${b & 64 ? "tryAlloc" : "alloc"}${pool.allocMany && b & 128 ? "Many" : ""}`;
    const offset = pool[method](count, options);
    if (offset === null) return null;
    const filled = options?.fill8 || options?.fill32 ? [...pool.bytes(offset, count)] : [];
    return [filled, this.hold({ offset, alignment: options?.alignment ?? 1 }, a)];
  }

  allocArray(a: number, b: number) {
    if (!this.pool.allocArray) return this.alloc(a, b);
    const method = b & 64 ? "tryAllocArray" : "allocArray";
    const array = this.pool[method](pickFrom(ARRAY_TYPES, b), 1 + (a % 20));
    const seen = [array.constructor.name, ...array];
    this.kept.push(array);
    return [seen, this.hold({ offset: array.byteOffset, alignment: 1, array }, a)];
  }

  free(a: number, b: number) {
    const { pool } = this;
    const allocation = this.pick(a);
    if (!allocation) return pool.free(b % 2 ? null : undefined);
    const contents = this.contentsOf(allocation);
    pool.free(allocation.offset);
    this.drop(allocation);
    const again = [pool.free, pool.sizeOf, pool.bytes, pool.owns];
    return [contents, outcomeOf(() => pickFrom(again, b).call(pool, allocation.offset))];
  }

  freeArray(a: number) {
    const allocation = this.pick(a, "array");
    if (!allocation) return this.pool.freeArray?.(null);
    this.pool.freeArray(allocation.array);
    this.drop(allocation);
    return this.pool.owns(allocation.offset);
  }

  staleArray(a: number) {
    if (this.staleArrays.length > 0) this.pool.freeArray(pickFrom(this.staleArrays, a));
  }

  realloc(a: number, b: number) {
    const { pool } = this;
    const allocation = this.pick(a);
    if (!allocation || !pool.realloc || this.subject.singles) return;
    const lengths = [];
    const move = (to, from) => {
      lengths.push(to.length, from.length);
      to.set(from.subarray(0, to.length));
    };
    const count = 1 + (b % 150);
    const before = this.contentsOf(allocation);
    const method = a & 64 ? "tryRealloc" : "realloc";
    this.follow(allocation, pool[method](allocation.offset, count, a & 128 ? { move } : undefined));
    const after = this.contentsOf(allocation).slice(0, before.length);
    return [lengths, after, this.stamp(allocation, b)];
  }

  /** A view of the pool's, or of the program's own. Only the former knows a move that came before it. */
  keepView(a: number, b: number) {
    const allocation = this.pick(a);
    if (!allocation) return;
    const view = this.pool.view(pickFrom(ARRAY_TYPES, b), allocation.offset, 1);
    const isOwn = (b & 64) !== 0;
    allocation.view = isOwn ? view.subarray(0) : view;
    allocation.viewFollows = !isOwn && this.hasMoved;
    allocation.viewIsOwn = isOwn;
    this.kept.push(allocation.view);
    return [...view];
  }

  /** Which calls move an allocation hangs on offsets, so each pool is held to the rule on its own. */
  freeView(a: number) {
    const { pool } = this;
    const allocation = this.pick(a, "view");
    if (!allocation || !pool.freeArray) return;
    const { view, viewFollows, viewIsOwn } = allocation;
    const isKnown = viewFollows || !(this.hasMoved || (viewIsOwn && view.length === 0));
    assert.equal(
      outcomeOf(() => pool.freeArray(view)),
      isKnown ? undefined : "NOT_ALLOCATED",
    );
    if (!isKnown) pool.free(allocation.offset);
    this.drop(allocation);
    return pool.owns(allocation.offset);
  }

  rebind(a: number) {
    const allocation = this.pick(a, "array");
    if (!allocation) return;
    allocation.array = this.pool.region.rebind(allocation.array);
    return [allocation.array.length, allocation.array.buffer === this.pool.region.buffer];
  }

  read(a: number, b: number) {
    const allocation = this.pick(a);
    if (!allocation) return this.pool.check();
    return [...this.pool.view([Uint8Array, Uint16Array][b % 2], allocation.offset, (b >> 1) % 40)];
  }

  keepRegion() {
    this.kept.push(this.pool.region.f32);
  }

  list() {
    const { pool } = this;
    pool.check();
    if (!pool.chunks) return;
    const runs = [...pool.chunks()].filter(({ isFree }) => !isFree);
    assert.deepEqual(
      runs.map(({ offset }) => offset),
      ascending(this.held.map(({ offset }) => offset)),
    );
    const drawn = pool.dump
      ? JSON.parse(pool.dump(4096, 80)).segments.flatMap(({ inUse, size }) => (inUse ? size : []))
      : Array.from(pool.print().matchAll(/BUSY_CHUNK SIZE: (\d+)/g), ([, size]) => Number(size));
    return [ascending(runs.map(({ size }) => size)), ascending(drawn)];
  }

  compact(a: number, b: number) {
    const { pool } = this;
    if (!pool.compact) return;
    let [moves, moved] = [0, 0];
    const onMove = (from, to, bytes) => {
      if (moves++ === a % 8) explode();
      assert.equal(bytes, pool.sizeOf(to));
      this.follow(
        this.held.find(({ offset }) => offset === from),
        to,
      );
      moved += bytes;
    };
    try {
      assert.equal(pool.compact(onMove, b % 2 ? { maxBytes: 1 + (b % 300) } : undefined), moved);
    } catch (error) {
      if (error !== boom) throw error;
    }
    return this.held.map((allocation) => this.contentsOf(allocation));
  }

  /** Several arguments are often wrong at once, so the order of the checks shows too. */
  misuse(a: number, b: number) {
    const { pool } = this;
    const live = this.pick(a)?.offset ?? 0;
    const offset = b % 3 ? live : pickFrom([...lookalikes(live), live + 1], b >> 2);
    const size = pickFrom([...BAD_SIZES, ...HUGE_SIZES], b >> 4);
    const options = pickFrom(BAD_OPTIONS, b >> 9);
    const type = pickFrom([Uint8Array, Float64Array, Array, undefined], b >> 12);
    const calls = [
      () => pool.allocArray && pool.alloc(size, options),
      () => pool.allocArray && pool.tryAlloc(size, options),
      () => pool.allocMany?.(size),
      () => pool.allocArray?.(type, size),
      () => pool.tryAllocArray?.(type, size),
      () => pool.realloc?.(offset, size, options),
      () => pool.tryRealloc?.(offset, size, options),
      () => pool.view(type, offset, size).length,
      () => pool.freeArray?.(pickFrom([new Uint8Array(8), {}, 8, "array"], b)),
      () => pool.compact?.(b % 2 ? undefined : explode, { maxBytes: 0 }),
    ];
    return pickFrom(calls, a >> 4)();
  }

  /** Any call from inside `move`, which then fails. */
  callBack(a: number, b: number) {
    const { pool } = this;
    const allocation = this.pick(a);
    if (!allocation || !pool.allocArray) return;
    const { offset, array } = allocation;
    const calls = [
      () => pool.alloc(b % 2),
      () => pool.allocArray(Uint8Array, b % 2),
      () => pool.free(offset),
      () => pool.freeArray(array),
      () => pool.realloc(offset, b % 2),
      () => pool.compact(explode),
      () => pool.clear(),
      () => pool.destroy(),
      () => pool.check(),
      () => [pool.sizeOf(offset), pool.owns(offset), ...pool.bytes(offset)],
    ];
    let inner: unknown;
    const move = () => {
      inner = outcomeOf(pickFrom(calls, b >> 1));
      explode();
    };
    assert.throws(() => pool.realloc(offset, 1 + (b % 200), { move }), boom);
    return [inner, this.contentsOf(allocation)];
  }

  growMemory(a: number) {
    if (a % 4 === 0) this.subject.memory?.grow(1);
  }

  rarely(a: number, b: number) {
    const { pool } = this;
    const { other } = this.subject;
    if (a % 16 < 8) pool.clear();
    else if (a % 16 < 11 && pool.reinit) pool.reinit({ chunkSize: 8 + (b % 9), chunkCount: 3 });
    else if (a % 16 !== 11 || b % 4 !== 0) return;
    const report = a % 16 === 11 && b % 4 === 0 ? [pool.destroy(), pool.destroy()] : undefined;
    for (const allocation of [...this.held]) this.drop(allocation);
    if (a % 16 >= 8) this.kept = [];
    return [report, other?.stats().live];
  }

  private pick(a: number, having = "offset") {
    return pickFrom(
      this.held.filter((allocation) => allocation[having]),
      a,
    );
  }

  private hold(allocation, a: number) {
    this.held.push(allocation);
    return this.stamp(allocation, a);
  }

  private drop(allocation) {
    this.held.splice(this.held.indexOf(allocation), 1);
    if (allocation.array) this.staleArrays.push(allocation.array);
  }

  private follow(allocation, offset: number) {
    this.hasMoved ||= offset !== allocation.offset;
    allocation.offset = offset;
  }

  /** Writes all of an allocation, so that what is read later does not depend on its place. */
  private stamp({ offset, alignment }, a: number) {
    assert.equal(offset % alignment, 0, "it lost its alignment");
    const bytes = this.pool.bytes(offset);
    for (let at = 0; at < bytes.length; at++) bytes[at] = a + at;
    return this.pool.sizeOf(offset);
  }

  private contentsOf({ offset }) {
    return [...this.pool.bytes(offset)];
  }
}
