// The bytes that a request is rounded up by are guarded until the program has learnt of them.
import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";

const heap = () => new MemoryPool({ size: 1024 });

test.each([
  ["ChunkPool", () => new ChunkPool({ chunkSize: 10, chunkCount: 4 })],
  ["SharedMemoryPool", () => new SharedMemoryPool({ size: 1024 })],
])("a %s has no guard, not even in the rounding", (_name, make) => {
  const pool = watch(make());
  pool.region.u8[pool.alloc(10) + 10] = 1;
  expect(() => pool.check()).not.toThrow();
});

test("move reads and writes whole allocations, rounding included", () => {
  const pool = watch(heap());
  const move = (to, from) => to.fill(9).set(from);
  const offset = pool.realloc(pool.alloc(10, { fill8: 3 }), 20, { move });
  pool.check();
  expect([...pool.bytes(offset)]).toEqual([...Array(16).fill(3), ...Array(8).fill(9)]);
});

test.each([
  ["has asked for sizeOf", (plain) => watch(plain).sizeOf(watch(plain).alloc(10))],
  ["allocated before the watch", (plain) => plain.alloc(10)],
])("a program that %s keeps the rounding through each realloc", (_name, allocate) => {
  const plain = heap();
  allocate(plain);
  const pool = watch(plain);
  const offset = pool.realloc(pool.realloc(pool.leaks()[0].offset, 12), 11);
  pool.region.u8[offset + 15] = 1;
  expect(() => pool.check()).not.toThrow();
});

test("a view is measured in bytes: one that is longer than the request makes the rounding writable", () => {
  const pool = watch(heap());
  pool.view(Float32Array, pool.alloc(10), 3).fill(1);
  expect(() => pool.check()).not.toThrow();
});

test("a view with no type is refused as the plain pool refuses it", () => {
  const pool = watch(heap());
  refusal("INVALID_OPTION", () => pool.view(undefined, pool.alloc(10), 1));
});
