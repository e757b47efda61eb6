// After `clear`, a watch finds what it finds after freeing each allocation, and `clear` keeps its promises.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isExhaustive, thinned } from "../support/effort";
import { refusal } from "../support/errors";
import { settle } from "../support/insides";
import { bytePools } from "./byte-pools";

const number = fc.noBias(fc.nat(2 ** 20));
const numbers = (maxLength) => fc.array(number, { minLength: 1, maxLength, size: "max" });
const SETTINGS = { seed: 20261224, numRuns: 60 };

/** All of a finding but the frames of its stacks. */
function findingOf(call) {
  try {
    call();
  } catch (error) {
    if (error.name !== "PoolError") throw error;
    return `${error.code} ${error.message.replace(/\n +at .*/g, "")}`;
  }
}

function allocate(pool, a: number) {
  const array = a % 2 ? pool.tryAllocArray?.(Uint8Array, 1 + (a % 60)) : undefined;
  const offset = array?.byteOffset ?? pool.tryAlloc(1 + (a % 60));
  return offset === null ? [] : [{ offset, array }];
}

/** A write that the watch misses is taken back: what it does to the pool hangs on where its links lie. */
function scribble(pool, at: number) {
  const { u8 } = pool.region;
  const [byte, earlier] = [u8[at], findingOf(() => pool.check())];
  u8[at] = 1;
  const finding = findingOf(() => pool.check());
  if (finding === earlier || !finding?.includes("allocated at")) u8[at] = byte;
}

/** Fills a pool, partly before the watch, empties it with `empty`, and then misuses what was in it. */
function findingsAfter(empty, make, early, late, misuses) {
  const plain = make().pool;
  const first = early.flatMap((a) => allocate(plain, a));
  const pool = watch(plain);
  const stale = first.toSorted((x, y) => x.offset - y.offset);
  for (const a of late) stale.push(...allocate(pool, a));
  const live = stale.filter(({ offset }) => offset % 5 !== 0 || pool.free(offset));
  empty(pool, live);
  return misuses.map((a) => {
    const { offset, array } = stale[(a >> 3) % stale.length];
    const calls = [
      () => allocate(pool, a >> 3),
      () => allocate(pool, a >> 3),
      () => scribble(pool, offset + (a >> 18)),
      () => pool.check(),
      () => pool.free(offset),
      () => array && pool.freeArray(array),
      () => pool.realloc?.(offset, 1),
      () => pool.sizeOf(offset),
    ];
    return [findingOf(calls[a % 8]), findingOf(() => pool.check())];
  });
}

const clear = (pool) => pool.clear();
const freeEach = (pool, live) => {
  for (const { offset } of live) pool.free(offset);
};
const alone = Object.entries(bytePools).filter(([name]) => !name.includes("another party"));

test.each(thinned(alone, 8))(
  "a %s has the same findings after clear as after free",
  (_name, make) => {
    let corruptions = 0;
    const agree = fc.property(numbers(6), numbers(12), numbers(20), (...program) => {
      const findings = findingsAfter(freeEach, make, ...program);
      expect(findingsAfter(clear, make, ...program)).toEqual(findings);
      corruptions += findings.filter(([, found]) => found?.includes("write after free")).length;
    });
    fc.assert(agree, SETTINGS);
    expect(corruptions).toBeGreaterThan(0);
  },
);

test.runIf(isExhaustive)("a RangeAllocator has the same findings after clear as after free", () => {
  const findings = (isCleared, early, late, a) => {
    const plain = new RangeAllocator({ size: 2000 });
    const handles = early.map((length) => plain.alloc(1 + (length % 60)));
    const pool = watch(plain);
    handles.push(...late.map((length) => pool.alloc(1 + (length % 60))));
    if (isCleared) pool.clear();
    else for (const handle of handles) pool.free(handle);
    pool.alloc(1);
    const method = ["free", "offsetOf", "lengthOf"][a % 3];
    return handles.map((handle) => findingOf(() => pool[method](handle)).replace(/\d+/, "N"));
  };
  const agree = fc.property(numbers(6), numbers(12), number, (...program) => {
    expect(findings(true, ...program)).toEqual(findings(false, ...program));
  });
  fc.assert(agree, SETTINGS);
});

