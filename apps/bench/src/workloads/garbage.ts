import { Baal, MemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool, pooled } from "@pool/chunked";
import { newBodyClass } from "./objects";
import { randomNumbers } from "./tools";
import type { Heat, Run } from "./types";

const LIVE = 10_000;
const PAIRS = 5_000_000;

/** A pass is ten million calls: `replace` frees the allocation at a place, and makes another. */
function replacing(replace: (place: number) => void): Run {
  const places = randomNumbers(100_000, LIVE);
  const pass = () => {
    for (let done = 0; done < PAIRS; done += places.length) {
      for (let at = 0; at < places.length; at++) replace(places[at]);
    }
  };
  return { operations: 2 * PAIRS, pass };
}

function inBytes<P extends Baal | MemoryPool | ChunkPool>(
  pool: P,
  take: (pool: P, size: number) => number,
): Run {
  const offsets = Int32Array.from({ length: LIVE }, () => take(pool, 1));
  let turn = 0;
  return replacing((place) => {
    pool.free(offsets[place]);
    turn = (turn + 1) & 63;
    offsets[place] = take(pool, turn + 1);
    pool.region.f64[offsets[place] >>> 3] = place + 0.5;
  });
}

const body = () => struct({ x: "f64", y: "f64", mass: "f32" });

const setUps: Record<string, () => Run> = {
  Baal: () =>
    inBytes(new Baal({ blockLength: 16, groupCount: 2 ** 20 }), (pool, size) =>
      pool.allocMany(size),
    ),
  MemoryPool: () =>
    inBytes(new MemoryPool({ size: 2 ** 24 }), (pool, size) => pool.alloc(16 * size)),
  ChunkPool: () =>
    inBytes(new ChunkPool({ chunkSize: 64, chunkCount: LIVE }), (pool) => pool.alloc()),
  BlockAllocator() {
    const pool = new BlockAllocator(newBodyClass(), { blockSize: LIVE });
    const objects = Array.from({ length: LIVE }, () => pool.alloc(0.5));
    return replacing((place) => {
      pool.dealloc(objects[place]);
      objects[place] = pool.alloc(place + 0.5);
    });
  },
  "BlockAllocator of structs"() {
    const pool = new BlockAllocator(body(), { blockSize: LIVE });
    const objects = Array.from({ length: LIVE }, () => pool.alloc());
    return replacing((place) => {
      pool.dealloc(objects[place]);
      objects[place] = pool.alloc({ mass: place + 0.5 });
    });
  },
  ColumnPool() {
    const pool = new ColumnPool(body().fields, { capacity: LIVE });
    const handles = Int32Array.from({ length: LIVE }, () => pool.alloc());
    const values = { mass: 0.5 };
    return replacing((place) => {
      pool.free(handles[place]);
      values.mass = place + 0.5;
      handles[place] = pool.alloc(values);
    });
  },
  "a pooled class"() {
    class Node extends pooled(body(), { chunkCount: LIVE }) {}
    const nodes = Array.from({ length: LIVE }, () => Node.create());
    return replacing((place) => {
      nodes[place].free();
      nodes[place] = Node.create({ mass: place + 0.5 });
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
