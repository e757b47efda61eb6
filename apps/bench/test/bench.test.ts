import { FILLING_FRAMES, verifyScene } from "@pool/demo/replay";
import { expect, test } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { drawChart } from "../src/chart";
import { callTimesOf } from "../src/hosts/session";
import { highWaterOf } from "../src/memory";
import { quantile, runHeat } from "../src/runner";
import { verdictsOf } from "../src/targets";
import {
  DLMALLOC,
  expandingHeap,
  GROWING,
  growingPool,
  ROOMY,
  TIGHT,
} from "../src/workloads/heaps";
import { PARTICLE_KEEPERS } from "../src/workloads/particles";
import { replaying } from "../src/workloads/replay";
import { bench } from "./command";

test("rounds are interleaved, and a row has their median and spread", async () => {
  const turns = [];
  const times = { a: [0, 0, 0, 0, 10, 30, 20], b: [0, 0, 0, 0, 5, 5, 5] };
  const start = async ({ name }) => ({
    round: async () => turns.push(name) && { ns: times[name].shift() },
    close() {},
  });
  const heat = { id: "x", entrants: [{ name: "a" }, { name: "b" }] };
  const { rows } = await runHeat(heat, {}, { start }, { rounds: 3, roundMs: 1000 });
  expect(turns.slice(-6).join("")).toMatch(/^(ab|ba){3}$/);
  expect(rows).toMatchObject([
    { ns: 20, spread: 0.5 },
    { ns: 5, spread: 0 },
  ]);
  expect(quantile([4, 1], 0.5)).toBe(2.5);
});

test("no contestant has the same one before it in most rounds", async () => {
  const turns = [];
  const start = async ({ name }) => ({ round: async () => ({ ns: turns.push(name) }), close() {} });
  const entrants = Array.from("abcdefgh", (name) => ({ name }));
  await runHeat({ id: "x", entrants }, {}, { start }, { rounds: 11, roundMs: 1000 });
  const timed = turns.slice(-88).join("");
  const pairs = Array.from({ length: 87 }, (_, at) => timed.slice(at, at + 2));
  expect(Math.max(...pairs.map((pair) => timed.split(pair).length - 1))).toBeLessThan(6);
});

test("dlmalloc is judged apart from the JavaScript libraries, and a target can be missed", () => {
  const heat = (id, dlmalloc, peer) => ({
    id,
    rows: [
      { name: ROOMY, ns: 10 },
      { name: TIGHT, ns: 22 },
      { name: GROWING, ns: 24 },
      { name: DLMALLOC, role: "wasm", ns: dlmalloc },
      { role: "peer", ns: peer },
      { role: "yardstick", ns: 1 },
    ],
  });
  expect(
    verdictsOf("node20", [heat("trace/a", 5, 180), heat("trace/b", 80, 11)], {}),
  ).toMatchObject([
    { goal: "<= 0.85", value: expect.closeTo(0.5), isMet: true },
    { goal: "<= 1", value: expect.closeTo(1.1), isMet: false },
    { goal: "<= 1", value: expect.closeTo(1.2), isMet: false },
    { goal: ">= 1.2", value: 1.1, isMet: false },
  ]);
});

test("Baal is judged against ChunkPool, and memory on average and at its worst", () => {
  const rows = [
    { name: "Baal", ns: 9 },
    { name: "ChunkPool", ns: 3 },
  ];
  const growth = { a: { size: 1 }, b: { size: 1.5376 } };
  expect(verdictsOf("node20", [{ id: "chunks/a", rows }], { a: 1, b: 0.81 }, growth)).toMatchObject(
    [
      { goal: "<= 2", value: expect.closeTo(3), isMet: false },
      { goal: "<= 2", value: 3, isMet: false },
      { goal: "<= 1.25", value: expect.closeTo(1.24), isMet: true },
      { goal: "<= 1.5", value: 1.5376, isMet: false },
      { goal: ">= 92", value: expect.closeTo(90), isMet: false },
    ],
  );
});

test.each(PARTICLE_KEEPERS)(
  "%s keeps the particles that the model expects",
  (_name, _role, keeper) => {
    expect(() => verifyScene(keeper(2000), FILLING_FRAMES, 2000)).not.toThrow();
  },
);

const ONE_BLOCK = { kinds: [0, 1, 2], ids: [0, 0, 0], sizes: [1e5, 1e6, 0], peakCount: 1 };

test("a pass reads back what it wrote, though the pool moves, and fails if it cannot", () => {
  expect(replaying(expandingHeap(growingPool()), ONE_BLOCK).pass).not.toThrow();
  const forgetful = { ...expandingHeap(growingPool()), write() {} };
  expect(replaying(forgetful, ONE_BLOCK).pass).toThrow("lost its first byte");
});

test("the high-water mark covers 40 passes, and the blocks kept from each into the next", () => {
  let end = 1000;
  const live = new Set();
  const alloc = (bytes) => {
    live.add(end);
    end += bytes;
    return end - bytes;
  };
  const free = (offset) => expect(live.delete(offset)).toBe(true);
  const realloc = (offset, bytes) => {
    free(offset);
    return alloc(bytes);
  };
  expect(highWaterOf({ alloc, free, realloc }, ONE_BLOCK)).toBe(40 * (1.1e6 + 3 * 32));
  expect(live.size).toBe(3);
});

test.runIf(isExhaustive)(
  "the slowest calls are ranked, and stand beside the timer's own cost",
  () => {
    const callMs = Float64Array.from({ length: 20_000 }, (_, index) => 20_000 - index);
    expect(callTimesOf(callMs)).toEqual({
      medianNs: 10_000e6,
      p9999Ns: 19_998e6,
      worstNs: 20_000e6,
    });
    const { stdout } = bench(["slowest/sqlite", "--only=dlmalloc|timer"]);
    expect(stdout).toMatch(/p99\.99.*\n.*\n\| dlmalloc.*\d \|\n\| the timer alone.*\d \|/);
  },
);

test.runIf(isExhaustive)(
  "the command runs the chosen contestants, and skips C with a note where there is no cc",
  () => {
    const { stdout, status } = bench(
      ["trace/sqlite", "--only=^MemoryPool|dlmalloc|in C", "--json"],
      {
        PATH: "",
      },
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout).heats).toMatchObject([
      {
        id: "trace/sqlite",
        rows: [ROOMY, TIGHT, GROWING, DLMALLOC].map((name) => ({ name, rounds: 1 })),
        skipped: [expect.stringContaining("no cc")],
      },
    ]);
    expect(bench(["nothing"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("match nothing"),
    });
  },
);

test("the chart is an SVG with a dot for each contestant", () => {
  const rows = [
    { name: "MemoryPool", role: "ours", ns: 20 },
    { name: "new Uint8Array", role: "peer", ns: 900 },
    { name: DLMALLOC, role: "wasm", ns: 15 },
  ];
  const svg = drawChart({ host: "Node", heats: [{ id: "trace/git", rows }] });
  expect([svg.startsWith("<svg"), svg.match(/<circle/g).length]).toEqual([true, 3]);
  expect(
    new Set(svg.match(/<circle[^>]*>/g).map((dot) => dot.match(/fill="(#\w+)"/)[1])).size,
  ).toBe(3);
});
