// Which step of hot-paths.ts serves a call. A step that passes on too much is still right, but slow.
import { Baal, MemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { BAD_SIZES, lookalikes, refusal } from "../../../tests/support/errors";
import { hurryPages, runsOf } from "../../../tests/support/insides";
import { OFTEN } from "../src/engine/demand";
import { LARGE_POOL } from "../src/engine/engine";
import { SHEET_WORDS, SHORT_LENGTHS } from "../src/engine/notes";
import { LONGEST, PAGE, PAGE_KEY } from "../src/engine/page-state";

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

  test("the first step serves again once the last array is freed, and after a mere view", () => {
    const { pool, stepOf } = paged();
    const offsets = times(4, () => pool.alloc(unit));
    pool.bytes(offsets[0]);
    expect(stepOf(() => pool.free(offsets[0]))).toBe("first");
    pool.freeArray(pool.allocArray(Uint8Array, 1));
    expect(stepOf(() => pool.free(offsets[1]))).toBe("first");
  });

  test("a run from before its length had a page is left to the rest, and not parked", () => {
    const pool = new MemoryPool({ size: unit * LARGE_POOL, alignment: unit });
    const offsets = times(3, () => pool.alloc(unit));
    pool.free(offsets[0]);
    const stepOf = stepsOf(pool);
    expect(stepOf(() => pool.free(offsets[1]))).toBe("second");
    hurryPages(pool);
    pool.alloc(unit);
    expect(stepOf(() => pool.free(offsets[2]))).toBe("rest");
  });
});

describe("where a page could serve a call,", () => {
  function paged() {
    const pool = new MemoryPool({ size: 8 * LARGE_POOL });
    hurryPages(pool);
    return { pool, offsets: times(4, () => pool.alloc(8)) };
  }

  test("wrong sizes and offsets are refused all the same", () => {
    const { pool, offsets } = paged();
    for (const size of [...BAD_SIZES, -8, -(2 ** 31), 2 ** 32 + 0.5])
      refusal("INVALID_SIZE", () => pool.alloc(size));
    for (const offset of [...lookalikes(offsets[1]), offsets[1] + 4]) {
      refusal("NOT_ALLOCATED", () => pool.free(offset));
      refusal("NOT_ALLOCATED", () => pool.realloc(offset, 8));
    }
    expect(pool.stats().live).toBe(4);
  });

  test("the options are heeded", () => {
    const { pool } = paged();
    expect(pool.alloc(8, { alignment: 1024 }) % 1024).toBe(0);
    expect([...pool.bytes(pool.alloc(8, { fill8: 7 }))]).toEqual(Array(8).fill(7));
  });

  test("a callback may not allocate", () => {
    const { pool, offsets } = paged();
    refusal("REENTRANT", () => pool.realloc(offsets[0], 8, { move: () => pool.alloc(8) }));
    expect(pool.stats().live).toBe(4);
  });

  test("a realloc that finds no room leaves the run as it was", () => {
    const { pool, offsets } = paged();
    pool.alloc(8 * (LARGE_POOL - PAGE));
    times(PAGE - 4, () => pool.alloc(8));
    for (const length of [2, LONGEST, LONGEST + 1])
      expect(pool.tryRealloc(offsets[1], 8 * length)).toBeNull();
    expect(pool.sizeOf(offsets[1])).toBe(8);
  });

  test("the pool's very first run is handed out again from a page in which one has shrunk", () => {
    const pool = new MemoryPool({ size: 8 * LARGE_POOL });
    hurryPages(pool);
    const [first, second] = times(2, () => pool.alloc(16));
    pool.realloc(second, 8);
    pool.free(first);
    expect(pool.alloc(16)).toBe(first);
  });

  test("a full page does not hand out the free run just before it", () => {
    const { pool } = paged();
    const last = times(PAGE - 4, () => pool.alloc(8)).at(-1);
    times(PAGE / LONGEST, () => pool.alloc(8 * LONGEST));
    pool.free(last);
    expect(pool.alloc(8 * LONGEST)).toBeGreaterThan(last + 8 * PAGE);
  });

  test("a damaged link does not lead to a free run of the next page", () => {
    const { pool, offsets } = paged();
    pool.free(pool.alloc(16));
    pool.free(offsets[0]);
    pool.region.i32[offsets[0] >>> 2] = (PAGE + 1) ^ PAGE_KEY;
    refusal("CORRUPT", () => times(2, () => pool.alloc(8)));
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

describe("the second step parks and takes", () => {
  test("items of one size in a large heap, before and after they were freed often", () => {
    const pool = new MemoryPool({ size: 8 * LARGE_POOL });
    pool.free(pool.alloc(8));
    const stepOf = stepsOf(pool);
    const steps = times(OFTEN + 2, () => stepOf(() => pool.free(pool.alloc(8))));
    expect(new Set(steps)).toEqual(new Set(["second"]));
  });

  test("runs whose notes fill several sheets", () => {
    const pool = new MemoryPool({ size: 4096 });
    for (const offset of times(3 * SHEET_WORDS, () => pool.alloc(8))) pool.free(offset);
    const stepOf = stepsOf(pool);
    const steps = times(3 * SHEET_WORDS, () => stepOf(() => pool.alloc(8)));
    expect(new Set(steps)).toEqual(new Set(["second"]));
  });

  test("runs up to the bound, and no more", () => {
    const pool = new MemoryPool({ size: 8 * (LARGE_POOL - 1) });
    const bytes = (8 * runsOf(pool).engine.parking.bound) / 4;
    const offsets = times(6, () => pool.alloc(bytes));
    pool.free(offsets[0]);
    const stepOf = stepsOf(pool);
    const steps = offsets.slice(1, 5).map((offset) => stepOf(() => pool.free(offset)));
    expect(steps).toEqual(["second", "second", "second", "rest"]);
  });

  test("runs before the line that a trim has drawn, and none on it", () => {
    const pool = new MemoryPool({ size: 8, expandable: true });
    const offsets = times(100, () => pool.alloc(8));
    for (const offset of offsets.slice(60, 99)) pool.free(offset);
    for (const offset of offsets.slice(0, 20)) pool.free(offset);
    pool.trim();
    const { line } = runsOf(pool).engine.lists;
    pool.free(offsets[21]);
    const stepOf = stepsOf(pool);
    const steps = [line - 1, line].map((run) => stepOf(() => pool.free(offsets[run])));
    expect(steps).toEqual(["second", "rest"]);
  });
});

test("an expansion that nobody listens to is planned only when the map must move", () => {
  const pool = new MemoryPool({ size: 8000, expandable: true });
  pool.alloc(8008);
  const { map, capacity } = runsOf(pool).engine;
  const planned = vi.spyOn(pool.$heap.growth.expansion, "makeRoom");
  times(map.room - capacity, () => pool.alloc(8));
  expect(planned).not.toHaveBeenCalled();
  pool.alloc(8);
  expect(planned).toHaveBeenCalledOnce();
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
