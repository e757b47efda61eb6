// The values of one `alloc`. All are checked and copied before any is stored: one may be wrong, or be a
// view of the very slot that the item will get.
import {
  badOption,
  compile,
  fail,
  jsTypeOf,
  type RegionState,
  show,
  WIDTHS,
} from "@pool/core/internal";
import { copyNumbers } from "./copy-numbers";
import type { Field } from "./fields";
import { readersSource } from "./readers-source";

type Bag = Readonly<Record<string, unknown>>;

/** `readLiteral` and `readInstance`, with each key written out. */
type Readers = Record<"literal" | "instance", Reader>;
type Reader = (given: Bag, parts: Part[], numbers: Float64Array, values: Values) => void;

const F32 = -4;
const F64 = -8;

/** One field's share of the values. */
class Part {
  readonly name: string;
  readonly jsType: "boolean" | "bigint" | "number";
  readonly isLoneNumber: boolean;
  /** F32, F64, or the bytes of an integer, whose sign changes no bit. */
  readonly encoding: number;
  /** How many scalars were given. */
  count = 0;

  /** @param first Where its scalars begin among those of all fields. */
  constructor(
    readonly field: Field,
    readonly first: number,
  ) {
    const { name, scalar, form } = field;
    this.name = name;
    this.encoding = scalar === "f32" ? F32 : scalar === "f64" ? F64 : WIDTHS[scalar];
    this.jsType = jsTypeOf(scalar);
    this.isLoneNumber = form === "scalar" && this.jsType === "number";
  }
}

export class Values {
  private readonly parts: Part[] = [];
  /** The scalars of all fields, in order. */
  private readonly numbers: Float64Array;
  /** The same bytes, for `u64` and `i64`, and as words, which are copied with no garbage. */
  private readonly bigints: BigInt64Array;
  private readonly words: Int32Array;
  /** The part of each key of the last literal. The next is likely to have the same keys. */
  private readonly lastKeys: Part[];
  private readonly compiled: Readers | undefined;

  constructor(
    private readonly pool: { readonly name: string },
    fields: readonly Field[],
  ) {
    let scalars = 0;
    for (const field of fields) {
      this.parts.push(new Part(field, scalars));
      scalars += field.length;
    }
    this.numbers = new Float64Array(new ArrayBuffer(8 * scalars));
    this.bigints = new BigInt64Array(this.numbers.buffer);
    this.words = new Int32Array(this.numbers.buffer);
    this.lastKeys = this.parts.slice();
    this.compiled = compile(readersSource(this.parts));
  }

  /**
   * May run the user's getters.
   * @throws `INVALID_OPTION`
   */
  read(given: unknown): void {
    const { parts, numbers, compiled } = this;
    if (typeof given !== "object" || given === null) {
      badOption(this.pool.name, "values", given, `an object with some of ${this.names()}`);
    }
    for (let index = 0; index < parts.length; index++) parts[index].count = 0;
    if (isLiteral(given)) {
      if (compiled) compiled.literal(given as Bag, parts, numbers, this);
      else this.readLiteral(given as Bag);
    } else {
      if (compiled) compiled.instance(given as Bag, parts, numbers, this);
      else this.readInstance(given as Bag);
      if (!parts.some(isGiven)) this.refuseEmpty();
    }
  }

  /** A key that is no field is a slip of the pen. */
  private readLiteral(given: Bag): void {
    const { lastKeys, numbers } = this;
    let position = 0;
    for (const key in given) {
      const part = lastKeys[position]?.name === key ? lastKeys[position] : this.partOf(given, key);
      if (!part) continue;
      lastKeys[position++] = part;
      const value = given[key];
      if (part.isLoneNumber && typeof value === "number") {
        numbers[part.first] = value;
        part.count = 1;
      } else {
        this.readPart(part, value);
      }
    }
  }

  /** An instance may keep its fields behind getters, and have other members. */
  private readInstance(given: Bag): void {
    const { parts } = this;
    for (let index = 0; index < parts.length; index++) {
      this.readPart(parts[index], given[parts[index].name]);
    }
  }

  private refuseEmpty(): never {
    const message = `values has none of the fields; pass an object with some of ${this.names()}`;
    return fail("INVALID_OPTION", this.pool.name, message);
  }

  /** Undefined for what someone has added to `Object.prototype`. */
  private partOf(given: Bag, key: string): Part | undefined {
    const { parts } = this;
    for (let index = 0; index < parts.length; index++) {
      if (parts[index].name === key) return parts[index];
    }
    if (!Object.hasOwn(given, key)) return undefined;
    const message = `there is no field ${show(key)}; use ${this.names()}`;
    return fail("INVALID_OPTION", this.pool.name, message);
  }

  private names(): string {
    return this.parts.map(({ name }) => name).join(", ");
  }

  private readPart(part: Part, value: unknown): void {
    if (value === undefined) return;
    if (part.field.form === "scalar") {
      this.readScalar(part, 0, value);
      part.count = 1;
      return;
    }
    const list = value as ArrayLike<unknown>;
    const count = this.checkLength(part.field, value);
    let at = part.jsType === "number" ? copyNumbers(list, count, this.numbers, part.first) : 0;
    for (; at < count; at++) this.readScalar(part, at, list[at]);
    part.count = count;
  }

  private readScalar({ field, jsType, first }: Part, at: number, value: unknown): void {
    if (typeof value !== jsType) {
      const what = field.form === "scalar" ? "the field" : `element ${at} of`;
      badOption(this.pool.name, `${what} ${show(field.name)}`, value, `a ${jsType}`);
    }
    if (typeof value === "bigint") this.bigints[first + at] = value;
    else this.numbers[first + at] = value as number;
  }

  private checkLength({ name, form, length }: Field, value: unknown): number {
    const count = typeof value === "object" && value !== null ? (value as unknown[]).length : -1;
    if (!Number.isInteger(count) || count < 0) {
      badOption(this.pool.name, `the field ${show(name)}`, value, "an array");
    }
    // Too few for a matrix may be a smaller matrix, whose numbers would land in the wrong columns.
    if (form === "matrix" ? count !== length : count > length) {
      const remedy = form === "matrix" ? length : `${length} or fewer`;
      const message = `there are ${count} elements for ${show(name)}; pass ${remedy}`;
      fail("INVALID_OPTION", this.pool.name, message);
    }
    return count;
  }

  /** Writes what was read to `slot`, which is all zero. */
  store(views: RegionState, starts: Uint32Array, slot: number): void {
    const { parts, numbers, words } = this;
    for (let index = 0; index < parts.length; index++) {
      const { count, first, encoding, field } = parts[index];
      const offset = starts[index] + slot * field.stride;
      // Written out, since a store that meets many kinds of array is slow.
      for (let at = 0; at < count; at++) {
        const number = numbers[first + at];
        if (encoding === F32) {
          views.f32[(offset >>> 2) + at] = number;
        } else if (encoding === F64) {
          views.f64[(offset >>> 3) + at] = number;
        } else if (encoding === 4) {
          views.i32[(offset >>> 2) + at] = number;
        } else if (encoding === 2) {
          views.i16[(offset >>> 1) + at] = number;
        } else if (encoding === 1) {
          views.u8[offset + at] = number;
        } else {
          views.i32[(offset >>> 2) + 2 * at] = words[2 * (first + at)];
          views.i32[(offset >>> 2) + 2 * at + 1] = words[2 * (first + at) + 1];
        }
      }
    }
  }
}

/** Also true for a literal of another realm. */
function isLiteral(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

function isGiven({ count }: Part): boolean {
  return count > 0;
}
