// When a freed run is parked, and what happens to one that is not.
import { MemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { withArraysRefused } from "../../../tests/support/arrays";
import { refusal } from "../../../tests/support/errors";
import { runsOf, settle } from "../../../tests/support/insides";
import { Notes, SHEET_WORDS, SHORT_LENGTHS, STACKS, stackOf } from "../src/engine/notes";
import { NONE } from "../src/engine/run-map";

const UNIT = 8;

/** A pool of `groups` that starts with live runs of these lengths. */
function filled(lengths: number[], groups = lengths.reduce((sum, length) => sum + length)) {
  const pool = new MemoryPool({ size: UNIT * groups });
  const offsets = lengths.map((length) => pool.alloc(UNIT * length));
  return { pool, offsets, engine: runsOf(pool).engine };
}

/** From now on the pool is past its bound. */
const stopParking = (engine) => (engine.parking.bound = 0);

test.each([1, SHORT_LENGTHS - 1])(
  "a warm pool keeps runs of %i groups off its slow paths",
  (length) => {
    const { pool, offsets, engine } = filled([length, length]);
    pool.free(offsets[1]);
    const slowPaths = ["allocate", "free"].map((name) => vi.spyOn(engine, name));
    pool.free(offsets[0]);
    expect(offsets.map(() => pool.alloc(UNIT * length))).toEqual(offsets);
    for (const path of slowPaths) expect(path).not.toHaveBeenCalled();
  },
);

test("a request never takes a parked run of another length that shares its stack", () => {
  const pool = new MemoryPool({ size: 2 ** 20 });
  for (let length = SHORT_LENGTHS; length < 2 * STACKS; length++) {
    let other = length + 1;
    while (stackOf(other) !== stackOf(length)) other++;
    pool.clear();
    pool.free(pool.alloc(UNIT * other));
    expect(pool.sizeOf(pool.alloc(UNIT * length))).toBe(UNIT * length);
  }
});

describe("the bound of the parked groups is", () => {
  /** The groups that are parked once a peak of this many is freed, in runs of 1,024. */
  function parkedAfter(peak: number, groups: number, expandable = false) {
    const pool = new MemoryPool({ size: UNIT * groups, expandable });
    const offsets = Array.from({ length: peak / 1024 }, () => pool.alloc(UNIT * 1024));
    for (const offset of offsets) pool.free(offset);
    pool.check();
    return runsOf(pool).engine.parking.groups;
  }

  test.each([
    ["the peak, as of the last request that found no run parked", 2 ** 16, 2 ** 20, 2 ** 16 - 1024],
    ["at most an eighth of what the peak leaves", 2 ** 17, 2 ** 19, 3 * 2 ** 14],
    ["at most 2^19", 2 ** 20, 2 ** 23, 2 ** 19],
    ["at least 2^14", 2 ** 16, 2 ** 16, 2 ** 14],
  ])("%s", (_, peak, groups, parked) => {
    expect(parkedAfter(peak, groups)).toBe(parked);
  });

  test("at most an eighth of a pool that may expand", () => {
    expect(parkedAfter(2 ** 18, 2 ** 18, true)).toBe(2 ** 15);
  });
});

test("a request that finds no run parked merges one, once most of the bound is used", () => {
  const { pool, offsets, engine } = filled([7168, 7168, 1000], 2 ** 20);
  const parked = offsets.map((offset) => {
    pool.free(offset);
    const before = engine.parking.groups;
    pool.alloc(UNIT);
    return engine.parking.groups < before;
  });
  expect(parked).toEqual([false, false, true]);
});

test("past the bound, a short run becomes the open one and a long one is listed", () => {
  const { pool, offsets, engine } = filled([64, 1, 63, 1]);
  stopParking(engine);
  pool.free(offsets[0]);
  expect(engine.space.openStart).toBe(NONE);
  pool.free(offsets[2]);
  expect([engine.space.openStart, engine.space.openEnd]).toEqual([65, 128]);
  pool.check();
});

test("merging a parked run leaves the open run where it is", () => {
  const { pool, offsets, engine } = filled([4, 1, 2, 1]);
  pool.free(offsets[0]);
  pool.alloc(UNIT);
  pool.free(offsets[2]);
  expect(pool.tryAlloc(5 * UNIT)).toBe(null);
  expect([engine.space.openStart, engine.space.openEnd]).toEqual([1, 4]);
});

describe("a request takes the tail, and merges nothing,", () => {
  /** Whether it does, when a peak of 800 groups is all parked. */
  function takesTail(length: number, groups: number) {
    const { pool, offsets, engine } = filled([400, 400], groups);
    for (const offset of offsets) pool.free(offset);
    return pool.alloc(UNIT * length) !== offsets[0] && engine.parking.groups === 800;
  }

  test.each([
    ["an eighth of the pool", 500, 10_400],
    ["the bound past the peak", 2 ** 14, 2 ** 20],
  ])("up to %s", (_, spare, groups) => {
    expect([takesTail(spare, groups), takesTail(spare + 1, groups)]).toEqual([true, false]);
  });
});

test("an aligned request that fits the tail merges nothing", () => {
  const { pool, offsets, engine } = filled([4, 1], 100);
  pool.free(offsets[0]);
  expect(pool.alloc(UNIT, { alignment: 16 })).toBeGreaterThan(offsets[1]);
  expect(engine.parking.groups).toBe(4);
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
    expect(engine.parking.groups).toBe(3);
    pool.check();
  });

  test("keeps the block's contents when no sheet is left for its note", () => {
    const lengths = Array.from({ length: 4096 / SHEET_WORDS }, (_, at) => 3 + at);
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
    const parked = new Notes();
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

  /** Fills a stack, and returns how many notes that took. */
  function fill(parked: Notes, stack: number) {
    let count = 0;
    while (parked.push(stack, count) !== 0) count++;
    return count;
  }

  test("are no more than the capacity allows, in a pool that was once larger", () => {
    const parked = notesFor(2 ** 17);
    parked.limitTo(1);
    expect(fill(parked, 1)).toBe(fill(notesFor(1), 1));
  });

  test("go on in the sheets that they have, if the host refuses more", () => {
    const parked = notesFor(1);
    withArraysRefused(() => parked.reserve(2 ** 17));
    expect(fill(parked, 1)).toBe(fill(notesFor(1), 1));
  });

  test("come back newest first across sheets, and an empty stack keeps one sheet", () => {
    const parked = notesFor(1);
    const runs = Array.from({ length: 3 * SHEET_WORDS }, (_, run) => run);
    for (const run of runs) parked.push(1, run);
    expect(runs.map(() => [parked.peek(1), parked.pop(1)][0])).toEqual(runs.toReversed());
    expect(parked.peek(1)).toBe(NONE);
    fill(parked, 2);
    expect(fill(parked, 1)).toBe(SHEET_WORDS - 2);
  });

  test("are never mistaken for another word that has the same number", () => {
    const parked = notesFor(1);
    // The bits of these two stacks read as a sheet of stack 32, with a note of run 1.
    parked.push(5, 1);
    const note = parked.push(32, 1);
    expect([...parked.words.keys()].filter((word) => parked.holds(32, word, 1))).toEqual([note]);
  });

  test("are emptied stack by stack, long lengths first, and one that fills again waits its turn", () => {
    const parked = notesFor(1);
    for (const stack of [2, 20, 25]) parked.push(stack, stack);
    const turns = [1, 2, 3, 4].map((turn) => {
      const stack = parked.anyStack();
      parked.pop(stack);
      if (turn === 2) parked.push(25, 25);
      return stack;
    });
    expect(turns).toEqual([25, 20, 2, 25]);
  });

  test("are found on a sheet that lies above the stack's newest", () => {
    const parked = notesFor(1);
    const low = parked.push(2, 99);
    const notes = Array.from({ length: SHEET_WORDS - 2 }, (_, run) => parked.push(1, run));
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

  test("are searched only on stacks that have a sheet", () => {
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

  test.each([
    [200, true],
    [201, false],
  ])("grows into the open run up to its end: %i groups in place: %s", (length, isInPlace) => {
    const { pool, offsets } = filled([200, 1], 1000);
    pool.free(offsets[0]);
    settle(pool);
    const block = pool.alloc(UNIT);
    expect(pool.realloc(block, length * UNIT) === block).toBe(isInPlace);
    pool.check();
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
    expect([engine.space.openStart, engine.space.openEnd]).toEqual([7, 8]);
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
