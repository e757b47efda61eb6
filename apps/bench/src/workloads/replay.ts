import { CallKind, type Trace } from "@pool/core/trace";
import type { Allocator } from "@pool/demo/replay";
import type { Run } from "./types";

/** An allocator, and a program's fastest way to the first byte of an allocation. */
export interface Heap<Ref = unknown> extends Allocator<Ref> {
  realloc(ref: Ref, bytes: number): Ref;
  write(ref: Ref, byte: number): void;
  read(ref: Ref): number;
}

/** A pass makes every call of `trace`. It writes each first byte, and reads it before the free. */
export function replaying(heap: Heap, trace: Trace): Run {
  const hasOffsets = heap.refs === "offsets";
  const refs = hasOffsets
    ? new Int32Array(trace.peakCount)
    : Array.from({ length: trace.peakCount }, () => null);
  // Forgetting an object is what frees it for the collector.
  const nothing = hasOffsets ? 0 : null;
  const frees = trace.kinds.filter((kind) => kind === CallKind.FREE).length;
  return {
    operations: trace.kinds.length,
    pass() {
      // Using the sum also keeps the compiler from dropping the reads.
      if (replay(heap, trace, refs, nothing) !== frees)
        throw new Error("an allocation lost its first byte");
    },
  };
}

/** Not the demo's loop, which touches no bytes: a wrapper that did would be timed with each call. */
function replay(
  heap: Heap,
  { kinds, ids, sizes }: Trace,
  refs: Record<number, unknown>,
  nothing: unknown,
): number {
  const { ALLOC, FREE } = CallKind;
  let sum = 0;
  for (let call = 0; call < kinds.length; call++) {
    const kind = kinds[call];
    const id = ids[call];
    if (kind === ALLOC) {
      const ref = heap.alloc(sizes[call]);
      heap.write(ref, 1);
      refs[id] = ref;
    } else if (kind === FREE) {
      const ref = refs[id];
      sum += heap.read(ref);
      heap.free(ref);
      refs[id] = nothing;
    } else {
      refs[id] = heap.realloc(refs[id], sizes[call]);
    }
  }
  return sum;
}
