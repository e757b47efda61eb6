// An allocation's own alignment lasts as long as it does, and no longer.
import { MemoryPool, Region } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { withArraysRefused } from "../../../tests/support/arrays";
import { Alignments } from "../src/heap/alignments";

/** Where `offset` lies after a compaction. */
function compacted(pool, offset: number): number {
  pool.compact((from, to) => {
    if (from === offset) offset = to;
  });
  return offset;
}

describe("the table", () => {
  test.each([1, 3, 8, 255])("tells all starts and alignments apart, at phase %i", (phase) => {
    const starts = Array.from({ length: 130 }, (_, start) => start);
    const table = new Alignments(phase);
    table.reserve(starts.length);
    for (const most of [2, 8, 256]) {
      const expected = starts.map((start) => Math.min(most, (start + phase) & -(start + phase)));
      for (const start of starts) table.add(start, expected[start]);
      expect(starts.map((start) => table.delete(start))).toEqual(expected);
      expect(new Set(starts.map((start) => table.get(start)))).toEqual(new Set([1]));
    }
  });

  test("takes about a bit for each group, also after a cut, which keeps what is left", () => {
    const table = new Alignments(64);
    table.reserve(80_000);
    expect(table.bits.byteLength).toBeLessThan(11_000);
    for (const start of [64, 64_000]) table.add(start, 16);
    table.delete(64_000);
    table.cut(8000);
    expect(table.bits.byteLength).toBeLessThan(1100);
    expect(table.prepared).toBeLessThanOrEqual(table.bits.length);
    expect(table.get(64)).toBe(16);
  });

  test("is empty until a run has an alignment, and after clear", () => {
    const table = new Alignments(64);
    table.reserve(64);
    table.add(8, 1);
    expect(table.isEmpty).toBe(true);
    table.add(16, 2);
    expect(table.isEmpty).toBe(false);
    table.clear();
    expect(table.isEmpty).toBe(true);
  });
});

test("clear forgets every alignment", () => {
  const pool = new MemoryPool({ size: 4096 });
  pool.alloc(8, { alignment: 256 });
  pool.clear();
  const [hole, plain] = [pool.alloc(248), pool.alloc(8)];
  pool.free(hole);
  expect([plain, compacted(pool, plain)]).toEqual([256, hole]);
});

test("one that the pool expands far for is kept by compact", () => {
  const pool = new MemoryPool({ size: 8, expandable: true });
  const offset = pool.alloc(8, { alignment: 4096 });
  expect([offset, compacted(pool, offset)]).toEqual([4096, 4096]);
});

test("one that realloc takes into what many small expansions added is kept by compact", () => {
  const region = new Region({ byteLength: 256, maxByteLength: 1 << 16 });
  const pool = new MemoryPool({ region, expandable: true });
  const aligned = pool.alloc(8, { alignment: 64 });
  region.grow(1 << 16);
  const offsets = Array.from({ length: 20 }, () => pool.alloc(1000));
  pool.free(offsets[18]);
  const moved = pool.realloc(aligned, 500);
  expect(moved).toBeGreaterThan(offsets[17]);
  for (const offset of offsets.slice(0, 18)) pool.free(offset);
  expect(compacted(pool, moved)).toBe(64);
});

describe("while the host refuses tables,", () => {
  test("a pool with no alignments fills and expands", () => {
    const pool = new MemoryPool({ size: 64, expandable: true });
    withArraysRefused(() => [pool.alloc(64, { fill8: 1 }), pool.alloc(8000, { alignment: 8 })]);
    expect(pool.size).toBe(8064);
  });

  test("a pool with one does not expand, and tells no listener", () => {
    const pool = new MemoryPool({ size: 64, expandable: true });
    const resized = vi.fn();
    pool.onResize(resized);
    pool.alloc(8, { alignment: 16 });
    expect(withArraysRefused(() => pool.tryAlloc(8000))).toBeNull();
    expect([pool.size, resized.mock.calls]).toEqual([64, []]);
  });
});
