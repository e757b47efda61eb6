import { MemoryPool, Region } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { BAD_SIZES, boom, explode, HUGE_SIZES, refusal } from "../../../tests/support/errors";
import { withHostRefusing } from "../../../tests/support/host";
import { runsOf, settle } from "../../../tests/support/insides";

const layout = (pool) => [...pool.chunks()].map(({ size, isFree }) => (isFree ? -size : size));
const stateOf = (pool) => ({ size: pool.size, stats: pool.stats(), chunks: [...pool.chunks()] });
const take = (pool, sizes) => sizes.map((size, at) => pool.alloc(size, { fill8: at + 1 }));
const ignore = () => {};

describe("alloc", () => {
  test("can hand out all of size", () => {
    const pool = new MemoryPool({ size: 512 });
    take(pool, [64, 64, 128, 256]);
    expect([pool.size, pool.tryAlloc(1)]).toEqual([512, null]);
  });

  test("serves 664,908 bytes of 699,050, and then largestFreeBytes", () => {
    const pool = new MemoryPool({ size: 699050 });
    const first = pool.alloc(664908);
    expect(pool.alloc(pool.stats().largestFreeBytes)).toBe(first + 664912);
    expect(pool.stats().usedBytes).toBe(699056);
  });

  test("fills", () => {
    const pool = new MemoryPool({ size: 64 });
    const [bytes, words] = [pool.alloc(5, { fill8: 0xab }), pool.alloc(10, { fill32: 0xdeadbeef })];
    expect([...pool.bytes(bytes)]).toEqual(Array(8).fill(0xab));
    expect([...pool.view(Uint32Array, words)]).toEqual(Array(4).fill(0xdeadbeef));
  });

  test("with no fill leaves what was there, also with other options", () => {
    const pool = new MemoryPool({ size: 64 });
    pool.free(pool.alloc(64, { fill8: 7 }));
    expect(pool.bytes(pool.alloc(64, { alignment: 8 }))[63]).toBe(7);
  });

  test("rounds a size above 2^31 up like any other", () => {
    const pool = new MemoryPool({ size: 2 ** 31 + 2 ** 20, alignment: 2 ** 20 });
    expect(pool.sizeOf(pool.alloc(2 ** 31 + 1))).toBe(2 ** 31 + 2 ** 20);
  });

  test("refuses wrong sizes and options, and stays as it was", () => {
    const pool = new MemoryPool({ size: 64, expandable: true, maxSize: 128 });
    const offset = pool.alloc(8);
    const before = stateOf(pool);
    for (const size of BAD_SIZES) {
      refusal("INVALID_SIZE", () => pool.tryAlloc(size));
      refusal("INVALID_SIZE", () => pool.tryRealloc(offset, size));
      refusal("INVALID_SIZE", () => pool.tryAllocArray(Float64Array, size));
    }
    for (const size of HUGE_SIZES) {
      refusal("OUT_OF_MEMORY", () => pool.alloc(size));
      refusal("OUT_OF_MEMORY", () => pool.alloc(size, { alignment: 2 ** 30 }));
      refusal("OUT_OF_MEMORY", () => pool.realloc(offset, size));
      refusal("OUT_OF_MEMORY", () => pool.allocArray(Float64Array, size));
    }
    const fills = [{ fill8: 256 }, { fill8: -1 }, { fill32: 2 ** 32 }, { fill8: 1, fill32: 1 }];
    for (const options of [null, 8, { fill: 1 }, { alignment: 24 }, { alignment: 0 }, ...fills]) {
      refusal("INVALID_OPTION", () => pool.alloc(100, options));
    }
    refusal("INVALID_OPTION", () => pool.realloc(offset, 16, { move: 1 }));
    refusal("INVALID_OPTION", () => pool.realloc(offset, 16, { fill8: 1 }));
    refusal("INVALID_OPTION", () => pool.allocArray(DataView, 1));
    refusal("INVALID_OPTION", () => pool.compact());
    refusal("INVALID_OPTION", () => pool.compact(ignore, { maxBytes: 0 }));
    refusal("INVALID_OPTION", () => pool.dump(0, 1));
    refusal("INVALID_OPTION", () => pool.onResize(null));
    expect(stateOf(pool)).toEqual(before);
  });

  test.each([
    { size: 2 ** 32 },
    { size: 64, maxSize: 32 },
    { size: 64, maxSize: 128, reserve: 256 },
    { size: 64, expandable: 1 },
    { size: 64, region: new Region({ byteLength: 1024 }) },
    { region: new Region({ byteLength: 23 }) },
  ])("refuses the options %#", (options) => {
    refusal("INVALID_OPTION", () => new MemoryPool(options));
  });
});

