// What a program made before `watch` is treated as what it makes afterwards.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

describe.each(Object.entries({ MemoryPool, SharedMemoryPool }))("a %s", (_name, Heap) => {
  /** The array and the offset are both hemmed in, so either must move to grow. */
  function setUp() {
    const plain = new Heap({ size: 2 ** 14 });
    const array = plain.allocArray(Float32Array, 4);
    const [offset] = [plain.alloc(16), plain.alloc(16)];
    return { pool: watch(plain), array, offset };
  }

  test("frees an array from before the watch after realloc has moved something else", () => {
    const { pool, array } = setUp();
    const [offset] = [pool.alloc(16), pool.alloc(16)];
    expect(pool.realloc(offset, 400)).not.toBe(offset);
    pool.freeArray(array);
    expect([pool.owns(array.byteOffset), pool.stats().live]).toEqual([false, 4]);
  });

  test("frees an array from before the watch after realloc has moved that array, twice", () => {
    const { pool, array } = setUp();
    const first = pool.realloc(array.byteOffset, 400);
    pool.alloc(400);
    const second = pool.realloc(first, 1000);
    expect(new Set([array.byteOffset, first, second]).size).toBe(3);
    pool.freeArray(array);
    expect([pool.owns(second), pool.stats().live]).toEqual([false, 3]);
    expect(refusal("NOT_ALLOCATED", () => pool.freeArray(array))).toContain("freed at");
  });

  test("reports a write to the place that realloc took such an allocation from", () => {
    const { pool, offset } = setUp();
    pool.realloc(offset, 400);
    pool.region.u8[offset + 5] = 1;
    expect(refusal("CORRUPT", () => pool.check())).toContain("write after free at byte 5");
  });

  test("keeps an alignment from before the watch through every move", () => {
    const plain = new Heap({ size: 2 ** 16 });
    let offset = plain.alloc(8, { alignment: 256 });
    const pool = watch(plain);
    for (const bytes of [600, 1500, 4000]) {
      pool.alloc(bytes / 2);
      offset = pool.realloc(offset, bytes);
      expect(offset % 256).toBe(0);
    }
  });
});

test.each([
  ["Baal", () => new Baal({ blockLength: 16, groupCount: 8 })],
  ["MemoryPool", () => new MemoryPool({ size: 256 })],
  ["SharedMemoryPool", () => new SharedMemoryPool({ size: 256 })],
  ["ChunkPool", () => new ChunkPool({ chunkSize: 16, chunkCount: 8 })],
  ["SharedChunkPool", () => new SharedChunkPool({ chunkSize: 16, chunkCount: 8 })],
])("a %s lists a leak from before the watch, though no call has named it", (_name, make) => {
  const plain = make();
  const offset = plain.alloc(16);
  expect(watch(plain).leaks()).toEqual([
    { offset, bytes: 16, stack: expect.stringContaining("not watched") },
  ]);
});

test("a view of the region from before the watch stays valid inside a reserve", () => {
  const plain = new MemoryPool({ size: 64, reserve: 1024, expandable: true });
  const { u8 } = plain.region;
  const pool = watch(plain);
  const offsets = Array.from({ length: 128 }, () => pool.alloc(8, { fill8: 7 }));
  expect(offsets.filter((offset) => u8[offset] !== 7)).toEqual([]);
});

test.each([
  ["MemoryPool", () => new MemoryPool({ size: 64 })],
  ["RangeAllocator", () => new RangeAllocator({ size: 64 })],
])("a %s that was destroyed before the watch takes a second destroy", (_name, make) => {
  const plain = make();
  plain.destroy();
  const pool = watch(plain);
  pool.destroy();
  refusal("DESTROYED", () => pool.alloc(8));
});

test("a snapshot's bytes hold an allocation from before the watch", () => {
  const [plain, copy] = [0, 1].map(() => new MemoryPool({ size: 256 }));
  const offset = plain.alloc(16, { fill8: 7 });
  const loaded = new Snapshot([copy]);
  loaded.load(new Snapshot([watch(plain)]).toBytes());
  loaded.restore();
  expect([...copy.bytes(offset)]).toEqual(Array(16).fill(7));
});
