import { MemoryPool, Region, SharedMemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { withArraysRefused } from "../../../tests/support/arrays";
import { isExhaustive } from "../../../tests/support/effort";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { runsOf, settle } from "../../../tests/support/insides";
import { FEW } from "../src/engine/engine";
import { NO_SHEET, SHEET_WORDS, SHORT_LENGTHS, STACKS, stackOf } from "../src/engine/notes";
import { groupsIn, LENGTH_TAG, mapBytes, pairOf } from "../src/engine/run-map";
import { CLASS_COUNT, classOf } from "../src/engine/size-classes";
import { Alignments, alignmentWords } from "../src/heap/alignments";

const UNIT = 8;
/** Bytes of the shortest request that does not go on in the open run. */
const LONG = UNIT * 64;
const parkedGroups = (pool) => runsOf(pool).engine.parking.groups;

/** A pool with free runs of these sizes between live blocks, and `rest` bytes never used. */
function withHoles(sizes: number[], rest = 0) {
  const pool = new MemoryPool({ size: sizes.reduce((sum, size) => sum + size + UNIT, rest) });
  const holes = sizes.map((size) => [pool.alloc(size), pool.alloc(UNIT)][0]);
  for (const hole of holes) {
    pool.free(hole);
    settle(pool);
  }
  // Only the search before a refusal walks along a list.
  return { pool, holes, search: vi.spyOn(runsOf(pool).engine.lists, "next") };
}

test("size classes rise one by one, are exact for short runs, and narrow for long ones", () => {
  let first = 1;
  for (let length = 2; length < 5000; length++) {
    const rise = classOf(length) - classOf(length - 1);
    if (rise === 1) first = length;
    if (rise < 0 || rise > 1 || length - first > first / 32) expect.fail(`at ${length}`);
  }
  expect(classOf(2 ** 29)).toBeLessThan(CLASS_COUNT);
});

test("groupsIn is the inverse of the bytes that groups and their map take", () => {
  for (const stride of [8, 12, 64]) {
    for (let groups = 1; groups < 100; groups++) {
      const bytes = groups * stride + mapBytes(groups);
      expect([groupsIn(bytes - 1, stride), groupsIn(bytes, stride)]).toEqual([groups - 1, groups]);
    }
  }
});

describe("with no search, and before untouched memory,", () => {
  test.each([UNIT, LONG - UNIT, LONG, 9 * LONG])("%i bytes take a run of that size", (size) => {
    const { pool, holes, search } = withHoles([40 * LONG, size], 40 * LONG);
    expect(pool.alloc(size)).toBe(holes[1]);
    expect(search).not.toHaveBeenCalled();
  });

  test.each([UNIT, LONG])("%i bytes split the shortest longer run", (size) => {
    const { pool, holes, search } = withHoles([40 * LONG, 3 * LONG, 9 * LONG], 40 * LONG);
    const offsets = [1, 2, 3].map(() => pool.alloc(size));
    expect(offsets).toEqual([0, 1, 2].map((count) => holes[1] + count * size));
    expect(search).not.toHaveBeenCalled();
  });

  test("a long request takes what a short one left of a run", () => {
    const { pool, holes, search } = withHoles([2 * LONG + UNIT], 40 * LONG);
    pool.alloc(UNIT);
    expect(pool.alloc(2 * LONG)).toBe(holes[0] + UNIT);
    expect(search).not.toHaveBeenCalled();
    pool.check();
  });

  test("a request passes over a run of its class that is too short", () => {
    const { pool, holes, search } = withHoles([16 * LONG, 40 * LONG], 40 * LONG);
    expect(pool.alloc(16 * LONG + UNIT)).toBe(holes[1]);
    expect(search).not.toHaveBeenCalled();
  });

  test("an aligned request takes a run that holds it at any address", () => {
    const { pool, holes, search } = withHoles([2 * UNIT, 64 + UNIT], 40 * LONG);
    expect(pool.alloc(2 * UNIT, { alignment: 64 })).toBe(Math.ceil(holes[1] / 64) * 64);
    expect(search).not.toHaveBeenCalled();
  });

  test("an aligned request takes a run of its size that is aligned", () => {
    const { pool, holes, search } = withHoles([64 - 2 * UNIT, UNIT], 40 * LONG);
    expect([holes[1], pool.alloc(UNIT, { alignment: 64 })]).toEqual([64, 64]);
    expect(search).not.toHaveBeenCalled();
  });
});

test("untouched memory is taken with no search", () => {
  const { pool, search } = withHoles([UNIT], 4 * LONG);
  pool.alloc(LONG);
  pool.alloc(LONG, { alignment: 64 });
  expect(search).not.toHaveBeenCalled();
});

test("the last look finds the one run that is long enough, behind others of its class", () => {
  const { pool, holes } = withHoles([16 * LONG, 16 * LONG + UNIT, 16 * LONG]);
  expect(pool.stats().largestFreeBytes).toBe(16 * LONG + UNIT);
  expect(pool.alloc(16 * LONG + UNIT)).toBe(holes[1]);
});

describe("largestFreeBytes", () => {
  test("counts what is left of the open run", () => {
    const { pool } = withHoles([4 * LONG]);
    pool.alloc(3 * UNIT);
    expect(pool.stats().largestFreeBytes).toBe(4 * LONG - 3 * UNIT);
  });

  test("joins the open run, a parked run and the tail", () => {
    const { pool, holes } = withHoles([4 * LONG], 40 * LONG);
    pool.alloc(UNIT);
    pool.free(holes[0] + 4 * LONG);
    expect(pool.stats().largestFreeBytes).toBe(pool.size - UNIT);
  });

  test("stops at a fence", () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 9 });
    const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true });
    const parked = pool.alloc(UNIT);
    memory.grow(1);
    for (const offset of [pool.alloc(2 ** 18), parked]) pool.free(offset);
    expect(pool.stats().largestFreeBytes).toBe(2 ** 18);
  });

  test.each([0, 129])("gives CORRUPT if a last run of 128 groups claims to have %i", (length) => {
    const pool = new MemoryPool({ size: 16 * LONG });
    pool.free(pool.alloc(128 * UNIT));
    pool.region.i32[runsOf(pool).engine.map.at + pairOf(127)] = LENGTH_TAG | length;
    refusal("CORRUPT", () => pool.stats());
  });

  test("takes no walk over the runs while the tail has half of the free space", () => {
    const pool = new MemoryPool({ size: 2 * LONG + 100 * UNIT });
    const parked = pool.alloc(LONG);
    for (let left = 100; left > 0; left--) pool.alloc(UNIT);
    pool.free(parked);
    const looks = vi.spyOn(runsOf(pool).engine.map, "stateOf");
    expect(pool.stats().largestFreeBytes).toBe(LONG);
    expect(looks.mock.calls.length).toBeLessThan(5);
  });
});

