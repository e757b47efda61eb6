import { CallKind, type Trace } from "@pool/core/trace";
import type { Allocator } from "./allocator";

/**
 * Returns a function that makes every call of `workload` once, and nothing else.
 *
 * The loop stays monomorphic only while it meets one allocator, so time each contestant in a
 * process or a worker of its own.
 */
export function replayer(allocator: Allocator, workload: Trace): () => void {
  const hasOffsets = allocator.refs === "offsets";
  const refs = hasOffsets
    ? new Uint32Array(workload.peakCount)
    : Array.from({ length: workload.peakCount }, () => null);
  // Forgetting an object is what frees it for the collector.
  const nothing = hasOffsets ? 0 : null;
  return () => {
    allocator.rewind?.();
    replay(allocator, workload, refs, nothing);
  };
}

export function reallocWith<Ref>(allocator: Allocator<Ref>, ref: Ref, bytes: number): Ref {
  if (!allocator.realloc) throw new Error("the workload reallocates, but the allocator cannot");
  return allocator.realloc(ref, bytes);
}

function replay(
  allocator: Allocator,
  { kinds, ids, sizes }: Trace,
  refs: Record<number, unknown>,
  nothing: unknown,
): void {
  const { ALLOC, FREE } = CallKind;
  for (let call = 0; call < kinds.length; call++) {
    const kind = kinds[call];
    const id = ids[call];
    if (kind === ALLOC) {
      refs[id] = allocator.alloc(sizes[call]);
    } else if (kind === FREE) {
      allocator.free(refs[id]);
      refs[id] = nothing;
    } else {
      refs[id] = reallocWith(allocator, refs[id], sizes[call]);
    }
  }
}
