import assert from "node:assert/strict";

/** Asserts that `call` throws a PoolError with this code, and returns its message. */
export function refusal(code: string, call: () => unknown): string {
  try {
    call();
  } catch (error) {
    if (error.name !== "PoolError") throw error;
    assert.equal(error.code, code, error.message);
    return error.message;
  }
  return assert.fail(`expected ${code}, but nothing was thrown`);
}

export const boom = new Error("boom");
export function explode(): never {
  throw boom;
}

export const BAD_SIZES = [0, -1, 1.5, Number.NaN, Infinity, 2 ** 53, "8", 8n, null, undefined, {}];
export const HUGE_SIZES = [2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 32 + 8, 2 ** 35 + 8, 2 ** 53 - 1];

/** Values that look like `offset`, but are not. */
export function lookalikes(offset: number): unknown[] {
  return [
    0,
    -offset,
    offset + 0.5,
    offset + 2 ** 32,
    offset - 2 ** 32,
    Number.NaN,
    Infinity,
    String(offset),
    BigInt(offset),
    [offset],
    { valueOf: () => offset },
    Symbol("offset"),
    false,
  ];
}
