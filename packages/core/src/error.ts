/** Why a call failed. Branch on this; messages are for people and may change. */
export type PoolErrorCode =
  | "INVALID_OPTION"
  | "INVALID_SIZE"
  | "OUT_OF_MEMORY"
  | "NOT_ALLOCATED"
  | "DESTROYED"
  | "DETACHED"
  | "REENTRANT"
  | "CORRUPT"
  | "LOCK_TIMEOUT"
  | "UNSUPPORTED"
  | "BAD_SNAPSHOT"
  | "BAD_TRACE";

/** The one error that the packages throw. Its message names the pool, the fault and the remedy. */
export class PoolError extends Error {
  readonly code: PoolErrorCode;

  constructor(code: PoolErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = "PoolError";
    this.code = code;
  }

  /** Also true for an error of the other build, where a program loads both ESM and CJS. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a subclass keeps the usual test
    const { prototype } = this;
    if (Object.prototype.isPrototypeOf.call(prototype, value as object)) return true;
    return (
      prototype === PoolError.prototype && value instanceof Error && value.name === "PoolError"
    );
  }
}

/** Throws a `PoolError` on behalf of `owner`, the name of a pool or a region. */
export function fail(code: PoolErrorCode, owner: string, message: string): never {
  throw new PoolError(code, `${owner}: ${message}`);
}

/** A value as a message shows it. Never runs the value's own code. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
