import { expect, test } from "vitest";
import { readArguments } from "./arguments";
import { Shares } from "./shares";

test.each([
  ["", { seconds: 60, calls: Infinity }],
  ["--calls 500", { seconds: Infinity, calls: 500 }],
  ["--seconds 0.5 --calls 9 --seed 0", { seconds: 0.5, calls: 9, seed: 0 }],
])("the fuzzer reads %j", (line, limits) => {
  expect(readArguments(line.split(" ").filter(Boolean))).toMatchObject(limits);
});

test.each(["--calls=", "--calls=1.5", "--calls=2M", "--seconds=-1", "--seed=x", "--cals=1"])(
  "the fuzzer refuses %s by name",
  (argument) => {
    expect(() => readArguments([argument])).toThrow(argument.split("=")[0]);
  },
);

test("the table adds up each pool's calls, and shows a pool that had none", () => {
  const shares = new Shares();
  shares.add("MemoryPool that expands", 1000);
  shares.add("MemoryPool, in waves,", 200);
  shares.add("MemoryPool, observed,", 30);
  shares.add("MemoryPool, rolled back and observed,", 4);
  expect(shares.calls).toBe(1234);
  expect(`${shares}`).toMatch(/^MemoryPool +1,200 +30 +4 +1,234$/m);
  expect(`${shares}`).toMatch(/^SharedMemoryPool +0 +0 +- +0$/m);
});
