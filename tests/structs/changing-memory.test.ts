// Struct objects and their pools, while the memory under them grows, moves or goes.
import { SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, Region, struct } from "@pool/block";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";
import { transferAway, withHostRefusing } from "../support/host";

const PAGE = 65536;
const Point = struct({ x: "f32" });
const Page = struct({ at: "vec2f", ballast: ["u8", PAGE - 8] });
const wasm = (maximum?: number) => new WebAssembly.Memory({ initial: 1, maximum });

test("an array at the very start of a WebAssembly.Memory is current after growth", () => {
  const memory = wasm();
  const page = Page.at(Region.wrap(memory), 0);
  page.at.set([1, 2]);
  memory.grow(1);
  expect([...page.at]).toEqual([1, 2]);
});

test.each(["alloc", "tryAlloc", "insert", "tryInsert"])(
  "%s takes an array that its own growth detaches",
  (call) => {
    const Body = struct({ at: "vec2f", ballast: ["u8", 40_000] });
    const pool = new BlockAllocator(Body, { region: Region.wrap(wasm()), blockSize: 1 });
    const { at } = pool.alloc({ at: [1, 2] });
    expect([...pool[call]({ at }).at]).toEqual([1, 2]);
    expect(at).toHaveLength(0);
  },
);

test("at reaches bytes that another party has just added", () => {
  const pool = new SharedMemoryPool({ size: 64, expandable: true, maxSize: 2 ** 20 });
  const { region } = pool;
  const other = SharedMemoryPool.attach(pool.share());
  other.alloc(4 * PAGE);
  const offset = other.alloc(PAGE);
  Point.at(other.region, offset).x = 1.5;
  expect(Point.at(region, offset).x).toBe(1.5);
});

test("a pool's view is current after a growth and a trim back to the same size", () => {
  const pool = new BlockAllocator(Point, { blockSize: 1, maxBlocks: Infinity });
  const point = pool.alloc();
  const before = pool.view(Float32Array);
  pool.reserve(1000);
  pool.trim();
  point.x = 7;
  expect(pool.region.buffer).not.toBe(before.buffer);
  expect([...pool.view(Float32Array)]).toEqual([7]);
});

test("a pool uses the last pages of a WebAssembly.Memory, though they are less than a block", () => {
  const region = Region.wrap(wasm(4), { byteOffset: 16 });
  const pool = new BlockAllocator(Page, { region, blockSize: 2 });
  while (pool.tryAlloc());
  expect(pool.stats().live).toBe(3);
});

test("a reserve that the region cannot hold does not grow it", () => {
  const region = new Region({ byteLength: 64, maxByteLength: 256 });
  const pool = new BlockAllocator(Point, { region, blockSize: 4 });
  refusal("OUT_OF_MEMORY", () => pool.reserve(100));
  expect(region.byteLength).toBe(64);
});

test("in memory of its own, a pool takes a whole block or nothing", () => {
  const pool = new BlockAllocator(struct({ bytes: ["u8", 100] }), { blockSize: 10 });
  for (let count = 0; count < 10; count++) pool.alloc();
  expect(withHostRefusing(() => pool.tryAlloc(), 1500)).toBeNull();
  expect(pool.region.byteLength).toBe(1000);
});

test.each([
  [7, false],
  [5, true],
])("a trim from 8 structs to %i moves them: %s", (kept, moves) => {
  const pool = new BlockAllocator(Point, { blockSize: 1, maxBlocks: Infinity });
  const points = Array.from({ length: 8 }, () => pool.alloc());
  const { buffer } = pool.region;
  for (const point of points.slice(kept)) pool.dealloc(point);
  pool.trim();
  expect(pool.region.buffer !== buffer).toBe(moves);
});

test("once a pool has found its buffer gone, its objects say so too", () => {
  const pool = new BlockAllocator(Point);
  const point = pool.alloc();
  transferAway(pool.region.buffer);
  refusal("DETACHED", () => pool.alloc());
  refusal("DETACHED", () => point.x);
});
