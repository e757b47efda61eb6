// Files whose checksum is right, and which break one rule of the layout each. Beside each is the
// nearest file that keeps it.
import { crc32 } from "node:zlib";
import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { ChunkPool } from "@pool/chunked";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";
import { claim, fileOf, load, part, sealed, wordsOf } from "./hand-written";

const TOP = 2 ** 30 - 1;
const Point = struct({ x: "u32" });
const structShape = (dense) =>
  `{"kind":"structs","dense":${dense},"layout":"c","byteLength":4,"fields":[{"name":"x","type":"u32","offset":0}]}`;
const RANGES = '{"kind":"ranges"}';
const ranges = () => new RangeAllocator({ size: 4, expandable: true });

/** A sound row is [what, figures, live, count]. A damaged one has the part that is named for its count. */
// biome-ignore format: one row to a line
const KINDS = {
  MemoryPool: {
    open: () => new MemoryPool({ size: 8, expandable: true }),
    shape: '{"kind":"heap","start":8,"unit":8}',
    sound: [
      ["neighbours that fill it", [16], [8, 8, 0, 1, 2, 16, 8, 0, 3, 4], 2],
      ["the least alignment of its own", [16], [16, 8, 16, 1, 2], 1],
      ["no bytes", [0], [], 0],
    ],
    damaged: [
      ["a size between units", [12], [], "the size"],
      ["a word after the figures", [16, 0], [], "a length"],
      ["a claim that is not zeros", [2 ** 20, 1], [], "the size"],
      ["a claim with no zeros", [2 ** 20], [], "the size"],
      ["an offset between units", [32], [12, 8, 0, 1, 2], "an offset"],
      ["an offset before the start", [32], [0, 8, 0, 1, 2], "an offset"],
      ["an overlap", [32], [8, 16, 0, 1, 2, 3, 4, 16, 8, 0, 5, 6], "an offset"],
      ["an empty allocation", [32], [8, 0, 0], "the length of an allocation"],
      ["a length between units", [32], [8, 4, 0, 1], "the length of an allocation"],
      ["an allocation past the end", [8], [16, 8, 0, 1, 2], "the length of an allocation"],
      ["the pool's own alignment", [32], [16, 8, 8, 1, 2], "an alignment"],
      ["an alignment that is no power of two", [32], [24, 8, 24, 1, 2], "an alignment"],
      ["an alignment that the offset lacks", [32], [8, 8, 16, 1, 2], "an alignment"],
      ["an alignment past 2^30", claim(2 ** 31, 2 ** 20), [2 ** 31, 8, 2 ** 31, 1, 2], "an alignment"],
      ["contents that are cut short", [32], [8, 8, 0, 1], "a length"],
      ["a record that is cut short", [32], [8], "a length"],
    ],
  },
  Baal: {
    open: () => new Baal({ blockLength: 8, groupSize: 1, groupCount: 4 }),
    shape: '{"kind":"baal","start":8,"unit":8,"blockLength":8,"groupSize":1}',
    sound: [["its last group", [32], [32, 8, 0, 1, 2], 1]],
    damaged: [["any alignment", [32], [16, 8, 16, 1, 2], "an alignment"]],
  },
  ChunkPool: {
    open: () => new ChunkPool({ chunkSize: 2, chunkCount: 2, alignment: 2 }),
    shape: '{"kind":"chunks","start":2,"unit":2,"chunkSize":2}',
    sound: [["its first and its last chunk", [8], [2, 7, 8, 9], 2]],
    damaged: [
      ["a size between chunks", [7], [], "the size"],
      ["a claim with no zeros", [2 ** 20], [], "the size"],
      ["a word after the figures", [8, 0], [], "a length"],
      ["an offset between chunks", [8], [3, 7], "an offset"],
      ["an offset before the start", [8], [0, 7], "an offset"],
      ["one chunk twice", [8], [4, 7, 4, 7], "an offset"],
      ["chunks out of order", [8], [6, 7, 4, 7], "an offset"],
      ["a chunk past the end", [8], [10, 7], "an offset"],
      ["padding that is not zero", [8], [2, 0x10000], "padding"],
      ["a last byte of padding that is not zero", [8], [2, 0x1000000], "padding"],
    ],
  },
  RangeAllocator: {
    open: ranges,
    shape: RANGES,
    sound: [
      ["neighbours that fill it", [9, 2, 1, 3], [0, 3, 1, 1, 3, 6, 3, 2], 2],
      ["the highest handle, step and next", [9, 1, TOP, TOP], [0, 1, 1, TOP], 1],
      ["few handles in a large table", [999, 200, 1, 999], [0, 1, 1, 1, 1, 1, 1, 5, 2, 1, 1, 9, 3, 1, 1, 257], 4],
    ],
    damaged: [
      ["an even step", [9, 0, 2, 1], [], "the order of handles"],
      ["a step past 2^30", [9, 0, TOP + 2, 1], [], "the order of handles"],
      ["a next of 2^30", [9, 0, 1, TOP + 1], [], "the order of handles"],
      ["a peak past 2^23", [2 ** 24, ...claim(2 ** 23 + 1, 256), 1, 1], [], "the peak"],
      ["a claim that is not zeros", [999, 256, 1, 1, 1], [], "the peak"],
      ["more live than its peak", [9, 1, 1, 3], [0, 1, 1, 1, 1, 1, 1, 2], "the peak"],
      ["a word after the figures", [9, 0, 1, 1, 0], [], "a length"],
      ["an overlap", [9, 2, 1, 3], [0, 3, 1, 1, 2, 6, 1, 2], "an offset"],
      ["an empty range", [9, 1, 1, 3], [0, 0, 1, 1], "the length of a range"],
      ["a range past the end", [9, 1, 1, 3], [4, 6, 1, 1], "the length of a range"],
      ["an alignment that the offset lacks", [9, 1, 1, 3], [4, 1, 3, 1], "an alignment"],
      ["an alignment of 0", [9, 1, 1, 3], [0, 1, 0, 1], "an alignment"],
      ["a handle of 0", [9, 1, 1, 3], [0, 1, 1, 0], "a handle"],
      ["a handle of 2^30", [9, 1, 1, 3], [0, 1, 1, TOP + 1], "a handle"],
      ["one handle twice", [9, 2, 1, 3], [0, 1, 1, 5, 1, 1, 1, 5], "a handle"],
      ["two handles of one entry", [9, 2, 1, 3], [0, 1, 1, 1, 1, 1, 1, 9], "a handle"],
      ["two handles of one entry in a large table", [999, 200, 1, 999], [0, 1, 1, 1, 1, 1, 1, 5, 2, 1, 1, 9, 3, 1, 1, 513], "a handle"],
    ],
  },
  ColumnPool: {
    open: () => new ColumnPool({ x: "u32" }, { capacity: 1 }),
    shape: '{"kind":"columns","fields":[{"name":"x","type":"u32","length":1}]}',
    sound: [
      ["every slot in use", [2, 2, 1, 9], [2, 1, 2, 7, 8], 2],
      ["no slots", [0, 0, 1, 9], [0], 0],
      ["a peak above its capacity", [1, 5, 1, 9], [1, 3, 7], 1],
    ],
    damaged: [
      ["more items than slots", [1, 2, 1, 9], [2, 1, 2, 7, 8], "the count of items"],
      ["more items than handles", [9, 9, 1, 9], [3, 1, 2], "the count of items"],
      ["a capacity past 2^27", [...claim(2 ** 27 + 1, 52_429), 0, 1, 9], [0], "the capacity"],
      ["a claim that is not zeros", [52_429, 1, 0, 1, 9], [0], "the capacity"],
      ["a column that is cut short", [2, 2, 1, 9], [2, 1, 2, 7], "a length"],
      ["a word after the columns", [2, 2, 1, 9], [1, 1, 7, 0], "a length"],
      ["a word after the figures", [2, 2, 1, 9, 0], [0], "a length"],
      ["two handles of one entry", [2, 2, 1, 9], [2, 1, 5, 7, 8], "a handle"],
    ],
  },
  structs: {
    open: () => new BlockAllocator(Point, { blockSize: 2 }),
    shape: structShape(false),
    sound: [
      ["a free slot between two live ones", [3, 0, 5, 6, 2 ** 26 - 1], [0, 0, 5, 1, 2, 2, 2 ** 26 - 1, 2], 2],
      ["more tags than slots", [1, 0, 5, 6, 7], [0, 0, 5, 1], 1],
      ["no slots", [0, 0], [], 0],
    ],
    damaged: [
      ["fewer tags than slots", [3, 0, 5, 6], [], "the capacity"],
      ["a tag of 2^26", [1, 0, 2 ** 26], [], "a handle"],
      ["a slot past the capacity", [1, 0, 5, 6], [1, 1, 6, 1], "a slot"],
      ["one slot twice", [2, 0, 5, 6], [1, 1, 6, 1, 1, 1, 6, 1], "a slot"],
      ["an index that is not its slot", [2, 0, 5, 6], [0, 1, 6, 1], "a handle"],
      ["a tag that is not its index's", [2, 0, 5, 6], [0, 0, 6, 1], "a handle"],
    ],
  },
  "dense structs": {
    open: () => new BlockAllocator(Point, { blockSize: 2, order: "dense" }),
    shape: structShape(true),
    sound: [["indexes that are not their slots", [2, 0, 5, 6, 7], [0, 2, 7, 1, 1, 0, 5, 2], 2]],
    damaged: [
      ["a hole", [2, 0, 5, 6], [1, 1, 6, 1], "a slot"],
      ["one index twice", [2, 0, 5, 6], [0, 1, 6, 1, 1, 1, 6, 2], "a handle"],
      ["an index that has no tag", [2, 0, 5, 6], [0, 2, 0, 1], "a handle"],
    ],
  },
};

