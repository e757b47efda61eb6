// These install the last commit, not the working tree.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import {
  ALLOCATORS,
  npmInstall,
  openSandbox,
  pnpm,
  RIGHT_OUTPUT,
  root,
  run,
  useAllocator,
} from "./sandbox";

const newProject = openSandbox();
const url = `git+${pathToFileURL(root.replace(/\/$/, ""))}`;
const commit = run(root, ["git", "rev-parse", "HEAD"]);

test("npm installs the repository from a git URL, with each allocator as a subpath", () => {
  const project = newProject("npm-git");
  run(project, npmInstall(`${url}#${commit}`));
  for (const name of ALLOCATORS)
    expect(useAllocator(project, name, `pool/${name}`)).toEqual(RIGHT_OUTPUT);
});

test("pnpm installs one allocator from a git URL", () => {
  const project = newProject("pnpm-git");
  const specifier = (name) => `${url}#${commit}&path:/packages/${name}`;
  const settings = {
    overrides: { "@pool/core": specifier("core") },
    onlyBuiltDependencies: ["core", "chunked"].map((name) => `@pool/${name}@${specifier(name)}`),
    blockExoticSubdeps: false,
  };
  writeFileSync(join(project, "pnpm-workspace.yaml"), JSON.stringify(settings));
  run(project, pnpm("add", specifier("chunked")));
  expect(useAllocator(project, "chunked")).toEqual(RIGHT_OUTPUT);
});
