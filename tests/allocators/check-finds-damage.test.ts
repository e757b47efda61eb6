// Each case damages one kind of metadata in a sound pool, and expects `check` to name it.
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator } from "@pool/block";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { describe, expect, test } from "vitest";
import { LARGE_POOL } from "../../packages/baal/src/engine/engine";
import { FREE_LIST_WORDS } from "../../packages/baal/src/engine/free-lists";
import { NO_PAGE, PAGE, pageOf } from "../../packages/baal/src/engine/page-state";
import { FREE, HELD, INSIDE, LIVE, NONE } from "../../packages/baal/src/engine/run-map";
import { CLASS_COUNT, classOf } from "../../packages/baal/src/engine/size-classes";
import { END } from "../../packages/chunked/src/free-list";
import { refusal } from "../support/errors";
import { hurryPages, runsOf, settle } from "../support/insides";

const complaintOf = (pool) => refusal("CORRUPT", () => pool.check());

/** Flips each bit of a word in turn. Returns the bits that `check` did not mind. */
function unnoticedBits(pool, words: Int32Array, at: number, bitCount = 32): number[] {
  return Array.from({ length: bitCount }, (_, bit) => bit).filter((bit) => {
    words[at] ^= 1 << bit;
    try {
      pool.check();
      return true;
    } catch (error) {
      if (error.code !== "CORRUPT") throw error;
      return false;
    } finally {
      words[at] ^= 1 << bit;
    }
  });
}

/** Long enough for two length records in the map. */
const LONG = 192;
const GROUPS = 8 * LONG;

