// Notes of freed runs, on a stack for each length. A stack grows by sheets of 32 words.
//
//   words   | the top of each stack | a bit for each stack that has a sheet | sheets |
//   sheet   | its stack | ~(the top below this sheet) | note | note | ...
//
// The notes lie outside the region, where no stray write reaches them. So they need no check
// against the map.
import { withLength } from "@pool/core/internal";
import { NONE } from "./run-map";

/** Shorter runs have a stack for each length. Longer ones share the others, by a hash. */
export const SHORT_LENGTHS = 768;
export const STACKS = 1024;
export const SHEET_WORDS = 32;
const STACK_BITS = STACKS;
/** The top of a stack that has no sheet. The word below it is NONE. */
export const NO_SHEET = STACK_BITS + 2 * SHEET_WORDS;
const LEAST_WORDS = 2 ** 12;
/** More runs than this have left the cache by their turn, and merged ones come back in address order. */
const MOST_WORDS = 2 ** 15;

const NO_LIMIT = 0x3fffffff;

export function stackOf(length: number): number {
  return length < SHORT_LENGTHS ? length : SHORT_LENGTHS + (Math.imul(length, -0x61c8864f) >>> 24);
}

function wordsFor(groups: number, most: number): number {
  return groups === 0 ? NO_SHEET : Math.min(Math.max(groups >> 3, LEAST_WORDS), most);
}

export class Notes {
  words: Int32Array;
  /** Sheets from this word on were never used. */
  unused = 0;
  /** No sheet passes this word, however long `words` happens to be. */
  private limit = NO_LIMIT;
  /** The first of the sheets that were given back, or 0. Each names the next. */
  private spare = 0;
  /** The stack that `anyStack` gave last. */
  private cursor = 0;

  /** With sheets for a pool of this many groups. */
  constructor(groups = 0) {
    this.words = new Int32Array(wordsFor(groups, MOST_WORDS));
    this.reset();
  }

  /** Adds sheets for a pool that has grown. If the host refuses, fewer runs are parked. */
  reserve(groups: number, mostWords: number = MOST_WORDS): void {
    const words = withLength(this.words, wordsFor(groups, mostWords));
    if (words && words !== this.words) this.words = words;
  }

  /** So that what is parked follows from the pool's capacity alone. */
  limitTo(groups: number): void {
    this.limit = wordsFor(groups, MOST_WORDS);
  }

  reset(): void {
    this.words.fill(NO_SHEET, 0, STACKS).fill(0, STACK_BITS, NO_SHEET);
    this.words[NO_SHEET - 1] = NONE;
    this.unused = NO_SHEET;
    this.spare = this.cursor = 0;
  }

  /** Returns the word of the note, or 0 if there is no room for one. */
  push(stack: number, run: number): number {
    const { words } = this;
    let top = words[stack];
    if ((top & (SHEET_WORDS - 1)) === 0) top = this.addSheet(stack);
    if (top === 0) return 0;
    words[top] = run;
    words[stack] = top + 1;
    return top;
  }

  /** The newest note, or NONE. A stack keeps its last sheet, since it is likely to fill again. */
  peek(stack: number): number {
    const { words } = this;
    const run = words[words[stack] - 1];
    return run >= NONE ? run : this.peekBelow(stack, ~run);
  }

  /** The word of the newest note. `peek` must have found one. */
  topOf(stack: number): number {
    return this.words[stack] - 1;
  }

  /** Drops the note that `peek` has found. */
  pop(stack: number): void {
    this.words[stack]--;
  }

  runAt(word: number): number {
    return this.words[word];
  }

  /** Whether `word`, which may be any number, is a note of `run` on this stack. */
  holds(stack: number, word: number, run: number): boolean {
    const { words } = this;
    const sheet = word & -SHEET_WORDS;
    const top = words[stack];
    const isInUse =
      word >= NO_SHEET && word < this.unused && words[sheet] === stack && word > sheet;
    return isInUse && (word < top || top <= sheet) && words[word] === run;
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
      if (words[stack] !== NO_SHEET) this.dropSheet(stack);
      const below = words[STACK_BITS + (stack >> 5)] & ~(-1 << stack);
      stack = ((stack & ~31) + 31 - Math.clz32(below)) & (STACKS - 1);
    }
  }

  /** The top sheet is empty, and `below` is the top without it. */
  private peekBelow(stack: number, below: number): number {
    if (below === NO_SHEET) return NONE;
    this.dropSheet(stack);
    return this.words[below - 1];
  }

  /** Returns the new top, or 0. */
  private addSheet(stack: number): number {
    const { words } = this;
    const sheet = this.spare || this.unused;
    if (sheet + SHEET_WORDS > Math.min(words.length, this.limit)) return 0;
    if (sheet === this.unused) this.unused += SHEET_WORDS;
    else this.spare = ~words[sheet];
    words[sheet] = stack;
    words[sheet + 1] = ~words[stack];
    words[STACK_BITS + (stack >> 5)] |= 1 << stack;
    return sheet + 2;
  }

  private dropSheet(stack: number): void {
    const { words } = this;
    const sheet = words[stack] - 2;
    words[stack] = ~words[sheet + 1];
    words[sheet] = ~this.spare;
    this.spare = sheet;
    if (words[stack] === NO_SHEET) words[STACK_BITS + (stack >> 5)] &= ~(1 << stack);
  }
}
