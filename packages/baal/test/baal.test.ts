import { Baal, Region } from "@pool/baal";
import { describe, expect, test } from "vitest";
import { BAD_SIZES, HUGE_SIZES, refusal } from "../../../tests/support/errors";
import { transferAway } from "../../../tests/support/host";

const make = (groupCount) => new Baal({ blockLength: 8, groupCount });
const layout = (pool) => [...pool.chunks()].map(({ size, isFree }) => (isFree ? -size : size));

test("rounds a request up to whole groups, and fills from the start", () => {
  const pool = new Baal({ blockLength: 5, groupSize: 4, groupCount: 10 });
  const first = pool.alloc();
  expect(pool.print()).toBe("[000] BUSY_CHUNK SIZE: 1\n[001] FREE_CHUNK SIZE: 9");
  const second = pool.allocMany(5);
  expect([pool.sizeOf(first), pool.sizeOf(second), second - first]).toEqual([24, 48, 24]);
  expect([...pool.chunks()][1]).toEqual({ index: 1, size: 2, offset: second, isFree: false });
});

test("memorySnapshot gives the geometry and each group's bytes", () => {
  const pool = new Baal({ blockLength: 4, groupSize: 2, groupCount: 2 });
  pool.bytes(pool.alloc()).set([1, 0xab]);
  expect(pool.memorySnapshot().split("\n")).toEqual([
    "Baal: blockLength 4, groupSize 2, groupCount 2",
    "[000] 01 ab 00 00 00 00 00 00",
    "[001] 00 00 00 00 00 00 00 00",
  ]);
});

test("requiredBytes is exact at any byteOffset", () => {
  for (const groupCount of [2, 31, 32, 33, 64, 1000]) {
    for (const byteOffset of [0, 1, 7, 16]) {
      const geometry = { blockLength: 12, alignment: 4 };
      const bytes = Baal.requiredBytes({ ...geometry, groupCount });
      const countIn = (length) => {
        const region = Region.wrap(new Uint8Array(byteOffset + length), { byteOffset });
        return new Baal({ ...geometry, region }).groupCount;
      };
      expect([countIn(bytes), countIn(bytes - 1)]).toEqual([groupCount, groupCount - 1]);
    }
  }
});

test("requiredBytes goes up to 4 GiB, and names Baal when it refuses more", () => {
  const bytesFor = (blockLength) => Baal.requiredBytes({ blockLength, groupCount: 1 });
  const longest = 2 ** 32 - (bytesFor(8) - 8);
  expect(bytesFor(longest)).toBe(2 ** 32);
  expect(refusal("INVALID_OPTION", () => bytesFor(longest + 1))).toMatch(/^Baal: .*4 GiB/);
});

test("refuses a region that is too small, and a region beside groupCount", () => {
  const region = Region.wrap(new ArrayBuffer(23));
  refusal("INVALID_OPTION", () => new Baal({ blockLength: 8, region }));
  const roomy = new Region({ byteLength: 1024 });
  refusal("INVALID_OPTION", () => new Baal({ blockLength: 8, groupCount: 1, region: roomy }));
  refusal("INVALID_OPTION", () => make(2 ** 29));
});

test("refuses a view that its alignment does not allow", () => {
  const pool = new Baal({ blockLength: 12, groupCount: 2, alignment: 4 });
  expect(refusal("INVALID_OPTION", () => pool.view(Float64Array, pool.alloc()))).toContain(
    "alignment",
  );
});

test("a full pool serves the size that was just freed", () => {
  for (const size of [1, 2, 31, 32, 33, 63, 64, 65, 127, 129, 131, 1000, 4097, 70001]) {
    const pool = make(size * 5);
    const offsets = Array.from({ length: 5 }, () => pool.allocMany(size));
    pool.free(offsets[2]);
    expect(pool.allocMany(size)).toBe(offsets[2]);
  }
});

test("finds the one run that fits behind shorter ones of its size class", () => {
  const pool = make(3 * 1025 + 1031 + 1);
  const offsets = [1030, 1024, 1024, 1024].map((size) => [pool.allocMany(size), pool.alloc()][0]);
  for (const offset of offsets) pool.free(offset);
  expect(pool.stats().largestFreeBytes).toBe(1030 * 8);
  expect(pool.allocMany(1030)).toBe(offsets[0]);
});

