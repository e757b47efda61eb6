import { ColumnPool } from "@pool/block";
import { watch } from "@pool/core/debug";
import { parseTrace, record } from "@pool/core/trace";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";

const sparks = () => new ColumnPool({ x: "f32", color: "vec3f" }, { capacity: 8 });

test.each([
  ["free", (pool, handle) => pool.free(handle)],
  ["freeSlot", (pool, handle) => pool.freeSlot(pool.slotOf(handle))],
  ["clear", (pool) => pool.clear()],
])("a handle that is stale since %s is refused with its history", (_name, free) => {
  const pool = watch(sparks());
  const giveBirth = () => pool.handleAt(pool.allocSlot());
  const putToRest = (handle) => [free(pool, handle)];
  const [handle] = [giveBirth(), pool.alloc()];
  putToRest(handle);
  for (const call of ["free", "slotOf"]) {
    const message = refusal("NOT_ALLOCATED", () => pool[call](handle));
    expect(message).toMatch(/allocated at:.*giveBirth.*freed at:.*putToRest/s);
  }
});

test("leaks follow their items through moves, and outlast destroy", () => {
  const plain = sparks();
  const early = plain.alloc({ x: 5 });
  const pool = watch(plain);
  const forget = () => [pool.alloc({ x: 1 })];
  const [freed, [leaked]] = [pool.alloc(), forget()];
  pool.free(freed);
  pool.resize(2);
  pool.sort(pool.columns.x);
  pool.destroy();
  expect(pool.leaks()).toEqual([
    { handle: leaked, slot: 0, stack: expect.stringContaining("forget") },
    { handle: early, slot: 1, stack: expect.stringContaining("not watched") },
  ]);
});

test("a recording has each item's bytes, and frees the item that was in the slot", () => {
  const pool = record(sparks());
  const [, , third] = [pool.alloc(), pool.allocSlot(), pool.tryAlloc({ x: 1 })];
  pool.freeSlot(0);
  refusal("NOT_ALLOCATED", () => pool.freeSlot(2));
  pool.freeSlot(null);
  pool.free(third);
  pool.clear();
  const text = pool.trace.toRep();
  expect(text).toContain("a 0 16\na 1 16\na 2 16\nf 0\nf 2\nf 1");
  expect(parseTrace(text).peakBytes).toBe(48);
});

test("a stale handle gets the remedy for its call, and DESTROYED once the pool is gone", () => {
  const pool = watch(sparks());
  const handle = pool.alloc();
  pool.free(handle);
  expect(refusal("NOT_ALLOCATED", () => pool.slotOf(handle))).toContain(
    "was freed already; drop a handle when you free it",
  );
  pool.destroy();
  refusal("DESTROYED", () => pool.slotOf(handle));
});
