import { type Comparison, ITEM_BYTES, type Row, type Table } from "../replay";

const TITLES = {
  whole: "The whole trace",
  small: `Its calls of at most ${ITEM_BYTES} bytes, as ${ITEM_BYTES}-byte items`,
};
const HEADINGS = ["Allocator", "Time a call", "Speed", "Peak memory", "In use"];
const UNITS = ["KiB", "MiB", "GiB", "TiB", "PiB"];
const UNKNOWN = "-";
/** With fewer calls, the cost of starting a pass shows in the times. */
const FEW_CALLS = 1000;
const LEGEND = `Time: the median round, in a process of its own, after a pass that verifies contents.
Speed: against the first row; higher is faster. In use: peak live bytes / peak memory.`;

export function formatComparison({ trace, tables }: Comparison): string {
  const heading = `${oneLine(trace.name)}: ${counted(trace.calls, "call")}`;
  return [heading, ...tables.map(formatTable), LEGEND].join("\n\n");
}

/** A file's name may hold line breaks, or codes that a terminal acts on. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, "\ufffd");
}

function formatTable({ workload, calls, peakBytes, peakCount, rows }: Table): string {
  if (rows.length === 0) return `${TITLES[workload]}\nThere are no such calls.`;
  const peaks = `${formatBytes(peakBytes)} and ${counted(peakCount, "allocation")}`;
  const notes = rows.map(noteOf);
  if (calls < FEW_CALLS) notes.push("So few calls give only rough figures.");
  const indented = (lines: string[]) => lines.map((line) => `  ${line}`.trimEnd());
  return [
    TITLES[workload],
    `${counted(calls, "call")}; at most ${peaks} live`,
    "",
    ...indented(alignColumns([HEADINGS, ...rows.map(cellsOf)])),
    "",
    ...indented(notes),
  ].join("\n");
}

function cellsOf(row: Row): string[] {
  if (row.status !== "measured") return [row.name, row.status, UNKNOWN, UNKNOWN, UNKNOWN];
  const { name, nsPerCall, speedup, peakMemoryBytes, shareInUse } = row;
  return [
    name,
    `${formatNumber(nsPerCall, 1)} ns`,
    speedup === null ? UNKNOWN : `${formatNumber(speedup, speedup < 10 ? 2 : 1)}x`,
    peakMemoryBytes === null ? UNKNOWN : formatBytes(peakMemoryBytes),
    shareInUse === null ? UNKNOWN : `${formatNumber(shareInUse * 100, 1)}%`,
  ];
}

function noteOf(row: Row): string {
  return row.status === "measured"
    ? `Memory of ${row.name}: ${row.memoryBasis}.`
    : `${row.name} ${row.status}: ${oneLine(row.reason)}.`;
}

/** The first column to the left, the others to the right. */
function alignColumns(lines: string[][]): string[] {
  const widths = lines[0].map((_, at) => Math.max(...lines.map((cells) => cells[at].length)));
  const pad = (cell: string, at: number) =>
    at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]);
  return lines.map((cells) => cells.map(pad).join("   "));
}

function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const power = Math.floor(Math.log2(bytes) / 10);
  return `${formatNumber(bytes / 1024 ** power, 2)} ${UNITS[power - 1]}`;
}

function counted(count: number, noun: string): string {
  return `${formatNumber(count, 0)} ${noun}${count === 1 ? "" : "s"}`;
}

function formatNumber(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", digits);
}
