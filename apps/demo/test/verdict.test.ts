import { expect, test } from "vitest";
import { findingOfTable, sheetOfFrames, sheetOfTable, verdictOf } from "../src/replay";

/** The first time is the baseline's. */
function tableOf(workload, times, shortLivedShare = 0.96) {
  const rows = times.map((nsPerCall, at) => ({
    name: at === 0 ? "new" : `pool ${at}`,
    isBaseline: at === 0,
    status: "measured",
    nsPerCall,
    speedup: times[0] / nsPerCall,
    peakMemoryBytes: 150,
    shareInUse: 100 / 150,
  }));
  return { workload, calls: 5000, peakBytes: 100, peakCount: 194, shortLivedShare, rows };
}

function framesOf(...rows) {
  return {
    liveObjects: 100_000,
    maxLifeFrames: 100,
    rows: rows.map(([meanFrameMs, worstFrameMs, pauses = null]) => ({
      status: "measured",
      meanFrameMs,
      worstFrameMs,
      pauses,
    })),
  };
}

test.each([
  [[100, 5, 4], "pool", "A pool is 20x to 25x faster"],
  [[100, 50, 50], "pool", "A pool is 2.0x faster"],
  [[10, 5, 10.5], "pool", "A pool is up to 2.0x faster"],
  [[5, 7, 10], "new", "Plain new is 1.4x to 2.0x faster"],
  [[5, 4.9, 10], "new", "Plain new is up to 2.0x faster"],
  [[5, 4, 10], "neither", "It depends on the pool"],
  [[5, 4.8, 5.3], "neither", "About the same speed"],
  [[5], null, "Not measured"],
])("the times %j give %s: %s", (times, winner, headline) => {
  expect(findingOfTable(tableOf("small", times))).toMatchObject({ winner, headline });
});

test("a loss has its reason, and objects are called short-lived only if they are", () => {
  expect(findingOfTable(tableOf("small", [5, 7, 10]))).toMatchObject({
    subject: "Short-lived objects",
    detail:
      "A call takes 5.0 ns with new, and 7.0 ns to 10.0 ns with the pools. At most 194 are live and 96% die young, which costs the collector next to nothing.",
  });
  const lasting = findingOfTable(tableOf("small", [5, 7], 0.2));
  expect(lasting.subject).toBe("Small objects");
  expect(lasting.detail).not.toContain("young");
});

test.each([
  [[2, 20], [1, 2], "pool", "A pool's worst frame is 10x shorter"],
  [[1, 2], [2, 6], "new", "A pool's worst frame is 3.0x longer"],
  [[2, 2], [1, 6], "neither", "A pool's worst frame is 3.0x longer, but its average is shorter"],
  [[1, 6], [2, 3], "neither", "A pool's worst frame is 2.0x shorter, but its average is longer"],
  [[1, 2], [1, 2.1], "neither", "About the same worst frame"],
])("frames of %j against %j give %s", (plain, pool, winner, headline) => {
  const { findings } = verdictOf({ tables: [], longLived: framesOf(plain, pool) });
  expect(findings).toMatchObject([{ winner, headline }]);
});

test("the summary names wins and losses, and pauses appear only where they were counted", () => {
  const tables = [tableOf("whole", [100, 5]), tableOf("small", [5, 7])];
  const counted = framesOf([2, 20, { count: 3, longestMs: 18 }], [1, 2, { count: 0 }]);
  const { summary, findings } = verdictOf({ tables, longLived: counted });
  expect(summary).toBe(
    "A pool wins on buffers of bytes and many long-lived objects. Plain new wins on short-lived objects.",
  );
  expect(findings[2].detail).toContain("new 3 times, for up to 18.0 ms, and the pool not once");

  const hidden = framesOf([2, 20], [1, 2]);
  expect(verdictOf({ tables, longLived: hidden }).findings[2].detail).toContain("A browser hides");
  expect(sheetOfFrames(counted).headings).toContain("Pauses");
  expect(sheetOfFrames(hidden).headings).not.toContain("Pauses");
});

test("a bar is only ever a cost, and a ratio says which way it goes", () => {
  const { lines } = sheetOfTable(tableOf("small", [5, 10]));
  expect(lines[1].cells).toEqual([
    { text: "10.0 ns", cost: 10 },
    { text: "2.0x slower" },
    { text: "150 B", cost: 150 },
    { text: "50%" },
  ]);
});

test.each([
  [0.25, "8.0x faster than new"],
  [2.05, "level with new"],
  [4, "2.0x slower than new"],
])("columns with frames of %d ms are %s", (meanFrameMs, words) => {
  const longLived = framesOf([2, 20], [1, 2], [meanFrameMs, 5]);
  longLived.rows[2].id = "columns";
  expect(verdictOf({ tables: [], longLived }).findings[0].detail).toContain(words);
});
