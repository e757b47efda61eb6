// What `watch` and `record` need of a `ColumnPool`. Its public API has all of that.
import type { Pool } from "./pool";

export interface PoolOfColumns extends Pool {
  readonly end: number;
  handleAt(slot: number): number;
}

/** Undefined for anything but a live slot, which the call itself will then refuse or pass over. */
export function handleIn(pool: PoolOfColumns, slot: unknown): number | undefined {
  const isLive = typeof slot === "number" && slot >>> 0 === slot && slot < pool.end;
  return isLive ? pool.handleAt(slot) : undefined;
}
