// How long `watch` keeps what was freed out of use: 1,024 allocations or objects, and 16 MiB.
import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, struct } from "@pool/block";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

const MIB = 2 ** 20;
const times = (length, make) => Array.from({ length }, (_, at) => make(at));

/** How many further frees it takes until the first is released, which reports the write to it. */
function freesUntilReport(items, free, scribble): number {
  free(items[0]);
  scribble(items[0]);
  const at = items.slice(1).findIndex((item) => {
    try {
      return void free(item);
    } catch (error) {
      expect([error.code, error.message]).toEqual([
        "CORRUPT",
        expect.stringContaining("write after free"),
      ]);
      return true;
    }
  });
  return at + 1;
}

test.each([
  ["1,024 small allocations", () => new MemoryPool({ size: MIB }), 8, 1024],
  ["1,024 chunks", () => new ChunkPool({ chunkSize: 8, chunkCount: 2000 }), 8, 1024],
  ["16 MiB", () => new ChunkPool({ chunkSize: 4 * MIB, chunkCount: 6 }), 4 * MIB, 4],
  [
    "an eighth of a shared pool",
    () => new SharedChunkPool({ chunkSize: 8, chunkCount: 80 }),
    8,
    10,
  ],
])("the quarantine holds %s", (_what, open, bytes, count) => {
  const pool = watch(open());
  const offsets = times(count + 2, () => pool.alloc(bytes));
  const scribble = (offset) => pool.region.u8[offset + 5]++;
  expect(freesUntilReport(offsets, (offset) => pool.free(offset), scribble)).toBe(count);
  pool.check();
});

describe.each([
  ["objects", { create: () => ({ x: 0 }) }],
  ["structs", struct({ x: "u32" })],
])("the quarantine of %s", (name, source) => {
  const open = () => watch(new BlockAllocator(source, { blockSize: 1030 }));

  test("holds 1,024", () => {
    const pool = open();
    const objects = times(1030, () => pool.alloc());
    expect(freesUntilReport(objects, pool.dealloc, (object) => object.x++)).toBe(1024);
    pool.check();
  });

  test("then lets an object be used again, but never a struct", () => {
    const pool = open();
    const seen = new Set();
    for (let left = 3000; left > 0; left--) {
      const object = pool.alloc();
      seen.add(object);
      pool.dealloc(object);
    }
    expect(seen.size).toBe(name === "structs" ? 3000 : 1025);
  });
});

test("a write to a freed struct is named by its path, and reaches no later owner", () => {
  const Ship = struct({ guns: [struct({ heat: "f32" }), 2], at: "vec2f" });
  const pool = watch(new BlockAllocator(Ship));
  const [, stale] = [pool.alloc(), pool.alloc({ at: [1, 2] })];
  pool.dealloc(stale);
  const next = pool.alloc();
  stale.guns[1].heat = 5;
  expect([stale.at, next.guns[1].heat]).toEqual([[1, 2], 0]);
  expect(refusal("CORRUPT", () => pool.check())).toContain(
    'write after free to "guns.1.heat" of the object in slot 1;',
  );
});

test("a freed object's parts are not its own fields, and may be null or change", () => {
  const world = { tick: 0 };
  const pool = watch(
    new BlockAllocator({ create: () => ({ world, parent: null, x: Number.NaN }) }),
  );
  const stale = Object.defineProperty(pool.alloc(), "hidden", { value: 1, writable: true });
  pool.dealloc(stale);
  world.tick++;
  stale.hidden++;
  pool.check();
  delete stale.parent;
  expect(refusal("CORRUPT", () => pool.check())).toContain('write after free to "parent"');
});

test("new bytes hold 0xcd unless they are filled, freed ones 0xdd, and guards 0xfd", () => {
  const pool = watch(new MemoryPool({ size: 4096 }));
  const [plain, bytes, words, freed] = [undefined, { fill8: 0 }, { fill32: 0 }, undefined].map(
    (options) => pool.alloc(4, options),
  );
  pool.free(freed);
  const { u8 } = pool.region;
  expect(
    [plain + 3, plain + 4, plain + 15, bytes, words, freed, freed + 15].map((at) => u8[at]),
  ).toEqual([0xcd, 0xfd, 0xfd, 0, 0, 0xdd, 0xdd]);
});

