import { Baal, MemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";
import { parseTrace } from "@pool/core/trace";
import { expect, test } from "vitest";
import { recommend } from "../src/replay";

/** Allocates each size, frees every other one, and allocates them all again. */
function callsFor(sizes) {
  const first = sizes.map((size, id) => ["a", id, size]);
  const frees = first.filter((_, id) => id % 2).map(([, id]) => ["f", id]);
  return [...first, ...frees, ...sizes.map((size, id) => ["a", sizes.length + id, size])];
}
const traceOf = (calls) => parseTrace(calls.map((call) => call.join(" ")).join("\n"));

test.each([
  [[3, 3, 3, 3], "ChunkPool", { chunkSize: 3, chunkCount: 6 }],
  [[60, 64, 52, 64], "ChunkPool", { chunkSize: 64, chunkCount: 6 }],
  [[96, 4800, 48, 144], "Baal", { blockLength: 48 }],
  [[10, 5000, 33, 700], "MemoryPool", { expandable: true }],
])("for sizes %j it is %s, which then serves the trace as it is", (sizes, allocator, options) => {
  const calls = callsFor(sizes);
  const advice = recommend(traceOf(calls));
  expect(advice).toMatchObject({ allocator, options });
  const construction = advice.code.split("\n")[1];
  const pool = new Function("Baal", "MemoryPool", "ChunkPool", `${construction} return pool;`)(
    Baal,
    MemoryPool,
    ChunkPool,
  );
  const { capacityBytes } = pool.stats();
  const offsets = [];
  for (const [kind, id, size] of calls) {
    if (kind === "f") pool.free(offsets[id]);
    else offsets[id] = pool.allocMany?.(size / 48) ?? pool.alloc(size);
  }
  expect(pool.stats().capacityBytes).toBe(capacityBytes);
  expect(pool.stats().peakBytes).toBeGreaterThan(capacityBytes / 2);
});

test("nothing suits a trace that passes 4 GiB", () => {
  expect(recommend(traceOf(callsFor([2 ** 31, 2 ** 31])))).toBeNull();
});
