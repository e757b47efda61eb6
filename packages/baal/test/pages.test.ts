// When a length gets a page, how its runs are used, and how the page goes again.
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { withArraysRefused } from "../../../tests/support/arrays";
import { byEffort } from "../../../tests/support/effort";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { hurryPages, runsOf, settle } from "../../../tests/support/insides";
import { OFTEN } from "../src/engine/demand";
import { LARGE_POOL } from "../src/engine/engine";
import { PageLists } from "../src/engine/page-lists";
import { LONGEST, PAGE, PAGE_KEY } from "../src/engine/page-state";

const UNIT = 8;
const SIZE = UNIT * LARGE_POOL;
const pagesOf = (pool) => runsOf(pool).engine.pages;

/** A large pool that starts with `count` runs of this length, in pages. */
function paged(length: number, count: number, options = {}) {
  const pool = new MemoryPool({ size: SIZE, ...options });
  hurryPages(pool);
  const offsets = Array.from({ length: count }, () => pool.alloc(UNIT * length));
  return { pool, offsets, engine: runsOf(pool).engine };
}

function churn(pool, bytes: number, times: number) {
  for (let count = 0; count < times; count++) pool.free(pool.alloc(bytes));
  return pagesOf(pool).count;
}

describe("a length gets a page", () => {
  test("once it has been freed often, and again after clear", () => {
    const pool = new MemoryPool({ size: SIZE });
    for (let round = 0; round < 2; round++) {
      churn(pool, 2 * UNIT, OFTEN);
      expect([churn(pool, UNIT, OFTEN), churn(pool, UNIT, 1)]).toEqual([0, 1]);
      pool.clear();
    }
  });

  test.each([
    ["of up to 64 groups", () => new MemoryPool({ size: SIZE }), UNIT * LONGEST, 1],
    ["but not of more", () => new MemoryPool({ size: SIZE }), UNIT * LONGEST + 1, 0],
    ["but not in a small pool", () => new MemoryPool({ size: SIZE - UNIT }), UNIT, 0],
    ["but not in a shared pool", () => new SharedMemoryPool({ size: SIZE }), UNIT, 0],
    ["in a Baal", () => new Baal({ blockLength: 20, groupCount: LARGE_POOL }), undefined, 1],
  ])("%s", (_, make, bytes, pages) => {
    const pool = make();
    if (pool instanceof Baal) for (let left = OFTEN; left--; ) pool.free(pool.allocMany(2));
    else churn(pool, 2 * UNIT, OFTEN);
    expect(churn(pool, bytes, 2 * OFTEN)).toBe(pages);
  });

  test.each([UNIT, 24])("only once a second one has been freed often too: %i bytes", (first) => {
    const pool = new MemoryPool({ size: SIZE });
    const pages = [first, 40, first].map((bytes) => churn(pool, bytes, 2 * OFTEN));
    expect(pages).toEqual([0, 1, 2]);
  });

  test("only if one fits, and the request is served either way", () => {
    const { pool } = paged(LARGE_POOL - PAGE + 1, 1);
    expect(churn(pool, UNIT, 100)).toBe(0);
  });

  test("only if the host has room for its state", () => {
    const { pool } = paged(1, 0, { expandable: true });
    pool.free(pool.alloc(4 * SIZE));
    expect(withArraysRefused(() => churn(pool, UNIT, 1))).toBe(0);
    expect(churn(pool, UNIT, 100)).toBe(1);
  });

  test.each([
    [64, 1],
    [65, 0],
  ])("only while at most an eighth is idle in pages, parked runs aside: %i runs", (runs, pages) => {
    const { pool, offsets } = paged(LONGEST, 8 * 17);
    const everyOther = offsets.filter((_, at) => at % 2);
    pool.free(pool.alloc(100 * UNIT));
    for (const offset of everyOther.slice(0, runs)) pool.free(offset);
    expect(churn(pool, UNIT, 1)).toBe(17 + pages);
  });

  test("never in a shared pool, however often it is freed", () => {
    const pool = new SharedMemoryPool({ size: SIZE });
    hurryPages(pool);
    expect(churn(pool, UNIT, 1)).toBe(0);
  });
});

