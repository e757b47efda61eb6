// The heaps, where two of their mechanisms meet: pages and realloc, growth and alignment, moves and views.
import { Baal, MemoryPool, Region, SharedMemoryPool } from "@pool/baal";
import { watch } from "@pool/core/debug";
import { expect, test, vi } from "vitest";
import { lookalikes, refusal } from "../../../tests/support/errors";
import { hurryPages, runsOf } from "../../../tests/support/insides";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

test("in a page, realloc refuses what only looks like an offset or a size", () => {
  const pool = new MemoryPool({ size: 1 << 20 });
  hurryPages(pool);
  const [offset] = [16, 16, 16, 32].map((bytes) => pool.alloc(bytes));
  for (const wrong of [offset + 1, offset + 8, ...lookalikes(offset)])
    refusal("NOT_ALLOCATED", () => pool.realloc(wrong, 16));
  for (const wrong of [15.5, "16", 16n]) refusal("INVALID_SIZE", () => pool.realloc(offset, wrong));
});

test.each([16, 32])("in a page, realloc to %i bytes calls move in place of the copy", (bytes) => {
  const pool = new MemoryPool({ size: 1 << 20 });
  hurryPages(pool);
  const [offset] = [16, 16, 32].map((size) => pool.alloc(size));
  const resized = pool.realloc(offset, bytes, { move: (to) => to.fill(7) });
  expect(pool.bytes(resized)).toEqual(new Uint8Array(bytes).fill(7));
});

test("a run that has shrunk in its page grows back to the page's length", () => {
  const pool = new MemoryPool({ size: 1 << 20 });
  hurryPages(pool);
  const [offset] = times(3, () => pool.alloc(32));
  expect([8, 32].map((bytes) => pool.sizeOf(pool.realloc(offset, bytes)))).toEqual([8, 32]);
  pool.check();
});

test("a Baal notices a write to a freed group before it hands that out again", () => {
  const pool = new Baal({ blockLength: 8, groupCount: 64 });
  const offsets = times(4, () => pool.alloc());
  for (const offset of offsets.slice(0, 2)) pool.free(offset);
  pool.region.i32[offsets[1] >>> 2]++;
  refusal("CORRUPT", () => pool.alloc());
});

test("an alignment is kept, however far the pool has grown in small steps since the last", () => {
  const pool = new MemoryPool({ size: 64, expandable: true });
  const first = pool.alloc(8, { alignment: 16 });
  const fillers = times(3000, () => pool.alloc(8));
  let aligned = pool.realloc(first, 800);
  for (const offset of fillers.filter((_, at) => at > 1)) pool.free(offset);
  pool.compact((from, to) => (aligned = from === aligned ? to : aligned));
  pool.check();
  expect([aligned % 16, aligned < 200]).toEqual([0, true]);
});

test.each([
  [30_000, true],
  [63_000, true],
  [70_000, false],
])("compact is advised for %i bytes among foreign pages only if it helps: %s", (bytes, helps) => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 3 });
  const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true });
  const offsets = [20_000, 8, 20_000, 8, 23_000].map((size) => pool.alloc(size));
  memory.grow(1);
  pool.alloc(50_000);
  for (const at of [0, 2, 4]) pool.free(offsets[at]);
  const message = refusal("OUT_OF_MEMORY", () => pool.alloc(bytes));
  pool.compact(() => {});
  expect([message.includes("compact"), pool.tryAlloc(bytes) !== null]).toEqual([helps, helps]);
});

test("after one party has moved an allocation, another takes no plain view for its array", () => {
  const pool = new SharedMemoryPool({ size: 4096 });
  const other = SharedMemoryPool.attach(pool.share());
  const [offset, kept] = [other.alloc(1024), other.alloc(1024)];
  const view = other.bytes(kept);
  pool.realloc(offset, 1536);
  expect(refusal("NOT_ALLOCATED", () => other.freeArray(view))).toContain("from before a move");
});

test("a view that growth has emptied names no array, unless the pool made it", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const pool = new MemoryPool({ region: Region.wrap(memory) });
  const made = pool.bytes(pool.alloc(8));
  const own = new Uint8Array(memory.buffer, made.byteOffset, 8);
  memory.grow(1);
  expect(refusal("NOT_ALLOCATED", () => pool.freeArray(own))).toContain("from before a move");
  pool.freeArray(made);
  expect(pool.stats().live).toBe(0);
});

test("freeArray does nothing for undefined", () => {
  const pool = new MemoryPool({ size: 64 });
  pool.allocArray(Uint8Array, 8);
  pool.freeArray(undefined);
  expect(pool.stats().live).toBe(1);
});

test.each([
  ["a Baal", () => new Baal({ blockLength: 8, groupCount: 100 })],
  ["a MemoryPool", () => new MemoryPool({ size: 800 })],
])("alloc and free of %s under watch do not ask for stats, which may walk every run", (_, make) => {
  const pool = make();
  watch(pool);
  const stats = vi.spyOn(runsOf(pool), "stats");
  pool.free(pool.alloc(8));
  expect(stats).not.toHaveBeenCalled();
});

test("under watch, the quarantine does not keep a MemoryPool from trimming", () => {
  const pool = new MemoryPool({ size: 64, expandable: true, trimmable: true });
  watch(pool);
  pool.free(pool.alloc(4096));
  pool.trim();
  expect(pool.size).toBe(64);
});
