// Finds Bun and other Nodes. What the machine lacks comes from npm on first use, and is kept.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { versionOf } from "./process";

const NODE_20 = "20";
const NEWEST_NODE = "26.15.1";
const BUN = "1.5.0";
const CACHE = fileURLToPath(new URL("../node_modules/.cache/hosts", import.meta.url));

/** NaN if the program does not run. */
function majorOf(execPath: string): number {
  try {
    return Number.parseInt(versionOf(execPath), 10);
  } catch {
    return Number.NaN;
  }
}

const runs = (execPath: string) => !Number.isNaN(majorOf(execPath));

function fromNpm(name: string, version: string, binary: string): string {
  const spec = `${name}@${version}`;
  const folder = join(CACHE, `${name}-${version}`);
  const execPath = join(folder, "node_modules", name, binary);
  if (runs(execPath)) return execPath;
  console.error(`Installing ${spec} from npm, once.`);
  mkdirSync(folder, { recursive: true });
  const flags = ["--prefix=.", "--no-save", "--no-audit", "--no-fund", "--loglevel=error"];
  const { error, stderr } = spawnSync("npm", ["install", ...flags, spec], {
    cwd: folder,
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  if (runs(execPath)) return execPath;
  const why = error?.message ?? (stderr.trim() || "its binary does not run");
  throw new Error(`it is not on PATH, and npm could not install ${spec}: ${why}`);
}

function findNode(version: string, suits: (major: number) => boolean): string {
  // The package `node` only runs a script that installs the one for this platform.
  const name = process.platform === "linux" ? `node-linux-${process.arch}` : "node";
  const present = [process.execPath, "node"].find((execPath) => suits(majorOf(execPath)));
  return present ?? fromNpm(name, version, "bin/node");
}

export const findNode20 = (): string => findNode(NODE_20, (major) => major === 20);

export const findNewestNode = (): string =>
  findNode(NEWEST_NODE, (major) => major >= Number.parseInt(NEWEST_NODE, 10));

/** The package's binary has this name on every platform. */
export const findBun = (): string => (runs("bun") ? "bun" : fromNpm("bun", BUN, "bin/bun.exe"));
