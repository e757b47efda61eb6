// Damage that agrees with itself, or with the counts, so that only one of the engine's checks can find it.
import { MemoryPool } from "@pool/baal";
import { describe, expect, test } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { hurryPages, runsOf, settle } from "../../../tests/support/insides";
import { LARGE_POOL } from "../src/engine/engine";
import { WITHHELD } from "../src/engine/free-lists";
import { LONGEST, PAGE, PAGE_KEY, pageOf } from "../src/engine/page-state";
import { HELD, NONE } from "../src/engine/run-map";

const UNIT = 8;
const complaintOf = (pool) => refusal("CORRUPT", () => pool.check());

describe("on a free list,", () => {
  const LENGTH = 70;
  const [NEXT, PREVIOUS] = [0, 1];
  /** The groups of two listed runs and a live one. Each has a live group on either side. */
  const [LAST, HEAD, LIVE_RUN] = [1, 73, 145];

  function setUp() {
    const pool = new MemoryPool({ size: 1000 * UNIT });
    const { engine, grid } = runsOf(pool);
    const offsetOf = (group) => grid.offsetOf(group);
    for (const length of Array(3).fill([1, LENGTH, 1]).flat()) pool.alloc(UNIT * length);
    const list = (run) => {
      pool.free(offsetOf(run));
      settle(pool);
    };
    [LAST, HEAD].forEach(list);
    const words = pool.region.i32;
    const key = words[offsetOf(LAST) >>> 2] ^ NONE;
    const link = (from, side, to) => (words[(offsetOf(from) >>> 2) + side] = to ^ key);
    return { pool, engine, offsetOf, list, link };
  }

  test.each([
    ["a request", (pool) => pool.alloc(UNIT * LENGTH)],
    ["stats", (pool) => pool.stats()],
  ])("%s refuses a link to the tail, though that links back", (_what, call) => {
    const { pool, engine, offsetOf, link } = setUp();
    link(HEAD, NEXT, engine.map.tail);
    link(engine.map.tail, PREVIOUS, HEAD);
    expect(refusal("CORRUPT", () => call(pool))).toContain(`at ${offsetOf(HEAD)},`);
  });

  test.each([
    ["the tail", (map) => map.tail],
    ["no run at all", () => NONE],
  ])("a merge refuses a run that claims to follow %s", (_what, before) => {
    const { engine, offsetOf, list, link } = setUp();
    link(LAST, PREVIOUS, before(engine.map));
    link(engine.map.tail, NEXT, LAST);
    expect(refusal("CORRUPT", () => list(LAST - 1))).toContain(`at ${offsetOf(LAST)},`);
  });

  test("a new head does not cover up a write to the old one", () => {
    const { pool, list, link } = setUp();
    link(HEAD, PREVIOUS, 500);
    list(LIVE_RUN);
    expect(complaintOf(pool)).toContain("the free run at");
  });

  test("the tail is never taken for a listed run", () => {
    const { pool, engine } = setUp();
    engine.lists.insert(engine.map.tail, 5);
    refusal("CORRUPT", () => pool.alloc(5 * UNIT));
  });

  test("check notices a run that is withheld before the line", () => {
    const { pool, engine } = setUp();
    engine.lists.remove(LAST, LENGTH);
    engine.lists.link(LAST, LENGTH, WITHHELD);
    expect(complaintOf(pool)).toContain("damage to a free list");
  });

  test("check notices a freed run that was neither listed nor parked", () => {
    const { pool, engine } = setUp();
    engine.map.toggleHeld(LIVE_RUN);
    engine.counts.remove(LENGTH);
    expect(complaintOf(pool)).toContain("damage to the held runs");
  });
});

describe("among pages,", () => {
  const LENGTH = 60;
  const [FULL_PAGE, WAITING, NO_PAGE_THERE] = [0, 1, 3].map((index) => pageOf(index * PAGE));

  /** A full page, one that waits, a run as long as two, and the current page, whose one run has shrunk. */
  function setUp() {
    const pool = new MemoryPool({ size: UNIT * LARGE_POOL });
    hurryPages(pool);
    const offsets = Array.from({ length: 16 }, () => pool.alloc(UNIT * LENGTH));
    pool.alloc(2 * UNIT * PAGE);
    pool.realloc(pool.alloc(UNIT * LENGTH), UNIT);
    for (const index of [8, 9]) pool.free(offsets[index]);
    pool.check();
    const { map, pages } = runsOf(pool).engine;
    return { pool, offsets, map, pages };
  }

  const listInstead =
    (list, page) =>
    ({ pages }) => {
      pages.waiting.remove(WAITING);
      pages.waiting.push(list, page);
    };

  test.each([
    ["a page on the list of another length", listInstead(LENGTH - 1, WAITING)],
    ["a full page in the place of one that waits", listInstead(LENGTH, FULL_PAGE)],
    ["a page that does not link back", (s) => s.pages.waiting.links[2 * WAITING + 1]++],
    ["a page inside a run", (s) => (s.pages.states[NO_PAGE_THERE] = s.pages.states[FULL_PAGE])],
    ["a split in what a shrunk run has left", (s) => s.map.mark(4 * PAGE + 9, HELD)],
    ["a chain that ends early", (s) => (s.pool.region.i32[s.offsets[9] >>> 2] = PAGE_KEY)],
  ])("check notices %s", (_what, damage) => {
    const state = setUp();
    damage(state);
    expect(complaintOf(state.pool)).toContain("damage to the pages");
  });

  test.each(["before", "after"])("a page outlasts a free that meets damage %s it", (side) => {
    const pool = new MemoryPool({ size: UNIT * LARGE_POOL });
    hurryPages(pool);
    const before = pool.alloc(UNIT * PAGE);
    const [last, ...others] = Array.from({ length: 8 }, () => pool.alloc(UNIT * LONGEST));
    const after = pool.alloc(UNIT * PAGE);
    pool.alloc(UNIT * LONGEST);
    const damaged = { before, after }[side];
    for (const offset of [damaged, ...others]) pool.free(offset);
    const { parking, pages } = runsOf(pool).engine;
    while (parking.mergeAny());
    const word = damaged >>> 2;
    pool.region.i32[word] ^= 1 << 20;
    refusal("CORRUPT", () => pool.free(last));
    pool.region.i32[word] ^= 1 << 20;
    expect([pool.owns(last), pages.count]).toEqual([true, 2]);
    pool.check();
  });
});