describe("a new page", () => {
  /** The group that a short request gets, after runs of these lengths. The negative ones are parked. */
  function placeAfter(lengths: number[], prepare?: (engine) => void) {
    const pool = new MemoryPool({ size: SIZE });
    const offsets = lengths.map((length) => pool.alloc(UNIT * Math.abs(length)));
    for (const offset of offsets.filter((_, at) => lengths[at] < 0)) pool.free(offset);
    hurryPages(pool);
    prepare?.(runsOf(pool).engine);
    const group = (pool.alloc(UNIT) - offsets[0]) / UNIT;
    pool.check();
    return pagesOf(pool).count === 1 ? group : "no page";
  }
  const shortHoles = Array(4).fill([-500, 12]).flat();

  test.each([
    ["takes a parked run that is just a page", [PAGE, -PAGE, 1], PAGE],
    ["passes over one that starts elsewhere", [2, -PAGE, 1], 2 * PAGE],
    ["takes the tail of a pool that is mostly empty", [-2 * PAGE, 1], 3 * PAGE],
    ["merges parked runs first in any other", [-2 * PAGE, LARGE_POOL / 8], 0],
    ["may end where the pool does", [...shortHoles, LARGE_POOL - 5 * PAGE], LARGE_POOL - PAGE],
    ["but no later", [...shortHoles, LARGE_POOL - 5 * PAGE + 1], "no page"],
  ])("%s", (_, lengths, place) => {
    expect(placeAfter(lengths)).toBe(place);
  });

  test("takes the tail only up to the line that a trim has drawn", () => {
    const placeWithLine = (line) => placeAfter([PAGE], ({ lists }) => lists.lowerLine(line));
    expect([PAGE, PAGE - 1].map(placeWithLine)).toEqual([PAGE, "no page"]);
  });
});

test("a run from before its length had a page is merged when freed, not parked", () => {
  const pool = new MemoryPool({ size: SIZE });
  const early = pool.alloc(UNIT);
  hurryPages(pool);
  pool.alloc(UNIT);
  pool.free(early);
  expect(runsOf(pool).engine.parking.groups).toBe(0);
});

test("the lists of pages stay as they are if the host refuses to lengthen them", () => {
  const lists = new PageLists(4);
  lists.reset(2);
  lists.push(1, 3);
  expect([withArraysRefused(() => lists.reserve(100)), lists.first(1)]).toEqual([false, 3]);
});

describe("a large pool that is exactly large enough holds", () => {
  const fill = (pool, sizes) => sizes.map((bytes) => pool.alloc(bytes));
  const poolFor = (sizes) => new MemoryPool({ size: sizes.reduce((sum, bytes) => sum + bytes) });

  test("one filling of many sizes", () => {
    const sizes = Array.from({ length: 20_000 }, (_, at) => UNIT * (3 + (at % 5)));
    const pool = poolFor(sizes);
    fill(pool, sizes);
    expect(pool.stats().usedBytes).toBe(pool.size);
  });

  test.each([
    [24, 40, 5000],
    [264, 456, 1100],
  ])("the same filling of %i and %i bytes, frame after frame", (short, long, pairs) => {
    const sizes = Array.from({ length: 2 * pairs }, (_, at) => (at % 2 ? long : short));
    const pool = poolFor(sizes);
    for (let frame = 0; frame < 4; frame++) {
      const offsets = fill(pool, sizes);
      expect(pool.stats().usedBytes).toBe(pool.size);
      for (const offset of offsets) pool.free(offset);
    }
  });

  test.each([1, 3, 63])(
    "items of %i groups behind a header, however they come and go",
    (length) => {
      const sizes = Array(Math.ceil((2 * LARGE_POOL) / length)).fill(UNIT * length);
      const pool = poolFor([1000, ...sizes]);
      pool.alloc(1000);
      churn(pool, sizes[0], 4 * OFTEN);
      for (const offset of fill(pool, sizes)) pool.free(offset);
      fill(pool, sizes);
      expect(pool.stats().usedBytes).toBe(pool.size);
    },
  );
});

