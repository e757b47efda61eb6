import assert from "node:assert/strict";
import { BAD_SIZES, lookalikes, refusal } from "../support/errors";

/**
 * Drives a byte pool beside a plain list of its allocations. Each operation takes two arbitrary
 * whole numbers, so that any source of randomness can drive it.
 */
export class ByteModel {
  blocks = [];
  peak = 0;
  used = 0;
  peakUsed = 0;
  stamps = 0;
  served = 0;
  readonly pool;
  readonly base: number;

  constructor(readonly subject) {
    this.pool = subject.pool;
    this.base = subject.alloc(1);
    this.adopt(this.base, subject.bytesFor(1), subject.alignment);
  }

  /** Those that gave something back, so that a test can tell that they were reached. */
  static trims = 0;

  /** An operation that appears more often is chosen more often. */
  static readonly operations = [
    ...["alloc", "alloc", "alloc", "alloc", "alloc", "alloc", "free", "free", "free", "free"],
    ...["realloc", "realloc", "misuse", "inspect", "rarely"],
  ];

  alloc(a: number, b: number) {
    const { subject } = this;
    const size = sizeFrom(a);
    const alignment = subject.aligns && b % 8 === 0 ? 2 ** ((b >> 3) % 10) : undefined;
    const offset = this.attempt(() => subject.alloc(size, alignment));
    const step = Math.max(alignment ?? 1, subject.alignment);
    if (offset === null) this.expectNoRoom(subject.bytesFor(size), step);
    else this.adopt(offset, subject.bytesFor(size), step);
    if (offset !== null) this.served++;
    return offset;
  }

  free(a: number) {
    if (this.blocks.length === 0) return this.pool.free(null);
    const block = this.drop(a % this.blocks.length);
    this.verify(block);
    const { free = (offset) => this.pool.free(offset) } = this.subject;
    free(block.offset);
    assert.equal(this.pool.owns(block.offset), false);
    if (a % 16 === 0) refusal("NOT_ALLOCATED", () => free(block.offset));
    return block;
  }

  realloc(a: number, b: number) {
    const { subject, blocks } = this;
    if (!subject.realloc || blocks.length === 0) return;
    const block = this.drop(a % blocks.length);
    const bytes = subject.bytesFor(sizeFrom(b));
    const roomInPlace = this.roomAt(block.offset);
    const mayMove = bytes > (subject.placeInPage?.(block.offset) || Infinity);
    const { size } = this.pool;
    const offset = this.attempt(() => subject.realloc(block.offset, sizeFrom(b)));
    if (bytes <= roomInPlace) {
      const isKept = mayMove ? offset !== null && this.pool.size === size : offset === block.offset;
      assert.ok(isKept, "it had room in place");
    }
    if (offset === null) {
      this.expectNoRoom(bytes, block.alignment);
      this.verify(block);
      this.adopt(block.offset, block.bytes, block.alignment);
    } else {
      this.verify({ ...block, offset, bytes: Math.min(bytes, block.bytes) });
      this.adopt(offset, bytes, block.alignment);
    }
  }

  misuse(a: number, b: number) {
    const { pool, subject, blocks } = this;
    const block = blocks[a % blocks.length];
    if (!block) return;
    const inside = block.offset + 1 + (b % Math.max(1, block.bytes - 1));
    const wrong = [...lookalikes(block.offset), ...(block.bytes > 1 ? [inside, inside] : [])];
    const offset = wrong[b % wrong.length];
    assert.equal(pool.owns(offset), false);
    refusal("NOT_ALLOCATED", () => pool.free(offset));
    if (subject.realloc) {
      refusal("INVALID_SIZE", () => subject.realloc(block.offset, BAD_SIZES[b % BAD_SIZES.length]));
    }
  }

  inspect(a: number) {
    if (a % 4 === 0) this.pool.check();
    if (a % 16 !== 0) return;
    const { live, peak, usedBytes, peakBytes, largestFreeBytes } = this.pool.stats();
    assert.deepEqual({ live, usedBytes }, { live: this.blocks.length, usedBytes: this.used });
    // The peaks of a shared heap are exact for one party, and an upper bound for several.
    if (this.pool.boundsItsPeak) assert.ok(peak >= this.peak && peakBytes >= this.peakUsed);
    else assert.deepEqual({ peak, peakBytes }, { peak: this.peak, peakBytes: this.peakUsed });
    const gaps = this.freeRanges();
    if (!this.pool.chunks) return assert.equal(largestFreeBytes > 0, gaps.length > 0);
    assert.equal(largestFreeBytes, Math.max(0, ...gaps.map(([start, end]) => end - start)));
    const freeRuns = [...this.pool.chunks()].filter((run) => run.isFree);
    assert.deepEqual(
      freeRuns.map((run) => run.offset),
      gaps.map(([start]) => start),
    );
  }

  rarely(a: number, b: number) {
    if (a % 64 === 0) {
      this.pool.clear();
      this.blocks = [];
      this.used = 0;
    } else if (a % 8 === 1 && this.pool.compact) {
      this.compact(b % 2 ? undefined : 1 + (b % 500));
    } else if (a % 8 === 2) {
      this.subject.disturb?.();
    } else if (a % 8 >= 6 && this.pool.trim) {
      this.trim(a & 8 ? b : 0);
    }
  }

