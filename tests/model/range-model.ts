import assert from "node:assert/strict";
import { boom, explode, refusal } from "../support/errors";

const ALIGNMENTS = [1, 1, 1, 1, 2, 3, 4, 12, 64, 256];
const alignUp = (offset, alignment) => Math.ceil(offset / alignment) * alignment;

/** Drives a RangeAllocator beside a plain list of its live ranges, in order. */
export class RangeModel {
  ranges = [];
  staleHandles = [];
  peak = 0;
  peakUsed = 0;
  served = 0;
  readonly pool;
  size: number;

  /** `subject.scale` multiplies the lengths, so that offsets can pass 2^31. */
  constructor(readonly subject) {
    this.pool = subject.pool;
    this.size = this.pool.size;
    this.pool.onResize((size, previous) => {
      assert.deepEqual([this.pool.size, previous], [size, this.size]);
      if (this.isHostile) explode();
      this.size = size;
    });
  }

  static readonly operations = [
    ...["alloc", "alloc", "alloc", "alloc", "free", "free", "free"],
    ...["replace", "misuse", "inspect", "rarely"],
  ];

  get end() {
    const last = this.ranges.at(-1);
    return last ? last.offset + last.length : 0;
  }

  /** The free spaces, with the one at the end. */
  gaps() {
    let from = 0;
    return [...this.ranges, { offset: this.size, length: 0 }].flatMap(({ offset, length }) => {
      const gap = { offset: from, length: offset - from, handle: null };
      assert.ok(gap.length >= 0, "ranges overlap, or pass the size");
      from = offset + length;
      return gap.length > 0 ? gap : [];
    });
  }

  alloc(a: number, b: number) {
    const length = (1 + (a % [8, 70, 600][b % 3])) * this.subject.scale;
    this.take(length, ALIGNMENTS[(b >> 2) % ALIGNMENTS.length]);
  }

  take(length: number, alignment: number) {
    const { size, subject } = this;
    const holds = (gap) => alignUp(gap.offset, alignment) + length <= gap.offset + gap.length;
    const fits = this.gaps().some(holds);
    const needed = alignUp(this.end, alignment) + length;
    const handle = this.pool.tryAlloc(length, alignment);
    assert.equal(handle !== null, fits || (subject.expandable && needed <= subject.maxSize));
    if (fits || handle === null) assert.equal(this.size, size);
    else assert.ok(this.size >= Math.min(1.5 * size, subject.maxSize));
    if (handle === null) return;
    assert.ok(Number.isInteger(handle) && handle > 0 && handle < 2 ** 30);
    const range = { offset: this.pool.offsetOf(handle), length, handle, alignment };
    this.ranges.splice(
      this.ranges.findLastIndex(({ offset }) => offset <= range.offset) + 1,
      0,
      range,
    );
    this.verify(range);
    this.gaps();
    this.peak = Math.max(this.peak, this.ranges.length);
    this.peakUsed = Math.max(this.peakUsed, this.used);
    this.served++;
    assert.ok(!this.staleHandles.includes(handle), "a freed handle came round");
    for (const stale of this.staleHandles.slice(-8)) assert.equal(this.pool.owns(stale), false);
  }

  get used() {
    return this.ranges.reduce((sum, { length }) => sum + length, 0);
  }

  free(a: number) {
    const [range] = this.ranges.splice(a % (this.ranges.length || 1), 1);
    if (!range) return this.pool.free(a % 2 ? null : undefined);
    this.verify(range);
    this.pool.free(range.handle);
    this.staleHandles.push(range.handle);
    return range;
  }

  /** The same length again, which may find the freed range at another alignment. */
  replace(a: number, b: number) {
    const range = this.free(a);
    if (range) this.take(range.length, ALIGNMENTS[b % ALIGNMENTS.length]);
  }

