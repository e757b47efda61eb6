import { handleIn, type PoolOfColumns } from "../column-access";
import type { Call, Interceptors } from "../tap";
import { HandleWatcher } from "./handle-watcher";
import { siteOf } from "./site";

/** A live item of a `ColumnPool`. */
export interface ColumnLeak {
  handle: number;
  slot: number;
  /** The call stack that allocated it. */
  stack: string;
}

/** The interceptors of a `ColumnPool`, and `leaks`. */
export function watchColumns(pool: PoolOfColumns): Interceptors {
  const watcher = new HandleWatcher(pool, () =>
    Array.from({ length: pool.end }, (_, slot) => ({ handle: pool.handleAt(slot), slot })),
  );
  function allocate(call: Call): unknown {
    const result = call.proceed();
    if (result !== null) watcher.noteAlloc(call, pool.handleAt(pool.end - 1));
    return result;
  }
  return {
    ...watcher.interceptors,
    alloc: allocate,
    tryAlloc: allocate,
    allocSlot: allocate,
    tryAllocSlot: allocate,
    slotOf: watcher.refusingStale,
    freeSlot(call, slot: unknown) {
      const handle = handleIn(pool, slot);
      call.proceed();
      if (handle !== undefined) watcher.noteFree(siteOf(call.entry), handle);
    },
  };
}