describe.each([
  ["Baal", () => new Baal({ blockLength: 8, groupCount: GROUPS })],
  ["MemoryPool", () => new MemoryPool({ size: 8 * GROUPS })],
  ["SharedMemoryPool", () => new SharedMemoryPool({ size: 8 * GROUPS })],
])("%s", (_name, make) => {
  /** A pool with a run of each kind. `runs` has their starts, in groups. */
  function setUp() {
    const pool = make();
    const { engine, grid } = runsOf(pool);
    const { map, lists } = engine;
    const parked = engine.parking.notes;
    const alloc = (groups) =>
      grid.indexOf(pool.allocMany?.(groups) ?? pool.alloc(8 * groups), GROUPS);
    const lengths = [3, 2, 5, 2, 30, LONG, LONG, LONG, 1, LONG - 64, 4];
    const [short, older, , newer, , second, long, head, , split, last] = lengths.map(alloc);
    for (const run of [second, head, split]) {
      pool.free(grid.offsetOf(run));
      settle(pool);
    }
    alloc(6);
    // A shared pool parks nothing, and would merge these into the open run.
    if (!pool.share) for (const run of [older, newer]) pool.free(grid.offsetOf(run));
    expect([lists.head(classOf(LONG)), engine.space.openEnd]).toEqual([head, last]);
    pool.check();
    const words = pool.region.i32;
    return {
      ...{ pool, engine, map, lists, parked, words },
      runs: { short, older, newer, second, long, head, last },
      pairOf: (group) => map.at + 2 * (group >> 5),
      linksOf: (run) => grid.offsetOf(run) >>> 2,
    };
  }

  const cases = [
    ["a capacity below the tail", "the capacity", (s) => (s.engine.capacity = s.map.tail - 1)],
    ["a capacity beyond the map", "the capacity", (s) => (s.engine.capacity = s.map.room + 1)],
    ["a tail that moved on", "the tail", (s) => s.map.tail++],
    ["a tail that moved back", "the tail", (s) => s.map.tail--],
    ["a tail without its mark", "the tail", (s) => s.map.unmark(s.map.tail)],
    ["a tail in an unprepared map", "the tail", (s) => (s.map.prepared = s.map.tail)],
    ["a first group that starts no run", "the map", (s) => s.map.mark(0, INSIDE)],
    ["a start inside a long run", "the map", (s) => s.map.mark(s.runs.long + 96, LIVE)],
    ["a length of 0", "the map", (s) => (s.words[s.pairOf(s.runs.long) + 4] &= 3 << 30)],
    ["a length beyond the tail", "the map", (s) => (s.words[s.pairOf(s.runs.long) + 4] |= 1 << 20)],
    [
      "a wrong length at a free run's end",
      "the map",
      (s) => (s.words[s.pairOf(s.runs.long) - 2] += 64),
    ],
    ["a free run before another", "the merging", (s) => s.map.mark(s.runs.second - 1, FREE)],
    [
      "a free run before the open one",
      "the merging",
      (s) => s.map.mark(s.engine.space.openStart - 1, FREE),
    ],
    [
      "an open run that takes in the last",
      "the merging",
      (s) => {
        s.map.unmark(s.runs.last);
        s.engine.space.openEnd = s.map.tail;
      },
    ],
    ["a live run that is held", "count of allocations", (s) => s.map.mark(s.runs.short, HELD)],
    ["a freed run that is live", "count of allocations", (s) => s.map.mark(s.runs.second, LIVE)],
    ["a count too low", "count of allocations", (s) => s.engine.counts.live--],
    [
      "a peak below the count",
      "count of allocations",
      (s) => (s.engine.counts.peak = s.engine.counts.live - 1),
    ],
    ["bytes too many", "count of bytes", (s) => s.engine.counts.used++],
    [
      "a peak below the bytes",
      "count of bytes",
      (s) => (s.engine.counts.peakUsed = s.engine.counts.used - 1),
    ],
    ["a fence that is not there", "held runs", (s) => s.engine.fenced++],
    ["an open run that is held", "the open run", (s) => s.map.mark(s.engine.space.openStart, HELD)],
    ["an open run that ends early", "the map", (s) => s.engine.space.openEnd--],
    ["an open run that ends late", "the map", (s) => s.engine.space.openEnd++],
    [
      "an open run with no start",
      "the open run",
      (s) => {
        s.engine.settle();
        s.engine.space.openEnd = s.runs.last;
      },
    ],
    [
      "an open run with no end",
      "the open run",
      (s) => {
        s.engine.settle();
        s.engine.space.openStart = s.map.tail + 1;
      },
    ],
    [
      "a withheld run in a pool that was never trimmed",
      "free",
      (s) => s.lists.insert(s.runs.short, 0),
    ],
    ["a free run on no list", "a free list", (s) => s.lists.remove(s.runs.second, LONG)],
    [
      "a free run on the wrong list",
      "free",
      (s) => {
        s.lists.remove(s.runs.second, LONG);
        s.lists.insert(s.runs.second, 2 * LONG);
      },
    ],
    ["a live run on a list", "the free run at", (s) => s.lists.insert(s.runs.short, 3)],
    ["a list that is a ring", "the free run at", (s) => s.lists.insert(s.runs.second, LONG)],
  ];

  if (!make().share) {
    cases.push(
      ["a parked run whose note was dropped", "held runs", (s) => s.parked.words[2]--],
      ["a note of another run", "held runs", (s) => (s.parked.words[s.parked.words[2] - 1] = 0)],
      [
        "a parked run that has lost its note",
        "held runs",
        (s) => s.words[s.linksOf(s.runs.older)]++,
      ],
      ["a note on the wrong stack", "held runs", (s) => s.parked.words[s.parked.words[2] & -32]++],
      ["a wrong count of taken groups", "held runs", (s) => s.engine.space.taken++],
      ["a wrong count of parked groups", "held runs", (s) => s.engine.parking.groups++],
    );
  }

  test.each(cases)("notices %s", (_what, complaint, damage) => {
    const state = setUp();
    const { pool } = state;
    const other = pool.share && SharedMemoryPool.attach(pool.share());
    damage(state);
    expect(complaintOf(pool)).toContain(complaint);
    if (other) expect(complaintOf(other)).toContain(complaint);
  });

  test("notices any bit of the map among short runs", () => {
    const { pool, words, pairOf } = setUp();
    for (const at of [pairOf(0), pairOf(0) + 1]) expect(unnoticedBits(pool, words, at)).toEqual([]);
  });

  test("notices any bit of either link of a free run", () => {
    const { pool, words, runs, linksOf } = setUp();
    for (const at of [runs.head, runs.second].flatMap((run) => [linksOf(run), linksOf(run) + 1])) {
      expect(unnoticedBits(pool, words, at)).toEqual([]);
    }
  });

  test("notices any bit of the bitmaps of the free lists", () => {
    const { pool, lists } = setUp();
    for (const at of [0, 1, 1 + (classOf(LONG) >> 5), FREE_LIST_WORDS - CLASS_COUNT - 1]) {
      expect(unnoticedBits(pool, lists.index, at)).toEqual([]);
    }
  });

  test("notices a head that is wrong, lost or made up", () => {
    const { pool, lists } = setUp();
    const headOf = (sizeClass) => FREE_LIST_WORDS - CLASS_COUNT + sizeClass;
    expect(unnoticedBits(pool, lists.index, headOf(classOf(LONG)))).toEqual([]);
    expect(unnoticedBits(pool, lists.index, headOf(CLASS_COUNT - 1), 1)).toEqual([]);
    lists.index[headOf(classOf(LONG))] = NONE;
    expect(complaintOf(pool)).toContain("the index");
  });

  test("works again after clear", () => {
    const { pool, words, runs, linksOf, map } = setUp();
    words[linksOf(runs.head)] = 0;
    map.mark(runs.short, INSIDE);
    complaintOf(pool);
    pool.clear();
    pool.check();
    expect(pool.stats().largestFreeBytes).toBe(8 * GROUPS);
  });
});

