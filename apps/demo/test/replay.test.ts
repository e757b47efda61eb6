import { fileURLToPath } from "node:url";
import { Baal } from "@pool/baal";
import { parseTrace, type Trace } from "@pool/core/trace";
import { describe, expect, test } from "vitest";
import { isExhaustive, thinned } from "../../../tests/support/effort";
import {
  type Allocator,
  CONTESTANTS,
  type Contestant,
  compare,
  contestantById,
  highWaterBytes,
  Item,
  measure,
  memoryLinesOf,
  type Outcome,
  recommend,
  replayer,
  sheetOfTable,
  timelineOfTable,
  timeRounds,
  verify,
  workloadOf,
} from "../src/replay";
import { shortLivedShare } from "../src/replay/workload";
import { bundledTraces } from "../src/terminal/locate-trace";
import { readTrace } from "../src/terminal/read-trace";

const BUNDLED = bundledTraces(fileURLToPath(new URL("../traces", import.meta.url)));
/** Calls and peak live bytes, as the recorder counted them. */
const RECORDED: Record<string, number[]> = {
  cc1: [162_670, 2_975_912],
  git: [150_454, 3_683_395],
  perl: [214_493, 1_610_349],
  python: [222_467, 5_129_167],
  sqlite: [89_347, 8_941_757],
};
const QUICK = { host: performance, timeMs: 0 };

function traceOf(calls: string): Trace {
  return parseTrace(calls.replaceAll(",", "\n"));
}

function arraysWith(changes: Partial<Allocator<Uint8Array>>): Allocator {
  return { ...contestantById("new-uint8array").create(traceOf("")), ...changes };
}

describe.each([...BUNDLED].filter(([name]) => isExhaustive || name === "sqlite"))(
  "the %s trace",
  (name, path) => {
    const trace = readTrace(path, name);

    test("has the recorded calls and peak", () => {
      expect([trace.kinds.length, trace.peakBytes]).toEqual(RECORDED[name]);
    });

    test.runIf(isExhaustive).each(["whole", "small"])(
      "has the same sizes in its %s table and chart",
      (kind) => {
        const workload = workloadOf(trace, kind);
        const rows = CONTESTANTS.filter((contestant) => contestant.workload === kind).flatMap(
          ({ name, create }) => {
            const peakMemoryBytes = create(workload).footprint?.bytes;
            const timing = { status: "measured", nsPerCall: 1, speedup: 1, shareInUse: 1 };
            return peakMemoryBytes ? { name, peakMemoryBytes, ...timing } : [];
          },
        );
        const table = { ...workload, workload: kind, calls: workload.kinds.length, rows };
        const { lines, headings } = sheetOfTable(table);
        expect(lines).toHaveLength(2);
        for (const { name, cells } of lines) {
          const { text, cost } = cells[headings.indexOf("Memory")];
          const drawn = memoryLinesOf(table).find(({ label }) => label.includes(name));
          expect([drawn.bytes, drawn.label.split(": ")[1]]).toEqual([cost, text]);
        }

        // The curve under those lines reaches the table's peak, in a pool that never grew.
        const { peakLiveBytes, capacityBytes } = timelineOfTable(trace, kind);
        expect(Math.max(...peakLiveBytes)).toBe(workload.peakBytes);
        const size = kind === "whole" ? recommend(trace).options.size : workload.peakBytes;
        expect(new Set(capacityBytes)).toEqual(new Set([size]));
      },
    );

    test.each(thinned(CONTESTANTS, 3))("keeps its contents on $id", (contestant) => {
      const workload = workloadOf(trace, contestant.workload);
      const allocator = contestant.create(workload);
      expect(() => verify(allocator, workload)).not.toThrow();
      // The pools have no room to spare, so a leak would fail here.
      expect(replayer(allocator, workload)).not.toThrow();
      if (allocator.footprint)
        expect(allocator.footprint.bytes).toBeGreaterThan(workload.peakBytes);
    });
  },
);

describe("workloads", () => {
  test("free what the trace leaves live", () => {
    const workload = workloadOf(traceOf("a 0 8,a 1 9,a 2 7,f 1"), "whole");
    expect(workload).toEqual(traceOf("a 0 8,a 1 9,a 2 7,f 1,f 0,f 2"));
  });

  test.each([
    ["keep sizes up to 64", "a 0 65,a 1 64,a 2 1,f 0,f 1,f 2", "a 1 64,a 2 64,f 1,f 2"],
    ["keep an item that stays small", "a 0 8,r 0 64,f 0", "a 0 64,f 0"],
    ["free an item that grows", "a 0 8,r 0 65,a 1 8,f 0", "a 0 64,f 0,a 1 64,f 1"],
    ["take an item on shrinking", "a 0 99,r 0 8,f 0", "a 0 64,f 0"],
    ["may be empty", "a 0 99", ""],
  ])("of small calls %s", (_, calls, items) => {
    expect(workloadOf(traceOf(calls), "small")).toEqual(traceOf(items));
  });
});

