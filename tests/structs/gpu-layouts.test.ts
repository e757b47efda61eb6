// Vectors, matrices and the GPU layouts of `struct`. browser/gpu-layouts.test.ts has real shaders.
import { inspect } from "node:util";
import { MemoryPool } from "@pool/baal";
import { BlockAllocator, Region, struct } from "@pool/block";
import { pooled } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { reactive } from "@vue/reactivity";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { byEffort } from "../support/effort";
import { refusal } from "../support/errors";
import {
  bitsOf,
  columnsOf,
  placeOf,
  randomPlans,
  sampleOf,
  structOf,
  textOf,
  writeLeaves,
} from "../support/gpu-structs";

const C = { layout: "c" };
const WGSL = { layout: "wgsl" };
const STD140 = { layout: "std140" };

const one = (type) => type.at(new Region({ byteLength: type.byteLength }), 0);
const json = (value) => JSON.parse(JSON.stringify(value));
const read = (object, leaves) =>
  leaves.map((leaf) => placeOf(object, leaf)).map(([holder, key]) => holder[key]);
const valuesOf = (leaves) => leaves.map(({ value }) => value);

describe("placement", () => {
  test("random WGSL structs have every number where webgpu-utils has it", async () => {
    // The module reads these, and Node 20 has neither.
    onTestFinished(() => void vi.unstubAllGlobals());
    vi.stubGlobal("Float16Array", class {});
    vi.stubGlobal("GPUShaderStage", {});
    const { makeShaderDataDefinitions } = await import("webgpu-utils");

    // It misplaces a nested struct that has an `@align`. A real GPU checks those, in the browser tests.
    const unraised = (plan) =>
      plan.map(({ type, length }) => ({
        type: Array.isArray(type) ? unraised(type) : type,
        length,
      }));

    for (const plan of randomPlans("wgsl", byEffort({ quick: 30, exhaustive: 300 })).map(
      unraised,
    )) {
      const source = textOf(plan, "wgsl");
      const theirs = makeShaderDataDefinitions(source).structs.S;
      const { init, leaves } = sampleOf(plan);
      const expected = new Uint32Array(theirs.size / 4);
      for (const leaf of leaves) {
        let type = theirs;
        let offset = 0;
        for (const key of leaf.path) {
          const isIndex = typeof key === "number";
          offset += isIndex ? (key * type.size) / type.numElements : type.fields[key].offset;
          type = isIndex ? type.elementType : type.fields[key].type;
        }
        if (leaf.column) offset += (leaf.column * type.size) / columnsOf(leaf.type);
        expected[offset / 4 + (leaf.row ?? 0)] = bitsOf(leaf);
      }
      const pool = new BlockAllocator(structOf(plan, "wgsl"), { blockSize: 1 });
      pool.alloc(init);
      expect([...pool.view(Uint32Array)], source).toEqual([...expected]);
    }
  });

  // Each row has the offsets and then the size: in C, in WGSL and in std140.
  // biome-ignore format: a table
  test.each([
    [["f32"],                      [0, 4],          [0, 4],           [0, 16]],
    [["vec3f", "f32"],             [0, 12, 16],     [0, 12, 16],      [0, 12, 16]],
    [["f32", "vec3f"],             [0, 4, 16],      [0, 16, 32],      [0, 16, 32]],
    [["vec3i", "vec2u", "f32"],    [0, 12, 20, 24], [0, 16, 24, 32],  [0, 16, 24, 32]],
    [["f32", "vec2f", "f32"],      [0, 4, 12, 16],  [0, 8, 16, 24],   [0, 8, 16, 32]],
    [["u32", ["f32", 3], "f32"],   [0, 4, 16, 20],  [0, 4, 16, 20],   [0, 16, 64, 80]],
    [[["vec2f", 3], "f32"],        [0, 24, 28],     [0, 24, 32],      [0, 48, 64]],
    [[["vec3f", 2], "f32"],        [0, 24, 28],     [0, 32, 48],      [0, 32, 48]],
    [["f32", "mat3x2f", "f32"],    [0, 4, 28, 32],  [0, 8, 32, 40],   [0, 16, 64, 80]],
    [["f32", "mat2x3f", "f32"],    [0, 4, 28, 32],  [0, 16, 48, 64],  [0, 16, 48, 64]],
    [["mat3x4f", "mat4x3f"],       [0, 48, 96],     [0, 48, 112],     [0, 48, 112]],
    [["f32", "mat2x2f", "f32"],    [0, 4, 20, 24],  [0, 8, 24, 32],   [0, 16, 48, 64]],
    [["mat3x3f", "f32"],           [0, 36, 40],     [0, 48, 64],      [0, 48, 64]],
    [[["mat2x2f", 2], "mat4x4f"],  [0, 32, 96],     [0, 32, 96],      [0, 64, 128]],
    [["f32", { a: "f32" }, "f32"], [0, 4, 8, 12],   [0, 4, 8, 12],    [0, 16, 32, 48]],
    [[{ a: "vec3f" }, "f32"],      [0, 12, 16],     [0, 16, 32],      [0, 16, 32]],
  ])("%j", (types, ...expected) => {
    const placed = [C, WGSL, STD140].map((options) => {
      const fields = types.map((type, at) => [`m${at}`, type.a ? struct(type, options) : type]);
      const { offsets, byteLength } = struct(Object.fromEntries(fields), options);
      return [...Object.values(offsets), byteLength];
    });
    expect(placed).toEqual(expected);
  });

  test("a std140 bool has four bytes, and sixteen in an array", () => {
    const Type = struct({ a: "bool", b: "bool", many: ["bool", 2] }, STD140);
    const pool = new BlockAllocator(Type, { blockSize: 1 });
    const object = pool.alloc({ b: true, many: [false, true] });
    const words = pool.view(Uint32Array);
    expect([...words]).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0]);
    words[0] = words[4] = 256;
    expect([object.a, object.many[0]]).toEqual([true, true]);
    object.a = object.many[0] = false;
    expect([words[0], words[4]]).toEqual([0, 0]);
  });

  test("in C, a vector lies among narrower and wider scalars as an array does", () => {
    const Type = struct({ a: "u8", b: "vec3f", c: "f64", d: "mat3x3f" });
    const Twin = struct({ a: "u8", b: ["f32", 3], c: "f64", d: ["f32", 9] });
    const init = { a: 1, b: [2, 3, 4], c: 5, d: [6, 7, 8, 9, 10, 11, 12, 13, 14] };
    const [ours, twins] = [Type, Twin].map((type) => new BlockAllocator(type, { blockSize: 1 }));
    expect(json(ours.alloc(init))).toEqual(json(twins.alloc(init)));
    expect(ours.view(Uint8Array)).toEqual(twins.view(Uint8Array));
  });

  test("`at` and `pooled` keep the layout's alignment", () => {
    const Type = struct({ at: "vec3f" }, WGSL);
    const pool = new MemoryPool({ size: 256 });
    const offset = pool.alloc(32, { alignment: Type.alignment });
    expect(Type.at(pool.region, offset).at.byteOffset).toBe(offset);
    expect(refusal("INVALID_OPTION", () => Type.at(pool.region, offset + 8))).toContain("of 16");
    refusal("INVALID_OPTION", () => pooled(Type, { alignment: 8 }));
  });
});

