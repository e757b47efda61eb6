/**
 * Finds memory bugs.
 * @module @pool/core/debug
 */
import type { PoolOfColumns } from "../column-access";
import type { Inspector } from "../inspector";
import type { Pool } from "../pool";
import { type Interceptors, type Tapped, tap } from "../tap";
import { watchArena } from "./watch-arena";
import { type ByteLeak, watchBytes } from "./watch-bytes";
import { type ColumnLeak, watchColumns } from "./watch-columns";
import { type ObjectLeak, watchObjects } from "./watch-objects";
import { type PoolOfRanges, type RangeLeak, watchRanges } from "./watch-ranges";

export type { ByteLeak, ColumnLeak, ObjectLeak, RangeLeak };

/** A pool under `watch`. */
export type Watched<P> = P & {
  /** The live allocations, each with the call stack that made it. Also works after `destroy`. */
  leaks(): (P extends Iterable<infer T> ? ObjectLeak<T> : ByteLeak)[];
};

/**
 * The same pool, slower, but able to find a stale free (`NOT_ALLOCATED`), a write after free and,
 * in `Baal` and `MemoryPool`, an overrun (`CORRUPT`, at `free` or `check` at the latest). Errors say
 * where the allocation was made and freed. The calls that a subclass makes to itself are seen too.
 * @throws `INVALID_OPTION` if `pool` is no allocator.
 */
export function watch<P extends PoolOfRanges>(pool: P): P & { leaks(): RangeLeak[] };
/** As above, for a `ColumnPool`. */
export function watch<P extends PoolOfColumns>(pool: P): P & { leaks(): ColumnLeak[] };
/** As above, for an arena, or a pool of bytes or of objects. */
export function watch<P extends Pool>(pool: P): Watched<P>;
export function watch(pool: Pool): Pool {
  const { inspector, bare, layers, intercept, wrapPool } = tap("watch", pool);
  // One watch is enough, and a recording is of the program's calls, not of the watch's.
  let watcher = layers.find((layer) => "leaks" in layer);
  if (!watcher) {
    watcher = watcherFor(bare, inspector);
    intercept(watcher, "innermost");
  }
  return wrapPool({ leaks: watcher.leaks });
}

function watcherFor(bare: Tapped["bare"], inspector: Inspector): Interceptors {
  switch (inspector.kind) {
    case "objects":
      return watchObjects(bare, inspector);
    case "columns":
      return watchColumns(bare);
    case "arena":
      return watchArena(inspector);
    case "ranges":
      return watchRanges(bare);
    default:
      return watchBytes(bare, inspector);
  }
}
