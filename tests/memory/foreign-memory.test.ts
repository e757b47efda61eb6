// Memory that is someone else's too: they shrink it, grow it, or own the rest of it.
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { describe, expect, test, vi } from "vitest";
import { byEffort, isExhaustive } from "../support/effort";
import { boom, explode, refusal } from "../support/errors";

const PAGE = 65536;
const pools = [
  { type: Baal, options: { blockLength: 512 } },
  { type: MemoryPool, options: { expandable: true } },
  { type: ChunkPool, options: { chunkSize: 512, chunkCount: 4 } },
  { type: SharedMemoryPool, options: { expandable: true }, shared: true },
  { type: SharedChunkPool, options: { chunkSize: 512, chunkCount: 4 }, shared: true },
];
const extentOf = ({ byteLength, gaps }) => ({ byteLength, gaps });
const stateOf = (pool) => ({ stats: pool.stats(), chunks: pool.chunks?.() });

function drain(pool): number[] {
  const offsets = [];
  for (let offset = pool.alloc(512); offset !== null; offset = pool.tryAlloc(512)) {
    offsets.push(offset);
  }
  return offsets;
}

describe.each(pools)("$type.name", ({ type, options, shared = false }) => {
  test.skipIf(shared)("gives DETACHED every time, once its buffer was cut short", () => {
    const buffer = new ArrayBuffer(2 * PAGE, { maxByteLength: 2 * PAGE });
    const region = Region.wrap(buffer, { byteLength: PAGE });
    const pool = new type({ ...options, region });
    const offset = pool.alloc(512);
    buffer.resize(PAGE);
    expect(pool.alloc(512)).toBe(offset + 512);
    for (const length of [PAGE - 1, 16, 2 * PAGE]) {
      buffer.resize(length);
      for (const method of ["alloc", "tryAlloc", "alloc", "free", "owns", "stats"]) {
        refusal("DETACHED", () => pool[method](offset));
        refusal("DETACHED", () => region.u8);
      }
    }
    pool.destroy();
    expect(new type({ ...options, region }).alloc(512)).toBe(offset);
  });

  test("never grows a range with growable: false, and follows the module's growth", () => {
    const memory = new WebAssembly.Memory({ initial: 2, maximum: 9, shared });
    const region = Region.wrap(memory, { byteOffset: PAGE, byteLength: PAGE, growable: false });
    const pool = new type({ ...options, region });
    const party = type.attach?.(pool.share()) ?? pool;
    const grow = vi.spyOn(memory, "grow");
    const offsets = drain(party);
    expect([region.grow(PAGE + 1), grow.mock.calls]).toEqual([false, []]);
    expect(offsets.length).toBeGreaterThan(60);
    expect(offsets.filter((at) => at < PAGE || at + 512 > 2 * PAGE)).toEqual([]);
    pool.bytes(offsets[0]).fill(7);
    memory.grow(1);
    expect([party.tryAlloc(512), region.u8[offsets[0]]]).toEqual([null, 7]);
    expect(extentOf(region)).toEqual({ byteLength: PAGE, gaps: [] });
  });

  test("leaves the region as it was when it refuses behind foreign pages", () => {
    const memory = new WebAssembly.Memory({ initial: 2, maximum: 2, shared });
    const region = Region.wrap(memory, { byteOffset: 1024, byteLength: 40_000 });
    const pool = new type({ ...options, region });
    const offsets = drain(pool);
    expect(extentOf(region)).toEqual({ byteLength: 40_000, gaps: [] });
    pool.destroy();
    expect(drain(new type({ ...options, region }))).toEqual(offsets);
  });

  test.skipIf(type === Baal)(
    "steps over a page that another thread adds between any two looks",
    () => {
      const { get } = Object.getOwnPropertyDescriptor(WebAssembly.Memory.prototype, "buffer");
      for (
        let step = 0, page = 0;
        step === 0 || page > 0;
        step += byEffort({ quick: 7, exhaustive: 1 })
      ) {
        const memory = new WebAssembly.Memory({ initial: 1, maximum: 4, shared: true });
        const pool = new type({ ...options, region: Region.wrap(memory) });
        const offsets = Array.from({ length: 70 }, () => pool.alloc(512));
        let looks = 0;
        page = 0;
        Object.defineProperty(memory, "buffer", {
          get() {
            if (looks++ === step) page = memory.grow(1);
            return get.call(memory);
          },
        });
        while (offsets.length < 140) offsets.push(pool.alloc(512));
        const pages = offsets.flatMap((offset) => [offset >>> 16, (offset + 511) >>> 16]);
        if (page > 0) expect(pages).not.toContain(page);
        pool.check();
      }
    },
  );

  test.skipIf(type === Baal)("leaves the region as it was when it cannot start", () => {
    const memory = new WebAssembly.Memory({ initial: 2, maximum: 2, shared });
    const region = Region.wrap(memory, { byteOffset: 1024, byteLength: 8 });
    const code = options.chunkSize ? "OUT_OF_MEMORY" : "INVALID_OPTION";
    refusal(code, () => new type({ ...options, region }));
    expect(extentOf(region)).toEqual({ byteLength: 8, gaps: [] });
  });

  test.skipIf(type === Baal)("starts behind foreign pages if its range is too short", () => {
    const memory = new WebAssembly.Memory({ initial: 2, maximum: 3, shared });
    const region = Region.wrap(memory, { byteOffset: 1024, byteLength: 8 });
    expect(new type({ ...options, region }).alloc(512) >>> 16).toBe(2);
  });
});

