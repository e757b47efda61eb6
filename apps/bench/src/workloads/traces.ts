import { SharedMemoryPool } from "@pool/baal";
import type { Trace } from "@pool/core/trace";
import { contestantById, verify } from "@pool/demo/replay";
import { MemPool } from "@thi.ng/malloc";
import arrayPool from "typedarray-pool";
import type { RivalEntry } from "../rivals/types";
import { type Contender, firstBytesIn, fixedHeap, HEAPS, ROOMY_BYTES } from "./heaps";
import { type Heap, replaying } from "./replay";
import type { Entrant, Heat, Input, Run } from "./types";

export const TRACES: readonly string[] = ["sqlite", "python", "perl", "cc1", "git"];

const FIRST_ELEMENTS: Pick<Heap<Uint8Array>, "write" | "read"> = {
  write(array, byte) {
    array[0] = byte;
  },
  read: (array) => array[0],
};

function typedArrayPool(): Heap<Uint8Array> {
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
    ...FIRST_ELEMENTS,
  };
}

type Viewed = ArrayBuffer & { view: Uint8Array };

/** Making views is where its time goes, so each of its buffers keeps one, of its whole length. */
function keptViews(): Heap<Viewed> {
  const alloc = (bytes: number): Viewed => {
    const buffer = arrayPool.mallocArrayBuffer(bytes) as Viewed;
    buffer.view ??= new Uint8Array(buffer);
    return buffer;
  };
  return {
    refs: "objects",
    alloc,
    realloc(buffer, bytes) {
      if (bytes <= buffer.view.length) return buffer;
      const larger = alloc(bytes);
      larger.view.set(buffer.view);
      arrayPool.freeArrayBuffer(buffer);
      return larger;
    },
    free: (buffer) => arrayPool.freeArrayBuffer(buffer),
    contents: (buffer) => buffer.view,
    write(buffer, byte) {
      buffer.view[0] = byte;
    },
    read: (buffer) => buffer.view[0],
  };
}

function newArrays({ trace }: Input): Heap<Uint8Array> {
  const allocator = contestantById("new-uint8array").create(trace as Trace);
  return { ...allocator, ...FIRST_ELEMENTS } as Heap<Uint8Array>;
}

function nodeBuffers(): Heap<Uint8Array> {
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
    ...FIRST_ELEMENTS,
  };
}

function thingMalloc(): Heap<number> {
  const pool = new MemPool({ size: ROOMY_BYTES });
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
    ...firstBytesIn(u8),
  };
}

function verifiedRun(heap: Heap, { trace }: Input): Run {
  verify(heap, trace as Trace);
  return replaying(heap, trace as Trace);
}

function entrant([name, role, open]: Contender): Entrant {
  return { name, role, setUp: (input) => verifiedRun(open(input), input) };
}

const forRivals: RivalEntry = {
  kind: "heaps",
  copies: 1,
  setUp([{ heaps = {} }], key, input) {
    const rival = heaps[key](ROOMY_BYTES);
    const heap: Heap<number> = {
      refs: "offsets",
      alloc: (bytes) => rival.alloc(bytes),
      realloc: (offset, bytes) => rival.realloc(offset, bytes),
      free: (offset) => rival.free(offset),
      contents: (offset) => rival.u8.subarray(offset),
      ...firstBytesIn(rival.u8),
    };
    return verifiedRun(heap, input);
  },
};

const entrants: Entrant[] = [
  ...HEAPS.map(entrant),
  entrant([
    "SharedMemoryPool",
    "ours",
    () => fixedHeap(new SharedMemoryPool({ size: ROOMY_BYTES })),
  ]),
  entrant(["typedarray-pool", "peer", typedArrayPool]),
  entrant(["typedarray-pool, views kept", "peer", keptViews]),
  { ...entrant(["Buffer.allocUnsafe", "peer", nodeBuffers]), needsNode: true },
  entrant(["new Uint8Array", "peer", newArrays]),
  entrant(["@thi.ng/malloc", "peer", thingMalloc]),
  { name: "malloc, in C", role: "yardstick", needsNode: true },
];

export const traceHeats: Heat[] = TRACES.map((trace) => ({
  id: `trace/${trace}`,
  unit: "call",
  trace,
  entrants,
  forRivals,
}));
