import { ChunkPool, Region, SharedChunkPool } from "@pool/chunked";
import { describe, expect, test, vi } from "vitest";
import { withArraysRefused } from "../../../tests/support/arrays";
import { lookalikes, refusal } from "../../../tests/support/errors";
import { MAX_STRETCHES } from "../src/shared/blocks";

const PAGE = 65536;
const sharedMemory = (maximum: number) =>
  new WebAssembly.Memory({ initial: 1, maximum, shared: true });

function drain(pool): number[] {
  const offsets = [];
  for (let offset = pool.tryAlloc(); offset !== null; offset = pool.tryAlloc())
    offsets.push(offset);
  return offsets;
}

describe.each([ChunkPool, SharedChunkPool])("%o", (type) => {
  const geometry = { chunkSize: 10_000, chunkCount: 3 };

  /** Each chunk is the pool's, and none touches a foreign page. */
  function expectSound(pool, offsets: number[], foreign: number[]) {
    const party = type.attach?.(pool.share()) ?? pool;
    for (const offset of offsets) {
      expect([party.owns(offset), party.owns(offset + 8)]).toEqual([true, false]);
      expect(foreign).not.toContain(Math.floor(offset / PAGE));
      expect(foreign).not.toContain(Math.floor((offset + geometry.chunkSize - 1) / PAGE));
    }
    for (const page of foreign) expect(party.owns(page * PAGE + 16)).toBe(false);
    party.check();
  }

  test("fills the memory around foreign pages, and again after clear", () => {
    const memory = sharedMemory(6);
    const pool = new type({ ...geometry, region: Region.wrap(memory) });
    const foreign = [memory.grow(1)];
    const offsets = Array.from({ length: 7 }, () => pool.alloc());
    foreign.push(memory.grow(1));
    offsets.push(...drain(pool));
    expectSound(pool, offsets, foreign);
    expect([offsets[5] < PAGE, offsets.length >= 21]).toEqual([true, true]);
    pool.clear();
    expect(drain(pool)).toEqual(offsets);
  });

  test("steps over a page that another thread adds at the last moment", () => {
    const memory = sharedMemory(4);
    const pool = new type({ ...geometry, region: Region.wrap(memory) });
    const grow = memory.grow.bind(memory);
    vi.spyOn(memory, "grow").mockImplementationOnce((pages) => grow(1) && grow(pages));
    expectSound(pool, drain(pool), [1]);
  });

  test("asks once for a block that lies behind foreign pages", () => {
    const memory = sharedMemory(9);
    const pool = new type({ chunkSize: 25_000, chunkCount: 2, region: Region.wrap(memory) });
    memory.grow(1);
    const grow = vi.spyOn(memory, "grow");
    const [, , third] = [1, 2, 3].map(() => pool.alloc());
    expect([grow.mock.calls.length, third < 2 * PAGE + 25_000]).toEqual([1, true]);
  });

  test("says whether it may resize, and takes only a flag for that", () => {
    const pool = new type({ ...geometry, allowResize: false });
    expect([pool.name, pool.allowResize]).toEqual([type.name, false]);
    expect(refusal("INVALID_OPTION", () => (pool.allowResize = 1))).toContain("allowResize");
  });

  test("grows only while allowResize is set", () => {
    const pool = new type({ chunkSize: 8, chunkCount: 1, maxBlocks: 9 });
    pool.alloc();
    const grows = [false, true, false].map((flag) => {
      pool.allowResize = flag;
      return pool.tryAlloc() !== null;
    });
    expect(grows).toEqual([false, true, false]);
  });

  test("keeps chunks of single bytes apart from their links", () => {
    const pool = new type({ chunkSize: 1, chunkCount: 3, alignment: 1, maxBlocks: 4 });
    const offsets = drain(pool);
    for (const offset of offsets) pool.bytes(offset).fill(0xff);
    for (const offset of offsets) pool.free(offset);
    expect(drain(pool)).toEqual(offsets.toReversed());
  });

  test("takes no page while the blocks fit", () => {
    const memory = sharedMemory(4);
    const pool = new type({ ...geometry, maxBlocks: 2, region: Region.wrap(memory) });
    expect([drain(pool).length, memory.buffer.byteLength]).toEqual([6, PAGE]);
  });

  test("owns only the starts of live chunks", () => {
    const pool = new type({ chunkSize: 4, chunkCount: 2, alignment: 4, maxBlocks: 3 });
    const offsets = drain(pool);
    const all = Array.from({ length: offsets.at(-1) + 64 }, (_, offset) => offset);
    expect(all.filter((offset) => pool.owns(offset))).toEqual(offsets);
    expect(lookalikes(offsets[0]).filter((offset) => pool.owns(offset))).toEqual([]);
    pool.clear();
    expect(offsets.filter((offset) => pool.owns(offset))).toEqual([]);
    refusal("NOT_ALLOCATED", () => pool.free(offsets[0]));
  });

  test("works in memory that held other bytes, and writes to no chunk", () => {
    const bytes = new Uint8Array(new SharedArrayBuffer(2048)).fill(0xee);
    const pool = new type({ chunkSize: 64, chunkCount: 4, region: Region.wrap(bytes) });
    const offsets = drain(pool);
    expect(offsets.length).toBe(pool.stats().capacity);
    expect(offsets.filter((offset) => pool.bytes(offset).some((byte) => byte !== 0xee))).toEqual(
      [],
    );
  });
});