  /** Frees some of the highest blocks first, so that there is something to give back. */
  trim(a: number) {
    const { pool, subject, blocks, base } = this;
    const highest = () => blocks.reduce((x, y) => (x.offset > y.offset ? x : y));
    for (let left = a % (2 * blocks.length + 1); left > 0 && blocks.length > 0; left--)
      this.free(blocks.indexOf(highest()));
    const { buffer } = pool.region;
    const before = pool.stats().capacityBytes;
    const returned = pool.trim();
    const after = pool.stats().capacityBytes;
    assert.equal(returned, before - after);
    for (const block of blocks) this.verify(block);
    pool.check();
    const { keeps, least, step = 1, slack = 0 } = subject.trims ?? {};
    const isEmpty = blocks.length === 0;
    if (!keeps || (keeps === "pinned" && !isEmpty)) return assert.equal(returned, 0);
    const end = isEmpty ? 0 : highest().offset + highest().bytes - base;
    const needed = Math.max(least, Math.ceil(end / step) * step);
    if (keeps === "movable" && returned === 0) assert.ok(4 * (needed + slack) > 3 * before);
    else assert.ok(after >= needed && after <= needed + slack, `${after} bytes for ${needed}`);
    if (keeps === "movable" && returned > 0) assert.ok(4 * after <= 3 * before);
    assert.equal(pool.region.buffer === buffer, keeps === "trimmable" || returned === 0);
    if (returned > 0) ByteModel.trims++;
  }

  compact(maxBytes) {
    let reported = 0;
    const onMove = (from, to, bytes) => {
      const block = this.blocks.find(({ offset }) => offset === from);
      assert.ok(to < from && to % block.alignment === 0 && bytes === block.bytes);
      block.offset = to;
      this.verify(block);
      reported += bytes;
    };
    assert.equal(this.pool.compact(onMove, { maxBytes }), reported);
    if (maxBytes === undefined) assert.equal(this.pool.compact(assert.fail), 0);
  }

  /** Runs to exhaustion, frees all, and gets the whole capacity back. */
  finish() {
    const { pool } = this;
    for (let size = 1023; this.alloc(size, 1) !== null || this.alloc(0, 1) !== null; ) size += 7;
    pool.check();
    while (this.blocks.length > 0) this.free(this.stamps++ * 7);
    this.inspect(0);
    const { largestFreeBytes, usedBytes } = pool.stats();
    assert.equal(usedBytes, 0);
    if (pool.chunks) assert.equal(largestFreeBytes, Math.max(...this.stretches().map(lengthOf)));
    this.subject.verifySurroundings?.();
  }

  /** Runs a call that may be refused, in which case nothing may have grown. */
  attempt(call) {
    const sizes = () => [this.pool.region.byteLength, this.pool.size];
    const before = sizes();
    const offset = call();
    if (offset === null) assert.deepEqual(sizes(), before, "a refused call changed a size");
    return offset;
  }

  adopt(offset: number, bytes: number, alignment: number) {
    assert.ok(offset > 0 && offset % alignment === 0, `${offset} is not aligned to ${alignment}`);
    assert.equal(this.pool.sizeOf(offset), bytes);
    for (const other of this.blocks) {
      if (offset < other.offset + other.bytes && other.offset < offset + bytes)
        assert.fail("overlap");
    }
    this.subject.verifyOurs?.(offset, offset + bytes);
    const stamp = 1 + (this.stamps++ % 255);
    this.pool.region.u8.fill(stamp, offset, offset + bytes);
    this.blocks.push({ offset, bytes, alignment, stamp });
    this.used += bytes;
    this.peak = Math.max(this.peak, this.blocks.length);
    this.peakUsed = Math.max(this.peakUsed, this.used);
  }

  drop(index: number) {
    const [block] = this.blocks.splice(index, 1);
    this.used -= block.bytes;
    return block;
  }

  verify({ offset, bytes, stamp }) {
    const { u8 } = this.pool.region;
    for (let at = offset; at < offset + bytes; at++) {
      if (u8[at] !== stamp) assert.fail(`byte ${at} of the block at ${offset} changed`);
    }
  }

  /** The ranges that the pool hands out from. There are several where others grew its memory. */
  stretches() {
    const { subject, base } = this;
    return subject.stretches?.() ?? [[base, base + subject.capacityBytes()]];
  }

  /** What the blocks leave of the pool, as it is or at full growth. */
  freeRanges(isGrown = false) {
    const { subject, base } = this;
    // The chunks of a fixed-size pool need not adjoin, and one is as good as another.
    if (subject.scattered) {
      const capacityBytes = isGrown ? subject.maxBytes : this.pool.stats().capacityBytes;
      return this.used < capacityBytes ? [[0, Infinity]] : [];
    }
    const grown = () => subject.grownStretches?.() ?? [[base, base + subject.maxBytes]];
    const blocks = this.blocks.toSorted((x, y) => x.offset - y.offset);
    const ranges = [];
    for (let [start, end] of isGrown ? grown() : this.stretches()) {
      for (const { offset, bytes } of blocks) {
        if (offset < start || offset >= end) continue;
        if (offset > start) ranges.push([start, offset]);
        start = offset + bytes;
      }
      if (start < end) ranges.push([start, end]);
    }
    return ranges;
  }

  roomAt(offset: number) {
    let [, end] = this.stretches().findLast(([start]) => start <= offset);
    for (const block of this.blocks) if (block.offset > offset) end = Math.min(end, block.offset);
    return end - offset;
  }

  /** A refusal is right only if no free range could hold the request, even at full growth. */
  expectNoRoom(bytes: number, alignment: number) {
    for (const [start, end] of this.freeRanges(true)) {
      assert.ok(Math.ceil(start / alignment) * alignment + bytes > end, `${bytes} would have fit`);
    }
  }
}

const lengthOf = ([start, end]) => end - start;

/** Mostly small, sometimes spanning many words of the map. */
function sizeFrom(a: number): number {
  return 1 + ((a >> 2) % [8, 64, 600, 5000][a & 3]);
}