describe("verification catches", () => {
  const workload = traceOf("a 0 16,a 1 16,r 0 32,f 1,f 0");

  test.each([16, 1_000_000])("allocations of %i bytes that share one byte", (size) => {
    const buffer = new ArrayBuffer(2 * size);
    let count = 0;
    const allocator = arraysWith({
      alloc: () => new Uint8Array(buffer, count++ * (size - 1), size),
    });
    expect(() => verify(allocator, traceOf(`a 0 ${size},a 1 ${size},f 0,f 1`))).toThrow(
      "call 3: the contents from call 1 were overwritten",
    );
  });

  test("a realloc that does not copy", () => {
    const allocator = arraysWith({ realloc: (_, bytes) => new Uint8Array(bytes) });
    expect(() => verify(allocator, workload)).toThrow("did not survive realloc");
  });

  test("an allocation that is too short", () => {
    const allocator = arraysWith({ alloc: (bytes) => new Uint8Array(bytes - 1) });
    expect(() => verify(allocator, workload)).toThrow("call 1: asked for 16 bytes and got 15");
  });

  test("an object that is handed out twice", () => {
    const items = workloadOf(workload, "small");
    const only = new Item();
    const allocator = { ...contestantById("new-item").create(items), alloc: () => only };
    expect(() => verify(allocator, items)).toThrow("were overwritten");
  });

  test("a broken contestant before it is timed", () => {
    const create = () => arraysWith({ realloc: (_, bytes) => new Uint8Array(bytes) });
    const broken: Contestant = { id: "broken", name: "broken", workload: "whole", create };
    expect(measure(broken, workload, QUICK)).toEqual({
      status: "failed",
      reason: "call 3: the contents from call 1 did not survive realloc",
    });
  });
});

test("a timed pass makes every call, with the right reference", () => {
  const log: string[] = [];
  const allocator: Allocator<number> = {
    refs: "offsets",
    alloc: (bytes) => log.push(`alloc ${bytes}`),
    realloc: (offset, bytes) => log.push(`realloc ${offset} ${bytes}`),
    free: (offset) => log.push(`free ${offset}`),
    contents: () => new Uint8Array(),
  };
  replayer(allocator, traceOf("a 0 5,a 1 6,r 0 7,f 1,f 0"))();
  expect(log).toEqual(["alloc 5", "alloc 6", "realloc 1 7", "free 2", "free 3"]);
});

test("timing leaves out the warm-up, and the median ignores a slow round", () => {
  let clock = 0;
  const durations = [100, 10, 10, 50];
  const pass = () => {
    clock += durations.shift() ?? 10;
  };
  expect(timeRounds(pass, 1e6, 300, () => clock)).toEqual({
    nsPerCall: 10,
    fastestNsPerCall: 10,
    slowestNsPerCall: 50,
    rounds: 16,
  });
});

test("the high-water mark counts a hole that cannot be used", () => {
  const workload = traceOf("a 0 8000,a 1 8,f 0,a 2 16000,f 1,f 2");
  const capacity = highWaterBytes(workload, (bytes) => {
    const pool = new Baal({ blockLength: 8, groupCount: bytes / 8 });
    return { pool, alloc: (size) => pool.allocMany(Math.ceil(size / 8)), realloc: () => 0 };
  });
  expect([workload.peakBytes, capacity]).toEqual([16_008, 24_008]);
});

test("an allocation is short-lived if it is freed before 1,000 more are made", () => {
  const others = (count) => Array.from({ length: count }, (_, id) => `a ${id + 1} 8`);
  expect(shortLivedShare(traceOf(["a 0 8", ...others(999), "f 0"].join()))).toBe(1 / 1000);
  expect(shortLivedShare(traceOf(["a 0 8", ...others(1000), "f 0"].join()))).toBe(0);
});

test("a trace that fits only without fragmentation is skipped", () => {
  const workload = traceOf("a 0 2000000000,a 1 8,f 0,a 2 2400000000,f 1,f 2");
  expect(measure(contestantById("baal"), workload, QUICK)).toEqual({
    status: "skipped",
    reason: "the trace does not fit in a region of 4 GiB",
  });
});

test("a host that cannot weigh its heap gives no memory figure for objects", () => {
  const outcome = measure(contestantById("new-item"), traceOf("a 0 64,f 0"), QUICK);
  expect(outcome).toMatchObject({ status: "measured", peakMemoryBytes: null });
});

test("a comparison relates each row to its own baseline and peak", async () => {
  const times: Record<string, number> = { "new-uint8array": 100, baal: 5, "chunk-pool": 2 };
  const runIsolated = async ({ contestantId: id }): Promise<Outcome> => {
    if (!(id in times)) return { status: "failed", reason: "broken" };
    const timing = { nsPerCall: times[id], fastestNsPerCall: 1, slowestNsPerCall: 200, rounds: 3 };
    return { status: "measured", ...timing, peakMemoryBytes: 256, memoryBasis: "" };
  };
  const contestants = ["baal", "new-uint8array", "new-item", "chunk-pool"].map(contestantById);
  const { tables } = await compare(traceOf("a 0 120,a 1 8"), { runIsolated, contestants });
  expect(tables).toMatchObject([
    { workload: "whole", rows: [{ speedup: 20, shareInUse: 0.5 }, { speedup: 1 }] },
    { workload: "small", rows: [{ status: "failed" }, { speedup: null, shareInUse: 0.25 }] },
  ]);
});
