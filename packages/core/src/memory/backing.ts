import { alignUp, MAX_BYTES } from "../checks";
import { fail } from "../error";
import { unlessRefused } from "../host";

/** The bytes `[start, end)` of a buffer. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Where a region's bytes come from. */
export interface Backing {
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
  /** True if the buffer grows and shrinks in place. */
  readonly isResizable?: boolean;
  /** No growth goes past this position. */
  readonly limit: number;
  /** True if bytes are zero until the region's user writes them. */
  readonly zeroed?: boolean;
  /** True if the memory can change with no sign on existing views, so that each use must ask. */
  readonly volatile?: boolean;
  /** True if growth detaches old views, which then forget their range. */
  readonly detaches?: boolean;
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

interface ResizableBuffer extends ArrayBuffer {
  resize(byteLength: number): void;
}

interface ResizableType {
  readonly prototype: Partial<ResizableBuffer>;
  new (byteLength: number, options: { maxByteLength: number }): ResizableBuffer;
}

const WASM_PAGE_BYTES = 65536;
const CUT_BYTES = 2 ** 22;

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

/**
 * Memory of our own: a plain buffer, replaced by a larger one when growth passes its end.
 * @param smaller How the caller's options can ask for less than `capacity`.
 */
export function ownBacking(
  owner: string,
  capacity: number,
  limit: number,
  type?: SharedArrayBufferConstructor,
  smaller?: string,
): Backing {
  const allocate = (bytes: number) =>
    unlessRefused(() => new (type ?? ArrayBuffer)(Math.min(bytes, limit)));
  let buffer = allocate(capacity) ?? refuseStart(owner, Math.min(capacity, limit), smaller);
  function moveTo(next: ArrayBufferLike, end: number, unused: ByteRange): void {
    const [to, from] = [new Uint8Array(next), new Uint8Array(buffer)];
    to.set(from.subarray(0, unused.start));
    to.set(from.subarray(unused.end, end), unused.end);
    buffer = next;
  }
  return {
    limit,
    zeroed: true,
    reserved: buffer.byteLength,
    buffer: () => buffer,
    extend(start, bytes, unused = { start, end: start }) {
      const end = start + bytes;
      if (end > buffer.byteLength) {
        const larger = allocate(Math.max(end, buffer.byteLength * 2)) ?? allocate(end);
        if (!larger) return undefined;
        moveTo(larger, start, unused);
      }
      return { start, end };
    },
    prepareCut(end, unused) {
      const fresh = allocate(Math.max(end, this.reserved ?? 0));
      return fresh && (() => moveTo(fresh, end, unused));
    },
  };
}

/** Memory of our own that never moves, and whose pages go back to the system as soon as it is cut. */
export function resizableBacking(
  owner: string,
  end: number,
  limit: number,
  smaller?: string,
): Backing {
  const Resizable = ArrayBuffer as unknown as ResizableType;
  if (!Resizable.prototype.resize) {
    const problem = "trimmable needs a resizable ArrayBuffer, and this host has none";
    fail("UNSUPPORTED", owner, `${problem}; pass movable: false instead`);
  }
  // A view that follows the buffer's length wants a whole number of elements.
  const [length, maxByteLength] = [alignUp(end, 8), alignUp(limit, 8)];
  const buffer =
    unlessRefused(() => new Resizable(length, { maxByteLength })) ??
    refuseStart(owner, limit, smaller);
  const resize = (end: number) => {
    // V8 writes zeros to all that it cuts off, which would make untouched pages resident all at once.
    while (buffer.byteLength - end > CUT_BYTES) buffer.resize(buffer.byteLength - CUT_BYTES);
    buffer.resize(alignUp(end, 8));
    return true;
  };
  return {
    limit,
    zeroed: true,
    isResizable: true,
    buffer: () => buffer,
    extend: (start, bytes) =>
      unlessRefused(() => resize(start + bytes)) ? { start, end: start + bytes } : undefined,
    prepareCut: (end) => () => resize(end) && new Uint8Array(buffer).fill(0, end),
  };
}

function refuseStart(owner: string, bytes: number, smaller: string | undefined): never {
  const advice = `${smaller ? `${smaller}, or ` : ""}free memory elsewhere`;
  return fail("OUT_OF_MEMORY", owner, `the host refused ${bytes} bytes; ${advice}`);
}

/** Someone else's buffer, of which we may use the bytes before `limit`. */
export function borrowedBacking(buffer: ArrayBufferLike, limit: number): Backing {
  return { limit, buffer: () => buffer, extend: (start, bytes) => ({ start, end: start + bytes }) };
}

export function wasmBacking(memory: WasmMemory, limit: number): Backing {
  const shared = isShared(memory.buffer);
  /** Our pages, in order. A snapshot may take the region's end back, and growth then uses them again. */
  const added: { start: number; end: number }[] = [];
  return {
    memory,
    limit,
    // After `toResizableBuffer`, growth leaves the buffer and its views as they are.
    get volatile() {
      return shared || (memory.buffer as { resizable?: boolean }).resizable;
    },
    detaches: !shared,
    buffer(end) {
      // A thread may not have heard of another's growth yet. Growing by nothing brings it up to date.
      if (memory.buffer.byteLength < end) addPages(memory, 0);
      return memory.buffer;
    },
    nextStart: (end) =>
      Math.max(end, added.find((range) => range.end > end)?.start ?? memory.buffer.byteLength),
    extend(end, bytes) {
      const length = alignUp(bytes, WASM_PAGE_BYTES);
      const startIn = (range: ByteRange) => Math.max(range.start, end);
      const spare = added.find((range) => startIn(range) + length <= range.end);
      if (spare) return { start: startIn(spare), end: startIn(spare) + length };
      const last = added.at(-1);
      const had = last?.end === memory.buffer.byteLength ? last.end - startIn(last) : 0;
      // Only the result of `grow` tells which pages are ours: others may have grown it too.
      const first =
        unlessRefused(() => addPages(memory, (length - had) / WASM_PAGE_BYTES)) ?? Infinity;
      const range = { start: first * WASM_PAGE_BYTES, end: first * WASM_PAGE_BYTES + length - had };
      if (range.end > MAX_BYTES) return undefined;
      if (last?.end === range.start) last.end = range.end;
      else added.push({ ...range });
      return had > 0 ? this.extend(end, bytes) : range;
    },
  };
}

function addPages(memory: WasmMemory, pages: number): number {
  try {
    return memory.grow(pages);
  } catch (error) {
    // A 64-bit memory counts in BigInt, and this is the only way to tell one.
    if ((error as Error).name !== "TypeError") throw error;
    return Number(memory.grow(BigInt(pages) as never));
  }
}
