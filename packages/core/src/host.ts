/** Hosts refuse memory with a `RangeError`. */
export function unlessRefused<T>(request: () => T): T | undefined {
  try {
    return request();
  } catch (error) {
    if ((error as Error).name !== "RangeError") throw error;
    return undefined;
  }
}

/**
 * `array` if it has `length` elements, else a copy that is at least twice as long.
 * Undefined if the host refuses.
 */
export function withLength<A extends Int32Array | Uint8Array>(
  array: A,
  length: number,
): A | undefined {
  if (length <= array.length) return array;
  const type = array.constructor as new (length: number) => A;
  const copy = unlessRefused(() => new type(Math.max(length, array.length * 2)));
  copy?.set(array);
  return copy;
}

/** A copy of the first `length` elements if that saves half, and the host allows. Else `array`. */
export function cutTo<A extends Int32Array | Uint8Array>(array: A, length: number): A {
  return 2 * length > array.length
    ? array
    : (unlessRefused(() => array.slice(0, length) as A) ?? array);
}

/** Milliseconds, from a clock that does not jump where the host has one. */
export function now(): number {
  return ((globalThis as { performance?: { now(): number } }).performance ?? Date).now();
}

export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** Vue leaves an object that takes no new property unwrapped, so a pool works inside a reactive store. */
export function keepRaw<Part extends object>(part: Part): Part {
  return Object.preventExtensions(part);
}
