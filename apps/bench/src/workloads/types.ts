import type { Trace } from "@pool/core/trace";

/** What the runner gives a contestant's process. */
export interface Input {
  readonly trace?: Trace;
  /** The length of the loop that takes about 200 ns on this machine. */
  readonly workSteps: number;
}

/** A contestant, set up. */
export interface Run {
  /** Does `operations` operations, and leaves things ready for the next pass. */
  pass(): void;
  readonly operations: number;
}

export interface Entrant {
  readonly name: string;
  /** Ours; a peer in JavaScript; or a yardstick that does another job, or less of it. */
  readonly role: "ours" | "peer" | "yardstick";
  readonly needsNode?: boolean;
  /** Missing for the native program. */
  readonly setUp?: (input: Input) => Run;
}

/** One workload, and all who run it. */
export interface Heat {
  readonly id: string;
  /** What one operation is. */
  readonly unit: string;
  /** The name of a bundled trace. */
  readonly trace?: string;
  /** Each pass is one frame, whose tail matters. */
  readonly isFrames?: boolean;
  readonly entrants: readonly Entrant[];
}
