import { BlockAllocator } from "@pool/block";
import { expect, test } from "vitest";
import { withArraysRefused } from "../../../tests/support/arrays";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { MAX_SLOTS } from "../src/objects/handles";
import { Lowest } from "../src/objects/orders/lowest";

const plain = { create: () => ({}), init() {} };
const poolOf = (hooks = {}, options = {}) =>
  new BlockAllocator({ ...plain, ...hooks }, { blockSize: 2, ...options });

test("free slots come out in order, however far apart they lie", () => {
  const free = new Lowest(Array.from({ length: 100_000 }, (_, slot) => slot));
  const slots = [0, 31, 32, 1023, 1024, 1056, 32_767, 32_768, 99_999];
  free.reserve(100_000);
  for (const order of [slots, slots.toReversed()]) {
    for (const slot of order) free.put(slot, slot);
    expect(free.freed()).toEqual(slots);
    expect(slots.map(() => free.take())).toEqual(slots);
  }
});

test("a trim forgets the free slots past the end, and no others", () => {
  const free = new Lowest(Array.from({ length: 5000 }, (_, slot) => slot));
  free.reserve(5000);
  for (const slot of [3, 33, 40, 41, 64, 70, 1024, 4000]) free.put(slot, slot);
  free.trim(0, 5000, 41);
  expect(free.freed()).toEqual([3, 33, 40]);
  free.put(4500, 4500);
  expect([1, 2, 3, 4].map(() => free.take())).toEqual([3, 33, 40, 4500]);
});

test.each(["alloc", "dealloc", "forEach"])("a program may replace or delete a pool's %s", (key) => {
  const pool = poolOf();
  pool[key] = explode;
  expect(() => pool[key]()).toThrow(boom);
  delete pool[key];
  expect(pool[key]).toBe(BlockAllocator.prototype[key]);
});

test.each(["lowest", "recent", "dense"])(
  "in %s order, an init that frees an older object and throws leaves both slots free",
  (order) => {
    const pool = poolOf({ init: (_object, work) => work?.() }, { order, blockSize: 4 });
    const [older, kept] = [pool.alloc(), pool.alloc()];
    expect(() => pool.alloc(() => explode(pool.dealloc(older)))).toThrow(boom);
    pool.check();
    expect([...pool]).toHaveLength(1);
    expect(new Set([kept, pool.alloc(), pool.alloc(), pool.alloc()]).size).toBe(4);
    expect(pool.stats()).toMatchObject({ live: 4, capacity: 4 });
  },
);

test("a refusal says what is short, and what to do", () => {
  const pool = poolOf({}, { maxBlocks: 2 });
  const tooMany = (count) => refusal("OUT_OF_MEMORY", () => pool.reserve(count));
  pool.reserve(4);
  expect(tooMany(5)).toContain(
    "no room for 5 objects in blocks of 2; maxBlocks is 2; raise maxBlocks",
  );
  while (pool.tryAlloc());
  expect(tooMany(5)).toContain("all 2 blocks of 2 are in use; maxBlocks is 2; raise maxBlocks");
  expect(tooMany(6)).toContain("no room for 6 objects");
  const unlimited = poolOf({ create: () => ({}) }, { maxBlocks: Infinity });
  expect(refusal("OUT_OF_MEMORY", () => unlimited.reserve(MAX_SLOTS + 1))).toContain(
    "another pool",
  );
});

test("is as it was when the host refuses memory for its tables", () => {
  const pool = poolOf({}, { maxBlocks: 100 });
  const object = pool.alloc();
  const refused = (call) => withArraysRefused(() => refusal("OUT_OF_MEMORY", call));
  expect(refused(() => pool.reserve(200))).toContain("the host refused");
  const handle = withArraysRefused(() => pool.handleOf(object));
  withArraysRefused(() => pool.reserve(4));
  expect([pool.get(handle) === object, pool.stats().capacity]).toEqual([true, 4]);
  pool.check();
});

test("tells a freed object from a stranger", () => {
  const pool = poolOf();
  const other = poolOf();
  const strangers = [other.alloc(), other.alloc(), other.alloc(), {}, 7];
  const object = pool.alloc();
  pool.dealloc(object);
  expect(refusal("NOT_ALLOCATED", () => pool.dealloc(object))).toContain("slot 0 is already free");
  pool.alloc();
  for (const stranger of strangers) {
    expect(refusal("NOT_ALLOCATED", () => pool.dealloc(stranger))).toContain("not from this pool");
  }
  for (const nothing of [null, undefined]) expect(pool.owns(nothing)).toBe(false);
});

