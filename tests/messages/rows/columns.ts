import { withArraysRefused } from "../../support/arrays";
import { withHostRefusing } from "../../support/host";
import { columns, given, region } from "../makers";

const holding = (count, options?) =>
  given(columns(options), (pool) => {
    while (pool.end < count) pool.allocSlot();
    return pool;
  });
const unless = (heed, refusing, call) => (heed ? call() : refusing(call));

// biome-ignore format: one row to a line
export const rows = [
  ["INVALID_OPTION", "columns: fields is 1; pass a type for each name", (heed) => columns({}, heed ? { x: "f32" } : 1)],
  ["INVALID_OPTION", "columns: there are no fields; give it at least one", (heed) => columns({}, heed ? { x: "f32" } : {})],
  ["INVALID_OPTION", 'columns: every object has "valueOf"; rename that field', (heed) => columns({}, { [heed ? "value" : "valueOf"]: "f32" })],
  ["INVALID_OPTION", 'columns: the type of "x" is "float"; pass u8,…f32', (heed) => columns({}, { x: heed ? "f32" : "float" })],
  ["INVALID_OPTION", "columns: values is 1; pass an object with some of x, at", (heed) => columns().alloc(heed ? { x: 1 } : 1)],
  ["INVALID_OPTION", "columns: values has none of the fields; pass an object with some of x, at", (heed) => columns().alloc(heed ? { x: 1 } : new Map())],
  ["INVALID_OPTION", 'columns: there is no field "y"; use x, at', (heed) => columns().alloc({ [heed ? "x" : "y"]: 1 })],
  ["INVALID_OPTION", 'columns: the field "x" is "1"; pass a number', (heed) => columns().alloc({ x: heed ? 1 : "1" })],
  ["INVALID_OPTION", 'columns: the field "at" is 1; pass an array', (heed) => columns().alloc({ at: heed ? [1] : 1 })],
  ["INVALID_OPTION", 'columns: there are 3 elements for "at"; pass 2 or fewer', (heed) => columns().alloc({ at: heed ? [1, 2] : [1, 2, 3] })],
  ["INVALID_OPTION", 'columns: keys is "x"; pass an array of numbers', (heed) => columns().sort(heed ? [] : "x")],
  ["INVALID_OPTION", "columns: there are 1 keys for 2 items; pass one for each slot: from 2 to 4 of them", (heed) => holding(2).sort(heed ? [1, 2] : [1])],
  ["INVALID_OPTION", 'columns: the key of slot 1 is "2"; pass a number', (heed) => holding(2).sort([1, heed ? 2 : "2"])],
  ["INVALID_SIZE", "columns: cannot resize to 1; pass a whole number from 2 to", (heed) => holding(2).resize(heed ? 2 : 1)],
  ["NOT_ALLOCATED", "columns: -1 is not allocated; pass a live handle of this pool", (heed) => given(columns(), (pool) => pool.free(heed ? pool.alloc() : -1))],
  ["NOT_ALLOCATED", "columns: slot 2 is not live; pass a slot from 0 to 1", (heed) => holding(2).freeSlot(heed ? 1 : 2)],
  ["OUT_OF_MEMORY", "columns: all 4 slots are in use; call resize, or free an item", (heed) => given(holding(4), (pool) => [heed && pool.resize(5), pool.alloc()])],
  ["OUT_OF_MEMORY", "columns: a capacity of 999 needs…; the region's maxByteLength is 8192; lower the capacity, or raise the region's maxByteLength", (heed) => columns({ capacity: 999, region: region(heed ? { maxByteLength: 2 ** 14 } : {}) })],
  ["OUT_OF_MEMORY", "columns: no room for 4 handles; the host refused memory; lower the capacity, or free memory elsewhere", (heed) => unless(heed, withArraysRefused, columns)],
  ["OUT_OF_MEMORY", "columns: no room to sort 2 items; the host refused memory; free memory elsewhere", (heed) => given(holding(2), (pool) => unless(heed, withHostRefusing, () => pool.sort([1, 2])))],
  ["OUT_OF_MEMORY", "columns: no room to copy the values; the host refused memory; free memory elsewhere", (heed) => given(columns(), (pool) => unless(heed, withHostRefusing, () => pool.alloc({})))],
  ["UNSUPPORTED", "columns: a sealed pool cannot replace its columns; use preventExtensions instead", (heed) => Object[heed ? "preventExtensions" : "seal"](columns()).resize(9)],
  ["REENTRANT", "columns: a getter may only read the pool; change it beforehand", (heed) => {
    const pool = columns();
    const slot = heed ? pool.allocSlot() : undefined;
    pool.alloc({ get x() { return slot ?? pool.allocSlot(); } });
  }],
  ["CORRUPT", "columns: its handles are damaged; make a new pool", (heed) => {
    const pool = columns();
    pool.$items.end++;
    (heed ? columns() : pool).check();
  }],
];
