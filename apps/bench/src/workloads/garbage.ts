import { Baal, MemoryPool } from "@pool/baal";
import { BlockAllocator, struct } from "@pool/block";
import { ChunkPool, pooled } from "@pool/chunked";
import type { BytePool } from "@pool/core";
import { churn, PATTERNS, type Recycler } from "./churn";
import { newBodyClass } from "./objects";
import type { Heat, Run } from "./types";

const LIVE = 10_000;
/** Five million pairs, so that even a single pass is ten million operations. */
const PASSES = 500;

function longChurn<Ref>(recycler: Recycler<Ref>): Run {
  const run = churn(recycler, LIVE, PATTERNS.batches);
  const pass = () => {
    for (let count = 0; count < PASSES; count++) run.pass();
  };
  return { operations: 2 * LIVE * PASSES, pass };
}

function bytes<P extends BytePool>(pool: P, take: (pool: P, size: number) => number): Run {
  return longChurn({
    alloc(value) {
      const offset = take(pool, (value & 63) + 1);
      pool.region.f64[offset >>> 3] = value;
      return offset;
    },
    free: (offset) => pool.free(offset),
  });
}

const body = () => struct({ x: "f64", y: "f64", mass: "f32" });

const setUps: Record<string, () => Run> = {
  Baal: () =>
    bytes(new Baal({ blockLength: 16, groupCount: 2 ** 20 }), (pool, size) => pool.allocMany(size)),
  MemoryPool: () => bytes(new MemoryPool({ size: 2 ** 24 }), (pool, size) => pool.alloc(16 * size)),
  ChunkPool: () =>
    bytes(new ChunkPool({ chunkSize: 64, chunkCount: LIVE }), (pool) => pool.alloc()),
  BlockAllocator() {
    const pool = new BlockAllocator(newBodyClass(), { blockSize: LIVE });
    return longChurn({
      alloc: (value) => pool.alloc(value),
      free: (object) => pool.dealloc(object),
    });
  },
  "BlockAllocator of structs"() {
    const pool = new BlockAllocator(body(), { blockSize: LIVE });
    return longChurn({
      alloc: (value) => pool.alloc({ mass: value }),
      free: (object) => pool.dealloc(object),
    });
  },
  "a pooled class"() {
    class Node extends pooled(body(), { chunkCount: LIVE }) {}
    return longChurn({
      alloc: (value) => Node.create({ mass: value }),
      free: (node) => node.free(),
    });
  },
};

export const garbageHeat: Heat = {
  id: "garbage",
  unit: "call",
  entrants: Object.entries(setUps).map(([name, setUp]) => ({
    name,
    role: "ours",
    needsNode: true,
    setUp,
  })),
};
