// How much a party of a SharedMemoryPool keeps at hand, in its cache and its slab.
import { SharedMemoryPool } from "@pool/baal";
import { describe, expect, test } from "vitest";
import { SHORT_LENGTHS, stackOf } from "../../packages/baal/src/engine/notes";

const KIB = 1024;

/** A party that never waits, and an onlooker that takes the lock but empties no cache. */
function open(size: number, options = {}) {
  const pool = new SharedMemoryPool({ size, lockTimeoutMs: 0, ...options });
  const onlooker = SharedMemoryPool.attach(pool.share()).$party;
  return {
    pool,
    locked: (work) => onlooker.locked(work),
    /** The bytes that are allocated or at hand. */
    taken: () => onlooker.locked(({ runs }) => runs.stats().usedBytes),
  };
}

function inCompany(size: number, options?) {
  const scene = open(size, options);
  const other = SharedMemoryPool.attach(scene.pool.share());
  other.free(null);
  return { ...scene, other };
}

const allocMany = (pool, count, bytes) => Array.from({ length: count }, () => pool.alloc(bytes));
function freeAll(pool, offsets) {
  for (const offset of offsets) pool.free(offset);
}
function countAtHand({ pool, locked }, bytes) {
  let count = 0;
  locked(() => {
    while (pool.tryAlloc(bytes) !== null) count++;
  });
  return count;
}

describe("a cache", () => {
  test.each([1, 8, 32])("holds 128 KiB in runs of %i KiB, time after time", (kib) => {
    const scene = open(256 * KIB);
    const offsets = allocMany(scene.pool, 128 / kib, kib * KIB);
    for (const _round of [1, 2, 3]) {
      freeAll(scene.pool, offsets);
      expect(countAtHand(scene, kib * KIB)).toBe(offsets.length);
    }
  });

  test("holds more in a large pool", () => {
    const scene = open(8192 * KIB);
    freeAll(scene.pool, allocMany(scene.pool, 32, 32 * KIB));
    expect(countAtHand(scene, 32 * KIB)).toBe(32);
  });

  test("that is full gives back a batch, and keeps the rest", () => {
    const { pool, taken } = open(256 * KIB);
    freeAll(pool, allocMany(pool, 513, 256));
    expect(taken()).toBe(256 * 256);
  });

  test("stays as it is for a run that would take half of it, which goes back at once", () => {
    const scene = open(256 * KIB);
    freeAll(scene.pool, [...allocMany(scene.pool, 100, KIB), scene.pool.alloc(64 * KIB)]);
    expect([scene.taken(), countAtHand(scene, KIB)]).toEqual([100 * KIB, 100]);
  });

  test("keeps what it has no room for while the lock is held", () => {
    const scene = open(256 * KIB);
    const offsets = allocMany(scene.pool, 25, 8 * KIB);
    scene.locked(() => freeAll(scene.pool, offsets));
    expect(countAtHand(scene, 8 * KIB)).toBe(25);
  });

  test.each([8, 8 * KIB])("with no sheet left for a run of %i bytes makes room", (last) => {
    const { pool, taken } = open(128 * KIB);
    // Each size needs a sheet of notes, and a pool of this size has 94.
    const sizes = [...Array.from({ length: 94 }, (_, at) => 16 + 8 * at), last];
    freeAll(
      pool,
      sizes.map((bytes) => pool.alloc(bytes)),
    );
    expect(taken()).toBe(0);
  });

  test("has its whole room again after a sweep", () => {
    const scene = open(256 * KIB);
    for (const _round of [1, 2]) {
      scene.pool.stats();
      freeAll(scene.pool, allocMany(scene.pool, 16, 8 * KIB));
    }
    expect(countAtHand(scene, 8 * KIB)).toBe(16);
  });

  test("goes back when its party is destroyed", () => {
    const { pool, taken } = open(256 * KIB);
    pool.alloc(40);
    freeAll(pool, [...allocMany(pool, 300, 64), ...allocMany(pool, 3, 8 * SHORT_LENGTHS)]);
    pool.destroy();
    expect(taken()).toBe(40);
  });

  test.each([64, 8 * SHORT_LENGTHS])("looks past a run of %i bytes that is gone", (bytes) => {
    const { pool, locked } = open(64 * KIB);
    const [kept, gone] = allocMany(pool, 2, bytes);
    freeAll(pool, [kept, gone]);
    pool.$party.locked(({ runs }) => pool.$party.holdings.reclaim(runs.startOf(gone)));
    expect(locked(() => pool.tryAlloc(bytes))).toBe(kept);
  });

  test("keeps a long run through a request for another length that shares its stack", () => {
    let twin = SHORT_LENGTHS + 1;
    while (stackOf(twin) !== stackOf(SHORT_LENGTHS)) twin++;
    const scene = open(128 * KIB);
    const [first, second] = [SHORT_LENGTHS, twin].map((length) => scene.pool.alloc(8 * length));
    scene.pool.free(first);
    expect(countAtHand(scene, 8 * twin)).toBe(0);
    scene.pool.free(second);
    scene.pool.$party.locked(({ runs }) =>
      scene.pool.$party.holdings.reclaim(runs.startOf(second)),
    );
    expect(countAtHand(scene, 8 * SHORT_LENGTHS)).toBe(1);
  });
});

