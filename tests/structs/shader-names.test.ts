// The names that each language takes, close beside those that it forbids.
import { shaderText, struct } from "@pool/core";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

const list = (names: string) => names.trim().split(/\s+/);

describe.each([
  [
    "std140",
    {
      allowed: [
        ...list(`_ _a a_b A9 glow a_gl_b my_webgl_b vec vec5 vec22 xvec2 avec3x mat mat5 mat2x5 mat2x
          amat2 sampler sampler4D xsampler2D sampler2Dx image imageCubes sampler3DArray sampler3DMS`),
        "a".repeat(1024),
      ],
      forbidden: list(`9a a- -a __ gl_ _webgl_a vec2 bvec3 ivec4 uvec2 dvec2 fvec3 hvec4 mat2 mat4x3
        sampler1D isampler2D usampler3D samplerCube image2D uimageCube sampler1DArray iimage2DArray
        samplerBuffer sampler2DRect isampler2DMS usampler2DMSArray bool GL_FRAGMENT_PRECISION_HIGH`),
      fieldsOnly: ["main"],
    },
  ],
  [
    "wgsl",
    {
      allowed: list(
        "a _a _9 A9 a__b a__ größe _é 変数 f32s af32 f16x vec5f vec2 mat2x5f mat5x2f main",
      ),
      forbidden: list("9_ 9é é- -é __é alias yield NULL"),
      fieldsOnly: list("f32 i32 u32 array atomic vec2f vec3i vec4u mat2x2f mat4x3f"),
    },
  ],
])("in the layout %s", (layout, { allowed, forbidden, fieldsOnly }) => {
  const asField = (name) => shaderText({ Holder: struct({ [name]: "f32" }, { layout }) });
  const asStruct = (name) => shaderText({ [name]: struct({ x: "f32" }, { layout }) });
  const language = layout === "wgsl" ? "WGSL" : "GLSL";

  test("a field and a struct may have each allowed name", () => {
    for (const name of allowed) {
      expect(asField(name)).toContain(` ${name}`);
      expect(asStruct(name)).toContain(`struct ${name} {`);
    }
  });

  test("neither may have a forbidden one", () => {
    for (const name of forbidden) {
      expect(refusal("INVALID_OPTION", () => asField(name))).toContain(`that ${language} forbids`);
      refusal("INVALID_OPTION", () => asStruct(name));
    }
  });

  test("only a field may have a name that a struct would hide", () => {
    for (const name of fieldsOnly) {
      expect(asField(name)).toContain(` ${name}`);
      expect(refusal("INVALID_OPTION", () => asStruct(name))).toContain(
        `${language} forbids the name`,
      );
    }
  });
});