describe.each([
  ["Baal", () => new Baal({ blockLength: 8, groupCount: LARGE_POOL })],
  ["MemoryPool", () => new MemoryPool({ size: 8 * LARGE_POOL })],
])("%s with pages", (_name, make) => {
  const LENGTH = 60;

  /** Pages of 8 runs and a rest: one full, two that wait, and the current one, where a run has shrunk. */
  function setUp() {
    const pool = make();
    const { engine } = runsOf(pool);
    hurryPages(pool);
    const scale = pool.allocMany ? 1 : 8;
    const alloc = () => pool.allocMany?.(LENGTH) ?? pool.alloc(8 * LENGTH);
    const offsets = Array.from({ length: 28 }, alloc);
    for (const index of [8, 10, 16]) pool.free(offsets[index]);
    pool.realloc(offsets[24], 7 * scale);
    expect(engine.pages.count).toBe(4);
    pool.check();
    const { map, pages } = engine;
    return { pool, map, pages, words: pool.region.i32, offsets };
  }

  test.each([
    ["a page too many", (s) => s.pages.count++],
    ["a page that lies past the end", (s) => (s.pages.end -= PAGE)],
    ["a lost current page", (s) => (s.pages.states[LENGTH] = NO_PAGE)],
    ["a current page of another length", (s) => (s.pages.states[3] = s.pages.states[LENGTH])],
    ["a page that waits on no list", (s) => s.pages.waiting.remove(pageOf(PAGE))],
    ["a full page that waits", (s) => s.pages.waiting.push(LENGTH, pageOf(0))],
    ["a list that is a ring", (s) => s.pages.waiting.push(LENGTH, pageOf(PAGE))],
    ["a wrong count of shrunk runs", (s) => s.pages.shrunk[pageOf(3 * PAGE)]++],
    ["a free run that is split", (s) => s.map.mark(PAGE + 1, HELD)],
    ["a rest that is split", (s) => s.map.mark(PAGE - 1, HELD)],
  ])("notices %s, and works again after clear", (_what, damage) => {
    const state = setUp();
    damage(state);
    complaintOf(state.pool);
    state.pool.clear();
    state.pool.check();
  });

  test("notices any bit of a page's state, or of the link in one of its free runs", () => {
    const { pool, pages, words, offsets } = setUp();
    for (const page of [0, 1, 2, 3].map((index) => pageOf(index * PAGE))) {
      expect(unnoticedBits(pool, pages.states, page)).toEqual([]);
    }
    for (const index of [8, 10, 16]) {
      expect(unnoticedBits(pool, words, offsets[index] >>> 2)).toEqual([]);
    }
  });
});

/** Of 8 chunks, 0 and 2 are live, the list is 4, 3, 1, and the rest are untouched. */
function withFreeChunks(type) {
  const pool = new type({ chunkSize: 8, chunkCount: 8, maxBlocks: 2 });
  const offsets = Array.from({ length: 5 }, () => pool.alloc());
  for (const index of [1, 3, 4]) pool.free(offsets[index]);
  pool.check();
  return pool;
}

describe("ChunkPool", () => {
  test.each([
    ["a count too high", "the count", (list) => list.live++],
    ["a peak below the count", "the count", (list) => (list.peak = 1)],
    ["more chunks touched than there are", "the count", (list) => (list.end = 4)],
    ["a free chunk that is marked live", "the count", (list) => (list.links[3] = list.links[0])],
    ["a live chunk that is marked free", "the count", (list) => (list.links[0] = END)],
    ["a chunk touched but on no list", "the free list", (list) => list.touched++],
    ["a lost head", "the free list", (list) => (list.head = END)],
    ["a live head", "the free list", (list) => (list.head = 0)],
    ["a head that skips a chunk", "the free list", (list) => (list.head = 3)],
    ["a list that ends early", "the free list", (list) => (list.links[3] = END)],
    ["a list that is a ring", "the free list", (list) => (list.links[1] = 4)],
    [
      "a link to an untouched chunk",
      "the free list",
      (list) => {
        list.links[3] = 5;
        list.links[5] = END;
      },
    ],
  ])("notices %s, and works again after clear", (_what, complaint, damage) => {
    const pool = withFreeChunks(ChunkPool);
    damage(pool.$chunks.list);
    expect(complaintOf(pool)).toContain(complaint);
    pool.clear();
    pool.check();
  });
});