describe("realloc", () => {
  test("keeps an allocation's own alignment, and compact does too", () => {
    const pool = new MemoryPool({ size: 4096 });
    const first = pool.alloc(8);
    const aligned = pool.alloc(300, { alignment: 256 });
    const wall = pool.alloc(300);
    const moved = pool.realloc(aligned, 600);
    expect([aligned, moved]).toEqual([256, 1024]);
    pool.free(first);
    pool.free(wall);
    pool.compact(ignore);
    expect(layout(pool)).toEqual([-248, 600, -3248]);
  });

  test("forgets an alignment with its allocation", () => {
    const pool = new MemoryPool({ size: 4096 });
    const first = pool.alloc(248);
    pool.free(pool.alloc(8, { alignment: 256 }));
    expect(pool.alloc(8)).toBe(256);
    pool.free(first);
    pool.compact(ignore);
    expect(layout(pool)).toEqual([8, -4088]);
  });

  describe.each([
    ["in place", 8, [-16, 8, -8, 8, -40]],
    ["to the same size", 16, [-16, 16, 8, -40]],
    ["elsewhere", 40, [-32, 8, 40]],
    ["sliding down", 32, [32, 8, 40]],
  ])("with move, %s,", (name, size, expected) => {
    const setUp = () => {
      const pool = new MemoryPool({ size: 80 });
      const [before, offset] = take(pool, name === "sliding down" ? [16, 16, 8, 40] : [16, 16, 8]);
      pool.free(before);
      return { pool, offset };
    };

    test("calls it once, on ranges apart", () => {
      const { pool, offset } = setUp();
      const move = vi.fn((to, from) => {
        to.fill(9);
        expect([to.length, ...from]).toEqual([size, ...Array(16).fill(2)]);
        pool.check();
      });
      expect([...pool.bytes(pool.realloc(offset, size, { move }))]).toEqual(Array(size).fill(9));
      expect(move).toHaveBeenCalledOnce();
      expect(layout(pool)).toEqual(expected);
    });

    test("changes nothing if it throws or allocates", () => {
      const { pool, offset } = setUp();
      const before = stateOf(pool);
      expect(() => pool.realloc(offset, size, { move: (to) => to.fill(9) && explode() })).toThrow(
        boom,
      );
      refusal("REENTRANT", () => pool.realloc(offset, size, { move: () => pool.alloc(8) }));
      expect(stateOf(pool)).toEqual(before);
      expect([...pool.bytes(offset)]).toEqual(Array(16).fill(2));
    });
  });
});