describe.each([{}, { expandable: true, maxSize: 5 * SIZE }])("a warm pool with %j", (options) => {
  function warm(sizes) {
    const pool = new MemoryPool({ size: 4 * SIZE, ...options });
    for (const bytes of sizes) churn(pool, bytes, OFTEN + 1);
    return pool;
  }
  const lostBytes = (pool) => pool.size - pool.stats().usedBytes - pool.stats().largestFreeBytes;
  const MOST_LOST = (4 * SIZE) / 8 + 2 * UNIT * PAGE;

  test("loses about an eighth at most to allocations that were trimmed", () => {
    const pool = warm([16, 512]);
    for (let count = 0; count < 20_000; count++) pool.realloc(pool.alloc(512), 24);
    expect(pool.size).toBe(4 * SIZE);
    expect(lostBytes(pool)).toBeLessThanOrEqual(MOST_LOST);
  });

  test("or to one allocation of each length", () => {
    const sizes = Array.from({ length: LONGEST }, (_, at) => UNIT * (at + 1));
    const pool = warm(sizes);
    for (const bytes of sizes) pool.alloc(bytes);
    expect(lostBytes(pool)).toBeLessThanOrEqual(MOST_LOST + 2 * UNIT * PAGE);
  });

  test("gives up its pages once its peak passes half of its limit", () => {
    const pool = warm([16, 24]);
    const half = (options.maxSize ?? pool.size) / 2;
    const pagesAfter = (bytes) => {
      pool.free(pool.alloc(bytes));
      for (let frame = 0; frame < 20; frame++) {
        const offsets = Array.from({ length: 2000 }, (_, at) => pool.alloc(at % 2 ? 16 : 24));
        for (const offset of offsets) pool.free(offset);
      }
      return pagesOf(pool).count;
    };
    expect([pagesAfter(half), pagesAfter(half + UNIT)]).toEqual([2, 0]);
    pool.check();
  });
});

test.each([1, 3, 33, LONGEST])("runs of %i groups fill each page from its start", (length) => {
  const count = Math.floor(PAGE / length);
  const { pool, offsets } = paged(length, 2 * count);
  const groupOf = (index) => (index < count ? 0 : PAGE) + (index % count) * length;
  expect(offsets).toEqual(offsets.map((_, index) => UNIT + UNIT * groupOf(index)));
  pool.check();
});

test("a warm pool serves alloc, free and realloc without the engine", () => {
  const { pool, offsets, engine } = paged(LONGEST, 24);
  const short = pool.alloc(UNIT);
  const slowPaths = ["allocate", "free"].map((name) => vi.spyOn(engine, name));
  for (const index of [0, 1, 9, 23]) pool.free(offsets[index]);
  const again = [1, 2, 3].map(() => pool.alloc(UNIT * LONGEST));
  again.push(pool.realloc(short, UNIT * LONGEST));
  expect(again).toEqual([23, 9, 1, 0].map((index) => offsets[index]));
  for (const path of slowPaths) expect(path).not.toHaveBeenCalled();
  pool.check();
});

test("the hot paths do just what the engine would", () => {
  const number = fc.noBias(fc.nat(2 ** 20));
  const programs = fc.array(fc.tuple(number, number), { maxLength: 1500, size: "max" });
  function run(program, size, isHot) {
    const { pool } = paged(1, 0, { size });
    const calls = isHot ? pool : pool.$heap;
    const held = [];
    const results = program.map(([a, b]) => {
      const bytes = [8, 500, 512, 1 + (b % 600), 520, 6144 + (b % 24)][a % 6];
      const at = b % held.length;
      const choice = held.length > 0 ? (a >> 4) % 10 : 0;
      if (choice > 5) return calls.free(held.splice(at, 1)[0]);
      if (choice === 5) held[at] = calls.realloc(held[at], bytes);
      return choice === 5 ? held[at] : held[held.push(calls.alloc(bytes)) - 1];
    });
    pool.check();
    return [results, pool.stats()];
  }
  const agrees = fc.property(programs, fc.constantFrom(8 * SIZE, 64 * SIZE), (program, size) => {
    expect(run(program, size, true)).toEqual(run(program, size, false));
  });
  fc.assert(agrees, {
    seed: 22,
    numRuns: byEffort({ quick: 8, exhaustive: 40 }),
    endOnFailure: true,
  });
});

