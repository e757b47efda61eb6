import type { WorkloadKind } from "./workload";

export interface Timing {
  /** The median of the rounds. */
  readonly nsPerCall: number;
  readonly fastestNsPerCall: number;
  readonly slowestNsPerCall: number;
  readonly rounds: number;
}

export interface Measured extends Timing {
  readonly status: "measured";
  /** Null where the host cannot weigh its heap. */
  readonly peakMemoryBytes: number | null;
  readonly memoryBasis: string;
}

export interface Unmeasured {
  /** Skipped: the workload does not fit in memory. Failed: the allocator or its process broke. */
  readonly status: "skipped" | "failed";
  readonly reason: string;
}

/** What came of one contestant's run. */
export type Outcome = Measured | Unmeasured;

export interface Ratios {
  /** The baseline's time over this one's. Null if the baseline was not measured. */
  readonly speedup: number | null;
  /** Peak live bytes over peak memory. */
  readonly shareInUse: number | null;
}

export type Row = {
  readonly id: string;
  readonly name: string;
  readonly isBaseline: boolean;
} & ((Measured & Ratios) | Unmeasured);

export interface TraceSummary {
  readonly calls: number;
  readonly peakBytes: number;
  readonly peakCount: number;
}

export interface Table extends TraceSummary {
  readonly workload: WorkloadKind;
  /** Empty if the workload has no calls. */
  readonly rows: readonly Row[];
}

export interface Comparison {
  readonly trace: TraceSummary & { readonly name: string };
  readonly tables: readonly Table[];
}
