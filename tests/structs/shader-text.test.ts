// tests/browser has real compilers.
import { shaderText, struct } from "@pool/block";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";

const WGSL = { layout: "wgsl" };
const STD140 = { layout: "std140" };

test("WGSL has each nested struct once, before its user", () => {
  const Light = struct({ turn: "mat3x4f", hits: ["atomic<i32>", 2] }, { ...WGSL, alignment: 256 });
  const Scene = struct({ größe: "vec2u", sun: Light, lamps: [Light, 4] }, WGSL);
  expect(shaderText({ Scene, Light })).toBe(`struct Light {
  @align(256) turn: mat3x4f,
  hits: array<atomic<i32>, 2>,
}

struct Scene {
  größe: vec2u,
  sun: Light,
  lamps: array<Light, 4>,
}
`);
});

test("GLSL names each precision, and fills the gaps that an alignment leaves", () => {
  const Light = struct({ turn: "mat2x3f", on: "bool" }, { ...STD140, alignment: 64 });
  const Scene = struct({ padding0: ["i32", 2], cell: "vec3u", sun: Light }, STD140);
  expect(shaderText({ Scene, Light })).toBe(`struct Light {
  highp mat2x3 turn;
  bool on;
  highp uvec4 padding0[1];
};

struct Scene {
  highp int padding0[2];
  highp uvec3 cell;
  highp uvec4 padding1[1];
  Light sun;
};
`);
});

test.each([
  ["f32", "float"],
  ["i32", "int"],
  ["u32", "uint"],
  ["vec2f", "vec2"],
  ["vec4i", "ivec4"],
  ["mat4x3f", "mat4x3"],
])("in GLSL, %s is %s", (type, name) => {
  expect(shaderText({ S: struct({ x: type }, STD140) })).toContain(`highp ${name} x;`);
});

test("each gap in GLSL gets a member with a name of its own", () => {
  const Wide = struct({ x: "f32" }, { ...STD140, alignment: 32 });
  const Outer = struct({ a: "f32", b: Wide, padding1: "f32", c: Wide, d: "f32" }, STD140);
  const [, outer] = shaderText({ Wide, Outer }).split("struct Outer");
  expect(outer.match(/\S+(?=;\n.)/g).join(" ")).toBe(
    "a padding0[1] b padding1 padding2[1] c d padding3[1]",
  );
});

test("one struct may have two names, and none gives no text", () => {
  const Point = struct({ x: "f32" }, WGSL);
  expect(shaderText({ A: Point, B: Point }).match(/struct \w/g)).toEqual(["struct A", "struct B"]);
  expect(shaderText({})).toBe("");
});

test.each([
  [WGSL, ["", "_", "__x", "1a", "a b", "a-b", "a,b: f32", "💡", "var", "target", "self"]],
  [
    STD140,
    [
      "",
      "a__b",
      "gl_x",
      "webgl_x",
      "größe",
      "a;",
      "in",
      "sample",
      "half",
      "mat3",
      "a".repeat(1025),
    ],
  ],
])("in %j, a forbidden name is refused for a field and for a struct", (options, names) => {
  for (const name of names) {
    const Bad = struct({ fine: "f32", [name]: "f32" }, options);
    const shown = JSON.stringify(name).slice(0, 20);
    expect(refusal("INVALID_OPTION", () => shaderText({ Bad }))).toContain(`the field ${shown}`);
    const Fine = struct({ fine: "f32" }, options);
    expect(refusal("INVALID_OPTION", () => shaderText({ [name]: Fine }))).toContain(shown);
  }
});

test.each([undefined, null, 1, "Light", [struct({ x: "f32" }, WGSL)], { A: { fields: {} } }])(
  "%j is no set of structs",
  (value) => void refusal("INVALID_OPTION", () => shaderText(value)),
);