describe("reading", () => {
  test.each([
    ["vec2f", Float32Array, [2, 2, 2]],
    ["vec3i", Int32Array, [3, 3, 3]],
    ["vec4u", Uint32Array, [4, 4, 4]],
    ["mat2x2f", Float32Array, [4, 4, 8]],
    ["mat3x3f", Float32Array, [9, 12, 12]],
    ["mat4x4f", Float32Array, [16, 16, 16]],
  ])("a %s is one typed array, alone or in an array", (type, arrayType, lengths) => {
    for (const [index, options] of [C, WGSL, STD140].entries()) {
      const object = one(struct({ alone: type, many: [type, 2] }, options));
      const zero = new arrayType(lengths[index]);
      expect([object.alone, object.many]).toEqual([zero, [zero, zero]]);
      expect(object.alone).toBe(object.alone);
      expect(object.many).toBe(object.many);
      expect(Object.isFrozen(object.many)).toBe(true);
    }
  });

  test("an array of numbers is indexed by element in every layout", () => {
    const [wgsl, std140] = [WGSL, STD140].map((options) => {
      const pool = new BlockAllocator(struct({ weights: ["i32", 2] }, options), { blockSize: 1 });
      const { weights } = pool.alloc({ weights: Int32Array.of(7) });
      weights[1] = -1.5;
      return [weights instanceof Int32Array, [...weights], [...pool.view(Int32Array)]];
    });
    expect(wgsl).toEqual([true, [7, -1], [7, -1]]);
    expect(std140).toEqual([false, [7, -1], [7, 0, 0, 0, -1, 0, 0, 0]]);
  });

  test("JSON, the console and a Vue store show plain arrays, which `alloc` takes back", () => {
    const Type = struct({ path: ["vec2i", 2], turn: "mat2x2f", w: ["f32", 1] }, STD140);
    const pool = new BlockAllocator(Type);
    const object = pool.alloc({ path: [[1, 2], [3]], turn: [4, 5, 6, 7], w: [8] });
    const plain = {
      path: [
        [1, 2],
        [3, 0],
      ],
      turn: [4, 5, 0, 0, 6, 7, 0, 0],
      w: [8],
    };
    expect(json(object)).toEqual(plain);
    expect(inspect(object)).toBe(inspect(plain));
    expect(json(reactive(object))).toEqual(plain);
    expect(json(pool.alloc(plain))).toEqual(plain);
  });

  test("vectors work above 2^31", () => {
    const region = new Region({ byteLength: 3 * 2 ** 30 });
    const range = { byteOffset: 2 ** 31 + 16, byteLength: 64 };
    const Type = struct({ path: ["vec3u", 2], w: ["u32", 2] }, STD140);
    const pool = new BlockAllocator(Type, { region: Region.wrap(region.buffer, range) });
    const object = pool.alloc({ path: [undefined, [1, 2]], w: [3, 4] });
    object.path[1][2] = 9;
    const words = new Uint32Array(region.buffer, range.byteOffset, 16);
    expect([...words]).toEqual([0, 0, 0, 0, 1, 2, 9, 0, 3, 0, 0, 0, 4, 0, 0, 0]);
  });
});