test("short runs come back last in, first out", () => {
  const pool = new MemoryPool({ size: LONG });
  const offsets = [1, 2, 3].map(() => pool.alloc(UNIT));
  for (const offset of offsets) pool.free(offset);
  expect(offsets.map(() => pool.alloc(UNIT))).toEqual(offsets.toReversed());
});

test.each([UNIT, LONG - UNIT, LONG])("more frees of %i bytes than are kept lose none", (size) => {
  const count = 100 * SHEET_WORDS;
  const pool = new MemoryPool({ size: count * size });
  for (const offset of Array.from({ length: count }, () => pool.alloc(size))) pool.free(offset);
  pool.check();
  expect(pool.stats().largestFreeBytes).toBe(count * size);
});

test("realloc grows in place over parked runs, and merges only those that it needs", () => {
  const pool = new MemoryPool({ size: LONG });
  const [first, ...others] = Array.from({ length: FEW + 4 }, () => pool.alloc(UNIT));
  for (const offset of others.slice(0, -1)) pool.free(offset);
  expect(pool.realloc(first, 3 * UNIT)).toBe(first);
  expect(parkedGroups(pool)).toBe(FEW);
  pool.check();
});

test("a long request leaves the open run to short ones while a listed run will do", () => {
  const { pool, holes } = withHoles([3 * LONG, 9 * LONG]);
  pool.alloc(UNIT);
  expect(pool.alloc(LONG)).toBe(holes[1]);
});

