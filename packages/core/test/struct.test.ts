import { inspect } from "node:util";
import { Region, struct } from "@pool/core";
import { expect, test } from "vitest";
import { refusal } from "../../../tests/support/errors";

const A = struct({ x: "f32", y: "f32", life: "u16", color: ["u8", 4] });
const B = struct({ a: "u8", b: "f64", c: "i16", d: "u64", e: "bool" });
const C = struct({ a: "i8", b: ["u16", 3], c: "bool" });
const D = struct({ a: "bool", b: C, c: B, d: [C, 2], e: "i32", f: ["i64", 1], g: "u32" });

// sizeof, _Alignof and offsetof of the same structs, from GCC 12 on x86-64.
test.each([
  [A, 16, 4, [0, 4, 8, 10]],
  [B, 40, 8, [0, 8, 16, 24, 32]],
  [C, 10, 2, [0, 2, 8]],
  [D, 96, 8, [0, 2, 16, 56, 76, 80, 88]],
])("struct %# has the layout that a C compiler gives", (type, byteLength, alignment, offsets) => {
  expect(type).toMatchObject({ byteLength, alignment });
  expect(Object.values(type.offsets)).toEqual(offsets);
});

test.each([
  ["u8", 255, "getUint8"],
  ["i8", -128, "getInt8"],
  ["u16", 65535, "getUint16"],
  ["i16", -2, "getInt16"],
  ["u32", 2 ** 32 - 1, "getUint32"],
  ["i32", -3, "getInt32"],
  ["f32", 1.5, "getFloat32"],
  ["f64", 0.1, "getFloat64"],
  ["u64", 2n ** 64n - 1n, "getBigUint64"],
  ["i64", -4n, "getBigInt64"],
  ["bool", true, "getUint8"],
])("a %s is read and written in place, alone and in an array", (type, value, read) => {
  const Type = struct({ pad: "u8", one: type, many: [type, 2] });
  const region = new Region({ byteLength: 64 });
  const object = Type.at(region, 8);
  object.one = value;
  object.many[0] = value;
  expect([object.one, object.many[0], !object.many[1]]).toEqual([value, value, true]);
  for (const offset of [Type.offsets.one, Type.offsets.many]) {
    expect(region.data[read](8 + offset, true)).toBe(value === true ? 1 : value);
  }
});

const memory = () => new WebAssembly.Memory({ initial: 1 });
test.each([
  ["its own growth", () => new Region({ byteLength: 128, maxByteLength: 2 ** 20 })],
  ["the growth of a WebAssembly.Memory", (source) => Region.wrap(source)],
])("accessors survive %s", (_name, regionOver) => {
  const source = memory();
  const region = regionOver(source);
  const object = D.at(region, 8);
  const nested = object.d[1];
  nested.b[2] = object.e = 7;
  source.grow(1);
  if (region.byteLength === 128) region.grow(1024);
  object.e++;
  nested.b[2]++;
  expect([region.i32[(8 + 76) / 4], region.u16[(8 + 72) / 2]]).toEqual([8, 8]);
  expect(object.d[1]).toBe(nested);
});

test("accessors work above 2^31", () => {
  const region = new Region({ byteLength: 3 * 2 ** 30 });
  const object = D.at(region, 2 ** 31 + 8);
  object.c.b = 0.5;
  object.a = true;
  expect([region.f64[2 ** 28 + 4], region.u8[2 ** 31 + 8]]).toEqual([0.5, 1]);
});

test("an object prints its fields, and nothing else", () => {
  const Type = struct({ id: "u64", at: struct({ x: "f32" }), on: ["bool", 2], rgb: ["u8", 2] });
  const object = Type.at(new Region({ byteLength: 16 }), 0);
  object.id = 5n;
  object.at.x = 1.5;
  object.on[1] = true;
  expect(JSON.stringify(object)).toBe('{"id":"5","at":{"x":1.5},"on":[false,true],"rgb":[0,0]}');
  expect(inspect(object)).toBe("{ id: 5n, at: { x: 1.5 }, on: [ false, true ], rgb: [ 0, 0 ] }");
  expect(Object.keys({ ...object })).toEqual([]);
});

test.each([
  "",
  "a b",
  '"]);throw 1;//',
  "\\",
  "\u2028",
  "\ud800",
  "$&",
  "#in4",
  "-1",
  "class",
  "prototype",
  "value",
])("%j is a field name like any other", (name) => {
  const object = struct({ [name]: "f32" }).at(new Region({ byteLength: 4 }), 0);
  object[name] = 1.5;
  expect(JSON.stringify(object)).toBe(JSON.stringify({ [name]: 1.5 }));
});

test.each(["__proto__", "constructor", "toString", "toJSON", "#views", "0"])(
  "%j is refused by name",
  (name) => {
    expect(refusal("INVALID_OPTION", () => struct({ x: "u8", [name]: "f32" }))).toContain(name);
  },
);

test("refuses wrong field lists", () => {
  for (const type of [
    "f16",
    "constructor",
    4,
    null,
    {},
    ["u8"],
    ["u8", 0],
    ["u8", 1.5],
    [["u8", 2], 2],
  ]) {
    expect(refusal("INVALID_OPTION", () => struct({ bad: type }))).toContain('"bad"');
  }
  for (const fields of [
    {},
    null,
    "f32",
    ["f32"],
    { big: ["f64", 2 ** 30] },
    { __proto__: A, x: "u8" },
  ]) {
    refusal("INVALID_OPTION", () => struct(fields));
  }
});

test.each([
  ['the type of "x" is "f16"', () => struct({ x: "f16" })],
  ['the length of "x" is 0', () => struct({ x: ["u8", 0] })],
  ["offset is -4", () => A.at(new Region({ byteLength: 16 }), -4)],
])("a refusal opens with struct, and then: %s", (fault, call) => {
  expect(refusal("INVALID_OPTION", call).split(";")[0]).toBe(`struct: ${fault}`);
});

test("refuses a misplaced offset", () => {
  const region = Region.wrap(new ArrayBuffer(64), { byteOffset: 8, byteLength: 32 });
  for (const offset of [4, 10, 28, -4, 8.5, Number.NaN, "8", null]) {
    refusal("INVALID_OPTION", () => A.at(region, offset));
  }
  refusal("INVALID_OPTION", () => A.at(region.buffer, 8));
  expect([A.at(region, 8).x, A.at(region, 24).x]).toEqual([0, 0]);
});