describe.each(["c", "wgsl", "std140"])("random structs in the layout %s", (layout) => {
  const cases = randomPlans(layout, byEffort({ quick: 12, exhaustive: 40 })).map((plan) => ({
    plan,
    type: structOf(plan, layout),
  }));

  test("get the same bytes from alloc, accessors and insert, and none of a former owner", () => {
    for (const { plan, type } of cases) {
      const { init, leaves } = sampleOf(plan);
      const pool = new BlockAllocator(type, { blockSize: 4 });
      for (let slot = 0; slot < 4; slot++) pool.alloc();
      pool.view(Uint8Array).fill(0xff);
      pool.clear();
      const first = pool.alloc(init);
      writeLeaves(pool.alloc(), leaves);
      pool.insert(first);
      pool.insert(json(first));

      const fresh = new BlockAllocator(type, { blockSize: 1 });
      fresh.alloc(init);
      const bytes = Buffer.from(fresh.view(Uint8Array)).toString("hex");
      expect(Buffer.from(pool.view(Uint8Array)).toString("hex")).toBe(bytes.repeat(4));
      expect(read(first, leaves)).toEqual(valuesOf(leaves));
    }
  });

  test.each([
    ["a dense pool", (pool) => pool],
    ["a watched dense pool", watch],
  ])("keep their values as %s grows and moves them", (_name, wrap) => {
    for (const { plan, type } of cases) {
      const pool = wrap(new BlockAllocator(type, { order: "dense", blockSize: 1 }));
      const live = [1, 1001, 2001, 3001].map((first) => {
        const { leaves } = sampleOf(plan, first);
        const object = pool.alloc();
        writeLeaves(object, leaves);
        return { object, leaves };
      });
      while (live.length > 0) {
        for (const { object, leaves } of live)
          expect(read(object, leaves)).toEqual(valuesOf(leaves));
        pool.dealloc(live.shift().object);
        pool.dealloc(pool.alloc());
      }
      pool.check();
    }
  });

  test("are the fields of a pooled class", () => {
    for (const { plan, type } of cases) {
      class Item extends pooled(type, { chunkCount: 1 }) {}
      const { init, leaves } = sampleOf(plan);
      const copy = Item.create(Item.create(init));
      expect(read(copy, leaves)).toEqual(valuesOf(leaves));
      expect(copy.offset % type.alignment).toBe(0);
    }
  });
});

