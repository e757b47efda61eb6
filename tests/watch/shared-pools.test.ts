import { SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { boom, explode, refusal } from "../support/errors";
import { whileLocked } from "../support/held-lock";

const attach = (pool) => pool.constructor.attach(pool.share());

describe.each([
  ["SharedMemoryPool", (count) => new SharedMemoryPool({ size: 16 * count })],
  [
    "SharedChunkPool",
    (count) => new SharedChunkPool({ chunkSize: 16, chunkCount: count, maxBlocks: 1 }),
  ],
])("one party's watch of a %s", (_name, make) => {
  test("lets another party free its allocations, and gives all back at destroy", () => {
    const pool = watch(make(8));
    const other = attach(pool);
    const foreign = other.alloc(16);
    other.free(pool.alloc(10));
    pool.bytes(foreign);
    expect([pool.stats().live, pool.leaks()]).toEqual([1, []]);
    pool.free(foreign);
    pool.destroy();
    expect(other.stats().live).toBe(0);
  });

  test.each([2, 16])("keeps at most an eighth of %i allocations from a producer", (count) => {
    const producer = make(count);
    const consumer = watch(attach(producer));
    for (let round = 0; round < 100; round++) consumer.free(producer.alloc(16));
    expect(producer.stats().live).toBe(Math.floor(count / 8));
  });

  test("refuses what another watched party has freed", () => {
    const pool = watch(make(8));
    const other = watch(attach(pool));
    const offset = pool.alloc(16);
    other.free(offset);
    expect(refusal("NOT_ALLOCATED", () => pool.free(offset))).toContain("by another party");
    expect(pool.leaks()).toEqual([]);
    other.check();
  });

  test.each(["check", "stats", "leaks", "alloc", "destroy"])(
    "leaves alone at %s what was allocated after another party's clear",
    (method) => {
      const pool = watch(make(8));
      const other = attach(pool);
      const offset = pool.alloc(16);
      pool.free(offset);
      other.clear();
      expect(other.alloc(16)).toBe(offset);
      pool[method](16);
      pool.destroy();
      expect(other.owns(offset)).toBe(true);
    },
  );

  test("takes no mark from before a clear for a second free", () => {
    const pool = watch(make(8));
    const other = attach(pool);
    pool.free(pool.alloc(16));
    other.clear();
    const offset = other.alloc(16);
    expect(pool.owns(offset)).toBe(true);
    pool.free(offset);
    expect(pool.stats().live).toBe(0);
  });
});

test("a watch survives another party's compact, and keeps its stacks through its own", () => {
  const pool = watch(new SharedMemoryPool({ size: 1024 }));
  const other = attach(pool);
  const [hole, freed] = [other.alloc(16), pool.alloc(16), other.alloc(16, { fill8: 7 })];
  pool.free(freed);
  other.free(hole);
  other.compact(() => {});
  pool.check();
  pool.alloc(24);
  other.free(hole);
  pool.compact(() => {});
  expect([other.bytes(hole)[0], pool.leaks()]).toMatchObject([7, [{ offset: freed, bytes: 24 }]]);
});

test("a watch writes no mark over the neighbours of a tiny chunk", () => {
  const pool = watch(new SharedChunkPool({ chunkSize: 3, chunkCount: 64, alignment: 1 }));
  const [first, second, third] = [pool.alloc(), pool.alloc(), pool.alloc()];
  pool.bytes(second).fill(7);
  pool.free(first);
  pool.free(third);
  pool.check();
  expect([...pool.bytes(second)]).toEqual([7, 7, 7]);
});

test("a watch keeps its stacks through its own compact that is undone", () => {
  const pool = watch(new SharedMemoryPool({ size: 1024 }));
  const [hole, array] = [pool.alloc(16), pool.allocArray(Uint8Array, 10)];
  pool.free(hole);
  expect(() => pool.compact(explode)).toThrow(boom);
  expect(pool.leaks()).toMatchObject([{ offset: array.byteOffset, bytes: 10 }]);
  pool.freeArray(array);
  expect(pool.stats().live).toBe(0);
});

describe("a watched party with lockTimeoutMs: 0", () => {
  function setUp() {
    const holder = new SharedMemoryPool({ size: 1 << 17 });
    return { holder, audio: watch(SharedMemoryPool.attach(holder.share(), { lockTimeoutMs: 0 })) };
  }

  test("gets null from tryAlloc, and LOCK_TIMEOUT from alloc and realloc", () => {
    const { holder, audio } = setUp();
    const offset = audio.alloc(64);
    whileLocked(holder, () => {
      expect(audio.tryAlloc(64)).toBe(null);
      refusal("LOCK_TIMEOUT", () => audio.alloc(64));
      refusal("LOCK_TIMEOUT", () => audio.realloc(offset, 4000));
    });
    expect([audio.stats().live, audio.leaks()]).toMatchObject([1, [{ offset, bytes: 64 }]]);
  });

  test("frees, allocates what has left its quarantine, and still finds faults", () => {
    const { holder, audio } = setUp();
    const offsets = Array.from({ length: 40 }, () => audio.alloc(512));
    audio.free(audio.alloc(8));
    const last = offsets.at(-1);
    let reused = null;
    whileLocked(holder, () => {
      for (const offset of offsets) audio.free(offset);
      refusal("NOT_ALLOCATED", () => audio.free(last));
      reused = audio.tryAlloc(512);
    });
    expect(offsets).toContain(reused);
    expect([audio.stats().live, audio.leaks()]).toMatchObject([1, [{ offset: reused }]]);
    audio.region.u8[last + 100] = 1;
    refusal("CORRUPT", () => audio.check());
  });

  test("goes on while another party adds a block of chunks", () => {
    const results = [];
    const log = () => {
      results.push(audio.tryAlloc());
      audio.free(offset);
      results.push(audio.tryAlloc());
    };
    const holder = new SharedChunkPool({ chunkSize: 16, chunkCount: 1, log });
    const audio = watch(SharedChunkPool.attach(holder.share(), { lockTimeoutMs: 0 }));
    const offset = audio.alloc();
    holder.alloc();
    expect([results, audio.leaks()]).toMatchObject([[null, offset], [{ offset }]]);
  });
});

test("a free that has taken effect does not fail, though the quarantine's release meets damage", () => {
  const pool = watch(new SharedMemoryPool({ size: 1024 }));
  const [damaged, neighbour, , large, , hole] = [8, 8, 8, 400, 8, 32, 8].map((bytes) =>
    pool.alloc(bytes),
  );
  // The larger hole is the only one that reading the figures looks at.
  for (const offset of [damaged, hole]) pool.free(offset);
  expect(pool.tryAlloc(2000)).toBeNull();
  pool.free(neighbour);
  pool.region.i32[damaged >>> 2] ^= 1 << 20;
  pool.free(large);
  expect(pool.owns(large)).toBe(false);
  refusal("CORRUPT", () => pool.stats());
});

test("share leaves in quarantine what free has put there", () => {
  const pool = watch(new SharedMemoryPool({ size: 1024 }));
  const stale = pool.alloc(16);
  pool.free(stale);
  pool.share();
  pool.region.u8[stale + 8] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain("write after free at byte 8");
});

test("a stale free of another party's allocation tells of the clear that took it", () => {
  const pool = watch(new SharedMemoryPool({ size: 1024 }));
  const foreign = attach(pool).alloc(16);
  pool.clear();
  expect(refusal("NOT_ALLOCATED", () => pool.free(foreign))).toContain("freed at:");
});

test.each([
  ["an eighth of the pool", 64, 8],
  ["1,024 allocations", 2 ** 14, 1024],
])("a clear beside another party keeps the last %s for the quarantine", (_, chunkCount, kept) => {
  const other = new SharedChunkPool({ chunkSize: 8, chunkCount, maxBlocks: 1 });
  const offsets = Array.from({ length: kept + 2 }, () => other.alloc());
  const pool = watch(attach(other));
  pool.clear();
  expect([pool.alloc(), pool.alloc(), other.stats().live]).toEqual([offsets[0], offsets[1], 2]);
  pool.alloc();
  expect(other.stats().live).toBeGreaterThanOrEqual(2 + kept);
});

test("a chunk of one word that another watched party has freed cannot be viewed", () => {
  const pool = watch(new SharedChunkPool({ chunkSize: 4, chunkCount: 64, alignment: 4 }));
  const offset = pool.alloc();
  watch(attach(pool)).free(offset);
  expect(refusal("NOT_ALLOCATED", () => pool.bytes(offset))).toContain("by another party");
});

test("a second free by a party with no watch does not fail the release of the quarantine", () => {
  const pool = watch(new SharedChunkPool({ chunkSize: 16, chunkCount: 64 }));
  const other = attach(pool);
  const [twice, once] = [pool.alloc(), pool.alloc()];
  for (const offset of [twice, once]) pool.free(offset);
  other.free(twice);
  pool.destroy();
  expect(other.stats().live).toBe(0);
});

test("the quarantine keeps its limit while another party holds the lock", () => {
  const holder = new SharedMemoryPool({ size: 1 << 17 });
  const audio = watch(SharedMemoryPool.attach(holder.share(), { lockTimeoutMs: 0 }));
  const [first, second] = [audio.alloc(16), audio.alloc(16)];
  audio.free(first);
  whileLocked(holder, () => audio.free(second));
  audio.region.u8[first + 8] = 1;
  expect(refusal("CORRUPT", () => audio.check())).toContain("write after free at byte 8");
});

test("of two watched parties that free one offset at once, one is refused", () => {
  const pool = watch(new SharedMemoryPool({ size: 1024 }));
  const other = watch(attach(pool));
  const offset = pool.alloc(16);
  const exchange = vi.spyOn(Atomics, "exchange");
  onTestFinished(() => exchange.mockRestore());
  exchange.mockImplementationOnce((...args) => {
    other.free(offset);
    return Atomics.exchange(...args);
  });
  expect(refusal("NOT_ALLOCATED", () => pool.free(offset))).toContain("by another party");
  expect(other.stats().live).toBe(0);
});

test("a callback may call share while what a clear has freed is in quarantine", () => {
  const pool = watch(new SharedMemoryPool({ size: 1024 }));
  pool.alloc(16);
  pool.clear();
  expect(() => pool.realloc(pool.alloc(16), 8, { move: () => pool.share() })).not.toThrow();
});
