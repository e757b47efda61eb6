// The pools that the files in version-1 were saved from, and what each of those holds.
import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool } from "@pool/chunked";

const Ship = struct({ x: "f32", größe: ["u8", 3], gun: struct({ heat: "f64" }) });

const bytesOf = (pool, offsets) => offsets.map((offset) => [offset, [...pool.bytes(offset)]]);
const liveRuns = (pool) =>
  bytesOf(
    pool,
    [...pool.chunks()].flatMap(({ offset, isFree }) => (isFree ? [] : offset)),
  );
const structs = (order) => ({
  open: () => new BlockAllocator(Ship, { order, blockSize: 2 }),
  look: (pool) =>
    Array.from(pool, (ship) => [
      pool.slotOf(ship),
      pool.handleOf(ship),
      JSON.parse(JSON.stringify(ship)),
    ]),
  isLive: (pool, handle) => pool.get(handle) !== undefined,
});
const isLive = (pool, handle) => pool.owns(handle);

export const SAMPLES = {
  heap: { open: () => new MemoryPool({ size: 32, expandable: true }), look: liveRuns },
  baal: {
    open: () => new Baal({ blockLength: 3, groupSize: 4, groupCount: 9, alignment: 4 }),
    look: liveRuns,
  },
  chunks: {
    open: () => new ChunkPool({ chunkSize: 5, chunkCount: 2, alignment: 2 }),
    look: (pool) =>
      bytesOf(pool, Array.from({ length: 99 }, (_, offset) => offset).filter(pool.owns, pool)),
  },
  ranges: {
    open: () => new RangeAllocator({ size: 10, expandable: true }),
    look: (pool) => [...pool.ranges()],
    isLive,
  },
  columns: {
    open: () => new ColumnPool({ at: "vec2f", life: "u8" }, { capacity: 2 }),
    look: (pool) =>
      Array.from({ length: pool.end }, (_, slot) => [
        pool.handleAt(slot),
        [...pool.columns.at.subarray(2 * slot, 2 * slot + 2)],
        pool.columns.life[slot],
      ]),
    isLive,
  },
  structs: structs("lowest"),
  "dense-structs": structs("dense"),
};
