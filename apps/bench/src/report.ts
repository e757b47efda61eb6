import { formatNumber } from "@pool/demo/replay";
import { type Growth, type MemoryUse, PASSES } from "./memory";
import type { HeatResult, Row } from "./runner";
import { table } from "./table";
import { formatVerdict, type Verdict } from "./verdicts";

export interface Report extends MemoryUse {
  readonly machine: string;
  readonly host: string;
  readonly heats: HeatResult[];
  readonly targets: Verdict[];
}

const GROWTH_ROWS: [string, keyof Growth][] = [
  ["MemoryPool, growing: size", "size"],
  ["MemoryPool, growing: whole buffer", "buffer"],
  ["MemoryPool, growing: high-water mark", "highWater"],
  ["dlmalloc: high-water mark", "dlmallocHighWater"],
];

const CALL_TABLES: [string, keyof NonNullable<Row["calls"]>][] = [
  ["median call", "medianNs"],
  ["p99.99 of a pass", "p9999Ns"],
  ["worst call of a pass", "worstNs"],
  ["worst call of any sampled pass", "worstEverNs"],
];

export function formatReport({ machine, host, heats, memory, growth, targets }: Report): string {
  const families = [...new Set(heats.filter(({ rows }) => rows.length > 0).map(familyOf))];
  const tables = families.map((family) =>
    familyTable(
      family,
      heats.filter((heat) => familyOf(heat) === family),
    ),
  );
  const shares = Object.values(memory).map((share) => `${formatNumber(100 * share, 1)}%`);
  if (shares.length > 0)
    tables.push(
      table([
        ["memory", ...Object.keys(memory)],
        ["MemoryPool, in use", ...shares],
      ]),
    );
  if (Object.keys(growth).length > 0) tables.push(growthTable(growth));
  const verdicts = targets.map((verdict) => [verdict.what, verdict.goal, formatVerdict(verdict)]);
  if (verdicts.length > 0) tables.push(table([["Target", "Goal", "Measured"], ...verdicts]));
  const notes = new Set(heats.flatMap(({ skipped }) => skipped.map((note) => `Skipped ${note}.`)));
  return [
    `${host}; ${machine}. Medians, ± half the distance between the quartiles.`,
    ...tables,
    ...notes,
  ].join("\n\n");
}

function growthTable(growth: Report["growth"]): string {
  return table([
    [`over peak live bytes, after ${PASSES} passes`, ...Object.keys(growth)],
    ...GROWTH_ROWS.map(([title, key]) => [
      title,
      ...Object.values(growth).map((each) => formatNumber(each[key], 2)),
    ]),
  ]);
}

function callTables(family: string, heats: HeatResult[]): string {
  return CALL_TABLES.map(([title, key]) =>
    table([
      [`${title}: ns, timer included`, ...heats.map(({ id }) => id.slice(family.length + 1))],
      ...heats[0].rows.map(({ name }, at) => [
        name,
        ...heats.map(({ rows }) => formatNumber(rows[at].calls?.[key] ?? Number.NaN, 0)),
      ]),
    ]),
  ).join("\n\n");
}

function familyOf({ id }: HeatResult): string {
  return id.split("/")[0];
}

function familyTable(family: string, heats: HeatResult[]): string {
  if (heats[0].rows[0]?.calls) return callTables(family, heats);
  const heading = [
    `${family}: ns for one ${heats[0].unit}`,
    ...heats.map(({ id }) => id.slice(family.length + 1) || "time"),
  ];
  const names = new Set(heats.flatMap(({ rows }) => rows.map(({ name }) => name)));
  const lines = [...names].map((name) => [
    name,
    ...heats.map(({ rows }) => timeCell(rows.find((row) => row.name === name))),
  ]);
  const addColumn = (title: string, cell: (row: Row) => string) => {
    heading.push(title);
    for (const [at, row] of heats[0].rows.entries()) lines[at].push(cell(row));
  };
  const hasFrames = heats[0].rows[0]?.p99Ms !== undefined;
  if (hasFrames) addColumn("p99", ({ p99Ms = 0 }) => `${formatNumber(p99Ms, 2)} ms`);
  if (hasFrames || family === "garbage")
    addColumn("collections", ({ collections }) => String(collections ?? "-"));
  return table([heading, ...lines]);
}

function timeCell(row: Row | undefined): string {
  if (!row) return "-";
  const decimals = row.ns < 1 ? 2 : Number(row.ns < 100);
  return `${formatNumber(row.ns, decimals)} ±${formatNumber(50 * row.spread, 0)}%`;
}
