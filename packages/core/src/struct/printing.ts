// A struct's fields are accessors on its prototype, which JSON, consoles and deep equality would not see.
import type { StructState } from "./state";

type Fields = Record<string, unknown>;

/** Registered, so that structs from two copies of core compare alike. */
const FIELDS = /* @__PURE__ */ Symbol.for("@pool/core.fields");
const INSPECT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** Returns what the constructor must do for each object. */
export function definePrinting(prototype: object, names: string[]): (object: object) => void {
  const copier = (convert: (value: unknown) => unknown) => {
    const plain = (value: unknown): unknown =>
      Array.isArray(value) || ArrayBuffer.isView(value)
        ? Array.from(value as unknown[], plain)
        : convert(value);
    return function (this: Fields): Fields {
      const entries = [...names, ...Object.keys(this)].map((name) => [name, plain(this[name])]);
      return Object.fromEntries(entries);
    };
  };
  const define = (key: PropertyKey, value: unknown) =>
    Object.defineProperty(prototype, key, { value, writable: true, configurable: true });
  const copy = copier((value) => value);
  // JSON has no 64-bit integers.
  define(
    "toJSON",
    copier((value) => (typeof value === "bigint" ? String(value) : value)),
  );
  // Printing must not throw while a program is being debugged.
  define(INSPECT, function (this: Fields & StructState) {
    return this["#views"].regionState().backing ? copy.call(this) : "[destroyed]";
  });
  // Deep equality compares own, enumerable properties, and `Object.keys` skips a symbol. All objects
  // have the same accessor, so it takes no room in them. `Object.assign` from another one sets it.
  const accessor = { enumerable: true, get: copy, set() {} };
  return (object) => Object.defineProperty(object, FIELDS, accessor);
}
