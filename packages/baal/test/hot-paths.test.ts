// Which step of hot-paths.ts serves a call. A step that passes on too much is still right, but slow.
import { Baal, MemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { hurryPages, runsOf } from "../../../tests/support/insides";
import { LARGE_POOL } from "../src/engine/engine";
import { SHORT_LENGTHS } from "../src/engine/notes";
import { LONGEST, PAGE } from "../src/engine/page-state";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

/** Returns a function that makes a call, and names the last step that it reached. */
function stepsOf(pool) {
  const { $hot: hot, $heap: slow = runsOf(pool) } = pool;
  const spyOn = (owner, names) =>
    names.flatMap((name) => (owner[name] ? vi.spyOn(owner, name) : []));
  const steps = {
    rest: spyOn(slow, ["alloc", "free", "realloc"]),
    second: spyOn(hot, ["allocElsewhere", "freeElsewhere"]),
    first: spyOn(hot, ["alloc", "free", "realloc"]),
  };
  return (call) => {
    for (const spy of Object.values(steps).flat()) spy.mockClear();
    call();
    const wasReached = (step) => steps[step].some((spy) => spy.mock.calls.length > 0);
    return Object.keys(steps).find(wasReached) ?? "singles";
  };
}

describe.each([8, 64])("in a large heap with a unit of %i bytes", (unit) => {
  function paged() {
    const pool = new MemoryPool({ size: unit * LARGE_POOL, alignment: unit });
    hurryPages(pool);
    return { pool, stepOf: stepsOf(pool) };
  }

  describe.each([1, 2, 31, 33, LONGEST])("runs of %i groups", (length) => {
    const bytes = unit * length;
    const inPage = Math.floor(PAGE / length);

    test("come from the current page and go back to it in the first step, to the last one", () => {
      const { pool, stepOf } = paged();
      const offsets = [pool.alloc(bytes)];
      const allocs = times(inPage - 1, (at) =>
        stepOf(() => offsets.push(pool.alloc(bytes - (at & 1)))),
      );
      const frees = offsets.map((offset) => stepOf(() => pool.free(offset)));
      expect(new Set([...allocs, ...frees])).toEqual(new Set(["first"]));
    });

    test("turn to another page in the second step, and make or free one in the rest", () => {
      const { pool, stepOf } = paged();
      const offsets = times(2 * inPage, () => pool.alloc(bytes));
      const free = (offset) => stepOf(() => pool.free(offset));
      const alloc = () => stepOf(() => pool.alloc(bytes));
      expect([free(offsets[0]), free(offsets[1])]).toEqual(["second", "first"]);
      expect(times(3, alloc)).toEqual(["second", "first", "rest"]);
      const frees = offsets.slice(0, inPage).map(free);
      expect(frees).toEqual(["second", ...Array(inPage - 2).fill("first"), "rest"]);
    });

    test("keep their length in the first step, and shrink in the rest", () => {
      const { pool, stepOf } = paged();
      const [offset] = times(2, () => pool.alloc(bytes));
      const realloc = (size) => stepOf(() => pool.realloc(offset, size));
      expect([realloc(bytes), realloc(bytes - unit + 1)]).toEqual(["first", "first"]);
      if (length > 1) expect(realloc(bytes - unit)).toBe("rest");
    });
  });

  test("a page in which a run has shrunk is served by the second step", () => {
    const { pool, stepOf } = paged();
    const offsets = times(4, () => pool.alloc(4 * unit));
    pool.realloc(offsets[0], unit);
    expect(stepOf(() => pool.free(offsets[1]))).toBe("second");
    expect(stepOf(() => pool.alloc(4 * unit))).toBe("second");
    pool.check();
  });

  test.each([
    [1, 2, "first"],
    [40, LONGEST, "first"],
    [1, 3, "rest"],
    [1, LONGEST + 1, "rest"],
  ])("a run grows from %i to %i groups, with its bytes, in the %s", (from, to, step) => {
    const { pool, stepOf } = paged();
    for (const length of [2, LONGEST]) pool.alloc(unit * length);
    let [offset] = times(2, () => pool.alloc(unit * from, { fill8: 7 }));
    const { peak } = pool.stats();
    expect(stepOf(() => (offset = pool.realloc(offset, unit * to)))).toBe(step);
    expect(pool.bytes(offset, unit * from).every((byte) => byte === 7)).toBe(true);
    expect([pool.sizeOf(offset), pool.stats().peak]).toEqual([unit * to, peak]);
  });

  test("after a run has moved in the first step, a view of the program's own names none", () => {
    const { pool, stepOf } = paged();
    pool.alloc(2 * unit);
    const [offset] = times(2, () => pool.alloc(unit));
    const view = new Uint8Array(pool.region.buffer, offset, unit);
    expect(stepOf(() => pool.realloc(offset, 2 * unit))).toBe("first");
    expect(pool.alloc(unit)).toBe(offset);
    expect(refusal("NOT_ALLOCATED", () => pool.freeArray(view))).toContain("before a move");
  });

  test("a run grows into a page that waits, with no help from the engine", () => {
    const { pool, stepOf } = paged();
    const longest = times((2 * PAGE) / LONGEST, () => pool.alloc(unit * LONGEST));
    pool.free(longest[0]);
    let [offset] = times(2, () => pool.alloc(unit));
    expect(stepOf(() => (offset = pool.realloc(offset, unit * LONGEST)))).toBe("second");
    expect(offset).toBe(longest[0]);
  });
});

describe.each([0, 1, 17, 31])("outside the pages, %i groups into a word of the map,", (before) => {
  const lengths = [1, 15, 32, 33, 47, 64, 65, 96, 200, SHORT_LENGTHS - 1, SHORT_LENGTHS, 2000];

  test.each(lengths)("a run of %i groups is parked and taken in the second step", (length) => {
    const pool = new MemoryPool({ size: 1 << 16 });
    if (before > 0) pool.alloc(8 * before);
    const [offset] = [8 * length, 8].map((bytes) => pool.alloc(bytes));
    // The first free gives the stack its sheet.
    pool.free(offset);
    const stepOf = stepsOf(pool);
    const alloc = () => expect(pool.alloc(8 * length)).toBe(offset);
    expect([alloc, () => pool.free(offset), alloc].map(stepOf)).toEqual(Array(3).fill("second"));
    pool.check();
  });
});

test("a Baal parks and takes single groups by itself, wherever they lie in the map", () => {
  const pool = new Baal({ blockLength: 24, groupCount: 100 });
  const offsets = times(70, () => pool.alloc());
  const pair = pool.allocMany(2);
  pool.free(offsets[0]);
  pool.alloc();
  const stepOf = stepsOf(pool);
  for (const offset of offsets) {
    expect(stepOf(() => pool.free(offset))).toBe("singles");
    expect(stepOf(() => expect(pool.alloc()).toBe(offset))).toBe("singles");
  }
  expect(stepOf(() => pool.free(pair))).toBe("rest");
});