test("the padding before an aligned block is merged and used like any free run", () => {
  const pool = new MemoryPool({ size: 16 * LONG });
  const aligned = pool.alloc(UNIT, { alignment: 256 });
  expect(pool.alloc(aligned - UNIT)).toBe(UNIT);
  pool.check();
});

test("chunks gives CORRUPT for a damaged map, and does not hang", () => {
  for (const damage of [(length) => length << 8, () => 0]) {
    const pool = new MemoryPool({ size: 16 * LONG });
    pool.alloc(128 * UNIT);
    const record = runsOf(pool).engine.map.at + 4;
    pool.region.i32[record] = (3 << 30) | damage(128);
    refusal("CORRUPT", () => pool.chunks());
  }
  const pool = new MemoryPool({ size: LONG });
  pool.alloc(UNIT);
  runsOf(pool).engine.map.unmark(0);
  refusal("CORRUPT", () => pool.chunks());
});

describe("a stray write over a link", () => {
  // The runs of one list, head first, each followed by a live block.
  function setUp() {
    const { pool, holes } = withHoles([LONG, LONG, LONG]);
    const [last, middle, head] = holes;
    return { pool, last, middle, head, words: pool.region.i32 };
  }

  test.each([0, 4])("at byte %i is found when a neighbour is merged", (byte) => {
    for (const side of [-UNIT, LONG]) {
      const { pool, middle, words } = setUp();
      words[(middle + byte) >>> 2] = 0;
      refusal("CORRUPT", () => {
        pool.free(middle + side);
        settle(pool);
      });
    }
  });

  test("is found even if it is a copy of another link", () => {
    const { pool, last, middle, head, words } = setUp();
    words[head >>> 2] = words[middle >>> 2];
    expect(refusal("CORRUPT", () => pool.alloc(LONG))).toContain(`at ${head}`);
    expect(pool.owns(last)).toBe(false);
  });

  test.each([undefined, { alignment: 16 }])("never lists the open run again (%o)", (options) => {
    const pool = new MemoryPool({ size: 2 * LONG + 3 * UNIT });
    const [, open, , head] = [UNIT, LONG, UNIT, LONG, UNIT].map((size) => pool.alloc(size));
    for (const offset of [open, head]) {
      pool.free(offset);
      settle(pool);
    }
    const links = [open, head].map((at) => [at, pool.region.u8.slice(at, at + 8)]);
    for (const offset of [pool.alloc(LONG), pool.alloc(UNIT)]) pool.free(offset);
    // A refusal merges what is parked, and leaves the open run open.
    expect(pool.tryAlloc(2 * LONG)).toBe(null);
    for (const [at, bytes] of links) pool.region.u8.set(bytes, at);
    expect(pool.alloc(LONG)).toBe(head);
    expect(refusal("CORRUPT", () => pool.alloc(LONG, options))).toContain(`at ${open}`);
  });

  test.each([
    ["stats", (pool) => pool.stats()],
    ["a request", (pool) => pool.alloc(16 * LONG + UNIT)],
    ["an aligned request", (pool) => pool.alloc(16 * LONG, { alignment: 64 })],
  ])("that makes a ring of another class's runs does not hang %s", (_what, call) => {
    const { pool, holes, search } = withHoles([LONG, LONG, LONG, 16 * LONG]);
    const [a, b, , head] = holes;
    const words = pool.region.i32;
    const key = ~words[head >>> 2];
    const link = (from, side, to) => (words[(from >>> 2) + side] = (to / UNIT - 1) ^ key);
    link(head, 0, a);
    link(a, 1, head);
    expect(pool.alloc(16 * LONG)).toBe(head);
    link(a, 0, b);
    link(a, 1, b);
    link(b, 1, a);
    const { next } = Object.getPrototypeOf(runsOf(pool).engine.lists);
    search.mockImplementation(function (run) {
      return search.mock.calls.length > 99 ? explode() : next.call(this, run);
    });
    refusal("CORRUPT", () => call(pool));
  });
});

