import { RangeAllocator } from "@pool/baal";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { parseTrace, record } from "@pool/core/trace";
import { describe, expect, test, vi } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import {
  BAD_SIZES,
  boom,
  explode,
  HUGE_SIZES,
  lookalikes,
  refusal,
} from "../../../tests/support/errors";
import { runModule } from "../../../tests/support/process";
import { Handles } from "../src/ranges/handles";
import { MOST_PARKED } from "../src/ranges/parking";
import {
  AFTER,
  ALIGNMENT,
  BEFORE,
  HANDLE,
  LENGTH,
  NEXT,
  OFFSET,
  PREVIOUS,
  WORDS,
} from "../src/ranges/records";

const MAX_SIZE = 2 ** 32 - 1;

/** A pool with live ranges of these lengths, and by default no other room. */
function filled(lengths: number[], options = {}) {
  const size = lengths.reduce((sum, length) => sum + length);
  const pool = new RangeAllocator({ size, ...options });
  return { pool, handles: lengths.map((length) => pool.alloc(length)) };
}

const layoutOf = (pool) =>
  Array.from(pool.ranges(), ({ length, handle }) => (handle ? length : -length));

test.each([
  [undefined, /options/],
  [{}, /size is undefined/],
  [{ size: -1 }, /size is -1/],
  [{ size: 2 ** 32 }, /size is 4294967296/],
  [{ size: 8, maxSize: 7 }, /maxSize is 7/],
  [{ size: 8, expandable: 1 }, /expandable is 1/],
  [{ size: 8, region: {} }, /unknown option "region"/],
])("the options %j are refused", (options, cause) => {
  const message = refusal("INVALID_OPTION", () => new RangeAllocator(options));
  expect(message).toMatch(cause);
  expect(message).toMatch(/^RangeAllocator: /);
});

describe("alloc", () => {
  test("starts at 0, takes any alignment, and leaves the padding usable", () => {
    const pool = new RangeAllocator({ size: 36 });
    const handles = [pool.alloc(5), pool.alloc(24, 12), pool.alloc(7)];
    expect(handles.map((handle) => pool.offsetOf(handle))).toEqual([0, 12, 5]);
    expect(handles.map((handle) => pool.lengthOf(handle))).toEqual([5, 24, 7]);
  });

  test("refuses what is no length or no alignment", () => {
    const pool = new RangeAllocator({ size: 64 });
    for (const wrong of BAD_SIZES) {
      expect(refusal("INVALID_SIZE", () => pool.tryAlloc(wrong))).toContain("units");
      if (wrong !== undefined && wrong !== 2 ** 53)
        expect(refusal("INVALID_OPTION", () => pool.alloc(1, wrong))).toContain("alignment");
    }
    for (const huge of HUGE_SIZES) expect(pool.tryAlloc(huge)).toBeNull();
    expect(layoutOf(pool)).toEqual([-64]);
  });

  test("says why there is no room", () => {
    const { pool, handles } = filled([1, 9, 2], { name: "meshes" });
    pool.free(handles[1]);
    expect(refusal("OUT_OF_MEMORY", () => pool.alloc(8, 4))).toBe(
      "meshes: no room for 8 units aligned to 4 (3 of 12 units in 2 ranges, largest free 9); expandable is false; free some, or compact, or resize, or set expandable",
    );
  });

  test("reaches the largest size, and any alignment beyond it", () => {
    const pool = new RangeAllocator({ size: MAX_SIZE });
    expect(pool.tryAlloc(2 ** 32)).toBeNull();
    pool.free(pool.alloc(MAX_SIZE));
    pool.free(pool.alloc(2 ** 31));
    const first = pool.alloc(MAX_SIZE - 1, 2 ** 32);
    expect(pool.tryAlloc(1, 2 ** 53 - 1)).toBeNull();
    expect(pool.offsetOf(pool.alloc(1))).toBe(MAX_SIZE - 1);
    pool.free(first);
    expect(pool.stats().largestFree).toBe(MAX_SIZE - 1);
    expect(pool.offsetOf(pool.alloc(MAX_SIZE - 2, 2 ** 31))).toBe(0);
    pool.check();
  });

  test("aligns a range of 2^31 units like any other, and reuses it", () => {
    const { pool } = filled([1], { size: MAX_SIZE });
    pool.free(pool.alloc(2 ** 31, 4));
    expect(pool.offsetOf(pool.alloc(2 ** 31, 4))).toBe(4);
    pool.check();
  });

  test.each([2 ** 32 - 1000, 2 ** 32 - 990, MAX_SIZE])(
    "gives an alignment of %i the free range at 0, and no other",
    (alignment) => {
      const { pool, handles } = filled([1000, 1, 1000, 1, 2000, 1]);
      for (const at of [0, 2, 4]) {
        pool.free(handles[at]);
        pool.$pool.parking.mergeAll();
      }
      expect(pool.offsetOf(pool.alloc(1000, alignment))).toBe(0);
      expect(pool.tryAlloc(1000, alignment)).toBeNull();
      pool.check();
    },
  );

  test.each([
    ["of its own class", [4, 130, 1], 129, 4, 4],
    ["of the next class", [4, 20, 1], 18, 4, 4],
    ["that is sure to do, past two that do not", [1, 8, 4, 9, 1, 40, 1], 8, 8, 24],
  ])("takes a free range %s, though the end has room", (_, lengths, length, alignment, offset) => {
    const { pool, handles } = filled(lengths, { size: 1000 });
    for (let at = 1; at < handles.length; at += 2) pool.free(handles[at]);
    expect(pool.offsetOf(pool.alloc(length, alignment))).toBe(offset);
  });

  test("finds the one free range that holds it, behind others of its class that do not", () => {
    const { pool, handles } = filled([1, 8, 7, 8, 1, 8, 1]);
    for (const at of [1, 3, 5]) pool.free(handles[at]);
    expect(pool.offsetOf(pool.alloc(8, 8))).toBe(16);
    expect(pool.tryAlloc(8, 8)).toBeNull();
  });

  test("takes the free range that fits most closely", () => {
    const { pool, handles } = filled([30, 1, 10, 1, 20, 1]);
    for (const at of [0, 2, 4]) pool.free(handles[at]);
    pool.check();
    expect([10, 11].map((length) => pool.offsetOf(pool.alloc(length)))).toEqual([31, 42]);
  });
});

