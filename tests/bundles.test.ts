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
