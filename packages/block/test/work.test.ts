// What calls cost, counted in comparisons, reads and requests for memory.
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { describe, expect, test, vi } from "vitest";
import { withRequestRefused } from "../../../tests/support/host";
import { Lookahead } from "../src/columns/lookahead";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const requestsOf = (call) => withRequestRefused(-1, call);
const Point = struct({ x: "u32" });

test.each([
  ["in order", (at) => at, 1],
  ["all equal", () => 7, 1],
  ["in order but for neighbours", (at) => at ^ 1, 1.5],
  ["reversed", (at) => 2000 - at, 8.5],
])("sorting 1,024 objects that are %s takes few comparisons", (_how, keyAt, mostForEach) => {
  const pool = new BlockAllocator(Point, { order: "dense", blockSize: 1024 });
  times(1024, (at) => pool.alloc({ x: keyAt(at) }));
  let comparisons = 0;
  pool.sort((a, b) => ++comparisons && a.x - b.x);
  expect(comparisons).toBeLessThanOrEqual(mostForEach * 1024);
});

test("a ColumnPool keeps its room to sort for twice the items, until it shrinks below that", () => {
  const pool = new ColumnPool({ x: "f32" }, { capacity: 400 });
  const sortWith = (count) => {
    while (pool.end < count) pool.allocSlot();
    return requestsOf(() => pool.sort(pool.columns.x));
  };
  const requests = [50, 100, 101].map(sortWith);
  for (const capacity of [202, 201]) requests.push(sortWith(101, pool.resize(capacity)));
  expect(requests).toEqual([1, 0, 1, 0, 1]);
});

test("objects with no bytes are sorted with no table, and structs with one that lasts", () => {
  const requests = [{ create: () => ({}) }, Point].map((source) => {
    const pool = new BlockAllocator(source, { order: "dense", blockSize: 100 });
    times(100, () => pool.alloc());
    const made = vi.spyOn(Int32Array.prototype, "set");
    return times(2, () => made.mockClear() && (pool.sort(() => 0) ?? made.mock.calls.length));
  });
  expect(requests).toEqual([
    [0, 0],
    [2, 0],
  ]);
});

test.each([0, 1, 2, 16, 17])(
  "a ColumnPool of %i has the least table that stays half empty",
  (capacity) => {
    const lengths = [];
    const construct = (type, args) => lengths.push(args[0]) && new type(...args);
    vi.stubGlobal("Int32Array", new Proxy(Int32Array, { construct }));
    expect(new ColumnPool({ x: "u8" }, { capacity }).capacity).toBe(capacity);
    const entries = 2 ** Math.ceil(Math.log2(2 * capacity || 1));
    expect(lengths.slice(0, 2)).toEqual([entries, capacity + 1]);
  },
);

test("a dense pool that is trimmed and filled again uses the lowest indexes for its handles", () => {
  const pool = new BlockAllocator(Point, { order: "dense", blockSize: 2, maxBlocks: 9 });
  const indexes = () =>
    Array.from(pool, (point) => pool.handleOf(point) % 2 ** 26).sort((a, b) => a - b);
  for (const [at, point] of times(12, () => pool.alloc()).entries())
    if (at !== 8) pool.dealloc(point);
  pool.trim();
  times(4, () => pool.alloc());
  expect(indexes()).toEqual([0, 1, 2, 3, 8]);
  times(6, () => pool.alloc());
  expect(indexes()).toEqual(times(11, (at) => at));
});

test.each([
  [16_383, 0, false],
  [16_384, 0, true],
  [16_384, 16_383, true],
  [16_384, 16_384, false],
])(
  "a dense loop over %i objects, beside %i freed ones, goes by address: %s",
  (live, freed, isByAddress) => {
    const pool = new BlockAllocator(
      { create: () => ({}) },
      { order: "dense", blockSize: live + freed },
    );
    const objects = times(live + freed, () => pool.alloc());
    for (const object of objects.slice(live).reverse()) pool.dealloc(object);
    pool.dealloc(objects[0]);
    pool.alloc();
    let first: object;
    pool.forEach((object) => {
      first ??= object;
    });
    expect(first).toBe(isByAddress ? objects[0] : pool.at(0));
  },
);

describe("reading ahead in a large ColumnPool", () => {
  /** The places that each call reads. */
  function readsOf(...calls) {
    const lookahead = new Lookahead();
    return calls.map((call) => {
      const reads = [];
      call(lookahead, new Proxy({}, { get: (_places, at) => reads.push(Number(at)) }));
      return reads;
    });
  }
  const free = (place) => (lookahead, byPlace) => lookahead.beforeFree(byPlace, place);
  const linesDownFrom = (place, count) => times(count, (line) => place - 16 * line);

  test("fetches the places of the next 64 entries, once for each 64", () => {
    const entries = Int32Array.from({ length: 256 }, (_, index) => 0x1000 + 255 - index);
    const issue = (cursor) => (lookahead, byPlace) =>
      lookahead.beforeIssue(entries, byPlace, cursor, 255);
    expect(readsOf(issue(63), issue(64), issue(65))).toEqual([[], times(64, (at) => 191 - at), []]);
  });

  test("fetches the lines below frees that go down, once", () => {
    const places = [9000, 9000, 8999, 8998, 7975, 7974];
    expect(readsOf(...places.map(free))).toEqual([
      [],
      [],
      linesDownFrom(8999, 64),
      [],
      [],
      linesDownFrom(7974, 64),
    ]);
  });

  test("stops at the first place, and fetches nothing for frees that jump about", () => {
    const places = [9000, 7976, 9000, 8999, 20_000, 40, 39];
    expect(readsOf(...places.map(free))).toEqual([
      [],
      [],
      [],
      linesDownFrom(8999, 64),
      [],
      [],
      [39, 23, 7],
    ]);
  });
});
