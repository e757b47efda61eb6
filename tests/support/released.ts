import { execFileSync } from "node:child_process";
import { dirname, join } from "node:path/posix";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** The commits of the releases whose programs must keep working. Tests read them from git's history. */
export const RELEASES = ["954b5e8", "58d76d2"];
const root = fileURLToPath(new URL("../..", import.meta.url));
const git = (...args: string[]) => execFileSync("git", args, { cwd: root, encoding: "utf8" });

export const releasedText = (path: string, release = RELEASES[0]) =>
  git("show", `${release}:${path}`);
export const releasedFiles = (release = RELEASES[0]) =>
  git("ls-tree", "-r", "--name-only", release).trim().split("\n");

/** One module with everything that the first release exports. */
export async function importReleased() {
  const files = new Set(releasedFiles());
  const fileOf = ({ path, importer }) => {
    const [, name, entry = ""] = /^@pool\/(\w+)(.*)/.exec(path) ?? [];
    const stem = name ? `packages/${name}/src${entry}` : join(dirname(importer), path);
    return files.has(`${stem}.ts`) ? `${stem}.ts` : `${stem}/index.ts`;
  };
  const fromGit = {
    name: "git",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, (request) => ({
        path: fileOf(request),
        namespace: "git",
      }));
      bundler.onLoad({ filter: /./ }, ({ path }) => ({
        contents: releasedText(path),
        loader: "ts",
      }));
    },
  };
  const entries = ["baal", "block", "chunked", "core", "core/debug", "core/trace"];
  const { outputFiles } = await build({
    stdin: { contents: entries.map((entry) => `export * from "@pool/${entry}";`).join("") },
    bundle: true,
    format: "cjs",
    write: false,
    plugins: [fromGit],
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  });
  const module = { exports: {} };
  new Function("module", outputFiles[0].text)(module);
  return module.exports;
}
