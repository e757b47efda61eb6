// Runs that were just freed wait here, HELD and unmerged, since the same length is usually asked
// for again soon. Every stack is bounded, so emptying them all is bounded too.
//
//   words   | count of each stack | length on each long stack | short stacks | long stacks |
//
// A short length has a deep stack of its own. Long lengths share shallow ones by a hash, and a
// stack holds one length at a time.
import { NONE } from "./run-map";

/** Runs shorter than this are short. Stack 0 is unused, since no run has that length. */
export const SHORT_LENGTHS = 64;
export const SHORT_DEPTH = 64;
export const LONG_DEPTH = 4;
/** The short stacks, and then 256 long ones. */
export const STACKS = 320;

/** In the place of stack 0's count: how many long runs there are. */
const LONG_RUNS = 0;
/** Each of these is the word of a table's first entry, less the entries of the stacks before. */
const LENGTHS = 256;
const SHORT_STACKS = 512;
const LONG_STACKS = 4352;
export const RECENT_WORDS = 5632;

export function stackOf(length: number): number {
  return length < SHORT_LENGTHS ? length : SHORT_LENGTHS + (Math.imul(length, 0x9e3779b1) >>> 24);
}

export class RecentRuns {
  constructor(private readonly words: Int32Array) {}

  reset(): void {
    this.words.fill(0, 0, STACKS);
  }

  get longRuns(): number {
    return this.words[LONG_RUNS];
  }

  count(stack: number): number {
    return this.words[stack];
  }

  lengthOn(stack: number): number {
    return stack < SHORT_LENGTHS ? stack : this.words[LENGTHS + stack];
  }

  at(stack: number, depth: number): number {
    return this.words[this.bottomOf(stack) + depth];
  }

  /** False if the stack is full. */
  pushShort(run: number, length: number): boolean {
    const { words } = this;
    const count = words[length];
    if (count === SHORT_DEPTH) return false;
    words[length] = count + 1;
    words[SHORT_STACKS + length * SHORT_DEPTH + count] = run;
    return true;
  }

  popShort(length: number): number {
    const { words } = this;
    const depth = words[length] - 1;
    if (depth < 0) return NONE;
    words[length] = depth;
    return words[SHORT_STACKS + length * SHORT_DEPTH + depth];
  }

  /** The stack must have room, and be empty or hold this length. */
  pushLong(stack: number, run: number, length: number): void {
    const { words } = this;
    words[LENGTHS + stack] = length;
    words[LONG_STACKS + stack * LONG_DEPTH + words[stack]++] = run;
    words[LONG_RUNS]++;
  }

  popLong(length: number): number {
    const { words } = this;
    const stack = stackOf(length);
    if (words[stack] === 0 || words[LENGTHS + stack] !== length) return NONE;
    words[LONG_RUNS]--;
    return words[LONG_STACKS + stack * LONG_DEPTH + --words[stack]];
  }

  /** Where a run is in a stack, or NONE. */
  depthOf(stack: number, run: number): number {
    const bottom = this.bottomOf(stack);
    let depth = this.words[stack] - 1;
    while (depth >= 0 && this.words[bottom + depth] !== run) depth--;
    return depth;
  }

  removeAt(stack: number, depth: number): void {
    const { words } = this;
    const bottom = this.bottomOf(stack);
    words[bottom + depth] = words[bottom + --words[stack]];
    if (stack >= SHORT_LENGTHS) words[LONG_RUNS]--;
  }

  private bottomOf(stack: number): number {
    return stack < SHORT_LENGTHS
      ? SHORT_STACKS + stack * SHORT_DEPTH
      : LONG_STACKS + stack * LONG_DEPTH;
  }
}
