// A contestant's process. The first message is its order, and each later one the length of a round.
import { GCProfiler } from "node:v8";
import { Worker } from "node:worker_threads";
import { threadHost } from "../workloads/threads";
import { type Order, openSession } from "./session";

threadHost.start = (workerData) =>
  new Worker(new URL("thread.js", import.meta.url), { workerData }).unref();

function countCollections(call: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  call();
  return profiler.stop().statistics.length;
}

let round: ReturnType<typeof openSession> | undefined;
process.on("message", (message: Order | number) => {
  if (typeof message !== "number") round = openSession(message, countCollections);
  process.send?.(typeof message === "number" ? round?.(message) : "ready");
});
