import { copyFileSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  ALLOCATORS,
  npmInstall,
  openSandbox,
  PACKAGES,
  pack,
  pnpm,
  RIGHT_OUTPUT,
  root,
  run,
  useAllocator,
} from "./sandbox";

const newProject = openSandbox();
const tarballs = pack(newProject("tarballs"));
const npx = (...args) => ["npx", "--yes", "--prefer-offline", ...args];

test.each(PACKAGES)("@pool/%s has its README and licence, and passes publint and attw", (name) => {
  const tarball = tarballs[name];
  expect(run(root, ["tar", "-tzf", tarball]).split("\n")).toEqual(
    expect.arrayContaining(["package/README.md", "package/LICENSE"]),
  );
  expect(run(root, npx("publint@0.3.25", "run", "--strict", tarball))).toContain("All good");
  expect(run(root, npx("@arethetypeswrong/cli@0.18.5", tarball))).toContain("No problems found");
});

test.each(ALLOCATORS)("npm installs %s with core and nothing else", (name) => {
  const project = newProject(`npm-${name}`);
  run(project, npmInstall(tarballs.core, tarballs[name]));
  expect(readdirSync(join(project, "node_modules/@pool")).toSorted()).toEqual(
    [name, "core"].toSorted(),
  );
  expect(existsSync(join(project, "node_modules/koffi"))).toBe(false);
  expect(useAllocator(project, name)).toEqual(RIGHT_OUTPUT);
});

test("pnpm installs an allocator, with an override for core", () => {
  const project = newProject("pnpm-baal", {
    pnpm: { overrides: { "@pool/core": `file:${tarballs.core}` } },
  });
  run(project, pnpm("add", tarballs.baal));
  expect(useAllocator(project, "baal")).toEqual(RIGHT_OUTPUT);
});

describe("the smoke test passes", () => {
  test.each([
    ["Node 20", "node@20", ["node"]],
    ["the newest Node", "node@latest", ["node"]],
    ["Bun", "bun@latest", ["bun"]],
    ["Deno", "deno@latest", ["deno", "run", "--no-lock"]],
  ])("on %s", (_name, runtime, [binary, ...args]) => {
    const project = newProject(runtime.replace("@", "-"));
    run(project, npmInstall(runtime, ...Object.values(tarballs)));
    copyFileSync(join(root, "tests/install/smoke.mjs"), join(project, "smoke.mjs"));
    const command = join(project, "node_modules/.bin", binary);
    const env = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    console.log(binary, run(project, [command, "--version"], env).split("\n")[0]);
    expect(run(project, [command, ...args, "smoke.mjs"], env)).toBe("all well");
  });
});
