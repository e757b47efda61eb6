import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { root } from "../install/commands";
import { project } from "./project";

export const buffersPage = readFileSync(join(root, "docs/buffers.md"), "utf8");

/**
 * Puts the code under that heading of docs/buffers.md in the project, as a module that also exports
 * its variables `exposed`. Returns its path from there.
 */
export function recipeModule(heading: string, ...exposed: string[]): string {
  const section = buffersPage.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  const source = section?.match(/^```ts\n(.*?)^```/ms)?.[1];
  if (!source) throw new Error(`docs/buffers.md has no code under "${heading}"`);
  const path = `./dist/manual/${heading.replaceAll(" ", "-")}.js`;
  mkdirSync(join(project, "dist/manual"), { recursive: true });
  const { code } = transformSync(`${source}export { ${exposed} };`, { loader: "ts" });
  writeFileSync(join(project, path), code);
  return path;
}
