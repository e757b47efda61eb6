import { expect, test } from "vitest";
import { cutTo, withLength } from "../src/host";

const table = () => Int32Array.of(1, 2, 3, 4);

test.each([
  [5, 8],
  [11, 11],
])("a table of 4 that must hold %i at least doubles, to %i", (wanted, length) => {
  expect([...withLength(table(), wanted)]).toEqual([...table(), ...Array(length - 4).fill(0)]);
});

test("a table is cut only if that saves half", () => {
  const array = table();
  expect(cutTo(array, 3)).toBe(array);
  expect([...cutTo(array, 2)]).toEqual([1, 2]);
});

test("a table stays as it is if the host refuses the shorter copy", () => {
  const array = table();
  array.slice = () => new Int32Array(-1);
  expect(cutTo(array, 1)).toBe(array);
});
