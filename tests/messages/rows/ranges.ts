import { withArraysRefused } from "../../support/arrays";
import { afterDestroy, given, ranges } from "../makers";

// biome-ignore format: one row to a line
export const rows = [
  ["OUT_OF_MEMORY", "ranges: no room for 65 units…; raise maxSize", (heed) => ranges({ expandable: true, maxSize: heed ? 65 : 64 }).alloc(65)],
  ["OUT_OF_MEMORY", "ranges: no room for 1 units…; the host refused memory; free memory elsewhere", (heed) => given(ranges(), (pool) => (heed ? pool.alloc(1) : withArraysRefused(() => pool.alloc(1))))],
  ["INVALID_SIZE", "ranges: cannot resize to 65; pass a whole number from 0 to 64", (heed) => ranges({ maxSize: 64 }).resize(heed ? 64 : 65)],
  ["NOT_ALLOCATED", "ranges: -1 is not allocated; pass a live handle of this pool", (heed) => given(ranges(), (pool) => pool.free(heed ? pool.alloc(1) : -1))],
  ["DESTROYED", "ranges: the pool was destroyed; make a new one", afterDestroy(ranges, (pool) => pool.alloc(1))],
  ["REENTRANT", "ranges: a callback may only read the pool; change it afterwards", (heed) => {
    const pool = ranges();
    pool.onResize(() => heed || pool.alloc(1));
    pool.resize(128);
    pool.alloc(1);
  }],
  ["CORRUPT", "ranges: its records are damaged; make a new pool", (heed) => {
    const pool = ranges();
    pool.$pool.live++;
    (heed ? ranges() : pool).check();
  }],
];
