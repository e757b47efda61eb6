// The room that `watch` takes, and gives back, does not show in what a program gets.
import { Baal, MemoryPool } from "@pool/baal";
import { watch } from "@pool/core/debug";
import { INSPECTOR } from "@pool/core/internal";
import { expect, test, vi } from "vitest";
import { refusal } from "../support/errors";

test("the guards of a new pool do not move a buffer that the plain pool would keep", () => {
  const pool = watch(new MemoryPool({ size: 1024, expandable: true }));
  const arrays = Array.from({ length: 128 }, () => pool.allocArray(Uint8Array, 8));
  expect(arrays.filter(({ buffer }) => buffer !== pool.region.buffer)).toEqual([]);
});

test("print shows guards and the quarantine as free, and leaves a finding for check", () => {
  const pool = watch(new Baal({ blockLength: 8, groupCount: 8 }));
  const [, freed] = [pool.alloc(), pool.alloc()];
  pool.free(freed);
  pool.region.u8[freed] = 1;
  expect(pool.print()).toBe("[000] BUSY_CHUNK SIZE: 1\n[001] FREE_CHUNK SIZE: 7");
  refusal("CORRUPT", () => pool.check());
});

test("growing in place releases only what is in the way", () => {
  const pool = watch(new MemoryPool({ size: 2 ** 14 }));
  const [elsewhere, grown, inTheWay] = [1000, 1000, 1000].map((bytes) => pool.alloc(bytes));
  for (const offset of [elsewhere, inTheWay]) pool.free(offset);
  expect(pool.realloc(grown, 1500)).toBe(grown);
  pool.region.u8[elsewhere] = 1;
  refusal("CORRUPT", () => pool.check());
});

test("an allocation that the pool would move, even to shrink it, is never resized for a guard", () => {
  const plain = new MemoryPool({ size: 256 });
  INSPECTOR.of(plain).fitsInPlace = () => false;
  const pool = watch(plain);
  const array = pool.allocArray(Uint8Array, 64).fill(7);
  const resizes = vi.spyOn(MemoryPool.prototype, "tryRealloc");
  const shrunk = pool.realloc(array.byteOffset, 16);
  expect(pool.tryAlloc(256)).toBeNull();
  const { length } = resizes.mock.calls;
  resizes.mockRestore();
  expect([length, ...pool.bytes(shrunk)]).toEqual([0, ...Array(16).fill(7)]);
  pool.freeArray(array);
  expect(pool.stats().live).toBe(0);
});
