// A file is loaded into a pool that was made with other limits, or that has others' pages in it.
import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";
import { claim, fileOf, load } from "./hand-written";

const PAGE = 65536;
const Row = struct({ x: ["u32", 256] });
const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const bytesOf = (pool) => new Snapshot([pool]).toBytes();
const regionOf = (byteLength) => ({ region: new Region({ byteLength }) });

const heap = (options) => new MemoryPool(options);
const baal = (options) => new Baal({ blockLength: 1024, groupSize: 1, ...options });
const chunks = (options) => new ChunkPool({ chunkSize: 1024, chunkCount: 2, ...options });
const structs = (options) => new BlockAllocator(Row, { blockSize: 2, ...options });
const columns = (options) => new ColumnPool(Row.fields, { capacity: 1, ...options });
const ranges = (options) => new RangeAllocator({ size: 1, expandable: true, ...options });

function withSix(pool) {
  pool.resize?.(pool.columns ? 6 : 6144);
  times(6, () => pool.alloc(pool.columns || pool.slotOf ? undefined : 1024));
  return pool;
}

const LARGER = "give it a larger region";
// biome-ignore format: one row to a line
test.each([
  ["a fixed MemoryPool", heap, { size: 6144 }, { size: 6136 }, "had 6144 bytes, more than this one may; set expandable, and raise any maxSize"],
  ["a MemoryPool with a maxSize", heap, { size: 6144, expandable: true, maxSize: 6144 }, { size: 8, expandable: true, maxSize: 6136 }, "had 6144 bytes, more than this one may; set expandable, and raise any maxSize"],
  ["a MemoryPool in a region", heap, { size: 6144 }, regionOf(6144), `had 6144 bytes, more than this one may; ${LARGER}, and raise any maxSize`],
  ["a MemoryPool with a maxSize in a region", heap, { ...regionOf(8192), maxSize: 6144 }, { ...regionOf(8192), maxSize: 6136 }, `had 6144 bytes, more than this one may; ${LARGER}, and raise any maxSize`],
  ["a Baal", baal, { groupCount: 6 }, { groupCount: 5 }, "had 6144 bytes, more than this one may; raise groupCount"],
  ["a Baal in a region", baal, { groupCount: 6 }, regionOf(6144), `had 6144 bytes, more than this one may; ${LARGER}`],
  ["a ChunkPool", chunks, { maxBlocks: 3 }, { maxBlocks: 2 }, "had 6 chunks, more than this one may; raise maxBlocks"],
  ["a ChunkPool in a region", chunks, regionOf(6152), regionOf(6151), `had 6 chunks, more than this one may; ${LARGER}, and raise any maxBlocks`],
  ["a pool of structs", structs, { maxBlocks: 3 }, { maxBlocks: 2 }, "had 6 slots, more than this one may; raise maxBlocks"],
  ["a pool of structs in a region", structs, regionOf(6144), regionOf(6143), `had 6 slots, more than this one may; ${LARGER}, and raise any maxBlocks`],
  ["a ColumnPool in a region", columns, regionOf(6144), regionOf(6143), `had room for 6 items, more than this one may; ${LARGER}`],
  ["a RangeAllocator", ranges, { maxSize: 6144 }, { maxSize: 6143 }, "needs a size of 6144, and maxSize is 6143; raise maxSize"],
])("%s loads what just fits, and else says what to raise", (_name, open, enough, tooLittle, complaint) => {
  const saved = withSix(open(enough));
  const file = bytesOf(saved);
  saved.destroy();
  const pool = load(open(enough), file);
  pool.check();
  expect(pool.stats().live).toBe(6);
  const small = open(tooLittle);
  expect(refusal("BAD_SNAPSHOT", () => load(small, file))).toBe(`${small.name}: the saved pool ${complaint}`);
});

test("a MemoryPool grows its region for what just fits, and else asks for a larger one", () => {
  const saved = withSix(heap({ size: 6144 }));
  const upTo = (maxByteLength) =>
    heap({ region: new Region({ byteLength: 64, maxByteLength }), expandable: true });
  const needed = saved.region.byteLength;
  expect(load(upTo(needed), bytesOf(saved)).stats().live).toBe(6);
  expect(refusal("BAD_SNAPSHOT", () => load(upTo(needed - 8), bytesOf(saved)))).toContain(LARGER);
});

