import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { byEffort } from "./effort";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

/** What `tsc` has to say about the project in `folder`. */
export function compilerErrors(folder: URL): string {
  // Checking the declarations themselves, TypeScript's own among them, takes most of the time.
  const flags = byEffort({ quick: ["--skipLibCheck"], exhaustive: [] });
  const args = [tsc, "-p", fileURLToPath(folder), ...flags];
  const run = spawnSync(process.execPath, args, { encoding: "utf8" });
  return run.status === 0 ? "" : `exit ${run.status}\n${run.stdout}${run.stderr}`;
}
