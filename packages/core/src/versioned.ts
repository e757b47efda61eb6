// One program may hold several copies of core: ESM beside CommonJS, or two releases. They find each
// other's insides under registered symbols, two for each kind of thing:
//
//   @pool/core.KIND.VERSION   the insides
//   @pool/core.KIND           says that the thing is ours, and throws for a copy that reads it
import { fail } from "./error";

/** Raise this with any change to what one copy can see of another's regions, structs or pools. */
export const INSIDES_VERSION = 7;

export interface Versioned<T> {
  attach<O extends object>(object: O, insides: T): O;
  /**
   * Undefined for a value of any other kind.
   * @throws `UNSUPPORTED` for one that another version made.
   */
  of(value: unknown): T | undefined;
}

export function versioned<T>(kind: string, noun: string = kind): Versioned<T> {
  const mark = Symbol.for(`@pool/core.${kind}`);
  const key = Symbol.for(`@pool/core.${kind}.${INSIDES_VERSION}`);
  // One function for all objects, so that they share a hidden class.
  const refuse = () =>
    fail(
      "UNSUPPORTED",
      noun,
      "it is from another version of @pool/core; import both from one package",
    );
  return {
    attach: (object, value) =>
      Object.defineProperties(object, { [key]: { value }, [mark]: { get: refuse } }),
    of: (value) => Object(value)[key] ?? (mark in Object(value) ? refuse() : undefined),
  };
}
