// Each option: the ends of its range, and the words with which a value past them is refused.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool } from "@pool/block";
import { Arena, ChunkPool, pooled, SharedChunkPool } from "@pool/chunked";
import { Region, struct } from "@pool/core";
import { parseTrace, record } from "@pool/core/trace";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

const Point = struct({ x: "f32" });
const GIB4 = 2 ** 32;

/** What a message asks for, values that it is given for, and the nearest that pass. */
const whole = (least, most = GIB4, passing = [least]) => [
  `a whole number from ${least} to ${most}`,
  [least - 1, most + 1, least + 0.5, "1", null],
  passing,
];
const limit = (least) => whole(least, GIB4, [least, GIB4, Infinity]);
const powerOfTwo = (least) => [
  `a power of two from ${least} to ${2 ** 30}`,
  [least / 2, 3 * least, 2 ** 31, "8"],
  [least, 64],
];
const flag = (passing = [true, false]) => ["true or false", [0, "true", null], passing];
const callback = ["a function", [1, {}, null], [() => {}, undefined]];
const seed = whole(0, GIB4 - 1, [0, GIB4 - 1]);
const lockTimeoutMs = whole(0, 2 ** 31 - 1, [0, 2 ** 31 - 1, Infinity]);
const region = ["a Region", [1, {}, new ArrayBuffer(64)], [undefined]];
const chunkOptions = {
  chunkCount: whole(1, 2 ** 30 - 1),
  allowResize: flag(),
  maxBlocks: whole(1, GIB4, [1, Infinity]),
  movable: flag(),
  log: callback,
};
const chunks = { chunkSize: 8, chunkCount: 2, maxBlocks: 2 };

// biome-ignore format: a table
const MAKERS = [
  ["MemoryPool", (options) => new MemoryPool({ size: 64, ...options }),
    { expandable: flag(), movable: flag(), trimmable: flag(), alignment: powerOfTwo(1) }],
  ["SharedMemoryPool", (options) => new SharedMemoryPool({ size: 64, ...options }),
    { expandable: flag(), movable: flag(), alignment: powerOfTwo(1), lockTimeoutMs }],
  ["Baal", (options) => new Baal({ blockLength: 8, groupCount: 4, ...options }),
    { blockLength: whole(1), groupSize: whole(1), groupCount: whole(1) }],
  ["RangeAllocator", (options) => new RangeAllocator({ size: 4, ...options }),
    { size: whole(0, GIB4 - 1, [0, GIB4 - 1]), expandable: flag(), seed }],
  ["ChunkPool", (options) => new ChunkPool({ ...chunks, ...options }),
    { ...chunkOptions, chunkSize: whole(1), alignment: powerOfTwo(1), reserve: whole(0), trimmable: flag(), region }],
  ["SharedChunkPool", (options) => new SharedChunkPool({ ...chunks, ...options }),
    { ...chunkOptions, chunkSize: whole(1), alignment: powerOfTwo(1), trimmable: flag([false]), lockTimeoutMs, region }],
  ["SharedChunkPool", (options) => SharedChunkPool.attach(new SharedChunkPool(chunks).share(), options),
    { lockTimeoutMs, log: callback }],
  ["SharedMemoryPool", (options) => SharedMemoryPool.attach(new SharedMemoryPool({ size: 64 }).share(), options),
    { lockTimeoutMs }],
  ["pooled", (options) => pooled(Point, options), { ...chunkOptions, alignment: powerOfTwo(4) }],
  ["Arena", (options) => new Arena({ size: 8, ...options }), { size: whole(0, GIB4 - 512) }],
  ["BlockAllocator", (options) => new BlockAllocator(Point, options),
    { blockSize: whole(1, 2 ** 26), maxBlocks: limit(1), seed, region }],
  ["BlockAllocator", (hooks) => new BlockAllocator({ create: () => ({}), ...hooks }),
    { create: callback.with(2, []), init: callback, copy: callback, reset: callback, dispose: callback }],
  ["ColumnPool", (options) => new ColumnPool({ x: "u8" }, { capacity: 1, ...options }),
    { capacity: whole(0, 2 ** 27), seed, region }],
  ["Region", (options) => new Region({ byteLength: 8, maxByteLength: 16, ...options }),
    { byteLength: whole(0), maxByteLength: whole(8), reserve: whole(0, 16, [0, 16]), shared: flag() }],
  ["Region", (range) => Region.wrap(new Uint8Array(new ArrayBuffer(32), 8, 16), { byteOffset: 4, ...range }),
    { byteOffset: whole(0, 16, [0, 16]), byteLength: whole(0, 12, [0, 12]), growable: flag([false]) }],
  ["struct", (options) => struct({ x: "u8" }, options), { alignment: powerOfTwo(1) }],
  ["MemoryPool", (options) => record(new MemoryPool({ size: 8 }), options),
    { maxCalls: whole(1, 1e7, [1, 1e7]), objectBytes: whole(1, 2 ** 30, [1, 2 ** 30]) }],
];

const shown = (value) => (Object(value) === value ? "an object" : JSON.stringify(value));

describe.each(MAKERS)("%s", (owner, make, options) => {
  test.each(Object.entries(options))("keeps %s in range", (key, [expected, wrong, passing]) => {
    for (const value of wrong) {
      expect(refusal("INVALID_OPTION", () => make({ [key]: value }))).toBe(
        `${owner}: ${key} is ${shown(value)}; pass ${expected}`,
      );
    }
    for (const value of passing) expect(() => make({ [key]: value })).not.toThrow();
  });

  test("lists these among its options, when it meets one that it lacks", () => {
    const message = refusal("INVALID_OPTION", () => make({ colour: 1 }));
    const [, list] = message.split(`${owner}: unknown option "colour"; use `);
    expect(list.split(", ")).toEqual(expect.arrayContaining(Object.keys(options)));
    expect(list).toMatch(/^\w+(, \w+)*$/);
  });
});

test.each([
  ["ChunkPool", () => new ChunkPool({ ...chunks, lockTimeoutMs: 0 })],
  ["SharedChunkPool", () => new SharedChunkPool({ ...chunks, reserve: 0 })],
  ["pooled", () => pooled(Point, { chunkSize: 4 })],
  ["MemoryPool", () => new MemoryPool({ size: 8, lockTimeoutMs: 0 })],
  ["trace", () => parseTrace("", { maxCalls: 1 })],
])("%s does not take an option of its relative", (owner, make) => {
  expect(refusal("INVALID_OPTION", make)).toMatch(new RegExp(`^${owner}: unknown option`));
});

test.each([ChunkPool, SharedChunkPool])(
  "%o names allowResize when it is set to no flag",
  (type) => {
    const pool = new type(chunks);
    expect(refusal("INVALID_OPTION", () => Object.assign(pool, { allowResize: 1 }))).toBe(
      `${type.name}: allowResize is 1; pass true or false`,
    );
  },
);
