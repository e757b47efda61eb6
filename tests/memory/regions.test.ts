// What a region does at the edges of growing, shrinking and being shared.
import { MemoryPool } from "@pool/baal";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { describe, expect, test, vi } from "vitest";
import { explode, refusal } from "../support/errors";

const PAGE = 65536;

test("a pool's own region is a Region, and no instance of a subclass", () => {
  class Mapped extends Region {}
  const { region } = new MemoryPool({ size: 8 });
  const values = [region, new Mapped({ byteLength: 8 }), {}];
  expect(values.map((value) => [value instanceof Region, value instanceof Mapped])).toEqual([
    [true, false],
    [true, true],
    [false, false],
  ]);
});

test("growing to what a region has already is no growth, also with foreign pages behind it", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const region = Region.wrap(memory);
  memory.grow(1);
  expect([0, PAGE].map((bytes) => region.grow(bytes))).toEqual([true, true]);
  expect([region.byteLength, region.gaps, memory.buffer.byteLength]).toEqual([PAGE, [], 2 * PAGE]);
});

test("a region that moves doubles its buffer, up to maxByteLength", () => {
  const region = new Region({ byteLength: 100, maxByteLength: 1000 });
  const lengths = [101, 200, 201, 900, 901].map(
    (bytes) => region.grow(bytes) && region.buffer.byteLength,
  );
  expect(lengths).toEqual([200, 200, 400, 900, 1000]);
});

test("a listener hears the region's length, and not where it ends", () => {
  const region = Region.wrap(new WebAssembly.Memory({ initial: 1 }), { byteOffset: 1000 });
  const listener = vi.fn();
  region.onResize(listener);
  region.grow(PAGE);
  expect(listener.mock.calls).toEqual([[2 * PAGE - 1000]]);
});

test("after a trim, rebind gives what is left of each view", () => {
  const pool = new ChunkPool({ chunkSize: 16, chunkCount: 1 });
  for (const _ of [1, 2, 3, 4]) pool.alloc();
  const { buffer } = pool.region;
  const views = [
    new Uint32Array(buffer, 8, 9),
    new DataView(buffer, 20, 9),
    new Uint8Array(buffer, 24, 9),
    new Uint16Array(buffer, 40, 2),
  ];
  pool.clear();
  pool.trim();
  const ranges = views
    .map((view) => pool.region.rebind(view))
    .map((view) => [view.byteOffset, view.byteLength]);
  expect(ranges).toEqual([
    [8, 16],
    [20, 4],
    [24, 0],
    [0, 0],
  ]);
});

test("an error of a memory's grow that is no refusal reaches the caller", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  vi.spyOn(memory, "grow").mockImplementationOnce(() => JSON.parse("{"));
  expect(() => Region.wrap(memory).grow(2 * PAGE)).toThrow(SyntaxError);
});

test("others' growth of a memory is no resize, and the views are renewed only once", () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 2, shared: true });
  const region = Region.wrap(memory);
  const resized = vi.fn();
  region.onResize(resized);
  memory.grow(1);
  const { u8 } = region;
  expect([u8.length, region.u8 === u8, resized.mock.calls]).toEqual([2 * PAGE, true, []]);
});

test("reading a view asks nothing of an unshared memory until that has grown", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const region = Region.wrap(memory);
  const { u8 } = region;
  const buffer = vi.spyOn(memory, "buffer", "get");
  expect([region.u8 === u8, buffer.mock.calls]).toEqual([true, []]);
});

test("a refusal gives the length of a wrapped range, and not where it ends", () => {
  const region = Region.wrap(new ArrayBuffer(4096), { byteOffset: 1024 });
  const pool = new MemoryPool({ region, expandable: true });
  expect(refusal("OUT_OF_MEMORY", () => pool.alloc(4096))).toContain("the region has 3072 bytes");
});

test("a view of the type Buffer is made without its deprecated constructor", () => {
  const pool = new MemoryPool({ size: 64 });
  const type = new Proxy(Buffer, { construct: explode });
  expect(Buffer.isBuffer(pool.view(type, pool.alloc(8)))).toBe(true);
});

describe("attach", () => {
  const [END, HEADER_BYTES] = [3, 1220];
  const open = () => new SharedChunkPool({ chunkSize: 8, chunkCount: 2, maxBlocks: 1 });

  test.each([
    ["inside its header", () => HEADER_BYTES - 1],
    ["past its memory", (memory) => memory.byteLength + 1],
  ])("refuses a pool that claims to end %s", (_where, endOf) => {
    const message = open().share();
    const end = endOf(message.memory);
    new Int32Array(message.memory)[END] = end - 1;
    expect(refusal("CORRUPT", () => SharedChunkPool.attach(message))).toContain(`end at ${end},`);
  });

  test("takes the pool's name, unless it is given one or the source has none", () => {
    const pool = new SharedChunkPool({ name: "jobs", chunkSize: 8, chunkCount: 2, maxBlocks: 1 });
    const parties = [
      [pool.share()],
      [pool.share(), { name: "mine" }],
      [Region.wrap(pool.share().memory)],
    ];
    expect(parties.map((args) => SharedChunkPool.attach(...args).name)).toEqual([
      "jobs",
      "mine",
      "SharedChunkPool",
    ]);
  });

  test("does not look for a header past the end of a region", () => {
    const region = Region.wrap(open().share().memory, { byteLength: 67 });
    expect(refusal("INVALID_OPTION", () => SharedChunkPool.attach(region))).toContain("not a pool");
  });
});