test("during its reset, freeing an object again does nothing, and the pool is sound", () => {
  const seen = [];
  const pool = poolOf({
    reset(object) {
      pool.dealloc(object);
      pool.check();
      seen.push(pool.stats().live);
    },
  });
  pool.dealloc(pool.alloc());
  expect([seen, pool.stats().live]).toEqual([[1], 0]);
});

test("reset may destroy the pool", () => {
  const pool = poolOf({ reset: () => pool.destroy() });
  pool.dealloc(pool.alloc());
  refusal("DESTROYED", () => pool.alloc());
  expect(pool.$slots).toMatchObject({ peak: 0, entries: [] });
});

test("an init that frees its object and then throws frees it once", () => {
  const pool = poolOf({ init: (object) => explode(pool.dealloc(object)) });
  expect(() => pool.alloc()).toThrow(boom);
  expect(pool.stats().live).toBe(0);
  pool.check();
});

test("an init that throws takes back only the peak that it made", () => {
  const pool = poolOf({ init: (_object, work) => work?.() });
  const failing = (work) => expect(() => pool.alloc(() => explode(work?.()))).toThrow(boom);
  pool.dealloc(pool.alloc());
  failing();
  expect(pool.stats().peak).toBe(1);
  pool.alloc();
  failing(() => pool.alloc());
  expect([pool.stats().peak, [...pool].length]).toEqual([3, 2]);
});

test("create may free an object, but not allocate one", () => {
  let work: () => void;
  const pool = poolOf({ create: () => ({ result: work?.() }) }, { blockSize: 1 });
  const first = pool.alloc();
  work = () => pool.alloc();
  expect(refusal("REENTRANT", () => pool.alloc())).toContain("allocate in init");
  work = () => pool.dealloc(first);
  expect(pool.slotOf(pool.alloc())).toBe(0);
  expect(pool.stats()).toMatchObject({ live: 1, peak: 1, capacity: 2 });
});

test.each([
  ["a number", 7],
  ["the same object", {}],
  ["the same sealed object", Object.seal({})],
])("create must not return %s", (_what, value) => {
  expect(refusal("INVALID_OPTION", () => poolOf({ create: () => value }))).toContain("new object");
});

test("insert and tryInsert take only objects, even when the pool is full", () => {
  const pool = poolOf({}, { maxBlocks: 1 });
  expect([1, 2, 3].map((x) => pool.tryInsert({ x }))).toEqual([{ x: 1 }, { x: 2 }, null]);
  for (const insert of [pool.insert, pool.tryInsert]) {
    expect(refusal("INVALID_OPTION", () => insert(7))).toMatch(/value.*an object/);
  }
});

test("forEach ends although each visit allocates", () => {
  const pool = poolOf({}, { maxBlocks: 9 });
  pool.alloc();
  pool.forEach(() => {
    pool.alloc();
  });
  expect(pool.stats().live).toBe(2);
});

test("handles have 53 bits, differ between pools, and go stale in blocks added later", () => {
  const pools = [poolOf(), poolOf()];
  const [mine, theirs] = pools.map((pool) => pool.handleOf(pool.alloc()));
  expect([Number.isSafeInteger(mine), mine >= 2 ** 52, mine !== theirs]).not.toContain(false);
  const [pool] = pools;
  for (let slot = 1; slot < 8; slot++) {
    const object = pool.alloc();
    const handle = pool.handleOf(object);
    expect(pool.get(handle)).toBe(object);
    pool.dealloc(object);
    pool.alloc();
    expect(pool.get(handle)).toBe(undefined);
  }
});

test("an object is not visited during its reset", () => {
  const seen = [];
  const pool = poolOf({ reset: () => seen.push([...pool]) });
  pool.dealloc(pool.alloc());
  expect(seen).toEqual([[]]);
});

test("reserving less than there is changes nothing", () => {
  const pool = poolOf();
  pool.reserve(6);
  pool.reserve(1);
  expect(pool.stats().capacity).toBe(6);
  pool.check();
});

test("a pool that has made no handle resolves none", () => {
  const pool = poolOf();
  pool.alloc();
  expect(pool.get(2 ** 52)).toBe(undefined);
});
