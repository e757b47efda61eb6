import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** A browser bundle of the module `source`, from the built packages. */
export function bundle(source: string, minify = false): string {
  const resolveDir = fileURLToPath(new URL("..", import.meta.url));
  const stdin = { contents: source, resolveDir };
  return buildSync({ stdin, bundle: true, format: "esm", minify, write: false }).outputFiles[0]
    .text;
}
