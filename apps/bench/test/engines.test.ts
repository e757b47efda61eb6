import { expect, test } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { formatEngines, heatsFor, runColumn } from "../src/engines";
import { packOrder, unpackOrder } from "../src/hosts/wire";
import { parseOptions } from "../src/options";
import { HOST_IDS } from "../src/runner";
import { HEADLINES, verdictsOf } from "../src/targets";
import { HEATS } from "../src/workloads";
import { DLMALLOC, GROWING, ROOMY, TIGHT } from "../src/workloads/heaps";
import { bench, THIS_NODE } from "./command";

const rowsOf = (times) => Object.entries(times).map(([name, ns]) => ({ name, ns }));

test("each host has its own goals, and a row may have none", () => {
  const heats = [
    { id: "trace/a", rows: rowsOf({ [ROOMY]: 1, [TIGHT]: 1, [GROWING]: 1, [DLMALLOC]: 1 }) },
    { id: "objects/a", rows: rowsOf({ BlockAllocator: 9, deePool: 1 }) },
    { id: "ranges/a", rows: [...rowsOf({ RangeAllocator: 1 }), { role: "peer", ns: 2 }] },
  ];
  const goalsOn = (id) =>
    verdictsOf(id, heats, {})
      .slice(0, 5)
      .map(({ goal }) => goal);
  expect(HOST_IDS.map(goalsOn)).toEqual([
    ["<= 0.85", "<= 1", "<= 1", "none", ">= 2.2"],
    ...Array(3).fill(["<= 1", "<= 1.1", "<= 1.1", "none", "none"]),
    ["<= 1.5", "<= 1.6", "<= 1.6", "none", "none"],
  ]);
});

test("only the heats and contestants of the headline rows run", () => {
  const heats = heatsFor(HEADLINES, HEATS);
  const namesIn = (id) => heats.find((heat) => heat.id === id)?.entrants.map(({ name }) => name);
  expect(namesIn("trace/git")).toEqual([ROOMY, TIGHT, GROWING, DLMALLOC]);
  expect(namesIn("chunks/1000/queue")).toEqual(["ChunkPool", "Baal", "deePool"]);
  expect(namesIn("particles")).toContain("reusify, survivors in order");
  expect(new Set(heats.map(({ id }) => id.split("/")[0]))).toEqual(
    new Set([
      "trace",
      "chunks",
      "objects",
      "particles",
      "many-columns",
      "sorting",
      "ranges",
      "scratch",
      "arguments",
      "rollback",
      "struct-rollback",
    ]),
  );
});

test("a miss is marked, and a host that fails is closed and gets dashes and a note", async () => {
  const targets = HEADLINES.filter(({ what }) => what.startsWith("ChunkPool"));
  const heats = heatsFor(targets, HEATS);
  const closed = [];
  const column = (name, round) => {
    const start = async (entrant) => ({ round: async () => round(entrant), close() {} });
    const open = async () => ({ name, start, close: () => closed.push(name) });
    return runColumn("bun", open, heats, targets, () => ({ rounds: 1, roundMs: 1000 }));
  };
  const hosts = [
    await column("A 1", () => Promise.reject(new Error("out of memory\n  at somewhere"))),
    await column("B 2", ({ name }) => ({ ns: name === "ChunkPool" ? 2 : 1 })),
    await column("C 3", () => ({ ns: 1 })),
  ];
  const text = formatEngines({ machine: "", rows: [targets[0].what], leftOut: [], hosts });
  expect(text).toMatch(/\| +- \| 2\.00 \(misses <= 1\.3\) \| 1\.00 \|/);
  expect(text).toContain("No figures for A 1: out of memory.");
  expect(closed).toEqual(["A 1", "B 2", "C 3"]);
});

test.runIf(isExhaustive)("the command goes on past hosts that are missing", () => {
  const hosts = `--hosts=${THIS_NODE},bun,firefox`;
  const { stdout, status } = bench(
    ["--engines", "ranges/sqlite", hosts, "--node", process.execPath, "--bun", "absent", "--json"],
    { PATH: "" },
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    leftOut: expect.arrayContaining(["ranges/git"]),
    hosts: [
      { host: `Node ${process.versions.node}`, targets: [{ value: expect.any(Number) }] },
      { host: "Bun", targets: [], failure: expect.stringContaining("absent") },
      { host: "Firefox", targets: [], failure: expect.stringContaining("no Firefox found") },
    ],
  });
});

test("what follows --bun is its path, unless it is a flag or a filter", () => {
  for (const args of [["--bun"], ["--bun", "--json"], ["--bun", "trace/git"]])
    expect(parseOptions(args)).toMatchObject({ host: "bun", binaries: { bun: undefined } });
  expect(parseOptions(["--bun", "trace/git"]).isChosen("trace/perl")).toBe(false);
  expect(parseOptions(["--bun", "bin/bun"]).binaries.bun).toMatch(/.bin.bun$/);
});

test.each([
  ["--engines --hosts=safari", "--hosts takes"],
  ["--hosts=bun", "needs --engines"],
  ["--engines --firefox", "with --hosts"],
  ["--bun --browser", "use --engines"],
])("%s is refused", (line, message) => {
  expect(() => parseOptions(line.split(" "))).toThrow(message);
});

test("an order's typed arrays survive as text", () => {
  const order = {
    wasm: Uint8Array.of(0, 255),
    trace: { ids: Uint32Array.of(1, 2 ** 32 - 1).subarray(1) },
  };
  expect(unpackOrder(packOrder(order))).toEqual(order);
});
