// Each byte pool, in each kind of memory that `watch` treats in a way of its own.
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";

/** Ample for any generated program, guards included: near its limit, a heap's refusals hang on placement. */
const ROOMY = 2 ** 18;
const growing = { size: 64, expandable: true, maxSize: ROOMY };
const chunks = { chunkSize: 20, chunkCount: 4, maxBlocks: 3 };

function inWasm(shared: boolean, byteLength: number) {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 64, shared });
  const region = Region.wrap(memory, { byteOffset: 2 ** 16 - byteLength, growable: true });
  return { region, memory };
}

function withAnotherParty(pool) {
  return { pool, other: pool.constructor.attach(pool.share()) };
}

/** `staysPut`: no view goes stale. `singles`: every request is for one group, so it may run full. */
export const bytePools = {
  Baal: () => ({
    pool: new Baal({ blockLength: 3, groupSize: 4, groupCount: 8000 }),
    staysPut: true,
  }),
  "Baal that runs full": () => ({
    pool: new Baal({ blockLength: 12, groupCount: 10 }),
    staysPut: true,
    singles: true,
  }),
  MemoryPool: () => ({ pool: new MemoryPool({ size: ROOMY }), staysPut: true }),
  "MemoryPool that expands": () => ({ pool: new MemoryPool({ ...growing, alignment: 16 }) }),
  "MemoryPool with a reserve": () => ({
    pool: new MemoryPool({ ...growing, reserve: ROOMY / 4 }),
    staysPut: true,
  }),
  "MemoryPool that is not movable": () => ({
    pool: new MemoryPool({ ...growing, movable: false }),
    staysPut: true,
  }),
  "MemoryPool in a WebAssembly.Memory": () => {
    const { region, memory } = inWasm(false, 256);
    return { pool: new MemoryPool({ region, expandable: true, maxSize: ROOMY }), memory };
  },
  SharedMemoryPool: () => ({ pool: new SharedMemoryPool(growing), staysPut: true }),
  "SharedMemoryPool with another party": () => ({
    ...withAnotherParty(new SharedMemoryPool({ size: ROOMY })),
    staysPut: true,
  }),
  ChunkPool: (log) => ({ pool: new ChunkPool({ ...chunks, log }) }),
  "ChunkPool with a reserve": (log) => ({
    pool: new ChunkPool({ ...chunks, reserve: 1024, log }),
    staysPut: true,
  }),
  "ChunkPool in a WebAssembly.Memory": (log) => {
    const { region, memory } = inWasm(false, 128);
    return { pool: new ChunkPool({ ...chunks, region, log }), memory };
  },
  SharedChunkPool: (log) => ({ pool: new SharedChunkPool({ ...chunks, log }), staysPut: true }),
  "SharedChunkPool with another party": (log) => ({
    ...withAnotherParty(new SharedChunkPool({ ...chunks, log })),
    staysPut: true,
  }),
};

export const pickFrom = (items, a) => items[a % items.length];

/** The result of `call`, or the code of its `PoolError`. */
export function outcomeOf(call: () => unknown): unknown {
  try {
    return call();
  } catch (error) {
    if (error.name !== "PoolError") throw error;
    return error.code;
  }
}
