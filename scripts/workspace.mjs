// Installs and builds the workspace, then runs a command in it. Needs only Node and npm.
//
//   node scripts/workspace.mjs build            install and build
//   node scripts/workspace.mjs prepare          the same, only when npm installs from a git URL
//   node scripts/workspace.mjs release          then publish the packages that have a new version
//   node scripts/workspace.mjs node FILE ...    then run a script
//   node scripts/workspace.mjs TOOL ...         then run a tool of the workspace
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", POOL_BOOTSTRAP: "1" };
const [command, ...args] = process.argv.slice(2);

function spawn([program, ...args], stdio) {
  const shell = process.platform === "win32";
  return spawnSync(program, args, { cwd: root, env, stdio, shell, encoding: "utf8" });
}

// Turbo needs pnpm on the path. npx puts it there, but asks the registry at every call.
const hasPnpm = `pnpm@${spawn(["pnpm", "--version"], "pipe").stdout?.trim()}` === packageManager;
const launcher = hasPnpm ? ["pnpm"] : ["npx", "--yes", "--prefer-offline", packageManager];
const pnpm = (args, stdio) => spawn([...launcher, ...args], stdio);

/** Silent unless it fails: standard output belongs to the command, which may print JSON. */
function quietly(label, args) {
  if (process.stderr.isTTY) process.stderr.write(`${label}…`);
  const { status, stdout, stderr, error } = pnpm(args, "pipe");
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  if (status === 0) return;
  console.error(`${label} failed:\n${error?.message ?? stdout + stderr}`);
  process.exit(status ?? 1);
}

function run() {
  if (command === "node")
    return spawnSync(process.execPath, args, { cwd: root, env, stdio: "inherit" });
  if (command !== "release") return pnpm(["exec", command, ...args], "inherit");
  // All is built. Packages are packed side by side, and their own builds would trip over each other.
  env.npm_config_ignore_scripts = "true";
  return pnpm(["exec", "changeset", "publish", ...args], "inherit");
}

// pnpm runs `prepare` too, also in the install below.
const { npm_config_user_agent: agent, POOL_BOOTSTRAP: isNested } = process.env;
const isNpm = agent?.startsWith("npm/") && !isNested;
if (command !== "prepare" || isNpm) {
  quietly("Installing", ["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"]);
  quietly("Building", ["exec", "turbo", "run", "build"]);
}
if (command !== "build" && command !== "prepare") process.exit(run().status ?? 1);
