// What a party of a SharedMemoryPool keeps at hand, and when it gives that back.
import { SharedMemoryPool } from "@pool/baal";
import { expect, test } from "vitest";
import { INSIDE, OWNED, UNHELD } from "../../packages/baal/src/shared/ownership";
import { refusal } from "../support/errors";

function twoParties() {
  const first = new SharedMemoryPool({ size: 2 ** 23 });
  const second = SharedMemoryPool.attach(first.share());
  for (const party of [first, second]) party.free(party.alloc(4096));
  return [first, second];
}

const allocMany = (party, count, bytes) => Array.from({ length: count }, () => party.alloc(bytes));

test("short runs of two parties that take turns lie apart", () => {
  const [first, second] = twoParties();
  const pairs = Array.from({ length: 500 }, () => [first.alloc(24), second.alloc(24)]);
  const lines = new Set(pairs.map(([offset]) => offset >> 6));
  expect(pairs.filter(([, offset]) => lines.has(offset >> 6))).toEqual([]);
});

test("a slab is used to its end", () => {
  const [first] = twoParties();
  // So that no hole lies before the first slab.
  first.stats();
  const offsets = allocMany(first, 3000, 24);
  expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThan(3100 * 24);
  expect(first.stats()).toMatchObject({ live: 3000, usedBytes: 3000 * 24 });
  first.check();
});

test("a slab that has become a shorter run is not cut", () => {
  const [first, second] = twoParties();
  second.stats();
  const slab = first.alloc(512) + 512;
  second.stats();
  // Its start is now that of a cached run of one group.
  expect(allocMany(second, 66, 8)).toContain(slab);
  second.free(slab);
  expect(first.sizeOf(first.alloc(400))).toBe(400);
  expect(first.stats()).toMatchObject({ live: 67, usedBytes: 512 + 65 * 8 + 400 });
  first.check();
});

test("a party that only frees gives most of it back", () => {
  const [producer, consumer] = twoParties();
  let highest = 0;
  for (let round = 0; round < 4000; round++) {
    const offset = producer.alloc(1024);
    highest = Math.max(highest, offset);
    consumer.free(offset);
  }
  expect(highest).toBeLessThan(2 ** 18);
});

test("runs that were kept for one size serve another, before the pool spreads", () => {
  const pool = new SharedMemoryPool({ size: 2 ** 20 });
  let highest = 0;
  for (let bytes = 64; bytes <= 512; bytes += 64) {
    const offsets = allocMany(pool, Math.floor(100_000 / bytes), bytes);
    highest = Math.max(highest, ...offsets);
    for (const offset of offsets) pool.free(offset);
  }
  expect(highest).toBeLessThan(180_000);
});

test("one party's peaks are exact, each by itself", () => {
  const pool = new SharedMemoryPool({ size: 4096 });
  for (const offset of allocMany(pool, 3, 8)) pool.free(offset);
  pool.free(pool.alloc(800));
  expect(pool.stats()).toMatchObject({ peak: 3, peakBytes: 800 });
  for (const offset of allocMany(pool, 5, 8)) pool.free(offset);
  expect(pool.stats()).toMatchObject({ peak: 5, peakBytes: 800 });
});

test("what is left of a slab is every party's, though nothing was freed", () => {
  const [first, second] = twoParties();
  const offset = first.alloc(2 ** 16);
  second.stats();
  first.alloc(8);
  expect(second.stats()).toMatchObject({ live: 2, usedBytes: second.sizeOf(offset) + 8 });
});

test.each([
  ["a live run that nobody holds", 0, OWNED, UNHELD],
  ["a holder inside a run", 1, INSIDE, OWNED],
])("check finds %s", (_name, group, from, to) => {
  const pool = new SharedMemoryPool({ size: 4096 });
  pool.alloc(64);
  pool.$party.holdings.ownership.swap(group, from, to);
  expect(refusal("CORRUPT", () => pool.check())).toMatch("the ownership bits");
});
