// The values of one `alloc`. All are checked and copied before any is stored: one may be wrong, or be a
// view of the very slot that the item will get.
import { badOption, compile, fail, type RegionState, show } from "@pool/core/internal";
import type { Field } from "./fields";

type Bag = Readonly<Record<string, unknown>>;
type Reader = (given: Bag, numbers: Float64Array, values: Values) => void;

export class Values {
  /** The scalars of all fields, in order. */
  private readonly numbers: Float64Array;
  /** The same bytes, for `u64` and `i64`, and then as words, which are copied with no garbage. */
  private readonly bigints: BigInt64Array;
  private readonly words: Int32Array;
  /** Where each field's scalars begin in those. */
  private readonly firsts: number[] = [];
  private readonly names: string[];
  private readonly reader: Reader | undefined;

  constructor(
    private readonly pool: { readonly name: string },
    private readonly fields: readonly Field[],
  ) {
    let count = 0;
    for (const { length } of fields) {
      this.firsts.push(count);
      count += length;
    }
    this.numbers = new Float64Array(count);
    this.bigints = new BigInt64Array(this.numbers.buffer);
    this.words = new Int32Array(this.numbers.buffer);
    this.names = fields.map(({ name }) => name);
    this.reader = compile(this.readerSource());
  }

  /**
   * May run the user's getters.
   * @throws `INVALID_OPTION`
   */
  read(given: unknown): void {
    const { names } = this;
    if (typeof given !== "object" || given === null) {
      badOption(this.pool.name, "values", given, "an object with the item's fields");
    }
    for (const key in given) if (!names.includes(key)) this.refuseKey(key);
    if (this.reader) this.reader(given as Bag, this.numbers, this);
    else for (let at = 0; at < names.length; at++) this.readField(at, (given as Bag)[names[at]]);
  }

  /** V8 boxes a fraction that is read by a computed key, and that is garbage. So this names each key. */
  private readerSource(): string {
    const steps = this.fields.map((field, index) => {
      const isNumber = field.form === "scalar" && jsTypeOf(field) === "number";
      return `
        value = given[${JSON.stringify(field.name)}];
        if (${isNumber} && typeof value === "number") numbers[${this.firsts[index]}] = value;
        else values.readField(${index}, value);`;
    });
    return `(given, numbers, values) => { let value; ${steps.join("")} }`;
  }

  readField(index: number, value: unknown): void {
    const field = this.fields[index];
    const first = this.firsts[index];
    let count = 0;
    if (value !== undefined && field.form === "scalar") {
      this.readScalar(field, first + count++, value);
    } else if (value !== undefined) {
      count = this.readList(field, first, value);
    }
    for (; count < field.length; count++) this.numbers[first + count] = 0;
  }

  private readScalar(field: Field, at: number, value: unknown): void {
    if (typeof value !== jsTypeOf(field)) {
      const what = `${field.form === "scalar" ? "the field" : "an element of"} ${show(field.name)}`;
      badOption(this.pool.name, what, value, `a ${jsTypeOf(field)}`);
    }
    if (typeof value === "bigint") this.bigints[at] = value;
    else this.numbers[at] = value as number;
  }

  /** Returns the count of elements. */
  private readList(field: Field, first: number, value: unknown): number {
    const list = value as ArrayLike<unknown>;
    const count = typeof value === "object" && value !== null ? list.length : -1;
    if (!Number.isInteger(count) || count < 0) {
      badOption(this.pool.name, `the field ${show(field.name)}`, value, "an array");
    }
    // Too few for a matrix may be a smaller matrix, whose numbers would land in the wrong columns.
    if (field.form === "matrix" ? count !== field.length && count > 0 : count > field.length) {
      const remedy = field.form === "matrix" ? field.length : `${field.length} or fewer`;
      const message = `${show(field.name)} has ${field.length} elements, not ${count}; pass ${remedy}`;
      fail("INVALID_OPTION", this.pool.name, message);
    }
    const { numbers } = this;
    const takesNumbers = jsTypeOf(field) === "number";
    for (let at = 0; at < count; at++) {
      const element = list[at];
      if (takesNumbers && typeof element === "number") numbers[first + at] = element;
      else this.readScalar(field, first + at, element);
    }
    return count;
  }

  private refuseKey(key: string): never {
    const message = `there is no field ${show(key)}; use ${this.names.join(", ")}`;
    return fail("INVALID_OPTION", this.pool.name, message);
  }

  /** Writes what was read to every field of `slot`. */
  store(state: RegionState, starts: readonly number[], slot: number): void {
    const { fields, numbers, words } = this;
    for (let index = 0, from = 0; index < fields.length; index++) {
      const { scalar, length, stride } = fields[index];
      const offset = starts[index] + slot * stride;
      // Written out, since a store that meets many kinds of array is slow. An integer's sign makes no odds.
      for (let at = 0; at < length; at++, from++) {
        if (scalar === "f32") state.f32[(offset >>> 2) + at] = numbers[from];
        else if (scalar === "f64") state.f64[(offset >>> 3) + at] = numbers[from];
        else if (stride === 4 * length) state.i32[(offset >>> 2) + at] = numbers[from];
        else if (stride === 2 * length) state.i16[(offset >>> 1) + at] = numbers[from];
        else if (stride === length) state.u8[offset + at] = numbers[from];
        else {
          state.i32[(offset >>> 2) + 2 * at] = words[2 * from];
          state.i32[(offset >>> 2) + 2 * at + 1] = words[2 * from + 1];
        }
      }
    }
  }
}

function jsTypeOf({ scalar }: Field): "boolean" | "bigint" | "number" {
  if (scalar === "bool") return "boolean";
  return scalar === "u64" || scalar === "i64" ? "bigint" : "number";
}
