// The columns lie one after another, each at a multiple of 16 bytes:
//
//   | x x x x ... capacity |  | r g b  r g b  r g b ... 3 * capacity |  | ...
import type { ScalarType } from "@pool/core";
import {
  alignUp,
  badOption,
  checkInteger,
  fail,
  MAX_BYTES,
  runtimeOf,
  show,
  VECTORS,
  WIDTHS,
} from "@pool/core/internal";

export const COLUMN_ALIGNMENT = 16;
/** With more, the table of handles would leave a handle too few bits to go stale by. */
const MAX_CAPACITY = 2 ** 27;

export interface Field {
  readonly name: string;
  readonly scalar: ScalarType;
  /** What a value of it is. A list is a vector or an array, and may leave out its last elements. */
  readonly form: "scalar" | "list" | "matrix";
  /** The scalars of one item. */
  readonly length: number;
  /** The bytes of one item. */
  readonly stride: number;
}

/** @throws `INVALID_OPTION` */
export function checkFields(owner: string, types: unknown): Field[] {
  if (typeof types !== "object" || types === null || Array.isArray(types) || runtimeOf(types)) {
    badOption(
      owner,
      "fields",
      types,
      `a type for each name, as in { x: "f32" } or a struct's fields`,
    );
  }
  // A literal's `__proto__` key makes no field: it sets the prototype, if its value is an object.
  if (Array.isArray(Object.getPrototypeOf(types))) checkName(owner, "__proto__");
  const fields = Object.entries(types).map(([name, type]) => fieldOf(owner, name, type));
  if (fields.length === 0) {
    fail("INVALID_OPTION", owner, "there are no fields; give it at least one");
  }
  return fields;
}

/** `alloc({})` would find a value for such a field. */
function checkName(owner: string, name: string): void {
  if (name in Object.prototype) {
    fail("INVALID_OPTION", owner, `every object has ${show(name)}; rename that field`);
  }
}

function fieldOf(owner: string, name: string, type: unknown): Field {
  checkName(owner, name);
  const field = (scalar: ScalarType, form: Field["form"], length: number): Field => ({
    name,
    scalar,
    form,
    length,
    stride: length * WIDTHS[scalar],
  });
  if (isKeyOf(WIDTHS, type)) return field(type, "scalar", 1);
  if (isKeyOf(VECTORS, type)) {
    const [scalar, columns, rows] = VECTORS[type];
    return field(scalar, columns > 1 ? "matrix" : "list", columns * rows);
  }
  if (Array.isArray(type) && type.length === 2 && isKeyOf(WIDTHS, type[0])) {
    return field(type[0], "list", checkInteger(owner, `the length of ${show(name)}`, type[1], 1));
  }
  const names = Object.keys({ ...WIDTHS, ...VECTORS }).join(", ");
  return badOption(
    owner,
    `the type of ${show(name)}`,
    type,
    `${names}, or [scalar, length]: columns do not nest`,
  );
}

function isKeyOf<Table extends object>(table: Table, key: unknown): key is keyof Table {
  return typeof key === "string" && Object.hasOwn(table, key);
}

/** Where each column starts if the first does at `start`, and then where the last one ends. */
export function boundsOf(fields: readonly Field[], capacity: number, start: number): number[] {
  let end = start;
  const starts = fields.map(({ stride }) => {
    const aligned = alignUp(end, COLUMN_ALIGNMENT);
    end = aligned + capacity * stride;
    return aligned;
  });
  return [...starts, end];
}

export function bytesOf(fields: readonly Field[], capacity: number): number {
  return boundsOf(fields, capacity, 0)[fields.length];
}

export function itemBytesOf(fields: readonly Field[]): number {
  return fields.reduce((sum, { stride }) => sum + stride, 0);
}

/** The most items that any region can hold, whatever padding their columns need. */
export function maxCapacityOf(fields: readonly Field[]): number {
  const bytes = MAX_BYTES - COLUMN_ALIGNMENT * fields.length;
  return Math.min(Math.floor(bytes / itemBytesOf(fields)), MAX_CAPACITY);
}
