// How much memory a heap needs for a trace. Nothing here depends on the clock.
import { CallKind, type Trace } from "@pool/core/trace";
import { openMemoryPool, smallestCapacity } from "@pool/demo/replay";
import { loadDlmalloc, loadTrace } from "./inputs";
import { dlmalloc, expandingHeap, growingPool } from "./workloads/heaps";
import type { Heap } from "./workloads/replay";

export const PASSES = 40;
const SURVIVORS = 8;
const SURVIVOR_BYTES = 32;

/** Bytes after many passes, over the most that were live at once. */
export interface Growth {
  /** The `size` of a `MemoryPool` that began at 64 KiB. */
  readonly size: number;
  /** Its whole buffer, with the metadata and the room reserved for growth. */
  readonly buffer: number;
  /** From the lowest byte that it handed out to the highest. */
  readonly highWater: number;
  readonly dlmallocHighWater: number;
}

export interface MemoryUse {
  /** The share in use of the smallest pool, for each trace. */
  readonly memory: Record<string, number>;
  readonly growth: Record<string, Growth>;
}

export function memoryUseOn(traces: readonly string[]): MemoryUse {
  const onEach = <T>(measure: (trace: Trace) => T) =>
    Object.fromEntries(traces.map((name) => [name, measure(loadTrace(name))]));
  return {
    memory: onEach(shareInUse),
    growth: onEach((trace) => growthOn(trace, loadDlmalloc())),
  };
}

/** The share in use of the smallest fixed pool that serves `trace`, metadata included. */
function shareInUse(trace: Trace): number {
  const { pool } = openMemoryPool(smallestCapacity(trace, openMemoryPool));
  return trace.peakBytes / pool.region.buffer.byteLength;
}

function growthOn(trace: Trace, wasm: Uint8Array): Growth {
  const peak = trace.peakBytes + SURVIVORS * SURVIVOR_BYTES;
  const pool = growingPool();
  const highWater = highWaterOf(expandingHeap(pool), trace) / peak;
  return {
    size: pool.size / peak,
    buffer: pool.region.buffer.byteLength / peak,
    highWater,
    dlmallocHighWater: highWaterOf(dlmalloc(wasm), trace) / peak,
  };
}

/**
 * A few small blocks, made at even steps through each pass, live until the same call of the next.
 * So the heap is never empty, and cannot start afresh.
 */
export function highWaterOf(heap: Heap<number>, { kinds, ids, sizes, peakCount }: Trace): number {
  const offsets = new Uint32Array(peakCount);
  const survivors: number[] = [];
  const step = Math.ceil(kinds.length / SURVIVORS);
  let [low, high] = [Number.POSITIVE_INFINITY, 0];
  const noted = (offset: number, bytes: number): number => {
    low = Math.min(low, offset);
    high = Math.max(high, offset + bytes);
    return offset;
  };
  for (let pass = 0; pass < PASSES; pass++) {
    for (let call = 0; call < kinds.length; call++) {
      const id = ids[call];
      const bytes = sizes[call];
      if (kinds[call] === CallKind.FREE) heap.free(offsets[id]);
      else if (kinds[call] === CallKind.ALLOC) offsets[id] = noted(heap.alloc(bytes), bytes);
      else offsets[id] = noted(heap.realloc(offsets[id], bytes), bytes);

      if (call % step !== step >> 1) continue;
      if (pass > 0) heap.free(survivors.shift() as number);
      survivors.push(noted(heap.alloc(SURVIVOR_BYTES), SURVIVOR_BYTES));
    }
  }
  return high - low;
}
