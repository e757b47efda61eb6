// Fields that are objects themselves: arrays and nested structs. Each is made at first use and kept.
import { specialize } from "../generated-code";
import type { Space } from "../space";
import type { TypedArrayType } from "../types";
import { type HasViews, VIEWS } from "./field-views";
import type { Field } from "./layout";
import type { ObjectClass } from "./object-class";

/** The getter of a struct's part number `index`. */
export function partGetter(objects: ObjectClass, field: Field, index: number): () => unknown {
  const isView = typeof field.element === "string" && field.element !== "bool";
  const make = (object: HasViews) =>
    makePart(field, object[VIEWS].space.sync(), objects.offsetOf(object) + field.offset);
  return specialize(makeGetter)(objects.partsOf, VIEWS, 2 * index, isView, make);
}

function makePart({ element, width, length }: Field, space: Space, offset: number): unknown {
  if (typeof element !== "string") {
    const at = (index: number) => new element.type(space, offset + index * width);
    return length ? Object.freeze(Array.from({ length }, (_, index) => at(index))) : at(0);
  }
  if (element !== "bool") {
    const type = space[element].constructor as TypedArrayType<unknown>;
    return space.view(type, offset, length as number);
  }
  const flags: boolean[] = [];
  for (let index = 0; index < (length as number); index++) {
    Object.defineProperty(flags, index, {
      enumerable: true,
      get: () => space.sync().u8[offset + index] !== 0,
      set: (value) => {
        space.sync().u8[offset + index] = value ? 1 : 0;
      },
    });
  }
  return Object.freeze(flags);
}

/** This function is copied from its source, so it must not use anything from outside. */
function makeGetter(
  partsOf: ObjectClass["partsOf"],
  viewsKey: typeof VIEWS,
  at: number,
  isView: boolean,
  make: (object: HasViews) => unknown,
): () => unknown {
  return function (this: HasViews) {
    const parts = partsOf(this);
    // A typed array lasts as long as the space's own views do. Other parts last for good.
    const lifetime = isView ? this[viewsKey].u8 : this;
    if (parts[at + 1] !== lifetime) {
      parts[at] = make(this);
      parts[at + 1] = lifetime;
    }
    return parts[at];
  };
}
