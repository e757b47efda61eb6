// Views of allocations: how long they are, how long they last, and which allocation they name.
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { describe, expect, test } from "vitest";
import { boom, explode, refusal } from "../support/errors";
import { runModule } from "../support/process";

const chunks = { chunkSize: 13, chunkCount: 4 };

describe.each([
  [Baal, { blockLength: 13, groupCount: 4 }],
  [MemoryPool, { size: 64 }],
  [SharedMemoryPool, { size: 64 }],
  [ChunkPool, chunks],
  [SharedChunkPool, chunks],
])("%o", (type, options) => {
  test("gives a view of just the length that was asked for", () => {
    const pool = new type(options);
    const offset = pool.alloc(13);
    expect([0, 5, 16, undefined].map((n) => pool.bytes(offset, n).length)).toEqual([0, 5, 16, 16]);
    expect(pool.view(Float32Array, offset, 3)).toMatchObject({ byteOffset: offset, length: 3 });
    refusal("INVALID_SIZE", () => pool.view(Float32Array, offset, 5));
    for (const length of [17, -1, 1.5, Number.NaN, "5", null, 5n]) {
      refusal("INVALID_SIZE", () => pool.bytes(offset, length));
    }
  });

  test("takes no index of a list for a length", () => {
    const pool = new type(options);
    const offsets = [pool.alloc(13), pool.alloc(13)];
    const views = [
      ...offsets.map(pool.bytes, pool),
      ...offsets.map(pool.view.bind(pool, Int8Array)),
    ];
    expect(views.map(({ length }) => length)).toEqual([16, 16, 16, 16]);
  });

  test("gives a Buffer over its own bytes", () => {
    const pool = new type(options);
    const offset = pool.alloc(13);
    pool.view(Buffer, offset).write("hello, world");
    expect(pool.view(Buffer, offset, 5).toString()).toBe("hello");
  });
});

test("a Buffer comes with no deprecation warning, also from allocArray and rebind", () => {
  const source = `
    import { MemoryPool } from "@pool/baal";
    const pool = new MemoryPool({ size: 8, expandable: true });
    const buffer = pool.allocArray(Buffer, 2).fill("hi");
    pool.view(Buffer, pool.alloc(999));
    console.log(JSON.stringify(pool.region.rebind(buffer).toString()));`;
  expect(runModule(source, ["--pending-deprecation", "--throw-deprecation"])).toBe("hi");
});

describe.each([
  [MemoryPool, { size: 1024, expandable: true }, { maxSize: 4096 }],
  [ChunkPool, { chunkSize: 1024, chunkCount: 1 }, { maxBlocks: 4 }],
])("with movable: false, a %o", (type, options, limit) => {
  test.each([
    ["its limit", limit, 4096],
    ["256 MiB", {}, 2 ** 28],
  ])("grows to %s and leaves no view behind", (_name, more, capacityBytes) => {
    const pool = new type({ ...options, ...more, movable: false });
    const early = pool.bytes(pool.alloc(1024));
    while (pool.tryAlloc(1024) !== null);
    expect(pool.stats().capacityBytes).toBe(capacityBytes);
    expect(pool.region.buffer === early.buffer).toBe(true);
  });

  test("takes only a region that cannot move", () => {
    const open = (region) => new type({ ...options, size: undefined, region, movable: false });
    const make =
      type === ChunkPool ? (region) => new type({ ...options, region, movable: false }) : open;
    const growing = { byteLength: 2048, maxByteLength: 8192 };
    for (const region of [
      new Region(growing),
      Region.wrap(new WebAssembly.Memory({ initial: 1 })),
    ]) {
      expect(refusal("INVALID_OPTION", () => make(region))).toContain("movable");
    }
    for (const more of [{ reserve: 8192 }, { shared: true }]) {
      expect(make(new Region({ ...growing, ...more })).alloc(1024)).toBe(8);
    }
    refusal("INVALID_OPTION", () => new type({ ...options, movable: 0 }));
  });
});

describe.each([MemoryPool, SharedMemoryPool])("freeArray of a %o", (type) => {
  test("does not take the empty end of an array for its neighbour", () => {
    const pool = new type({ size: 64 });
    const [array, neighbour] = [1, 2].map(() => pool.allocArray(Float32Array, 4));
    const ends = [array.subarray(4), new DataView(array.buffer, neighbour.byteOffset, 0)];
    for (const end of ends) refusal("NOT_ALLOCATED", () => pool.freeArray(end));
    pool.freeArray(pool.bytes(array.byteOffset, 0));
    expect([array, neighbour].map(({ byteOffset }) => pool.owns(byteOffset))).toEqual([
      false,
      true,
    ]);
  });
});

test("a compaction that is undone leaves every party's views as good as they were", () => {
  const pool = new SharedMemoryPool({ size: 64 });
  const other = SharedMemoryPool.attach(pool.share());
  const hole = pool.alloc(16);
  const views = [other.allocArray(Uint8Array, 16), other.bytes(other.alloc(16))];
  pool.free(hole);
  expect(() => pool.compact(explode)).toThrow(boom);
  for (const view of views) other.freeArray(view);
  expect(pool.stats().live).toBe(0);
});
