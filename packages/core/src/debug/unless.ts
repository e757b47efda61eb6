import type { PoolError, PoolErrorCode } from "../error";

/**
 * The watch reads a pool for its own ends, which may wait for a lock or meet damage. Where `read` throws
 * one of `codes`, the watch does without, so that it never refuses a call that the plain pool would serve.
 */
export function unless<T>(codes: readonly PoolErrorCode[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!codes.includes((error as PoolError).code)) throw error;
    return undefined;
  }
}
