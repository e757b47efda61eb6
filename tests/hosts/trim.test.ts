import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recipeModule } from "./manual";
import { isLinux, project, resultOn } from "./project";

const recipe = () => recipeModule("Memory back after a burst", "pool");

function withHeap() {
  const heap = `
    import { MemoryPool } from "@pool/baal";
    const pool = new MemoryPool({ size: 1 << 20, maxSize: 1 << 30, expandable: true, trimmable: true });
    pool.chunkSize = 65536;`;
  const code = readFileSync(join(project, recipe()), "utf8")
    .replace(/const pool = [^;]*;/, heap)
    .replace("tryAlloc()", "tryAlloc(Math.min(data.length - at, pool.chunkSize))");
  writeFileSync(join(project, "dist/manual/heap-server.js"), code);
  return "./dist/manual/heap-server.js";
}

test.each([
  ["as printed", "node", recipe],
  ["with a MemoryPool", "node", withHeap],
  ...(isLinux ? [["as printed", "node26", recipe]] : []),
])("the manual's server, %s, on %s, gives two bursts of 500 MB back", (_how, runtime, moduleOf) => {
  const bursts = resultOn(runtime, "burst.js", moduleOf());
  console.log(bursts);
  expect(bursts).toMatchObject(Array(2).fill({ isIntact: true, wasBusy: true }));
  for (const { peakMb, afterMb } of bursts) {
    expect(peakMb).toBeGreaterThan(400);
    expect(afterMb).toBeLessThanOrEqual(50);
  }
});
