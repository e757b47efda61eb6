// Comparisons that cost little when they pass, which is nearly always.
import assert from "node:assert/strict";

/** As `assert.deepEqual`, which it leaves to judge all but equal trees of plain data. */
export function expectSame(actual: unknown, expected: unknown): void {
  if (!isPlainlySame(actual, expected)) assert.deepEqual(actual, expected);
}

function isPlainlySame(x, y): boolean {
  if (Object.is(x, y)) return true;
  if (Array.isArray(x)) {
    if (!Array.isArray(y) || x.length !== y.length) return false;
    for (let at = 0; at < x.length; at++) if (!isPlainlySame(x[at], y[at])) return false;
    return true;
  }
  if (x?.constructor !== Object || y?.constructor !== Object) return false;
  const keys = Object.keys(x);
  if (keys.length !== Object.keys(y).length) return false;
  for (const key of keys) if (!(key in y && isPlainlySame(x[key], y[key]))) return false;
  return true;
}

/** Below this length, a loop is done before `Buffer.compare` has started. */
const SHORT = 128;

export function isFilledWith(bytes: Uint8Array, value: number, from: number, to: number): boolean {
  if (to - from < SHORT) {
    for (let at = from; at < to; at++) if (bytes[at] !== value) return false;
    return true;
  }
  // All bytes are alike if each equals the next.
  const [early, late] = [bytes.subarray(from, to - 1), bytes.subarray(from + 1, to)];
  return bytes[to - 1] === value && Buffer.compare(early, late) === 0;
}
