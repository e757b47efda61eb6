import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundle } from "../support/bundle";

test("a bundle that does not use sharing does not contain it", () => {
  const plain = `
    export { Baal, MemoryPool } from "@pool/baal";
    export { ChunkPool, pooled } from "@pool/chunked";
    export { BlockAllocator } from "@pool/block";`;
  const sharing = /Atomics|LOCK_TIMEOUT|lockTimeoutMs/;
  expect(bundle(plain, true)).not.toMatch(sharing);
  expect(bundle('export { SharedChunkPool } from "@pool/chunked";', true)).toMatch(sharing);
});

test("a bundle that does not use shaderText does not contain it", () => {
  const shaders = /shaderText|highp|groupshared|sampler/;
  for (const from of ["core", "baal", "block", "chunked"]) {
    expect(bundle(`export { struct } from "@pool/${from}";`, true)).not.toMatch(shaders);
    expect(bundle(`export { shaderText } from "@pool/${from}";`, true)).toMatch(shaders);
  }
});

test("a bundle that takes no snapshot does not contain the code for one", () => {
  const snapshots = /POOLSNAP|BAD_SNAPSHOT|shadowOf/;
  const pools = ["baal", "block", "chunked", "core/debug"].map(
    (from) => `export * from "@pool/${from}";`,
  );
  expect(bundle(pools.join(""), true)).not.toMatch(snapshots);
  expect(bundle('export { Snapshot } from "@pool/core/snapshot";', true)).toMatch(snapshots);
});

// Each has about a tenth to spare. A budget is there to catch an accident, such as lost tree shaking.
test.each([
  ["RangeAllocator", "baal", 6800],
  ["Arena", "chunked", 9300],
  ["ChunkPool", "chunked", 9300],
  ["ColumnPool", "block", 12700],
  ["BlockAllocator", "block", 14100],
  ["SharedChunkPool", "chunked", 13100],
  ["Snapshot", "core/snapshot", 14200],
  ["Baal", "baal", 19000],
  ["MemoryPool", "baal", 25600],
  ["SharedMemoryPool", "baal", 35400],
])(
  "a bundle of just %s from %s stays within %i bytes, minified and gzipped",
  (name, from, budget) => {
    const code = bundle(`export { ${name} } from "@pool/${from}";`, true);
    expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(budget);
  },
);
