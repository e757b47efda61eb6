// The words that say who holds each run of a SharedMemoryPool, and the header's, after a stray write.
import { SharedMemoryPool } from "@pool/baal";
import { expect, test, vi } from "vitest";
import { BASE, SEGMENT_COUNT, SEGMENTS, UNIT } from "../../packages/baal/src/shared/layout";
import { refusal } from "../support/errors";

const COMMON_WORDS = 17;
const LOCK = COMMON_WORDS - 1;

/** Runs of 8 groups, so that each has an ownership word to itself. */
function open() {
  const pool = new SharedMemoryPool({ size: 4096, alignment: 16, lockTimeoutMs: 0 });
  const [first] = [1, 2, 3].map(() => pool.alloc(128));
  const header = pool.region.i32.subarray(COMMON_WORDS);
  return { pool, first, header, words: pool.region.i32.subarray(header[SEGMENTS]) };
}

const OVERHANG = 1 << 24;

test.each([
  ["a live run that nobody holds", (words) => words.fill(0, 1, 2)],
  ["a held run where none is live", (words) => words.copyWithin(5, 0, 1)],
  ["a run that is held for longer than it is", (words) => words.set([words[2] + OVERHANG], 2)],
  ["a live run that is held as a fence", (words) => words.set([4], 1)],
])("check notices %s", (_what, damage) => {
  const { pool, words } = open();
  pool.check();
  damage(words);
  expect(refusal("CORRUPT", () => pool.check())).toContain("damage to the ownership bits");
});

test.each([
  ["overlap", (words) => words.set([words[0] + OVERHANG])],
  ["have no length", (words) => words.set([words[2] + 63 * OVERHANG, 0], 2)],
  ["pass the end", (words) => words.set([words[2] + 63 * OVERHANG, -9999], 2)],
])("recover refuses to build on runs that %s", (_what, damage) => {
  const { pool, words } = open();
  damage(words);
  pool.region.i32[LOCK] |= 1;
  refusal("CORRUPT", () => pool.recover());
});

test("inside a move callback, check accepts the run being filled, but no second that nobody holds", () => {
  const { pool, first, words } = open();
  const move = vi.fn(() => {
    pool.check();
    const second = words[1];
    words[1] = 0;
    refusal("CORRUPT", () => pool.check());
    words[1] = second;
  });
  pool.realloc(first, 256, { move });
  expect(move).toHaveBeenCalledOnce();
});

test("recover keeps the alignment of a live run, and erases one that no run has", () => {
  const { pool } = open();
  const { alignments } = pool.$party.holdings;
  const offset = pool.alloc(16, { alignment: 512 });
  const live = pool.$party.locked(({ runs }) => runs.startOf(offset));
  const starts = [live, live + 32];
  // As a party leaves it that dies before it holds its new run.
  alignments.add(live + 32, 32);
  expect(starts.map((start) => alignments.get(start))).toEqual([32, 32]);
  pool.region.i32[LOCK] |= 1;
  pool.recover();
  expect(starts.map((start) => alignments.get(start))).toEqual([32, 1]);
});

test("a long run that has lost its length has no size", () => {
  const { pool, words } = open();
  const offset = pool.alloc(2048);
  words[4] = 0;
  refusal("CORRUPT", () => pool.sizeOf(offset));
});

test.each([
  ["a unit under 8", UNIT, () => 4],
  ["a unit that is no power of two", UNIT, (header) => 4 * header[BASE]],
  ["a start between units", BASE, (header) => header[BASE] + 2],
  ["no planes", SEGMENT_COUNT, () => 0],
  ["planes at 0", SEGMENTS, () => 0],
])("attach refuses a header with %s", (_what, word, valueFor) => {
  const { pool, header } = open();
  header[word] = valueFor(header);
  expect(refusal("CORRUPT", () => SharedMemoryPool.attach(pool.share()))).toContain(
    "header is damaged",
  );
});