  misuse(a: number, b: number) {
    const live = this.ranges[a % this.ranges.length]?.handle ?? 1;
    const stale = this.staleHandles[a % this.staleHandles.length] ?? 0;
    const wrong = [
      stale,
      stale,
      0,
      -live,
      live + 0.5,
      live + 2 ** 32,
      live ^ (1 << 23),
      `${live}`,
      Number.NaN,
    ];
    const call = ["free", "offsetOf", "lengthOf"][a % 3];
    refusal("NOT_ALLOCATED", () => this.pool[call](wrong[b % wrong.length]));
  }

  inspect(a: number) {
    if (a % 8 !== 0) return;
    const gaps = this.gaps();
    const live = this.ranges.map(({ offset, length, handle }) => ({ offset, length, handle }));
    const looks = [
      () => assert.equal(this.pool.end, this.end),
      () =>
        assert.deepEqual(
          [...this.pool.ranges()],
          [...live, ...gaps].sort((x, y) => x.offset - y.offset),
        ),
      () =>
        assert.deepEqual(this.pool.stats(), {
          live: live.length,
          peak: this.peak,
          used: this.used,
          peakUsed: this.peakUsed,
          size: this.size,
          largestFree: Math.max(0, ...gaps.map(({ length }) => length)),
        }),
      () => this.pool.check(),
    ];
    for (const turn of looks.keys()) looks[(turn + (a >> 3)) % looks.length]();
    for (const range of this.ranges) this.verify(range);
  }

  rarely(a: number, b: number) {
    const { pool, subject } = this;
    if (a % 4 === 1) this.compact(b % 4 === 0 ? undefined : (1 + (b % 900)) * subject.scale);
    if (a % 16 === 2) pool.resize(Math.min(this.end + (b % 3000) * subject.scale, subject.maxSize));
    if (a % 16 === 4) this.failingCallbacks();
    if (a % 128 !== 0) return;
    pool.clear();
    for (const { handle } of this.ranges.splice(0)) this.staleHandles.push(handle);
  }

  failingCallbacks() {
    const { pool, size, subject } = this;
    this.isHostile = true;
    if (size < subject.maxSize) assert.throws(() => pool.resize(size + 1), boom);
    if (subject.expandable && this.end + size < subject.maxSize)
      assert.throws(() => pool.alloc(size + 1), boom);
    this.isHostile = false;
    if (this.isCompact) assert.equal(pool.compact(explode), 0);
    else assert.throws(() => pool.compact(explode), boom);
    this.inspect(0);
  }

  get isCompact() {
    let end = 0;
    return this.ranges.every(({ offset, length, alignment }) => {
      const isSnug = offset === alignUp(end, alignment);
      end = offset + length;
      return isSnug;
    });
  }

  compact(maxLength) {
    const wasCompact = this.isCompact;
    const handles = new Set();
    let sum = 0;
    const onMove = (handle, from, to, length) => {
      assert.ok(!(sum >= maxLength), "it went on past maxLength");
      assert.ok(!handles.has(handle), "a range moved twice");
      const range = this.ranges.find((each) => each.handle === handle);
      assert.deepEqual([from, length], [range.offset, range.length]);
      assert.ok(to < from);
      range.offset = to;
      this.verify(range);
      this.gaps();
      handles.add(handle);
      sum += length;
    };
    assert.equal(this.pool.compact(onMove, { maxLength }), sum);
    assert.equal(sum === 0, wasCompact);
    if (maxLength === undefined) assert.ok(this.isCompact);
  }

  finish() {
    for (const { length } of this.gaps().toSorted((a, b) => b.length - a.length))
      this.take(length, 1);
    assert.equal(this.used, this.size);
    this.inspect(0);
    while (this.free(7));
    this.take(this.size || 1, 1);
    this.inspect(0);
  }

  verify({ handle, offset, length, alignment }) {
    assert.deepEqual([this.pool.offsetOf(handle), this.pool.lengthOf(handle)], [offset, length]);
    assert.equal(offset % alignment, 0);
  }
}
