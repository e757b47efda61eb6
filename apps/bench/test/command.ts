import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

/** Runs the built command on the shortest schedule. Vitest cannot time out a blocking call. */
export const bench = (args, env = process.env) =>
  spawnSync(process.execPath, [CLI, "--rounds=1", "--time=1", ...args], {
    env,
    encoding: "utf8",
    timeout: 60_000,
  });

/** The column of `--engines` that the running Node has, so that no test installs another. */
export const THIS_NODE = Number.parseInt(process.versions.node, 10) > 20 ? "node" : "node20";
