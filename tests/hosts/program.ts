// The program in project/uses.js, and what it should report.
import { resultOn, runOn } from "./project";

export const unbuilt = resultOn("node", "main.js");

const each = (names: string[], outcome: string) =>
  Object.fromEntries(names.map((name) => [name, outcome]));

export const allOk = each(Object.keys(unbuilt), "ok");

/** What differs from `allOk` in a host that lacks each of these. */
const WITHOUT = {
  Atomics: each(
    ["SharedMemoryPool", "SharedMemoryPool.attach", "SharedChunkPool", "SharedChunkPool.attach"],
    "UNSUPPORTED",
  ),
  // Such a host can have nothing to attach to.
  SharedArrayBuffer: each(
    ["SharedMemoryPool", "SharedChunkPool", "a shared Region"],
    "UNSUPPORTED",
  ),
  "ArrayBuffer.prototype.resize": { trimmable: "UNSUPPORTED" },
  WebAssembly: { "a WebAssembly.Memory": "no WebAssembly" },
};

export const okWithout = (...names: string[]) =>
  Object.assign({}, allOk, ...names.map((name) => WITHOUT[name]));

/** Returns the path of the one file that `tool` makes of `entry`. */
export const build = (tool: string, entry = "main.js") => runOn("node", "build.js", tool, entry);
