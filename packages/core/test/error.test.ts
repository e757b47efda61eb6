import { PoolError, Region } from "@pool/core";
import { expect, test } from "vitest";

test("an error of another copy of the packages is a PoolError, and a lookalike is not", () => {
  const named = (value) => Object.assign(value, { name: "PoolError" });
  const values = [named(new Error()), named({}), new Error(), null, "PoolError"];
  expect(values.map((value) => value instanceof PoolError)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

test("a subclass of PoolError has only its own instances", () => {
  class Fatal extends PoolError {}
  const [fatal, plain] = [Fatal, PoolError].map((type) => new type("CORRUPT", "damage"));
  expect([fatal instanceof Fatal, fatal instanceof PoolError, plain instanceof Fatal]).toEqual([
    true,
    true,
    false,
  ]);
});

test.each([
  ["a", '"a"'],
  [1n, "1n"],
  [() => {}, "a function"],
  [[], "an object"],
  [null, "null"],
  [Symbol("s"), "Symbol(s)"],
])("a message shows %o as %s", (byteLength, shown) => {
  expect(() => new Region({ byteLength })).toThrow(`byteLength is ${shown};`);
});