test("vectors arrive although the call that takes them detaches their memory", () => {
  const Type = struct({ at: "vec3f", path: ["vec2f", 2], ballast: ["f32", 5000] }, WGSL);
  const wasm = () => Region.wrap(new WebAssembly.Memory({ initial: 1 }));
  const pool = new BlockAllocator(Type, { region: wasm(), blockSize: 1 });
  class Item extends pooled(Type, { region: wasm(), chunkCount: 1 }) {}
  for (const create of [(init) => pool.alloc(init), (init) => Item.create(init)]) {
    let last = create({
      at: [1, 2, 3],
      path: [
        [4, 5],
        [6, 7],
      ],
    });
    const first = last.at;
    for (let count = 0; count < 12; count++) last = create({ at: last.at, path: last.path });
    expect([...last.at, ...last.path[0], ...last.path[1]]).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(first.length).toBe(0);
  }
});

test("watch finds a write after free to a vector of an array", () => {
  const pool = watch(new BlockAllocator(struct({ path: ["vec3f", 2] }, WGSL)));
  const stale = pool.alloc();
  pool.dealloc(stale);
  const next = pool.alloc();
  stale.path[1][2] = 5;
  expect(next.path[1][2]).toBe(0);
  expect(refusal("CORRUPT", () => pool.check())).toContain('"path.1.2"');
});

describe("refusals", () => {
  const lacking = [
    "u8",
    "i8",
    "u16",
    "i16",
    "f64",
    "u64",
    "i64",
    "vec3h",
    "mat2x3h",
    "atomic<f32>",
  ];
  test.each([
    ["wgsl", [...lacking, "bool"]],
    ["std140", [...lacking, "atomic<u32>", "atomic<i32>"]],
  ])("%s lacks %j", (layout, types) => {
    for (const type of types) {
      for (const bad of [type, [type, 2]]) {
        const message = refusal("INVALID_OPTION", () => struct({ bad }, { layout }));
        const remedy = /^atomic<[ui]/.test(type) ? '"wgsl"' : "vec3f";
        expect(message).toMatch(new RegExp(`"bad" is "${type}".*"${layout}".*${remedy}`));
      }
    }
  });

  test("a nested struct of another layout", () => {
    for (const inner of [C, WGSL, STD140]) {
      const Inner = struct({ x: "vec4f" }, inner);
      for (const outer of [C, WGSL, STD140].filter((options) => options !== inner)) {
        for (const bad of [Inner, [Inner, 2]]) {
          const message = refusal("INVALID_OPTION", () => struct({ bad }, outer));
          expect(message).toMatch(new RegExp(`"bad".*"${inner.layout}".*"${outer.layout}"`));
        }
      }
    }
  });

  test("an unknown layout, or more than 1 GiB once padded", () => {
    for (const layout of ["std430", "WGSL", "toString", "", null, 1, ["wgsl"]]) {
      expect(refusal("INVALID_OPTION", () => struct({ x: "f32" }, { layout }))).toContain("std140");
    }
    for (const options of ["wgsl", null])
      refusal("INVALID_OPTION", () => struct({ x: "f32" }, options));
    expect(struct({ x: "vec3f" }, { layout: undefined }).byteLength).toBe(12);
    refusal("INVALID_OPTION", () => struct({ x: ["f32", 2 ** 27] }, STD140));
  });

  test.each([
    [{ at: 1 }, 'the field "at" is 1; pass an array'],
    [{ at: null }, 'the field "at" is null; pass an array'],
    [{ at: { x: 1, y: 2, z: 3 } }, "pass an array"],
    [{ at: [1, 2, 3, 4] }, '"at" has 3 components, not 4; pass fewer'],
    [{ at: [1, "2"] }, 'a component of "at" is "2"; pass a number'],
    [{ turn: new Float32Array(8) }, '"turn" has 9 components, not 8; pass 9, or 12 with padding'],
    [{ turn: new Float32Array(16) }, "not 16; pass 9, or 12 with padding"],
    [{ path: [[], [], []] }, '"path" has 2 elements, not 3; pass fewer'],
    [{ path: [[1, 2, 3]] }, '"path" has 2 components, not 3; pass fewer'],
    [{ path: new Float32Array(4) }, "pass an array for each"],
    [{ w: [1, 2, 3] }, '"w" has 2 elements, not 3; pass fewer'],
    [{ w: [true] }, 'the field "w" is true; pass a number'],
  ])("the value %j", (init, message) => {
    const Type = struct(
      { at: "vec3f", turn: "mat3x3f", path: ["vec2f", 2], w: ["f32", 2] },
      STD140,
    );
    const pool = new BlockAllocator(Type, { name: "lights" });
    const text = refusal("INVALID_OPTION", () => pool.alloc(init));
    expect(text).toContain(message);
    expect(text).toContain("lights");
    expect(pool.stats().live).toBe(0);
  });
});
