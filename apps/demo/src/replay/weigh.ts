import type { Trace } from "@pool/core/trace";
import type { Contestant } from "./allocator";
import { liveSizesBefore } from "./workload";

/** The heap drifts by some 100 KB, so a small peak is held many times over and then divided. */
const MIN_WEIGHED_BYTES = 2 ** 23;
const MAX_COPIES = 4096;

/** The heap that a contestant holds at the peak of `workload`, garbage aside. */
export function weighPeak(
  contestant: Contestant,
  workload: Trace,
  liveHeapBytes: () => number,
): number {
  const sizes = liveSizesBefore(workload, peakCallOf(workload) + 1).filter((size) => size > 0);
  const copies = Math.min(Math.ceil(MIN_WEIGHED_BYTES / workload.peakBytes), MAX_COPIES);
  // Made before the first reading: the program's own table of references is no one's cost.
  const held = new Array<unknown>(copies * (sizes.length + 1)).fill(null);

  const before = liveHeapBytes();
  for (let at = 0; at < held.length; ) {
    const allocator = contestant.create(workload);
    held[at++] = allocator;
    for (const size of sizes) held[at++] = allocator.alloc(size);
  }
  const after = liveHeapBytes();
  // This last use keeps it all alive through the second reading.
  held.fill(null);
  return Math.round((after - before) / copies);
}

function peakCallOf({ ids, sizes, peakCount, peakBytes }: Trace): number {
  const liveSizes = new Uint32Array(peakCount);
  let liveBytes = 0;
  return ids.findIndex((id, call) => {
    liveBytes += sizes[call] - liveSizes[id];
    liveSizes[id] = sizes[call];
    return liveBytes === peakBytes;
  });
}