describe.each(Object.entries(KINDS))("a file of %s", (_name, { open, shape, sound, damaged }) => {
  test.each(sound)("may have %s", (_what, figures, live, count) => {
    const pool = load(open(), fileOf(shape, figures, live));
    pool.check();
    const again = new Uint32Array(new Snapshot([pool]).toBytes().buffer);
    expect([...again.slice(-2 - live.length, -1)]).toEqual(part(live));
    expect(pool.stats().live).toBe(count);
  });

  test.each(damaged)("may not have %s", (_what, figures, live, named) => {
    const pool = open();
    const message = refusal("BAD_SNAPSHOT", () => load(pool, fileOf(shape, figures, live)));
    expect(message).toMatch(new RegExp(`^${pool.name}: ${named} is damaged, near byte \\d+; load`));
  });
});

// Only loaded, since a restore would take the memory.
test.each([
  ["an alignment of 2^30", "MemoryPool", claim(2 ** 30, 2 ** 20), [2 ** 30, 8, 2 ** 30, 1, 2]],
  ["a peak of 2^23", "RangeAllocator", [2 ** 23, ...claim(2 ** 23, 256), 1, 1], []],
  ["a capacity of 2^27", "ColumnPool", [...claim(2 ** 27, 52_429), 0, 1, 9], [0]],
])("a file may have %s", (_what, kind, figures, live) => {
  const { open, shape } = KINDS[kind];
  expect(() => new Snapshot([open()]).load(fileOf(shape, figures, live))).not.toThrow();
});

