import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recipeModule } from "./manual";
import { isLinux, project, resultOn } from "./project";

const recipe = () => recipeModule("Memory back after a burst", "pool");

function withChunks() {
  const chunks = `
    import { ChunkPool } from "@pool/chunked";
    const pool = new ChunkPool({ chunkSize: 1 << 20, chunkCount: 1, maxBlocks: 1024, trimmable: true });`;
  const code = readFileSync(join(project, recipe()), "utf8").replace(/const pool = [^;]*;/, chunks);
  const path = "./dist/manual/burst-of-chunks.js";
  writeFileSync(join(project, path), code);
  return path;
}

test.each([
  ["as printed", "node", recipe],
  ["with a ChunkPool", "node", withChunks],
  ...(isLinux ? [["as printed", "node26", recipe]] : []),
])(
  "the manual's sendFile, %s, on %s, gives two bursts of 500 MB back",
  (_how, runtime, moduleOf) => {
    const bursts = resultOn(runtime, "burst.js", moduleOf());
    expect(bursts).toMatchObject(Array(2).fill({ isIntact: true, wasBusy: true }));
    for (const { peakMb, afterMb } of bursts) {
      expect(peakMb).toBeGreaterThan(400);
      expect(afterMb).toBeLessThanOrEqual(50);
    }
  },
);

test("the manual's sendFile frees its bytes, whatever goes wrong", () => {
  expect(resultOn("node", "send-file.js", recipe())).toEqual({
    empty: { leaked: 0 },
    missing: { error: "ENOENT", leaked: 0 },
    folder: { error: "EISDIR", leaked: 0 },
    "too long": { error: "OUT_OF_MEMORY", leaked: 0 },
    "client gone": { leaked: 0 },
  });
});
