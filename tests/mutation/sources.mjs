// Reads and compiles the workspace once, so that an edit during a run does not disturb it.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The text of each module, by its path from the root. */
export function readSources() {
  const args = ["ls-files", "--cached", "--others", "--exclude-standard", "*.ts", "*.mjs"];
  const files = execFileSync("git", args, { cwd: root, encoding: "utf8" }).trim().split("\n");
  return new Map(
    files
      .filter((file) => existsSync(join(root, file)))
      .map((file) => [file, readFileSync(join(root, file), "utf8")]),
  );
}

/** The body of a function that `modules.mjs` calls. */
export async function compile(file, text) {
  const { code } = await transform(text, {
    loader: "ts",
    format: "cjs",
    target: "node20",
    banner: '"use strict";',
    define: { "import.meta": "importMeta" },
    supported: { "dynamic-import": false },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: !file.includes("/src/") } },
  });
  // A test that spies on one of our modules needs the module itself, and not esbuild's copy of it.
  return code.replace(/__toESM\((require\("(?:@pool|\.)[^"]*"\))\)/g, "$1");
}

/** A module that cannot be compiled, as one with a top-level `await`, throws when it is loaded. */
export async function compileAll(sources) {
  const refusal = ({ errors }) => `throw new Error(${JSON.stringify(errors[0].text)});`;
  const entries = [...sources].map(async ([file, text]) => [
    file,
    await compile(file, text).catch(refusal),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}
