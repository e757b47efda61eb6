import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

/** What `tsc` has to say about the project in `folder`. */
export function compilerErrors(folder: URL): string {
  const run = spawnSync(process.execPath, [tsc, "-p", fileURLToPath(folder)], { encoding: "utf8" });
  return run.status === 0 ? "" : `exit ${run.status}\n${run.stdout}${run.stderr}`;
}
