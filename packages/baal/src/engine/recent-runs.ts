// Short runs that were just freed wait here, HELD and unmerged, since the same length is usually
// asked for again soon. Each length has a bounded stack, so emptying them all is bounded too.
//
//   stacks   | count for each length | runs of length 1 ... | runs of length 2 ... | ...
import { NONE } from "./run-map";

/** Runs shorter than this are kept. */
export const RECENT_LENGTHS = 64;
export const RECENT_DEPTH = 64;
export const RECENT_WORDS = 4096;

export class RecentRuns {
  /** Length 0 has no stack, which leaves its words for the counts. */
  constructor(private readonly stacks: Int32Array) {}

  reset(): void {
    this.stacks.fill(0, 0, RECENT_LENGTHS);
  }

  count(length: number): number {
    return this.stacks[length];
  }

  at(length: number, depth: number): number {
    return this.stacks[length * RECENT_DEPTH + depth];
  }

  /** False if the run is too long, or its stack is full. */
  push(run: number, length: number): boolean {
    if (length >= RECENT_LENGTHS) return false;
    const { stacks } = this;
    const count = stacks[length];
    if (count === RECENT_DEPTH) return false;
    stacks[length * RECENT_DEPTH + count] = run;
    stacks[length] = count + 1;
    return true;
  }

  pop(length: number): number {
    if (length >= RECENT_LENGTHS) return NONE;
    const { stacks } = this;
    const count = stacks[length];
    if (count === 0) return NONE;
    stacks[length] = count - 1;
    return stacks[length * RECENT_DEPTH + count - 1];
  }

  /** Where a run is in its stack, or NONE. */
  depthOf(run: number, length: number): number {
    let depth = length < RECENT_LENGTHS ? this.count(length) - 1 : NONE;
    while (depth >= 0 && this.at(length, depth) !== run) depth--;
    return depth;
  }

  removeAt(length: number, depth: number): void {
    this.stacks[length * RECENT_DEPTH + depth] = this.pop(length);
  }
}
