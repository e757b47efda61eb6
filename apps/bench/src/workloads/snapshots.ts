import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool } from "@pool/chunked";
import type { Pool } from "@pool/core";
import { Snapshot } from "@pool/core/snapshot";
import { randomNumbers } from "./tools";
import type { Entrant, Heat, Run } from "./types";

export const PLAIN_COPY = "a plain copy";
export const CLONE = "structuredClone";
export const DATA_SCALES = { base: "4 MiB in each pool", tenfold: "40 MiB in each pool" };

const MIB = 2 ** 20;
/** A pool has this many times what is in use. */
const SPARE = 16;
const STRUCTS = 10_000;
/** 32 bytes. */
const FIELDS = { x: "f64", y: "f64", vx: "f32", vy: "f32", life: "u32", kind: "u32" } as const;
const ITEM_BYTES = 32;

/** Fills a pool up to `bytes`, with sizes of 16 to 256, and replaces them all once, at random. */
function inUse<P extends MemoryPool | Baal | ChunkPool>(
  pool: P,
  bytes: number,
  take: (size: number) => number,
): P {
  const sizes = randomNumbers(4096, 16);
  let turn = 0;
  const next = () => {
    const offset = take(16 + 16 * sizes[turn++ & 4095]);
    pool.bytes(offset).fill(turn);
    return offset;
  };
  const offsets: number[] = [];
  for (let used = 0; used < bytes; used += pool.sizeOf(offsets[offsets.length - 1]))
    offsets.push(next());
  for (const at of randomNumbers(offsets.length, offsets.length)) {
    pool.free(offsets[at]);
    offsets[at] = next();
  }
  return pool;
}

const POOLS: Record<string, (bytes: number) => Pool> = {
  MemoryPool(bytes) {
    const pool = new MemoryPool({ size: SPARE * bytes });
    return inUse(pool, bytes, (size) => pool.alloc(size));
  },
  Baal(bytes) {
    const pool = new Baal({ blockLength: 16, groupCount: (SPARE * bytes) / 16 });
    return inUse(pool, bytes, (size) => pool.allocMany(size / 16));
  },
  ChunkPool(bytes) {
    const pool = new ChunkPool({ chunkSize: 64, chunkCount: (SPARE * bytes) / 64 });
    return inUse(pool, bytes, () => pool.alloc());
  },
  ColumnPool(bytes) {
    const pool = new ColumnPool(FIELDS, { capacity: (SPARE * bytes) / ITEM_BYTES });
    while (pool.end < bytes / ITEM_BYTES) pool.alloc({ x: pool.end });
    return pool;
  },
};

function structs(count: number): Pool {
  const pool = new BlockAllocator(struct(FIELDS), { blockSize: count });
  for (let x = 0; x < count; x++) pool.alloc({ x });
  return pool;
}

function ranges(count: number): Pool {
  const pool = new RangeAllocator({ size: 2 ** 30 });
  for (const length of randomNumbers(count, 100)) pool.alloc(length + 1);
  return pool;
}

const repeating = (call: () => unknown): Run => ({ operations: 1, pass: call });

const CALLS: Record<string, (snapshot: Snapshot) => () => unknown> = {
  save: (snapshot) => () => snapshot.save(),
  restore: (snapshot) => () => snapshot.restore(),
  checksum: (snapshot) => () => snapshot.checksum(),
  toBytes: (snapshot) => () => snapshot.toBytes(),
  load(snapshot) {
    const bytes = snapshot.toBytes();
    return () => snapshot.load(bytes);
  },
  "restore after load"(snapshot) {
    snapshot.load(snapshot.toBytes());
    return () => snapshot.restore();
  },
};

const calling = (name: string, call: string, poolsOf: () => Pool[]): Entrant => ({
  name,
  role: "ours",
  setUp: () => repeating(CALLS[call](new Snapshot(poolsOf()))),
});

function copying(bytes: number): Run {
  const [from, to] = [new Uint8Array(bytes).fill(1), new Uint8Array(bytes)];
  return repeating(() => to.set(from));
}

function cloning(): Run {
  const objects = Array.from({ length: STRUCTS }, (_, x) => {
    return { x: x + 0.5, y: 0.5, vx: 0.5, vy: 0.5, life: x, kind: 1 };
  });
  return repeating(() => structuredClone(objects));
}

const rollback = (id: string, poolOf: () => Pool, other: Entrant): Heat => ({
  id,
  unit: "call",
  isSlow: true,
  entrants: [...["save", "restore"].map((call) => calling(call, call, () => [poolOf()])), other],
});

function world(bytes: number): Pool[] {
  const count = bytes / ITEM_BYTES;
  return [...Object.values(POOLS).map((make) => make(bytes)), structs(count), ranges(count)];
}

export const snapshotHeats: Heat[] = [
  ...Object.entries(POOLS).map(([name, make]) =>
    rollback(`rollback/${name}`, () => make(4 * MIB), {
      name: PLAIN_COPY,
      role: "yardstick",
      setUp: () => copying(4 * MIB),
    }),
  ),
  rollback("struct-rollback", () => structs(STRUCTS), {
    name: CLONE,
    role: "peer",
    setUp: cloning,
  }),
  ...Object.keys(CALLS).map((call) => ({
    id: `snapshot/${call}`,
    unit: "call",
    isSlow: true,
    entrants: [
      calling(DATA_SCALES.base, call, () => world(4 * MIB)),
      calling(DATA_SCALES.tenfold, call, () => world(40 * MIB)),
    ],
  })),
];
