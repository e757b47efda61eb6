// Does one job and is thrown away, so that no contestant meets code that another has shaped.
import type { Trace } from "@pool/core/trace";
import {
  contestantById,
  growingPool,
  MAX_POOL_BYTES,
  type MadeUpOptions,
  madeUpTrace,
  measure,
  recommend,
  timelineOf,
  workloadOf,
} from "../../src/replay";
import { fetchTrace, readTrace } from "../traces";

export type Source = { name: string; url: string } | { file: File } | { madeUp: MadeUpOptions };

const TIME_MS = 500;

const jobs = {
  async load(source: Source): Promise<Trace> {
    if ("madeUp" in source) return madeUpTrace(source.madeUp);
    return "file" in source
      ? readTrace(source.file, source.file.name)
      : fetchTrace(source.url, source.name);
  },
  measure({ id, workload }: { id: string; workload: Trace }) {
    return measure(contestantById(id), workload, {
      host: { now: () => performance.now() },
      timeMs: TIME_MS,
    });
  },
  analyse(trace: Trace) {
    const timeline = (kind: "whole" | "small") => {
      try {
        return trace.peakBytes > MAX_POOL_BYTES
          ? undefined
          : timelineOf(workloadOf(trace, kind), growingPool(kind));
      } catch (error) {
        if ((error as { code?: string }).code !== "OUT_OF_MEMORY") throw error;
      }
    };
    return {
      recommendation: recommend(trace),
      timelines: { whole: timeline("whole"), small: timeline("small") },
    };
  },
};
export type Jobs = typeof jobs;

addEventListener("message", async ({ data }: MessageEvent<{ job: keyof Jobs; input: never }>) => {
  try {
    postMessage({ output: await jobs[data.job](data.input) });
  } catch (error) {
    postMessage({ error: (error as Error).message });
  }
});
