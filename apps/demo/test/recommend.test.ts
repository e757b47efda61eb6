import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Baal, MemoryPool } from "@pool/baal";
import { ChunkPool } from "@pool/chunked";
import { parseTrace } from "@pool/core/trace";
import { expect, test } from "vitest";
import { isExhaustive, thinned } from "../../../tests/support/effort";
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

/** Runs a snippet as it stands, with the built packages, and gives the value of `expression`. */
function runSnippet(code, expression) {
  const script = `${code}\nconsole.log(JSON.stringify(${expression}));`;
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd }));
}

const mixes = [
  ["a few small", [24, 24], ['order: "recent"', "ColumnPool"]],
  ["many lasting small", new Array(5000).fill(24), ['order: "dense"', "ColumnPool"]],
  ["equal large", [4096, 4096], ["movable: false", 'order: "recent"', "ColumnPool"]],
  ["multiples", [96, 4800, 480, 144], ["RangeAllocator"]],
  [
    "mixed",
    [10, 5000, 33, 700],
    ["movable: false", "RangeAllocator", 'order: "recent"', "ColumnPool"],
  ],
  ["mixed huge", [2 ** 30 + 1, 701], ["movable: false", "RangeAllocator"]],
];

test.each(thinned(mixes, 6))(
  "for %s sizes, the other cases fit and every snippet runs",
  (_, sizes, named) => {
    const advice = recommend(traceOf(callsFor(sizes)));
    expect(advice.alternatives.map(({ code }) => code)).toEqual(
      named.map((words) => expect.stringContaining(words)),
    );
    for (const { allocator, code } of [advice, ...advice.alternatives]) {
      const call = {
        BlockAllocator: "alloc()",
        ColumnPool: "alloc({ x: 1 })",
        Baal: "allocMany(2)",
      }[allocator];
      const use = `[pool.${call ?? `alloc(${sizes[0]})`}, pool.stats().live][1]`;
      expect(runSnippet(code, use)).toBe(1);
    }
  },
);

test.runIf(isExhaustive)("the snippet for I/O keeps its buffer as it grows", () => {
  const [{ code }] = recommend(traceOf(callsFor([10, 5000, 33, 700]))).alternatives;
  const grow = "[pool.region.buffer, pool.alloc(2 ** 20)][0] === pool.region.buffer";
  expect(runSnippet(code, grow)).toBe(true);
  expect(runSnippet(code.replace(", movable: false", ""), grow)).toBe(false);
});

test("nothing suits a trace that passes 4 GiB", () => {
  expect(recommend(traceOf(callsFor([2 ** 31, 2 ** 31])))).toBeNull();
});
