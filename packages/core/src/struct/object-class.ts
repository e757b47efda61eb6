import { compileStructClass } from "../generated-code";
import type { Space } from "../space";
import { fieldViewsOf, type HasViews, VIEWS, viewNameOf } from "./field-views";
import { type Fill, plainFill, storeField, type Zero, zeroFor } from "./fill";
import { type Field, isScalar } from "./layout";

/** The class of one struct's objects, with accessors for its scalars, and the ways to its state. */
export interface ObjectClass {
  type: new (space: Space, offset: number) => object;
  offsetOf(object: object): number;
  /** The arrays and nested objects that were made so far. */
  partsOf(object: object): unknown[];
  fill: Fill;
}

export function objectClassFor(
  fields: Field[],
  byteLength: number,
  alignment: number,
): ObjectClass {
  const zero = zeroFor(byteLength, alignment);
  const compiled = compileStructClass(fields, byteLength, alignment, {
    attach,
    zero,
    store: (object, index, value) => storeField(fields[index], object, value),
    fillSlowly: (object, offset, init) => plainFill(fields, zero, object, offset, init),
  });
  return compiled ?? plainClass(fields, zero);
}

function attach(object: object, space: Space): void {
  Object.defineProperty(object, VIEWS, { value: fieldViewsOf(space) });
}

/** For hosts that forbid generated code. */
function plainClass(fields: Field[], zero: Zero): ObjectClass {
  let offsetOf!: ObjectClass["offsetOf"];
  let partsOf!: ObjectClass["partsOf"];
  class Struct {
    readonly #offset: number;
    #parts: unknown[] | undefined;

    constructor(space: Space, offset: number) {
      attach(this, space);
      this.#offset = offset;
    }

    static {
      offsetOf = (object) => (object as Struct).#offset;
      partsOf = (object) => ((object as Struct).#parts ??= []);
    }
  }
  for (const { name, element, offset, width } of fields.filter(isScalar)) {
    const view = viewNameOf(element);
    Object.defineProperty(Struct.prototype, name, {
      get(this: HasViews) {
        const value = this[VIEWS][view][(offsetOf(this) + offset) / width];
        return element === "bool" ? value !== 0 : value;
      },
      set(this: HasViews, value: number) {
        this[VIEWS][view][(offsetOf(this) + offset) / width] =
          element === "bool" ? +!!value : value;
      },
    });
  }
  const fill: Fill = (object, init) => plainFill(fields, zero, object, offsetOf(object), init);
  return { type: Struct, offsetOf, partsOf, fill };
}