describe("expansion", () => {
  test("adds just enough, and keeps offsets and contents", () => {
    const pool = new MemoryPool({ size: 64, expandable: true, maxSize: 1000 });
    const sizes = [];
    pool.onResize((size) => sizes.push(size));
    const [first] = take(pool, [40, 100, 856]);
    expect([sizes, pool.tryAlloc(1)]).toEqual([[144, 1000], null]);
    expect([...pool.bytes(first)]).toEqual(Array(40).fill(1));
  });

  test("happens once for each size around a multiple of 64 KiB", () => {
    const pool = new MemoryPool({ size: 8, expandable: true });
    const resized = vi.fn();
    pool.onResize(resized);
    const sizes = [1, 2, 3].flatMap((n) => [-9, -8, -1, 0, 1, 8].map((off) => n * 65536 + off));
    take(pool, sizes);
    expect(resized).toHaveBeenCalledTimes(sizes.length);
  });

  test("merges new space with the free tail", () => {
    const pool = new MemoryPool({ size: 8, expandable: true });
    for (let size = 16; size <= 8000; size += 8) pool.free(pool.alloc(size));
    expect(pool.size).toBe(8000);
    let offset = pool.alloc(8);
    for (let size = 8000; size <= 16000; size += 8) offset = pool.realloc(offset, size);
    expect(layout(pool)).toEqual([16000]);
  });

  test("slides the last allocation down where maxSize leaves no other way", () => {
    const pool = new MemoryPool({ size: 64, expandable: true, maxSize: 96 });
    const [first, last] = take(pool, [32, 32]);
    pool.free(first);
    expect(pool.realloc(last, 96)).toBe(first);
  });

  test.runIf(isExhaustive)("a million small ones copy a linear number of bytes", () => {
    const pool = new MemoryPool({ size: 8, expandable: true });
    let [expansions, copied] = [0, 0];
    pool.onResize(() => expansions++);
    pool.region.onRemap((_buffer, previous) => (copied += previous.byteLength));
    // Each growth of the region moves the map, which is a 32nd of it.
    pool.region.onResize((byteLength) => (copied += byteLength / 32));
    for (let count = 0; count <= 1e6; count++) pool.alloc(8);
    expect(expansions).toBe(1e6);
    expect(copied).toBeLessThan(3 * pool.size);
    pool.check();
  });

  test("moves nothing up to the reserve", () => {
    const pool = new MemoryPool({ size: 8, reserve: 8000, expandable: true });
    const array = pool.allocArray(Float32Array, 2).fill(1.5);
    take(pool, Array(111).fill(72));
    expect([pool.size, pool.region.buffer === array.buffer]).toEqual([8000, true]);
    pool.alloc(8);
    expect(pool.region.buffer).not.toBe(array.buffer);
    expect([...pool.region.rebind(array)]).toEqual([1.5, 1.5]);
  });

  test("uses what a caller's region can give, and follows it when the caller grows it", () => {
    const region = new Region({ byteLength: 64, maxByteLength: 1024 });
    const pool = new MemoryPool({ region, expandable: true });
    const [first] = take(pool, [8]);
    region.grow(512);
    while (pool.tryAlloc(8) !== null);
    expect([pool.size, pool.bytes(first)[7]]).toEqual([984, 1]);
    expect(refusal("OUT_OF_MEMORY", () => pool.alloc(8))).toContain("maxByteLength is 1024");
  });

  test("changes nothing when the host refuses", () => {
    const pool = new MemoryPool({ size: 64, expandable: true });
    const [offset] = take(pool, [32]);
    const before = stateOf(pool);
    withHostRefusing(() => {
      refusal("OUT_OF_MEMORY", () => pool.alloc(1000));
      refusal("OUT_OF_MEMORY", () => pool.realloc(offset, 1000));
    });
    expect(stateOf(pool)).toEqual(before);
  });

  describe.each([
    ["the pool's onResize", (pool, listener) => pool.onResize(listener)],
    ["the region's onResize", (pool, listener) => pool.region.onResize(listener)],
    ["the region's onRemap", (pool, listener) => pool.region.onRemap(listener)],
  ])("a listener on %s", (_name, listen) => {
    test.each([
      ["throws", explode, boom],
      ["allocates", (pool) => pool.alloc(8), /callback may only read/],
      ["frees", (pool) => pool.free(8), /callback may only read/],
      ["clears", (pool) => pool.clear(), /callback may only read/],
      ["destroys", (pool) => pool.destroy(), /callback may only read/],
    ])("that %s leaves the pool as it was", (_what, act, error) => {
      const pool = new MemoryPool({ size: 64, expandable: true });
      const [offset] = take(pool, [32]);
      const before = stateOf(pool);
      const leave = listen(pool, () => {
        pool.check();
        act(pool);
      });
      expect(() => pool.alloc(1000)).toThrow(error);
      expect(() => pool.realloc(offset, 9000)).toThrow(error);
      expect(stateOf(pool)).toEqual(before);
      leave();
      expect(pool.bytes(pool.realloc(offset, 9000))[31]).toBe(1);
      pool.check();
    });
  });

  test.runIf(isExhaustive)("reaches almost 4 GiB, with offsets above 2^31 like any other", () => {
    const pool = new MemoryPool({ size: 64, reserve: 2 ** 32, expandable: true });
    const low = pool.alloc(2 ** 31 + 8);
    const hole = pool.alloc(1000);
    const array = pool.allocArray(Float64Array, 3).fill(2.5);
    const aligned = pool.realloc(pool.alloc(16, { fill32: 7, alignment: 4096 }), 2 ** 30);
    expect([aligned > 2 ** 31, aligned % 4096, pool.region.u32[aligned >>> 2]]).toEqual([
      true,
      0,
      7,
    ]);
    expect(pool.sizeOf(low)).toBe(2 ** 31 + 8);
    pool.free(hole);
    const moves = [];
    pool.compact((...move) => moves.push(move), { maxBytes: 8 });
    expect(moves).toEqual([[array.byteOffset, hole, 24]]);
    expect(pool.view(Float64Array, hole)[2]).toBe(2.5);
    pool.freeArray(array);
    expect(pool.alloc(2 ** 29 + 2 ** 28)).toBe(aligned + 2 ** 30);
    expect(pool.tryAlloc(2 ** 28)).toBeNull();
    pool.check();
  });
});

