import { alignUp } from "../numbers";
import { VEC4_BYTES } from "../struct/elements";
import { bytesOf } from "../struct/layout";
import { isAmong, type Language, type Member } from "./language";

/** The keywords and the reserved words of GLSL ES 3.00, but for the families of types below. */
const RESERVED = `
  bool break case centroid const continue default discard do else false flat float for highp if in inout int
  invariant layout lowp mediump out precision return smooth struct switch true uint uniform void while

  active asm atomic_uint attribute cast class coherent common double enum extern external filter fixed goto half
  inline input interface long namespace noinline noperspective output partition patch public readonly resource
  restrict sample short sizeof static subroutine superp template this typedef union unsigned using varying volatile
  writeonly

  sampler1DShadow sampler1DArrayShadow sampler2DShadow sampler2DArrayShadow sampler2DRectShadow sampler3DRect
  samplerCubeShadow samplerExternalOES image1DShadow image2DShadow image1DArrayShadow image2DArrayShadow

  GL_ES GL_FRAGMENT_PRECISION_HIGH`;
const TYPES =
  /^([biudfh]?vec[234]|mat[234](x[234])?|[iu]?(sampler|image)([123]D|Cube|[12]DArray|Buffer)|[iu]?sampler2D(Rect|MS|MSArray))$/;
const LONGEST_NAME = 1024;

export const GLSL: Language = {
  name: "GLSL",
  // WebGL's limit.
  deepest: 4,

  allows: (name) =>
    /^[a-z_]\w*$/i.test(name) &&
    name.length <= LONGEST_NAME &&
    !/^(gl|_?webgl)_|__/.test(name) &&
    !TYPES.test(name) &&
    !isAmong(RESERVED, name),

  allowsForStruct: (name) => name !== "main",

  /** GLSL ES cannot say that a struct is aligned to more than 16 bytes, so members fill the gaps. */
  declare(name, members, { fields, byteLength }) {
    let [text, end, fillers] = ["", 0, 0];
    const fillUpTo = (offset: number) => {
      const count = (offset - alignUp(end, VEC4_BYTES)) / VEC4_BYTES;
      if (count < 1) return;
      while (members.some((member) => member.name === `padding${fillers}`)) fillers++;
      text += `  highp uvec4 padding${fillers++}[${count}];\n`;
    };
    members.forEach((member, index) => {
      const field = fields[index];
      fillUpTo(field.offset);
      text += `  ${typeOf(member)} ${member.name}${member.length ? `[${member.length}]` : ""};\n`;
      end = field.offset + bytesOf(field);
    });
    fillUpTo(byteLength);
    return `struct ${name} {\n${text}};\n`;
  },
};

/** With its precision: the stages' defaults differ, and then a block that both declare does not link. */
function typeOf({ type, isStruct }: Member): string {
  if (isStruct || type === "bool") return type;
  const scalar = { f32: "float", i32: "int", u32: "uint" }[type];
  return `highp ${scalar ?? type.replace(/f$/, "").replace(/^(vec\d)([iu])$/, "$2$1")}`;
}