// Other parties may be in a call, so a chunk that is on no list is no damage here.
describe("SharedChunkPool", () => {
  const [TOUCHED, HEAD, LIVE_COUNT] = [0, 16, 17];
  const setLink = (pool, index, link) => (pool.region.i32[pool.$blocks.linkOf(index)] = link);

  test.each([
    ["a negative head", ({ $stacks }) => ($stacks.words[HEAD] |= 1 << 31)],
    ["an untouched head", ({ $stacks }) => ($stacks.words[HEAD] = 6)],
    ["a negative count", ({ $stacks }) => ($stacks.words[LIVE_COUNT] = -1)],
    ["more chunks touched than there are", ({ $stacks }) => ($stacks.words[TOUCHED] = 9)],
    ["a negative count of touched chunks", ({ $stacks }) => ($stacks.words[TOUCHED] = -1)],
    ["a link to an untouched chunk", (pool) => setLink(pool, 4, 6)],
    ["a negative link", (pool) => setLink(pool, 3, -1)],
    ["an overwritten mark of a live chunk", (pool) => setLink(pool, 0, 0x41414141)],
    ["blocks beyond the memory", ({ $blocks }) => ($blocks.stretches[2] = 2 ** 30)],
  ])("every party notices %s", (_what, damage) => {
    const pool = withFreeChunks(SharedChunkPool);
    const other = SharedChunkPool.attach(pool.share());
    damage(pool);
    for (const party of [pool, other]) expect(complaintOf(party)).toContain("damaged");
  });

  test.each([
    ["head", ({ $stacks }) => ($stacks.words[HEAD] = 6)],
    ["link", (pool) => setLink(pool, 4, 6)],
  ])("alloc does not follow a damaged %s", (_what, damage) => {
    const pool = withFreeChunks(SharedChunkPool);
    damage(pool);
    refusal("CORRUPT", () => pool.alloc());
  });
});

describe("BlockAllocator", () => {
  /** Slots 40 and 70 are free, and so are those from 90 on. */
  function setUp() {
    const pool = new BlockAllocator({ create: () => ({}), init() {} }, { blockSize: 32 });
    const objects = Array.from({ length: 90 }, () => pool.alloc());
    for (const slot of [40, 70]) pool.dealloc(objects[slot]);
    pool.check();
    return pool;
  }

  test.each([
    ["a stranger in a slot", "the object in slot 3", ({ entries }) => (entries[3] = {})],
    ["an object in two slots", "the object in slot 4", ({ entries }) => (entries[4] = entries[3])],
    ["a lost slot", "the capacity", ({ entries }) => entries.pop()],
    ["a slot too many", "the capacity", ({ entries }) => entries.push(96)],
    ["a count too low", "the live count", (slots) => slots.live--],
    ["a live slot that is marked free", "the index", ({ order }) => order.put(3, 3)],
    ["a free slot that is marked live", "the index", ({ order }) => (order.leaves[2] = 0)],
    ["a peak beyond the capacity", "the capacity", (slots) => (slots.peak = 97)],
    ["a free slot beyond the peak", "the index", ({ order }) => order.put(95, 95)],
    ["a search that starts too late", "the index", ({ order }) => (order.leaf = 2)],
    [
      "a word that the level above has lost",
      "the index",
      ({ order }) => (order.middles[0] &= ~(1 << 29)),
    ],
    ["an empty top level", "the index", ({ order }) => order.tops.fill(0)],
  ])("notices %s", (_what, complaint, damage) => {
    const pool = setUp();
    damage(pool.$slots);
    expect(complaintOf(pool)).toContain(complaint);
  });

  test.each([
    ["an object that its index has lost", ({ indexes }) => indexes.objects.reverse()],
    ["a live object with the state of another pool", (slots) => slots.id++],
  ])("notices %s, in dense order", (_what, damage) => {
    const pool = new BlockAllocator({ create: () => ({}), init() {} }, { order: "dense" });
    pool.alloc();
    damage(pool.$slots);
    expect(complaintOf(pool)).toContain("the object in slot 0");
  });
});
