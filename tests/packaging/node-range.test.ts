import { readFileSync } from "node:fs";
import semver from "semver";
import { expect, test } from "vitest";
import { isInRange } from "../../scripts/node-range.mjs";

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const range: string = JSON.parse(read("package.json")).engines.node;

test("every dependency accepts every Node that the workspace does", () => {
  const theirs = [...read("pnpm-lock.yaml").matchAll(/engines: \{node: '?([^',}]+)/g)];
  expect(theirs).not.toEqual([]);
  expect(theirs.map(([, other]) => other).filter((other) => !semver.subset(range, other))).toEqual(
    [],
  );
});

test("the workspace's script reads the range as semver does", () => {
  for (let major = 18; major <= 30; major++) {
    for (let minor = 0; minor <= 25; minor++) {
      const version = `${major}.${minor}.${minor % 2}`;
      expect(isInRange(version, range), version).toBe(semver.satisfies(version, range));
    }
  }
});

test.each(["README.md", "docs/install.md"])("%s gives that range", (path) => {
  for (const part of range.split(" || ")) {
    const { major, minor } = semver.minVersion(part);
    expect(read(path)).toContain(
      part.startsWith("^") ? `${major}.${minor}+` : `${major} and later`,
    );
  }
});