describe("ChunkPool", () => {
  test("starts behind foreign pages if its first block does not fit before them", () => {
    const memory = sharedMemory(4);
    const region = Region.wrap(memory);
    memory.grow(1);
    const pool = new ChunkPool({ chunkSize: 40_000, chunkCount: 2, region });
    expect(drain(pool).map((offset) => offset >= 2 * PAGE)).toEqual([true, true]);
    pool.check();
  });

  test("fills the memory before foreign pages to its last byte", () => {
    const memory = sharedMemory(4);
    const region = Region.wrap(memory, { byteOffset: PAGE / 2 });
    const pool = new ChunkPool({ chunkSize: PAGE / 4, chunkCount: 1, region });
    memory.grow(1);
    const offsets = [1, 2, 3].map(() => pool.alloc());
    expect(offsets).toEqual([PAGE / 2, (3 * PAGE) / 4, 2 * PAGE]);
  });

  test("asks for a whole block at once behind foreign pages", () => {
    const memory = sharedMemory(9);
    const region = Region.wrap(memory, { byteOffset: PAGE / 2 });
    const pool = new ChunkPool({ chunkSize: PAGE / 4, chunkCount: 6, region });
    memory.grow(1);
    const grow = vi.spyOn(memory, "grow");
    for (let count = 0; count < 7; count++) pool.alloc();
    expect(grow.mock.calls).toEqual([[2]]);
  });

  test("uses a region to its last byte, and says when a block cannot fit", () => {
    const make = (byteLength) =>
      new ChunkPool({ chunkSize: 8, chunkCount: 2, region: new Region({ byteLength }) });
    expect(drain(make(40))).toEqual([8, 16, 24, 32]);
    expect(refusal("OUT_OF_MEMORY", () => make(23))).toContain("no room for 2 chunks of 8 bytes");
  });

  test("is as it was when the host refuses memory for the links", () => {
    const pool = new ChunkPool({ chunkSize: 8, chunkCount: 1 });
    const offset = pool.alloc();
    withArraysRefused(() => {
      expect(pool.tryAlloc()).toBe(null);
      refusal("OUT_OF_MEMORY", () => pool.reinit({ chunkSize: 16, chunkCount: 1 }));
    });
    expect([pool.sizeOf(offset), pool.stats().blocks]).toEqual([8, 1]);
  });

  test("reinit keeps the caller's region, and releases one of its own", () => {
    const region = new Region({ byteLength: 64 });
    const borrowing = new ChunkPool({ chunkSize: 8, chunkCount: 2, region });
    borrowing.reinit({ chunkSize: 16, chunkCount: 1 });
    expect([borrowing.region === region, drain(borrowing)]).toEqual([true, [8, 24, 40]]);
    borrowing.destroy();
    borrowing.reinit({ chunkSize: 8, chunkCount: 2 });
    refusal("INVALID_OPTION", () => new ChunkPool({ chunkSize: 8, chunkCount: 2, region }));

    const owning = new ChunkPool({ chunkSize: 8, chunkCount: 2 });
    const old = owning.region;
    owning.reinit({ chunkSize: 16, chunkCount: 1 });
    refusal("DESTROYED", () => old.u8);
  });
});

