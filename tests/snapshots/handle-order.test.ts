// A file names the handle to go on with. It must lie where the most handles follow that were not given lately.
import { RangeAllocator } from "@pool/baal";
import { ColumnPool } from "@pool/block";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";
import { numbersFrom } from "../support/random";
import { claim, fileOf, load } from "./hand-written";

const ROUND = 2 ** 30;
const TENTH = 8 * Math.floor(ROUND / 80);

describe.each([
  {
    name: "ColumnPool",
    open: () => new ColumnPool({ x: "u32" }, { capacity: 1 }),
    shape: '{"kind":"columns","fields":[{"name":"x","type":"u32","length":1}]}',
    liveOf: (handles) => [handles.length, ...handles, ...handles.map(() => 0)],
  },
  {
    name: "RangeAllocator",
    open: () => new RangeAllocator({ size: 1, expandable: true }),
    shape: '{"kind":"ranges"}',
    liveOf: (handles) => handles.flatMap((handle, offset) => [offset, 1, 1, handle]),
  },
])("a $name", ({ open, shape, liveOf }) => {
  const loaded = (peak, step, next, handles) =>
    load(open(), fileOf(shape, [99, ...claim(peak, 256), step, next], liveOf(handles)));

  /** The last of the figures, which lies before the live part and the checksum. */
  function nextOf(pool, handles) {
    const words = new Uint32Array(new Snapshot([pool]).toBytes().buffer);
    return words.at(-3 - liveOf(handles).length);
  }

  test("that has given no handle since it was loaded names the same next one", () => {
    const nexts = [1, 2, 3, 4, 5, 6, 7, 8];
    expect(nexts.map((next) => nextOf(loaded(3, 1, next, []), []))).toEqual(nexts);
  });

  // Places count steps along the round. A handle that has stayed live for long may lie anywhere.
  test.each([
    ["the newest handle", 2 * TENTH, [TENTH + 1, 9 * TENTH + 2], 2 * TENTH],
    ["the first live one", 8 * TENTH, [TENTH + 1, 6 * TENTH + 2], TENTH + 2],
    ["a live one in the middle", TENTH, [2 * TENTH + 1, 8 * TENTH + 2], 2 * TENTH + 2],
    [
      "the last live one, and round the end",
      4 * TENTH,
      [5 * TENTH + 1, 7 * TENTH + 2],
      7 * TENTH + 3,
    ],
  ])("goes on after %s, if the most unused handles follow that", (_where, next, live, expected) => {
    for (const step of [1, 77]) {
      const handleAt = (place) => (place * step) % ROUND;
      const handles = live.map(handleAt);
      expect(nextOf(loaded(3, step, handleAt(next), handles), handles)).toBe(handleAt(expected));
    }
  });

  test("loads any live handles that its peak tells apart", () => {
    const random = numbersFrom(1);
    const handles = Array.from({ length: 64 }, (_, at) => (random() & ~127) | (at + 1));
    const pool = loaded(1000, 1, 1, handles);
    expect(handles.filter((handle) => !pool.owns(handle))).toEqual([]);
  });
});
