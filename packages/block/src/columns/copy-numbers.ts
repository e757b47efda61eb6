/**
 * Copies the first `count` elements of a user's array, but stops at one that is no number.
 * Returns how many it has copied.
 */
export function copyNumbers(
  from: ArrayLike<unknown>,
  count: number,
  to: Float64Array,
  first: number,
): number {
  let at = 0;
  // In V8, a read that has met more than four kinds of array boxes each fraction. So these loops are alike.
  if (from instanceof Float32Array || from instanceof Float64Array) {
    for (; at < count; at++) to[first + at] = from[at];
  } else if (from instanceof Uint32Array || from instanceof Int32Array) {
    for (; at < count; at++) to[first + at] = from[at];
  } else if (Array.isArray(from)) {
    for (; at < count && typeof from[at] === "number"; at++) to[first + at] = from[at];
  } else {
    for (; at < count && typeof from[at] === "number"; at++) to[first + at] = from[at] as number;
  }
  return at;
}
