import { fail, show } from "./error";

/** The limit of any region: an offset is an unsigned 32-bit number. */
export const MAX_BYTES = 2 ** 32;
export const MAX_ALIGNMENT: number = 2 ** 30;

export function badOption(owner: string, key: string, value: unknown, expected: string): never {
  return fail("INVALID_OPTION", owner, `${key} is ${show(value)}; pass ${expected}`);
}

/** Refuses anything but an object whose keys are all in `known`. Creates no garbage. */
export function checkKeys(owner: string, options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    badOption(owner, "options", options, "an object");
  }
  for (const key in options) {
    if (!known.includes(key)) {
      fail(
        "INVALID_OPTION",
        owner,
        `unknown option ${show(key)}; use ${known.join(", ") || "none"}`,
      );
    }
  }
}

/** Checks the keys of a constructor's options, and returns the name that they give the pool. */
export function checkOptions(
  defaultName: string,
  options: { name?: string },
  known: readonly string[],
): string {
  const name = options?.name === undefined ? defaultName : options.name;
  if (typeof name !== "string") badOption(defaultName, "name", name, "a string");
  checkKeys(name, options, [...known, "name"]);
  return name;
}

export function checkInteger(
  owner: string,
  key: string,
  value: unknown,
  least: number,
  most: number = MAX_BYTES,
): number {
  if (!Number.isInteger(value) || (value as number) < least || (value as number) > most) {
    const range = most === Infinity ? least : `${least} to ${most}`;
    badOption(owner, key, value, `a whole number from ${range}`);
  }
  return value as number;
}

/** A count that may also be `Infinity`. */
export function checkLimit(owner: string, key: string, value: unknown, least: number): number {
  return value === Infinity ? value : checkInteger(owner, key, value, least);
}

export function checkAlignment(owner: string, value: unknown, least: number): number {
  const alignment = value as number;
  const isInRange = Number.isInteger(alignment) && alignment >= least && alignment <= MAX_ALIGNMENT;
  if (!isInRange || alignment & (alignment - 1)) {
    badOption(owner, "alignment", value, `a power of two from ${least} to ${MAX_ALIGNMENT}`);
  }
  return alignment;
}

export function checkFlag(owner: string, key: string, value: unknown): boolean {
  return typeof value === "boolean" ? value : badOption(owner, key, value, "true or false");
}

/** What the options of a pool that can grow say of its buffer. */
export function checkMoving(
  owner: string,
  options: { movable?: boolean; trimmable?: boolean; region?: unknown },
): { movable: boolean; trimmable: boolean } {
  const { trimmable = false, movable = !trimmable, region } = options;
  checkFlag(owner, "trimmable", trimmable);
  checkFlag(owner, "movable", movable);
  if (trimmable && (movable || region !== undefined)) {
    const other = movable ? "movable: true" : "region";
    fail("INVALID_OPTION", owner, `trimmable does not go with ${other}; pass one of them`);
  }
  return { movable, trimmable };
}

export function checkFunction<F>(owner: string, key: string, value: F): F {
  return typeof value === "function" ? value : badOption(owner, key, value, "a function");
}

/** Refuses a request that is not a positive whole number. One that is merely too large passes. */
export function checkSize(owner: string, size: unknown, unit: string): void {
  if (!Number.isSafeInteger(size) || (size as number) < 1) {
    fail(
      "INVALID_SIZE",
      owner,
      `cannot allocate ${show(size)} ${unit}; pass a whole number from 1`,
    );
  }
}

/** Returns the bytes of one element. */
export function checkArrayType(owner: string, type: unknown): number {
  const width =
    typeof type === "function" && (type as { BYTES_PER_ELEMENT?: number }).BYTES_PER_ELEMENT;
  return width || badOption(owner, "type", type, "a typed array class");
}