describe("the map is made ready as the pool fills,", () => {
  const GROUPS = 20_000;
  const dirty = (bytes) => new Uint8Array(bytes).fill(0xff);
  function fill(pool, size) {
    let count = 0;
    while (pool.tryAlloc(size) !== null) count++;
    expect(count).toBeGreaterThan((0.7 * UNIT * GROUPS) / size);
    expect(count).toBe(Math.floor(pool.size / size));
    pool.check();
  }

  test("in memory that held other bytes", () => {
    fill(new MemoryPool({ region: Region.wrap(dirty(UNIT * GROUPS)) }), 32 * UNIT);
  });

  test("after clear", () => {
    const pool = new MemoryPool({ size: UNIT * GROUPS });
    fill(pool, 31 * UNIT);
    pool.clear();
    pool.clear();
    fill(pool, 50 * UNIT);
  });

  test("after it moved into memory that held other bytes", () => {
    const region = new Region({ byteLength: UNIT * GROUPS, maxByteLength: 2 * UNIT * GROUPS });
    region.u8.fill(0xff);
    const pool = new MemoryPool({ region, expandable: true });
    fill(pool, 50 * UNIT);
  });

  test("after it moved into a caller's buffer, or onto its own old bits", () => {
    const region = Region.wrap(dirty(UNIT * GROUPS));
    fill(new MemoryPool({ region, expandable: true }), 50 * UNIT);
    const size = UNIT * GROUPS;
    const pool = new MemoryPool({
      size,
      reserve: size + LONG,
      maxSize: size + LONG,
      expandable: true,
    });
    fill(pool, 31 * UNIT);
    const cleared = new MemoryPool({ size, maxSize: size + LONG, expandable: true });
    while (cleared.size - cleared.stats().usedBytes >= 50 * UNIT) cleared.alloc(50 * UNIT);
    cleared.clear();
    expect(cleared.alloc(size + UNIT)).toBe(UNIT);
    cleared.check();
  });

  test("by whichever party of a shared pool gets there", () => {
    const bytes = new Uint8Array(new SharedArrayBuffer(UNIT * GROUPS)).fill(0xff);
    const pool = new SharedMemoryPool({ region: Region.wrap(bytes) });
    fill(SharedMemoryPool.attach(pool.share()), 50 * UNIT);
  });

  test("so the engine frees nothing past the tail, whatever the map has there", () => {
    const pool = new MemoryPool({ region: Region.wrap(dirty(UNIT * GROUPS)) });
    expect(runsOf(pool).engine.free(GROUPS / 2)).toBe(false);
  });

  test("and no sooner", () => {
    const bytes = dirty(1 << 22);
    new MemoryPool({ region: Region.wrap(bytes) }).alloc(UNIT);
    expect(bytes.subarray(-1024).every((byte) => byte === 0xff)).toBe(true);
  });
});

describe("compact with maxBytes", () => {
  function setUp() {
    const pool = new MemoryPool({ size: 8 * LONG });
    const offsets = Array.from({ length: 8 }, () => pool.alloc(LONG));
    const sources = (blocks: number) => {
      const moved = [];
      const bytes = pool.compact((from) => moved.push(from), { maxBytes: blocks * LONG });
      expect(bytes).toBe(moved.length * LONG);
      pool.check();
      return moved.map((from) => offsets.indexOf(from));
    };
    return { pool, offsets, sources };
  }

  test("goes on where it stopped, and then returns to what was freed behind it", () => {
    const { pool, offsets, sources } = setUp();
    pool.free(offsets[3]);
    expect(sources(2)).toEqual([4, 5]);
    pool.free(offsets[0]);
    expect(sources(1)).toEqual([6]);
    expect(sources(3)).toEqual([7, 1, 2]);
    expect(sources(9)).toEqual([3, 4, 5, 6]);
    expect(sources(9)).toEqual([]);
  });

  test("starts over if the place where it stopped was merged away", () => {
    const { pool, offsets, sources } = setUp();
    pool.free(offsets[3]);
    expect(sources(1)).toEqual([4]);
    for (const block of [0, 3]) pool.free(offsets[block]);
    expect(sources(3)).toEqual([1, 2, 5]);
  });

  test("starts over if that place now lies inside a live block", () => {
    const { pool, offsets, sources } = setUp();
    pool.free(offsets[3]);
    expect(sources(1)).toEqual([4]);
    for (const block of [0, 5, 6]) pool.free(offsets[block]);
    pool.realloc(offsets[3], 3 * LONG);
    pool.free(offsets[7]);
    pool.alloc(LONG + UNIT);
    pool.free(pool.realloc(offsets[1], UNIT));
    expect(sources(1)).toEqual([2]);
  });

  test("puts back the contents of a short block whose move was refused", () => {
    const pool = new MemoryPool({ size: LONG });
    const [hole, block] = [pool.alloc(UNIT), pool.alloc(4 * UNIT)];
    const contents = Uint8Array.from({ length: 4 * UNIT }, (_, at) => at);
    pool.bytes(block).set(contents);
    pool.free(hole);
    expect(() => pool.compact(explode)).toThrow(boom);
    expect(pool.bytes(block)).toEqual(contents);
  });

  test("starts over if the pool now ends before that place", () => {
    const { pool, offsets, sources } = setUp();
    pool.free(offsets[5]);
    expect(sources(1)).toEqual([6]);
    for (const block of [0, 2, 3, 4, 5, 7]) pool.free(offsets[block]);
    expect(sources(9)).toEqual([1]);
  });
});

