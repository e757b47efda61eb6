// Fields that are objects themselves: arrays and nested structs. Each is made at first use and kept.
import type { TypedArrayType } from "../array-types";
import { fail } from "../error";
import type { RegionState } from "../memory/region-state";
import { type FieldArrays, type FieldViews, viewNameOf } from "./field-views";
import { isPart, isVectorList, type Layout, type TypedArrayField } from "./layout";
import type { Field } from "./runtime";
import { type StructState, withSelf } from "./state";

type OffsetOf = (object: object) => number;
type ArrayMaker = (views: FieldViews, field: TypedArrayField, offset: number) => FieldArrays;

/** Returns the function that finds or makes the typed array of a field of the struct at `offset`. */
export function arrayMaker({ byteLength }: Layout): ArrayMaker {
  return (views, field, offset) => {
    const state = views.regionState().sync();
    views.arrays[field.arrayId] ??= [];
    const arrays = views.arrays[field.arrayId];
    // Structs that do not overlap have different positions.
    const position = (offset / byteLength) >>> 0;
    const kept = arrays[position];
    const first = isVectorList(field) ? (kept as ArrayBufferView[] | undefined)?.[0] : kept;
    if ((first as ArrayBufferView | undefined)?.byteOffset !== offset + field.offset) {
      arrays[position] = makeArrays(state, field, offset + field.offset);
    }
    return arrays[position];
  };
}

function makeArrays(state: RegionState, field: TypedArrayField, offset: number): FieldArrays {
  const { shape, length, stride } = field;
  if (offset >= state.end) {
    fail(
      "NOT_ALLOCATED",
      state.owner,
      "trim took this struct's bytes; drop your references when you free it",
    );
  }
  const type = state[field.element].constructor as TypedArrayType<ArrayBufferView>;
  if (!shape) return state.view(type, offset, length as number);
  const at = (index: number) =>
    state.view(type, offset + index * stride, shape.columns * shape.columnLength);
  return length ? Object.freeze(Array.from({ length }, (_, index) => at(index))) : at(0);
}

export function arrayGetter(layout: Layout, field: TypedArrayField, offsetOf: OffsetOf) {
  const makeArray = arrayMaker(layout);
  return function (this: StructState): FieldArrays {
    return makeArray(this["#views"], field, offsetOf(this));
  };
}

/** The getter of a nested struct, or an array of structs, flags or padded numbers. These survive growth. */
export function partGetter(field: Field, index: number, offsetOf: OffsetOf) {
  return function (this: StructState): unknown {
    const parts = this["#views/parts"];
    parts[index] ??= makePart(field, this, offsetOf);
    return parts[index];
  };
}

function makePart(field: Field, parent: StructState, offsetOf: OffsetOf): unknown {
  const { element, width, length, stride } = field;
  const state = parent["#views"].regionState().sync();
  // A dense pool may move the parent.
  const offset = () => offsetOf(parent) + field.offset;
  if (typeof element !== "string") {
    const at = (index: number) => withSelf(new element.type(state, offset() + index * stride));
    return length ? Object.freeze(Array.from({ length }, (_, index) => at(index))) : at(0);
  }
  const view = viewNameOf(element, width);
  const isFlag = element === "bool";
  const scalars: unknown[] = [];
  for (let index = 0; index < (length as number); index++) {
    const at = () => (offset() + index * stride) / width;
    Object.defineProperty(scalars, index, {
      enumerable: true,
      get: () => (isFlag ? state.sync()[view][at()] !== 0 : state.sync()[view][at()]),
      set: (value) => {
        state.sync()[view][at()] = isFlag ? +!!value : value;
      },
    });
  }
  return Object.freeze(scalars);
}

/** Returns the function that has an object's nested structs follow it to `offset`. */
export function partsPlacer({ fields }: Layout): (object: object, offset: number) => void {
  const nested = fields.filter(isPart);
  return (object, offset) => {
    const parts = (object as StructState)["#views/parts"];
    for (let index = 0; index < nested.length && index < parts.length; index++) {
      const { element, length, stride } = nested[index];
      const part = parts[index] as object[];
      const start = offset + nested[index].offset;
      if (!part || typeof element === "string") continue;
      if (length === undefined) element.place(part, start);
      else for (let at = 0; at < length; at++) element.place(part[at], start + at * stride);
    }
  };
}