describe("a page", () => {
  test("goes with its last run, unless it is the current one, and serves another length", () => {
    const { pool, offsets } = paged(LONGEST, 16);
    for (const offset of offsets) pool.free(offset);
    expect(pagesOf(pool).count).toBe(1);
    expect(pool.alloc(UNIT)).toBe(offsets[0]);
    pool.check();
  });

  test("is dissolved for a request that nothing else can serve", () => {
    const { pool, offsets } = paged(LONGEST, LARGE_POOL / LONGEST);
    for (const index of [7, 8]) pool.free(offsets[index]);
    expect(pool.stats().largestFreeBytes).toBe(2 * UNIT * LONGEST);
    expect(pool.alloc(2 * UNIT * LONGEST)).toBe(offsets[7]);
    expect(pagesOf(pool).count).toBeGreaterThan(57);
    pool.check();
  });

  test("is dissolved for that in a Baal too, which cannot expand instead", () => {
    const pool = new Baal({ blockLength: UNIT, groupCount: LARGE_POOL });
    hurryPages(pool);
    const offsets = Array.from({ length: LARGE_POOL / LONGEST }, () => pool.allocMany(LONGEST));
    for (const index of [1, 2]) pool.free(offsets[index]);
    expect(pool.allocMany(2 * LONGEST)).toBe(offsets[1]);
  });

  test("stays through an expansion, and through one that is undone", () => {
    const { pool } = paged(LONGEST, LARGE_POOL / LONGEST, { expandable: true });
    const { count } = pagesOf(pool);
    pool.alloc(100 * UNIT);
    pool.onResize(explode);
    expect(() => pool.alloc(100 * UNIT)).toThrow(boom);
    expect([pool.size, pagesOf(pool).count]).toEqual([SIZE + 100 * UNIT, count]);
  });

  test("is dissolved when the pool becomes too small for pages", () => {
    const { pool, engine } = paged(5, 300);
    engine.setCapacity(LARGE_POOL - 1);
    expect(pagesOf(pool).count).toBe(0);
    pool.check();
  });

  test("is dissolved even if it is full, wherever the last full one lay", () => {
    const { pool, offsets } = paged(LONGEST, 32);
    settle(pool);
    for (const offset of offsets) pool.free(offset);
    settle(pool);
    hurryPages(pool);
    for (let left = 16; left > 0; left--) pool.alloc(UNIT * LONGEST);
    settle(pool);
    expect(pagesOf(pool).count).toBe(0);
    pool.check();
  });

  test("stays when a full pool refuses", () => {
    const { pool } = paged(1, LARGE_POOL);
    expect([pool.tryAlloc(UNIT), pagesOf(pool).count]).toEqual([null, LARGE_POOL / PAGE - 3]);
  });

  test("does not stand in the way of compact", () => {
    const { pool, offsets } = paged(5, 300);
    for (const offset of offsets.filter((_, index) => index % 3 === 0)) pool.free(offset);
    pool.compact(() => {});
    expect(pool.stats().largestFreeBytes).toBe(SIZE - 200 * 5 * UNIT);
    pool.check();
  });

  test("goes when an expansion is undone that had made the pool large", () => {
    const pool = new MemoryPool({ size: SIZE - UNIT, expandable: true });
    const block = pool.alloc(UNIT);
    hurryPages(pool);
    pool.onResize(explode);
    expect(() => pool.realloc(block, SIZE)).toThrow(boom);
    expect(churn(pool, UNIT, 10)).toBe(0);
    pool.check();
  });
});

describe("a large pool expands", () => {
  /** Whether it does, when this many pages have half their runs free, side by side. */
  function expands(pagesWithRoom: number, options = {}) {
    const { pool, offsets } = paged(LONGEST, LARGE_POOL / LONGEST, {
      expandable: true,
      ...options,
    });
    for (const offset of offsets.filter((_, at) => at < 8 * pagesWithRoom && at % 8 < 4)) {
      pool.free(offset);
    }
    pool.alloc(4 * UNIT * LONGEST);
    pool.check();
    return pool.size > SIZE;
  }

  test("with an eighth of it free in pages, and no more", () => {
    expect([expands(16), expands(17)]).toEqual([true, false]);
  });

  test.each([
    [SIZE / 2, false],
    [SIZE / 2 + UNIT, true],
  ])("for want of a page's room only if it is over half full: %i bytes", (bytes, grows) => {
    const { pool } = paged(bytes / UNIT, 1, { expandable: true });
    expect(churn(pool, UNIT, 1)).toBe(1);
    pool.alloc(pool.stats().largestFreeBytes);
    expect(pool.size > SIZE).toBe(grows);
  });

  test("or, if it cannot, uses that too", () => {
    expect(expands(16, { maxSize: SIZE + UNIT })).toBe(false);
  });
});