const attach = (pool) => pool.constructor.attach(pool.share());
const sharedHeap = () => new SharedMemoryPool({ size: 1024 });
const sharedChunks = () => new SharedChunkPool({ chunkSize: 16, chunkCount: 64, maxBlocks: 1 });

test.each([
  ["MemoryPool", () => new MemoryPool({ size: 1024 })],
  ["SharedMemoryPool", sharedHeap],
  ["SharedMemoryPool with another party", () => attach(sharedHeap())],
])("a %s reports a write through an array from before clear", (_name, make) => {
  const pool = watch(make());
  const first = pool.allocArray(Uint8Array, 16);
  pool.clear();
  const second = pool.allocArray(Uint8Array, 16);
  first[5] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toMatch(/write after free at byte 5.*freed at/s);
  expect(second[5]).toBe(0);
});

test("clear keeps the newest 1,024 in quarantine", () => {
  const pool = watch(new MemoryPool({ size: 2 ** 16 }));
  const offsets = Array.from({ length: 1500 }, () => pool.alloc(8));
  pool.clear();
  pool.region.u8[offsets.at(-1024)] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toContain(`at ${offsets.at(-1024)};`);
});

describe.each([
  ["Baal", () => new Baal({ blockLength: 1, groupSize: 16, groupCount: 64 })],
  ["MemoryPool", () => new MemoryPool({ size: 1024 })],
  ["SharedMemoryPool", sharedHeap],
])("clear mends a watched %s", (_name, make) => {
  const alloc = (pool, bytes) => pool.allocMany?.(bytes) ?? pool.alloc(bytes);

  function expectWhole(pool) {
    pool.check();
    expect(pool.stats()).toMatchObject({ live: 0, usedBytes: 0, largestFreeBytes: 1024 });
    expect(pool.sizeOf(alloc(pool, 1024))).toBe(1024);
  }

  test("after an overrun and a write after free", () => {
    const pool = watch(make());
    const [live, freed] = [alloc(pool, 16), alloc(pool, 16)];
    pool.free(freed);
    pool.region.u8[live + 16] = pool.region.u8[freed] = 1;
    refusal("CORRUPT", () => pool.check());
    pool.clear();
    expectWhole(pool);
  });

  test("whose own data was damaged before the watch", () => {
    const plain = make();
    const [, freed] = [16, 400, 16].map((bytes) => alloc(plain, bytes));
    plain.free(freed);
    settle(plain);
    plain.region.u8.fill(1, freed, freed + 8);
    const pool = watch(plain);
    refusal("CORRUPT", () => pool.check());
    pool.clear();
    expectWhole(pool);
  });
});

describe.each([
  ["SharedMemoryPool", sharedHeap],
  ["SharedChunkPool", sharedChunks],
])("the clear of a watched %s", (_name, make) => {
  const fill = (pool) => Array.from({ length: 64 }, () => pool.alloc(16));

  test.each(["before", "after"])("leaves all to a party that attaches %s it", (when) => {
    const pool = watch(make());
    const early = when === "before" ? attach(pool) : undefined;
    pool.free(pool.alloc(16));
    const offsets = [pool.alloc(16), (early ?? pool).alloc(16)];
    pool.clear();
    const other = early ?? attach(pool);
    expect([other.stats().live, ...offsets.map(other.owns, other)]).toEqual([0, false, false]);
    for (const offset of fill(other)) other.bytes(offset).fill(1);
    pool.check();
    expect([pool.stats().live, pool.tryAlloc(16)]).toEqual([64, null]);
  });

  test("hands out no stale offset again while it has room, though another party is attached", () => {
    const pool = watch(attach(make()));
    const stale = Array.from({ length: 4 }, () => pool.alloc(16));
    pool.clear();
    for (const _ of stale) pool.alloc(16);
    for (const offset of stale)
      expect(refusal("NOT_ALLOCATED", () => pool.free(offset))).toContain("freed at");
    pool.clear();
    expect(new Set(fill(pool)).size).toBe(64);
  });
});
