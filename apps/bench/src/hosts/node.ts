import { execFileSync, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Host } from "../runner";
import { startNative } from "./native";
import type { Order, Remote, Round } from "./session";

const CHILD = fileURLToPath(new URL("child.js", import.meta.url));

/** Runs each contestant in a process of this Node binary, with these flags. */
export function nodeHost(execPath: string, execArgv: string[]): Host {
  const version = execFileSync(execPath, ["--version"], { encoding: "utf8" }).trim();
  return {
    name: `Node ${version.slice(1)}`,
    isNode: true,
    start: async (entrant, order) =>
      entrant.setUp ? startChild(execPath, execArgv, order) : startNative(order),
    close() {},
  };
}

async function startChild(execPath: string, execArgv: string[], order: Order): Promise<Remote> {
  const child = fork(CHILD, { execPath, execArgv, serialization: "advanced" });
  const ask = (message: Order | number) =>
    new Promise<Round>((resolve, reject) => {
      const onExit = () => reject(new Error(`${order.entrant} failed in ${order.heat}`));
      child.once("exit", onExit).once("message", (round: Round) => {
        child.off("exit", onExit);
        resolve(round);
      });
      child.send(message);
    });
  await ask(order);
  return { round: ask, close: () => child.connected && child.disconnect() };
}