test("a fixed pool that refuses does not look for more memory", () => {
  const memory = new WebAssembly.Memory({ initial: 2 });
  const region = Region.wrap(memory, { byteOffset: 1024, byteLength: 4096 });
  expect(new MemoryPool({ region }).tryAlloc(8000)).toBe(null);
  expect([region.byteLength, memory.buffer.byteLength]).toEqual([4096, 2 * PAGE]);
});

describe.each([MemoryPool, SharedMemoryPool])("an expansion of a %o over a gap", (type) => {
  const failures = {
    listener(pool) {
      const leave = pool.onResize(explode);
      expect(() => pool.alloc(PAGE)).toThrow(boom);
      leave();
    },
    move: (pool, offset) =>
      expect(() => pool.realloc(offset, PAGE, { move: explode })).toThrow(boom),
  };

  test.each(Object.keys(failures))("is undone if its %s throws", (failure) => {
    for (const isFull of [false, true]) {
      const memory = new WebAssembly.Memory({ initial: 1, maximum: 9, shared: "attach" in type });
      const pool = new type({ region: Region.wrap(memory), expandable: true });
      const offset = pool.alloc(isFull ? pool.size : 64, { fill8: 3 });
      for (const _round of [1, 2]) {
        memory.grow(1);
        const before = stateOf(pool);
        failures[failure](pool, offset);
        expect(stateOf(pool)).toEqual(before);
        pool.check();
      }
      expect(pool.alloc(PAGE)).toBe(2 * PAGE);
      expect(pool.bytes(offset)[63]).toBe(3);
      pool.clear();
      pool.check();
    }
  });
});

test("only a WebAssembly.Memory is growable", () => {
  const buffer = new ArrayBuffer(8);
  expect(Region.wrap(buffer, { growable: false }).byteLength).toBe(8);
  for (const growable of [true, 0])
    refusal("INVALID_OPTION", () => Region.wrap(buffer, { growable }));
});

test.runIf(isExhaustive).each([
  ["a resizable buffer", { region: Region.wrap(new ArrayBuffer(4096, { maxByteLength: 8192 })) }],
  ["a trimmable pool", { size: 4096, expandable: true, trimmable: true }],
])("optimised calls that have met %s still notice a detached buffer", (_what, options) => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const pools = [options, { region: Region.wrap(memory) }].map((each) => new MemoryPool(each));
  const churn = (pool) => {
    const offset = pool.alloc(8);
    pool.region.u8[offset] = 7;
    const read = pool.region.u8[offset];
    pool.free(offset);
    return read;
  };
  for (let round = 0; round < 4; round++) {
    for (let count = 0; count < 300_000; count++) churn(pools[count & 1]);
    memory.grow(1);
    expect(churn(pools[1])).toBe(7);
  }
});
