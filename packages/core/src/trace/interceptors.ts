// For each kind of pool, which of its calls are an alloc, a realloc or a free in a trace.

import { handleIn, type PoolOfColumns } from "../column-access";
import { now } from "../host";
import type { ArenaInspector, ByteInspector, ObjectInspector } from "../inspector";
import type { Call, Interceptors } from "../tap";
import type { Recorder } from "./recording";

/** Tells `note` of each call that succeeds. */
function noting<Result, Args extends unknown[]>(
  note: (result: Result, start: number, ...args: Args) => void,
) {
  return (call: Call, ...args: Args) => {
    const start = now();
    const result = call.proceed<Result | null>();
    if (result !== null) note(result, start, ...args);
    return result;
  };
}

export function recordObjects(
  inspector: ObjectInspector,
  trace: Recorder,
  noteCapacity: () => void,
  slotBytes: number,
): Interceptors {
  const allocate = noting((object: object, start) => {
    trace.allocated(object, slotBytes, start);
    noteCapacity();
  });
  // A hook may throw before or after an object is freed, so the pool is asked which it was.
  const isLive = (object: unknown) => inspector.liveObject(object) !== undefined;
  const free = (call: Call, value: unknown) => {
    const object = inspector.liveObject(value);
    const start = now();
    try {
      call.proceed();
    } finally {
      if (!isLive(object)) trace.freed(object, start);
    }
  };
  return {
    alloc: allocate,
    tryAlloc: allocate,
    insert: allocate,
    tryInsert: allocate,
    dealloc: free,
    discard: free,
    reserve: noting(noteCapacity),
    trim: noting(noteCapacity),
    clear(call) {
      try {
        call.proceed();
      } finally {
        trace.freedAll(isLive);
      }
    },
  };
}

/** An item is known by its handle, which no move changes. */
export function recordColumns(
  pool: PoolOfColumns,
  trace: Recorder,
  noteCapacity: () => void,
  itemBytes: number,
): Interceptors {
  const allocate = noting((_result, start) =>
    trace.allocated(pool.handleAt(pool.end - 1), itemBytes, start),
  );
  return {
    alloc: allocate,
    tryAlloc: allocate,
    allocSlot: allocate,
    tryAllocSlot: allocate,
    free: noting((_result, start, handle: number) => trace.freed(handle, start)),
    freeSlot(call, slot: unknown) {
      const [handle, start] = [handleIn(pool, slot), now()];
      call.proceed();
      trace.freed(handle, start);
    },
    resize: noting(noteCapacity),
    clear: noting(() => trace.freedAll()),
  };
}

/** A unit counts as a byte. */
export function recordRanges(trace: Recorder, noteCapacity: () => void): Interceptors {
  const allocate = noting((handle: number, start, length: number) => {
    trace.allocated(handle, length, start);
    noteCapacity();
  });
  return {
    alloc: allocate,
    tryAlloc: allocate,
    free: noting((_result, start, handle: number) => trace.freed(handle, start)),
    resize: noting(noteCapacity),
    clear: noting(() => trace.freedAll()),
  };
}

/** A release is a free of each allocation, the newest first. A trace has no place for one of no bytes. */
export function recordArena({ stack }: ArenaInspector, trace: Recorder): Interceptors {
  const offsets: number[] = [];
  function allocate(call: Call): unknown {
    const [{ top }, start] = [stack, now()];
    const result = call.proceed<number | ArrayBufferView>();
    if (stack.top > top) {
      const offset = typeof result === "number" ? result : result.byteOffset;
      trace.allocated(offset, stack.top - offset, start);
      offsets.push(offset);
    }
    return result;
  }
  const release = noting((_result, start) => {
    while ((offsets.at(-1) ?? 0) >= stack.top) trace.freed(offsets.pop(), start);
  });
  return {
    alloc: allocate,
    tryAlloc: allocate,
    array: allocate,
    copy: allocate,
    utf8: allocate,
    release,
    clear: release,
  };
}

/** `realloc`, `allocArray` and `freeArray` are seen in the methods that they call. */
export function recordBytes(
  inspector: ByteInspector,
  trace: Recorder,
  noteCapacity: () => void,
): Interceptors {
  const { kind, unitsInStride, sharing } = inspector;
  const allocated = (offset: number, start: number, count: number) => {
    trace.allocated(offset, count * inspector.unitBytes, start);
    noteCapacity();
  };
  const allocate = noting((offset: number, start, bytes: number) =>
    allocated(offset, start, kind === "heap" ? bytes : unitsInStride),
  );
  return {
    // SharedChunkPool's `alloc` is a call of its `tryAlloc`.
    ...(kind === "chunks" && sharing ? {} : { alloc: allocate }),
    tryAlloc: allocate,
    allocMany: noting(allocated),
    tryAllocMany: noting(allocated),
    tryAllocArray: noting((array: ArrayBufferView, start) =>
      allocated(array.byteOffset, start, array.byteLength),
    ),
    tryRealloc: noting((to: number, start, from: number, count: number) => {
      trace.resized(from, to, count * inspector.unitBytes, start);
      noteCapacity();
    }),
    free: noting((_result, start, offset: number) => trace.freed(offset, start)),
    clear: noting(() => trace.freedAll()),
    reinit: noting(() => {
      trace.freedAll();
      noteCapacity();
    }),
    trim: noting(noteCapacity),
    compact(call, onMove: (from: number, to: number, bytes: number) => void, options: unknown) {
      const follow: typeof onMove = (from, to, bytes) => {
        onMove(from, to, bytes);
        trace.moved(from, to);
      };
      return call.proceed([typeof onMove === "function" ? follow : onMove, options]);
    },
  };
}
