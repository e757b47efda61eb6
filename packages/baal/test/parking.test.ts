// When a freed run is parked, and what happens to one that is not.
import { MemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { runsOf, settle } from "../../../tests/support/insides";
import { PAGE_WORDS, ParkedRuns, SHORT_LENGTHS } from "../src/engine/parked-runs";
import { NONE } from "../src/engine/run-map";

const UNIT = 8;

/** A pool of `groups` that starts with live runs of these lengths. */
function filled(lengths: number[], groups = lengths.reduce((sum, length) => sum + length)) {
  const pool = new MemoryPool({ size: UNIT * groups });
  const offsets = lengths.map((length) => pool.alloc(UNIT * length));
  return { pool, offsets, engine: runsOf(pool).engine };
}

/** From now on the pool is past its bound. */
const stopParking = (engine) => (engine.slack = -engine.capacity);

test.each([1, SHORT_LENGTHS - 1])(
  "a warm pool keeps runs of %i groups off its slow paths",
  (length) => {
    const { pool, offsets, engine } = filled([length, length]);
    pool.free(offsets[1]);
    const slowPaths = ["takeSlowly", "freeSlowly"].map((name) => vi.spyOn(engine, name));
    pool.free(offsets[0]);
    expect(offsets.map(() => pool.alloc(UNIT * length))).toEqual(offsets);
    for (const path of slowPaths) expect(path).not.toHaveBeenCalled();
  },
);

test.each([512, 1024])(
  "runs of %i groups park up to half the live ones plus the slack",
  (length) => {
    const { pool, offsets, engine } = filled(Array(20).fill(length));
    engine.slack = 2 * length;
    const parked = offsets.slice(0, 9).map((offset) => {
      pool.free(offset);
      return (engine.claimed - engine.used) / length;
    });
    expect(parked).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 8]);
    pool.check();
  },
);

test("past the bound, a short run becomes the open one and a long one is listed", () => {
  const { pool, offsets, engine } = filled([64, 1, 63, 1]);
  stopParking(engine);
  pool.free(offsets[0]);
  expect(engine.openStart).toBe(NONE);
  pool.free(offsets[2]);
  expect([engine.openStart, engine.openEnd]).toEqual([65, 128]);
  pool.check();
});

test("merging a parked run leaves the open run where it is", () => {
  const { pool, offsets, engine } = filled([4, 1, 2, 1]);
  pool.free(offsets[0]);
  pool.alloc(UNIT);
  pool.free(offsets[2]);
  expect(pool.tryAlloc(5 * UNIT)).toBe(null);
  expect([engine.openStart, engine.openEnd]).toEqual([1, 4]);
});

describe("a request takes the tail, and merges nothing,", () => {
  /** Whether it does, when a peak of 800 groups is all parked. */
  function takesTail(length: number, groups: number) {
    const { pool, offsets } = filled([400, 400], groups);
    for (const offset of offsets) pool.free(offset);
    return pool.alloc(UNIT * length) !== offsets[0] && runsOf(pool).engine.claimed === 800 + length;
  }

  test.each([
    ["a quarter past the peak", 200, 3000],
    ["an eighth of the pool", 500, 10_400],
    ["twice the peak", 800, 20_000],
  ])("up to %s", (_, spare, groups) => {
    expect([takesTail(spare, groups), takesTail(spare + 1, groups)]).toEqual([true, false]);
  });

  test("up to 4 MiB past a large peak, or a quarter if that is more", () => {
    const { engine } = filled([1], 2 ** 26);
    expect([2 ** 20, 2 ** 22].map((peak) => engine.spareFor(peak))).toEqual([2 ** 19, 2 ** 20]);
  });

  test("only in a pool of more than twice the peak", () => {
    expect([takesTail(100, 1601), takesTail(100, 1600)]).toEqual([true, false]);
  });

  test.each([
    [300, true],
    [301, false],
  ])("only while the tail has kept low (%i groups past a peak of 800)", (hole, isGenerous) => {
    const { pool, offsets, engine } = filled([hole, 1], 3000);
    pool.free(offsets[0]);
    pool.alloc(799 * UNIT);
    expect(engine.cheapTail > 800).toBe(isGenerous);
  });
});

