import { type Comparison, compare } from "../../src/replay";
import type { Jobs, Source } from "./worker";

export type Results = Comparison & ReturnType<Jobs["analyse"]>;

export interface Progress {
  readonly label: string;
  /** From 0 to 1. */
  readonly share: number;
}

function inWorker<Job extends keyof Jobs>(
  job: Job,
  input: Parameters<Jobs[Job]>[0],
  signal: AbortSignal,
): Promise<Awaited<ReturnType<Jobs[Job]>>> {
  signal.throwIfAborted();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  const answer = new Promise<never>((resolve, reject) => {
    signal.onabort = () => reject(signal.reason);
    worker.onerror = () => reject(new Error("the worker failed; it may have run out of memory"));
    worker.onmessage = ({ data }) =>
      "error" in data ? reject(new Error(data.error)) : resolve(data.output);
  });
  worker.postMessage({ job, input });
  return answer.finally(() => worker.terminate());
}

export async function runComparison(
  source: Source,
  signal: AbortSignal,
  report: (progress: Progress) => void,
): Promise<Results> {
  report({ label: "Reading the workload", share: 0 });
  const trace = await inWorker("load", source, signal);
  const comparison = await compare(trace, {
    runIsolated: ({ id }, workload) => inWorker("measure", { id, workload }, signal),
    onProgress: ({ name }, index, total) =>
      report({ label: `Verifying and timing ${name}`, share: (index + 0.5) / (total + 1) }),
  });
  report({ label: "Following the memory", share: 0.95 });
  return { ...comparison, ...(await inWorker("analyse", trace, signal)) };
}
