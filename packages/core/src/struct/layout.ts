import { badOption, checkInteger } from "../checks";
import { fail, show } from "../error";
import { alignUp } from "../numbers";
import { realm } from "../realm";
import { compositeAlignment, elementOf } from "./elements";
import type { ViewName } from "./field-views";
import { type Field, runtimeOf } from "./runtime";
import { isStateKey } from "./state";
import type { LayoutName, ScalarType, StructFields } from "./types";

export interface Layout {
  readonly fields: Field[];
  readonly byteLength: number;
  readonly alignment: number;
  /** The width in which an object counts its own offset: that of its widest scalar, or more. */
  readonly unit: number;
}

export interface ScalarField extends Field {
  readonly element: ScalarType;
}

export function isScalar(field: Field): field is ScalarField {
  return typeof field.element === "string" && field.length === undefined && !field.shape;
}

export interface TypedArrayField extends Field {
  readonly element: ViewName;
}

/** A vector, a matrix, an array of either, or an array of numbers with no padding between them. */
export function isTypedArray(field: Field): field is TypedArrayField {
  const { element, shape, length, stride, width } = field;
  if (typeof element !== "string" || element === "bool") return false;
  return shape !== undefined || (length !== undefined && stride === width);
}

/** An array of vectors or matrices, which reads as a typed array for each. */
export function isVectorList({ shape, length }: Field): boolean {
  return shape !== undefined && length !== undefined;
}

/** A nested struct, or an array of structs, flags or padded numbers. */
export function isPart(field: Field): boolean {
  return !isScalar(field) && !isTypedArray(field);
}

/** The last element of an array keeps its padding, which a lone vec3 gives to the next field. */
export function bytesOf({ length, stride, shape, width }: Field): number {
  if (length !== undefined) return stride * length;
  return shape ? shape.columns * shape.columnLength * width : width;
}

/** The widths in which an object keeps its offset. */
export function widthsOf({ fields, unit }: Layout): number[] {
  return Array.from(new Set([unit, ...fields.filter(isScalar).map(({ width }) => width)]));
}

const MAX_STRUCT_BYTES = 2 ** 30;
const GPU_SCALAR_BYTES = 4;
const WIDEST_SCALAR_BYTES = 8;
const OWNER = "struct";

/** Places fields in order, each at its alignment. "c" is the C of x86-64, ARM64 and wasm32. */
export function layOut(types: StructFields, layout: LayoutName, leastAlignment: number): Layout {
  if (typeof types !== "object" || types === null || Array.isArray(types)) {
    badOption(OWNER, "fields", types, 'an object, such as { x: "f32" }');
  }
  // A literal's `__proto__` key makes no field: it sets the prototype, if its value is an object.
  const prototype = Object.getPrototypeOf(types);
  if (Array.isArray(prototype) || runtimeOf(prototype)) checkName("__proto__");
  let end = 0;
  let alignment = Math.max(compositeAlignment(layout, 1), leastAlignment);
  const fields = Object.entries(types).map(([name, type]) => {
    checkName(name);
    const isArray = Array.isArray(type) && type.length === 2;
    const declared = isArray ? type[0] : type;
    const typeName = typeof declared === "string" ? declared : "";
    const one = elementOf(layout, name, declared);
    const { element, width, shape } = one;
    const length = isArray
      ? checkInteger(OWNER, `the length of ${show(name)}`, type[1], 1)
      : undefined;
    const fieldAlignment = isArray ? compositeAlignment(layout, one.alignment) : one.alignment;
    const stride = alignUp(one.byteLength, fieldAlignment);
    const offset = alignUp(end, fieldAlignment);
    alignment = Math.max(alignment, fieldAlignment);
    const arrayId = isArray || shape ? realm().arrayFields++ : -1;
    const field = {
      name,
      typeName,
      offset,
      alignment: fieldAlignment,
      element,
      width,
      shape,
      length,
      stride,
      arrayId,
    };
    end = offset + bytesOf(field);
    return field;
  });
  if (end === 0) fail("INVALID_OPTION", OWNER, "there are no fields; give it at least one");
  if (end > MAX_STRUCT_BYTES) {
    fail("INVALID_OPTION", OWNER, `${end} bytes are more than 1 GiB; shorten its arrays`);
  }
  const unit = layout === "c" ? Math.min(alignment, WIDEST_SCALAR_BYTES) : GPU_SCALAR_BYTES;
  return { fields, byteLength: alignUp(end, alignment), alignment, unit };
}

function checkName(name: string): void {
  if (name in Object.prototype || name === "toJSON" || isStateKey(name)) {
    fail("INVALID_OPTION", OWNER, `every struct object has ${show(name)}; rename that field`);
  }
  if (/^(0|[1-9]\d*)$/.test(name)) {
    fail("INVALID_OPTION", OWNER, `JavaScript reorders keys like ${show(name)}; rename that field`);
  }
}
