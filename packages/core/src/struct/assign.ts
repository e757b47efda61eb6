// `assign` stores each value in a scratch struct first, and copies the bytes over only once all have passed.
// So a refusal changes nothing, and a value may be a view of the very struct that it is assigned to.
import { fail } from "../error";
import { ownBacking } from "../memory/own-backing";
import { RegionState } from "../memory/region-state";
import { checkElements, checkIsObject, storeField } from "./fill";
import { bytesOf } from "./layout";
import type { Field, StructRuntime } from "./runtime";
import { ownerOf, type StructState } from "./state";

type Bag = Record<string, unknown>;

class Draft {
  private readonly state: RegionState;
  private readonly object: object;
  /** The start and the end of each field that was given. */
  private readonly given: number[] = [];
  private count = 0;

  constructor(
    private readonly runtime: StructRuntime,
    owner: string,
  ) {
    const { byteLength } = runtime;
    this.state = new RegionState(owner, ownBacking(owner, { end: byteLength }), 0, byteLength);
    this.object = new runtime.type(this.state, 0);
  }

  assign(target: object, values: unknown): void {
    const { state, given } = this;
    state.name = ownerOf(target);
    this.count = 0;
    this.stage(this.runtime.fields, this.object, 0, values);
    // Only now, since a getter among the values may have moved the struct.
    const offset = this.runtime.offsetOf(target);
    const { u8, i32 } = (target as StructState)["#views"];
    for (let index = 0; index < this.count; index += 2) {
      let at = given[index];
      const end = given[index + 1];
      // Whole words where it can, so that another thread never sees half of a 32-bit number.
      if (((offset | at) & 3) === 0) {
        for (; at + 4 <= end; at += 4) i32[(offset + at) >>> 2] = state.i32[at >> 2];
      }
      for (; at < end; at++) u8[offset + at] = state.u8[at];
    }
  }

  private stage(fields: readonly Field[], object: object, offset: number, values: unknown): void {
    checkIsObject(object, values);
    if (Array.isArray(values) || ArrayBuffer.isView(values)) {
      const message = "the value of a struct is an array; pass an object with its fields";
      fail("INVALID_OPTION", this.state.name, message);
    }
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const value = (values as Bag)[field.name];
      if (value !== undefined) this.stageField(field, object, offset, value);
    }
  }

  private stageField(field: Field, object: object, offset: number, value: unknown): void {
    const { element, name, length, stride } = field;
    const start = offset + field.offset;
    if (typeof element === "string") {
      const end = start + bytesOf(field);
      this.state.u8.fill(0, start, end);
      storeField(field, object, offset, value);
      this.given[this.count++] = start;
      this.given[this.count++] = end;
    } else if (length === undefined) {
      this.stage(element.fields, (object as Bag)[name] as object, start, value);
    } else {
      const items = checkElements(field, object, value);
      const parts = (object as Bag)[name] as object[];
      for (let at = 0; at < items.length; at++) {
        if (items[at] !== undefined) {
          this.stage(element.fields, parts[at], start + at * stride, items[at]);
        }
      }
    }
  }
}

/** Returns the `assign` of a struct type. */
export function assignerOf(runtime: StructRuntime): (object: object, values: unknown) => void {
  let idle: Draft | undefined;
  return (object, values) => {
    if (!(object instanceof runtime.type)) {
      const message = "assign got no object of this struct; pass one from its at or from its pool";
      fail("INVALID_OPTION", "struct", message);
    }
    // A getter among the values may assign too, and then gets a draft of its own.
    const draft = idle ?? new Draft(runtime, ownerOf(object));
    idle = undefined;
    try {
      draft.assign(object, values);
    } finally {
      idle = draft;
    }
  };
}
