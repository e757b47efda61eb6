// How far a heap expands, what it takes of its region for that, and how it passes others' pages.
import { Baal, MemoryPool, Region, SharedMemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { withReplaced } from "../../../tests/messages/host";
import { refusal } from "../../../tests/support/errors";
import { withHostRefusing } from "../../../tests/support/host";
import { hurryPages } from "../../../tests/support/insides";
import { LARGE_POOL } from "../src/engine/engine";

const PAGE = 65536;

test("one request may take all of the reserve, and moves nothing", () => {
  const pool = new MemoryPool({ size: 7992, reserve: 8000, expandable: true });
  const { buffer } = pool.region;
  pool.alloc(8000);
  expect(pool.region.buffer === buffer).toBe(true);
});

test("a move does not copy what was never handed out", () => {
  const pool = new MemoryPool({ size: 8000, expandable: true });
  pool.alloc(8);
  pool.region.u8[4000] = 1;
  pool.alloc(80_000);
  expect(pool.region.u8[4000]).toBe(0);
});

test("the bytes that an expansion adds show nothing of the pool's bookkeeping", () => {
  const pool = new MemoryPool({ size: 64, expandable: true });
  pool.alloc(64);
  expect(new Set(pool.bytes(pool.alloc(64)))).toEqual(new Set([0]));
});

test("a region that the caller has made just long enough grows no further", () => {
  const bytesFor = (groupCount) => Baal.requiredBytes({ blockLength: 8, groupCount });
  const region = new Region({ byteLength: bytesFor(1000), maxByteLength: PAGE });
  const pool = new MemoryPool({ region, expandable: true });
  region.grow(bytesFor(1010));
  pool.alloc(8 * 1010);
  expect(region.byteLength).toBe(bytesFor(1010));
});

test("only an expandable pool grows a region that is too short to start in", () => {
  const region = new Region({ byteLength: 8, maxByteLength: PAGE });
  refusal("INVALID_OPTION", () => new MemoryPool({ region }));
  expect(region.byteLength).toBe(8);
  expect(new MemoryPool({ region, expandable: true }).size).toBe(8);
});

test("an empty page at the end does not keep a request from reaching maxSize", () => {
  const size = 8 * LARGE_POOL;
  const pool = new MemoryPool({ size, expandable: true, maxSize: size + 800 });
  hurryPages(pool);
  pool.alloc(0.75 * size);
  pool.free(pool.alloc(8));
  pool.alloc(0.25 * size + 800);
  expect(pool.stats().usedBytes).toBe(size + 800);
});

test("no listener hears of a trim that the host refuses", () => {
  const pool = new MemoryPool({ size: 64, expandable: true });
  pool.free(pool.alloc(8000));
  const resized = vi.fn();
  pool.onResize(resized);
  expect([withHostRefusing(() => pool.trim()), resized.mock.calls]).toEqual([0, []]);
});

describe("in a WebAssembly.Memory that others grow too,", () => {
  function setUp(options = {}, maximum = 16) {
    const memory = new WebAssembly.Memory({ initial: 1, maximum });
    const region = Region.wrap(memory);
    return { memory, region, pool: new MemoryPool({ region, expandable: true, ...options }) };
  }
  const limitsIn = (call) => refusal("OUT_OF_MEMORY", call).split("; ")[1];

  test("the pool's own pages fill up first, though the region already goes on behind a gap", () => {
    const [alone, hemmedIn] = [false, true].map((hasGap) => {
      const { memory, region, pool } = setUp();
      pool.alloc(PAGE);
      const sizes = [];
      pool.onResize((size) => sizes.push(size));
      if (hasGap) region.grow((memory.grow(1) + 2) * PAGE);
      // All that two pages hold beside their map.
      const rest = new MemoryPool({ region: new Region({ byteLength: 2 * PAGE }) }).size - PAGE;
      const offsets = [pool.alloc(rest - 8), pool.alloc(8)];
      pool.check();
      return { offsets, sizes };
    });
    expect(hemmedIn).toEqual(alone);
  });

  test("a request that is too long for the stretch behind one gap goes behind the next", () => {
    const { memory, region, pool } = setUp();
    memory.grow(1);
    region.grow(PAGE + 1);
    memory.grow(1);
    expect(pool.alloc(PAGE + 8)).toBe(4 * PAGE);
    pool.check();
  });

  test.each([
    ["stays before their page, if its padding is within maxSize", 0, 1.5 * PAGE],
    ["goes behind their page, if it needs less padding there and so fits", 8, 3 * PAGE],
  ])("an aligned request %s", (_what, excess, offset) => {
    const { memory, pool } = setUp({ maxSize: 1.5 * PAGE + 8000 - 8 });
    pool.alloc(PAGE + 8);
    memory.grow(1);
    expect(pool.alloc(8000 + excess, { alignment: PAGE / 2 })).toBe(offset);
  });

  test("a refusal counts the free bytes before their page towards maxSize, but not that page", () => {
    const { memory, pool } = setUp({ maxSize: 70_000 }, 2);
    const allowance = 70_000 - pool.size;
    pool.alloc(pool.size - 4000);
    memory.grow(1);
    expect(limitsIn(() => pool.alloc(allowance + 8))).toBe("maxSize is 70000");
    expect(limitsIn(() => pool.alloc(allowance))).toBe("the WebAssembly.Memory cannot grow");
  });

  test("a refusal does not count a page that the pool has stepped over", () => {
    const { memory, pool } = setUp({ maxSize: 3 * PAGE }, 3);
    pool.alloc(pool.size);
    memory.grow(1);
    pool.alloc(8000);
    const allowance = 3 * PAGE - pool.size;
    expect(limitsIn(() => pool.alloc(allowance + 8))).toBe(`maxSize is ${3 * PAGE}`);
    expect(limitsIn(() => pool.alloc(allowance))).toBe("the WebAssembly.Memory cannot grow");
  });
});

describe("a shared pool whose planes grow with it", () => {
  /** Where no module can be compiled, a pool cannot learn the memory's maximum. */
  function setUp(options = {}) {
    function Module() {
      throw new WebAssembly.CompileError("forbidden by the content security policy");
    }
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 400, shared: true });
    const make = () =>
      new SharedMemoryPool({ region: Region.wrap(memory), expandable: true, ...options });
    const pool = withReplaced(WebAssembly, { Module }, make);
    pool.alloc(pool.size);
    return { memory, pool };
  }

  test("reaches exactly its maxSize", () => {
    const { pool } = setUp({ maxSize: 100 * PAGE });
    pool.alloc(10 * PAGE);
    expect(pool.tryAlloc(100 * PAGE - pool.size + 8)).toBeNull();
    pool.alloc(100 * PAGE - pool.size);
    expect(pool.size).toBe(100 * PAGE);
    pool.check();
  });

  test("covers the padding of an aligned request too", () => {
    const { pool } = setUp();
    expect(pool.alloc(20 * PAGE, { alignment: 16 * PAGE })).toBe(16 * PAGE);
    pool.check();
  });
});
