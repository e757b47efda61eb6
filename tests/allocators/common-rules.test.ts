// The rules that hold for every allocator.
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { PoolError, Region } from "@pool/core";
import { describe, expect, test } from "vitest";
import { isExhaustive } from "../support/effort";
import { lookalikes, refusal } from "../support/errors";
import { transferAway } from "../support/host";
import { runModule } from "../support/process";

/** Pools of four allocations of 16 bytes. `memory` gives way to a caller's region. */
const bytePools = [
  { type: Baal, options: { blockLength: 16 }, memory: { groupCount: 4 } },
  { type: MemoryPool, options: {}, memory: { size: 64 }, args: [16] },
  { type: ChunkPool, options: { chunkSize: 16, chunkCount: 4, allowResize: false }, memory: {} },
  { type: SharedMemoryPool, options: {}, memory: { size: 64 }, args: [16], shared: true },
  {
    type: SharedChunkPool,
    options: { chunkSize: 16, chunkCount: 4, maxBlocks: 1 },
    memory: {},
    shared: true,
  },
];

describe.each(bytePools)("$type.name", ({ type, options, memory, args = [], shared = false }) => {
  const make = (more = {}) => new type({ ...options, ...memory, ...more });
  const alloc = (pool) => pool.alloc(...args);

  test("gives OUT_OF_MEMORY, or null from the twin, and goes on working", () => {
    const pool = make({ name: "sprites" });
    const offsets = [1, 2, 3, 4].map(() => alloc(pool));
    const full = pool.stats();
    expect(full).toMatchObject({ live: 4, usedBytes: 64, capacityBytes: 64, largestFreeBytes: 0 });
    expect(refusal("OUT_OF_MEMORY", () => alloc(pool))).toMatch(/^sprites: .+; .+/);
    expect(() => alloc(pool)).toThrow(PoolError);
    expect(pool.tryAlloc(...args)).toBeNull();
    expect(pool.stats()).toEqual(full);
    pool.free(offsets[2]);
    expect(alloc(pool)).toBe(offsets[2]);
  });

  test("knows exactly which offsets are live", () => {
    const pool = make();
    const [freed, live] = [alloc(pool), alloc(pool)];
    pool.free(freed);
    const everyByte = Array.from({ length: pool.region.buffer.byteLength + 64 }, (_, at) => at);
    expect(everyByte.filter((at) => pool.owns(at))).toEqual([live]);
    for (const wrong of [freed, live + 8, live + 16, 1 << 20, ...lookalikes(live)]) {
      for (const method of ["free", "sizeOf", "bytes"]) {
        refusal("NOT_ALLOCATED", () => pool[method](wrong));
      }
    }
    pool.free(null);
    pool.free(undefined);
    expect(pool.stats().live).toBe(1);
  });

  test("gives views of just one allocation", () => {
    const pool = make();
    const offset = alloc(pool);
    pool.view(Float32Array, offset).set([1, 2, 3, 4]);
    expect(pool.region.f32[(offset >>> 2) + 3]).toBe(4);
    expect(pool.bytes(offset)).toMatchObject({ byteOffset: offset, length: 16 });
    refusal("INVALID_OPTION", () => pool.view(Array, offset));
  });

  test("clear frees everything, and keeps the memory and the peak", () => {
    const pool = make();
    const [first, second] = [alloc(pool), alloc(pool)];
    const { buffer } = pool.region;
    pool.clear();
    expect(pool.stats()).toMatchObject({ live: 0, usedBytes: 0, peak: 2, peakBytes: 32 });
    expect(alloc(pool)).toBe(first);
    expect(pool.owns(second)).toBe(false);
    expect(pool.region.buffer).toBe(buffer);
  });

  test.each(["destroy", Symbol.dispose])("%s ends the pool, and may come twice", (end) => {
    const pool = make();
    const offset = alloc(pool);
    pool[end]();
    pool[end]();
    refusal("DESTROYED", () => alloc(pool));
    refusal("DESTROYED", () => pool.tryAlloc(...args));
    refusal("DESTROYED", () => pool.region.u8);
    for (const method of ["free", "owns", "sizeOf", "bytes", "stats", "clear", "check"]) {
      refusal("DESTROYED", () => pool[method](offset));
    }
  });

  test.skipIf(shared)("a buffer that was transferred away gives DETACHED", () => {
    const pool = make();
    const offset = alloc(pool);
    transferAway(pool.region.buffer);
    refusal("DETACHED", () => alloc(pool));
    for (const method of ["free", "owns", "sizeOf", "bytes", "stats", "clear", "check"]) {
      refusal("DETACHED", () => pool[method](offset));
    }
    pool.destroy();
  });

  test("checks its options", () => {
    expect(refusal("INVALID_OPTION", () => make({ name: "x", colour: 1 }))).toMatch(/^x: .*colour/);
    for (const wrong of [{ name: 1 }, { alignment: 24 }, { alignment: 0 }, { alignment: "8" }]) {
      refusal("INVALID_OPTION", () => make(wrong));
    }
    for (const key of Object.keys({ ...options, ...memory })) {
      for (const value of [0, -1, 1.5, Number.NaN, "8", null, 2 ** 33]) {
        expect(refusal("INVALID_OPTION", () => make({ [key]: value }))).toContain(key);
      }
    }
    refusal("INVALID_OPTION", () => new type());
    refusal("INVALID_OPTION", () => new type({ ...options, region: new ArrayBuffer(1024) }));
  });

  test("has a caller's region to itself, and leaves it usable", () => {
    const region = new Region({ byteLength: 1 << 16, shared });
    const pool = new type({ ...options, region, name: "first" });
    expect(pool.region).toBe(region);
    expect(refusal("INVALID_OPTION", () => new type({ ...options, region }))).toContain("first");
    const offset = alloc(pool);
    region.u8[offset] = 7;
    pool.destroy();
    expect(region.u8[offset]).toBe(7);
    expect(alloc(new type({ ...options, region }))).toBe(offset);
  });
});