test("the room for structs counts from where their region starts", () => {
  const file = bytesOf(withSix(structs()));
  const from = (byteOffset) =>
    structs({ region: Region.wrap(new ArrayBuffer(8192), { byteOffset }) });
  expect(load(from(2048), file).stats().live).toBe(6);
  expect(refusal("BAD_SNAPSHOT", () => load(from(3072), file))).toContain("had 6 slots");
});

test("a ColumnPool that loads a peak above its capacity can grow to that peak again", () => {
  const saved = withSix(columns());
  saved.clear();
  saved.resize(1);
  const pool = load(columns(), bytesOf(saved));
  pool.resize(6);
  pool.check();
  expect(withSix(pool).stats().peak).toBe(6);
});

describe.each([
  ["MemoryPool", (options) => heap({ expandable: true, ...options })],
  ["ChunkPool", chunks],
])("a %s in a WebAssembly.Memory", (_name, open) => {
  /** `count` allocations, with someone else's page added after each count in `foreignAfter`. */
  function grown(count, foreignAfter = []) {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const pool = open({ region: Region.wrap(memory) });
    const pages = [];
    const offsets = times(count, (at) => {
      const offset = pool.alloc(1024);
      pool.bytes(offset).fill(1 + (at % 200));
      if (foreignAfter.includes(at + 1)) pages.push(memory.grow(1));
      return offset;
    });
    const pageAt = (page) => new Uint8Array(memory.buffer, page * PAGE, PAGE);
    for (const page of pages) pageAt(page).fill(0xee);
    const areForeignIntact = () =>
      pages.every((page) => pageAt(page).every((byte) => byte === 0xee));
    return { pool, offsets, pages, areForeignIntact };
  }

  test("loads allocations on each side of foreign pages, and never hands those pages out", () => {
    const [saved, loaded] = times(2, () => grown(260, [1, 100]));
    const kept = saved.offsets.filter((offset, at) => at % 3 > 0 || saved.pool.free(offset));
    const pool = load(loaded.pool, bytesOf(saved.pool));
    pool.check();
    expect(kept.map((offset) => pool.bytes(offset)[9])).toEqual(
      kept.map((offset) => saved.pool.bytes(offset)[9]),
    );
    expect(pool.stats().capacityBytes).toBe(saved.pool.stats().capacityBytes);
    times(200, () => pool.bytes(pool.alloc(1024)).fill(1));
    pool.check();
    expect(loaded.areForeignIntact()).toBe(true);
  });

  test("loads the allocations that it had room for before foreign pages, and not one more", () => {
    const [{ pool, offsets }, saved] = [grown(70, [1]), grown(70)];
    const count = offsets.filter((offset) => offset < PAGE).length;
    for (const offset of saved.offsets.slice(count + 1)) saved.pool.free(offset);
    expect(refusal("BAD_SNAPSHOT", () => load(pool, bytesOf(saved.pool)))).toContain("pages");
    saved.pool.free(saved.offsets[count]);
    expect(load(pool, bytesOf(saved.pool)).stats().live).toBe(count);
  });

  test("loads a smaller pool that ends before its foreign pages", () => {
    const { pool, areForeignIntact } = grown(260, [1, 100]);
    load(pool, bytesOf(grown(5).pool)).check();
    expect(pool.stats().live).toBe(5);
    times(300, () => pool.bytes(pool.alloc(1024)).fill(1));
    pool.check();
    expect(areForeignIntact()).toBe(true);
  });

  test.each([
    ["in it", 150],
    ["after it", 1],
  ])("refuses an allocation where foreign pages lie %s, and stays as it was", (_where, count) => {
    const { pool, areForeignIntact } = grown(count, [1]);
    const file = bytesOf(grown(100).pool);
    expect(refusal("BAD_SNAPSHOT", () => load(pool, file))).toContain("pages");
    pool.check();
    expect([pool.stats().live, areForeignIntact()]).toEqual([count, true]);
  });

  test("grows its memory for a larger pool, or says that it cannot", () => {
    const file = bytesOf(grown(200).pool);
    expect(load(grown(1).pool, file).stats().live).toBe(200);
    const region = Region.wrap(new WebAssembly.Memory({ initial: 1, maximum: 2 }));
    expect(refusal("OUT_OF_MEMORY", () => load(open({ region }), file))).toContain(
      "no room for the loaded state; the WebAssembly.Memory cannot grow; raise the memory's maximum",
    );
  });
});

