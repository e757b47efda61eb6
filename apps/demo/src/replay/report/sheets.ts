// The tables in words, for the terminal and the page alike. Every figure is a cost: less is better.
import { ITEM_BYTES } from "../item";
import type { FrameTable, Measured, Ratios, Table, Unmeasured } from "../results";
import {
  counted,
  formatBytes,
  formatMs,
  formatNs,
  formatNumber,
  formatRatio,
  isLevel,
} from "../wording";
import { SUBJECTS, subjectOf } from "./verdict";

export interface Cell {
  readonly text: string;
  /** The length of its bar, if it has one. */
  readonly cost?: number;
}

export interface Line {
  readonly name: string;
  readonly isBaseline: boolean;
  /** One for each heading, or why there are no figures. */
  readonly cells: readonly Cell[] | Unmeasured;
}

export interface Sheet {
  readonly title: string;
  readonly description: string;
  /** Of the figures, which follow the allocator's name. */
  readonly headings: readonly string[];
  readonly lines: readonly Line[];
  readonly notes: readonly string[];
}

const UNKNOWN: Cell = { text: "unknown" };
/** With fewer calls, the cost of starting a pass shows in the times. */
const FEW_CALLS = 1000;

export function sheetOfTable(table: Table): Sheet {
  const { workload, calls, rows } = table;
  const lines = rows.map((row) => ({
    name: row.name,
    isBaseline: row.isBaseline,
    cells: row.status === "measured" ? cellsOf(row, row.isBaseline) : row,
  }));
  lines.sort((a, b) => Number(b.isBaseline) - Number(a.isBaseline) || a.name.localeCompare(b.name));
  const notes = [
    workload === "whole"
      ? "Baal is MemoryPool's engine without growth, here with blocks of 8 bytes."
      : `"recent" is the order that reuses the object freed last. Baal and ChunkPool hand out ${ITEM_BYTES} bytes in place of an object.`,
    ...(calls < FEW_CALLS ? ["So few calls give only rough figures."] : []),
  ];
  return {
    title: subjectOf(table),
    description: descriptionOf(table),
    headings: ["Time per call", "Against new", "Memory", "Overhead"],
    lines,
    notes: rows.length > 0 ? notes : [],
  };
}

function descriptionOf({ workload, calls, peakBytes, peakCount }: Table): string {
  if (calls === 0) return `The trace has no request of ${ITEM_BYTES} bytes or less.`;
  const what =
    workload === "whole"
      ? "Every request in the trace, at its own size"
      : `Each request of ${ITEM_BYTES} bytes or less becomes an object with eight fields, and the rest are left out`;
  const peaks = `${counted(peakCount, workload === "whole" ? "buffer" : "object")} and ${formatBytes(peakBytes)}`;
  return `${what}: ${counted(calls, "call")}, with at most ${peaks} live.`;
}

function cellsOf(row: Measured & Ratios, isBaseline: boolean): Cell[] {
  const { nsPerCall, speedup, peakMemoryBytes: bytes, shareInUse } = row;
  return [
    { text: formatNs(nsPerCall), cost: nsPerCall },
    isBaseline ? { text: "" } : speedCell(speedup),
    bytes === null ? UNKNOWN : { text: formatBytes(bytes), cost: bytes },
    { text: shareInUse === null ? "" : `${formatNumber(100 / shareInUse - 100, 0)}%` },
  ];
}

function speedCell(speedup: number | null): Cell {
  if (speedup === null) return UNKNOWN;
  if (isLevel(speedup, 1)) return { text: "the same" };
  return { text: `${formatRatio(speedup, 1)} ${speedup > 1 ? "faster" : "slower"}` };
}

export function sheetOfFrames({ liveObjects, maxLifeFrames, rows }: FrameTable): Sheet {
  const seesPauses = rows.some((row) => row.status === "measured" && row.pauses);
  const time = (ms: number): Cell => ({ text: formatMs(ms), cost: ms });
  return {
    title: SUBJECTS["long-lived"],
    description: `A game loop, whatever the trace: ${counted(liveObjects, "object")} move in every frame. Each lives for up to ${counted(maxLifeFrames, "frame")}, and is then replaced.`,
    headings: ["Average frame", "Worst frame", ...(seesPauses ? ["Pauses", "Longest"] : [])],
    lines: rows.map((row) => {
      const { name, isBaseline } = row;
      if (row.status !== "measured") return { name, isBaseline, cells: row };
      const cells = [time(row.meanFrameMs), time(row.worstFrameMs)];
      if (row.pauses) {
        const { count, longestMs } = row.pauses;
        cells.push({ text: formatNumber(count, 0) }, count ? time(longestMs) : { text: "none" });
      }
      return { name, isBaseline, cells };
    }),
    notes: [
      `"dense" is the order that keeps live objects side by side. Structs keep their fields in one buffer, and ColumnPool has an array for each field and no objects.`,
      seesPauses
        ? "Pauses are the garbage collector's, as Node reports them. A busy machine also makes slow frames."
        : "A browser does not report its garbage collections, so this page only times each frame, on a clock that is rounded to 0.1 ms or more. A slow frame may be a collection or a busy machine. npm start counts the real pauses.",
    ],
  };
}