describe("expansion", () => {
  const PAGE = 65536;

  test("takes an eighth more memory than it had, so that it is rare", () => {
    const pool = new MemoryPool({ size: 64_000, expandable: true });
    const before = pool.region.byteLength;
    pool.alloc(64_008);
    expect(pool.region.byteLength / before).toBeCloseTo(9 / 8, 2);
    const { byteLength } = pool.region;
    pool.alloc(7_992);
    expect([pool.size, pool.region.byteLength]).toEqual([72_000, byteLength]);
  });

  test("moves nothing up to the last byte of the reserve", () => {
    const pool = new MemoryPool({ size: 64_000, reserve: 66_000, expandable: true });
    const { buffer } = pool.region;
    pool.alloc(64_008);
    pool.alloc(1_992);
    expect(pool.region.buffer === buffer).toBe(true);
  });

  test("takes no more of a region than maxSize needs", () => {
    const region = new Region({ byteLength: 64_000, maxByteLength: 1 << 20 });
    new MemoryPool({ region, expandable: true, maxSize: 64_000 }).alloc(64_000);
    expect(region.byteLength).toBe(UNIT + 64_000 + mapBytes(8000));
  });

  test.each([MemoryPool, SharedMemoryPool])("keeps its fences through clear (%o)", (type) => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 9, shared: "attach" in type });
    const pool = new type({ region: Region.wrap(memory), expandable: true });
    const other = type.attach?.(pool.share()) ?? pool;
    memory.grow(1);
    expect(pool.alloc(PAGE, { alignment: 4096 })).toBe(2 * PAGE);
    // A recent run and the open run are HELD like a fence, but are none.
    other.free([other.alloc(UNIT), other.alloc(UNIT)][0]);
    const { size } = pool;
    other.clear();
    pool.check();
    const chunks = [...pool.chunks()];
    expect(chunks.map(({ isFree }) => isFree)).toEqual([true, true]);
    expect([chunks[0].offset + chunks[0].size, chunks[1].offset]).toEqual([PAGE, 2 * PAGE]);
    expect([other.size, chunks[0].size + chunks[1].size]).toEqual([size, size]);
  });

  test("steps over pages that another thread adds at the last moment", () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 9 });
    const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true });
    const grow = memory.grow.bind(memory);
    vi.spyOn(memory, "grow").mockImplementationOnce((pages) => grow(1) && grow(pages));
    expect(pool.alloc(PAGE)).toBe(2 * PAGE);
    expect(new Uint8Array(memory.buffer, PAGE, PAGE).some(Boolean)).toBe(false);
    pool.check();
  });

  test("that is undone behind a second fence leaves the size as it was", () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 9 });
    const pool = new MemoryPool({ region: Region.wrap(memory), expandable: true });
    memory.grow(1);
    pool.alloc(PAGE);
    memory.grow(1);
    const { size } = pool;
    pool.onResize(explode);
    expect(() => pool.alloc(2 * PAGE)).toThrow(boom);
    expect(pool.size).toBe(size);
    pool.check();
  });

  test("leaves none of the old map in the new groups, even from before a clear", () => {
    const size = UNIT * 20_000;
    const pool = new MemoryPool({ size, reserve: 2 * size, expandable: true });
    for (let left = 200; left > 0; left--) pool.alloc(size / 200);
    pool.clear();
    const added = pool.bytes(pool.alloc(size + 8000)).subarray(size);
    expect(added.findIndex(Boolean)).toBe(-1);
  });

  test("does not count a fence against maxSize", () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 9 });
    const pool = new MemoryPool({
      region: Region.wrap(memory),
      expandable: true,
      maxSize: 3 * PAGE,
    });
    memory.grow(1);
    pool.alloc(PAGE);
    pool.alloc(3 * PAGE - pool.size);
    expect(pool.size).toBe(3 * PAGE);
  });

  test("reaches maxSize exactly behind foreign pages, and not a unit more", () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 9 });
    const pool = new MemoryPool({
      region: Region.wrap(memory),
      expandable: true,
      maxSize: 3 * PAGE,
    });
    const rest = 3 * PAGE - pool.size;
    pool.alloc(pool.size);
    memory.grow(1);
    expect(pool.tryAlloc(rest + UNIT)).toBe(null);
    expect([pool.alloc(rest), pool.size, pool.tryAlloc(UNIT)]).toEqual([2 * PAGE, 3 * PAGE, null]);
    pool.check();
  });
});

