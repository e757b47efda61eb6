import { ChunkPool, Region } from "@pool/chunked";
import { expect, test } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { withHostRefusing } from "../../../tests/support/host";

const make = (options = {}) => new ChunkPool({ chunkSize: 12, chunkCount: 2, ...options });
const take = (pool, count) => Array.from({ length: count }, () => pool.alloc());

test("gives the chunk that was freed last", () => {
  const pool = make({ chunkCount: 4 });
  const [a, b, c] = take(pool, 3);
  for (const offset of [b, a, c]) pool.free(offset);
  expect(take(pool, 4)).toEqual([c, a, b, c + 16]);
});

test("adds blocks while allowResize is on, and keeps the contents", () => {
  const pool = make({ allowResize: false, maxBlocks: 3 });
  const [first] = take(pool, 2);
  pool.bytes(first).fill(9);
  expect(refusal("OUT_OF_MEMORY", () => pool.alloc())).toContain("allowResize");
  pool.allowResize = true;
  take(pool, 4);
  expect(refusal("OUT_OF_MEMORY", () => pool.alloc())).toContain("maxBlocks");
  expect(pool.stats()).toMatchObject({ live: 6, capacity: 6, blocks: 3, capacityBytes: 96 });
  expect([...pool.bytes(first)]).toEqual(Array(16).fill(9));
  refusal("INVALID_OPTION", () => Object.assign(pool, { allowResize: 1 }));
});

test("keeps its views inside the reserve", () => {
  const pool = make({ reserve: 160 });
  const { buffer } = pool.region;
  take(pool, 10);
  expect(pool.region.buffer).toBe(buffer);
});

test("logs each growth, and reports leaks and waste once", () => {
  const lines = [];
  const pool = make({ name: "nodes", log: (line) => lines.push(line) });
  pool.free(take(pool, 3)[0]);
  const report = { name: "nodes", leaked: 2, peak: 3, capacity: 4, wastedBytes: 12 };
  expect([pool.destroy(), pool.destroy()]).toEqual([report, report]);
  expect(lines).toEqual([
    "nodes: grew to 2 blocks, 4 chunks",
    "nodes: destroyed with 2 leaked; peak 3 of 4 chunks, 12 bytes wasted",
  ]);
});

test("is as it was when the log throws or allocates, or the host refuses", () => {
  let log = explode;
  const pool = make({ log: () => log() });
  take(pool, 2);
  const before = pool.stats();
  expect(withHostRefusing(() => pool.tryAlloc())).toBeNull();
  expect(() => pool.alloc()).toThrow(boom);
  log = () => pool.alloc();
  refusal("REENTRANT", () => pool.alloc());
  expect(pool.stats()).toEqual(before);
  log = () => pool.check();
  expect(pool.owns(pool.alloc())).toBe(true);
});

test.each([undefined, 256])("reinit starts over, also after destroy (region: %s)", (byteLength) => {
  const pool = make(byteLength && { region: new Region({ byteLength }) });
  const [offset] = take(pool, 3);
  refusal("INVALID_OPTION", () => pool.reinit({ chunkSize: 0, chunkCount: 1 }));
  expect(pool.owns(offset)).toBe(true);
  pool.reinit({ chunkSize: 32, chunkCount: 5 });
  expect(pool.owns(offset)).toBe(false);
  expect(pool.stats()).toMatchObject({ live: 0, peak: 0, capacity: 5, blocks: 1 });
  pool.destroy();
  pool.reinit({ chunkSize: 8, chunkCount: 1 });
  expect([pool.chunkSize, pool.sizeOf(take(pool, 3)[2])]).toEqual([8, 8]);
});

test("no overrun damages the list", () => {
  const pool = make({ chunkCount: 8 });
  const offsets = take(pool, 8);
  for (const offset of offsets) pool.free(offset);
  pool.region.u8.fill(0xff);
  expect(take(pool, 8)).toEqual(offsets.reverse());
});

test("steps over pages of a WebAssembly.Memory that others added", () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 4 });
  const pool = make({ chunkSize: 10000, chunkCount: 3, region: Region.wrap(memory) });
  memory.grow(1);
  for (let round = 0; round < 2; round++) {
    const offsets = take(pool, 18);
    expect(offsets.filter((at) => at + 10000 > 65536 && at < 2 * 65536)).toEqual([]);
    expect(refusal("OUT_OF_MEMORY", () => pool.alloc())).toContain("the memory's maximum");
    expect(pool.owns(offsets[0] + 70000)).toBe(false);
    pool.check();
    pool.clear();
  }
});

test("a pool that was trimmed below its peak reports no waste", () => {
  const pool = new ChunkPool({ chunkSize: 64, chunkCount: 4 });
  for (const offset of Array.from({ length: 9 }, () => pool.alloc())) pool.free(offset);
  pool.trim();
  expect(pool.destroy()).toMatchObject({ peak: 9, capacity: 4, wastedBytes: 0 });
});