test("a rollback brings the quarantine back, with its findings and the peaks", () => {
  const pool = watch(new MemoryPool({ size: 4096 }));
  const [stale, kept] = [pool.alloc(8), pool.alloc(8)];
  pool.free(stale);
  const before = pool.stats();
  const snapshot = new Snapshot([pool]);
  pool.free(kept);
  const later = pool.alloc(2000);
  snapshot.restore();
  expect(pool.stats()).toEqual(before);
  for (const offset of [stale, later])
    expect(refusal("NOT_ALLOCATED", () => pool.free(offset))).toContain("freed at:");
  pool.region.u8[stale]++;
  refusal("CORRUPT", () => pool.check());
});

test.each([0, 3, 4, 7])("a write to byte %i of what a party has freed is found", (at) => {
  const pool = watch(new SharedMemoryPool({ size: 4096 }));
  const offset = pool.alloc(8);
  pool.free(offset);
  pool.region.u8[offset + at]++;
  const byte = at < 4 ? 0 : at;
  expect(refusal("CORRUPT", () => pool.check())).toContain(`write after free at byte ${byte} of`);
});

test.each([2, 4, 5])(
  "shared chunks of %i bytes at any address are poisoned to their ends only",
  (chunkSize) => {
    const pool = watch(new SharedChunkPool({ chunkSize, chunkCount: 64, alignment: 1 }));
    const offsets = times(9, () => pool.alloc());
    for (const offset of offsets) pool.bytes(offset).fill(7);
    const kept = offsets.filter((offset, at) => at % 3 > 0 || pool.free(offset));
    pool.check();
    expect(new Set(kept.flatMap((offset) => [...pool.bytes(offset)]))).toEqual(new Set([7]));
    pool.region.u8[offsets[3]]++;
    refusal("CORRUPT", () => pool.check());
  },
);

test.each([
  ["CORRUPT", (pool) => pool.region.u8.fill(0xff)],
  ["DETACHED", ({ region: { buffer } }) => structuredClone(buffer, { transfer: [buffer] })],
])("destroy goes through where calls give %s, and the leaks stay known", (code, spoil) => {
  const pool = watch(new MemoryPool({ size: 4096 }));
  const [kept, freed] = [pool.alloc(8), pool.alloc(8)];
  pool.free(freed);
  spoil(pool);
  refusal(code, () => pool.check());
  pool.destroy();
  expect(pool.leaks().map(({ offset }) => offset)).toContain(kept);
});

test("a freed struct's field that is set to null is a write like any other", () => {
  const pool = watch(new BlockAllocator(struct({ x: "f32" })));
  const stale = pool.alloc();
  pool.dealloc(stale);
  stale.x = null;
  expect(refusal("CORRUPT", () => pool.check())).toContain('write after free to "x"');
});

test("a trim that drops no object leaves the quarantine as it is", () => {
  const pool = watch(new BlockAllocator({ create: () => ({ x: 0 }) }));
  const stale = pool.alloc();
  pool.dealloc(stale);
  expect(pool.trim()).toBe(0);
  stale.x++;
  expect(refusal("CORRUPT", () => pool.check())).toContain("write after free");
});

test("a trim that cannot give anything back leaves the quarantine of a byte pool as it is", () => {
  const pool = watch(new ChunkPool({ chunkSize: 8, chunkCount: 2, movable: false, maxBlocks: 4 }));
  const [, , stale] = times(3, () => pool.alloc());
  pool.free(stale);
  expect(pool.trim()).toBe(0);
  pool.region.u8[stale]++;
  expect(refusal("CORRUPT", () => pool.check())).toContain("write after free");
});

test("a struct that a rollback brings back is live again, and writes to its slot", () => {
  const pool = watch(new BlockAllocator(struct({ x: "u32" })));
  const object = pool.alloc({ x: 1 });
  const snapshot = new Snapshot([pool]);
  pool.dealloc(object);
  snapshot.restore();
  object.x = 2;
  pool.check();
  expect(pool.region.u32[pool.offsetOf(object) >>> 2]).toBe(2);
});
