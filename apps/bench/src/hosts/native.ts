import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Trace } from "@pool/core/trace";
import type { Order, Remote } from "./session";

const SOURCE = fileURLToPath(new URL("../native/replay.c", import.meta.url));

/** Compiles and starts the C replay. A string says why it is skipped. */
export function startNative(order: Order): Remote | string {
  const { kinds, ids, sizes, peakCount } = order.trace as Trace;
  const folder = mkdtempSync(join(tmpdir(), "pool-bench-"));
  const [program, data] = [join(folder, "replay"), join(folder, "calls")];
  const cleanUp = () => rmSync(folder, { recursive: true });
  const compiler = spawnSync("cc", ["-O2", "-o", program, SOURCE], { encoding: "utf8" });
  if (compiler.status !== 0) {
    cleanUp();
    return compiler.error
      ? "there is no cc on PATH"
      : `cc failed: ${compiler.stderr.split("\n")[0]}`;
  }
  const words = new Uint32Array(2 + 3 * kinds.length);
  words.set([kinds.length, peakCount]);
  for (const [call, kind] of kinds.entries())
    words.set([kind, ids[call], sizes[call]], 2 + 3 * call);
  writeFileSync(data, words);

  const child = spawn(program, [data], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async round(ms) {
      child.stdin.write(`${ms}\n`);
      const { value, done } = await lines.next();
      if (done) throw new Error(`the C replay failed in ${order.heat}`);
      return { ns: Number(value) };
    },
    close() {
      child.stdin.end();
      cleanUp();
    },
  };
}
