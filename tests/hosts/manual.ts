import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { root } from "../install/commands";
import { project } from "./project";

const pageText = (page: string) => readFileSync(join(root, "docs", page), "utf8");
export const buffersPage = pageText("buffers.md");

export const recipeModule = (heading: string, ...exposed: string[]) =>
  moduleIn("buffers.md", heading, ...exposed);

/**
 * Puts the code under that heading of a page of the manual in the project, as a module that also exports
 * its variables `exposed`. Returns its path from there.
 */
export function moduleIn(page: string, heading: string, ...exposed: string[]): string {
  const section = pageText(page)
    .split(/^## /m)
    .find((text) => text.startsWith(`${heading}\n`));
  const source = section?.match(/^```ts\n(.*?)^```/ms)?.[1];
  if (!source) throw new Error(`docs/${page} has no code under "${heading}"`);
  const path = `./dist/manual/${heading.replaceAll(" ", "-")}.js`;
  mkdirSync(join(project, "dist/manual"), { recursive: true });
  const { code } = transformSync(`${source}export { ${exposed} };`, { loader: "ts" });
  writeFileSync(join(project, path), code);
  return path;
}
