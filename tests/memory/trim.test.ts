// Memory back after a peak. The model-based suite holds `trim` to its sizes; this has the rest.
import { MemoryPool } from "@pool/baal";
import { BlockAllocator, struct } from "@pool/block";
import { ChunkPool, pooled } from "@pool/chunked";
import { Region } from "@pool/core";
import { watch } from "@pool/core/debug";
import { record } from "@pool/core/trace";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { isExhaustive, thinned } from "../support/effort";
import { boom, explode, refusal } from "../support/errors";
import { withHostRefusing } from "../support/host";
import { runsOf } from "../support/insides";
import { runModule } from "../support/process";

const BYTES = 64;
const START = 32 * BYTES;
const ORDERS = ["lowest", "recent", "dense"];
const BYTE_POOLS = {
  MemoryPool: (options?) => new MemoryPool({ size: START, expandable: true, ...options }),
  ChunkPool: (options?) => new ChunkPool({ chunkSize: BYTES, chunkCount: 32, ...options }),
};
const Point = struct({ x: "f64", path: ["f32", 2] });
const objectPool = (order, source = { create: () => ({ x: 0 }) }, options = {}) =>
  new BlockAllocator(source, { order, maxBlocks: Infinity, ...options });

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const take = (pool) => (pool.free ? pool.alloc(BYTES) : pool.alloc());
const give = (pool, item) => (pool.free ? pool.free(item) : pool.dealloc(item));
const capacityOf = (pool) => pool.stats().capacity ?? pool.size / BYTES;

/** Takes `count` at once, and frees those that `isKept` does not pick. Returns the rest. */
function burst(pool, count, isKept = (_at) => false) {
  const all = times(count, () => take(pool));
  return all.filter((item, at) => isKept(at) || give(pool, item));
}

describe.each([
  ...Object.entries(BYTE_POOLS).flatMap(([name, make]) => [
    [name, make],
    [`a trimmable ${name}`, () => make({ trimmable: true })],
    [`an observed ${name}`, () => record(watch(make({ trimmable: true })))],
  ]),
  ...ORDERS.flatMap((order) => [
    [`objects, ${order}`, () => objectPool(order)],
    [`watched structs, ${order}`, () => watch(objectPool(order, Point))],
  ]),
])("%s", (name, make) => {
  // Each survivor takes a new allocation at once, so no trim ever finds its old one free.
  const survivors = [
    ["scattered ones", (at) => at % 600 === 599],
    ["the last few", (at) => at >= 2995],
  ];
  const isSlow = /observed|watched structs, (lowest|recent)/.test(name);
  test.runIf(isExhaustive || !isSlow).each(thinned(survivors, 2))(
    "comes back to its start, though %s of a burst go on working",
    (_which, isKept) => {
      const pool = make();
      for (const _ of [1, 2]) {
        const working = burst(pool, 3000, isKept);
        for (let tick = 0; tick < 3; tick++) {
          pool.trim();
          for (let turn = 0; turn < working.length; turn++) {
            give(pool, working[turn]);
            working[turn] = take(pool);
          }
        }
        pool.trim();
        pool.check();
        expect([capacityOf(pool), pool.stats().peak]).toEqual([32, 3000]);
        for (const item of working) give(pool, item);
      }
    },
  );

  test.runIf(isExhaustive)("gets near what is live, under random work", () => {
    const getsNear = fc.property(
      fc.noBias(fc.nat(150)),
      fc.infiniteStream(fc.noBias(fc.nat())),
      (count, numbers) => {
        const next = () => numbers.next().value;
        const pool = make();
        const working = burst(pool, 4000, () => next() % 4000 < count);
        const { length } = working;
        for (let tick = 0; tick < 20; tick++) {
          pool.trim();
          for (let turn = 0; turn < length; turn++) {
            const at = next() % length;
            const extra = times(next() % 8, () => take(pool));
            give(pool, working[at]);
            working[at] = take(pool);
            for (const item of extra) give(pool, item);
          }
        }
        pool.check();
        // Between two trims, each turn frees up to eight allocations, which `watch` keeps in quarantine.
        const held = pool.leaks && pool.free ? 9 * length : length;
        expect(capacityOf(pool)).toBeLessThanOrEqual(2 * held + 32);
      },
    );
    fc.assert(getsNear, { seed: 26, numRuns: 3, endOnFailure: true });
  });
});

const oneLong = (bytes) => (pool) => pool.free(pool.alloc(bytes));

