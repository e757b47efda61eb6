// A little of everything, for each runtime.
import assert from "node:assert/strict";
import { Baal, MemoryPool, Region, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, struct } from "@pool/block";
import { ChunkPool, pooled, SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { Snapshot } from "@pool/core/snapshot";
import { parseTrace, record } from "@pool/core/trace";

const pools = [
  new Baal({ blockLength: 64, groupCount: 2000 }),
  new MemoryPool({ size: 64, expandable: true }),
  new MemoryPool({ region: Region.wrap(new WebAssembly.Memory({ initial: 1 })), expandable: true }),
  SharedMemoryPool.attach(new SharedMemoryPool({ size: 64, expandable: true }).share()),
  new ChunkPool({ chunkSize: 64, chunkCount: 16 }),
  SharedChunkPool.attach(new SharedChunkPool({ chunkSize: 64, chunkCount: 16 }).share()),
];
for (const pool of pools) {
  const offsets = Array.from({ length: 2000 }, (_, index) => {
    const offset = pool.alloc(64);
    pool.region.f64[offset >>> 3] = index;
    return offset;
  });
  for (const [index, offset] of offsets.entries()) {
    assert.equal(pool.view(Float64Array, offset)[0], index);
    pool.free(offset);
  }
  assert.throws(() => pool.free(offsets[0]), { code: "NOT_ALLOCATED" });
  pool.check();
}

// Only a pool that has learnt the memory's maximum has all of it in one stretch.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 100, shared: true });
const heap = new SharedMemoryPool({ region: Region.wrap(memory), expandable: true });
while (heap.tryAlloc(50_000) !== null);
heap.clear();
assert.ok(heap.stats().largestFreeBytes > 88 * 65536);

const Point = struct({ x: "f32", rgb: ["u8", 3] });
const points = record(watch(new BlockAllocator(Point)));
assert.equal(JSON.stringify(points.alloc({ x: 1.5, rgb: [7] })), '{"x":1.5,"rgb":[7,0,0]}');
assert.match(points.leaks()[0].stack, /smoke\.mjs/);
assert.equal(parseTrace(points.trace.toRep()).peakBytes, 8);
const saved = new Snapshot([points]);
points.clear();
saved.load(saved.toBytes());
saved.restore();
assert.equal(points.at(0).x, 1.5);

class Node extends pooled(Point) {}
assert.equal(Node.create({ x: 2.5 }).x, 2.5);
assert.equal(Node.destroyPool().leaked, 1);
console.log("all well");
