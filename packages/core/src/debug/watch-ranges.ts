import { fail } from "../error";
import type { Pool } from "../pool";
import type { Call, Interceptors } from "../wrap-pool";
import { addRecent } from "./recent";
import { type History, type Site, siteOf, stackOf, tell } from "./site";
import { unless } from "./unless";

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
  const sites = new Map<number, Site>();
  /** Oldest first. */
  const freed = new Map<unknown, History>();
  let finalLeaks: RangeLeak[] | undefined;

  function allocate(call: Call): number | null {
    const handle = call.proceed<number | null>();
    if (handle !== null) sites.set(handle, siteOf(call.entry));
    freed.delete(handle);
    return handle;
  }

  function remember(handle: number, site: Site): void {
    addRecent(freed, handle, { allocated: sites.get(handle), freed: site });
    sites.delete(handle);
  }

  function refusingStale(call: Call, handle: number): unknown {
    try {
      return call.proceed();
    } catch (error) {
      const history = (error as { code?: string }).code === "NOT_ALLOCATED" && freed.get(handle);
      if (!history) throw error;
      return fail(
        "NOT_ALLOCATED",
        pool.name,
        `${handle} was freed already; free it once${tell(history)}`,
      );
    }
  }

  function leaks(): RangeLeak[] {
    const describe = ({ handle, offset, length }: Range) =>
      handle === null ? [] : { handle, offset, length, stack: stackOf(sites.get(handle)) };
    return finalLeaks ?? Array.from(pool.ranges()).flatMap(describe);
  }

  return {
    alloc: allocate,
    tryAlloc: allocate,
    offsetOf: refusingStale,
    lengthOf: refusingStale,
    free(call, handle: number) {
      refusingStale(call, handle);
      if (typeof handle === "number") remember(handle, siteOf(call.entry));
    },
    clear(call) {
      const leaving = Array.from(pool.ranges());
      call.proceed();
      const site = siteOf(call.entry);
      for (const { handle } of leaving) if (handle !== null) remember(handle, site);
    },
    destroy(call) {
      const leaked = unless(["DESTROYED"], leaks);
      call.proceed();
      finalLeaks = leaked;
    },
    leaks,
  };
}
