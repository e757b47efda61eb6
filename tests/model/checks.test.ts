// Every model trusts these, so each must be seen to refuse.
import { expect, test } from "vitest";
import { expectSame, isFilledWith } from "./compare";
import { Layout } from "./layout";

test.each([
  [0, -0],
  [1, "1"],
  [null, undefined],
  [[1], [1, undefined]],
  [[[1, 2]], [[1, 3]]],
  [[1], { 0: 1, length: 1 }],
  [{ a: 1 }, { a: 1, b: 2 }],
  [{ a: undefined }, { b: undefined }],
  [{ a: { b: 1 } }, { a: { b: 2 } }],
  [new Set([1]), new Set([2])],
  [Uint8Array.of(1), Int8Array.of(1)],
])("expectSame tells %o from %o", (x, y) => {
  expectSame(x, structuredClone(x));
  expect(() => expectSame(x, y)).toThrow();
  expect(() => expectSame(y, x)).toThrow();
});

test.each([1, 127, 128, 300])("isFilledWith sees each of %i bytes, and no other", (length) => {
  const [from, to] = [2, 2 + length];
  const bytes = new Uint8Array(to + 2).fill(7);
  for (const at of bytes.keys())
    expect(isFilledWith(bytes.with(at, 8), 7, from, to)).toBe(at < from || at >= to);
  expect(isFilledWith(bytes, 8, from, to)).toBe(false);
  expect(isFilledWith(bytes.subarray(0, to - 1), 7, from, to)).toBe(false);
});

test("a Layout knows overlap and room as a map of each byte does", () => {
  const picture = "..###.#....##...";
  const layout = new Layout();
  for (const { index, 0: run } of [...picture.matchAll(/#+/g)].reverse())
    layout.add({ offset: index, length: run.length });
  for (let length = 1; length <= 6; length++) {
    const isFree = (at) => picture.startsWith(".".repeat(length), at);
    for (let at = 0; at + length <= picture.length; at++)
      expect(layout.overlaps(at, at + length)).toBe(!isFree(at));
    for (const alignment of [1, 2, 4, 8]) {
      const fits = [...picture].some((_, at) => at % alignment === 0 && isFree(at));
      expect(layout.hasRoomIn([0, picture.length], length, alignment)).toBe(fits);
    }
  }
  expect(() => layout.add({ offset: 4, length: 2 })).toThrow("overlap");
  expect(() => layout.slide(11, 6)).toThrow("gap");
});
