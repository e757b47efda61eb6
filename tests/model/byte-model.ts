import assert from "node:assert/strict";
import { BAD_SIZES, lookalikes } from "../support/errors";
import { expectSame, isFilledWith } from "./compare";
import { Layout } from "./layout";
import { Model } from "./model";

/** Drives a byte pool beside a plain list of its allocations, each filled with a stamp. */
export class ByteModel extends Model {
  /** The oldest first. */
  blocks = [];
  readonly layout = new Layout();
  peak = 0;
  peakUsed = 0;
  stamps = 0;
  readonly base: number;

  constructor(subject) {
    super(subject);
    this.base = subject.alloc(1);
    this.adopt(this.base, subject.bytesFor(1), subject.alignment);
  }

  /** Those that gave something back, so that a test can tell that they were reached. */
  static trims = 0;

  static readonly operations = [
    ...["alloc", "alloc", "alloc", "alloc", "alloc", "alloc", "free", "free", "free", "free"],
    ...["realloc", "realloc", "misuse", "inspect", "rarely"],
  ];
  static readonly flood = ["alloc", "alloc", "alloc", "alloc", "realloc"];
  static readonly ebb = ["free", "free", "free", "free", "realloc"];

  get live() {
    return this.blocks.length;
  }

  alloc(a: number, b: number) {
    const alignment = this.subject.aligns && b % 8 === 0 ? 1 << ((b >> 3) % 10) : undefined;
    return this.take(sizeFrom(a), alignment);
  }

  /** False if the pool refused, and was right to. */
  take(size: number, alignment?: number): boolean {
    const { subject } = this;
    const offset = this.attempt(() => subject.alloc(size, alignment));
    const step = Math.max(alignment ?? 1, subject.alignment);
    if (offset === null) {
      this.expectNoRoom(subject.bytesFor(size), step);
      return false;
    }
    this.adopt(offset, subject.bytesFor(size), step);
    this.served++;
    return true;
  }

  free(a: number) {
    if (this.live === 0) return this.pool.free(null);
    const block = this.drop(a % this.live);
    const { offset } = block;
    const { free = (at) => this.pool.free(at) } = this.subject;
    this.verify(block);
    this.calls++;
    free(offset);
    assert.equal(this.pool.owns(offset), false);
    if (a % 16 === 0) this.expectRefusal("NOT_ALLOCATED", () => free(offset));
  }

  realloc(a: number, b: number) {
    const { subject } = this;
    if (!subject.realloc || this.live === 0) return;
    const block = this.drop(a % this.live);
    const length = subject.bytesFor(sizeFrom(b));
    const roomInPlace = this.roomAt(block.offset);
    const mayMove = length > (subject.placeInPage?.(block.offset) || Infinity);
    const { size } = this.pool;
    const offset = this.attempt(() => subject.realloc(block.offset, sizeFrom(b)));
    if (length <= roomInPlace) {
      const isKept = mayMove ? offset !== null && this.pool.size === size : offset === block.offset;
      assert.ok(isKept, "it had room in place");
    }
    if (offset === null) {
      this.expectNoRoom(length, block.alignment);
      this.verify(block);
      this.adopt(block.offset, block.length, block.alignment);
    } else {
      this.followRealloc(block, offset, length);
    }
  }

  misuse(a: number, b: number) {
    const { subject } = this;
    if (this.live === 0) return;
    const { offset, length } = this.blocks[a % this.live];
    const inside = offset + 1 + (b % Math.max(1, length - 1));
    const wrongs = [...lookalikes(offset), ...(length > 1 ? [inside, inside] : [])];
    const wrong = wrongs[b % wrongs.length];
    assert.equal(this.pool.owns(wrong), false);
    this.expectRefusal("NOT_ALLOCATED", (pool) => pool.free(wrong));
    if (!subject.realloc) return;
    const size = BAD_SIZES[b % BAD_SIZES.length];
    this.expectRefusal("INVALID_SIZE", () => subject.realloc(offset, size));
  }

  inspect(a: number) {
    const { pool, layout, subject } = this;
    if (a % 4 === 0) pool.check();
    if (a % 16 !== 0) return;
    const { live, peak, usedBytes, peakBytes, capacityBytes, largestFreeBytes } = pool.stats();
    expectSame({ live, usedBytes }, { live: this.live, usedBytes: layout.used });
    if (subject.boundsItsPeak) assert.ok(peak >= this.peak && peakBytes >= this.peakUsed);
    else expectSame({ peak, peakBytes }, { peak: this.peak, peakBytes: this.peakUsed });
    if (subject.scattered) return assert.equal(largestFreeBytes > 0, layout.used < capacityBytes);
    const gaps = this.stretches().flatMap((stretch) => layout.gapsIn(stretch));
    assert.equal(largestFreeBytes, longestOf(gaps));
    const freeOffsets = [];
    for (const { offset, isFree } of pool.chunks()) if (isFree) freeOffsets.push(offset);
    expectSame(
      freeOffsets,
      gaps.map(([start]) => start),
    );
  }

  rarely(a: number, b: number) {
    if (a % 64 === 0) {
      this.clear();
    } else if (a % 8 === 1 && this.pool.compact) {
      this.compact(b % 2 ? undefined : 1 + (b % 500));
    } else if (a % 8 === 2) {
      this.subject.disturb?.();
    } else if (a % 8 >= 6 && this.pool.trim) {
      this.trim(a & 8 ? b : 0);
    }
  }

