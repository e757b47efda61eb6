// What `trim` costs a pool with nothing to give back, and what `trimmable` costs the rest of its work.
import { MemoryPool } from "@pool/baal";
import { BlockAllocator } from "@pool/block";
import { ChunkPool } from "@pool/chunked";
import { randomNumbers } from "./tools";
import type { Heat, Run } from "./types";

const BYTES = 64;
const BURST = 1_000_000;
const LIVE = 1000;

type BytePool = MemoryPool | ChunkPool;
type Options = { trimmable: true } | { movable: false };

const newHeap = (options: Options) =>
  new MemoryPool({ size: 1 << 20, expandable: true, ...options });
const newChunks = (options: Options) =>
  new ChunkPool({ chunkSize: BYTES, chunkCount: 1024, ...options });

/** Every other allocation of a burst is still live, and so is the last. */
function idling<T>(pool: { trim(): number }, take: () => T, give: (taken: T) => void): Run {
  const all = Array.from({ length: BURST }, take);
  for (let at = 0; at < BURST; at += 2) give(all[at]);
  pool.trim();
  const pass = () => {
    for (let at = 0; at < LIVE; at++) pool.trim();
  };
  return { operations: LIVE, pass };
}

const idleBytes = (pool: BytePool) =>
  idling(
    pool,
    () => pool.alloc(BYTES),
    (offset) => pool.free(offset),
  );

function idleObjects(): Run {
  const pool = new BlockAllocator({ create: () => ({}) }, { maxBlocks: Infinity, order: "recent" });
  return idling(
    pool,
    () => pool.alloc(),
    (object) => pool.dealloc(object),
  );
}

/** Replaces allocations at random, and writes a word to each. */
function working(pool: BytePool): Run {
  const offsets = Int32Array.from({ length: LIVE }, () => pool.alloc(BYTES));
  const places = randomNumbers(10 * LIVE, LIVE);
  const pass = () => {
    for (let at = 0; at < places.length; at++) {
      pool.free(offsets[places[at]]);
      const offset = pool.alloc(8 + 8 * (at & 7));
      pool.region.i32[offset >>> 2] = at;
      offsets[places[at]] = offset;
    }
  };
  return { operations: places.length, pass };
}

const heatOf = (id: string, unit: string, setUps: Record<string, () => Run>): Heat => ({
  id,
  unit,
  entrants: Object.entries(setUps).map(([name, setUp]) => ({ name, role: "ours", setUp })),
});

export const trimHeats: Heat[] = [
  heatOf("idle-trim", "call", {
    MemoryPool: () => idleBytes(newHeap({ trimmable: true })),
    ChunkPool: () => idleBytes(newChunks({ trimmable: true })),
    BlockAllocator: idleObjects,
  }),
  heatOf("trimmable", "alloc, write and free", {
    "MemoryPool, trimmable": () => working(newHeap({ trimmable: true })),
    "MemoryPool, movable: false": () => working(newHeap({ movable: false })),
    "ChunkPool, trimmable": () => working(newChunks({ trimmable: true })),
    "ChunkPool, movable: false": () => working(newChunks({ movable: false })),
  }),
];
