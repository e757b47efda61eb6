import { checkAlignment, checkFunction, checkInteger, checkKeys, fail } from "@pool/core/internal";

/** Takes the place of the copy in `realloc`. The two views never overlap. */
export type MoveCallback = (to: Uint8Array, from: Uint8Array) => void;

export interface AllocOptions {
  /** Sets each byte to this value. */
  fill8?: number;
  /** Sets each whole 4 bytes to this value. */
  fill32?: number;
  /** A power of two that divides the offset, also after `realloc` and `compact`. */
  alignment?: number;
}

export interface ReallocOptions {
  /**
   * Fills the resized allocation from the old one, in place of the copy. Called once, even if the
   * offset stays, with views that do not overlap. If it throws, nothing has changed.
   */
  move?: MoveCallback;
}

export interface CompactOptions {
  /** Stops after the move that reaches this many bytes. Default: no limit. */
  maxBytes?: number;
}

const ALLOC_KEYS = ["fill8", "fill32", "alignment"];
const REALLOC_KEYS = ["move"];

// Each of these checks all of the options, and returns the one that the engine needs.

export function alignmentOf(name: string, options: AllocOptions): number {
  checkKeys(name, options, ALLOC_KEYS);
  const { fill8, fill32, alignment = 1 } = options;
  if (fill8 !== undefined) checkInteger(name, "fill8", fill8, 0, 0xff);
  if (fill32 !== undefined) checkInteger(name, "fill32", fill32, -0x80000000, 0xffffffff);
  if (fill8 !== undefined && fill32 !== undefined) {
    fail("INVALID_OPTION", name, "fill8 does not go with fill32; pass one of them");
  }
  return checkAlignment(name, alignment, 1);
}

export function moveOf(
  name: string,
  options: ReallocOptions | undefined,
): MoveCallback | undefined {
  if (options === undefined) return undefined;
  checkKeys(name, options, REALLOC_KEYS);
  const { move } = options;
  return move === undefined ? move : checkFunction(name, "move", move);
}

export function maxBytesOf(name: string, options: CompactOptions): number {
  checkKeys(name, options, ["maxBytes"]);
  const { maxBytes = Infinity } = options;
  if (maxBytes !== Infinity) checkInteger(name, "maxBytes", maxBytes, 1, Number.MAX_SAFE_INTEGER);
  return maxBytes;
}
