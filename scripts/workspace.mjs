// Installs and builds the workspace, then runs a command in it. Needs only Node and npm.
//
//   node scripts/workspace.mjs build            install and build
//   node scripts/workspace.mjs node FILE ...    then run a script
//   node scripts/workspace.mjs TOOL ...         then run a tool of the workspace
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(`${root}/package.json`, "utf8"));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };

// Turbo finds pnpm only when npx has put it on the path.
function pnpm(args, stdio) {
  const shell = process.platform === "win32";
  const npxArgs = ["--yes", "--prefer-offline", packageManager, ...args];
  return spawnSync("npx", npxArgs, { cwd: root, env, stdio, shell, encoding: "utf8" });
}

/** Silent unless it fails: standard output belongs to the command, which may print JSON. */
function prepare(label, args) {
  if (process.stderr.isTTY) process.stderr.write(`${label}…`);
  const { status, stdout, stderr, error } = pnpm(args, "pipe");
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  if (status === 0) return;
  console.error(`${label} failed:\n${error?.message ?? stdout + stderr}`);
  process.exit(status ?? 1);
}

prepare("Installing", ["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"]);
prepare("Building", ["exec", "turbo", "run", "build"]);

const [command, ...args] = process.argv.slice(2);
if (command !== "build") {
  const { status } =
    command === "node"
      ? spawnSync(process.execPath, args, { cwd: root, env, stdio: "inherit" })
      : pnpm(["exec", command, ...args], "inherit");
  process.exit(status ?? 1);
}
