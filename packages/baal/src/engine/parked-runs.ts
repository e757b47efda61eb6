// A freed run is parked: HELD in the map, not merged, and noted on a stack for its length, since the
// same length is usually asked for again soon.
//
//   words   | the top of each stack | a bit for each stack that has a page | pages |
//   page    | its stack | ~(the top below this page) | note | note | ...
//
// The notes lie outside the region, where no stray write reaches them. So they need no check
// against the map.
import { withLength } from "@pool/core/internal";
import { NONE } from "./run-map";

/** Shorter runs have a stack for each length. Longer ones share the others, by a hash. */
export const SHORT_LENGTHS = 768;
export const STACKS = 1024;
export const PAGE_WORDS = 32;
const STACK_BITS = STACKS;
/** The top of a stack that has no page. The word below it is NONE. */
export const NO_PAGE = STACK_BITS + 2 * PAGE_WORDS;
const LEAST_WORDS = 2 ** 12;
/** More runs than this have left the cache by their turn, and merged ones come back in address order. */
const MOST_WORDS = 2 ** 15;

export function stackOf(length: number): number {
  return length < SHORT_LENGTHS ? length : SHORT_LENGTHS + (Math.imul(length, -0x61c8864f) >>> 24);
}

function wordsFor(groups: number, most: number): number {
  return groups === 0 ? NO_PAGE : Math.min(Math.max(groups >> 3, LEAST_WORDS), most);
}

export class ParkedRuns {
  words: Int32Array;
  /** Pages from this word on were never used. */
  private unused = 0;
  /** The first of the pages that were given back, or 0. Each names the next. */
  private spare = 0;
  /** The stack that `anyStack` gave last. */
  private cursor = 0;

  /** With pages for a pool of this many groups. */
  constructor(groups = 0) {
    this.words = new Int32Array(wordsFor(groups, MOST_WORDS));
    this.reset();
  }

  /** Adds pages for a pool that has grown. If the host refuses, fewer runs are parked. */
  reserve(groups: number, mostWords: number = MOST_WORDS): void {
    const words = withLength(this.words, wordsFor(groups, mostWords));
    if (words && words !== this.words) this.words = words;
  }

  reset(): void {
    this.words.fill(NO_PAGE, 0, STACKS).fill(0, STACK_BITS, NO_PAGE)[NO_PAGE - 1] = NONE;
    this.unused = NO_PAGE;
    this.spare = this.cursor = 0;
  }

  /** Returns the word of the note, or 0 if there is no room for one. */
  push(stack: number, run: number): number {
    let top = this.words[stack];
    if ((top & (PAGE_WORDS - 1)) === 0) top = this.addPage(stack);
    if (top === 0) return 0;
    const { words } = this;
    words[top] = run;
    words[stack] = top + 1;
    return top;
  }

  /** The newest note, or NONE. A stack keeps its last page, since it is likely to fill again. */
  peek(stack: number): number {
    const { words } = this;
    const run = words[words[stack] - 1];
    if (run >= NONE || ~run === NO_PAGE) return Math.max(run, NONE);
    this.dropPage(stack);
    return words[words[stack] - 1];
  }

  /** Whether `word`, which may be any number, is a note of `run` on this stack. */
  holds(stack: number, word: number, run: number): boolean {
    const { words } = this;
    const page = word & -PAGE_WORDS;
    const top = words[stack];
    const isInUse = word >= NO_PAGE && word < this.unused && words[page] === stack && word > page;
    return isInUse && (word < top || top <= page) && words[word] === run;
  }

  /** Visits the run of every note. */
  eachRun(visit: (run: number) => void): void {
    const { words } = this;
    for (let stack = 0; stack < STACKS; stack++) {
      for (let top = words[stack]; top !== NO_PAGE; ) {
        const word = words[top - 1];
        if (word >= 0) visit(word);
        top = word >= 0 ? top - 1 : ~word;
      }
    }
  }

  /** Puts the newest note in the place of the one at `word`, and returns its run. */
  remove(stack: number, word: number): number {
    const newest = this.peek(stack);
    this.words[word] = newest;
    this.words[stack]--;
    return newest;
  }

  /** A stack that has a note. One must. They take turns at being emptied, long lengths first. */
  anyStack(): number {
    const { words } = this;
    for (let stack = this.cursor; ; ) {
      if (this.peek(stack) !== NONE) {
        this.cursor = stack;
        return stack;
      }
      if (words[stack] !== NO_PAGE) this.dropPage(stack);
      const below = words[STACK_BITS + (stack >> 5)] & ~(-1 << stack);
      stack = ((stack & ~31) + 31 - Math.clz32(below)) & (STACKS - 1);
    }
  }

  /** Returns the new top, or 0. */
  private addPage(stack: number): number {
    const { words } = this;
    const page = this.spare || this.unused;
    if (page + PAGE_WORDS > words.length) return 0;
    if (page === this.unused) this.unused += PAGE_WORDS;
    else this.spare = ~words[page];
    words[page] = stack;
    words[page + 1] = ~words[stack];
    words[STACK_BITS + (stack >> 5)] |= 1 << stack;
    return page + 2;
  }

  private dropPage(stack: number): void {
    const { words } = this;
    const page = words[stack] - 2;
    words[stack] = ~words[page + 1];
    words[page] = ~this.spare;
    this.spare = page;
    if (words[stack] === NO_PAGE) words[STACK_BITS + (stack >> 5)] &= ~(1 << stack);
  }
}
