// The rules that the handles of objects, ranges and columns have in common.
import { RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { byEffort, isExhaustive } from "../support/effort";
import { refusal } from "../support/errors";
import { runModule } from "../support/process";

function ranges(options) {
  const pool = new RangeAllocator({ size: 2 ** 30, ...options });
  return {
    pool,
    alloc: (length = 1) => pool.alloc(length),
    free: (handle) => pool.free(handle),
    handleOf: (handle) => handle,
    accepts: (handle) => pool.owns(handle),
    look: () => [pool.stats(), pool.end, pool.ranges(), pool.check(), pool.tryAlloc(2 ** 31)],
  };
}

function columns(options) {
  const pool = new ColumnPool({ x: "u8" }, { capacity: 100_000, ...options });
  return {
    pool,
    alloc: () => pool.alloc(),
    free: (handle) => pool.free(handle),
    handleOf: (handle) => handle,
    accepts: (handle) => pool.owns(handle),
    look: () => [pool.stats(), pool.check(), pool.columns, pool.end > 0 && pool.handleAt(0)],
  };
}

const objectsOf = (source, order) => (options) => {
  const pool = new BlockAllocator(source, { order, maxBlocks: Infinity, ...options });
  return {
    pool,
    alloc: () => pool.alloc(),
    free: (object) => pool.dealloc(object),
    handleOf: (object) => pool.handleOf(object),
    accepts: (handle) => pool.get(handle) !== undefined,
    look: () => [pool.stats(), pool.check(), Array.from(pool, (object) => pool.handleOf(object))],
  };
};

const plain = { create: () => ({}) };
const kinds = {
  ranges,
  columns,
  "objects, lowest": objectsOf(plain, "lowest"),
  "objects, recent": objectsOf(plain, "recent"),
  "objects, dense": objectsOf(plain, "dense"),
  "structs, dense": objectsOf(struct({ x: "f32" }), "dense"),
};

/** Runs a program, and returns the handles that are live at its end. */
function handlesAfter(subject, program, mayLook) {
  let held = [];
  for (const choice of program) {
    if (choice % 16 < 8) held.push(subject.alloc(1 + (choice >> 4)));
    else if (choice % 16 < 13) subject.free(held.splice((choice >> 4) % held.length, 1)[0]);
    else if (choice % 256 === 13) held = subject.pool.clear() ?? [];
    else if (mayLook) subject.look();
  }
  return held.map(subject.handleOf);
}

describe.each(Object.entries(kinds))("the handles of %s", (_name, open) => {
  const seeds = fc.oneof(fc.constantFrom(0, 2 ** 32 - 1), fc.noBias(fc.nat(2 ** 31 - 1)));
  const programs = fc.array(fc.noBias(fc.nat(1023)), { maxLength: 300, size: "max" });

  test("follow from the seed and the calls, whatever is looked at meanwhile", () => {
    const agrees = fc.property(seeds, programs, (seed, program) => {
      const [quiet, curious] = [false, true].map((mayLook) =>
        handlesAfter(open({ seed }), program, mayLook),
      );
      expect(curious).toEqual(quiet);
    });
    fc.assert(agrees, { seed: 21, numRuns: byEffort({ quick: 15, exhaustive: 100 }) });
  });

  test.runIf(isExhaustive).each([
    ["no seed", {}, {}],
    ["neighbouring seeds", { seed: 1 }, { seed: 2 }],
  ])("are refused by another pool of 100,000, with %s, 999 times in 1,000", (_how, ...options) => {
    const [mine, theirs] = options.map(open);
    const [handles] = [mine, theirs].map(({ alloc, handleOf }) =>
      Array.from({ length: 100_000 }, () => handleOf(alloc())),
    );
    expect(handles.every(mine.accepts)).toBe(true);
    expect(handles.filter(theirs.accepts).length).toBeLessThanOrEqual(100);
  });

  test.each([-1, 1.5, 2 ** 32, "1", null, Number.NaN])("have no seed of %o", (seed) => {
    expect(refusal("INVALID_OPTION", () => open({ seed }))).toMatch(/seed is .* 0 to 4294967295/);
  });
});

test.runIf(isExhaustive)(
  "another process has the same handles with a seed, and others without",
  () => {
    const program = `
    import { RangeAllocator } from "@pool/baal";
    import { BlockAllocator, ColumnPool } from "@pool/block";
    console.log(JSON.stringify([7, undefined].map((seed) => {
      const objects = new BlockAllocator({ create: () => ({}) }, { seed });
      const columns = new ColumnPool({ x: "u8" }, { capacity: 1, seed });
      return [new RangeAllocator({ size: 1, seed }).alloc(1), columns.alloc(), objects.handleOf(objects.alloc())];
    })));`;
    const [seeded, unseeded] = runModule(program);
    const again = runModule(program, ["--disallow-code-generation-from-strings"]);
    expect(again[0]).toEqual(seeded);
    expect(again[1].filter((handle) => unseeded.includes(handle))).toEqual([]);
  },
);

test("asking for an object's handle does not change the next one's", () => {
  const [asked, unasked] = [true, false].map((asks) => {
    const pool = new BlockAllocator(plain, { seed: 1 });
    const first = pool.alloc();
    if (asks) pool.handleOf(first);
    pool.dealloc(first);
    return pool.handleOf(pool.alloc());
  });
  expect(asked).toBe(unasked);
});

test.each(["lowest", "recent", "dense"])("a refused struct changes no handle (%s)", (order) => {
  const [refused, plain] = [true, false].map((isRefused) => {
    const pool = new BlockAllocator(struct({ x: "f32" }), { order, seed: 1 });
    pool.dealloc([pool.alloc(), pool.alloc()][0]);
    return [1, 2].map(() => {
      if (isRefused) refusal("INVALID_OPTION", () => pool.alloc({ x: "a" }));
      return pool.handleOf(pool.alloc());
    });
  });
  expect(refused).toEqual(plain);
});

test("a range's handle frees nothing in the wrong pool", () => {
  const [vertices, indices] = [1, 2].map(() => new RangeAllocator({ size: 1000 }));
  const [mesh] = [vertices.alloc(300), indices.alloc(600)];
  refusal("NOT_ALLOCATED", () => indices.free(mesh));
  expect(indices.stats().used).toBe(600);
});

describe.each([
  ["a range", ranges, "new RangeAllocator({ size: 1000, seed: 3 })", "alloc(1)"],
  [
    "an item of columns",
    columns,
    'new ColumnPool({ x: "u8" }, { capacity: 8, seed: 3 })',
    "alloc()",
  ],
])("the handle of %s", (_name, open, newPool, alloc) => {
  test.runIf(isExhaustive)(
    "is refused by pools of many seeds that have run for different times",
    () => {
      const pools = Array.from({ length: 12 }, (_, seed) => {
        const { pool, alloc, free } = open({ seed });
        for (let turn = 0; turn < 5000 * seed; turn++) free(alloc());
        return { pool, handles: Array.from({ length: 100_000 }, () => alloc()) };
      });
      for (const { handles } of pools) {
        const accepted = pools.map(({ pool }) => handles.filter((it) => pool.owns(it)).length);
        expect(accepted.filter((count) => count > 100)).toEqual([100_000]);
      }
    },
  );

  test("stays refused while its place is allocated and freed again and again", () => {
    const { alloc, free, accepts } = open({});
    const stale = alloc();
    free(stale);
    for (let turn = 0; turn < 1000; turn++) {
      const handle = alloc();
      expect(accepts(stale)).toBe(false);
      free(handle);
    }
  });

  test("stays refused through growth", () => {
    const { alloc, free, accepts } = open({});
    const seen = new Set();
    for (let count = 0; count < 200_000; count++) {
      const handle = alloc();
      seen.add(handle);
      if (count % 8 === 0) continue;
      free(handle);
      if (accepts(handle)) expect.unreachable();
    }
    expect(seen.size).toBe(200_000);
  });

  // With 7 live, the table is as full as it gets. A pool with fewer takes longer to come round.
  test.runIf(isExhaustive)(
    "stays refused for a hundred million allocations, and all are from 1 to 2^30 - 1",
    () => {
      const program = `
      import { RangeAllocator } from "@pool/baal";
      import { ColumnPool } from "@pool/block";
      const pool = ${newPool};
      const [stale] = Array.from({ length: 7 }, () => pool.${alloc});
      pool.free(stale);
      let [count, least, most] = [0, stale, stale];
      for (let handle = pool.${alloc}; handle !== stale && count < 1e8; handle = pool.${alloc}, count++) {
        least = Math.min(least, handle);
        most = Math.max(most, handle);
        pool.free(handle);
      }
      console.log(JSON.stringify({ count, least, most }));`;
      const { count, least, most } = runModule(program);
      expect(count).toBe(1e8);
      expect([least > 0, most < 2 ** 30]).toEqual([true, true]);
    },
  );
});