describe("a freed range", () => {
  test("waits for its length to be asked for again", () => {
    const { pool, handles } = filled([5, 7, 5, 1]);
    for (const handle of handles.slice(0, 3)) pool.free(handle);
    expect([7, 5, 5].map((length) => pool.offsetOf(pool.alloc(length)))).toEqual([5, 12, 0]);
  });

  test("is not taken for another length that shares its stack", () => {
    const { pool, handles } = filled([1, 1], { size: MAX_SIZE });
    pool.$pool.peakUsed = MAX_SIZE;
    pool.free(handles[0]);
    for (let length = 2; length < 4000; length++)
      expect(pool.lengthOf(pool.alloc(length))).toBe(length);
  });

  test("is merged before the end passes the peak, and no sooner", () => {
    const offsetFor = (length) => {
      const { pool, handles } = filled([10, 10, 1, 12], { size: 100 });
      pool.free(handles[3]);
      expect(pool.end).toBe(21);
      pool.free(handles[0]);
      pool.free(handles[1]);
      return pool.offsetOf(pool.alloc(length));
    };
    expect([offsetFor(12), offsetFor(13)]).toEqual([21, 0]);
  });

  test("stays parked for a request that takes the end just up to the peak", () => {
    const { pool, handles } = filled([10, 10, 1, 12], { size: 100 });
    pool.free(handles[3]);
    pool.compact(explode);
    for (const at of [0, 1]) pool.free(handles[at]);
    expect(pool.offsetOf(pool.alloc(12))).toBe(21);
  });

  test.each([
    ["is a ring", ({ records }) => (records.words[WORDS + NEXT] = WORDS)],
    ["has lost a range", ({ parking }) => parking.count++],
  ])("does not hang or mislead stats, if its stack %s", (_, damage) => {
    const { pool, handles } = filled([5, 1]);
    pool.free(handles[0]);
    damage(pool.$pool);
    expect(pool.stats().largestFree).toBe(5);
  });

  test("is merged after a fixed number of frees", () => {
    const { pool, handles } = filled(Array(MOST_PARKED + 10).fill(1));
    for (const handle of handles) pool.free(handle);
    expect(pool.$pool.parking.count).toBe(10);
    expect(layoutOf(pool)).toEqual([-handles.length]);
  });
});

