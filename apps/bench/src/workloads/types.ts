import type { Trace } from "@pool/core/trace";
import type { RivalCode, RivalEntry } from "../rivals/types";

/** What the runner gives a contestant's process. */
export interface Input {
  readonly trace?: Trace;
  /** The heat's Emscripten module. With a trace, one that exports dlmalloc. */
  readonly wasm?: Uint8Array;
}

/** A contestant, set up. */
export interface Run {
  /** Does `operations` operations, and leaves things ready for the next pass. */
  pass(): void;
  readonly operations: number;
  /** The time of each call in the last pass, if they are timed one by one. */
  readonly callMs?: Float64Array;
}

export interface Entrant {
  readonly name: string;
  /**
   * Ours; a peer in JavaScript; one in WebAssembly; a yardstick that does another job, or less of
   * it; or a rival from a user's module.
   */
  readonly role: "ours" | "peer" | "wasm" | "yardstick" | "rival";
  readonly needsNode?: boolean;
  /** Where a rival's process finds its code. */
  readonly rival?: RivalCode;
  /** Missing for the native program, and for a rival. */
  readonly setUp?: (input: Input) => Run | Promise<Run>;
}

/** One workload, and all who run it. */
export interface Heat {
  readonly id: string;
  /** What one operation is. */
  readonly unit: string;
  /** The name of a bundled trace. */
  readonly trace?: string;
  /** Whether its contestants get SQLite's module. */
  readonly needsSqlite?: boolean;
  /** One operation takes so long that the clock may be read after each. */
  readonly isSlow?: boolean;
  /** Each pass is one frame, whose tail matters. */
  readonly isFrames?: boolean;
  readonly entrants: readonly Entrant[];
  readonly forRivals?: RivalEntry;
}
