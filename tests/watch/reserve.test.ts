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

function inRegion() {
  const region = new Region({ byteLength: 64, reserve: 1080, maxByteLength: 2 ** 20 });
  return new MemoryPool({ region, expandable: true });
}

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
