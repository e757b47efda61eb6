import { describe, expect, test } from "vitest";
import { allOk, build, unbuilt } from "./program";
import { isLinux, resultOn } from "./project";

describe("the program", () => {
  test("uses every public class", () => {
    const classes = resultOn("node", "classes.js");
    expect(classes).toContain("MemoryPool");
    const missing = classes.filter((name) => !(name in unbuilt));
    expect(missing, "add a block for each to project/uses.js").toEqual([]);
  });

  test("runs as it is", () => expect(unbuilt).toEqual(allOk));

  test.runIf(isLinux).each(["node22", "node26", "deno"])("runs on %s", (runtime) => {
    expect(resultOn(runtime, "main.js")).toEqual(allOk);
  });

  test.each([
    "webpack",
    "vite",
    "esbuild-esm",
    "esbuild-cjs",
    "babel-es5",
    "babel-safari14",
    "swc-es5",
    "swc-safari14",
  ])("runs after %s, with and without generated code", (tool) => {
    const bundle = build(tool);
    expect(resultOn("node", bundle)).toEqual(allOk);
    expect(resultOn("node", "--disallow-code-generation-from-strings", bundle)).toEqual(allOk);
  });

  test.each(["node", "jsdom"])("passes under Jest's %s environment", (environment) => {
    const jest = ["node_modules/jest/bin/jest.js", "--json", "--silent", `--env=${environment}`];
    const [{ assertionResults }] = resultOn("node", ...jest).testResults;
    const passed = assertionResults.filter(({ status }) => status === "passed");
    expect(passed.map(({ title }) => title)).toEqual(expect.arrayContaining(Object.keys(allOk)));
  });
});

test.runIf(isLinux).each(["esbuild-esm", "esbuild-cjs", "webpack-node"])(
  "memfd finds koffi after %s",
  (tool) => expect(resultOn("node", build(tool, "memfd.js"))).toBe(42),
);
