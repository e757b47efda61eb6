// The segments of a shared heap's planes: which words they give, zero and provide for.
import { describe, expect, test } from "vitest";
import { NONE } from "../src/engine/run-map";
import { AHEAD, HORIZON, IS_ZEROED, OWN_WORDS } from "../src/shared/layout";
import { addSegment, Planes, segmentAt } from "../src/shared/planes";

const DIRT = 0x5a5a5a5a;
const STRIDE = 8;
const range = (from, to, step = 1) =>
  Array.from({ length: (to - from) / step }, (_, at) => from + at * step);

/** Planes in dirty memory. Group 0 lies at byte 0, and the next fresh pages at group `next`. */
function open(segments, { ahead = 0, horizon = 0, isZeroed = 0, next = 0 } = {}) {
  const header = new Int32Array(OWN_WORDS);
  Object.assign(header, { [AHEAD]: ahead, [HORIZON]: horizon, [IS_ZEROED]: isZeroed });
  for (const segment of segments) addSegment(header, segment);
  const words = new Int32Array(4096).fill(DIRT);
  const state = { i32: words, nextStart: next * STRIDE, renewViews() {} };
  const join = () => new Planes(header, state, { base: 0, stride: STRIDE });
  return { planes: join(), words, join };
}

const whereIs = (words, value) => range(0, words.length).filter((at) => words[at] === value);

describe("of two segments with a fence between them", () => {
  const segments = [segmentAt(64, 6400), segmentAt(8192, 16_000, 6400, 8000)];
  const inSegments = segments.flatMap(({ start, end }) => range(start / 4, end / 4));
  /** The ownership words and the alignments of the groups before `end`. */
  const wordsBefore = (planes, end) =>
    [
      ...range(0, end, 8).map((group) => planes.wordOf(group)),
      ...range(0, end / 32 + 1).map((index) => planes.alignmentWordOf(index)),
    ].filter((at) => at !== NONE);

  test("each 8 groups have a word of their own, but in a fence only the first 16", () => {
    const { planes, join } = open(segments);
    const other = join();
    planes.prepare(16_000);
    const wordless = range(0, 16_008, 8).filter((group) => other.wordOf(group) === NONE);
    expect(wordless).toEqual([...range(6416, 8000, 8), 16_000]);
    const given = wordsBefore(other, 16_000);
    expect(new Set(given).size).toBe(given.length);
    expect(new Set([...inSegments, ...given]).size).toBe(inSegments.length);
    expect([other.alignmentWordOf(500) === NONE, other.alignmentWordOf(501)]).toEqual([
      false,
      NONE,
    ]);
  });

  test.each([[[1, 4200, 8400, 16_000]], [[2304, 6401, 16_000]]])(
    "preparing for %j zeroes each word once, as it comes into use, and no other",
    (ends) => {
      const { planes, words } = open(segments);
      expect([planes.wordOf(0), planes.alignmentWordOf(0)]).toEqual([NONE, NONE]);
      const used = new Set();
      for (const end of ends) {
        planes.prepare(end);
        const { prepared } = planes;
        expect([prepared >= end, prepared < end + 5000]).toEqual([true, true]);
        const given = wordsBefore(planes, prepared);
        expect(given.filter((at) => words[at] !== (used.has(at) ? 1 : 0))).toEqual([]);
        for (const at of given) words[at] = 1;
        for (const at of given) used.add(at);
        // A segment has two ownership words and a word of alignments to spare.
        expect(whereIs(words, 0).length).toBeLessThanOrEqual(3);
      }
      expect(words.length - whereIs(words, DIRT).length).toBeLessThanOrEqual(inSegments.length);
      expect(inSegments.filter((at) => words[at] === DIRT).length).toBeLessThanOrEqual(1);
    },
  );

  test("none is written in memory that starts as zeros, so that it does not become resident", () => {
    const { planes, words } = open(segments, { isZeroed: 1 });
    planes.prepare(16_000);
    expect(words.includes(0)).toBe(false);
  });

  test("preparing for groups that have their words prepares no more", () => {
    const { planes } = open(segments);
    planes.prepare(1);
    const { prepared } = planes;
    planes.prepare(prepared);
    expect(planes.prepared).toBe(prepared);
  });
});

test.each([
  ["the run itself", {}, 1000, 0],
  ["what the pool may still add", { ahead: 9000 }, 1, 1000],
  ["what is likely", { ahead: 1000 }, 1, 9000],
])("planes cover a place if they reach as far as %s", (_, header, length, allowance) => {
  const { planes } = open([segmentAt(64, 3200)], header);
  expect([2200, 2201].map((start) => planes.cover(start, length, allowance))).toEqual([
    true,
    false,
  ]);
});

test("planes that reach the memory's maximum cover any place", () => {
  const { planes } = open([segmentAt(64, 3200)], { ahead: 9000, horizon: 3200 });
  expect(planes.cover(3000, 1, 9000)).toBe(true);
});

describe("behind its own bytes, a new segment provides for", () => {
  const first = segmentAt(64, 32_000);

  test.each([
    ["the run", {}, [50_000, 100, 9e6], 50_000],
    ["three times the pool's size", {}, [1, 30_000, 9e6], 90_000],
    ["what is likely", { ahead: 200_000 }, [1, 30_000, 9e6], 200_000],
    ["no more than the pool may add", { ahead: 200_000 }, [1, 30_000, 20_000], 20_000],
    ["a quarter more than is covered, at least", { next: 32_000 }, [1, 1, 1], 8000],
  ])("%s", (_, header, request, groups) => {
    const { next = 40_010 } = header;
    const segment = open([first], { ...header, next }).planes.nextSegment(...request);
    expect([segment.start, segment.from]).toEqual([next * STRIDE, next - (next % 32)]);
    const behind = segment.covered - segment.end / STRIDE;
    expect(behind).toBeGreaterThanOrEqual(groups);
    expect(behind).toBeLessThan(1.01 * groups + 64);
  });

  test("nothing past the memory's maximum", () => {
    const { planes } = open([first], { next: 40_000, horizon: 48_000 });
    expect(planes.nextSegment(1, 30_000, 9e6).covered).toBe(48_000);
  });
});
