// Assertions that need nothing but the language.
import { PoolError } from "@pool/core";

export function same(actual, expected) {
  const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (got !== wanted) throw new Error(`expected ${wanted}, got ${got}`);
}

export function refuses(code, call) {
  try {
    call();
  } catch (error) {
    if (error instanceof PoolError && error.code === code) return error;
    throw error;
  }
  throw new Error(`expected ${code}, but the call succeeded`);
}

/** Ends a use whose own code, not the pool's, needs a global that the host lacks. */
export function needs(name) {
  if (!globalThis[name]) throw Object.assign(new Error(`no ${name}`), { isLack: true });
}
