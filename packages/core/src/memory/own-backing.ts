// Memory that a pool or a `Region` makes for itself.

import { fail } from "../error";
import { unlessRefused } from "../host";
import { alignUp } from "../numbers";
import type { Backing, ByteRange } from "./backing";

/** Sizes are in bytes. */
export interface MemoryRequest {
  /** Where it ends at first. */
  readonly end: number;
  /** Up to here it grows without a move. Default: `end`. */
  readonly reserve?: number;
  /** It grows no further. Default: `end`. */
  readonly limit?: number;
  /** Default: `ArrayBuffer`. */
  readonly type?: SharedArrayBufferConstructor;
  /** How the caller's options can ask for less, should the host refuse. */
  readonly smaller?: string;
}

interface ResizableBuffer extends ArrayBuffer {
  resize(byteLength: number): void;
}

interface ResizableType {
  readonly prototype: Partial<ResizableBuffer>;
  new (byteLength: number, options: { maxByteLength: number }): ResizableBuffer;
}

const CUT_BYTES = 2 ** 22;

/** A plain buffer, replaced by a larger one when growth passes its end. */
export function ownBacking(
  owner: string,
  { end, reserve = end, limit = end, type, smaller }: MemoryRequest,
): Backing {
  const capacity = Math.min(Math.max(end, reserve), limit);
  const allocate = (bytes: number) =>
    unlessRefused(() => new (type ?? ArrayBuffer)(Math.min(bytes, limit)));
  let buffer = allocate(capacity) ?? refuseStart(owner, capacity, smaller);
  function moveTo(next: ArrayBufferLike, end: number, unused: ByteRange): void {
    const [to, from] = [new Uint8Array(next), new Uint8Array(buffer)];
    to.set(from.subarray(0, unused.start));
    to.set(from.subarray(unused.end, end), unused.end);
    buffer = next;
  }
  return {
    kind: "plain",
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

/** A buffer that never moves, and whose pages go back to the system as soon as it is cut. */
export function resizableBacking(
  owner: string,
  { end, limit = end, smaller }: MemoryRequest,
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
    kind: "resizable",
    limit,
    zeroed: true,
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
