// Each scalar type, in each place that a field can have, in memory that stays and in memory that detaches.
import { BlockAllocator, ColumnPool } from "@pool/block";
import { pooled } from "@pool/chunked";
import { Region, struct } from "@pool/core";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";
import { columnsOf, rowsOf, SHARED_TYPES } from "../support/gpu-structs";

const INSPECT = Symbol.for("nodejs.util.inspect.custom");
/** A value that no other type of its width would hold, and how a `DataView` reads it. */
const VALUES = {
  u8: [200, "getUint8"],
  i8: [-100, "getInt8"],
  u16: [60_000, "getUint16"],
  i16: [-30_000, "getInt16"],
  u32: [4e9, "getUint32"],
  i32: [-2e9, "getInt32"],
  f32: [-1.5, "getFloat32"],
  f64: [0.1, "getFloat64"],
  u64: [2n ** 63n + 5n, "getBigUint64"],
  i64: [-(2n ** 62n) - 5n, "getBigInt64"],
};

describe.each([
  ["a plain region", () => new Region({ byteLength: 65536, maxByteLength: 2 ** 20 })],
  ["a WebAssembly.Memory", () => Region.wrap(new WebAssembly.Memory({ initial: 1 }))],
])("in %s that grows", (_name, newRegion) => {
  test.each(Object.entries(VALUES))(
    "a %s keeps its value, and its place",
    (type, [value, getter]) => {
      const Sample = struct({ flag: "bool", one: type, list: [type, 3] });
      const region = newRegion();
      const sample = Sample.at(region, 64);
      sample.one = value;
      region.grow(200_000);
      sample.list[2] = sample.one;
      const width = sample.list.BYTES_PER_ELEMENT;
      const read = (at) => region.data[getter](64 + at, true);
      expect([read(width), read(4 * width), sample.list[2]]).toEqual([value, value, value]);
      expect(region[type][64 / width + 1]).toBe(value);
    },
  );

  test.each(Object.entries(VALUES))(
    "a %s arrives in a struct's pool, a class and a column",
    (type, [value]) => {
      const fields = { one: type, list: [type, 2] };
      const values = { one: value, list: [value, value] };
      const object = new BlockAllocator(struct(fields), { region: newRegion() }).alloc(values);
      const instance = pooled(struct(fields), { region: newRegion() }).create(values);
      for (const { one, list } of [object, instance])
        expect([one, ...list]).toEqual([value, value, value]);
      const pool = new ColumnPool(fields, { capacity: 2, region: newRegion() });
      pool.alloc();
      pool.alloc(values);
      pool.freeSlot(0);
      expect([pool.columns.one[0], ...pool.columns.list.subarray(0, 2)]).toEqual([
        value,
        value,
        value,
      ]);
    },
  );
});

test("each vector and matrix has the components that its name says", () => {
  const arrayTypes = { f: Float32Array, i: Int32Array, u: Uint32Array };
  const types = SHARED_TYPES.filter(rowsOf);
  const All = struct(Object.fromEntries(types.map((type) => [type, type])));
  const all = All.at(new Region({ byteLength: All.byteLength }), 0);
  for (const type of types)
    expect(all[type]).toStrictEqual(new arrayTypes[type.at(-1)](columnsOf(type) * rowsOf(type)));
});

describe("a wrong value is named", () => {
  const Gun = struct({ heat: "f32" }, { layout: "wgsl" });
  const fields = {
    x: "f32",
    list: ["u32", 2],
    at: "vec3f",
    path: ["vec2f", 2],
    turn: "mat3x3f",
    flat: "mat2x2f",
    gun: Gun,
    guns: [Gun, 2],
  };
  const Ship = struct(fields, { layout: "wgsl" });

  test.each(
    [
      [{ x: 1n }, 'the field "x" is 1n; pass a number'],
      [{ x: null }, 'the field "x" is null; pass a number'],
      [{ list: [1, "2"] }, 'element 1 of the field "list" is "2"; pass a number'],
      [{ list: [1, 2, 3] }, '"list" has 2 elements, not 3; pass fewer'],
      [{ list: "ab" }, 'the field "list" is "ab"; pass an array'],
      [{ list: null }, 'the field "list" is null; pass an array'],
      [{ list: { length: 0.5 } }, 'the field "list" is an object; pass an array'],
      [{ at: 1 }, 'the field "at" is 1; pass an array'],
      [{ at: [1, 2, 3, 4] }, '"at" has 3 components, not 4; pass fewer'],
      [{ at: [1, true] }, 'a component of "at" is true; pass a number'],
      [
        { path: [1, 2] },
        '"path" is an array of vectors or matrices, not of numbers; pass an array for each',
      ],
      [
        { turn: [1] },
        '"turn" has 9 components, not 1; pass 9, or 12 with padding, in one flat array',
      ],
      [{ flat: [1] }, '"flat" has 4 components, not 1; pass 4, in one flat array'],
      [{ gun: null }, "the value of a struct is null; pass an object with its fields"],
      [{ guns: [{}, 1] }, "the value of a struct is 1; pass an object with its fields"],
      [null, "the value of a struct is null; pass an object with its fields"],
      ["text", 'the value of a struct is "text"; pass an object with its fields'],
    ].map(([values, message]) => [message, values]),
  )("%s (%#)", (message, values) => {
    for (const region of [undefined, Region.wrap(new WebAssembly.Memory({ initial: 1 }))]) {
      const pool = new BlockAllocator(Ship, { name: "ships", blockSize: 1, region });
      const ship = pool.alloc();
      for (const call of [() => pool.alloc(values), () => Ship.assign(ship, values)])
        expect(refusal("INVALID_OPTION", call)).toBe(`ships: ${message}`);
    }
  });
});

