// The size and alignment of a field's element in each layout, in bytes:
//
//                "c"       "wgsl"    "std140"
//   f32          4 at 4    4 at 4    4 at 4
//   bool         1 at 1    none      4 at 4
//   vec2         8 at 4    8 at 8    8 at 8
//   vec3        12 at 4   12 at 16  12 at 16    a scalar may follow in the last 4 bytes
//   vec4        16 at 4   16 at 16  16 at 16
//   matCx2f     8C at 4   8C at 8  16C at 16    a matrix is an array of its C columns
//   matCx3f    12C at 4  16C at 16 16C at 16
//   matCx4f    16C at 4  16C at 16 16C at 16
//   atomic       none      4 at 4    none
import { badOption } from "../checks";
import { fail, show } from "../error";
import { alignUp } from "../numbers";
import { type Element, runtimeOf } from "./runtime";
import { VECTORS, WIDTHS } from "./type-tables";
import type { LayoutName, ScalarType, VectorArrays } from "./types";

/** The scalars that each layout has. */
const SCALAR_WIDTHS: Record<LayoutName, Partial<Record<ScalarType, number>>> = {
  c: WIDTHS,
  wgsl: { u32: 4, i32: 4, f32: 4 },
  std140: { u32: 4, i32: 4, f32: 4, bool: 4 },
};

/** To JavaScript an atomic is an ordinary number. */
const ATOMICS: Record<string, ScalarType> = { "atomic<u32>": "u32", "atomic<i32>": "i32" };

const COMPONENT_BYTES = 4;
export const VEC4_BYTES = 16;
const OWNER = "struct";

export function checkLayoutName(layout: unknown): LayoutName {
  return typeof layout === "string" && Object.hasOwn(SCALAR_WIDTHS, layout)
    ? (layout as LayoutName)
    : badOption(OWNER, "layout", layout, '"c", "wgsl" or "std140"');
}

/** The alignment of an array or struct whose members need `alignment`. */
export function compositeAlignment(layout: LayoutName, alignment: number): number {
  return layout === "std140" ? Math.max(alignment, VEC4_BYTES) : alignment;
}

/** Checks the `type` that the field `name` has, or is an array of. */
export function elementOf(layout: LayoutName, name: string, type: unknown): Element {
  const widths = SCALAR_WIDTHS[layout];
  if (typeof type === "string" && Object.hasOwn(VECTORS, type)) {
    return vectorElement(layout, type as keyof VectorArrays);
  }
  if (typeof type === "string" && Object.hasOwn(widths, type)) {
    const width = widths[type as ScalarType] as number;
    return plainElement(type as ScalarType, width, width);
  }
  if (typeof type === "string" && Object.hasOwn(ATOMICS, type)) {
    if (layout !== "wgsl") {
      const message = `${show(name)} is "${type}", which the layout "${layout}" lacks`;
      fail("INVALID_OPTION", OWNER, `${message}; pass the layout "wgsl"`);
    }
    return plainElement(ATOMICS[type], COMPONENT_BYTES, COMPONENT_BYTES);
  }
  const nested = runtimeOf(type);
  if (!nested) {
    const atomics = layout === "wgsl" ? ATOMICS : {};
    const names = Object.keys({ ...widths, ...VECTORS, ...atomics }).join(", ");
    const where = layout === "c" ? "" : `what the layout "${layout}" has: `;
    const expected = `${where}${names}, a struct, or [one of those, length]`;
    badOption(OWNER, `the type of ${show(name)}`, type, expected);
  }
  if (nested.layout !== layout) {
    const message = `${show(name)} has the layout "${nested.layout}" in a struct of "${layout}"`;
    fail("INVALID_OPTION", OWNER, `${message}; give both the same layout`);
  }
  return plainElement(nested, nested.byteLength, nested.alignment);
}

function plainElement(element: Element["element"], width: number, alignment: number): Element {
  return { element, width, shape: undefined, byteLength: width, alignment };
}

function vectorElement(layout: LayoutName, type: keyof VectorArrays): Element {
  const [element, columns, rows] = VECTORS[type];
  const width = COMPONENT_BYTES;
  let alignment = layout === "c" ? width : alignUp(rows, 2) * width;
  let columnLength = rows;
  if (columns > 1) {
    alignment = compositeAlignment(layout, alignment);
    columnLength = alignUp(rows, alignment / width);
  }
  const shape = { columns, rows, columnLength };
  return { element, width, shape, byteLength: columns * columnLength * width, alignment };
}