describe("the frame of a file", () => {
  const section = [wordsOf(RANGES), [9, 0, 1, 1], []].flatMap(part);
  const complaintOf = (file) => refusal("BAD_SNAPSHOT", () => load(ranges(), file));

  test.each([
    ["a word after the last pool", sealed([1, ...section, 0]), "a length is damaged, near byte 68"],
    ["a part that passes the end", sealed([1, ...section.with(-1, 4)]), "a length is damaged"],
    ["a part of half a word", sealed([1, ...section.with(-1, 2), 0]), "a length is damaged"],
    [
      "half a word of shape",
      sealed([1, ...section.with(0, 18)]),
      "Snapshot: a length is damaged, near byte 24",
    ],
    ["one wrong letter in its first word", Buffer.from("POOLSNIP"), "no snapshot"],
    ["a part that is missing", sealed([1, ...section.slice(0, -1)]), "a length is damaged"],
    ["version 0", sealed([1, ...section], 0), "checksum does not match"],
    ["no count of pools", sealed([]), "cut short, at 20;"],
    ["no pools", sealed([0]), "the bytes hold 0 pools, and this snapshot 1"],
    ["the start of its first word only", Buffer.from("POO"), "cut short, at 3;"],
  ])("may not have %s", (_what, file, complaint) => {
    expect(complaintOf(file)).toContain(complaint);
  });

  test("may not end in a part of a word, whatever its checksum", () => {
    const file = Buffer.concat([Buffer.from(sealed([1, ...section]).buffer), Buffer.alloc(1)]);
    file.writeUInt32LE(file.length, 12);
    file.writeUInt32LE(
      crc32(Buffer.concat([file.subarray(0, -4), Buffer.alloc(3)])),
      file.length - 4,
    );
    expect(complaintOf(file)).toContain("the bytes are damaged");
  });

  test.each([ArrayBuffer, SharedArrayBuffer])("may come as a whole %o", (type) => {
    const file = sealed([1, ...section]);
    const buffer = new type(file.byteLength);
    new Uint32Array(buffer).set(file);
    expect(load(ranges(), buffer).size).toBe(9);
  });
});

