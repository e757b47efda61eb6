// The room that `watch` takes, and gives back, does not show in what a program gets.
import { Baal, MemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";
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
  expect(refusal("CORRUPT", () => pool.check())).toContain("write after free");
});

test("growing in place passes several freed neighbours, and stops at the last that it needs", () => {
  const pool = watch(new MemoryPool({ size: 4096 }));
  const [grown, second, third, beyond] = [64, 64, 64, 64, 64].map((bytes) => pool.alloc(bytes));
  for (const offset of [third, beyond, second]) pool.free(offset);
  expect(pool.realloc(grown, beyond - grown - 8)).toBe(grown);
  pool.region.u8[beyond] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain("write after free");
});

test("a freed run behind a live neighbour stays in quarantine when realloc has to move", () => {
  const pool = watch(new MemoryPool({ size: 4096 }));
  const [grown, , behind] = [64, 64, 64].map((bytes) => pool.alloc(bytes));
  pool.free(behind);
  pool.realloc(grown, 400);
  pool.region.u8[behind] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain("write after free");
});

test("a full pool gives up the oldest of its quarantine, and keeps the rest", () => {
  const pool = watch(new ChunkPool({ chunkSize: 8, chunkCount: 4, allowResize: false }));
  const offsets = Array.from({ length: 4 }, () => pool.alloc());
  for (const offset of offsets) pool.free(offset);
  expect(pool.alloc()).toBe(offsets[0]);
  pool.region.u8[offsets[1]] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain("write after free");
});

test("a pool does not expand for a guard alone", () => {
  const pool = watch(new MemoryPool({ size: 64, expandable: true }));
  pool.alloc(64);
  expect(pool.size).toBe(64);
});

test("realloc slides down rather than expand the pool, and the old offset keeps its history", () => {
  const pool = watch(new MemoryPool({ size: 256, expandable: true, maxSize: 512 }));
  const [hole, offset] = [120, 112, 8].map((bytes) => pool.alloc(bytes));
  pool.free(hole);
  expect([pool.realloc(offset, 232), pool.size]).toEqual([hole, 256]);
  expect(refusal("NOT_ALLOCATED", () => pool.free(offset))).toContain("freed at:");
});

test("the runs of a heap have the plain pool's members, with a guard as part of the free run", () => {
  const [plain, watched] = [(pool) => pool, watch].map((wrap) => {
    const pool = wrap(new MemoryPool({ size: 256 }));
    pool.alloc(16);
    return [...pool.chunks()];
  });
  expect(watched).toStrictEqual(plain);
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
