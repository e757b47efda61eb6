// Snapshots of pools in a caller's memory, which is not theirs to replace.
import { MemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool } from "@pool/chunked";
import { Region } from "@pool/core";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { load } from "./hand-written";

const PAGE = 65536;
const SECRET = 0xa7;
const bytesOf = (...pools) => new Snapshot(pools).toBytes();
const holds = (buffer, byte) => Buffer.from(buffer).includes(Buffer.alloc(4, byte));

const heap = (region) => new MemoryPool({ region, expandable: true });
const chunks = (region) => new ChunkPool({ region, chunkSize: 64, chunkCount: 4 });
const columns = (region) => new ColumnPool({ x: "u32" }, { region, capacity: 4 });
const structs = (region) => new BlockAllocator(struct({ x: "u32" }), { region });

describe.each([
  ["MemoryPool", heap],
  ["ChunkPool", chunks],
])("a %s", (_name, open) => {
  test("gets back an allocation that held only zeros", () => {
    const pool = open(new Region({ byteLength: 1024 }));
    const offset = pool.alloc(64);
    const snapshot = new Snapshot([pool]);
    pool.bytes(offset).fill(SECRET);
    snapshot.restore();
    expect([...pool.bytes(offset)]).toEqual(Array(64).fill(0));
    expect(load(open(new Region({ byteLength: 1024 })), snapshot.toBytes()).owns(offset)).toBe(
      true,
    );
  });

  test("leaves a Region as long as it has grown, with zeros in all that it has gained", () => {
    const region = new Region({ byteLength: 512, maxByteLength: 8192 });
    const pool = open(region);
    const snapshot = new Snapshot([pool]);
    for (let left = 30; left > 0; left--) pool.bytes(pool.alloc(64)).fill(SECRET);
    const { byteLength } = region;
    snapshot.restore();
    expect([region.byteLength, region.u8.subarray(512).some(Boolean)]).toEqual([byteLength, false]);
  });
});

test("a ColumnPool far into a buffer keeps no later item", () => {
  const buffer = new ArrayBuffer(1024);
  const pool = columns(Region.wrap(buffer, { byteOffset: 512 }));
  const snapshot = new Snapshot([pool]);
  pool.alloc({ x: SECRET * 0x01010101 });
  snapshot.restore();
  expect(holds(buffer, SECRET)).toBe(false);
});

describe("in a WebAssembly.Memory", () => {
  test("a heap keeps no later byte in pages of its own that the saved state had stepped over", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const pool = heap(Region.wrap(memory));
    const start = new Snapshot([pool]);
    const intoSecondPage = () => pool.alloc(PAGE + 999, { fill8: SECRET });
    intoSecondPage();
    memory.grow(1);
    start.restore();
    pool.alloc(4 * PAGE);
    const stepped = new Snapshot([pool]);
    expect(pool.region.gaps[0].start).toBe(PAGE);
    start.restore();
    intoSecondPage();
    stepped.restore();
    expect(holds(memory.buffer, SECRET)).toBe(false);
  });

  test.each([
    ["MemoryPool", heap, (pool) => pool.alloc(PAGE)],
    ["ChunkPool", chunks, (pool) => Array.from({ length: 1100 }, () => pool.alloc())],
    ["pool of structs", structs, (pool) => pool.reserve(PAGE / 4)],
  ])(
    "loaded columns leave the next pages to a %s that is listed after them",
    (_name, open, grow) => {
      function openBoth() {
        const memory = new WebAssembly.Memory({ initial: 1 });
        return [
          columns(Region.wrap(memory, { byteLength: 1024, growable: true })),
          open(Region.wrap(memory, { byteOffset: 1024 })),
        ];
      }
      const [saved, loaded] = [openBoth(), openBoth()];
      grow(saved[1]);
      saved[0].resize(1000);
      saved[0].alloc({ x: 7 });
      const snapshot = new Snapshot(loaded);
      snapshot.load(bytesOf(...saved));
      snapshot.restore();
      for (const pool of loaded) pool.check();
      expect([loaded[0].capacity, loaded[0].columns.x[0]]).toEqual([1000, 7]);
      expect(new Snapshot(loaded).checksum()).toBe(new Snapshot(saved).checksum());
    },
  );

  /** A pool in the first kibibyte, and a heap in the rest of the page. */
  function besideHeap(open) {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const regions = [
      Region.wrap(memory, { byteLength: 1024, growable: false }),
      Region.wrap(memory, { byteOffset: 1024 }),
    ];
    return { memory, regions, pools: [open(regions[0]), heap(regions[1])] };
  }

  test.each([
    ["MemoryPool", heap],
    ["ChunkPool", chunks],
    ["ColumnPool", columns],
    ["pool of structs", structs],
  ])(
    "the listeners of a %s hear of the buffer that loading another pool has replaced",
    (_name, open) => {
      const saved = besideHeap(open).pools;
      saved[1].alloc(PAGE);
      const { memory, regions, pools } = besideHeap(open);
      const snapshot = new Snapshot(pools);
      snapshot.load(bytesOf(...saved));
      const heard = [];
      regions[0].onRemap((buffer) => heard.push(buffer === memory.buffer));
      snapshot.restore();
      expect(heard).toEqual([true]);
    },
  );
});