describe("a slab", () => {
  test.each([
    ["of 1 KiB serves a short run among several parties", inCompany, 1024, 512, {}, KIB],
    ["serves no longer run", inCompany, 1024, 520, {}, 520],
    ["serves no aligned run", inCompany, 1024, 64, { alignment: 16 }, 64],
    ["is not for a party that is alone", open, 1024, 64, {}, 64],
    ["is not for a pool with only 128 KiB free", inCompany, 128, 64, {}, 64],
    ["is for a pool with more", inCompany, 129, 64, {}, KIB],
  ])("%s", (_, setUp, kib, bytes, options, expected) => {
    const { pool, taken } = setUp(kib * KIB);
    pool.alloc(bytes, options);
    expect(taken()).toBe(expected);
  });

  test.each([
    [790, KIB],
    [800, 64],
  ])("needs over a fifth of the pool free: with %i KiB of 1000 in use", (kib, expected) => {
    const { pool, taken } = inCompany(1000 * KIB);
    pool.alloc(kib * KIB);
    pool.stats();
    pool.alloc(64);
    expect(taken() - kib * KIB).toBe(expected);
  });

  test.each([8, 16, 128])("is of whole cache lines, with an alignment of %i", (alignment) => {
    const { pool, taken } = inCompany(1024 * KIB, { alignment });
    allocMany(pool, 21, 520);
    const before = taken();
    expect([pool.alloc(8) % 64, (taken() - before) % 64]).toEqual([0, 0]);
    expect(taken() - before).toBeGreaterThan(KIB);
  });

  test("serves to its last byte, and gives back a rest that is too short", () => {
    const { pool, taken } = inCompany(1024 * KIB);
    const [first, second] = allocMany(pool, 2, 512);
    expect([second - first, taken()]).toEqual([512, KIB]);
    allocMany(pool, 3, 400);
    expect(taken()).toBe(KIB + 800 + KIB);
  });

  test("grows to 32 KiB as its party misses, and then a miss cuts 1 KiB of runs", () => {
    const scene = inCompany(4096 * KIB);
    allocMany(scene.pool, 512, 520);
    scene.pool.stats();
    scene.pool.alloc(64);
    expect(scene.taken() - 512 * 520).toBe(32 * KIB);
    expect(1 + countAtHand(scene, 64)).toBe(KIB / 64);
  });
});

describe("a miss", () => {
  /** The tail lies at the budget's limit, with a peak of 64 KiB. */
  function atTheLimit() {
    const scene = inCompany(512 * KIB);
    const [hole, , cached, , own] = [16, 1, 16, 1, 30].map((kib) => scene.pool.alloc(kib * KIB));
    scene.pool.stats();
    return { ...scene, hole, cached, own };
  }

  test("within the budget leaves every cache alone", () => {
    const { pool, other, cached, own, taken } = atTheLimit();
    other.free(cached);
    pool.free(own);
    pool.alloc(8 * KIB);
    expect(taken()).toBe(72 * KIB);
  });

  test("past the budget empties the others' caches only if its own does not make room", () => {
    const { pool, other, cached, own, taken } = atTheLimit();
    other.free(cached);
    pool.free(own);
    expect([pool.alloc(60 * KIB), taken()]).toEqual([own, 94 * KIB]);
    pool.alloc(60 * KIB);
    expect(taken()).toBe(138 * KIB);
  });

  test.each([64, 6 * KIB])("of %i bytes that a hole serves leaves every cache alone", (bytes) => {
    const { pool, other, hole, cached, taken } = atTheLimit();
    pool.free(hole);
    pool.stats();
    pool.alloc(440 * KIB);
    other.free(cached);
    const before = taken();
    for (const count of [1, 2]) {
      expect(pool.alloc(bytes)).toBeLessThan(hole + 16 * KIB);
      expect(taken()).toBe(before + count * bytes);
    }
  });
});

test("the budget is shared among the parties that have made a call, until they are destroyed", () => {
  const { pool, other } = inCompany(256 * KIB);
  const idle = SharedMemoryPool.attach(pool.share());
  pool.alloc(8);
  const counts = [idle, other].map((party) => {
    party.destroy();
    return pool.$shared.tally.company;
  });
  expect(counts).toEqual([2, 1]);
});
