import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, struct } from "@pool/block";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { describe, expect, test } from "vitest";
import { isExhaustive } from "../support/effort";
import { boom, explode, refusal } from "../support/errors";

const allocateHere = (pool, ...args) => pool.alloc(...args);
const freeThere = (pool, item) => (pool.dealloc ?? pool.free)(item);
const BOTH_SITES = /allocated at:\n +at allocateHere[\s\S]*freed at:\n +at freeThere/;

describe.each([
  ["Baal", () => new Baal({ blockLength: 12, groupCount: 8 })],
  // Eight allocations of 16 bytes, and a guard of 8 for each.
  ["MemoryPool", () => new MemoryPool({ size: 192 })],
  ["SharedMemoryPool", () => new SharedMemoryPool({ size: 128 })],
  ["ChunkPool", () => new ChunkPool({ chunkSize: 12, chunkCount: 8, allowResize: false })],
  ["SharedChunkPool", () => new SharedChunkPool({ chunkSize: 12, chunkCount: 8, maxBlocks: 1 })],
])("a watched %s", (_name, make) => {
  const fillUp = (pool) => Array.from({ length: 8 }, () => pool.alloc(12));

  test("lists leaks with their stacks, also after destroy", () => {
    const pool = watch(make());
    pool.free(pool.alloc(12));
    const offset = allocateHere(pool, 12);
    const leaks = [{ offset, bytes: 12, stack: expect.stringMatching(/^ +at allocateHere/) }];
    expect([pool.leaks(), pool.bytes(offset)[0]]).toEqual([leaks, 0xcd]);
    expect(pool.destroy() ?? { leaked: 1, peak: 1 }).toMatchObject({ leaked: 1, peak: 1 });
    expect(pool.leaks()).toEqual(leaks);
  });

  test("refuses a stale free that the plain pool cannot see", () => {
    const pool = watch(make());
    const stale = allocateHere(pool, 12);
    freeThere(pool, stale);
    const fresh = pool.alloc(12);
    expect(refusal("NOT_ALLOCATED", () => pool.free(stale))).toMatch(BOTH_SITES);
    refusal("NOT_ALLOCATED", () => pool.bytes(stale));
    expect([pool.owns(stale), pool.owns(fresh)]).toEqual([false, true]);
  });

  test.each([0, 5])("reports a write to freed byte %i at check, and before its reuse", (at) => {
    const pool = watch(make());
    const stale = allocateHere(pool, 12);
    freeThere(pool, stale);
    pool.region.u8[stale + at] = 1;
    expect(refusal("CORRUPT", () => pool.check())).toContain(`write after free at byte ${at}`);
    expect(refusal("CORRUPT", () => fillUp(pool))).toMatch(BOTH_SITES);
    pool.check();
  });

  test("still has its whole capacity, and the plain pool's figures", () => {
    const [pool, plain] = [watch(make()), make()];
    for (const each of [pool, plain]) for (const offset of fillUp(each)) each.free(offset);
    expect(pool.stats()).toEqual(plain.stats());
    fillUp(pool);
    refusal("OUT_OF_MEMORY", () => pool.alloc(12));
  });

  test("takes over allocations from before the watch", () => {
    const plain = make();
    const early = plain.alloc(12);
    const pool = watch(plain);
    pool.free(early);
    expect(refusal("NOT_ALLOCATED", () => pool.free(early))).toContain("not watched");
    expect(pool).toBeInstanceOf(plain.constructor);
  });
});

describe.each([
  ["Baal", (blockLength) => new Baal({ blockLength, groupCount: 64 })],
  ["MemoryPool", () => new MemoryPool({ size: 1024 })],
])("a watched %s", (_name, make) => {
  test.each([10, 16])("reports a write just past a request of %i bytes", (bytes) => {
    const pool = watch(make(bytes));
    const offset = allocateHere(pool, bytes);
    pool.region.u8.fill(1, offset, offset + bytes);
    pool.check();
    pool.region.u8[offset + bytes] = 1;
    expect(refusal("CORRUPT", () => pool.check())).toContain(`overrun at byte ${bytes}`);
    expect(refusal("CORRUPT", () => freeThere(pool, offset))).toMatch(BOTH_SITES);
    pool.free(offset);
  });

  test("lets a program use the rounded size once it has asked for it", () => {
    const pool = watch(make(10));
    const offset = pool.alloc(10);
    expect(pool.bytes(offset).fill(1)).toHaveLength(16);
    pool.check();
    pool.region.u8[offset + 16] = 1;
    refusal("CORRUPT", () => pool.check());
  });

  test("reports a write through an offset that realloc has left", () => {
    const pool = watch(make(8));
    const [offset] = [pool.alloc(8), pool.alloc(8)];
    pool.region.u8[offset] = 7;
    expect(pool.bytes(pool.realloc(offset, 40))[0]).toBe(7);
    pool.region.u8[offset] = 8;
    expect(refusal("CORRUPT", () => pool.check())).toContain("write after free");
  });
});

test.runIf(isExhaustive)("a watched pool does not grow for its quarantine", () => {
  const heap = watch(new MemoryPool({ size: 64, expandable: true }));
  const chunks = watch(new ChunkPool({ chunkSize: 8, chunkCount: 2 }));
  for (let round = 0; round < 2000; round++)
    for (const pool of [heap, chunks]) pool.free(pool.alloc(64));
  expect([heap.size, chunks.stats().blocks]).toEqual([64, 1]);
});

