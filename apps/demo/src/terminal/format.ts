import {
  type Comparison,
  counted,
  formatBytes,
  formatNumber,
  type Recommendation,
  type Row,
  type Table,
  WORKLOAD_TITLES,
} from "../replay";

const HEADINGS = ["Allocator", "Time a call", "Speed", "Peak memory", "In use"];
const UNKNOWN = "-";
/** With fewer calls, the cost of starting a pass shows in the times. */
const FEW_CALLS = 1000;
const LEGEND = `Time: the median round, in a process of its own, after a pass that verifies contents.
Speed: against the first row; higher is faster. In use: peak live bytes / peak memory.`;

export function formatComparison({ trace, tables }: Comparison): string {
  const heading = `${oneLine(trace.name)}: ${counted(trace.calls, "call")}`;
  return [heading, ...tables.map(formatTable), LEGEND].join("\n\n");
}

export function formatRecommendation(recommendation: Recommendation | null): string {
  if (!recommendation)
    return "No allocator suits this trace: it does not fit in a region of 4 GiB.";
  const { allocator, reasons, code } = recommendation;
  const lines = [...reasons, "", ...code.split("\n")].map((line) => `  ${line}`.trimEnd());
  return [`For this trace, use ${allocator}`, ...lines].join("\n");
}

/** A file's name may hold line breaks, or codes that a terminal acts on. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, "\ufffd");
}

function formatTable({ workload, calls, peakBytes, peakCount, rows }: Table): string {
  if (rows.length === 0) return `${WORKLOAD_TITLES[workload]}\nThere are no such calls.`;
  const peaks = `${formatBytes(peakBytes)} and ${counted(peakCount, "allocation")}`;
  const notes = rows.map(noteOf);
  if (calls < FEW_CALLS) notes.push("So few calls give only rough figures.");
  const indented = (lines: string[]) => lines.map((line) => `  ${line}`.trimEnd());
  return [
    WORKLOAD_TITLES[workload],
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
