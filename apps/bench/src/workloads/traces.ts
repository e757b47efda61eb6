import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import type { Trace } from "@pool/core/trace";
import { type Allocator, contestantById, replayer, verify } from "@pool/demo/replay";
import { MemPool } from "@thi.ng/malloc";
import arrayPool from "typedarray-pool";
import type { Entrant, Heat } from "./types";

export const TRACES: readonly string[] = ["sqlite", "python", "perl", "cc1", "git"];
export const NATIVE = "malloc, in C";
export const BARE_BUFFERS = "typedarray-pool, with no views";

/** Room to spare, as the peers have, and never cleared between passes. */
const POOL_BYTES = 2 ** 26;

function heap(pool: MemoryPool | SharedMemoryPool): Allocator<number> {
  return {
    refs: "offsets",
    alloc: (bytes) => pool.alloc(bytes),
    realloc: (offset, bytes) => pool.realloc(offset, bytes),
    free: (offset) => pool.free(offset),
    contents: (offset) => pool.bytes(offset),
  };
}

function typedArrayPool(): Allocator<Uint8Array> {
  return {
    refs: "objects",
    alloc: (bytes) => arrayPool.mallocUint8(bytes),
    realloc(array, bytes) {
      if (bytes <= array.buffer.byteLength) return new Uint8Array(array.buffer, 0, bytes);
      const larger = arrayPool.mallocUint8(bytes);
      larger.set(array);
      arrayPool.freeUint8(array);
      return larger;
    },
    free: (array) => arrayPool.freeUint8(array),
    contents: (array) => array,
  };
}

/** A program cannot read or write these until it makes a view, which is where the time goes. */
function bareBuffers(): Allocator<ArrayBuffer> {
  return {
    refs: "objects",
    alloc: (bytes) => arrayPool.mallocArrayBuffer(bytes),
    realloc(buffer, bytes) {
      if (bytes <= buffer.byteLength) return buffer;
      const larger = arrayPool.mallocArrayBuffer(bytes);
      new Uint8Array(larger).set(new Uint8Array(buffer));
      arrayPool.freeArrayBuffer(buffer);
      return larger;
    },
    free: (buffer) => arrayPool.freeArrayBuffer(buffer),
    contents: (buffer) => new Uint8Array(buffer),
  };
}

function nodeBuffers(): Allocator<Uint8Array> {
  return {
    refs: "objects",
    alloc: (bytes) => Buffer.allocUnsafe(bytes),
    realloc(buffer, bytes) {
      if (bytes <= buffer.length) return buffer;
      const larger = Buffer.allocUnsafe(bytes);
      larger.set(buffer);
      return larger;
    },
    free() {},
    contents: (buffer) => buffer,
  };
}

function thingMalloc(): Allocator<number> {
  const pool = new MemPool({ size: POOL_BYTES });
  const [u8, u32] = [new Uint8Array(pool.buf), new Uint32Array(pool.buf)];
  const headerBytes = 8;
  return {
    refs: "offsets",
    alloc: (bytes) => pool.malloc(bytes),
    // Its own `realloc` frees before it copies, and loses contents on the python trace.
    realloc(offset, bytes) {
      const size = u32[(offset - headerBytes) >>> 2] - headerBytes;
      if (bytes <= size) return offset;
      const larger = pool.malloc(bytes);
      u8.copyWithin(larger, offset, offset + size);
      pool.free(offset);
      return larger;
    },
    free: (offset) => void pool.free(offset),
    contents: (offset) => new Uint8Array(pool.buf, offset),
  };
}

function entrant(
  name: string,
  role: Entrant["role"],
  create: (trace: Trace) => Allocator,
): Entrant {
  return {
    name,
    role,
    setUp({ trace }) {
      const workload = trace as Trace;
      const allocator = create(workload);
      verify(allocator, workload);
      return { pass: replayer(allocator, workload), operations: workload.kinds.length };
    },
  };
}

const entrants: Entrant[] = [
  entrant("MemoryPool", "ours", () => heap(new MemoryPool({ size: POOL_BYTES }))),
  entrant("SharedMemoryPool", "ours", () => heap(new SharedMemoryPool({ size: POOL_BYTES }))),
  entrant("typedarray-pool", "peer", typedArrayPool),
  { ...entrant("Buffer.allocUnsafe", "peer", nodeBuffers), needsNode: true },
  entrant("new Uint8Array", "peer", contestantById("new-uint8array").create),
  entrant("@thi.ng/malloc", "peer", thingMalloc),
  entrant(BARE_BUFFERS, "yardstick", bareBuffers),
  { name: NATIVE, role: "yardstick", needsNode: true },
];

export const traceHeats: Heat[] = TRACES.map((trace) => ({
  id: `trace/${trace}`,
  unit: "call",
  trace,
  entrants,
}));