test.each([
  ["one long request", BYTE_POOLS.MemoryPool, oneLong(1 << 16)],
  [
    "twenty long requests",
    BYTE_POOLS.MemoryPool,
    (pool) => times(20, () => oneLong(1 << 16)(pool)),
  ],
  ["one that is half the peak", () => BYTE_POOLS.MemoryPool({ trimmable: true }), oneLong(3 << 20)],
  [
    "a long aligned one",
    BYTE_POOLS.MemoryPool,
    (pool) => pool.free(pool.alloc(1 << 16, { alignment: 256 })),
  ],
  ["a small burst in a heap", BYTE_POOLS.MemoryPool, (pool) => burst(pool, 1000)],
  ["a small burst of chunks", BYTE_POOLS.ChunkPool, (pool) => burst(pool, 1000)],
  ["a small burst of recent objects", () => objectPool("recent"), (pool) => burst(pool, 1000)],
])("the end empties though each trim is followed by %s", (_what, make, disturb) => {
  const pool = make();
  const working = burst(pool, 100_000, (at) => at % 500 === 499);
  for (let tick = 0; tick < 5; tick++) {
    pool.trim();
    disturb(pool);
    for (const [turn, item] of working.entries()) working[turn] = take(pool, give(pool, item));
  }
  pool.trim();
  pool.check();
  expect(capacityOf(pool)).toBeLessThan(5000);
});

test.runIf(isExhaustive)("trim does not make resident what was never touched", () => {
  const grownMb = runModule(`
    import { MemoryPool } from "@pool/baal";
    const pool = new MemoryPool({ size: 1024, expandable: true, trimmable: true, maxSize: 2 ** 30 });
    pool.free(pool.alloc(400 << 20));
    const before = process.resourceUsage().maxRSS;
    console.log(pool.trim() > 0 ? (process.resourceUsage().maxRSS - before) / 1024 : "null");`);
  expect(grownMb).toBeLessThan(40);
});

test("a heap with pages, mixed sizes and alignments drains too, and fills again", () => {
  const pool = new MemoryPool({
    size: 1 << 18,
    expandable: true,
    trimmable: true,
    maxSize: 2 ** 30,
  });
  const alloc = (at) =>
    pool.alloc([16, 24, 200, 3000][at % 4], at % 97 ? undefined : { alignment: 256 });
  const sizes = times(2, () => {
    let all = times(40_000, alloc);
    for (let at = 0; at < 20_000; at++) pool.free(all[at]);
    for (let at = 0; at < 20_000; at++) all[at] = alloc(at);
    expect(runsOf(pool).engine.pages.count).toBeGreaterThan(0);
    const { size } = pool;
    all = all.filter((offset, at) => at % 401 === 0 || pool.free(offset));
    for (let tick = 0; tick < 3; tick++) {
      pool.trim();
      all = all.map((offset, at) => alloc(at, pool.free(offset)));
      pool.check();
    }
    expect(pool.size).toBeLessThanOrEqual((1 << 18) + 3000);
    for (const offset of all) pool.free(offset);
    return size;
  });
  expect(sizes[1]).toBeLessThan(1.05 * sizes[0]);
});

