// What a heap tells `watch`, as `ByteInspector` describes it.
import { MemoryPool } from "@pool/baal";
import { INSPECTOR } from "@pool/core/internal";
import { expect, test } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { hurryPages, runsOf } from "../../../tests/support/insides";
import { LARGE_POOL } from "../src/engine/engine";

const inspectorOf = (pool) => INSPECTOR.of(pool);

test("a run in a page fits in place up to the page's length, though the next run is free", () => {
  const pool = new MemoryPool({ size: 8 * LARGE_POOL });
  hurryPages(pool);
  const offset = pool.realloc(pool.alloc(32), 8);
  const fits = [24, 32, 40].map((bytes) => inspectorOf(pool).fitsInPlace(offset, bytes));
  expect(fits).toEqual([true, true, false]);
  expect(pool.realloc(offset, 32)).toBe(offset);
  expect(pool.realloc(offset, 40)).not.toBe(offset);
});

test("makeRoom merges freed runs only if no free run is long enough", () => {
  const pool = new MemoryPool({ size: 128 });
  const offsets = [32, 32, 40].map((bytes) => pool.alloc(bytes));
  for (const offset of offsets.slice(0, 2)) pool.free(offset);
  const { makeRoom } = inspectorOf(pool);
  expect([makeRoom(8), makeRoom(24), runsOf(pool).engine.idle]).toEqual([24, 24, 8]);
  expect([makeRoom(32), makeRoom(128)]).toEqual([64, 64]);
});

test("noteFree has freeArray refuse an allocation's arrays, and returns their record", () => {
  const pool = new MemoryPool({ size: 64 });
  const [array, other] = [8, 8].map((length) => pool.allocArray(Uint8Array, length));
  const { memory, noteFree } = inspectorOf(pool);
  expect(noteFree(array.byteOffset)).toBe(memory.state.origins.get(array).record);
  expect(refusal("NOT_ALLOCATED", () => pool.freeArray(array))).toContain("freed already");
  pool.freeArray(other);
  expect([pool.owns(array.byteOffset), pool.stats().live]).toEqual([true, 1]);
});

test("trim has something to look for only while the pool is larger than it started", () => {
  const pool = new MemoryPool({ size: 64, expandable: true });
  const mayTrim = () => inspectorOf(pool).mayTrim(true);
  expect(mayTrim()).toBe(false);
  pool.free(pool.alloc(8000));
  expect(mayTrim()).toBe(true);
  pool.trim();
  expect(mayTrim()).toBe(false);
});
