// `watch` on object pools: the plain pool's results, the findings of `free` after `clear`, and linear time.
import { BlockAllocator, struct } from "@pool/block";
import { watch } from "@pool/core/debug";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hookModel } from "../model/awkward-subjects";
import { step } from "../model/model";
import { ORDERS } from "../model/object-subjects";
import { byEffort, isExhaustive } from "../support/effort";
import { refusal } from "../support/errors";

const number = fc.noBias(fc.nat(2 ** 30));
const steps = fc.array(fc.tuple(number, number, number), { maxLength: 200, size: "max" });
const sources = {
  objects: { create: () => ({ x: 0 }), init: (object, from) => Object.assign(object, from) },
  structs: struct({ x: "f32" }),
};
const fill = (pool, count) => Array.from({ length: count }, (_, x) => pool.alloc({ x }));

describe.each(ORDERS)("in the order %s,", (order) => {
  test("a program sees the same slots, handles, visits and hooks, wherever watch starts", () => {
    const agrees = fc.property(number, steps, number, (seed, operations, start) => {
      const [plain, watched] = [0, 1].map(() => hookModel(seed, order, (pool) => pool));
      for (const [at, operation] of operations.entries()) {
        if (at === start % operations.length) watched.pool = watch(watched.pool);
        step(plain, ...operation);
        step(watched, ...operation);
      }
      expect(watched.log).toEqual(plain.log);
    });
    fc.assert(agrees, { seed: 21, numRuns: byEffort({ quick: 8, exhaustive: 60 }) });
  });

  describe.each(Object.entries(sources))("with %s,", (_name, source) => {
    test("clear finds what freeing each finds, also of objects from before watch", () => {
      const counts = fc.nat(12);
      const finds = fc.property(counts, counts, counts, number, (early, late, later, choice) => {
        for (const empty of [(pool) => pool.clear(), (pool) => pool.forEach(pool.dealloc)]) {
          const plain = new BlockAllocator(source, { order });
          const before = fill(plain, early);
          const pool = watch(plain);
          const stale = [...before, ...fill(pool, 1 + late)][choice % (early + 1 + late)];
          empty(pool);
          const fresh = fill(pool, later);
          pool.check();
          expect(refusal("NOT_ALLOCATED", () => pool.dealloc(stale))).toContain("freed at");
          stale.x = -1;
          refusal("CORRUPT", () => pool.check());
          expect(fresh.map(({ x }) => x)).toEqual([...fresh.keys()]);
        }
      });
      fc.assert(finds, { seed: 21, numRuns: byEffort({ quick: 5, exhaustive: 30 }) });
    });

    test.runIf(isExhaustive)("no call takes more than linear time", () => {
      const calls = [
        (pool) => pool.clear(),
        (pool) => fill(pool, pool.stats().peak),
        (pool) => pool.leaks(),
        (pool) => pool.forEach(pool.dealloc),
        (pool) => pool.check(),
        (pool) => pool.destroy(),
      ];
      const [few, many] = [2000, 8000].map((count) => {
        const plain = new BlockAllocator(source, { order, blockSize: count });
        const work = countWork(plain);
        const pool = watch(plain);
        fill(pool, count);
        return calls.map((call) => work(() => call(pool)));
      });
      expect(many[0]).toBeGreaterThan(8000);
      for (const at of calls.keys()) expect(many[at]).toBeLessThanOrEqual(5 * few[at]);
    });
  });
});

/** Returns a function that counts the reads of the pool's arrays during a call. */
function countWork({ $slots: slots }) {
  let reads = 0;
  const get = (array, key) => {
    reads++;
    return array[key];
  };
  for (const [owner, key] of [
    [slots, "entries"],
    [slots.order, "stack"],
    [slots.order, "entries"],
  ]) {
    if (owner[key]) owner[key] = new Proxy(owner[key], { get });
  }
  return (call) => {
    reads = 0;
    call();
    return reads;
  };
}

test("a loop over a large dense pool goes in the plain pool's order", () => {
  const [plain, watched] = [(pool) => pool, watch].map((wrap) => {
    const pool = new BlockAllocator(sources.objects, { order: "dense", blockSize: 20_000 });
    const [first] = fill(pool, 20_000);
    wrap(pool).dealloc(first);
    const visits = [];
    pool.forEach(({ x }) => void visits.push(x));
    return visits;
  });
  expect(watched).toEqual(plain);
});

test("a reset may write to an object that the same clear has freed", () => {
  const reset = ({ child }) => child && Object.assign(child, { parent: null });
  const pool = watch(new BlockAllocator({ create: () => ({}), reset }));
  const [child, parent] = [pool.alloc(), pool.alloc()];
  [child.parent, parent.child] = [parent, child];
  pool.clear();
  pool.check();
  expect(child.parent).toBeNull();
});

test("a reset that destroys the pool during clear leaves no object undisposed", () => {
  const [made, disposed] = [[], []];
  const pool = watch(
    new BlockAllocator({
      create: () => made[made.push({}) - 1],
      reset: (object) => object === made[2] && pool.destroy(),
      dispose: (object) => disposed.push(made.indexOf(object)),
    }),
  );
  fill(pool, 4);
  pool.clear();
  expect(disposed.toSorted((a, b) => a - b)).toEqual([...made.keys()]);
});

test("a listener of the region may replace a struct", () => {
  const pool = watch(new BlockAllocator(sources.structs, { blockSize: 2 }));
  const held = fill(pool, 2);
  pool.region.onResize(() => {
    pool.dealloc(held[0]);
    held[0] = pool.alloc({ x: 9 });
  });
  held.push(pool.alloc({ x: 2 }));
  expect(held.map(({ x }) => x)).toEqual([9, 1, 2]);
});

test.each(["slotOf", "offsetOf", "handleOf"])(
  "%s of a freed struct tells its history",
  (method) => {
    const pool = watch(new BlockAllocator(sources.structs));
    const [freed, live] = fill(pool, 2);
    pool.dealloc(freed);
    expect(refusal("NOT_ALLOCATED", () => pool[method](freed))).toMatch(
      /was freed already; drop your references at dealloc\nallocated at:\n.*\nfreed at:\n/s,
    );
    expect(refusal("NOT_ALLOCATED", () => pool[method]({}))).toContain("not from this pool");
    expect(pool[method](live)).toBeGreaterThan(0);
  },
);

test("a freed object gives DESTROYED once its pool is gone", () => {
  const pool = watch(new BlockAllocator(sources.objects));
  const [freed] = fill(pool, 1);
  pool.dealloc(freed);
  pool.destroy();
  refusal("DESTROYED", () => pool.slotOf(freed));
});