describe.each(Object.entries(BYTE_POOLS))("the buffer of a %s", (_name, make) => {
  test("moves for a quarter, and not for less", () => {
    const pool = make();
    const kept = burst(pool, 512, (at) => at <= 384);
    const { buffer } = pool.region;
    expect([pool.trim(), pool.region.buffer === buffer]).toEqual([0, true]);
    pool.free(kept.at(-1));
    expect(pool.trim()).toBe(128 * BYTES);
    expect(pool.region.buffer.byteLength).toBeLessThan(400 * BYTES);
  });

  test("shrinks in place if it is trimmable, and every live view stays valid", () => {
    const pool = make({ trimmable: true });
    const { buffer, u8, f64, data } = pool.region;
    for (const _ of [1, 2]) {
      const [offset] = burst(pool, 5000, (at) => at === 100);
      const view = pool.view(Buffer, offset).fill(7);
      expect(pool.trim()).toBeGreaterThan(4800 * BYTES);
      expect([pool.region.buffer === buffer, buffer.byteLength < 200 * BYTES]).toEqual([
        true,
        true,
      ]);
      f64[offset >>> 3] = 0;
      expect([view[0], view[8], u8[offset + 8], data.getUint8(offset + 8)]).toEqual([0, 7, 7, 7]);
      pool.free(offset);
    }
  });

  test.each([
    ["movable: false", { movable: false }, (pool) => pool],
    ["a reserve", { reserve: 1 << 16 }, (pool) => pool],
    ["a reserve, under watch,", { reserve: 1 << 16 }, watch],
  ])("stays put with %s until the pool is empty", (_what, options, wrap) => {
    const pool = wrap(make(options));
    const [offset] = burst(pool, 1000, (at) => at === 0);
    const { buffer } = pool.region;
    expect([pool.trim(), pool.region.buffer === buffer]).toEqual([0, true]);
    pool.free(offset);
    expect(pool.trim()).toBeGreaterThan(900 * BYTES);
    const fresh = pool.region.buffer;
    burst(pool, 1000);
    expect([fresh === buffer, fresh === pool.region.buffer]).toEqual([false, true]);
  });

  test("goes back to its reserve once it has outgrown that", () => {
    const pool = make({ reserve: 1 << 16 });
    const { byteLength } = pool.region.buffer;
    burst(pool, 5000, (at) => at === 0);
    pool.trim();
    expect(pool.region.buffer.byteLength).toBe(byteLength);
  });

  test("stays if the host refuses a smaller one", () => {
    const pool = make();
    burst(pool, 1000);
    const before = pool.stats();
    expect([withHostRefusing(() => pool.trim()), pool.stats()]).toEqual([0, before]);
    expect(pool.trim()).toBeGreaterThan(0);
  });

  test("is announced, to listeners that may read the pool and rebind their views", () => {
    const lines = [];
    const pool = make(make === BYTE_POOLS.ChunkPool ? { log: (line) => lines.push(line) } : {});
    const offsets = burst(pool, 1000, (at) => at === 0 || at === 999);
    let views = [...offsets.map((offset) => pool.bytes(offset).fill(7)), pool.region.u8];
    pool.free(offsets[1]);
    const heard = [];
    pool.region.onRemap(() => {
      views = views.map((view) => pool.region.rebind(view));
      refusal("REENTRANT", () => pool.trim());
      pool.check();
    });
    pool.region.onResize((byteLength) => heard.push(byteLength));
    pool.onResize?.((size) => lines.push(size));
    pool.trim();
    pool.trim();
    expect(heard).toEqual([pool.region.byteLength]);
    expect([START, "ChunkPool: trimmed to 1 blocks, 32 chunks"]).toContain(lines.at(-1));
    expect(views.map(({ length }) => length)).toEqual([BYTES, 0, pool.region.u8.length]);
    expect(views[0]).toEqual(new Uint8Array(BYTES).fill(7));
    refusal("NOT_ALLOCATED", () => pool.free(offsets[1]));
  });

  test("stays trimmed if a listener throws, and the pool goes on", () => {
    const pool = make();
    burst(pool, 1000);
    const leave = pool.region.onRemap(explode);
    expect(() => pool.trim()).toThrow(boom);
    leave();
    expect(capacityOf(pool)).toBe(32);
    burst(pool, 1000);
    pool.check();
  });
});

test.runIf(isExhaustive)(
  "optimised calls follow a trimmable buffer as it shrinks and grows",
  () => {
    const pool = BYTE_POOLS.MemoryPool({ size: 1 << 18, trimmable: true });
    const { i32 } = pool.region;
    let wrong = 0;
    for (let round = 0; round < 12; round++) {
      const offsets = times(30_000, (at) => pool.alloc(8 << (at & 3)));
      for (const offset of offsets) i32[offset >>> 2] = offset;
      for (const offset of offsets) wrong += (i32[offset >>> 2] !== offset) + !!pool.free(offset);
      expect(pool.trim()).toBeGreaterThan(0);
      refusal("NOT_ALLOCATED", () => pool.free(offsets.at(-1)));
    }
    expect(wrong).toBe(0);
  },
);

describe("an idle pool is not looked through again:", () => {
  /** The reads of `holder[key]`'s elements during `call`. */
  function readsOf(holder, key, call) {
    const real = holder[key];
    let reads = 0;
    const get = (_target, name) => {
      reads++;
      return typeof real[name] === "function" ? real[name].bind(real) : real[name];
    };
    holder[key] = new Proxy(real, {
      get,
      set: (_target, name, value) => Reflect.set(real, name, value),
    });
    call();
    holder[key] = real;
    return reads;
  }

  test.each([
    ["a heap", BYTE_POOLS.MemoryPool, (pool) => [runsOf(pool).engine.map, "pairs"]],
    ["chunks", BYTE_POOLS.ChunkPool, (pool) => [pool.$list, "links"]],
    ["objects, lowest", () => objectPool("lowest"), (pool) => [pool.$slots.order, "leaves"]],
    ["objects, recent", () => objectPool("recent"), (pool) => [pool.$slots.order, "entries"]],
  ])("%s", (_name, make, tableOf) => {
    const pool = make();
    // What lies free at the end is too little to move for.
    burst(pool, 20_000, (at) => at % 7 === 0 && at < 17_000);
    const reads = times(3, () => readsOf(...tableOf(pool), () => pool.trim()));
    expect(reads[0]).toBeGreaterThan(20);
    expect(Math.max(reads[1], reads[2])).toBeLessThan(10);
  });
});

