import { MemoryPool, Region, SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { beforeAll, expect, test, vi } from "vitest";
import loadWabt from "wabt";
import { boom, explode, refusal } from "../support/errors";

const PAGE = 65536;
const source = `(module
  (memory (export "memory") 1 64)
  (func (export "sum") (param $at i32) (param $count i32) (result f64) (local $total f64)
    (loop $next
      (local.set $total (f64.add (local.get $total) (f64.load (local.get $at))))
      (local.set $at (i32.add (local.get $at) (i32.const 8)))
      (br_if $next (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (local.get $total))
  ;; Adds a page, fills it with 0xEE, and returns its address.
  (func (export "takePage") (result i32) (local $at i32)
    (local.set $at (i32.shl (memory.grow (i32.const 1)) (i32.const 16)))
    (memory.fill (local.get $at) (i32.const 0xEE) (i32.const 65536))
    (local.get $at)))`;
let compiled: WebAssembly.Module;

beforeAll(async () => {
  const wabt = await loadWabt();
  compiled = new WebAssembly.Module(wabt.parseWat("sum.wat", source).toBinary({}).buffer);
});

function setUp(options = {}) {
  const { exports } = new WebAssembly.Instance(compiled);
  const region = Region.wrap(exports.memory, { byteOffset: 1024 });
  return { ...exports, region, pool: new MemoryPool({ region, expandable: true, ...options }) };
}

test("a module reads an array from the pool, and then grows the memory itself", () => {
  const { pool, region, sum, takePage } = setUp();
  const remapped = vi.fn();
  region.onRemap(remapped);
  const array = pool.allocArray(Float64Array, 4);
  array.set([1, 2, 3, 4.5]);
  const offset = array.byteOffset;
  expect(sum(offset, 4)).toBe(10.5);
  takePage();
  expect([pool.sizeOf(offset), array.length]).toEqual([32, 0]);
  expect(remapped).toHaveBeenCalledOnce();
  region.rebind(array)[0] = 11;
  expect(sum(offset, 4)).toBe(20.5);
  pool.freeArray(array);
  expect(pool.stats().live).toBe(0);
});

test("never hands out or writes the module's pages, and loses little around them", () => {
  const { pool, region, takePage } = setUp();
  const pages = [];
  const offsets = [];
  for (let round = 0; round < 10; round++) {
    pages.push(takePage());
    for (let count = 0; count < 100; count++) offsets.push(pool.alloc(1000, { fill8: 1 }));
    offsets.push(pool.realloc(offsets.pop(), 30000));
    pool.check();
  }
  expect(pool.stats().usedBytes / (region.buffer.byteLength - 10 * PAGE)).toBeGreaterThan(0.7);
  for (const page of pages) refusal("NOT_ALLOCATED", () => pool.free(page));
  for (const offset of offsets.filter((_, at) => at % 2)) pool.free(offset);
  pool.compact(() => {});
  pool.check();
  const { size } = pool;
  pool.clear();
  expect([...pool.chunks()].reduce((sum, chunk) => sum + chunk.size, 0)).toBe(size);
  while (pool.tryAlloc(4096, { fill8: 2 }) !== null);
  pool.check();
  for (const page of pages) {
    expect(region.u8.subarray(page, page + PAGE).every((byte) => byte === 0xee)).toBe(true);
  }
  expect(region.u8.subarray(0, 1024).some(Boolean)).toBe(false);
});

test("holds to maxSize across the module's pages", () => {
  const { pool, takePage } = setUp({ maxSize: 70000 });
  pool.alloc(pool.size);
  takePage();
  expect(pool.tryAlloc(7500)).toBeNull();
  expect(pool.alloc(6000)).toBe(2 * PAGE);
  expect(pool.size).toBe(70000);
});

test("a memory at its maximum gives OUT_OF_MEMORY, and the pool goes on", () => {
  const region = Region.wrap(new WebAssembly.Memory({ initial: 1, maximum: 2 }));
  const pool = new MemoryPool({ region, expandable: true });
  refusal("OUT_OF_MEMORY", () => pool.alloc(2 * PAGE));
  const offsets = [];
  for (let offset = pool.alloc(1024); offset !== null; offset = pool.tryAlloc(1024))
    offsets.push(offset);
  expect(offsets).toHaveLength(124);
  pool.free(offsets[5]);
  expect(pool.alloc(1024)).toBe(offsets[5]);
  pool.check();
});

test("expands once for each size around a multiple of a page", () => {
  const { pool } = setUp();
  pool.alloc(pool.size);
  const resized = vi.fn();
  pool.onResize(resized);
  for (const size of [PAGE - 8, PAGE, PAGE + 1, 2 * PAGE - 1, 2 * PAGE]) pool.alloc(size);
  expect(resized).toHaveBeenCalledTimes(5);
});

test.each([
  ["onResize", (pool, grow) => pool.onResize(grow) && pool.alloc(100_000)],
  ["onRemap", (pool, grow) => pool.region.onRemap(grow) && pool.alloc(100_000)],
  ["compact", (pool, grow) => pool.compact(grow)],
  [
    "a move elsewhere",
    (pool, grow, at) => pool.realloc(at, 999, { move: (to, from) => grow(to.set(from)) }),
  ],
  [
    "a move in place",
    (pool, grow, at) => pool.realloc(at, 8, { move: (to, from) => grow(to.fill(from[0])) }),
  ],
])("the module may grow the memory inside %s", (_name, act) => {
  const { pool, takePage } = setUp();
  const [hole, ...kept] = [1, 2, 3, 4].map((fill8) => pool.alloc(64, { fill8 }));
  pool.free(hole);
  let budget = 5;
  act(pool, () => budget-- > 0 && takePage(), kept[0]);
  expect(budget).toBeLessThan(5);
  pool.check();
  const firstBytes = [...pool.chunks()]
    .filter(({ isFree, size }) => !isFree && size < 2000)
    .map(({ offset }) => pool.bytes(offset)[0]);
  expect(firstBytes.toSorted()).toEqual([2, 3, 4]);
});

test("a refusal takes no pages, also behind the module's", () => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 4 });
  const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true });
  memory.grow(1);
  expect([pool.tryAlloc(150_000), memory.buffer.byteLength]).toEqual([null, 2 * PAGE]);
});

test("an expandable pool starts in a region that is still empty", () => {
  const region = Region.wrap(new WebAssembly.Memory({ initial: 1 }), { byteOffset: PAGE });
  expect(new MemoryPool({ region, expandable: true }).alloc(8)).toBe(PAGE);
});

test.each([
  ["SharedMemoryPool", SharedMemoryPool, { expandable: true }],
  ["SharedChunkPool", SharedChunkPool, { chunkSize: PAGE / 2, chunkCount: 1 }],
])("a %s keeps the pages that it added before a listener threw", (_, type, options) => {
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 64, shared: true });
  const pool = new type({ region: Region.wrap(memory, { byteOffset: 1024 }), ...options });
  const other = type.attach(pool.share());
  const end = memory.buffer.byteLength;
  const leave = pool.region.onResize(explode);
  expect(() => Array.from({ length: 8 }, () => pool.alloc(PAGE / 2))).toThrow(boom);
  leave();
  const { byteLength } = memory.buffer;
  expect(byteLength).toBeGreaterThan(end);
  expect(other.alloc(PAGE / 2)).toBeLessThan(end);
  expect(memory.buffer.byteLength).toBe(byteLength);
  pool.check();
});
