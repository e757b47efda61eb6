import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { heatsFor } from "../src/engines";
import { formatManual } from "../src/manual/format";
import { drawPicture } from "../src/manual/picture";
import { AMOUNTS, LEADS, LOSSES } from "../src/manual/rows";
import { valueIn } from "../src/measures";
import { parseOptions } from "../src/options";
import { HEATS } from "../src/workloads";
import { bench, THIS_NODE } from "./command";

const ROWS = [...LEADS, ...LOSSES, ...AMOUNTS];

/** What the heats of `rows` would give, if each contestant took `timeOf` it. */
const resultsOf = (rows, timeOf = (_name) => 1) =>
  heatsFor(rows, HEATS).map(({ id, entrants }) => ({
    id,
    skipped: [],
    rows: entrants.map(({ name, role }) => ({
      name,
      role,
      ns: timeOf(name),
      spread: 0,
      p99Ms: 1,
      collections: 0,
      calls: { p9999Ns: 1 },
    })),
  }));

const column = (id, host, heats) => ({ id, host, heats, targets: [] });
const printed = (hosts) =>
  formatManual({ machine: "", hosts, leftOut: [], memory: {}, growth: {}, bundles: {} });
const tablesIn = (text) => [...text.matchAll(/^## (\S+\.md)#(\S+)\n\n((?:\|.*\n)+)/gm)];
const labelsIn = (table) => [...table.matchAll(/^\| ([^-].*?) +\|/gm)].map(([, label]) => label);

test.each(ROWS)("$what names heats and contestants that exist", (row) => {
  expect(Number.isFinite(valueIn(resultsOf([row]), row))).toBe(true);
});

test("a loss is bold, a peer's faster way counts, and a host that failed has dashes", () => {
  const times = { ColumnPool: 2, new: 10, "new, survivors in order": 40, ChunkPool: 1.14 };
  const heats = resultsOf(ROWS, (name) => times[name] ?? 1);
  const text = printed([
    column("node20", "Node 20.1.2", heats),
    { ...column("bun", "Bun", []), failure: "absent" },
  ]);
  expect(text).toMatch(/\| Our time +\| Over that of +\| Node 20 \| +Bun \|/);
  expect(text).toMatch(/`ColumnPool` +\| bare typed arrays +\| \*\*2\.0\*\* \| +- \|/);
  expect(text).toMatch(/`ColumnPool` +\| `new` +\| +0\.20 \| +- \|/);
  expect(text).toMatch(/`ChunkPool` +\| deePool +\| +1\.1 \|/);
  expect(text).toContain("No figures for Bun: absent.");
});

test("the picture has a mark for each figure, and one for each host in its key", () => {
  const hosts = [column("node20", "Node 20.1.2", resultsOf(LEADS)), column("bun", "Bun 1.5.0", [])];
  const svg = drawPicture({ hosts });
  const marks = [...svg.matchAll(/<g[^>]* aria-label="dot".*?<\/g>/gs)]
    .join()
    .match(/<(circle|path)/g);
  expect(marks).toHaveLength(LEADS.length + hosts.length);
  expect(svg).toContain(">Bun 1.5<");
});

test.runIf(isExhaustive)(
  "the command prints each of the manual's tables, with the rows that its page has",
  () => {
    const { stdout, status } = bench([
      "--manual",
      "ranges/sqlite",
      `--hosts=${THIS_NODE}`,
      "--node",
      process.execPath,
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/`RangeAllocator` +\| PlayCanvas +\| +\**\d/);
    expect(stdout).toContain("The filters left out trace/sqlite");
    expect(tablesIn(stdout)).toHaveLength(6);
    for (const [, path, anchor, table] of tablesIn(stdout)) {
      const page = readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
      const section = new RegExp(`^#+ ${anchor.replaceAll("-", " ")}\n[^|]*((?:\\|.*\n)+)`, "im");
      expect(labelsIn(page.match(section)[1]).sort()).toEqual(labelsIn(table).sort());
    }
  },
);

test.each([
  ["--manual --engines", "no --engines"],
  ["--manual --rival=mine.mjs", "--rival"],
  ["--manual --browser", "with --hosts"],
  ["--engines --chart=a.svg", "no chart"],
])("%s is refused", (line, message) => {
  expect(() => parseOptions(line.split(" "))).toThrow(message);
});