describe("arrays", () => {
  test("are zeroed and of exactly their length", () => {
    const pool = new MemoryPool({ size: 64 });
    pool.free(pool.alloc(64, { fill8: 0xff }));
    const array = pool.allocArray(Int16Array, 3);
    expect(array).toEqual(new Int16Array(3));
    pool.freeArray(array);
    pool.freeArray(null);
    pool.freeArray(pool.bytes(pool.alloc(8)));
    expect(pool.stats().live).toBe(0);
  });

  test.each([
    ["realloc", (pool, offset) => pool.realloc(offset, 200)],
    ["compact", (pool) => pool.compact(ignore)],
  ])("a view from before %s frees the right allocation, or none", (_name, move) => {
    const pool = new MemoryPool({ size: 48, expandable: true });
    const hole = pool.alloc(16);
    const array = pool.allocArray(Uint8Array, 16);
    const plain = pool.bytes(array.byteOffset);
    pool.alloc(16);
    pool.free(hole);
    move(pool, array.byteOffset);
    while (!pool.owns(array.byteOffset)) pool.alloc(16);
    for (const view of [plain, array.subarray(0)])
      refusal("NOT_ALLOCATED", () => pool.freeArray(view));
    const { live } = pool.stats();
    pool.freeArray(pool.region.rebind(array));
    refusal("NOT_ALLOCATED", () => pool.freeArray(array));
    expect([pool.owns(array.byteOffset), pool.stats().live]).toEqual([true, live - 1]);
    pool.freeArray(pool.bytes(array.byteOffset));
    expect(pool.owns(array.byteOffset)).toBe(false);
  });

  test("a realloc in place is no move, so a subarray still names its allocation", () => {
    const pool = new MemoryPool({ size: 64 });
    const array = pool.allocArray(Uint8Array, 16);
    pool.realloc(array.byteOffset, 32);
    pool.freeArray(array.subarray(0, 8));
    expect(pool.stats().live).toBe(0);
  });

  test("freeArray refuses what is not its own, or is no more", () => {
    const [pool, other] = [new MemoryPool({ size: 64 }), new MemoryPool({ size: 64 })];
    const stale = pool.allocArray(Uint8Array, 16);
    pool.clear();
    const array = pool.allocArray(Uint8Array, 16);
    for (const wrong of [stale, other.allocArray(Uint8Array, 16), array.subarray(8), 8, {}]) {
      refusal("NOT_ALLOCATED", () => pool.freeArray(wrong));
    }
    expect(pool.stats().live).toBe(1);
  });
});

