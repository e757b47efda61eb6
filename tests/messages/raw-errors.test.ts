// Whatever a caller passes, what comes back is a result or a PoolError.
import { Baal, SharedMemoryPool } from "@pool/baal";
import { ColumnPool } from "@pool/block";
import { pooled, SharedChunkPool } from "@pool/chunked";
import { Region, struct } from "@pool/core";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { parseTrace, record } from "@pool/core/trace";
import { expect, test } from "vitest";
import { thinned } from "../support/effort";
import { transferAway } from "../support/host";
import {
  arena,
  baal,
  chunks,
  columns,
  heap,
  objects,
  ranges,
  region,
  sharedChunks,
  sharedHeap,
} from "./makers";

function detached(type) {
  const view = new type(new ArrayBuffer(8));
  transferAway(view.buffer);
  return view;
}

const WRONG = {
  undefined: undefined,
  null: null,
  true: true,
  "-1": -1,
  NaN: Number.NaN,
  "8n": 8n,
  '"8"': "8",
  symbol: Symbol("wrong"),
  "{}": {},
  "[]": [],
  "bare object": Object.create(null),
  function: () => {},
  // Callable, since what a callback throws is the caller's own error.
  Uint8Array: new Proxy(Uint8Array, { apply() {} }),
  "detached array": detached(Uint8Array),
};

/** Its getters throw, so it is no stand-in for options: that error would be the caller's own. */
const asView = () => ({ "detached DataView": detached(DataView) });

/** Calls `call` with each pair of wrong values and of `right` ones, and lists the raw errors. */
function rawErrors(label: string, call, right = () => ({})): string[] {
  const names = Object.keys({ ...WRONG, ...right() });
  const found = new Map();
  for (const first of names) {
    for (const second of thinned(names, 6)) {
      const values = { ...WRONG, ...right() };
      try {
        call(values[first], values[second], values.pool);
      } catch (error) {
        if (error.name !== "PoolError")
          found.set(error.message, `${label}(${first}, ${second}): ${error}`);
      }
    }
  }
  return [...found.values()];
}

function methodsOf(value): string[] {
  if (value === Object.prototype || value === Function.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(value))
    .filter(([name, { value }]) => typeof value === "function" && name !== "constructor")
    .map(([name]) => name);
  return [...new Set([...own, ...methodsOf(Object.getPrototypeOf(value))])];
}

/** TypeScript keeps these from a caller. */
const PRIVATE = ["refuse", "groupsFor", "takeUnlisted", "growPast", "logGrowth", "figures"];
const Point = struct({ x: "f32" });
const HEAP_KEYS = "size region alignment expandable maxSize movable";
const CHUNK_KEYS =
  "chunkSize chunkCount allowResize maxBlocks alignment movable trimmable region log";
const POOLS = [
  ["MemoryPool", heap, `${HEAP_KEYS} reserve trimmable`],
  ["SharedMemoryPool", sharedHeap, `${HEAP_KEYS} lockTimeoutMs`],
  ["Baal", baal, "blockLength groupSize groupCount alignment region"],
  ["ChunkPool", chunks, `${CHUNK_KEYS} reserve`],
  [
    "SharedChunkPool",
    (options) => sharedChunks({ maxBlocks: 2, ...options }),
    `${CHUNK_KEYS} lockTimeoutMs`,
  ],
  ["RangeAllocator", ranges, "size expandable maxSize"],
  ["BlockAllocator", (options) => objects(options, Point), "blockSize maxBlocks order region"],
  ["ColumnPool", columns, "capacity region seed"],
  ["Arena", arena, "size region"],
  ["a watched Arena", (options) => watch(arena(options)), "size"],
  ["Region", region, "byteLength maxByteLength reserve shared"],
];

test.each(POOLS)("the methods of %s throw no raw error", (name, make) => {
  const right = () => {
    const pool = make();
    return { ...asView(), pool, live: pool.alloc?.(/^(Block|Column)/.test(name) ? {} : 8) };
  };
  const methods = methodsOf(make()).filter((method) => !PRIVATE.includes(method));
  expect(methods).toContain(name === "Region" ? "grow" : "alloc");
  const errorsOf = (method) => rawErrors(method, (a, b, pool) => pool[method](a, b), right);
  expect(methods.flatMap(errorsOf)).toEqual([]);
});

test.each(POOLS)("the options of %s cause no raw error", (_name, make, keys) => {
  const errorsOf = (key) => rawErrors(key, (value) => make({ [key]: value }));
  expect([...keys.split(" "), "name"].flatMap(errorsOf)).toEqual([]);
});

test.each([
  ...POOLS.map(([name, make]) => [`new ${name}`, (a, b) => new (make().constructor)(a, b)]),
  ["Region.wrap", (source, range) => [Region.wrap(new ArrayBuffer(8), range), Region.wrap(source)]],
  ["Baal.requiredBytes", Baal.requiredBytes],
  ["SharedMemoryPool.attach", SharedMemoryPool.attach],
  ["SharedChunkPool.attach", SharedChunkPool.attach],
  ["attach to a message", (memory, byteOffset) => SharedChunkPool.attach({ memory, byteOffset })],
  ["ColumnPool.requiredBytes", ColumnPool.requiredBytes],
  [
    "a column's type",
    (type, length) => [columns({}, { y: [type, length] }), columns({}, { type })],
  ],
  ["a column's value", (x, at) => [columns().alloc({ at }), columns().alloc({ x, at: [at] })]],
  ["struct", struct],
  ["a struct's field", (type, length) => struct({ x: type, y: [type, length] })],
  ["at", Point.at],
  ["pooled", (type, options) => [pooled(Point, options), pooled(type)]],
  ["create", (init, options) => [pooled(Point).create(init), pooled(Point).initPool(options)]],
  ["watch", watch],
  ["record", (pool, options) => [record(heap(), options), record(pool)]],
  ["parseTrace", parseTrace],
  ["new Snapshot", (pool) => new Snapshot([heap(), pool])],
  ["a snapshot's pools", (pools) => new Snapshot(pools)],
  ["load", (bytes) => new Snapshot([heap()]).load(bytes)],
])("%s throws no raw error", (name, call) => {
  expect(rawErrors(name, call)).toEqual([]);
});

test("a detached DataView as a source causes no raw error", () => {
  const wrap = (source) => Region.wrap(source);
  const load = (bytes) => new Snapshot([]).load(bytes);
  expect([...rawErrors("wrap", wrap, asView), ...rawErrors("load", load, asView)]).toEqual([]);
});

test("a raw error would be found", () => {
  expect(rawErrors("length", (value) => value.length)).toHaveLength(2);
});
