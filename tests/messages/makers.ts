// Small pools for the rows, each named as its messages should start.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool } from "@pool/block";
import { Arena, ChunkPool, SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";

const sized = (options, size) => ({ ...(options?.region ? {} : size), ...options });

export const heap = (options?) =>
  new MemoryPool(sized({ name: "heap", ...options }, { size: 4096 }));
export const sharedHeap = (options?) =>
  new SharedMemoryPool(sized({ name: "heap", ...options }, { size: 1 << 17 }));
export const baal = (options?) =>
  new Baal(sized({ name: "baal", blockLength: 8, ...options }, { groupCount: 64 }));
export const chunks = (options?) =>
  new ChunkPool({ name: "chunks", chunkSize: 64, chunkCount: 4, ...options });
export const sharedChunks = (options?) =>
  new SharedChunkPool({ name: "chunks", chunkSize: 64, chunkCount: 4, ...options });
export const arena = (options?) => new Arena(sized({ name: "arena", ...options }, { size: 64 }));
export const ranges = (options?) => new RangeAllocator({ name: "ranges", size: 64, ...options });
export const objects = (options?, source = { create: () => ({ x: 0 }) }) =>
  new BlockAllocator(source, { name: "objects", ...options });
export const columns = (options?, fields = { x: "f32", at: "vec2f" }) =>
  new ColumnPool(fields, { name: "columns", capacity: 4, ...options });
export const region = (options?) => new Region({ byteLength: 8192, ...options });
export const wasm = (options?) => new WebAssembly.Memory({ initial: 1, maximum: 8, ...options });

/** Calls `use` with `value`, so that a row can name a pool in one expression. */
export const given = (value, use) => use(value);

/** The call of a row about a destroyed pool. */
export const afterDestroy = (make, use) => (heed) => {
  const pool = make();
  pool.destroy();
  use(heed ? make() : pool);
};

/** The call of a row whose remedy is to free once. */
export const freeingTwice =
  (make, alloc, free = (pool, item) => pool.free(item)) =>
  (heed) => {
    const pool = make();
    const item = alloc(pool);
    if (!heed) free(pool, item);
    free(pool, item);
  };
