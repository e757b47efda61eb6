import { checkInteger, checkKeys } from "../checks";
import { handleIn, type PoolOfColumns } from "../column-access";
import { now } from "../host";
import {
  type ArenaInspector,
  type ByteInspector,
  type Inspector,
  type ObjectInspector,
  observe,
} from "../inspector";
import type { Pool } from "../pool";
import { type Call, type Interceptors, tap } from "../wrap-pool";
import { TRACE_LIMITS } from "./limits";
import { Recorder, type Recording } from "./recording";

export interface RecordOptions {
  /** Later calls are served but not recorded. Default: 1,000,000. */
  maxCalls?: number;
  /** What an object counts for, unless it is a struct. Default: 64. */
  objectBytes?: number;
}

/** A pool under `record`. */
export type Recorded<P> = P & { readonly trace: Recording };

/**
 * The same pool, with a `trace` of the calls that succeed, those of a subclass to itself included.
 * @throws `INVALID_OPTION`
 */
export function record<P extends Pool>(pool: P, options: RecordOptions = {}): Recorded<P> {
  const { inspector, bare, intercept, wrapPool } = tap("record", pool);
  checkKeys(pool.name, options, ["maxCalls", "objectBytes"]);
  const { maxCalls = 1_000_000, objectBytes = 64 } = options;
  checkInteger(pool.name, "maxCalls", maxCalls, 1, TRACE_LIMITS.calls);
  checkInteger(pool.name, "objectBytes", objectBytes, 1, 2 ** 30);
  const slotBytes = ("byteLength" in inspector && inspector.byteLength) || objectBytes;
  const trace = new Recorder(pool, maxCalls, capacityOf(bare, inspector, slotBytes));
  const noteCapacity = () => trace.sawCapacity(capacityOf(bare, inspector, slotBytes));
  let interceptors: Interceptors;
  if (inspector.kind === "objects")
    interceptors = recordObjects(inspector, trace, noteCapacity, slotBytes);
  else if (inspector.kind === "columns")
    interceptors = recordColumns(bare, trace, noteCapacity, slotBytes);
  else if (inspector.kind === "ranges") interceptors = recordRanges(trace, noteCapacity);
  else if (inspector.kind === "arena") interceptors = recordArena(inspector, trace);
  else interceptors = recordBytes(inspector, trace, noteCapacity);
  intercept(interceptors, "outermost");
  // A rollback frees what was allocated since. What it brings back is as if from before the recording.
  observe(inspector, {
    afterRestore() {
      trace.freedAll((key) => (bare as { owns(key: unknown): boolean }).owns(key));
      noteCapacity();
    },
  });
  return wrapPool({ trace });
}

function capacityOf(
  pool: { size: number; stats(): { capacity: number; capacityBytes: number } },
  { kind }: Inspector,
  slotBytes: number,
): number {
  if (kind === "objects" || kind === "columns") return pool.stats().capacity * slotBytes;
  if (kind === "chunks") return pool.stats().capacityBytes;
  // These do not grow.
  return kind === "baal" || kind === "arena" ? 0 : pool.size;
}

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

function recordObjects(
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
function recordColumns(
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
function recordRanges(trace: Recorder, noteCapacity: () => void): Interceptors {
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
function recordArena({ stack }: ArenaInspector, trace: Recorder): Interceptors {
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
function recordBytes(
  inspector: ByteInspector,
  trace: Recorder,
  noteCapacity: () => void,
): Interceptors {
  const { kind, unitsInStride, layoutEpoch: isShared } = inspector;
  const allocated = (offset: number, start: number, count: number) => {
    trace.allocated(offset, count * inspector.unitBytes, start);
    noteCapacity();
  };
  const allocate = noting((offset: number, start, bytes: number) =>
    allocated(offset, start, kind === "heap" ? bytes : unitsInStride),
  );
  return {
    // SharedChunkPool's `alloc` is a call of its `tryAlloc`.
    ...(kind === "chunks" && isShared ? {} : { alloc: allocate }),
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
    reinit: noting(() => trace.freedAll()),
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
