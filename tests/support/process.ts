import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs an ES module against the built packages, and returns the JSON that it prints. */
export function runModule(source: string, flags: string[] = []) {
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  const args = [...flags, "--input-type=module", "-e", source];
  return JSON.parse(execFileSync(process.execPath, args, { cwd, encoding: "utf8" }));
}
