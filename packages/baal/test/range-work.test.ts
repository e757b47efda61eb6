// How much of its table a RangeAllocator reads, where every range has padding after it.
import { RangeAllocator } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { boom, explode } from "../../../tests/support/errors";
import { RangePool } from "../src/ranges/range-pool";

const COUNT = 5000;
const SLOT = 256;
/** A walk of the ranges reads at least `COUNT` words. */
const FEW_READS = 500;

/** As a uniform buffer: a range of 16 to 240 units in each of `COUNT` slots. */
function padded(size: number) {
  const pool = new RangeAllocator({ size });
  const handles = Array.from({ length: COUNT }, (_, at) => pool.alloc(16 * (1 + (at % 15)), SLOT));
  return { pool, handles };
}

function readsOf(pool: RangeAllocator, work: () => void): number {
  const { records } = Reflect.get(pool, "$pool");
  const { words } = records;
  let reads = 0;
  records.words = new Proxy(words, {
    get(_words, key) {
      reads++;
      return words[key];
    },
    set: (_words, key, value) => Reflect.set(words, key, value),
  });
  work();
  records.words = words;
  return reads;
}

describe("the padding is not walked", () => {
  test("by a full pool that gives a freed slot to another length", () => {
    const { pool, handles } = padded(COUNT * SLOT);
    pool.free(handles[15]);
    let handle = 0;
    expect(readsOf(pool, () => (handle = pool.alloc(48, SLOT)))).toBeLessThan(FEW_READS);
    expect(pool.offsetOf(handle)).toBe(15 * SLOT);
  });

  test("by stats, if there is more room at the end", () => {
    const { pool } = padded(2 * COUNT * SLOT);
    expect(readsOf(pool, () => pool.stats())).toBeLessThan(FEW_READS / 10);
    expect(pool.stats().largestFree).toBe(pool.size - pool.end);
  });

  test.each([SLOT, Infinity])("by a compaction of %d, below what was freed", (maxLength) => {
    const { pool, handles } = padded(2 * COUNT * SLOT);
    const compact = () => pool.compact(() => {}, { maxLength });
    pool.free(handles[0]);
    while (compact() > 0);
    pool.free(pool.alloc(1000));
    expect(readsOf(pool, () => expect(compact()).toBe(0))).toBeLessThan(FEW_READS);
    pool.free(handles[COUNT - 2]);
    const last = pool.lengthOf(handles[COUNT - 1]);
    expect(readsOf(pool, () => expect(compact()).toBe(last))).toBeLessThan(FEW_READS);
    expect(readsOf(pool, () => expect(compact()).toBe(0))).toBeLessThan(FEW_READS);
    pool.free(handles[COUNT - 1]);
    expect(readsOf(pool, () => expect(compact()).toBe(0))).toBeLessThan(FEW_READS);
  });
});

test("stats passes a row of parked ranges once, and not once for each", () => {
  const pool = new RangeAllocator({ size: 201 });
  const handles = Array.from({ length: 201 }, () => pool.alloc(1));
  for (const handle of handles.slice(0, -1)) pool.free(handle);
  expect(readsOf(pool, () => expect(pool.stats().largestFree).toBe(200))).toBeLessThan(20 * 200);
});

test("a parked range is taken again without the slow path", () => {
  const pool = new RangeAllocator({ size: 100 });
  pool.free(pool.alloc(24, 12));
  const slow = vi.spyOn(RangePool.prototype, "allocSlowly");
  expect(pool.offsetOf(pool.alloc(24, 12))).toBe(0);
  expect(slow).not.toHaveBeenCalled();
});

test("a freed range that is asked for with less alignment ends up over its old padding", () => {
  const pool = new RangeAllocator({ size: 100 });
  pool.alloc(1);
  const aligned = pool.alloc(20, 8);
  expect(pool.compact(() => {})).toBe(0);
  pool.free(aligned);
  const handle = pool.alloc(20);
  pool.compact(() => {});
  expect(pool.offsetOf(handle)).toBe(1);
});

test.each([1, 2, 3])("compact gives 0 only when nothing can move, with seed %i", (seed) => {
  let state = seed;
  const below = (limit: number) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 8) % limit;
  };
  const pool = new RangeAllocator({ size: 200 });
  const live: { handle: number; alignment: number }[] = [];
  let finished = 0;
  for (let step = 0; step < 20_000; step++) {
    const choice = below(10);
    if (choice < 3) {
      const alignment = [1, 3, 8][below(3)];
      const handle = pool.tryAlloc(1 + below(4) * 3, alignment);
      if (handle !== null) live.push({ handle, alignment });
    } else if (choice < 6) {
      pool.free(live.splice(below(live.length + 1), 1)[0]?.handle);
    } else if (choice === 6) {
      try {
        pool.compact(() => below(3) === 0 && explode());
      } catch (error) {
        expect(error).toBe(boom);
      }
    } else if (pool.compact(() => {}, { maxLength: 1 + below(20) }) === 0) {
      finished++;
      live.sort((a, b) => pool.offsetOf(a.handle) - pool.offsetOf(b.handle));
      let end = 0;
      const movable = live.filter(({ handle, alignment }) => {
        const padding = pool.offsetOf(handle) - end;
        end += padding + pool.lengthOf(handle);
        return padding >= alignment;
      });
      expect(movable).toEqual([]);
      pool.check();
    }
  }
  expect(finished).toBeGreaterThan(500);
});
