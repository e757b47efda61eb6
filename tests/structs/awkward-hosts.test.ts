// Structs and object pools where memory grows under them, compiling is off, or we are loaded twice.
import { pooled, Region, struct } from "@pool/chunked";
import { expect, test } from "vitest";
import { isExhaustive } from "../support/effort";
import { refusal } from "../support/errors";
import { runModule } from "../support/process";

test("values arrive although the create that takes them grows their memory", () => {
  const Leg = struct({ tip: ["f32", 2] });
  const Body = struct({ at: ["f32", 3], leg: Leg, legs: [Leg, 2], ballast: ["u8", 20000] });
  const memory = new WebAssembly.Memory({ initial: 1 });
  class P extends pooled(Body, { chunkCount: 1, region: Region.wrap(memory) }) {}
  let last = P.create({ at: [1, 2, 3], leg: { tip: [4, 5] } });
  for (let count = 0; count < 12; count++) {
    const { at, leg } = last;
    last = P.create({ at, leg: { tip: leg.tip }, legs: [leg, { tip: leg.tip }] });
    expect([...last.at, ...last.leg.tip, ...last.legs[0].tip, ...last.legs[1].tip]).toEqual([
      1, 2, 3, 4, 5, 4, 5, 4, 5,
    ]);
  }
  expect(memory.buffer.byteLength).toBeGreaterThan(3 << 16);
  refusal("INVALID_OPTION", () => P.create({ legs: 1 }));
});

test.runIf(isExhaustive).each([[[]], [["--disallow-code-generation-from-strings"]]])(
  "array fields keep no outgrown buffer (flags: %j)",
  (flags) => {
    const program = `
      import { BlockAllocator, struct } from "@pool/block";
      const pool = new BlockAllocator(struct({ at: ["f32", 4] }), { maxBlocks: Infinity });
      const outgrown = [];
      pool.region.onRemap((_buffer, previous) => outgrown.push(new WeakRef(previous)));
      for (let count = 0; count < 5000; count++) pool.alloc().at[0] = count;
      await new Promise(setImmediate);
      gc();
      const kept = outgrown.filter((buffer) => buffer.deref()).length;
      console.log(JSON.stringify([outgrown.length > 5, kept, [...pool][7].at[0]]));`;
    expect(runModule(program, ["--expose-gc", ...flags])).toEqual([true, 0, 7]);
  },
);

test("structs that overlap have arrays of their own", () => {
  const Type = struct({ bytes: ["u8", 8] });
  const region = new Region({ byteLength: 16 });
  const [first, second] = [Type.at(region, 0), Type.at(region, 1)];
  first.bytes[1] = 9;
  expect([second.bytes[0], first.bytes[0], first.bytes[1]]).toEqual([9, 0, 9]);
  expect(first.bytes).toBe(first.bytes);
});

test("struct refuses options that it lacks, but not the index of map", () => {
  expect(refusal("INVALID_OPTION", () => struct({ x: "u8" }, { packed: true }))).toContain(
    "packed",
  );
  expect([{ x: "u8" }, { y: "u16" }].map(struct).map((type) => type.byteLength)).toEqual([1, 2]);
});

test.runIf(isExhaustive).each(["core", "block", "chunked"])(
  "disableCodeGeneration from %s stops every try",
  (from) => {
    const program = (disable) => `
    import { createRequire } from "node:module";
    import { BlockAllocator, struct } from "@pool/block";
    import { pooled } from "@pool/chunked";
    let tries = 0;
    globalThis.Function = new Proxy(Function, { construct: (real, args) => (tries++, new real(...args)) });
    if (${disable}) createRequire(import.meta.url)("@pool/${from}").disableCodeGeneration();
    const Point = struct({ x: "f32", rgb: ["u8", 3] });
    const sum = new BlockAllocator(Point).alloc({ x: 1 }).x + pooled(Point).create({ rgb: [2] }).rgb[0];
    console.log(JSON.stringify([sum, tries > 0]));`;
    expect([runModule(program(true)), runModule(program(false))]).toEqual([
      [3, false],
      [3, true],
    ]);
  },
);

test.runIf(isExhaustive)("a handle names nothing in a pool of the other module format", () => {
  const program = `
    import { createRequire } from "node:module";
    import * as esm from "@pool/block";
    const pools = [esm, createRequire(import.meta.url)("@pool/block")].map(
      ({ BlockAllocator }) => new BlockAllocator({ create: () => ({}) }));
    const handles = pools.map((pool) => pool.handleOf(pool.alloc()));
    console.log(JSON.stringify(pools.map((pool) => handles.map((handle) => !!pool.get(handle)))));`;
  expect(runModule(program)).toEqual([
    [true, false],
    [false, true],
  ]);
});
