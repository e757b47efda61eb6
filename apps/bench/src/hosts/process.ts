// The hosts that give each contestant a process: Node and Bun.
import { execFileSync, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Host } from "../runner";
import { startNative } from "./native";
import type { Order, Remote, Round } from "./session";
import { packOrder } from "./wire";

const CHILD = fileURLToPath(new URL("child.js", import.meta.url));

export function versionOf(execPath: string): string {
  const printed = execFileSync(execPath, ["--version"], { encoding: "utf8", stdio: "pipe" });
  return printed.trim().replace(/^v/, "");
}

export function nodeHost(execPath: string, execArgv: string[]): Host {
  const version = versionOf(execPath);
  const id = Number.parseInt(version, 10) > 20 ? "node" : "node20";
  return { id, name: `Node ${version}`, ...inProcesses(execPath, execArgv) };
}

export function bunHost(execPath: string): Host {
  return { id: "bun", name: `Bun ${versionOf(execPath)}`, ...inProcesses(execPath, []) };
}

function inProcesses(execPath: string, execArgv: string[]): Omit<Host, "id" | "name"> {
  return {
    hasNodeApi: true,
    start: async (entrant, order) =>
      entrant.setUp || entrant.rival ? startChild(execPath, execArgv, order) : startNative(order),
    close() {},
  };
}

async function startChild(execPath: string, execArgv: string[], order: Order): Promise<Remote> {
  // What a contestant prints goes to stderr, so that it cannot spoil the JSON.
  const child = fork(CHILD, { execPath, execArgv, stdio: ["ignore", 2, 2, "ipc"] });
  const close = () => child.connected && child.disconnect();
  const ask = (message: string | number) =>
    new Promise<Round>((resolve, reject) => {
      const fail = (why: string) => {
        close();
        reject(new Error(`${order.entrant} failed in ${order.heat}: ${why}`));
      };
      const onEnd = () => fail("its process ended");
      child.once("exit", onEnd).once("error", onEnd);
      child.once("message", (answer: Round | { failure: string }) => {
        child.off("exit", onEnd).off("error", onEnd);
        if ("failure" in answer) fail(answer.failure);
        else resolve(answer);
      });
      child.send(message, (error) => error && onEnd());
    });
  await ask(packOrder(order));
  return { round: ask, close };
}
