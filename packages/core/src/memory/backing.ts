import { fail } from "../error";

/** The bytes `[start, end)` of a buffer. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Where a region's bytes come from. */
export interface Backing {
  /** A buffer of our own, plain or resizable; a caller's buffer; a `WebAssembly.Memory`; or a mapped file. */
  readonly kind: "plain" | "resizable" | "borrowed" | "wasm" | "file";
  /** The buffer now. It reaches at least to `end` unless the memory is gone. */
  buffer(end: number): ArrayBufferLike;
  /**
   * Adds at least `bytes` at `end`, or past it if others are in the way. A move leaves `unused`
   * behind, since a copy would make it resident.
   */
  extend(end: number, bytes: number, unused?: ByteRange): ByteRange | undefined;
  /**
   * Only in memory of our own. Gets ready to end at `end`, with no room to spare, and returns the step
   * that makes it so, or undefined if the host refuses.
   */
  prepareCut?(end: number, unused: ByteRange): (() => void) | undefined;
  /** A buffer of this length is never left for a shorter one: the program may count on its views. */
  reserved?: number;
  /** No growth goes past this position. */
  readonly limit: number;
  /** True if bytes are zero until the region's user writes them. */
  readonly zeroed?: boolean;
  /** True if the memory can change with no sign on existing views, so that each use must ask. */
  readonly volatile?: boolean;
  /** True if growth detaches old views, which then forget their range. */
  readonly detaches?: boolean;
  /** Only in the kind "wasm". */
  readonly memory?: WasmMemory;
  /** Where growth from `end` would go on, if others may be in the way. */
  nextStart?(end: number): number;
  /** Where the region ends, if another process can grow it. */
  currentEnd?(): number;
}

/** What a region needs of a `WebAssembly.Memory`. */
export interface WasmMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

export function isShared(buffer: ArrayBufferLike): boolean {
  return buffer[Symbol.toStringTag] === "SharedArrayBuffer";
}

export function sharedBufferType(owner: string): SharedArrayBufferConstructor {
  return (
    globalThis.SharedArrayBuffer ??
    fail(
      "UNSUPPORTED",
      owner,
      "there is no SharedArrayBuffer; make the page cross-origin isolated, or use unshared memory",
    )
  );
}

/** Someone else's buffer, of which we may use the bytes before `limit`. */
export function borrowedBacking(buffer: ArrayBufferLike, limit: number): Backing {
  return {
    kind: "borrowed",
    limit,
    buffer: () => buffer,
    extend: (start, bytes) => ({ start, end: start + bytes }),
  };
}
