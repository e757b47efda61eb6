// When a pool moves depends on the length of its buffer, so a restore takes that back too.
import { MemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { describe, expect, test } from "vitest";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const lengthOf = (pool) => pool.region.buffer.byteLength;

describe.each([
  ["MemoryPool", (options) => new MemoryPool({ size: 64, expandable: true, ...options })],
  ["ChunkPool", (options) => new ChunkPool({ chunkSize: 64, chunkCount: 1, ...options })],
])("a %s", (_name, open) => {
  const fill = (pool) => times(100, () => pool.alloc(64));

  test.each([{}, { trimmable: true }])("with %o gets its shorter buffer back", (options) => {
    const pool = open(options);
    const [snapshot, short] = [new Snapshot([pool]), lengthOf(pool)];
    fill(pool);
    expect(lengthOf(pool)).toBeGreaterThan(short);
    snapshot.restore();
    expect(lengthOf(pool)).toBe(short);
  });

  test.each([{}, { trimmable: true }])("with %o gets back what trim took", (options) => {
    const pool = open(options);
    const last = fill(pool).at(-1);
    pool.bytes(last).fill(9);
    const [snapshot, long] = [new Snapshot([pool]), lengthOf(pool)];
    pool.clear();
    expect(pool.trim()).toBeGreaterThan(0);
    snapshot.restore();
    expect([lengthOf(pool), pool.bytes(last)[63]]).toEqual([long, 9]);
  });

  test.each([{ reserve: 1 << 16 }, { movable: false }])("with %o keeps its buffer", (options) => {
    const pool = open(options);
    const { buffer } = pool.region;
    const snapshot = new Snapshot([pool]);
    for (const isLoaded of [false, true]) {
      fill(pool);
      if (isLoaded) snapshot.load(snapshot.toBytes());
      snapshot.restore();
      expect(pool.region.buffer).toBe(buffer);
    }
  });
});

test("loading leaves a pool that has never grown in its buffer, though watch has widened that", () => {
  const pool = watch(new MemoryPool({ size: 4096, expandable: true }));
  const { buffer } = pool.region;
  const snapshot = new Snapshot([pool]);
  snapshot.load(snapshot.toBytes());
  snapshot.restore();
  expect(pool.region.buffer).toBe(buffer);
});

test("a snapshot from before the watch leaves a pool in its reserve, though watch has widened that", () => {
  const plain = new MemoryPool({ size: 4096, expandable: true, reserve: 8192 });
  const snapshot = new Snapshot([plain]);
  const pool = watch(plain);
  const { buffer } = pool.region;
  snapshot.restore();
  expect(pool.region.buffer).toBe(buffer);
});