describe.each(ORDERS)("objects in the order %s", (order) => {
  test("are each disposed of once, and a dispose that throws stops nothing", () => {
    const [made, disposed] = [[], []];
    const create = () => made[made.push({}) - 1];
    const pool = objectPool(order, {
      create,
      dispose: (object) => disposed.push(object) > 1 || explode(),
    });
    const [kept] = burst(pool, 100, (at) => at === 3);
    const capacities = [];
    pool.onResize((capacity) => capacities.push(capacity));
    expect(() => pool.trim()).toThrow(boom);
    expect([disposed.length, disposed.includes(kept), capacities]).toEqual([96, false, [32]]);
    refusal("NOT_ALLOCATED", () => pool.dealloc(disposed[0]));
    pool.destroy();
    expect([disposed.length, new Set(disposed).size]).toEqual([made.length, made.length]);
  });

  test("under watch, the spare objects go too", () => {
    let alive = 0;
    const pool = watch(
      objectPool(order, { create: () => ({ n: alive++ }), dispose: () => alive-- }),
    );
    times(5000, () => pool.alloc());
    pool.clear();
    pool.trim();
    expect(alive).toBeLessThanOrEqual(32);
    pool.destroy();
    expect(alive).toBe(0);
  });

  test("under watch, a write after free stops trim once", () => {
    const pool = watch(objectPool(order));
    const all = times(100, () => pool.alloc());
    pool.clear();
    all[50].x = 1;
    refusal("CORRUPT", () => pool.trim());
    expect(pool.trim()).toBe(96);
  });

  test("keep their handles and fields, and the region shrinks", () => {
    const pool = objectPool(order, Point);
    const all = times(1000, (x) => pool.alloc({ x, path: [x, 1] }));
    const handles = all.map((point) => pool.handleOf(point));
    const isKept = (at) => (order === "dense" ? at % 100 === 99 : at < 10);
    for (const [at, point] of all.entries()) if (!isKept(at)) pool.dealloc(point);
    expect([pool.trim(), pool.region.buffer.byteLength, pool.view(Float64Array).length]).toEqual([
      992, 528, 64,
    ]);
    times(1000, () => pool.alloc());
    expect(handles.map((handle) => pool.get(handle)?.path[0])).toEqual(
      times(1000, (at) => (isKept(at) ? at : undefined)),
    );
  });

  test("are all visited in a large pool that was trimmed and filled again", () => {
    const pool = objectPool(order, undefined, { blockSize: 1000 });
    burst(pool, 30_000, (at) => at % 3 > 0 && (order === "dense" || at < 25_000));
    for (const more of [0, 1000, 20_000]) {
      pool.trim();
      times(more, () => pool.alloc());
      const visit = vi.fn();
      pool.forEach(visit);
      expect(new Set(visit.mock.calls.flat()).size).toBe(pool.stats().live);
    }
  });

  test("a for…of that waits outlives a trim", () => {
    const pool = objectPool(order);
    const all = times(100, () => pool.alloc());
    const iterator = pool[Symbol.iterator]();
    iterator.next();
    for (const object of all.slice(2)) pool.dealloc(object);
    pool.trim();
    expect([...iterator].map((object) => all.indexOf(object))).toEqual([1]);
  });
});

test("in the default order, a trim changes no later handle", () => {
  const handlesOf = (isTrimmed) => {
    const pool = objectPool("lowest", undefined, { seed: 1 });
    for (const count of [500, 70, 300])
      burst(pool, count, (at) => at === 5) && isTrimmed && pool.trim();
    return times(600, () => pool.handleOf(pool.alloc()));
  };
  expect(handlesOf(true)).toEqual(handlesOf(false));
});

test("a pooled class lets go of the objects whose chunks are gone", () => {
  class Spark extends pooled(Point, { chunkCount: 4, trimmable: true }) {}
  const [kept, ...rest] = times(100, (x) => Spark.create({ x: x + 1 }));
  for (const spark of rest) spark.free();
  expect([Spark.pool.trim(), Spark.pool.objects.length, kept.x]).toEqual([96 * 16, 4, 1]);
  expect(times(100, (x) => Spark.create({ x }).x)).toEqual(times(100, (x) => x));
});

test("a recording shows each trim, and the growth that follows it", () => {
  const pool = record(BYTE_POOLS.ChunkPool());
  for (const _ of [1, 2]) pool.trim(burst(pool, 64));
  const { traceEvents } = JSON.parse(pool.trace.toChromeTrace());
  const resizes = traceEvents.filter(({ ph }) => ph === "i").map(({ name }) => name);
  expect(resizes).toEqual(["grow", "shrink", "grow", "shrink"]);
});

test("structs in a caller's region are never trimmed", () => {
  const region = new Region({ byteLength: 8 });
  const pool = new BlockAllocator(struct({ x: "u8" }), { blockSize: 2, region });
  pool.reserve(8);
  expect([pool.trim(), pool.stats().capacity]).toEqual([0, 8]);
});