test.runIf(isExhaustive)(
  "a pool of 3 GiB takes next to no resident memory, and works above 2^31",
  () => {
    const results = runModule(`
    import { Baal } from "@pool/baal";
    import { ChunkPool } from "@pool/chunked";
    const before = process.memoryUsage.rss();
    const baal = new Baal({ blockLength: 8, groupCount: 3 * 2 ** 27 });
    const chunks = new ChunkPool({ chunkSize: 3 * 2 ** 20, chunkCount: 1024 });
    baal.allocMany(2 ** 28);
    for (let count = 0; count < 1000; count++) chunks.alloc();
    console.log(JSON.stringify([baal, chunks].map((pool) => {
      const offset = pool.alloc();
      pool.view(Float64Array, offset)[0] = 1.5;
      const value = pool.region.f64[offset >>> 3];
      pool.free(offset);
      const reused = pool.alloc() === offset;
      return { high: offset > 2 ** 31, value, reused, small: process.memoryUsage.rss() - before < 2 ** 25 };
    })));`);
    const right = { high: true, value: 1.5, reused: true, small: true };
    expect(results).toEqual([right, right]);
  },
);

test("every package works with no SharedArrayBuffer, no WebAssembly and no generated code", () => {
  const source = `
    delete globalThis.SharedArrayBuffer;
    delete globalThis.WebAssembly;
    const { Baal, Region, SharedMemoryPool } = await import("@pool/baal");
    const { BlockAllocator } = await import("@pool/block");
    const { ChunkPool, SharedChunkPool } = await import("@pool/chunked");
    const codeOf = (call) => { try { call(); } catch (error) { return error.code; } };
    console.log(JSON.stringify([
      new Baal({ blockLength: 8, region: Region.wrap(new ArrayBuffer(64)) }).alloc(),
      new ChunkPool({ chunkSize: 8, chunkCount: 1 }).alloc(),
      new BlockAllocator(class { init(x) { this.x = x; } }).alloc(8).x,
      codeOf(() => new Region({ byteLength: 8, shared: true })),
      codeOf(() => new SharedMemoryPool({ size: 8 })),
      codeOf(() => new SharedChunkPool({ chunkSize: 8, chunkCount: 1 })),
    ]));`;
  expect(runModule(source, ["--disallow-code-generation-from-strings"])).toEqual([
    8,
    8,
    8,
    ...Array(3).fill("UNSUPPORTED"),
  ]);
});

test.runIf(isExhaustive)("growth leaves untouched capacity out of resident memory", () => {
  const addedBytes = runModule(`
    import { MemoryPool } from "@pool/baal";
    const before = process.memoryUsage.rss();
    new MemoryPool({ size: 2 ** 28, expandable: true }).alloc(2 ** 28 + 8);
    console.log(process.memoryUsage.rss() - before);`);
  expect(addedBytes).toBeLessThan(2 ** 25);
});

test("the ESM and the CJS build accept each other's regions, structs and errors", () => {
  const results = runModule(`
    import { createRequire } from "node:module";
    import { PoolError, Region, struct } from "@pool/core";
    const require = createRequire(process.cwd() + "/");
    const pool = new (require("@pool/baal").MemoryPool)({ region: new Region({ byteLength: 64 }) });
    const { x } = new (require("@pool/block").BlockAllocator)(struct({ x: "u8" })).alloc({ x: 7 });
    try { pool.free(8); } catch (error) {
      console.log(JSON.stringify([x, error instanceof PoolError, new Error() instanceof PoolError]));
    }`);
  expect(results).toEqual([7, true, false]);
});
