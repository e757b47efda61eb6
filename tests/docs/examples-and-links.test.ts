import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { compilerErrors } from "../support/compiler";
import { isExhaustive, thinned } from "../support/effort";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = join(root, "tests/.examples");
const pages = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(root, "packages")).map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, "docs")).flatMap((name) =>
    name.endsWith(".md") ? `docs/${name}` : [],
  ),
].map((path) => ({ path, text: readFileSync(join(root, path), "utf8") }));

const examples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```(?:ts|js)\n(.*?)^```/gms)].map(([, code], index) => ({
    name: `${path.replaceAll("/", "-")}-${index + 1}`,
    code,
  })),
);

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const { name, code } of examples) {
    writeFileSync(join(folder, `${name}.ts`), code);
    writeFileSync(
      join(folder, `${name}.mjs`),
      transformSync(code, { loader: "ts", target: "node20" }).code,
    );
  }
  writeFileSync(
    join(folder, "tsconfig.json"),
    '{ "extends": "../types/tsconfig.json", "include": ["*.ts"] }',
  );
});

test.runIf(isExhaustive)("every example type-checks", () => {
  expect(examples.length).toBeGreaterThan(10);
  expect(compilerErrors(pathToFileURL(folder))).toBe("");
});

const canRun = ({ code }) => process.platform === "linux" || !code.includes("/memfd");
test.each(thinned(examples.filter(canRun), 12))("the example $name runs", ({ name }) => {
  expect(() =>
    execFileSync(process.execPath, [join(folder, `${name}.mjs`)], { stdio: "pipe" }),
  ).not.toThrow();
});

test("every relative link leads to a file", () => {
  const broken = pages.flatMap(({ path, text }) =>
    [...text.replace(/^```.*?^```/gms, "").matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(root, dirname(path), target)))
      .map(([, target]) => `${path}: ${target}`),
  );
  expect(broken).toEqual([]);
});
