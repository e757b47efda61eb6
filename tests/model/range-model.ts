import assert from "node:assert/strict";
import { boom, explode, refusal } from "../support/errors";
import { expectSame } from "./compare";
import { alignUp, Layout } from "./layout";
import { Model } from "./model";
import { StaleHandles } from "./stale-handles";

const ALIGNMENTS = [1, 1, 1, 1, 2, 3, 4, 12, 64, 256];
const LENGTH_BOUNDS = [8, 70, 600];

/** Drives a RangeAllocator beside a plain list of its live ranges, in order. */
export class RangeModel extends Model {
  readonly layout = new Layout();
  readonly ranges = this.layout.spans;
  readonly stale = new StaleHandles();
  peak = 0;
  peakUsed = 0;
  /** Then the listener throws. */
  isHostile = false;
  size: number;

  /** `subject.unit` multiplies the lengths, so that offsets can pass 2^31. */
  constructor(subject) {
    super(subject);
    this.size = this.pool.size;
    this.pool.onResize((size, previous) => {
      expectSame([this.pool.size, previous], [size, this.size]);
      if (this.isHostile) explode();
      this.size = size;
    });
  }

  static readonly operations = [
    ...["alloc", "alloc", "alloc", "alloc", "free", "free", "free"],
    ...["replace", "misuse", "inspect", "rarely"],
  ];
  static readonly flood = ["alloc", "alloc", "alloc", "alloc", "replace"];
  static readonly ebb = ["free"];

  get live() {
    return this.ranges.length;
  }

  get end() {
    return this.layout.end;
  }

  /** The free spaces, with the one at the end. */
  gaps() {
    assert.ok(this.end <= this.size, "a range passes the size");
    const gaps = this.layout.gapsIn([0, this.size]);
    return gaps.map(([offset, end]) => ({ offset, length: end - offset, handle: null }));
  }

  alloc(a: number, b: number) {
    const length = (1 + (a % LENGTH_BOUNDS[b % 3])) * this.subject.unit;
    this.take(length, ALIGNMENTS[(b >> 2) % ALIGNMENTS.length]);
  }

  take(length: number, alignment: number) {
    const { size, subject, layout } = this;
    const canExpand =
      subject.expandable && alignUp(this.end, alignment) + length <= subject.maxSize;
    const handle = this.use().tryAlloc(length, alignment);
    const hasGrown = this.size !== size;
    // Otherwise the new range itself shows that there was room.
    if (handle === null || hasGrown) {
      assert.ok(!layout.hasRoomIn([0, size], length, alignment), "it would have fit");
      expectSame([handle !== null, hasGrown], [canExpand, canExpand]);
    }
    if (hasGrown) assert.ok(this.size >= Math.min(1.5 * size, subject.maxSize));
    if (handle === null) return;
    const range = { offset: this.pool.offsetOf(handle), length, handle, alignment };
    layout.add(range);
    assert.ok(range.offset >= 0 && this.end <= this.size, "a range lies outside the size");
    this.verify(range);
    this.stale.expectFresh(this.pool, handle);
    this.peak = Math.max(this.peak, this.live);
    this.peakUsed = Math.max(this.peakUsed, layout.used);
    this.served++;
  }

  free(a: number) {
    if (this.live === 0) return this.pool.free(a % 2 ? null : undefined);
    const range = this.ranges[a % this.live];
    this.layout.remove(range);
    this.verify(range);
    this.use().free(range.handle);
    this.stale.add(range.handle);
    return range;
  }

  /** The same length again, which may find the freed range at another alignment. */
  replace(a: number, b: number) {
    const range = this.free(a);
    if (range) this.take(range.length, ALIGNMENTS[b % ALIGNMENTS.length]);
  }

  misuse(a: number, b: number) {
    const live = this.ranges[a % this.ranges.length]?.handle ?? 1;
    const stale = this.stale.pick(a);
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
    const pool = call === "free" ? this.use() : this.pool;
    refusal("NOT_ALLOCATED", () => pool[call](wrong[b % wrong.length]));
  }

  inspect(a: number) {
    if (a % 8 !== 0) return;
    const gaps = this.gaps();
    const live = this.ranges.map(({ offset, length, handle }) => ({ offset, length, handle }));
    const looks = [
      () => assert.equal(this.pool.end, this.end),
      () =>
        expectSame(
          [...this.pool.ranges()],
          [...live, ...gaps].sort((x, y) => x.offset - y.offset),
        ),
      () =>
        expectSame(this.pool.stats(), {
          live: live.length,
          peak: this.peak,
          used: this.layout.used,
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
    const { subject } = this;
    if (a % 4 === 1) this.compact(b % 4 === 0 ? undefined : (1 + (b % 900)) * subject.unit);
    if (a % 16 === 2)
      this.use().resize(Math.min(this.end + (b % 3000) * subject.unit, subject.maxSize));
    if (a % 16 === 4) this.failingCallbacks();
    if (a % 128 !== 0) return;
    for (const range of this.ranges) this.verify(range);
    this.use().clear();
    for (const { handle } of this.ranges) this.stale.add(handle);
    this.layout.clear();
  }

  failingCallbacks() {
    const { size, subject } = this;
    this.isHostile = true;
    if (size < subject.maxSize) assert.throws(() => this.use().resize(size + 1), boom);
    if (subject.expandable && this.end + size < subject.maxSize)
      assert.throws(() => this.use().alloc(size + 1), boom);
    this.isHostile = false;
    if (this.isCompact) assert.equal(this.use().compact(explode), 0);
    else assert.throws(() => this.use().compact(explode), boom);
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
      const range = this.layout.slide(from, to);
      expectSame([handle, length], [range.handle, range.length]);
      this.verify(range);
      handles.add(handle);
      sum += length;
    };
    assert.equal(this.use().compact(onMove, { maxLength }), sum);
    assert.equal(sum === 0, wasCompact);
    if (maxLength === undefined) assert.ok(this.isCompact);
  }

  finish() {
    for (const { length } of this.gaps().toSorted((a, b) => b.length - a.length))
      this.take(length, 1);
    assert.equal(this.layout.used, this.size);
    this.inspect(0);
    while (this.free(7));
    this.take(this.size || 1, 1);
    this.inspect(0);
  }

  verify({ handle, offset, length, alignment }) {
    assert.equal(this.pool.offsetOf(handle), offset);
    assert.equal(this.pool.lengthOf(handle), length);
    assert.equal(offset % alignment, 0);
  }
}