describe("a handle", () => {
  test("is told from everything that looks like it", () => {
    const { pool, handles } = filled([1, 1]);
    pool.free(handles[0]);
    for (const wrong of [
      handles[0],
      handles[1] + 1,
      handles[1] + 1000,
      ...lookalikes(handles[1]),
    ]) {
      expect(pool.owns(wrong)).toBe(false);
      for (const method of ["free", "offsetOf", "lengthOf"])
        expect(refusal("NOT_ALLOCATED", () => pool[method](wrong))).toContain("pass a live handle");
    }
    expect(pool.owns(handles[1])).toBe(true);
  });

  test("has its entry used again only after every other free one", () => {
    const { pool } = filled([1, 1, 1, 1, 1], { size: 6 });
    const { table, indexMask } = pool.$pool.handles;
    const unused = table.length - 5;
    const entries = Array.from({ length: 3 * unused }, () => {
      const handle = pool.alloc(1);
      pool.free(handle);
      return handle & indexMask;
    });
    expect(new Set(entries.slice(-unused)).size).toBe(unused);
  });

  test("is never 0, and comes round only after every other of its entry", () => {
    // With this many entries a handle comes round in 64 steps.
    const [handles, words] = [new Handles(1), new Uint32Array(2 * WORDS)];
    while (handles.table.length < 2 ** 24) handles.grow(words);
    const seen = Array.from({ length: 64 }, () => {
      handles.cursor = 0;
      const handle = handles.issue(WORDS);
      handles.retire(handle);
      return handle;
    });
    expect([new Set(seen).size, seen.indexOf(seen[0], 1), seen.includes(0)]).toEqual([
      63,
      63,
      false,
    ]);
  });

  test.runIf(isExhaustive)(
    "is one of over 4 million that can be live, with a gap after each; then the pool says so",
    () => {
      const pool = new RangeAllocator({ size: MAX_SIZE });
      let last = 0;
      for (let handle = 0; handle !== null; handle = pool.tryAlloc(2, 3)) last = handle;
      expect(pool.stats().live).toBeGreaterThan(4_190_000);
      expect(refusal("OUT_OF_MEMORY", () => pool.alloc(2))).toContain("at most 8388608 ranges");
      pool.free(last);
      expect(pool.lengthOf(pool.alloc(5))).toBe(5);
      pool.check();
    },
  );
});

describe("growth", () => {
  test("is by half, or by what the request needs, up to maxSize", () => {
    const pool = new RangeAllocator({ size: 11, expandable: true, maxSize: 120 });
    const heard = [];
    pool.onResize((...sizes) => heard.push(sizes));
    for (const length of [12, 88, 1, 19]) pool.alloc(length);
    expect(heard).toEqual([
      [17, 11],
      [100, 17],
      [120, 100],
    ]);
    expect(pool.tryAlloc(1)).toBeNull();
  });

  test("by resize goes up to maxSize and down to the end", () => {
    const { pool, handles } = filled([4, 4], { maxSize: 20 });
    const listener = vi.fn();
    const leave = pool.onResize(listener);
    pool.free(handles[1]);
    for (const wrong of [3, 21, 5.5, "8", Number.NaN])
      expect(refusal("INVALID_SIZE", () => pool.resize(wrong))).toMatch(
        /cannot resize to .+ from 4 to 20/,
      );
    for (const size of [8, 20, 4]) pool.resize(size);
    leave();
    pool.resize(5);
    expect(listener.mock.calls).toEqual([
      [20, 8],
      [4, 20],
    ]);
  });

  test("is undone if the host refuses more records", () => {
    const pool = new RangeAllocator({ size: 0, expandable: true });
    const real = Uint32Array;
    globalThis.Uint32Array = new Proxy(real, { construct: () => new ArrayBuffer(-1) });
    try {
      while (pool.tryAlloc(1) !== null);
    } finally {
      globalThis.Uint32Array = real;
    }
    const { live } = pool.stats();
    expect(pool.offsetOf(pool.alloc(1))).toBe(live);
    pool.check();
  });
});

