import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundle } from "./support/bundle";

test("a bundle that does not use sharing does not contain it", () => {
  const plain = `
    export { Baal, MemoryPool } from "@pool/baal";
    export { ChunkPool, pooled } from "@pool/chunked";
    export { BlockAllocator } from "@pool/block";`;
  const sharing = /Atomics|LOCK_TIMEOUT|lockTimeoutMs/;
  expect(bundle(plain, true)).not.toMatch(sharing);
  expect(bundle('export { SharedChunkPool } from "@pool/chunked";', true)).toMatch(sharing);
});

test.each([
  ["BlockAllocator", "block", 9500],
  ["ChunkPool", "chunked", 6800],
  ["RangeAllocator", "baal", 5200],
  ["Baal", "baal", 11800],
])(
  "a bundle of just %s from %s stays within %i bytes, minified and gzipped",
  (name, from, budget) => {
    const code = bundle(`export { ${name} } from "@pool/${from}";`, true);
    expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(budget);
  },
);
