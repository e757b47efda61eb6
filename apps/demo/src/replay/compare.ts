import type { Trace } from "@pool/core/trace";
import type { Contestant } from "./allocator";
import { CONTESTANTS } from "./contestants";
import type { Comparison, Outcome, Row, Table, TraceSummary } from "./results";
import { workloadOf } from "./workload";

export interface CompareOptions {
  /** Runs `measure` in a fresh process or worker, where no other contestant has shaped the code. */
  runIsolated(contestant: Contestant, workload: Trace): Promise<Outcome>;
  /** Called before each run. `index` counts from 0. */
  onProgress?(contestant: Contestant, index: number, total: number): void;
  /** Default: `CONTESTANTS`. */
  readonly contestants?: readonly Contestant[];
}

/** Runs the contestants one after another, so that none takes processor time from another. */
export async function compare(trace: Trace, options: CompareOptions): Promise<Comparison> {
  const { runIsolated, onProgress, contestants = CONTESTANTS } = options;
  const heats = (["whole", "small"] as const).map((kind) => {
    const workload = workloadOf(trace, kind);
    const hasCalls = workload.kinds.length > 0;
    const entrants = contestants.filter((contestant) => hasCalls && contestant.workload === kind);
    return { kind, workload, entrants };
  });
  const total = heats.reduce((sum, heat) => sum + heat.entrants.length, 0);

  const tables: Table[] = [];
  let index = 0;
  for (const { kind, workload, entrants } of heats) {
    const outcomes: Outcome[] = [];
    for (const contestant of entrants) {
      onProgress?.(contestant, index++, total);
      outcomes.push(await runIsolated(contestant, workload));
    }
    const rows = rowsOf(entrants, outcomes, workload.peakBytes);
    tables.push({ workload: kind, ...summaryOf(workload), rows });
  }
  return { trace: { name: trace.name, ...summaryOf(trace) }, tables };
}

function summaryOf({ kinds, peakBytes, peakCount }: Trace): TraceSummary {
  return { calls: kinds.length, peakBytes, peakCount };
}

function rowsOf(entrants: Contestant[], outcomes: Outcome[], peakBytes: number): Row[] {
  const baseline = outcomes.find((_, index) => entrants[index].isBaseline);
  return outcomes.map((outcome, index) => {
    const { id, name, isBaseline = false } = entrants[index];
    if (outcome.status !== "measured") return { id, name, isBaseline, ...outcome };
    const speedup = baseline?.status === "measured" ? baseline.nsPerCall / outcome.nsPerCall : null;
    const shareInUse = outcome.peakMemoryBytes ? peakBytes / outcome.peakMemoryBytes : null;
    return { id, name, isBaseline, ...outcome, speedup, shareInUse };
  });
}