describe("compact", () => {
  const fragmented = () => {
    const pool = new MemoryPool({ size: 128 });
    const offsets = take(pool, [8, 16, 8, 24, 8, 32]);
    for (const at of [0, 2, 4]) pool.free(offsets[at]);
    return pool;
  };

  test("reports each move, and leaves one free run", () => {
    const pool = fragmented();
    const moves = [];
    expect(
      pool.compact((from, to, bytes) => moves.push([from, to, bytes, pool.bytes(to)[0]])),
    ).toBe(72);
    expect(moves).toEqual([
      [16, 8, 16, 2],
      [40, 24, 24, 4],
      [72, 48, 32, 6],
    ]);
    expect(layout(pool)).toEqual([16, 24, 32, -56]);
  });

  test("spreads over calls, and goes back for what was freed meanwhile", () => {
    const pool = fragmented();
    const slice = () => pool.compact(ignore, { maxBytes: 20 });
    expect(slice()).toBe(40);
    pool.free(8);
    expect([slice(), slice(), slice(), slice()]).toEqual([32, 24, 32, 0]);
    expect(layout(pool)).toEqual([24, 32, -72]);
  });

  test("passes each run of a compact pool once", () => {
    const pool = new MemoryPool({ size: 4096 });
    take(pool, Array(100).fill(8));
    const passed = vi.spyOn(runsOf(pool).engine.map, "lengthOf");
    expect(pool.compact(ignore)).toBe(0);
    expect(passed.mock.calls.length).toBeLessThan(110);
  });

  test("undoes the move whose report throws", () => {
    const pool = fragmented();
    expect(() => pool.compact((from) => from === 40 && explode())).toThrow(boom);
    refusal("REENTRANT", () => pool.compact((_from, to) => pool.free(to)));
    expect(layout(pool)).toEqual([16, -16, 24, -8, 32, -32]);
    expect([...pool.bytes(40)]).toEqual(Array(24).fill(4));
  });
});

test("dump gives the segments and a picture", () => {
  const pool = new MemoryPool({ name: "frames", size: 64 });
  pool.free(take(pool, [16, 8, 24])[1]);
  expect(JSON.parse(pool.dump(8, 5))).toEqual({
    name: "frames",
    size: 64,
    segments: [
      { offset: 8, size: 16, inUse: true },
      { offset: 24, size: 8, inUse: false },
      { offset: 32, size: 24, inUse: true },
      { offset: 56, size: 16, inUse: false },
    ],
    layout: ["AA.BB", "B.."],
  });
  const many = new MemoryPool({ size: 28 * 8 });
  take(many, Array(28).fill(8));
  expect(JSON.parse(many.dump(8, 26)).layout[1]).toBe("AB");
});

test.each([16, 4096])("a move that fails takes back its expansion to %i bytes", (size) => {
  const pool = new MemoryPool({ size: 16, expandable: true });
  const offsets = take(pool, [8, 8]);
  const before = stateOf(pool);
  for (const offset of offsets) {
    expect(() => pool.realloc(offset, size, { move: explode })).toThrow(boom);
    refusal("REENTRANT", () => pool.realloc(offset, size, { move: () => pool.region.grow(1e5) }));
  }
  expect(stateOf(pool)).toEqual(before);
  pool.check();
});

test("a refusal names the alignment", () => {
  const message = refusal("OUT_OF_MEMORY", () =>
    new MemoryPool({ size: 1024 }).alloc(8, { alignment: 4096 }),
  );
  expect(message).toContain("8 bytes aligned to 4096");
});

test("an expansion by a few bytes keeps a request's alignment, and those of earlier ones", () => {
  const pool = new MemoryPool({ size: 8, expandable: true });
  const hole = pool.alloc(8000);
  pool.alloc(8);
  const offsets = [1, 2, 3].flatMap(() => [pool.alloc(8, { alignment: 64 }), pool.alloc(64)]);
  pool.free(hole);
  pool.compact((from, to) => (offsets[offsets.indexOf(from)] = to));
  expect(offsets.filter((_, at) => at % 2 === 0).map((offset) => offset % 64)).toEqual([0, 0, 0]);
  pool.check();
});

test.each([0, 8, 4000])(
  "compact finishes after a slice whose place is gone (%i bytes lie over it)",
  (bytes) => {
    const pool = new MemoryPool({ size: 8192 });
    const [first, second, , fourth] = take(pool, [8, 8, 1000, 8]);
    pool.free(second);
    pool.compact(ignore, { maxBytes: 8 });
    for (const offset of [first, second, fourth]) pool.free(offset);
    settle(pool);
    const [hole] = take(pool, [8, ...(bytes ? [bytes] : []), 16]);
    pool.free(hole);
    expect(pool.compact(ignore)).toBe(bytes + 16);
    expect(layout(pool).filter((size) => size < 0)).toEqual([bytes + 16 - 8192]);
    pool.check();
  },
);

test("a layout that fills its last line has no empty one after it", () => {
  const pool = new MemoryPool({ size: 64 });
  pool.alloc(40);
  expect(JSON.parse(pool.dump(8, 4)).layout).toEqual(["AAAA", "A..."]);
});
