// What a ColumnPool takes from the host. Each figure comes from a process of its own.
import { expect, test } from "vitest";
import { runModule } from "../support/process";

test.each([100_000, 2 ** 17 + 1, 1_000_000])(
  "with %i items, each takes at most 20 bytes beyond its fields, and 16 more once sorted",
  (count) => {
    const [filled, sorted] = runModule(
      `import { ColumnPool } from "@pool/block";
      const held = () => (gc(), gc(), process.memoryUsage().arrayBuffers);
      const before = held();
      const extra = () => (held() - before) / ${count} - 4;
      const pool = new ColumnPool({ x: "f32" }, { capacity: ${count} });
      while (pool.tryAllocSlot() !== null);
      const filled = extra();
      pool.sort(pool.columns.x);
      console.log(JSON.stringify([filled, extra(), pool.end]));`,
      ["--expose-gc", "--no-concurrent-array-buffer-sweeping"],
    );
    expect(filled).toBeGreaterThan(12);
    expect(filled).toBeLessThan(20.01);
    expect(sorted - filled).toBeCloseTo(16, 1);
  },
);

test("a capacity that is not used takes no resident memory, however many items pass through", () => {
  const { addedBytes, last } = runModule(`
    import { ColumnPool } from "@pool/block";
    const before = process.memoryUsage.rss();
    const pool = new ColumnPool({ pad: "mat2x2f", x: "u8" }, { capacity: 2 ** 27 });
    for (let turn = 0; turn < 2e7; turn++) {
      pool.columns.x[pool.allocSlot()] = turn;
      if (pool.end > 1000) pool.freeSlot(turn % 1000);
    }
    pool.sort(pool.columns.x);
    console.log(JSON.stringify({ addedBytes: process.memoryUsage.rss() - before, last: pool.columns.x[999] }));`);
  expect(addedBytes).toBeLessThan(2 ** 25);
  expect(last).toBe(255);
});
