import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";

const EXTENSION = ".rep.gz";

/** The path of each bundled trace, by name. */
export function bundledTraces(folder: string): Map<string, string> {
  const files = readdirSync(folder).filter((file) => file.endsWith(EXTENSION));
  return new Map(files.sort().map((file) => [basename(file, EXTENSION), join(folder, file)]));
}

/** The user's own file wins over a bundled trace of that name. A folder called `git` does not. */
export function locateTrace(name: string, folder: string, bundled: Map<string, string>): string {
  const path = resolve(folder, name);
  const bundledPath = bundled.get(name);
  if (bundledPath === undefined) return path;
  return existsSync(path) && statSync(path).isFile() ? path : bundledPath;
}
