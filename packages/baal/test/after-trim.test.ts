// A trim has requests go low. What is free higher up must still serve before the pool grows or refuses.
import { MemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { runsOf, settle } from "../../../tests/support/insides";
import { FEW } from "../src/engine/engine";
import { NO_LINE } from "../src/engine/free-lists";
import { NONE } from "../src/engine/run-map";

const UNIT = 8;

/** A full pool that has grown, with these holes high up between short survivors. */
function withHighHoles(...lengths: number[]) {
  const size = UNIT * (1000 + lengths.reduce((sum, length) => sum + length + 1, 1));
  const pool = new MemoryPool({ size: 8 * UNIT, expandable: true, maxSize: size, trimmable: true });
  const low = Array.from({ length: 1000 }, () => pool.alloc(UNIT));
  pool.alloc(UNIT);
  const holes = lengths.map((length) => [pool.alloc(length * UNIT), pool.alloc(UNIT)][0]);
  for (const offset of [...holes, ...low.filter((_, at) => at % 100 > 0)]) pool.free(offset);
  expect([pool.trim(), pool.size]).toEqual([0, size]);
  return { pool, holes, size };
}

describe.each([
  ["a plain", undefined],
  ["an aligned", { alignment: 16 }],
])("%s request that is too long for any low hole", (_name, options) => {
  test.each([0, 1, 2])("takes the only high one that fits, wherever that is listed (%i)", (at) => {
    const { pool, holes } = withHighHoles(...[201, 201, 201].with(at, 401));
    expect(pool.tryAlloc(402 * UNIT, options)).toBeNull();
    expect(pool.alloc((options ? 400 : 401) * UNIT, options) - holes[at]).toBeLessThanOrEqual(UNIT);
    pool.check();
  });

  test("finds each high hole in turn, and one that was freed since", () => {
    const { pool, holes } = withHighHoles(301, 201, 401);
    const offsets = [400, 400, 300, 300, 200].map((length) =>
      pool.tryAlloc(length * UNIT, options),
    );
    expect(
      offsets.map((offset) =>
        holes.findIndex((hole) => offset - hole === 0 || offset - hole === UNIT),
      ),
    ).toEqual([2, -1, 0, -1, 1]);
    pool.free(offsets[0]);
    expect(pool.alloc(400 * UNIT, options)).toBe(offsets[0]);
    pool.check();
  });
});

test("one long request does not send the short ones to the high holes", () => {
  const { pool, holes } = withHighHoles(400, 400);
  pool.free(pool.alloc(400 * UNIT));
  const offsets = Array.from({ length: 50 }, () => pool.alloc(UNIT));
  expect(Math.max(...offsets)).toBeLessThan(holes[0]);
  expect(pool.stats().largestFreeBytes).toBe(400 * UNIT);
});

/** A pool that has grown from `least` groups to hold runs of these lengths. The negative ones are free. */
function grown(lengths: number[], least = 1) {
  const pool = new MemoryPool({ size: UNIT * least, expandable: true, trimmable: true });
  const offsets = lengths.map((length) => pool.alloc(UNIT * Math.abs(length)));
  for (const offset of offsets.filter((_, at) => lengths[at] < 0)) pool.free(offset);
  return { pool, offsets, engine: runsOf(pool).engine };
}

function trimmed(lengths: number[], least = 1) {
  const state = grown(lengths, least);
  state.pool.trim();
  return state;
}

// With 80 groups in use, the line is at 100.
describe.each([
  [99, "serves the next request of its length", 2],
  [100, "is passed over for a longer one before the line", 0],
])("a run at group %i %s,", (start, _what, taken) => {
  test("if it was freed before the trim", () => {
    const { pool, offsets } = trimmed([-30, start - 30, -4, 110 - start]);
    expect(pool.alloc(4 * UNIT)).toBe(offsets[taken]);
  });

  test("if it is freed after", () => {
    const { pool, offsets } = trimmed([-30, start - 30, 4, 106 - start]);
    pool.free(offsets[2]);
    expect(pool.alloc(4 * UNIT)).toBe(offsets[taken]);
  });
});

describe.each([
  ["a plain", undefined],
  ["an aligned", { alignment: 16 }],
])("for %s request, the line", (_name, options) => {
  test.each([
    ["stays if there is room before it", 20, 100],
    ["moves out by half if there is none", 40, 151],
    ["moves on until there is", 50, 227],
    ["is dropped once it passes the tail", 70, NO_LINE],
  ])("%s", (_what, length, line) => {
    const { pool, engine } = trimmed([-30, 77, -45, 1, -60, 1, -30, 1]);
    pool.alloc(UNIT * length, options);
    expect(engine.lists.line).toBe(line);
    pool.check();
  });

  test.each([
    [10, 40],
    [11, 61],
  ])("stops at four times what is in use: from 40, with %i in use, at %i", (used, line) => {
    const { pool, engine } = trimmed([-80, used - 1, -100, 1], 40);
    pool.alloc(UNIT * 90, options);
    expect(engine.lists.line).toBe(line);
  });

  test("stays once the end has emptied down to it", () => {
    const { pool, offsets, engine } = trimmed([-21, 79, -50, 1]);
    pool.free(offsets[3]);
    pool.alloc(UNIT * 30, options);
    expect(engine.lists.line).toBe(100);
  });
});

test("a trim draws no line if no live run lies past it", () => {
  const lines = [-20, -21].map((hole) => trimmed([hole, 80, -200]).engine.lists.line);
  expect(lines).toEqual([NO_LINE, 100]);
});

test("a request merges only a few parked runs before it moves the line", () => {
  const { pool, offsets, engine } = trimmed([-51, 199, -10, 1]);
  const low = Array.from({ length: 51 }, () => pool.alloc(UNIT));
  for (const offset of low.filter((_, at) => at % 2 === 0)) pool.free(offset);
  expect(pool.alloc(2 * UNIT)).toBe(offsets[2]);
  expect(engine.parking.groups).toBe(26 - FEW - 2);
});

describe("the search of the withheld runs", () => {
  test("finds a long one behind a shorter one that was freed since", () => {
    const { pool, offsets, engine } = trimmed([-500, 1, -200, 1, 70, 1]);
    pool.free(offsets[4]);
    expect(engine.lists.findWithheld(200)).toBe(501);
  });

  test("is not made in vain twice, whatever is freed before the line", () => {
    const { pool, offsets, engine } = trimmed([160, 1, ...Array(7).fill([-99, 1]).flat(), -200, 1]);
    const { lists, parking } = engine;
    expect(pool.alloc(200 * UNIT)).toBe(offsets.at(-2));
    expect(lists.findWithheld(150)).toBe(NONE);
    const walk = vi.spyOn(lists, "first");
    pool.free(offsets[0]);
    parking.mergeAny();
    expect(lists.findWithheld(150)).toBe(NONE);
    expect(walk).not.toHaveBeenCalled();
  });
});

test("a trim that meets damage leaves a pool that is sound but for that", () => {
  const { pool, offsets } = grown([-500, 1, -70, 1, -90, 1]);
  settle(pool);
  pool.region.i32[offsets[2] >>> 2] ^= 1 << 20;
  refusal("CORRUPT", () => pool.trim());
  pool.region.i32[offsets[2] >>> 2] ^= 1 << 20;
  pool.check();
  expect(pool.alloc(90 * UNIT)).toBe(offsets[4]);
});