test("a list may skip a vector or a struct, which alloc then leaves zero", () => {
  const Ship = struct({ path: ["vec2f", 2], guns: [struct({ heat: "u8" }), 2] });
  const ship = new BlockAllocator(Ship).alloc({
    path: [undefined, [1, 2]],
    guns: [undefined, { heat: 3 }],
  });
  Ship.assign(ship, { guns: [{ heat: 4 }, undefined] });
  expect(JSON.stringify(ship)).toBe('{"path":[[0,0],[1,2]],"guns":[{"heat":4},{"heat":3}]}');
});

test.each(["0", "7", "10", "123", "#views", "#views/1", "#views/8", "#views/parts", "toJSON"])(
  "no field may be named %j",
  (name) => {
    expect(refusal("INVALID_OPTION", () => struct({ [name]: "u8" }))).toContain(
      `"${name}"; rename`,
    );
  },
);

test.each([
  "01",
  "1a",
  "a1",
  "-1",
  "1.5",
  "#view",
  "#views/3",
  "#views/12",
  "#viewsx",
  "a#views",
  "#views/partsx",
])("a field may be named %j", (name) => {
  const object = new BlockAllocator(struct({ first: "u8", [name]: "u8" })).alloc({ [name]: 5 });
  expect(JSON.stringify(object)).toBe(`{"first":0,"${name}":5}`);
});

test.each([[["u8"]], [["u8", 2, 3]], [[["u8"], 2]], ["constructor"], [{ toString: () => "u8" }]])(
  "%j is no type of a field or a column",
  (type) => {
    for (const make of [struct, (fields) => new ColumnPool(fields, { capacity: 1 })])
      expect(refusal("INVALID_OPTION", () => make({ x: type }))).toMatch(
        /the type of "x" is .*; pass u8, i8, .*, mat4x4f, /,
      );
  },
);

test("a struct may have 1 GiB, and no more", () => {
  expect(struct({ x: ["u8", 2 ** 30] }).byteLength).toBe(2 ** 30);
  refusal("INVALID_OPTION", () => struct({ x: ["u8", 2 ** 30 + 1] }));
});

test("a struct may touch a gap of its region on either side, and not reach into it", () => {
  const memory = new WebAssembly.Memory({ initial: 1 });
  const region = Region.wrap(memory);
  memory.grow(1);
  region.grow(2 ** 17);
  const Pair = struct({ x: "u8", y: "u8" });
  for (const offset of [0, 65534, 131072]) expect(Pair.at(region, offset).y).toBe(0);
  for (const offset of [65535, 131071])
    expect(refusal("INVALID_OPTION", () => Pair.at(region, offset))).toContain("in a gap");
});

test("the console shows a destroyed pool's struct, and does not throw", () => {
  const pool = new BlockAllocator(struct({ x: "u64" }));
  const object = pool.alloc({ x: 1n });
  expect([object[INSPECT](), object.toJSON()]).toEqual([{ x: 1n }, { x: "1" }]);
  pool.destroy();
  expect(object[INSPECT]()).toBe("[destroyed]");
});

test.each([
  ["c", /pass u8, .*, mat4x4f, a struct,/],
  [
    "wgsl",
    /pass what the layout "wgsl" has: u32, .*, mat4x4f, atomic<u32>, atomic<i32>, a struct,/,
  ],
  ["std140", /pass what the layout "std140" has: u32, i32, f32, bool, .*, mat4x4f, a struct,/],
])("an unknown type is refused with the types of the layout %s", (layout, list) => {
  expect(refusal("INVALID_OPTION", () => struct({ x: "f16" }, { layout }))).toMatch(list);
});
