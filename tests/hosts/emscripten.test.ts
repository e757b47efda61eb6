import { expect, test } from "vitest";
import { moduleIn } from "./manual";
import { resultOn } from "./project";

test("the manual's arena passes strings and arrays to SQLite, while its memory grows", () => {
  const recipe = moduleIn("webassembly.md", "Passing strings and arrays");
  const { growths, ...result } = resultOn("node", "emscripten.js", "passArguments", recipe);
  expect(growths).toBeGreaterThan(1);
  expect(result).toEqual({
    intactRows: 40,
    tooLong: "OUT_OF_MEMORY",
    noMemory: "the module is out of memory",
  });
});

test("a pool in a range from _malloc and sql.js keep their data while the memory grows", () => {
  const { growths, ...result } = resultOn("node", "emscripten.js", "takeTurns");
  expect(growths).toBeGreaterThan(1);
  expect(result).toEqual({
    poolGrewMemory: false,
    ours: 12,
    theirs: 12,
    rows: 12,
    integrity: "ok",
  });
});

test("Emscripten's malloc hands out pages that we took with memory.grow, as the manual warns", () => {
  expect(resultOn("node", "emscripten.js", "growBehindItsBack")).toEqual({
    before: true,
    after: false,
  });
});
