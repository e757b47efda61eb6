import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { drawChart } from "../src/chart";
import { quantile, runHeat } from "../src/runner";
import { verdictsOf } from "../src/targets";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const bench = (args, env = process.env) =>
  spawnSync(process.execPath, [CLI, "--rounds=1", "--time=1", ...args], { env, encoding: "utf8" });

test("rounds are interleaved, and a row has their median and spread", async () => {
  const turns = [];
  const times = { a: [0, 0, 0, 0, 10, 30, 20], b: [0, 0, 0, 0, 5, 5, 5] };
  const start = async ({ name }) => ({
    round: async () => turns.push(name) && { ns: times[name].shift() },
    close() {},
  });
  const heat = { id: "x", entrants: [{ name: "a" }, { name: "b" }] };
  const { rows } = await runHeat(heat, {}, { start }, { rounds: 3, roundMs: 1000 });
  expect(turns.slice(-6).join("")).toBe("ababab");
  expect(rows).toMatchObject([
    { ns: 20, spread: 0.5 },
    { ns: 5, spread: 0 },
  ]);
  expect(quantile([4, 1], 0.5)).toBe(2.5);
});

test("a target is judged against peers alone, and can be missed", () => {
  const heat = (id, ours, peer) => ({
    id,
    rows: [
      { name: "MemoryPool", ns: ours },
      { role: "peer", ns: peer },
      { role: "yardstick", ns: 1 },
    ],
  });
  expect(verdictsOf([heat("trace/a", 10, 180), heat("trace/b", 10, 5)], {})).toMatchObject([
    { value: expect.closeTo(3), isMet: true },
    { value: 0.5, isMet: false },
  ]);
});

test("the command runs the chosen contestants, and skips C with a note where there is no cc", () => {
  const { stdout, status } = bench(["sqlite", "--only=^MemoryPool|in C", "--json"], { PATH: "" });
  expect(status).toBe(0);
  expect(JSON.parse(stdout).heats).toMatchObject([
    {
      id: "trace/sqlite",
      rows: [{ name: "MemoryPool", rounds: 1 }],
      skipped: [expect.stringContaining("no cc")],
    },
  ]);
  expect(bench(["nothing"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("match nothing"),
  });
});

test("the chart is an SVG with a dot for each contestant", () => {
  const rows = [
    { name: "MemoryPool", role: "ours", ns: 20 },
    { name: "new Uint8Array", role: "peer", ns: 900 },
  ];
  const svg = drawChart({ host: "Node", heats: [{ id: "trace/git", rows }] });
  expect([svg.startsWith("<svg"), svg.match(/<circle/g).length]).toEqual([true, 2]);
});