describe("SharedChunkPool", () => {
  test("refuses to grow once foreign pages have split it too often", () => {
    const memory = sharedMemory(4 * MAX_STRETCHES);
    const pool = new SharedChunkPool({
      chunkSize: 60_000,
      chunkCount: 1,
      region: Region.wrap(memory),
    });
    while (pool.tryAlloc() !== null) memory.grow(1);
    expect(pool.stats().blocks).toBe(MAX_STRETCHES);
  });

  /** Two parties of a pool of four chunks, all live. */
  function setUp() {
    const pool = new SharedChunkPool({ chunkSize: 8, chunkCount: 4, maxBlocks: 1 });
    // The ninth party has the same stack as the first.
    const other = Array.from({ length: 8 }, () => SharedChunkPool.attach(pool.share()))[7];
    return { pool, other, offsets: drain(pool) };
  }

  /** Runs `interloper` just before the `count`th swap from now. */
  function beforeSwap(count: number, interloper: () => void) {
    const real = Atomics.compareExchange;
    const swap = vi.spyOn(Atomics, "compareExchange").mockImplementation((...args) => {
      if (swap.mock.calls.length === count) {
        swap.mockRestore();
        interloper();
      }
      return real(...args);
    });
  }

  test("gives the chunk that was freed last, by any party", () => {
    const { pool, other, offsets } = setUp();
    const order = [2, 0, 3, 1].map((index) => offsets[index]);
    for (const offset of order) other.free(offset);
    expect(drain(pool)).toEqual(order.toReversed());
  });

  test.each([1, 2])("keeps both of two frees that meet at swap %i on the list", (count) => {
    const { pool, other, offsets } = setUp();
    pool.free(offsets[1]);
    beforeSwap(count, () => other.free(offsets[3]));
    pool.free(offsets[2]);
    expect(drain(pool)).toEqual([offsets[2], offsets[3], offsets[1]]);
  });

  test.each([1, 2])("gives two allocs that meet at swap %i a chunk each", (count) => {
    for (const isFresh of [true, false]) {
      const { pool, other, offsets } = setUp();
      if (isFresh) pool.clear();
      else for (const offset of offsets) pool.free(offset);
      const taken = [];
      beforeSwap(count, () => taken.push(...drain(other)));
      taken.push(...drain(pool));
      expect(taken.toSorted()).toEqual(offsets.toSorted());
      expect(pool.stats()).toMatchObject({ live: 4, peak: 4 });
    }
  });

  test("an alloc that loses the head takes the new one", () => {
    const { pool, other, offsets } = setUp();
    pool.free(offsets[0]);
    beforeSwap(1, () => other.free(offsets[2]));
    expect(drain(pool)).toEqual([offsets[2], offsets[0]]);
  });

  test.each([false, true])("a chunk may be taken while its free is stalled (%s)", (headMoves) => {
    const { pool, other, offsets } = setUp();
    beforeSwap(2, () => {
      expect(other.alloc()).toBe(offsets[2]);
      if (headMoves) other.free(offsets[0]);
    });
    pool.free(offsets[2]);
    expect(drain(pool)).toEqual(headMoves ? [offsets[0]] : []);
    expect([pool.owns(offsets[2]), pool.stats().live]).toEqual([true, 4]);
  });

  test("the head never comes back the same after a pop and a push", () => {
    const { pool, offsets } = setUp();
    pool.free(offsets[0]);
    const heads = new Set();
    for (let round = 0; round < 20; round++) {
      pool.free(pool.alloc());
      heads.add(pool.$stacks.words[pool.$stacks.home]);
    }
    expect(heads.size).toBe(20);
  });

  test("finds chunks that fell off the list, and does not search when there are none", () => {
    const { pool, offsets } = setUp();
    for (const offset of offsets.slice(0, 2)) pool.free(offset);
    pool.$stacks.words[pool.$stacks.home] = 0;
    expect(drain(pool).toSorted()).toEqual(offsets.slice(0, 2).toSorted());
    const lookUp = vi.spyOn(pool.$blocks, "linkOf");
    expect([pool.tryAlloc(), lookUp.mock.calls]).toEqual([null, []]);
  });

  test("refuses, and does not hang, if a party died before it counted its chunk", () => {
    const { pool } = setUp();
    pool.$stacks.words[pool.$stacks.home + 1]--;
    expect(pool.tryAlloc()).toBe(null);
  });
});

test("a party of a SharedChunkPool gets its own frees first, and then anyone's", () => {
  const pool = new SharedChunkPool({ chunkSize: 8, chunkCount: 16 });
  const parties = [pool, ...Array.from({ length: 7 }, () => SharedChunkPool.attach(pool.share()))];
  const offsets = parties.map(() => pool.alloc());
  for (const [at, party] of parties.entries()) party.free(offsets[at]);
  const taken = parties.map(() => parties[5].alloc());
  expect([taken[0], new Set(taken)]).toEqual([offsets[5], new Set(offsets)]);
  expect(parties[2].stats()).toMatchObject({ live: 8, peak: 8 });
});

test("a shared pool with its last stretch full adds no pages for a block that it refuses", () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 400, shared: true });
  const region = Region.wrap(memory);
  const pool = new SharedChunkPool({ region, chunkSize: 60_000, chunkCount: 1 });
  while (pool.tryAlloc() !== null) memory.grow(1);
  const { byteLength } = memory.buffer;
  expect([pool.tryAlloc(), pool.stats().live]).toEqual([null, 64]);
  expect(memory.buffer.byteLength).toBe(byteLength);
});
