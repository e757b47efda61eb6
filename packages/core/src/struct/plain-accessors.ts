// A struct's accessors and its fill, for hosts that forbid generated code.
import { plainFill, zeroFor } from "./fill";
import { isScalar, isTypedArray, type Layout, widthsOf } from "./layout";
import { arrayGetter, partsPlacer } from "./parts";
import type { Fill, Move } from "./runtime";
import type { StandIns } from "./stand-ins";
import { indexKey, type StructState } from "./state";
import type { ScalarType } from "./types";

export interface Accessors {
  /** Has an accessor for each scalar and each typed array. */
  fields: object;
  offsetOf(object: object): number;
  fill: Fill;
  place(object: object, offset: number): void;
  move: Move;
}

export function plainAccessors(layout: Layout, standIns: StandIns): Accessors {
  const { unit } = layout;
  const key = indexKey(unit);
  const offsetOf = (object: object) => standIns.current(object)[key] * unit;
  const fields = {};
  for (const field of layout.fields) {
    if (isScalar(field)) {
      const { element, width, offset } = field;
      const type = element === "bool" && width === 4 ? "bool32" : element;
      Object.defineProperty(fields, field.name, SCALARS[type](offset / width));
    } else if (isTypedArray(field)) {
      Object.defineProperty(fields, field.name, { get: arrayGetter(layout, field, offsetOf) });
    }
  }
  const zero = zeroFor(layout);
  const fill: Fill = (object, init) =>
    plainFill(layout.fields, zero, object, offsetOf(object), init);
  const widths = widthsOf(layout);
  const keys = widths.map(indexKey);
  const placeParts = partsPlacer(layout);
  const place = (object: object, offset: number) => {
    const state = standIns.movable(object);
    for (let at = 0; at < keys.length; at++) state[keys[at]] = (offset / widths[at]) >>> 0;
    placeParts(object, offset);
  };
  const move: Move = (object, freed) => {
    const from = offsetOf(object);
    const to = offsetOf(freed);
    (object as StructState)["#views"].u8.copyWithin(to, from, from + layout.byteLength);
    place(object, to);
    place(freed, from);
  };
  return { fields, offsetOf, fill, place, move };
}

interface ScalarAccessor {
  get(this: StructState): unknown;
  set(this: StructState, value: never): void;
}

// Written out for each type: an element access that meets several kinds of array is many times slower.
// biome-ignore format: a table
const SCALARS: Record<ScalarType | "bool32", (at: number) => ScalarAccessor> = {
  u8: (at) => ({ get() { return this["#views"].u8[this["#views/1"] + at]; },
                 set(value) { this["#views"].u8[this["#views/1"] + at] = value; } }),
  i8: (at) => ({ get() { return this["#views"].i8[this["#views/1"] + at]; },
                 set(value) { this["#views"].i8[this["#views/1"] + at] = value; } }),
  u16: (at) => ({ get() { return this["#views"].u16[this["#views/2"] + at]; },
                  set(value) { this["#views"].u16[this["#views/2"] + at] = value; } }),
  i16: (at) => ({ get() { return this["#views"].i16[this["#views/2"] + at]; },
                  set(value) { this["#views"].i16[this["#views/2"] + at] = value; } }),
  u32: (at) => ({ get() { return this["#views"].u32[this["#views/4"] + at]; },
                  set(value) { this["#views"].u32[this["#views/4"] + at] = value; } }),
  i32: (at) => ({ get() { return this["#views"].i32[this["#views/4"] + at]; },
                  set(value) { this["#views"].i32[this["#views/4"] + at] = value; } }),
  f32: (at) => ({ get() { return this["#views"].f32[this["#views/4"] + at]; },
                  set(value) { this["#views"].f32[this["#views/4"] + at] = value; } }),
  f64: (at) => ({ get() { return this["#views"].f64[this["#views/8"] + at]; },
                  set(value) { this["#views"].f64[this["#views/8"] + at] = value; } }),
  u64: (at) => ({ get() { return this["#views"].u64[this["#views/8"] + at]; },
                  set(value) { this["#views"].u64[this["#views/8"] + at] = value; } }),
  i64: (at) => ({ get() { return this["#views"].i64[this["#views/8"] + at]; },
                  set(value) { this["#views"].i64[this["#views/8"] + at] = value; } }),
  bool: (at) => ({ get() { return this["#views"].u8[this["#views/1"] + at] !== 0; },
                   set(value) { this["#views"].u8[this["#views/1"] + at] = +!!value; } }),
  bool32: (at) => ({ get() { return this["#views"].u32[this["#views/4"] + at] !== 0; },
                     set(value) { this["#views"].u32[this["#views/4"] + at] = +!!value; } }),
};
