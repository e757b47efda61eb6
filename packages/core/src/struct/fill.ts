import { badOption } from "../checks";
import { fail, show } from "../error";
import type { FieldViews } from "./field-views";
import { isVectorList, type Layout } from "./layout";
import type { Field, Shape } from "./runtime";
import { ownerOf, type StructState } from "./state";
import { jsTypeOf } from "./type-tables";

export type Zero = (views: FieldViews, offset: number) => void;

type Bag = Record<string, unknown>;

/** Below this many bytes, a loop beats the call to `fill`. */
const SHORT_STRUCT = 128;
const NO_FIELDS = {};

export function plainFill(
  fields: Field[],
  zero: Zero,
  object: object,
  offset: number,
  init: unknown = NO_FIELDS,
): void {
  if (init === object) return;
  checkIsObject(object, init);
  zero((object as StructState)["#views"], offset);
  for (let index = 0; index < fields.length; index++) {
    const value = (init as Bag)[fields[index].name];
    if (value !== undefined) storeField(fields[index], object, offset, value);
  }
}

export function checkIsObject(object: object, value: unknown): void {
  if (typeof value !== "object" || value === null) {
    badOption(ownerOf(object), "the value of a struct", value, "an object with its fields");
  }
}

/** A function that zeroes a struct of this layout. */
export function zeroFor({ byteLength, unit }: Layout): Zero {
  if (byteLength > SHORT_STRUCT || unit < 4) {
    return (views, offset) => views.u8.fill(0, offset, offset + byteLength);
  }
  return ({ i32 }, offset) => {
    for (let word = byteLength >> 2; word-- > 0; ) i32[(offset >>> 2) + word] = 0;
  };
}

/** Checks `value` and stores it in a field of any kind, of the struct at `offset`. */
export function storeField(field: Field, object: object, offset: number, value: unknown): void {
  const { name, length, shape, stride } = field;
  if (length === undefined) {
    if (shape) storeVector(field, object, offset + field.offset, value);
    else storeElement(field, object, object as Bag, name, value);
    return;
  }
  const values = checkElements(field, object, value);
  if (shape) {
    for (let index = 0; index < values.length; index++) {
      const vector = values[index];
      if (vector !== undefined) {
        storeVector(field, object, offset + field.offset + index * stride, vector);
      }
    }
    return;
  }
  const elements = (object as Bag)[name] as Bag;
  for (let index = 0; index < values.length; index++) {
    storeElement(field, object, elements, index, values[index]);
  }
}

/** Returns the value for an array field, if it is an array that fits. */
export function checkElements(field: Field, object: object, value: unknown): ArrayLike<unknown> {
  const { name, length, shape } = field;
  if (!isArrayLike(value)) badOption(ownerOf(object), `the field ${show(name)}`, value, "an array");
  if (shape && typeof value[0] === "number") {
    const message = `${show(name)} is an array of vectors or matrices, not of numbers`;
    fail("INVALID_OPTION", ownerOf(object), `${message}; pass an array for each`);
  }
  if (value.length > (length as number)) {
    refuseLength(field, object, `${length} elements`, value.length, "fewer");
  }
  return value;
}

function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return (
    typeof value === "object" && value !== null && Number.isInteger((value as unknown[]).length)
  );
}

function refuseLength(
  field: Field,
  object: object,
  has: string,
  given: number,
  remedy: string,
): never {
  const message = `${show(field.name)} has ${has}, not ${given}; pass ${remedy}`;
  return fail("INVALID_OPTION", ownerOf(object), message);
}

/** Stores a vector or matrix through the region's own view, so that no typed array is made for it. */
function storeVector(field: Field, object: object, offset: number, value: unknown): void {
  if (!isArrayLike(value)) {
    badOption(ownerOf(object), `the field ${show(field.name)}`, value, "an array");
  }
  const { columns, rows, columnLength } = field.shape as Shape;
  const { length } = value;
  const packed = columns * rows;
  const padded = columns * columnLength;
  // A vector's last components may be left out. Too few for a matrix may be a smaller matrix, whose
  // numbers would land in the wrong columns.
  const fits =
    columns === 1 ? length <= rows : length === packed || length === padded || length === 0;
  if (!fits) {
    const counts = padded > packed ? `${packed}, or ${padded} with padding` : `${packed}`;
    const remedy = columns === 1 ? "fewer" : `${counts}, in one flat array`;
    refuseLength(field, object, `${packed} components`, length, remedy);
  }
  const padding = length === padded ? 0 : columnLength - rows;
  const components = (object as StructState)["#views"][field.element as "f32" | "i32" | "u32"];
  for (let index = 0; index < length; index++) {
    const component = value[index];
    if (typeof component !== "number") {
      badOption(ownerOf(object), `a component of ${show(field.name)}`, component, "a number");
    }
    components[(offset >>> 2) + index + padding * Math.floor(index / rows)] = component;
  }
}

function storeElement(
  field: Field,
  object: object,
  holder: Bag,
  key: string | number,
  value: unknown,
): void {
  const { element } = field;
  if (typeof element !== "string") {
    element.fill(holder[key] as object, value);
  } else if (typeof value === jsTypeOf(element)) {
    holder[key] = value;
  } else {
    const where = `${typeof key === "number" ? `element ${key} of ` : ""}the field ${show(field.name)}`;
    badOption(ownerOf(object), where, value, `a ${jsTypeOf(element)}`);
  }
}

/**
 * `init`, with a copy in place of each typed array: growth may detach one that lies in the same
 * memory. A wrong value stays as it is, for `fill` to refuse.
 */
export function withArraysCopied(fields: Field[], init: unknown): unknown {
  if (typeof init !== "object" || init === null) return init;
  const entries = fields.map((field) => {
    const { name, element, length } = field;
    const value = (init as Bag)[name];
    if (isVectorList(field) && Array.isArray(value)) return [name, value.map(copyIfTyped)];
    if (typeof element === "string") return [name, copyIfTyped(value)];
    if (length === undefined) return [name, element.withArraysCopied(value)];
    return [name, Array.isArray(value) ? value.map(element.withArraysCopied) : value];
  });
  return Object.fromEntries(entries);
}

function copyIfTyped(value: unknown): unknown {
  return ArrayBuffer.isView(value) && "length" in value ? Array.from(value as Uint8Array) : value;
}
