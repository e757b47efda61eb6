// The common parts of the contestants that are byte pools.
import type { BytePool } from "@pool/core";
import type { Trace } from "@pool/core/trace";
import type { Allocator, Footprint } from "./allocator";
import { initItemAt } from "./item";
import { highWaterBytes, type SizedInBytes } from "./sizing";

/** What Baal and MemoryPool keep outside their region: the heads of lists, notes of parked runs, and 16 bytes a page. */
export function indexBytes(groups: number): number {
  return 4606 + 4 * Math.min(Math.max(groups >> 3, 2 ** 12), 2 ** 15) + 16 * (groups >> 9);
}

/** A pool of variable sizes, made as large as the high-water mark of `workload`. */
export function variablePool(
  workload: Trace,
  open: (capacity: number) => SizedInBytes,
): Allocator<number> {
  const { pool, alloc, realloc } = open(highWaterBytes(workload, open));
  const basis = "the region and the index of a pool as large as its high-water mark";
  return {
    ...bytePool(pool, {
      bytes: pool.region.byteLength + indexBytes(pool.stats().capacityBytes / 8),
      basis,
    }),
    alloc,
    realloc,
    // The pool has no room to spare, so each pass must start from the layout that it was sized for.
    rewind: () => pool.clear(),
  };
}

/** A pool of items that does not grow. */
export function itemPool(
  pool: BytePool & { alloc(): number },
  footprint: Footprint,
): Allocator<number> {
  const { f64 } = pool.region;
  return { ...bytePool(pool, footprint), alloc: () => initItemAt(f64, pool.alloc()) };
}

function bytePool(pool: BytePool, footprint: Footprint): Omit<Allocator<number>, "alloc"> {
  return {
    refs: "offsets",
    free: (offset) => pool.free(offset),
    contents: (offset) => pool.bytes(offset),
    check: () => pool.check(),
    footprint,
  };
}