test("a watched MemoryPool follows arrays through moves, and keeps its rules", () => {
  const pool = watch(new MemoryPool({ size: 1024 }));
  const hole = pool.alloc(64);
  const array = pool.allocArray(Float32Array, 3).fill(1.5);
  pool.alloc(8);
  const from = array.byteOffset;
  expect(() => pool.realloc(from, 100, { move: explode })).toThrow(boom);
  refusal("REENTRANT", () => pool.realloc(from, 100, { move: () => pool.free(hole) }));
  refusal("INVALID_OPTION", () => pool.realloc(from, 100, { fill8: 1 }));
  expect(pool.view(Float32Array, pool.realloc(from, 100))[2]).toBe(1.5);
  pool.free(hole);
  expect(pool.compact(() => {})).toBe(8 + 104);
  pool.freeArray(array);
  refusal("NOT_ALLOCATED", () => pool.freeArray(array));
  expect(JSON.parse(pool.dump(8, 8)).segments.filter(({ inUse }) => inUse)).toHaveLength(1);
  pool.check();
});

test("guards hide what a fill or a copy left in the rounding, and do not lose it", () => {
  const contents = (pool) => {
    const shrunk = pool.realloc(pool.alloc(64, { fill8: 3 }), 10);
    const moved = pool.alloc(10, { fill8: 4 });
    const filled = [pool.alloc(10, { fill8: 0 }), pool.alloc(12, { fill32: 1 })];
    const offsets = [shrunk, pool.realloc(moved, 100), ...filled];
    return offsets.map((offset) => [...pool.bytes(offset).subarray(0, 16)]);
  };
  const make = () => new MemoryPool({ size: 1024 });
  expect(contents(watch(make()))).toEqual(contents(make()));
});

test("an overrun is found after a shrink, and after a refusal", () => {
  const pool = watch(new MemoryPool({ size: 256 }));
  const overrun = (offset, at) => {
    pool.region.u8[offset + at] = 1;
    expect(refusal("CORRUPT", () => pool.free(offset))).toContain(`overrun at byte ${at}`);
  };
  overrun(pool.realloc(pool.alloc(64), 10), 10);
  const offsets = [pool.alloc(16), pool.alloc(16)];
  expect(pool.tryAlloc(1 << 20)).toBeNull();
  for (const offset of offsets) overrun(offset, 16);
});

test("reading the figures inside move does not raise the peak", () => {
  const pool = watch(new MemoryPool({ size: 1024 }));
  const [offset] = [pool.alloc(16), pool.alloc(8)];
  pool.realloc(offset, 64, { move: () => pool.stats() });
  expect(pool.stats()).toMatchObject({ peak: 2, peakBytes: 72 });
});

test("damage that is met while guards are given up leaves the figures and the leaks right", () => {
  const pool = watch(new MemoryPool({ size: 160 }));
  const [, small, , large] = [8, 8, 8, 64, 8].map((bytes) => pool.alloc(bytes));
  for (const offset of [small, large]) pool.free(offset);
  expect(pool.tryAlloc(200)).toBeNull();
  pool.region.i32[small >>> 2] ^= 1 << 20;
  refusal("CORRUPT", () => pool.tryAlloc(200));
  pool.region.i32[small >>> 2] ^= 1 << 20;
  expect([pool.stats().usedBytes, pool.leaks().length]).toEqual([24, 3]);
});

class Bullet {
  at = [0];
  x = 0;
  init({ x }) {
    this.x = x;
  }
}

describe.each([
  ["a class", Bullet],
  ["structs", struct({ x: "f32", at: ["f32", 1] })],
])("a watched BlockAllocator of %s", (name, source) => {
  test("lists leaks, and keeps the order of slots", () => {
    const pool = watch(new BlockAllocator(source));
    pool.dealloc([1, 2].map((x) => pool.alloc({ x }))[0]);
    const object = allocateHere(pool, { x: 3 });
    expect(Array.from(pool, ({ x }) => x)).toEqual([3, 2]);
    pool.destroy();
    const [leak] = pool.leaks();
    expect([leak.object === object, leak.slot, leak.stack]).toEqual([
      true,
      0,
      expect.stringMatching(/^ +at allocateHere/),
    ]);
  });

  test("refuses a stale dealloc, and reports a write to a freed object", () => {
    const pool = watch(new BlockAllocator(source));
    const stale = allocateHere(pool, { x: 1 });
    freeThere(pool, stale);
    const fresh = pool.alloc({ x: 2 });
    expect(refusal("NOT_ALLOCATED", () => pool.dealloc(stale))).toMatch(BOTH_SITES);
    pool.check();
    if (name === "structs") stale.at[0] = 9;
    else stale.x = 9;
    expect(refusal("CORRUPT", () => pool.check())).toMatch(BOTH_SITES);
    expect([fresh.x, fresh.at[0]]).toEqual([2, 0]);
    const churn = () => {
      for (let count = 0; count < 3000; count++) pool.dealloc(pool.alloc({ x: count }));
    };
    refusal("CORRUPT", churn);
    churn();
    pool.check();
  });
});

test("watch refuses what is no allocator", () => {
  for (const wrong of [undefined, {}, MemoryPool]) refusal("INVALID_OPTION", () => watch(wrong));
  expect(refusal("INVALID_OPTION", () => watch(null))).toMatch(
    /^watch: pool is null; pass an allocator/,
  );
});

test("a view of no more than the request leaves the rounding guarded", () => {
  const pool = watch(new MemoryPool({ size: 256 }));
  const offset = pool.alloc(5);
  expect([pool.bytes(offset, 5).length, pool.view(Buffer, offset, 2).length]).toEqual([5, 2]);
  pool.region.u8[offset + 5] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain("overrun");
});
