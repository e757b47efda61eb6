// A newcomer's clone of the last commit: in a path with spaces, with Git for Windows' line endings.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import semver from "semver";
import { expect, test } from "vitest";
import { openSandbox, readJson, root, run } from "./sandbox";
import { withTools } from "./toolbox";

const newProject = openSandbox();
const clone = newProject("My Projects", null);
run(clone, ["git", "clone", "--quiet", "--config", "core.autocrlf=true", root, "."]);

const range: string = readJson(clone, "package.json").engines.node;
const oldestNodes = range.split(" || ").map((part) => semver.minVersion(part).version);

const TRACE = "my trace & more.rep";
const START = ["npm", "start", "--silent", "--", TRACE, "--json", "--time", "1"];
writeFileSync(join(clone, TRACE), "a 0 100\na 1 900\nf 0\n");
const expectComparison = (output: string) =>
  expect(JSON.parse(output).trace).toMatchObject({ name: TRACE, calls: 3, peakBytes: 1000 });

test.each(oldestNodes)("npm start runs on Node %s", (version) => {
  expectComparison(run(clone, START, withTools(`node@${version}`)));
});

// Too old, and between two good ones. packaging/node-range.test.ts tries the rest with no download.
test.each(["20.18", "21"])("on Node %s, npm start gives the range", (version) => {
  expect(() => run(clone, START, withTools(`node@${version}`))).toThrow(
    `need Node ${range}, and this is ${version}.`,
  );
});

test("the command that the refusal offers works", () => {
  const env = withTools("node@21");
  let offer: string[];
  try {
    run(clone, START, env);
  } catch (error) {
    offer = /npx .* npm start/.exec(error.message)[0].split(" ");
  }
  expectComparison(run(clone, [...offer, ...START.slice(2)], env));
});

test("the lint and the docs test pass", () => {
  expect(run(clone, ["git", "ls-files", "--eol"])).not.toContain("w/crlf");
  run(clone, ["npm", "run", "lint"]);
  run(clone, ["npm", "test", "--", "tests/docs"]);
});

test("a tool gets its arguments unchanged where, as on Windows, only a shell could start npx or pnpm", () => {
  const folder = join(newProject("bare", null), "bin");
  mkdirSync(folder);
  for (const program of ["node", "sh", "git", "sed", "dirname", "uname"])
    symlinkSync(run(clone, ["sh", "-c", `command -v ${program}`]), join(folder, program));
  const npm = run(clone, ["npm", "exec", "--call", "node -p process.env.npm_execpath"]);
  const args = ["two words", 'a"b', "x&y|z", "%PATH%", "$HOME", "C:\\My Files\\"];
  const echo = join(folder, "echo");
  writeFileSync(echo, "#!/usr/bin/env node\nconsole.log(JSON.stringify(process.argv.slice(2)));", {
    mode: 0o755,
  });
  const output = run(clone, [process.execPath, "scripts/workspace.mjs", echo, ...args], {
    PATH: folder,
    npm_execpath: npm,
  });
  expect(JSON.parse(output)).toEqual(args);
});