describe("the table of alignments", () => {
  test.each([1, 64, 1000])("agrees with a Map, %i groups into the buffer", (phase) => {
    const STARTS = 200;
    const table = new Alignments(phase);
    table.bits = new Int32Array(alignmentWords(STARTS)).fill(-1);
    const model = new Map<number, number>();
    let random = 1;
    for (let round = 0; round < 2000; round++) {
      random = (random * 48271) % 0x7fffffff;
      const start = random % STARTS;
      expect(table.delete(start)).toBe(model.get(start) ?? 1);
      if (!model.delete(start)) {
        const step = Math.min((start + phase) & -(start + phase), 2 ** (round % 11));
        table.add(start, step);
        model.set(start, step);
      }
      for (let other = 0; other < STARTS; other++) {
        if (table.get(other) !== (model.get(other) ?? 1)) expect.fail(`round ${round}`);
      }
    }
  });

  test("gives OUT_OF_MEMORY when the host will not make or enlarge it", () => {
    const pool = new MemoryPool({ size: 1 << 12, expandable: true });
    const alloc = () => pool.tryAlloc(UNIT, { alignment: 64 });
    expect(withArraysRefused(alloc)).toBe(null);
    alloc();
    withArraysRefused(() => {
      while (alloc() !== null);
    });
    expect(pool.stats().live).toBeGreaterThanOrEqual(64);
    expect(pool.stats().live).toBeLessThan(100);
    expect(alloc()).toBe(64 * pool.stats().live);
  });
});

test("every party of a shared pool sees the same peaks", () => {
  const pool = new SharedMemoryPool({ size: LONG });
  const other = SharedMemoryPool.attach(pool.share());
  for (const offset of [pool.alloc(UNIT), pool.alloc(2 * UNIT)]) pool.free(offset);
  expect(other.stats()).toMatchObject({ live: 0, peak: 2, peakBytes: 3 * UNIT });
});