describe("realloc of a run in a page", () => {
  test("shrinks it in place, and grows it back there", () => {
    const { pool, offsets } = paged(10, 3);
    expect([pool.realloc(offsets[1], UNIT), pool.sizeOf(offsets[1])]).toEqual([offsets[1], UNIT]);
    expect(pool.stats().usedBytes).toBe(21 * UNIT);
    pool.check();
    expect(pool.realloc(offsets[1], 10 * UNIT)).toBe(offsets[1]);
    pool.check();
  });

  test("leaves its whole place to the next request, once it is freed", () => {
    const { pool, offsets } = paged(10, 3);
    pool.free(pool.realloc(offsets[1], UNIT));
    expect([pool.alloc(10 * UNIT), pool.sizeOf(offsets[1])]).toEqual([offsets[1], 10 * UNIT]);
  });

  test("moves it with its contents, and counts one allocation", () => {
    const { pool, offsets } = paged(2, 2);
    pool.free(pool.alloc(3 * UNIT));
    pool.bytes(offsets[0]).fill(7);
    pool.bytes(offsets[1]).fill(9);
    const moved = pool.realloc(offsets[0], 3 * UNIT);
    expect(pool.bytes(moved, 2 * UNIT).every((byte) => byte === 7)).toBe(true);
    expect(pool.bytes(moved).includes(9)).toBe(false);
    expect(pool.stats()).toMatchObject({ live: 2, peak: 3, usedBytes: 40, peakBytes: 56 });
  });

  test("fails and changes nothing, if a full pool has no page for the new length", () => {
    const { pool, offsets } = paged(LONGEST / 2, (2 * LARGE_POOL) / LONGEST);
    expect(pool.tryRealloc(offsets[1], UNIT * LONGEST)).toBe(null);
    expect(pool.sizeOf(offsets[1])).toBe((UNIT * LONGEST) / 2);
    pool.check();
  });

  test("grows it in place sooner than fail or expand", () => {
    for (const expandable of [false, true]) {
      const { pool, offsets } = paged(LONGEST, LARGE_POOL / LONGEST, { expandable });
      pool.free(offsets[8]);
      expect([pool.realloc(offsets[7], 2 * UNIT * LONGEST), pool.size]).toEqual([offsets[7], SIZE]);
      pool.check();
    }
  });
});

describe("in a page,", () => {
  test("free refuses a freed run, one never used, the middle of one, and the rest", () => {
    const { pool, offsets } = paged(60, 3);
    pool.free(offsets[1]);
    for (const offset of [offsets[1], ...[1, 180, 480].map((group) => offsets[0] + UNIT * group)]) {
      refusal("NOT_ALLOCATED", () => pool.free(offset));
      refusal("NOT_ALLOCATED", () => pool.realloc(offset, UNIT * 60));
    }
    pool.check();
  });

  test("a write to a freed run gives CORRUPT", () => {
    for (const word of [0, 1, -1, 0x41414141]) {
      const { pool, offsets } = paged(2, 3);
      pool.free(offsets[1]);
      pool.region.i32[offsets[1] >>> 2] = word;
      expect(refusal("CORRUPT", () => pool.alloc(2 * UNIT))).toContain(`at ${offsets[1]}`);
    }
  });

  test.each([false, true])(
    "no forged link hands out what is not a free run (shrunk: %s)",
    (shrunk) => {
      const served = Array.from({ length: 2 * PAGE }, (_, link) => link).filter((link) => {
        const { pool, offsets } = paged(60, 9);
        for (const index of [8, 5, 2]) pool.free(offsets[index]);
        if (shrunk) pool.realloc(offsets[0], UNIT);
        for (let left = 8; left > 0; left--) pool.alloc(60 * UNIT);
        pool.region.i32[offsets[2] >>> 2] = link ^ PAGE_KEY;
        expect(pool.alloc(60 * UNIT)).toBe(offsets[2]);
        try {
          return pool.alloc(60 * UNIT);
        } catch (error) {
          expect(error.code).toBe("CORRUPT");
          return false;
        }
      });
      // 0 ends the chain, and the other link is the true one.
      expect(served).toEqual([0, 5 * 60 + 1]);
    },
  );
});
