// A RangeAllocator whose own tables are full: the host refuses more, or they are at their limit.
import { RangeAllocator } from "@pool/baal";
import { expect, test } from "vitest";
import { withReplaced } from "../../../tests/messages/host";
import { refusal } from "../../../tests/support/errors";
import { withRequestRefused } from "../../../tests/support/host";
import { numbersFrom } from "../../../tests/support/random";
import { MAX_RECORDS, WORDS } from "../src/ranges/records";

const ignore = () => {};
const refusing = new Proxy(Uint32Array, { construct: () => new ArrayBuffer(-1) });
const withRecordsRefused = (call) => withReplaced(globalThis, { Uint32Array: refusing }, call);

test.each([
  ["records", withRecordsRefused],
  ["every table", (call) => withRequestRefused(0, call)],
])(
  "while the host refuses %s, two freed ranges make room for an aligned one",
  (_, whileRefused) => {
    const pool = new RangeAllocator({ size: 1000 });
    whileRefused(() => {
      const handles = [];
      for (let handle = pool.alloc(1); handle !== null; handle = pool.tryAlloc(1))
        handles.push(handle);
      expect(refusal("OUT_OF_MEMORY", () => pool.alloc(1))).toMatch(
        /; the host refused memory; free some, or free memory elsewhere$/,
      );
      for (const handle of handles.slice(-2)) pool.free(handle);
      expect(pool.offsetOf(pool.alloc(5, 50))).toBe(50);
    });
    pool.check();
  },
);

test.each([1, 2, 3])("while the host refuses, no call damages the pool, with seed %i", (seed) => {
  const next = numbersFrom(seed);
  const pool = new RangeAllocator({ size: 10_000 });
  const handles = [];
  let refused = 0;
  withRecordsRefused(() => {
    for (let step = 0; step < 300; step++) {
      const choice = next() % 8;
      if (choice < 5) {
        const handle = pool.tryAlloc(1 + (next() % 9), [1, 1, 4, 7][next() % 4]);
        if (handle === null) refused++;
        else handles.push(handle);
      } else if (choice < 7) {
        pool.free(handles.splice(next() % (handles.length + 1), 1)[0]);
      } else {
        pool.compact(ignore);
      }
      pool.check();
    }
  });
  expect(refused).toBeGreaterThan(20);
  expect(pool.stats().live).toBe(handles.length);
});

test("at the most records that a pool may have, it says so", () => {
  const pool = new RangeAllocator({ size: 1000 });
  const first = pool.alloc(1);
  const { records } = pool.$pool;
  // Stands for millions of ranges, and is never touched.
  const words = new Uint32Array(MAX_RECORDS * WORDS);
  words.set(records.words);
  Object.assign(records, { words, unused: words.length });
  expect(refusal("OUT_OF_MEMORY", () => pool.alloc(1))).toMatch(
    /; a pool has at most 8388608 ranges, live and free; free some, or use another pool$/,
  );
  expect(pool.offsetOf(first)).toBe(0);
});

function tableBytes({ $pool: { records, parking, handles } }): number {
  const tables = [records, parking, handles].flatMap(Object.values).filter(ArrayBuffer.isView);
  return tables.reduce((sum, table) => sum + table.byteLength, 0);
}

test("an empty pool takes under 10 KiB", () => {
  expect(tableBytes(new RangeAllocator({ size: 2 ** 32 - 1 }))).toBeLessThan(10 * 1024);
});

test("each further range takes at most 64 bytes", () => {
  const pool = new RangeAllocator({ size: 1000 });
  const empty = tableBytes(pool);
  for (let live = 1; live <= 300; live++) {
    pool.alloc(1);
    expect(tableBytes(pool) - empty).toBeLessThanOrEqual(64 * live);
  }
});
