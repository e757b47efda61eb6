// The fields of a ColumnPool's model, and values for them.
import assert from "node:assert/strict";

/** Every way in which an item is cleared and moved: as doubles, words, lanes of words and bytes, and wide. */
const TYPES = [
  ...["u8", "i8", "u16", "i16", "u32", "i32", "f32", "f64", "u64", "i64", "bool"],
  ...["vec2f", "vec3i", "vec4u", "mat2x2f", "mat3x3f", "mat4x4f"],
  ...[
    ["u8", 3],
    ["u16", 2],
    ["bool", 5],
    ["f64", 3],
    ["i64", 2],
    ["f32", 40],
    ["u8", 131],
  ],
];

export function columnFieldsFor(seed: number) {
  const typeAt = (index) => TYPES[((seed >> (2 * index)) + 7 * index) % TYPES.length];
  const others = Array.from({ length: seed % 6 }, (_, index) => [`f${index}`, typeAt(index)]);
  return Object.fromEntries([...others, ["key", seed & 64 ? "f32" : "f64"]]);
}

function lengthOf(type): number {
  if (Array.isArray(type)) return type[1];
  return type.startsWith("mat") ? type[3] * type[5] : type.startsWith("vec") ? Number(type[3]) : 1;
}

/** A scalar that uses all the bytes of its type. The `i64`s have the bits of a NaN. */
function scalarOf(type, stamp: number) {
  if (type === "bool") return stamp % 3 > 0;
  if (type === "u64" || type === "i64") return BigInt(stamp - 2 ** 51 - 2 ** 50);
  return Math.imul(stamp, 0x9e3779b1) / 4;
}

/** A field of the model's items. Their cells are plain arrays, which are far quicker to make. */
export class Field {
  /** The elements that an item has. */
  readonly length: number;
  private readonly scalar: string;
  private readonly isMatrix: boolean;
  /** Converts values as the column does. */
  private readonly scratch;

  constructor(
    readonly name: string,
    type,
    readonly arrayType,
  ) {
    this.length = lengthOf(type);
    [this.scalar] = [type].flat();
    this.isMatrix = this.scalar.startsWith("mat");
    this.scratch = new arrayType(this.length);
  }

  /** Scalars from this stamp on. A list may be cut short, unless it is a matrix. */
  scalarsFrom(stamp: number, choice: number): unknown[] {
    const count = this.length === 1 || this.isMatrix ? this.length : choice % (this.length + 1);
    const scalars = [];
    for (let at = 0; at < count; at++) scalars.push(scalarOf(this.scalar, stamp + at));
    return scalars;
  }

  /** What the column must hold for these scalars. */
  cellsFor(scalars: unknown[]): unknown[] {
    const { scratch, length } = this;
    const cells = [];
    for (let at = 0; at < length; at++) {
      scratch[at] = at < scalars.length ? scalars[at] : false;
      cells.push(scratch[at]);
    }
    return cells;
  }

  verify(column, slot: number, cells: unknown[]): void {
    const { length } = this;
    assert.equal(column.constructor, this.arrayType);
    for (let at = 0; at < length; at++) {
      if (!Object.is(column[slot * length + at], cells[at]))
        assert.fail(`element ${at} of ${this.name} in slot ${slot} is not ${cells[at]}`);
    }
  }
}
