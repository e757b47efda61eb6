import { keepRaw } from "../host";
import type { RegionState } from "../memory/region-state";
import type { ScalarArrays, ScalarType } from "./types";

export type ViewName = keyof ScalarArrays;

/** The typed array of a field, or one for each of its vectors or matrices. */
export type FieldArrays = ArrayBufferView | readonly ArrayBufferView[];

/** What a struct object reads its fields through: the current views of a region. */
export interface FieldViews extends Readonly<Pick<RegionState, ViewName>> {
  /** A function, so that a test tool that copies a struct object for its report stops short of the pool. */
  readonly regionState: () => RegionState;
  /**
   * The typed arrays of array fields, by field and then by position. They are kept here and not on
   * the objects, so that all of them go when the buffer does.
   */
  arrays: FieldArrays[][];
}

const VIEW_NAMES = ["u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "u64", "i64"] as const;

export function viewNameOf(type: ScalarType, width: number): ViewName {
  if (type !== "bool") return type;
  return width === 1 ? "u8" : "u32";
}

export function fieldViewsOf(state: RegionState): FieldViews {
  state.mirror ??= state.backing?.detaches ? checkingMirror(state) : copyingMirror(state);
  return state.mirror.views as FieldViews;
}

type Mirror = NonNullable<RegionState["mirror"]>;

/** Accessors have no room for a check, so the region keeps this record current until it is gone. */
function copyingMirror(state: RegionState): Mirror {
  // As one literal, so that the views lie in the object itself and V8 knows their types.
  const { u8, i8, u16, i16, u32, i32, f32, f64, u64, i64 } = state;
  const views = {
    regionState: () => state,
    arrays: [],
    u8,
    i8,
    u16,
    i16,
    u32,
    i32,
    f32,
    f64,
    u64,
    i64,
  };
  const update = () => {
    const isUsable = state.backing && state.isWhole;
    views.arrays = [];
    for (const name of VIEW_NAMES) {
      if (isUsable) Object.defineProperty(views, name, { value: state[name], writable: true });
      else Object.defineProperty(views, name, { get: () => state.sync()[name] });
    }
  };
  return { views: keepRaw(views), update };
}

/** For memory that others may detach at any time. */
function checkingMirror(state: RegionState): Mirror {
  const views = keepRaw(new CheckingViews(state));
  return {
    views,
    update() {
      views.arrays = [];
    },
  };
}

// One getter for each view, so that each stays monomorphic and V8 inlines it.
// biome-ignore format: a table
class CheckingViews implements FieldViews {
  arrays: FieldArrays[][] = [];
  readonly regionState: () => RegionState;
  readonly #state: RegionState;

  constructor(state: RegionState) {
    this.#state = state;
    this.regionState = () => state;
  }

  get u8() { return this.#state.sync().u8; }
  get i8() { return this.#state.sync().i8; }
  get u16() { return this.#state.sync().u16; }
  get i16() { return this.#state.sync().i16; }
  get u32() { return this.#state.sync().u32; }
  get i32() { return this.#state.sync().i32; }
  get f32() { return this.#state.sync().f32; }
  get f64() { return this.#state.sync().f64; }
  get u64() { return this.#state.sync().u64; }
  get i64() { return this.#state.sync().i64; }
}
