import { CallKind, type Trace } from "@pool/core/trace";
import type { Allocator } from "./allocator";
import { reallocWith } from "./replayer";
import { hasStamp, stamp } from "./stamp";

/**
 * Replays `workload` once. Each allocation is stamped, and must still hold its stamp when it is
 * freed, and both before and after it is reallocated.
 * @throws An error that names the first call at which an allocation is short or damaged.
 */
export function verify(allocator: Allocator, workload: Trace): void {
  const { kinds, ids, sizes, peakCount } = workload;
  const refs = new Array<unknown>(peakCount).fill(null);
  const stampedAt = new Uint32Array(peakCount);

  function expectStamp(call: number, kept: number, fault: string): void {
    const origin = stampedAt[ids[call]];
    const contents = allocator.contents(refs[ids[call]]);
    if (!hasStamp(contents, sizes[origin], origin, Math.min(kept, sizes[origin]))) {
      throw new Error(`call ${call + 1}: the contents from call ${origin + 1} ${fault}`);
    }
  }

  for (let call = 0; call < kinds.length; call++) {
    const id = ids[call];
    const size = sizes[call];
    if (kinds[call] === CallKind.ALLOC) {
      refs[id] = allocator.alloc(size);
    } else {
      expectStamp(call, Number.POSITIVE_INFINITY, "were overwritten");
      if (kinds[call] === CallKind.FREE) {
        allocator.free(refs[id]);
        refs[id] = null;
        continue;
      }
      refs[id] = reallocWith(allocator, refs[id], size);
      expectStamp(call, size, "did not survive realloc");
    }
    const contents = allocator.contents(refs[id]);
    if (contents instanceof Uint8Array && contents.length < size) {
      throw new Error(`call ${call + 1}: asked for ${size} bytes and got ${contents.length}`);
    }
    stamp(contents, size, call);
    stampedAt[id] = call;
  }
  allocator.check?.();
}