describe("a run that is freed", () => {
  const HASHED = UNIT * SHORT_LENGTHS;
  /** A pool in which these sizes were allocated and freed again, with a live block after each if `apart`. */
  function afterFreeing(sizes: number[], { size = 2 ** 22, apart = false } = {}) {
    const pool = new MemoryPool({ size });
    const offsets = sizes.map((bytes) => [pool.alloc(bytes), apart && pool.alloc(UNIT)][0]);
    pool.alloc(UNIT);
    for (const offset of offsets) pool.free(offset);
    pool.check();
    return { pool, offsets };
  }

  test.each([UNIT, HASHED - UNIT, HASHED])("waits for the next request for %i bytes", (size) => {
    const { pool, offsets } = afterFreeing(Array(3 * SHEET_WORDS).fill(size), { size: 2 ** 23 });
    expect(parkedGroups(pool) * UNIT).toBe(offsets.length * size);
    expect(offsets.map(() => pool.alloc(size))).toEqual(offsets.toReversed());
    expect(parkedGroups(pool)).toBe(0);
    pool.check();
  });

  test("is not taken for another length that shares its stack", () => {
    let rival = SHORT_LENGTHS + 1;
    while (stackOf(rival) !== stackOf(SHORT_LENGTHS)) rival++;
    const { pool } = afterFreeing([UNIT * rival, HASHED], { apart: true });
    expect(pool.sizeOf(pool.alloc(UNIT * rival))).toBe(UNIT * rival);
    pool.check();
  });

  test("is merged before the tail goes far past the peak", () => {
    const { pool, offsets } = afterFreeing([100_000, 100_008], { size: 900_000 });
    expect(pool.alloc(200_008)).toBe(offsets[0]);
  });

  test("is merged by a short request only a few at a time, while the tail has room", () => {
    const { pool } = afterFreeing(Array(1000).fill(UNIT), { size: 17_000, apart: true });
    pool.alloc(2 * UNIT);
    expect(parkedGroups(pool)).toBe(1000 - FEW - 2);
  });

  test("lets the run before it grow in place", () => {
    const pool = new MemoryPool({ size: 2 ** 20 });
    const [first, ...rest] = [UNIT, LONG, UNIT, HASHED, UNIT].map((bytes) => pool.alloc(bytes));
    for (const offset of rest.slice(0, 3)) pool.free(offset);
    expect(pool.realloc(first, HASHED + LONG + 2 * UNIT)).toBe(first);
    pool.check();
  });

  test("is never handed out twice, whatever is written to its first word", () => {
    const nearNotes = Array.from(
      { length: 3 * SHEET_WORDS },
      (_, at) => NO_SHEET - SHEET_WORDS + at,
    );
    for (const word of [-(2 ** 31), -2, -1, 0, 1, 2, STACKS, ...nearNotes, 2 ** 31 - 1]) {
      const pool = new MemoryPool({ size: 8 * UNIT });
      const [a, b, c, d] = Array.from({ length: 8 }, () => pool.alloc(UNIT));
      // This leaves an old note of b above the top of the stack.
      for (const offset of [d, c, b]) pool.free(offset);
      for (const offset of [1, 2, 3].map(() => pool.alloc(UNIT)).slice(0, 1)) pool.free(offset);
      const isSound = pool.region.i32[b >>> 2] === word;
      pool.region.i32[b >>> 2] = word;
      if (isSound) expect(pool.realloc(a, 2 * UNIT)).toBe(a);
      else refusal("CORRUPT", () => pool.realloc(a, 2 * UNIT));
      if (isSound) expect(pool.tryAlloc(UNIT)).toBe(null);
      else refusal("CORRUPT", () => pool.tryAlloc(UNIT));
    }
  });
});

test("a cleared pool gives the same calls the same offsets, and keeps its peak", () => {
  const pool = new MemoryPool({ size: 2 ** 16 });
  function frame() {
    for (const offset of [400, 408].map((bytes) => pool.alloc(bytes))) pool.free(offset);
    const offsets = [2000, 24, 400].map((bytes) => pool.alloc(bytes));
    pool.alloc(10_000);
    pool.clear();
    return offsets;
  }
  expect(frame()).toEqual(frame());
  expect(pool.stats().peakBytes).toBe(12_424);
});

test.runIf(isExhaustive).each([
  ["4 times its peak", 2 ** 24, 1.5],
  ["16 times its peak, which spends up to 4 MiB on speed,", 2 ** 26, 2],
])("small blocks that outlive each round do not make a pool of %s drift", (_, size, bound) => {
  const pool = new MemoryPool({ size });
  let seed = 1;
  const random = (bound) => {
    seed = (seed * 48271) % 0x7fffffff;
    return seed % bound;
  };
  let kept = [];
  let reach = 0;
  for (let round = 0; round < 40; round++) {
    const live = [];
    for (let count = 0; count < 4000; count++) {
      const size = 1 + random(count % 50 === 0 ? 100_000 : 40 + 10 * round);
      const offset = pool.alloc(size);
      reach = Math.max(reach, offset + size);
      live.splice(random(live.length + 1), 0, offset);
    }
    for (const offset of [...kept, ...live]) pool.free(offset);
    kept = Array.from({ length: 8 }, (_, at) => pool.alloc(8 + 8 * at));
  }
  expect(reach / pool.stats().peakBytes).toBeLessThan(bound);
});