describe("a free that meets a damaged run", () => {
  test.each(["live", "listed", "open"])("changes nothing, behind a run that is %s", (kind) => {
    const { pool, offsets, engine } = filled([1, 4, 2, 70, 1]);
    const [, before, block, damaged] = offsets;
    pool.free(damaged);
    if (kind === "listed") pool.free(before);
    settle(pool);
    stopParking(engine);
    if (kind === "open") pool.free(before);
    pool.region.i32[damaged >>> 2] ^= 1 << 20;
    refusal("CORRUPT", () => pool.free(block));
    pool.region.i32[damaged >>> 2] ^= 1 << 20;
    expect(pool.sizeOf(block)).toBe(2 * UNIT);
    pool.check();
  });

  test("stops short of it, if a parked run lies between", () => {
    const { pool, offsets, engine } = filled([2, 3, 70, 1]);
    const [block, parked, damaged] = offsets;
    pool.free(damaged);
    settle(pool);
    pool.free(parked);
    stopParking(engine);
    pool.region.i32[damaged >>> 2] ^= 1 << 20;
    pool.free(block);
    pool.region.i32[damaged >>> 2] ^= 1 << 20;
    expect(engine.claimed - engine.used).toBe(3);
    pool.check();
  });

  test("keeps the block's contents when no page is left for its note", () => {
    const lengths = Array.from({ length: 4096 / PAGE_WORDS }, (_, at) => 3 + at);
    const { pool, offsets } = filled([2, 200, 1, ...lengths]);
    const [block, damaged, , ...others] = offsets;
    pool.free(damaged);
    settle(pool);
    for (const offset of others) pool.free(offset);
    pool.bytes(block).fill(7);
    pool.region.i32[damaged >>> 2] = 0;
    refusal("CORRUPT", () => pool.free(block));
    expect(pool.bytes(block)).toEqual(new Uint8Array(2 * UNIT).fill(7));
  });
});

describe("the notes", () => {
  function notesFor(groups: number) {
    const parked = new ParkedRuns();
    parked.reserve(groups);
    parked.reset();
    return parked;
  }

  test("take memory in step with the pool, up to a limit, and use all of it", () => {
    const sizes = [1, 2 ** 17, 2 ** 29].map((groups) => notesFor(groups).words.length);
    expect(sizes).toEqual([2 ** 12, 2 ** 14, 2 ** 15]);
    const parked = notesFor(1);
    let last = 0;
    for (let note = 1; note !== 0; note = parked.push(1, 5)) last = note;
    expect(last).toBe(2 ** 12 - 1);
  });

  test("are found on a page that lies above the stack's newest", () => {
    const parked = notesFor(1);
    const low = parked.push(2, 99);
    const notes = Array.from({ length: PAGE_WORDS - 2 }, (_, run) => parked.push(1, run));
    parked.remove(2, low);
    expect(parked.anyStack()).toBe(1);
    expect(parked.push(1, 50)).toBe(low);
    expect(notes.every((note, run) => parked.holds(1, note, run))).toBe(true);
  });

  test("from before a reset do not count", () => {
    const parked = notesFor(1);
    parked.push(2, 99);
    const old = parked.push(1, 7);
    parked.reset();
    parked.push(1, 8);
    expect(parked.holds(1, old, 7)).toBe(false);
  });

  test("are searched only on stacks that have a page", () => {
    const parked = notesFor(1);
    const [, middle, top] = [2, 20, 31].map((stack) => parked.push(stack, stack));
    parked.remove(20, middle);
    parked.remove(31, top);
    expect(parked.anyStack()).toBe(2);
    parked.remove(2, parked.words[2] - 1);
    parked.push(3, 3);
    const peek = vi.spyOn(parked, "peek");
    expect(parked.anyStack()).toBe(3);
    expect(peek.mock.calls.flat().filter((stack) => stack % 32 !== 31)).toEqual([2, 3]);
  });
});

describe("realloc", () => {
  test("copies no word beyond the block", () => {
    const { pool, offsets } = filled([1, 1], 9);
    pool.bytes(offsets[1]).fill(7);
    const moved = pool.realloc(offsets[0], 2 * UNIT);
    expect(pool.bytes(moved).includes(7)).toBe(false);
  });

  test("slides down into the open run, and leaves the rest of it open", () => {
    const { pool, offsets, engine } = filled([4, 4, 1]);
    pool.free(offsets[0]);
    pool.alloc(UNIT);
    pool.bytes(offsets[1]).fill(7);
    pool.bytes(offsets[2]).fill(9);
    const moved = pool.realloc(offsets[1], 6 * UNIT);
    expect(moved).toBe(offsets[0] + UNIT);
    expect(pool.bytes(moved, 4 * UNIT)).toEqual(new Uint8Array(4 * UNIT).fill(7));
    expect(pool.bytes(moved).includes(9)).toBe(false);
    expect([engine.openStart, engine.openEnd]).toEqual([7, 8]);
    pool.check();
  });

  test("changes nothing if the run that it would slide into is damaged", () => {
    const { pool, offsets } = filled([3, 4, 2, 1]);
    for (const offset of [offsets[0], offsets[2]]) pool.free(offset);
    settle(pool);
    pool.region.i32[offsets[0] >>> 2] ^= 1 << 20;
    refusal("CORRUPT", () => pool.realloc(offsets[1], 9 * UNIT));
    pool.region.i32[offsets[0] >>> 2] ^= 1 << 20;
    pool.check();
  });
});
