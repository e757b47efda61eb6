// The shape of the source: imports point one way, and allocators take little from core's insides.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import * as baal from "@pool/baal";
import * as block from "@pool/block";
import * as chunked from "@pool/chunked";
import * as core from "@pool/core";
import * as internal from "@pool/core/internal";
import ts from "typescript";
import { expect, test } from "vitest";

const root = new URL("../../packages/", import.meta.url);
const files = ["core", "baal", "block", "chunked"].flatMap((name) =>
  readdirSync(new URL(`${name}/src`, root), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => `${name}/src/${path.replaceAll("\\", "/")}`),
);

/** Of types too. */
function importsOf(file: string): string[] {
  const { importedFiles } = ts.preProcessFile(readFileSync(new URL(file, root), "utf8"));
  return importedFiles.map(({ fileName }) =>
    fileName.startsWith(".") ? `${posix.join(posix.dirname(file), fileName)}.ts` : fileName,
  );
}

/** Drops the files that import nothing that is left, until none does. */
function inCircles(graph: Map<string, string[]>): string[] {
  const left = [...graph].filter(([, imports]) => imports.some((file) => graph.has(file)));
  return left.length === graph.size ? [...graph.keys()] : inCircles(new Map(left));
}

test("no imports form a circle", () => {
  const graph = new Map(files.map((file) => [file, importsOf(file)]));
  expect(inCircles(graph)).toEqual([]);
  graph.get("core/src/error.ts").push("core/src/checks.ts");
  expect(inCircles(graph)).toContain("core/src/error.ts");
});

test("an allocator imports only its own files and core", () => {
  for (const file of files.filter((path) => !path.startsWith("core/"))) {
    const own = `${file.split("/")[0]}/src/`;
    const foreign = importsOf(file).filter((name) => !name.startsWith(own));
    expect(["@pool/core", "@pool/core/internal"]).toEqual(expect.arrayContaining(foreign));
  }
});

test("a public class has one base at most", () => {
  const depthOf = (type) => (type.prototype ? 1 + depthOf(Object.getPrototypeOf(type)) : 0);
  const exported = Object.entries({ ...core, ...baal, ...block, ...chunked });
  expect(exported.filter(([, value]) => depthOf(value) > 2)).toEqual([]);
  expect(depthOf(baal.MemoryPool)).toBe(2);
});

test("what allocators build on is this, and the checks of arguments", () => {
  const isCheck = (name) => /^(check|badOption)/.test(name);
  expect(
    Object.keys(internal)
      .filter((name) => !isCheck(name))
      .toSorted()
      .join(" "),
  ).toBe(
    "ADDRESS_LIMIT BytePoolBase DISPOSE Grid Guard HOST_LIMIT INSPECTOR Listeners MAX_ALIGNMENT MAX_BYTES PoolMemory SharedHeader VECTORS WASM_PAGE_BYTES WIDTHS alignUp attachHeader compile copyBytes cutTo fail failForRoom forAll foreignPagesAfter growFor handleKeyOf hiddenLimit jsTypeOf keepRaw lowestBit positionFor powerOfTwoFrom realm regionLimit runtimeOf scramble show unlessRefused withLength",
  );
});