describe("compact", () => {
  test("checks its arguments", () => {
    const { pool } = filled([1]);
    expect(refusal("INVALID_OPTION", () => pool.compact())).toContain("onMove");
    expect(refusal("INVALID_OPTION", () => pool.compact(explode, { maxBytes: 1 }))).toContain(
      "maxBytes",
    );
    expect(refusal("INVALID_OPTION", () => pool.compact(explode, { maxLength: 0 }))).toContain(
      "maxLength",
    );
  });

  test("gives moves that are right one by one, and through a scratch buffer", () => {
    const pool = new RangeAllocator({ size: 4000 });
    const handles = Array.from({ length: 90 }, (_, at) =>
      pool.alloc(1 + ((at * 7) % 40), 1 + (at % 12)),
    );
    const inTurn = new Uint8Array(pool.size);
    const spanOf = (handle) => [
      pool.offsetOf(handle),
      pool.offsetOf(handle) + pool.lengthOf(handle),
    ];
    for (const [at, handle] of handles.entries()) {
      if (at % 5 === 0) pool.free(handle);
      else inTurn.fill(at, ...spanOf(handle));
    }
    const viaScratch = inTurn.slice();
    let slices = 0;
    for (let moved = 1; moved > 0; slices++) {
      const scratch = viaScratch.slice();
      const onMove = (_handle, from, to, length) => {
        inTurn.copyWithin(to, from, from + length);
        viaScratch.set(scratch.subarray(from, from + length), to);
      };
      moved = pool.compact(onMove, { maxLength: 100 });
    }
    expect(slices).toBeGreaterThan(10);
    for (const [at, handle] of handles.entries()) {
      for (const bytes of pool.owns(handle) ? [inTurn, viaScratch] : [])
        expect(new Set(bytes.subarray(...spanOf(handle)))).toEqual(new Set([at]));
    }
  });

  test("goes on where a slice stopped, and then sees to what was freed behind it", () => {
    const { pool, handles } = filled([1, 2, 3, 4, 5]);
    const moved = [];
    const slice = () =>
      pool.compact((handle) => moved.push(handles.indexOf(handle)), { maxLength: 1 });
    pool.free(handles[1]);
    slice();
    pool.free(handles[0]);
    while (slice() > 0);
    expect(moved).toEqual([2, 3, 4, 2, 3, 4]);
  });

  test("with no limit finishes, also after a slice", () => {
    const { pool, handles } = filled([1, 2, 3, 4, 5]);
    pool.free(handles[1]);
    pool.compact(() => {}, { maxLength: 3 });
    expect(layoutOf(pool)).toEqual([1, 3, -2, 4, 5]);
    pool.free(handles[0]);
    pool.compact(() => {});
    expect(layoutOf(pool)).toEqual([3, 4, 5, -3]);
  });

  test("moves the same ranges in two pools that load the same bytes, whatever came before", () => {
    const { pool, handles } = filled([1, 2, 3, 4, 5]);
    pool.free(handles[1]);
    pool.compact(() => {}, { maxLength: 1 });
    const bytes = new Snapshot([pool]).toBytes();
    const layouts = [pool, new RangeAllocator({ size: pool.size })].map((each) => {
      const saved = new Snapshot([each]);
      saved.load(bytes);
      saved.restore();
      each.free(handles[0]);
      each.compact(() => {}, { maxLength: 1 });
      return layoutOf(each);
    });
    expect(layouts[0]).toEqual(layouts[1]);
  });

  test("keeps the moves before one that throws", () => {
    const { pool, handles } = filled([1, 2, 3]);
    pool.free(handles[0]);
    expect(() => pool.compact((handle) => handle === handles[2] && explode())).toThrow(boom);
    expect(layoutOf(pool)).toEqual([2, -1, 3]);
  });
});

const changes = {
  alloc: [1],
  tryAlloc: [1],
  free: [null],
  resize: [9],
  compact: [explode],
  clear: [],
};

test.each(Object.entries({ ...changes, destroy: [] }))(
  "a callback may not call %s",
  (method, args) => {
    const { pool, handles } = filled([2, 2], { expandable: true });
    pool.free(handles[0]);
    const meddle = () => pool[method](...args);
    pool.onResize(meddle);
    expect(refusal("REENTRANT", () => pool.alloc(5))).toContain("only read");
    refusal("REENTRANT", () => pool.compact(meddle));
    expect(layoutOf(pool)).toEqual([-2, 2]);
  },
);

test("a destroyed pool refuses every call but destroy, and lets go of its records", () => {
  const { pool, handles } = filled(Array(100).fill(1));
  pool[Symbol.dispose]();
  refusal("DESTROYED", () => pool.end);
  pool.destroy();
  const reads = {
    owns: handles,
    offsetOf: handles,
    lengthOf: handles,
    onResize: [explode],
    ranges: [],
    stats: [],
    check: [],
  };
  for (const [method, args] of Object.entries({ ...changes, ...reads }))
    expect(refusal("DESTROYED", () => pool[method](...args))).toContain("make a new one");
  expect(pool.$pool.records.words.length).toBeLessThan(100 * WORDS);
});