test("a heap's maxSize does not count foreign pages", () => {
  function stepped(maxSize?) {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const pool = heap({ region: Region.wrap(memory), expandable: true, maxSize });
    memory.grow(1);
    pool.alloc(PAGE);
    return pool;
  }
  const saved = stepped();
  saved.alloc(saved.stats().largestFreeBytes);
  saved.alloc(4096);
  const [file, { size }] = [bytesOf(saved), saved];
  expect(load(stepped(size), file).stats().live).toBe(3);
  expect(refusal("BAD_SNAPSHOT", () => load(stepped(size - 8), file))).toContain(
    `had ${size} bytes`,
  );
});

test("a heap loads an allocation that ends where foreign pages begin", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const pool = heap({ region: Region.wrap(memory), expandable: true });
  memory.grow(1);
  pool.alloc(PAGE);
  const file = fileOf('{"kind":"heap","start":8,"unit":8}', [PAGE], [PAGE - 8, 8, 0, 1, 2]);
  expect(load(pool, file).owns(PAGE - 8)).toBe(true);
});

test("a ChunkPool loads 2^30 - 1 chunks, and no more", () => {
  const shape = '{"kind":"chunks","start":1,"unit":1,"chunkSize":1}';
  const snapshot = new Snapshot([chunks({ chunkSize: 1, chunkCount: 1, alignment: 1 })]);
  const loadOf = (count) => () => snapshot.load(fileOf(shape, claim(count, 2 ** 20), []));
  expect(loadOf(2 ** 30 - 1)).not.toThrow();
  expect(refusal("BAD_SNAPSHOT", loadOf(2 ** 30))).toContain("the size");
});

test.each([
  ["count of chunks", 1, 2 ** 30 - 1],
  ["buffer", 1024, 2 ** 22 - 1],
])(
  "a ChunkPool whose whole blocks would pass the largest %s asks for other blocks",
  (_what, unit, count) => {
    const open = (chunkCount) => chunks({ chunkSize: unit, chunkCount, alignment: 1 });
    const shape = JSON.stringify({ kind: "chunks", start: 1, unit, chunkSize: unit });
    const file = fileOf(shape, claim(count * unit, 2 ** 20), []);
    const loadInto = (pool) => () => new Snapshot([pool]).load(file);
    expect(refusal("BAD_SNAPSHOT", loadInto(open(2)))).toContain("the saved pool's chunkCount");
    expect(loadInto(open(1))).not.toThrow();
  },
);

test("a loaded allocation keeps its alignment through a move", () => {
  const saved = heap({ size: 4096 });
  const [first, aligned] = [saved.alloc(600), saved.alloc(8, { alignment: 256 })];
  saved.free(first);
  const moves = [];
  load(heap({ size: 4096 }), bytesOf(saved)).compact((...move) => moves.push(move));
  expect(moves).toEqual([[aligned, 256, 8]]);
});

test.each(
  [heap, (options) => chunks({ chunkCount: 4, ...options })].flatMap((open) =>
    [2001, 2002, 2003, 2004].map((at) => [at, open]),
  ),
)("restore brings back byte %i of a caller's memory, from before the pool", (at, open) => {
  const bytes = new Uint8Array(8192);
  bytes[at] = 7;
  const pool = open({ region: Region.wrap(bytes) });
  const snapshot = new Snapshot([pool]);
  times(4, () => pool.bytes(pool.alloc(1024)).fill(9));
  snapshot.restore();
  expect([...bytes.subarray(at - 1, at + 2), bytes.includes(9)]).toEqual([0, 7, 0, false]);
});
