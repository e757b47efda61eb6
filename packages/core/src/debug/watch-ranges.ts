import type { Pool } from "../pool";
import type { Call, Interceptors } from "../tap";
import { HandleWatcher } from "./handle-watcher";

/** A live range of a `RangeAllocator`. */
export interface RangeLeak {
  handle: number;
  offset: number;
  length: number;
  /** The call stack that allocated it. */
  stack: string;
}

interface Range {
  offset: number;
  length: number;
  handle: number | null;
}

/** What tells a `RangeAllocator` from the other pools. */
export interface PoolOfRanges extends Pool {
  owns(handle: number): boolean;
  ranges(): Iterable<Range>;
}

/** The interceptors of a `RangeAllocator`, and `leaks`. */
export function watchRanges(pool: PoolOfRanges): Interceptors {
  const live = () => Array.from(pool.ranges()).filter((range) => range.handle !== null);
  const watcher = new HandleWatcher(pool, live as () => Omit<RangeLeak, "stack">[]);
  const allocate = (call: Call) => watcher.noteAlloc(call, call.proceed<number | null>());
  return {
    ...watcher.interceptors,
    alloc: allocate,
    tryAlloc: allocate,
    offsetOf: watcher.refusingStale,
    lengthOf: watcher.refusingStale,
  };
}
