/**
 * Finds memory bugs.
 * @module @pool/core/debug
 */
import type { Pool } from "../types";
import { BENEATH, type Beneath, insidesOf, standIn } from "../wrapping";
import { type ByteLeak, watchBytes } from "./watch-bytes";
import { type ObjectLeak, watchObjects } from "./watch-objects";

export type { ByteLeak, ObjectLeak };

/** A pool under `watch`. */
export type Watched<P> = P & {
  /** The live allocations, each with the call stack that made it. Also works after `destroy`. */
  leaks(): (P extends Iterable<infer T> ? ObjectLeak<T> : ByteLeak)[];
};

/**
 * The same pool, slower, but able to find a stale free (`NOT_ALLOCATED`), a write after free and,
 * in `Baal` and `MemoryPool`, an overrun (`CORRUPT`, at `free` or `check` at the latest). Errors say
 * where the allocation was made and freed. Use only the result from here on.
 * @throws `INVALID_OPTION` if `pool` is no allocator.
 */
export function watch<P extends Pool>(pool: P): Watched<P> {
  const insides = insidesOf("watch", pool);
  // A recording is of the program's calls, not of the watch's.
  const recorded = (pool as Beneath)[BENEATH]?.(watch);
  if (recorded) return recorded as Watched<P>;
  const { overrides, leaks } = "slots" in insides ? watchObjects(insides) : watchBytes(insides);
  return standIn(pool, overrides, { leaks }) as Watched<P>;
}