describe("check finds damage to", () => {
  /** Records 1 to 7 are ranges, of which 2 and 4 are free and on one list. */
  function damaged(damage) {
    const { pool, handles } = filled([4, 3, 4, 3, 4, 4, 4, 1]);
    for (const at of [1, 3, 7]) pool.free(handles[at]);
    pool.$pool.parking.mergeAll();
    pool.check();
    damage(pool.$pool);
    expect(refusal("CORRUPT", () => pool.check())).toContain("damaged");
  }

  test.each([
    ["an offset", 5, OFFSET, 1],
    ["the last length", 7, LENGTH, 5],
    ["a link back", 5, BEFORE, WORDS],
    ["the link to the last range", 0, BEFORE, WORDS],
    ["a link that leads round in a circle", 5, AFTER, WORDS],
    ["an alignment", 3, ALIGNMENT, 4],
    ["a live range's mark", 6, ALIGNMENT, 0],
    ["a list's link back", 2, PREVIOUS, WORDS],
    ["a list's link", 2, NEXT, 0],
  ])("%s", (_, record, word, value) => {
    damaged(({ records }) => (records.words[record * WORDS + word] = value));
  });

  test.each([
    ["the count of ranges", (pool) => pool.live++],
    ["the count of units", (pool) => pool.used++],
    ["the table of handles", (pool) => pool.handles.table.reverse()],
    ["a record's handle", (pool) => pool.records.words[WORDS + HANDLE]++],
    ["the count of parked ranges", (pool) => pool.parking.count++],
    ["the size", (pool) => (pool.size = 25)],
    ["the lists", (pool) => (pool.records.heads[3] = 0)],
  ])("%s", (_, damage) => damaged(damage));

  test.each([0, 1])("an entry that leads to a parked range, with the count %i too high", (more) => {
    const { pool } = filled([1, 1]);
    const { table, indexMask } = pool.$pool.handles;
    pool.clear();
    // A parked range's mark looks like a handle of entry 0.
    let handle = pool.alloc(1);
    for (; (handle & indexMask) !== 0; handle = pool.alloc(1)) pool.free(handle);
    const record = table[0];
    pool.free(handle);
    pool.check();
    table[0] = record;
    pool.$pool.live += more;
    refusal("CORRUPT", () => pool.check());
  });
});

test.runIf(isExhaustive)(
  "a million ranges take at most 80 bytes each at every moment, whatever the size",
  () => {
    const source = `
    import { RangeAllocator } from "@pool/baal";
    const bytes = () => { gc(); gc(); const { heapUsed, arrayBuffers } = process.memoryUsage(); return heapUsed + arrayBuffers; };
    const before = bytes();
    const pool = new RangeAllocator({ size: 2 ** 32 - 1 });
    let most = 0;
    for (let live = 1; live <= 1e6; live++) {
      pool.alloc(4000);
      if (live % 20000 === 0 && live >= 1e5) most = Math.max(most, (bytes() - before) / live);
    }
    console.log(most);`;
    const most = runModule(source, ["--expose-gc"]);
    expect(most).toBeGreaterThan(32);
    expect(most).toBeLessThanOrEqual(80);
  },
);

describe("under watch", () => {
  const upload = (pool) => pool.alloc(24, 12);
  const evict = (pool, handle) => void pool.free(handle);

  test("leaks tells where each live range was allocated, also after destroy", () => {
    const pool = watch(new RangeAllocator({ size: 100 }));
    const [gone, kept] = [pool.tryAlloc(5), upload(pool)];
    pool.free(gone);
    pool.compact(() => {});
    pool.destroy();
    const stack = expect.stringMatching(/^.*upload/);
    expect(pool.leaks()).toEqual([{ handle: kept, offset: 0, length: 24, stack }]);
  });

  test.each(["free", "offsetOf", "lengthOf"])(
    "%s tells the history of a stale handle",
    (method) => {
      const pool = watch(new RangeAllocator({ size: 100 }));
      const [freed, cleared] = [upload(pool), upload(pool)];
      evict(pool, freed);
      pool.clear();
      expect(refusal("NOT_ALLOCATED", () => pool[method](freed))).toMatch(
        /allocated at:\n.*upload[\s\S]*freed at:\n.*evict/,
      );
      expect(refusal("NOT_ALLOCATED", () => pool[method](cleared))).toContain("freed at");
      expect(refusal("NOT_ALLOCATED", () => pool[method](77))).not.toContain("freed at");
    },
  );
});

test("a recording counts a unit as a byte, and reads back", () => {
  const pool = record(new RangeAllocator({ size: 100 }));
  const first = pool.alloc(10);
  pool.tryAlloc(1000);
  pool.alloc(24, 12);
  pool.free(first);
  pool.free(null);
  pool.compact(() => {});
  pool.alloc(3);
  pool.clear();
  const trace = parseTrace(pool.trace.toRep());
  expect([trace.kinds.length, trace.peakCount, trace.peakBytes]).toEqual([6, 2, 34]);
});
