// The process of one contestant: takes a job, sends back the outcome and ends.
import { contestantById, type Host, measure } from "./replay";
import type { Job } from "./terminal/run-in-child";

const host: Host = {
  now: () => performance.now(),
  liveHeapBytes() {
    // Array buffers are released in the background, and the next collection waits for that.
    globalThis.gc?.();
    globalThis.gc?.();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  },
};

process.once("message", ({ contestantId, workload, timeMs }: Job) => {
  const outcome = measure(contestantById(contestantId), workload, { host, timeMs });
  process.send?.(outcome, () => process.exit());
});