test("a wrong or huge size is refused, and never gives a small block", () => {
  const pool = make(16);
  const offset = pool.alloc();
  for (const size of BAD_SIZES) {
    refusal("INVALID_SIZE", () => pool.tryAllocMany(size));
    refusal("INVALID_SIZE", () => pool.tryRealloc(offset, size));
  }
  for (const size of HUGE_SIZES) {
    refusal("OUT_OF_MEMORY", () => pool.allocMany(size));
    refusal("OUT_OF_MEMORY", () => pool.realloc(offset, size));
  }
  expect(layout(pool)).toEqual([1, -15]);
});

test("freeing the current chunk inside the loop is safe", () => {
  const pool = make(10);
  for (const size of [1, 2, 3]) pool.allocMany(size);
  for (const chunk of pool.chunks()) if (!chunk.isFree) pool.free(chunk.offset);
  expect(layout(pool)).toEqual([-10]);
});

// Short runs wait among the recent ones when freed; long ones merge at once.
describe.each([1, 100])("realloc, with runs of %i groups,", (unit) => {
  test.each([
    ["shrinks in place", [], 1, [2, 1, -1, 2, 1, 5]],
    ["shrinks into a free neighbour", [2], 1, [2, 1, -3, 1, 5]],
    ["keeps its size", [0, 2], 2, [-2, 2, -2, 1, 5]],
    ["grows into the next run", [0, 2, 4], 4, [-2, 4, 1, -5]],
    ["moves rather than slides", [0, 4], 4, [-4, 2, 1, 4, -1]],
    ["slides down as a last resort", [0], 3, [3, -1, 2, 1, 5]],
    ["slides into both neighbours", [0, 2], 6, [6, 1, 5]],
  ])("%s", (_name, freed, size, expected) => {
    const pool = make(12 * unit);
    const offsets = [2, 2, 2, 1, 5].map((groups) => pool.allocMany(groups * unit));
    const contents = Uint8Array.from(pool.bytes(offsets[1]), (_, at) => at * 7 + 1);
    pool.bytes(offsets[1]).set(contents);
    for (const index of freed) pool.free(offsets[index]);
    const kept = Math.min(size, 2) * unit * 8;
    const offset = pool.realloc(offsets[1], size * unit);
    expect(pool.bytes(offset).subarray(0, kept)).toEqual(contents.subarray(0, kept));
    pool.check();
    expect(layout(pool)).toEqual(expected.map((groups) => groups * unit));
    expect(pool.stats().peak).toBe(5);
  });
});

const strayWrites = [0, 1, 0x55, 0xff].flatMap((byte) =>
  [false, true].map((isListed) => [byte, isListed]),
);
test.each(strayWrites)(
  "bytes of %i in freed memory give CORRUPT (listed: %s)",
  (byte, isListed) => {
    const pool = make(1000);
    const [before, freed, after] = [100, 100, 100, 1].map((size) => pool.allocMany(size));
    pool.free(freed);
    // Figures merge the parked runs, which puts this one on a list.
    if (isListed) pool.stats();
    pool.region.u8.fill(byte, freed, freed + 8);
    refusal("CORRUPT", () => pool.allocMany(100));
    refusal("CORRUPT", () => pool.realloc(before, 150));
    refusal("CORRUPT", () => pool.check());
    expect([pool.owns(before), pool.owns(after)]).toEqual([true, true]);
    pool.clear();
    expect(pool.allocMany(1000)).toBe(before);
  },
);

test("a pool of one-group items refuses a free once it is destroyed or its buffer is gone", () => {
  const [destroyed, transferred] = [make(4), make(4)];
  const offsets = [destroyed.alloc(), transferred.alloc()];
  destroyed.destroy();
  transferAway(transferred.region.buffer);
  refusal("DESTROYED", () => destroyed.free(offsets[0]));
  refusal("DETACHED", () => transferred.free(offsets[1]));
});

test("a pool of one-group items refuses a free from its region's listener", () => {
  const region = new Region({ byteLength: 256, maxByteLength: 1024 });
  const pool = new Baal({ blockLength: 8, region });
  const offset = pool.alloc();
  region.onResize(() => pool.free(offset));
  refusal("REENTRANT", () => region.grow(512));
  expect(pool.owns(offset)).toBe(true);
});
