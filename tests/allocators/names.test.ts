import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { Arena, ChunkPool, SharedChunkPool } from "@pool/chunked";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";

const chunks = { chunkSize: 8, chunkCount: 1 };

test.each([
  ["MemoryPool", () => new MemoryPool({ size: 8, expandable: true }), (pool) => pool.alloc(99)],
  ["SharedMemoryPool", () => new SharedMemoryPool({ size: 8 })],
  ["Baal", () => new Baal({ blockLength: 8, groupCount: 1 })],
  ["RangeAllocator", () => new RangeAllocator({ size: 1 })],
  ["ChunkPool", () => new ChunkPool(chunks), (pool) => pool.reinit(chunks)],
  ["SharedChunkPool", () => new SharedChunkPool({ ...chunks, maxBlocks: 1 })],
  ["Arena", () => new Arena({ size: 8 })],
  ["BlockAllocator", () => new BlockAllocator(struct({ x: "u8" }))],
  ["ColumnPool", () => new ColumnPool({ x: "u8" }, { capacity: 1 }), (pool) => pool.resize(2)],
])("the errors of a %s follow a change of its name, also in new memory", (name, open, renew) => {
  const pool = open();
  expect(pool.name).toBe(name);
  renew?.(pool);
  pool.name = "renamed";
  const free = pool.free ?? pool.dealloc ?? pool.release;
  expect(refusal("NOT_ALLOCATED", () => free.call(pool, 3))).toMatch(/^renamed: /);
});
