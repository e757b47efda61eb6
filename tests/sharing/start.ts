import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";

const script = fileURLToPath(new URL("party.mjs", import.meta.url));

/** Starts a party: a process for a pool in a memfd region, else a thread. */
export function startParty(pool, job) {
  const kind = pool.constructor.name;
  const { fd } = pool.region;
  if (fd === undefined) {
    const worker = new Worker(script, { workerData: { ...job, kind, message: pool.share() } });
    return {
      result: once(worker, "message").then(([result]) => result),
      kill: () => worker.terminate(),
    };
  }
  const args = [script, JSON.stringify({ ...job, kind })];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", fd] });
  const exit = once(child, "exit");
  return {
    result: text(child.stdout).then((output) => (child.killed ? undefined : JSON.parse(output))),
    kill: () => child.kill("SIGKILL") && exit,
  };
}