  clear() {
    this.verifyAll();
    this.use().clear();
    this.blocks.length = 0;
    this.layout.clear();
  }

  /** Frees some of the highest blocks first, so that there is something to give back. */
  trim(a: number) {
    const { pool, subject, blocks, layout, base } = this;
    for (let left = a % (2 * this.live + 1); left > 0 && this.live > 0; left--)
      this.free(blocks.indexOf(layout.spans.at(-1)));
    const { buffer } = pool.region;
    const before = pool.stats().capacityBytes;
    const returned = this.use().trim();
    const after = pool.stats().capacityBytes;
    assert.equal(returned, before - after);
    this.verifyAll();
    pool.check();
    const { keeps, least, step = 1, slack = 0 } = subject.trims ?? {};
    const isEmpty = this.live === 0;
    if (!keeps || (keeps === "pinned" && !isEmpty)) return assert.equal(returned, 0);
    const end = isEmpty ? 0 : layout.end - base;
    const needed = Math.max(least, Math.ceil(end / step) * step);
    if (keeps === "movable" && returned === 0) assert.ok(4 * (needed + slack) > 3 * before);
    else assert.ok(after >= needed && after <= needed + slack, `${after} bytes for ${needed}`);
    if (keeps === "movable" && returned > 0) assert.ok(4 * after <= 3 * before);
    assert.equal(pool.region.buffer === buffer, keeps === "trimmable" || returned === 0);
    if (returned > 0) ByteModel.trims++;
  }

  compact(maxBytes) {
    let reported = 0;
    const onMove = (from, to, length) => {
      const block = this.layout.slide(from, to);
      assert.ok(to % block.alignment === 0 && length === block.length);
      this.verify(block);
      reported += length;
    };
    assert.equal(this.use().compact(onMove, { maxBytes }), reported);
    if (maxBytes === undefined) assert.equal(this.use().compact(assert.fail), 0);
  }

  /** Runs to exhaustion, frees all, and gets the whole capacity back. */
  finish() {
    const { pool } = this;
    for (let a = 1023; this.take(sizeFrom(a)) || this.take(1); ) a += 7;
    pool.check();
    while (this.live > 0) this.free(this.stamps++ * 7);
    this.inspect(0);
    if (pool.chunks) assert.equal(pool.stats().largestFreeBytes, longestOf(this.stretches()));
    this.subject.verifySurroundings?.();
  }

  /** Makes a call that may be refused, in which case nothing may have grown. */
  attempt(call) {
    const { pool } = this;
    const { region, size } = pool;
    const { byteLength } = region;
    this.calls++;
    const offset = call();
    if (offset === null && (pool.size !== size || pool.region.byteLength !== byteLength))
      assert.fail("a refused call changed a size");
    return offset;
  }

  adopt(offset: number, length: number, alignment: number) {
    if (!(offset > 0 && offset % alignment === 0))
      assert.fail(`${offset} is not aligned to ${alignment}`);
    assert.equal(this.pool.sizeOf(offset), length);
    this.subject.verifyOurs?.(offset, offset + length);
    const block = { offset, length, alignment, stamp: 1 + (this.stamps++ % 255) };
    this.layout.add(block);
    this.blocks.push(block);
    this.pool.region.u8.fill(block.stamp, offset, offset + length);
    this.peak = Math.max(this.peak, this.live);
    this.peakUsed = Math.max(this.peakUsed, this.layout.used);
  }

  /** A block that was dropped is now here, with its contents. */
  followRealloc({ length: old, alignment, stamp }, offset: number, length: number) {
    this.verify({ offset, length: Math.min(length, old), alignment, stamp });
    this.adopt(offset, length, alignment);
  }

  drop(index: number) {
    const block = this.blocks[index];
    this.blocks.splice(index, 1);
    this.layout.remove(block);
    return block;
  }

  verify({ offset, length, stamp }) {
    if (!isFilledWith(this.pool.region.u8, stamp, offset, offset + length))
      assert.fail(`the ${length} bytes at ${offset} changed`);
  }

  verifyAll() {
    for (const block of this.blocks) this.verify(block);
  }

  /** The ranges that the pool hands out from. There are several where others grew its memory. */
  stretches() {
    const { subject, base } = this;
    return subject.stretches?.() ?? [[base, base + subject.capacityBytes()]];
  }

  roomAt(offset: number) {
    const [, end] = this.stretches().findLast(([start]) => start <= offset);
    return Math.min(end, this.layout.nextFrom(offset)) - offset;
  }

  /** A refusal is right only if no free range could hold the request, even at full growth. */
  expectNoRoom(length: number, alignment: number) {
    const { subject, layout, base } = this;
    // The chunks of a fixed-size pool need not adjoin, and one is as good as another.
    if (subject.scattered) return assert.ok(layout.used >= subject.maxBytes, "a chunk was free");
    for (const stretch of subject.grownStretches?.() ?? [[base, base + subject.maxBytes]])
      if (layout.hasRoomIn(stretch, length, alignment)) assert.fail(`${length} would have fit`);
  }
}

const longestOf = (ranges) => ranges.reduce((most, [start, end]) => Math.max(most, end - start), 0);

const SIZE_BOUNDS = [8, 64, 600, 5000];

/** Mostly small, sometimes spanning many words of the map. */
const sizeFrom = (a: number) => 1 + ((a >> 2) % SIZE_BOUNDS[a & 3]);
