// Runs the recipes of docs/buffers.md as they are printed, and the mistakes that it warns of.
import { describe, expect, test } from "vitest";
import { buffersPage, recipeModule } from "./manual";
import { isLinux, resultOn } from "./project";

const LARGE = 24 << 20;
const MANY = 20;
const FREED = { leaked: 0 };

describe.each(isLinux ? ["node", "node22", "node26"] : ["node"])("on %s", (runtime) => {
  test("send frees each text once, when the socket is done with it", () => {
    expect(
      resultOn(runtime, "socket.js", recipeModule("When to free after a write", "pool")),
    ).toEqual({
      delivered: { isIntact: true, ...FREED },
      "empty text": { isIntact: true, ...FREED },
      "destroyed before": FREED,
      "ended before": FREED,
      "closed before": FREED,
      "never connected": FREED,
      "destroyed while corked": FREED,
      "destroyed during": { held: 2, ...FREED },
      "reset during": { held: 2, ...FREED },
    });
  });

  test("respond frees each body once, when the response is done with it", () => {
    expect(resultOn(runtime, "http.js", recipeModule("HTTP responses"))).toEqual({
      short: { bodies: [5], ...FREED },
      long: { bodies: [LARGE], ...FREED },
      empty: { bodies: [0], ...FREED },
      HEAD: { bodies: [0], ...FREED },
      "gone before": FREED,
      "gone unnoticed before": FREED,
      "half closed before": FREED,
      "destroyed before": FREED,
      "gone during": { held: 1, ...FREED },
      "destroyed during": { held: 1, ...FREED },
      "gone after": { held: 0, ...FREED },
      "keep-alive": { held: 0, bodies: Array.from({ length: MANY }, (_, at) => at + 1), ...FREED },
      pipelined: { bodies: [LARGE, ...Array(MANY - 1).fill(5)], ...FREED },
      "pipelined, and gone before": FREED,
      "pipelined, and gone during": FREED,
    });
  });

  test.each([
    ["callback", { "gone before": { leaked: 1 } }],
    ["close", { "gone before": { leaked: 1 } }],
    ["atOnce", { long: { bodies: ["spoiled"] } }],
  ])("the shortcut %s fails a response", (shortcut, faults) => {
    expect(resultOn(runtime, "http.js", shortcut)).toMatchObject(faults);
  });

  test.each(["MemoryPool", "ChunkPool"])("a clone takes a whole %s, and post does not", (pool) => {
    const arrivals = resultOn(runtime, "clone.js", recipeModule("Never clone a view"), pool);
    const mebibytes = Number(buffersPage.match(/The default is (\d+) MiB/)[1]);
    for (const way of ["postMessage", "structuredClone", "Buffer's slice"]) {
      expect(arrivals[way]).toMatchObject({ text: "hello", hasSecret: true });
      // A MemoryPool's bookkeeping comes on top.
      expect(arrivals[way].bytes / 2 ** 20).toBeGreaterThanOrEqual(mebibytes);
      expect(arrivals[way].bytes / 2 ** 20).toBeLessThan(1.05 * mebibytes);
    }
    expect(arrivals["Buffer.from"].bytes).toBeGreaterThan(5);
    expect(arrivals.recipe).toEqual({ text: "hello", bytes: 5, hasSecret: false });
  });
});
