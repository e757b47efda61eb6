// A run's figures as the manual's tables, each under the page and heading where it goes.
import { formatNumber, isLevel } from "@pool/demo/replay";
import { type Column, notesOn } from "../engines";
import { type Figure, valueIn } from "../measures";
import type { Growth, MemoryUse } from "../memory";
import { formatReport } from "../report";
import type { HeatResult } from "../runner";
import { table } from "../table";
import { AMOUNTS, LEADS, LOSSES } from "./rows";
import { MAIN_HOST, type ManualRun } from "./run";

const NO_FIGURE = "-";
const MAIN_TITLE = "Node 20";

/** "Node 20" for "Node 20.20.2". Bun counts its releases in the second number. */
export function shortName({ host, id }: Column): string {
  return host
    .split(".")
    .slice(0, id === "bun" ? 2 : 1)
    .join(".");
}

/** Two digits, since a third would be noise. */
function formatRatio(ratio: number): string {
  const digits = { minimumSignificantDigits: 2, maximumSignificantDigits: 2 };
  return Number.isFinite(ratio) ? ratio.toLocaleString("en-US", digits) : NO_FIGURE;
}

function formatRange(values: number[], format: (value: number) => string): string {
  const known = values.filter(Number.isFinite);
  if (known.length === 0) return NO_FIGURE;
  const ends = new Set([Math.min(...known), Math.max(...known)].map(format));
  return [...ends].join(" to ");
}

function leadCell(figure: Figure, { heats }: Column): string {
  const text = formatRatio(valueIn(heats, figure));
  // The rounded figure decides, so that two cells that read the same look the same.
  const isLoss = Number(text) > 1 && !isLevel(Number(text), 1);
  return isLoss ? `**${text}**` : text;
}

function leadTable(hosts: Column[]): string {
  const lines = LEADS.map((row) => [
    row.what,
    row.against,
    ...hosts.map((host) => leadCell(row, host)),
  ]);
  return table([["Our time", "Over that of", ...hosts.map(shortName)], ...lines], 2);
}

function lossTable(heats: HeatResult[]): string {
  const lines = LOSSES.map((row) => [row.what, row.against, formatRatio(valueIn(heats, row))]);
  return table([["Our time", "Over that of", MAIN_TITLE], ...lines], 2);
}

function amountTable(heats: HeatResult[]): string {
  const lines = AMOUNTS.map((row) => [
    row.what,
    formatRange([valueIn(heats, row)], (value) => formatNumber(value, row.decimals)),
  ]);
  return table([["Figure", MAIN_TITLE], ...lines]);
}

function memoryTable({ memory, growth }: MemoryUse): string {
  const range = (values: number[]) => formatRange(values, (value) => formatNumber(value, 2));
  const grown = (key: keyof Growth) => range(Object.values(growth).map((each) => each[key]));
  const smallest = range(Object.values(memory).map((share) => 1 / share));
  return table([
    ["Bytes, over the peak of live bytes", "Best to worst trace"],
    ["The buffer of the smallest fixed `MemoryPool`", smallest],
    ["A growing `MemoryPool`: its `size`", grown("size")],
    ["A growing `MemoryPool`: its whole buffer", grown("buffer")],
    ["dlmalloc: its high-water mark", grown("dlmallocHighWater")],
  ]);
}

function readmeTable(hosts: Column[], main: HeatResult[]): string {
  const lines = LEADS.filter(({ isInReadme }) => isInReadme).map((row) => {
    const ratios = hosts.map(({ heats }) => valueIn(heats, row));
    const onMain = formatRatio(valueIn(main, row));
    return [row.what, row.against, onMain, formatRange(ratios, formatRatio)];
  });
  return table([["Our time", "Over that of", MAIN_TITLE, "All five engines"], ...lines], 2);
}

function bundleTable(bundles: ManualRun["bundles"]): string {
  const lines = Object.entries(bundles)
    .sort(([, a], [, b]) => a - b)
    .map(([name, bytes]) => [`\`${name}\``, formatNumber(bytes / 1000, 1)]);
  return table([["Class", "kB"], ...lines]);
}

export function formatManual(run: ManualRun & { machine: string }): string {
  const { machine, hosts, leftOut, memory, growth } = run;
  const main = hosts.find(({ id }) => id === MAIN_HOST)?.heats ?? [];
  const times = hosts
    .filter(({ heats }) => heats.length > 0)
    .map((column) => {
      const memoryUse = column.id === MAIN_HOST ? { memory, growth } : { memory: {}, growth: {} };
      return formatReport({ machine, ...column, ...memoryUse });
    });
  const places = {
    "The times behind the figures": times.join("\n\n"),
    "docs/benchmarks.md#benchmarks": leadTable(hosts),
    "docs/benchmarks.md#where-we-lose": lossTable(main),
    "docs/benchmarks.md#pauses-and-threads": amountTable(main),
    "docs/benchmarks.md#memory": memoryTable(run),
    "docs/install.md#bundle-sizes": bundleTable(run.bundles),
    "README.md#speed": readmeTable(hosts, main),
  };
  return [
    ...Object.entries(places).map(([place, text]) => `## ${place}\n\n${text}`),
    `Measured on ${machine}, with ${hosts.map(({ host }) => host).join(", ")}.`,
    ...(leftOut.length > 0 ? [`The filters left out ${leftOut.join(", ")}.`] : []),
    ...new Set(hosts.flatMap(notesOn)),
  ].join("\n\n");
}
