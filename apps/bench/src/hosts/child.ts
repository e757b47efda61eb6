// A contestant's process. The first message is its order, and each later one the length of a round.
import v8 from "node:v8";
import { Worker } from "node:worker_threads";
import { threadHost } from "../workloads/threads";
import { importBlob, importData } from "./import-source";
import { openSession, type Session, uncounted } from "./session";
import { unpackOrder } from "./wire";

threadHost.start = (workerData) =>
  new Worker(new URL("thread.js", import.meta.url), { workerData }).unref();

function countCollections(call: () => void): number {
  const profiler = new v8.GCProfiler();
  profiler.start();
  call();
  return profiler.stop().statistics.length;
}

function open(packedOrder: string): Promise<Session> {
  const order = unpackOrder(packedOrder);
  return process.versions.bun
    ? openSession(order, uncounted, importBlob)
    : openSession(order, countCollections, importData);
}

let round: Session;
process.on("message", async (message: string | number) => {
  try {
    if (typeof message === "string") round = await open(message);
    process.send?.(typeof message === "string" ? {} : round(message));
  } catch (error) {
    process.send?.({ failure: String(error) });
  }
});
