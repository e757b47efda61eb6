import type { Space } from "../space";
import type { ScalarArrays, ScalarType } from "./types";

export type ViewName = keyof ScalarArrays;

/** What a struct object reads its fields through: the current views of a space. */
export type FieldViews = { readonly space: Space } & Pick<Space, ViewName>;

/** The key of an object's `FieldViews`. The property is not enumerable, so nothing shows it. */
export const VIEWS = "#views";
export type HasViews = { readonly [VIEWS]: FieldViews };

const VIEW_NAMES = ["u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "u64", "i64"] as const;

export function viewNameOf(type: ScalarType): ViewName {
  return type === "bool" ? "u8" : type;
}

/**
 * Accessors have no room for a check (see `compileStructClass`), so the space keeps this record
 * current. Where it cannot, since others detach its buffer or it is gone, the record has getters.
 */
export function fieldViewsOf(space: Space): FieldViews {
  return (space.mirror ?? newMirror(space)).views as FieldViews;
}

function newMirror(space: Space): NonNullable<Space["mirror"]> {
  // As one literal, so that the views lie in the object itself and V8 knows their types.
  const { u8, i8, u16, i16, u32, i32, f32, f64, u64, i64 } = space;
  const views: Record<string, unknown> = { space, u8, i8, u16, i16, u32, i32, f32, f64, u64, i64 };
  const update = () => {
    for (const name of VIEW_NAMES) {
      if (space.u8.length >= space.end && space.backing && !space.backing.detaches)
        views[name] = space[name];
      else Object.defineProperty(views, name, { get: GETTERS[name], configurable: true });
    }
  };
  update();
  space.mirror = { views, update };
  return space.mirror;
}

// One function for each view, so that each stays monomorphic.
const GETTERS: { [Name in ViewName]: (this: FieldViews) => Space[Name] } = {
  u8() {
    return this.space.sync().u8;
  },
  i8() {
    return this.space.sync().i8;
  },
  u16() {
    return this.space.sync().u16;
  },
  i16() {
    return this.space.sync().i16;
  },
  u32() {
    return this.space.sync().u32;
  },
  i32() {
    return this.space.sync().i32;
  },
  f32() {
    return this.space.sync().f32;
  },
  f64() {
    return this.space.sync().f64;
  },
  u64() {
    return this.space.sync().u64;
  },
  i64() {
    return this.space.sync().i64;
  },
};