describe("a shape", () => {
  const complaintOf = (shape, pool = ranges()) =>
    refusal("BAD_SNAPSHOT", () => load(pool, fileOf(shape, [9, 0, 1, 1], [])));

  test.each([
    "",
    "{",
    "null",
    "7",
    '"ranges"',
    "{}",
    '{"kind":null}',
    '{"kind":"ranges","more":1}',
  ])("of %j is not a RangeAllocator's, and the message shows both", (shape) => {
    expect(complaintOf(shape)).toContain(`a pool of ${shape}, and this is one of ${RANGES}; make`);
  });

  test.each([
    "null",
    "7",
    '["abc"]',
    '{"0":{"name":"x","type":"u32","length":1}}',
    '[{"name":"x","type":"u32","length":{}}]',
  ])("may not have %s for its list of fields", (fields) => {
    const shape = `{"kind":"columns","fields":${fields}}`;
    expect(complaintOf(shape, KINDS.ColumnPool.open())).toContain("are for a pool of");
  });

  test("may be spaced out, but not without end", () => {
    expect(load(ranges(), fileOf(RANGES.padEnd(3000), [9, 0, 1, 1], [])).size).toBe(9);
    expect(complaintOf(RANGES.padEnd(4000))).toContain("are for a pool of");
  });

  test("is shown with no character that could drive a terminal", () => {
    expect(complaintOf("\x1b[2J")).toContain("a pool of ?[2J, and");
  });

  test("that is long is shown from a hundred characters before the difference", () => {
    const [before, after] = ["a".repeat(300), "z".repeat(300)];
    const named = (middle) => new ColumnPool({ [before + middle + after]: "u8" }, { capacity: 1 });
    const shown = (middle) => `…${before.slice(-100)}${middle}${after.slice(-99)}`;
    const file = new Snapshot([named("1")]).toBytes();
    expect(refusal("BAD_SNAPSHOT", () => load(named("2"), file))).toContain(
      `a pool of ${shown("1")}, and this is one of ${shown("2")};`,
    );
  });
});
