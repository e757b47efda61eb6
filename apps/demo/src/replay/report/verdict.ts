// Says who won, from the measured figures alone.
import type { Comparison, FrameTable, MeasuredFrames, Pauses, Table } from "../results";
import { counted, formatMs, formatNs, formatNumber, formatRatio, isLevel } from "../wording";
import type { WorkloadKind } from "../workload";

export type Topic = WorkloadKind | "long-lived";

export interface Finding {
  readonly topic: Topic;
  readonly subject: string;
  /** Null if it was not measured. */
  readonly winner: "pool" | "new" | "neither" | null;
  readonly headline: string;
  /** The figures, and the reason for them. */
  readonly detail: string;
}

export interface Verdict {
  readonly summary: string;
  readonly findings: readonly Finding[];
}

export const SUBJECTS: Record<Topic, string> = {
  whole: "Buffers of bytes",
  small: "Small objects",
  "long-lived": "Many long-lived objects",
};

export function verdictOf({ tables, longLived }: Comparison): Verdict {
  const findings = [...tables.map(findingOfTable), findingOfFrames(longLived)];
  const sentence = (winner: Finding["winner"], start: string) => {
    const subjects = findings.filter((finding) => finding.winner === winner);
    const list = new Intl.ListFormat("en").format(subjects.map((it) => it.subject.toLowerCase()));
    return subjects.length > 0 ? [`${start} ${list}.`] : [];
  };
  const sentences = [
    ...sentence("pool", "A pool wins on"),
    ...sentence("new", "Plain new wins on"),
    ...sentence("neither", "There is no clear winner on"),
  ];
  return { summary: sentences.join(" ") || "Nothing could be measured.", findings };
}

export function subjectOf(table: Table): string {
  return table.workload === "small" && diesYoung(table)
    ? "Short-lived objects"
    : SUBJECTS[table.workload];
}

export function findingOfTable(table: Table): Finding {
  const about = { topic: table.workload, subject: subjectOf(table) };
  const measured = table.rows.filter((row) => row.status === "measured");
  const plain = measured.find((row) => row.isBaseline);
  const pools = measured.filter((row) => !row.isBaseline).sort((a, b) => a.nsPerCall - b.nsPerCall);
  if (!plain || pools.length === 0) return { ...about, ...unmeasured(table.rows) };

  // All the pools count: the best of several alone would win by luck too often.
  const [fastest, slowest] = [pools[0].nsPerCall, pools[pools.length - 1].nsPerCall];
  const someWin = winnerOf(fastest, plain.nsPerCall) === "pool";
  const someLose = winnerOf(slowest, plain.nsPerCall) === "new";
  const ratios = (nearest: number, farthest: number) =>
    isLevel(nearest, plain.nsPerCall)
      ? `up to ${formatRatio(farthest, plain.nsPerCall)}`
      : span(formatRatio(nearest, plain.nsPerCall), formatRatio(farthest, plain.nsPerCall));
  const figures = `A call takes ${formatNs(plain.nsPerCall)} with ${plain.name}, and ${span(formatNs(fastest), formatNs(slowest))} with the pools.`;
  const finding = (winner: Finding["winner"], headline: string, ...more: string[]) => ({
    ...about,
    winner,
    headline,
    detail: [figures, reasonFor(table, winner), ...more].join(" "),
  });

  if (someWin && someLose) {
    return finding("neither", "It depends on the pool", `The fastest is ${pools[0].name}.`);
  }
  if (someWin) return finding("pool", `A pool is ${ratios(slowest, fastest)} faster`);
  if (someLose) return finding("new", `Plain new is ${ratios(fastest, slowest)} faster`);
  return finding("neither", "About the same speed");
}

function span(from: string, to: string): string {
  return from === to ? from : `${from} to ${to}`;
}

function reasonFor(table: Table, winner: Finding["winner"]): string {
  if (table.workload === "whole") {
    return winner === "pool"
      ? "A pool reuses one buffer, and does not zero it."
      : "A pool checks every call, and these arrays are cheap to make.";
  }
  if (winner === "pool") return "A pool leaves the collector nothing to do.";
  return diesYoung(table)
    ? `At most ${formatNumber(table.peakCount, 0)} are live and ${formatNumber(100 * table.shortLivedShare, 0)}% die young, which costs the collector next to nothing.`
    : "A pool checks every call, and the collector has no other heap to mark here.";
}

function findingOfFrames({ rows }: FrameTable): Finding {
  const about = { topic: "long-lived", subject: SUBJECTS["long-lived"] } as const;
  const [plain, pool] = rows;
  const columns = rows.find(({ id }) => id === "columns");
  if (plain.status !== "measured" || pool.status !== "measured") {
    return { ...about, ...unmeasured(rows) };
  }
  const byWorst = winnerOf(pool.worstFrameMs, plain.worstFrameMs);
  const byMean = winnerOf(pool.meanFrameMs, plain.meanFrameMs);
  const ratio = formatRatio(pool.worstFrameMs, plain.worstFrameMs);
  const headline = {
    pool: `A pool's worst frame is ${ratio} shorter`,
    new: `A pool's worst frame is ${ratio} longer`,
    neither: "About the same worst frame",
  }[byWorst];
  // One stall of the machine can decide the worst frame, so the average must not say the opposite.
  const isSplit = byWorst !== "neither" && byMean !== "neither" && byWorst !== byMean;
  const caveat = isSplit ? `, but its average is ${byMean === "pool" ? "shorter" : "longer"}` : "";
  const sentences = [
    `The worst frame takes ${formatMs(plain.worstFrameMs)} with new, and ${formatMs(pool.worstFrameMs)} with BlockAllocator.`,
    `The average takes ${formatMs(plain.meanFrameMs)} and ${formatMs(pool.meanFrameMs)}.`,
    plain.pauses && pool.pauses
      ? `The collector paused new ${timesPaused(plain.pauses)}, and the pool ${timesPaused(pool.pauses)}.`
      : "A browser hides its collector's pauses, so they show only as slow frames.",
    ...(columns?.status === "measured" ? [aboutColumns(columns, plain)] : []),
  ];
  return {
    ...about,
    winner: isSplit ? "neither" : byWorst,
    headline: headline + caveat,
    detail: sentences.join(" "),
  };
}

function aboutColumns(columns: MeasuredFrames, plain: MeasuredFrames): string {
  const ratio = formatRatio(columns.meanFrameMs, plain.meanFrameMs);
  const outcome = {
    pool: `${ratio} faster than`,
    new: `${ratio} slower than`,
    neither: "level with",
  }[winnerOf(columns.meanFrameMs, plain.meanFrameMs)];
  return `ColumnPool, which keeps no objects, averages ${formatMs(columns.meanFrameMs)}: ${outcome} new.`;
}

function timesPaused({ count, longestMs }: Pauses): string {
  return count === 0 ? "not once" : `${counted(count, "time")}, for up to ${formatMs(longestMs)}`;
}

function winnerOf(poolCost: number, plainCost: number): "pool" | "new" | "neither" {
  if (isLevel(poolCost, plainCost)) return "neither";
  return poolCost < plainCost ? "pool" : "new";
}

function diesYoung({ shortLivedShare }: Table): boolean {
  return shortLivedShare >= 0.5;
}

function unmeasured(rows: Table["rows"] | FrameTable["rows"]) {
  const row = rows.find((candidate) => candidate.status !== "measured");
  const detail = row ? `${row.name} ${row.status}: ${row.reason}.` : "The trace has none.";
  return { winner: null, headline: "Not measured", detail };
}
