import { MemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { watch } from "@pool/core/debug";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

const reserved = (more?) => new MemoryPool({ size: 64, reserve: 1024, expandable: true, ...more });

function used(pool) {
  pool.free(pool.alloc(8));
  return pool;
}

const reservedRegion = (byteLength, maxByteLength = 2 ** 20) =>
  new Region({ byteLength, reserve: 1080, maxByteLength });
const inRegion = () => new MemoryPool({ region: reservedRegion(64), expandable: true });

describe.each([8, 24, 256])("watched views of %i bytes stay valid up to", (bytes) => {
  test.each([
    ["a reserve", reserved],
    ["a reserve of half of maxSize", () => reserved({ maxSize: 2048 })],
    ["the reserve of a used pool", () => used(reserved())],
    ["the reserve of a region", inRegion],
    ["an immovable maxSize", () => reserved({ reserve: undefined, movable: false, maxSize: 4096 })],
  ])("%s", (_name, make) => {
    const pool = watch(make());
    const count = Math.floor(1000 / bytes) + (bytes === 256 ? 1 : 0);
    for (let round = 0; round < 3; round++) {
      const arrays = Array.from({ length: count }, () => pool.allocArray(Uint8Array, bytes));
      arrays[0][0] = 7;
      expect(pool.bytes(arrays[0].byteOffset)[0]).toBe(7);
      expect(arrays.every(({ buffer }) => buffer === pool.region.buffer)).toBe(true);
      for (const array of arrays) pool.freeArray(array);
    }
    pool.check();
  });
});

test.each([{ reserve: 1024 }, { movable: false, maxBlocks: 16 }])(
  "a watched ChunkPool with %o stays in place",
  (options) => {
    const pool = watch(new ChunkPool({ chunkSize: 16, chunkCount: 4, ...options }));
    const { buffer } = pool.region;
    for (let count = 0; count < 64; count++) {
      pool.free(pool.alloc());
      pool.alloc();
    }
    expect(pool.region.buffer).toBe(buffer);
  },
);

test("a new pool keeps every guard inside its reserve", () => {
  const pool = watch(reserved());
  const [first] = [256, 256, 256, 256].map((bytes) => pool.alloc(bytes));
  pool.region.u8[first + 256] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain("overrun");
});

test("a used pool guards its newest allocation inside its reserve", () => {
  const pool = watch(used(reserved()));
  const offset = pool.alloc(16);
  pool.region.u8[offset + 16] = 1;
  expect(refusal("CORRUPT", () => pool.alloc(16))).toContain("overrun");
});

test("a refusal names the guards", () => {
  const pool = watch(new MemoryPool({ size: 64, expandable: true, movable: false, maxSize: 1024 }));
  for (let count = 0; count < 3; count++) pool.alloc(256);
  expect(refusal("OUT_OF_MEMORY", () => pool.alloc(256))).toContain("guards of watch take 8 bytes");
});

test.each([
  [
    "whose reserve is all of its maxSize",
    () => used(reserved({ maxSize: 1024, movable: false, reserve: undefined })),
  ],
  ["that is trimmable", () => used(reserved({ reserve: undefined, trimmable: true }))],
  ["that cannot expand in its region", () => new MemoryPool({ region: reservedRegion(1024) })],
  [
    "whose region has reserved its limit",
    () => new MemoryPool({ region: reservedRegion(64, 1080), expandable: true }),
  ],
  ["of chunks", () => new ChunkPool({ chunkSize: 8, chunkCount: 8, reserve: 1024 })],
])("a pool %s cannot be moved by guards, and so keeps its quarantine", (_name, make) => {
  const pool = watch(make());
  const stale = pool.alloc(8);
  pool.free(stale);
  expect(pool.alloc(8)).not.toBe(stale);
});

test.each([
  ["cannot expand", { size: 64 }],
  ["is trimmable", { size: 64, expandable: true, trimmable: true }],
])("a pool that %s gets no larger buffer", (_name, options) => {
  const [plain, watched] = [new MemoryPool(options), watch(new MemoryPool(options))];
  expect(watched.region.buffer.byteLength).toBe(plain.region.buffer.byteLength);
});

test("a realloc that moves inside a reserve tells of it at a stale free", () => {
  const pool = watch(used(reserved({ size: 512 })));
  const [stale] = [pool.alloc(8), pool.alloc(8)];
  pool.realloc(stale, 100);
  expect(refusal("NOT_ALLOCATED", () => pool.free(stale))).toContain("freed at:");
});

test.each([
  ["four times its reserve", 2 ** 20, 4],
  ["its limit, if that is less", 2048, 2],
])("a new pool moves to a buffer of %s", (_name, maxSize, times) => {
  const [plain, watched] = [reserved({ maxSize }), watch(reserved({ maxSize }))];
  expect(watched.region.buffer.byteLength / plain.region.buffer.byteLength).toBeCloseTo(times, 0);
});

test("a pool in a region with no reserve keeps every guard", () => {
  const region = new Region({ byteLength: 4096, maxByteLength: 2 ** 16 });
  const pool = watch(new MemoryPool({ region, expandable: true }));
  const [stale] = [pool.alloc(8), pool.alloc(8)];
  pool.region.u8[stale + 8] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain("overrun");
});

test("the wider buffer of a pool with no reserve does not keep it from trimming", () => {
  const pool = watch(new MemoryPool({ size: 1024, expandable: true }));
  pool.alloc(8);
  pool.free(pool.alloc(2048));
  expect(pool.trim()).toBeGreaterThan(0);
});
