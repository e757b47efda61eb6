// FREE runs are on doubly linked lists, one for each size class, with two levels of bitmaps over
// the classes, as in TLSF (Masmano et al., 2004).
//
//   index      | summary | one bit for each class | one head for each class |
//   FREE run   | next | previous | ...
//
// The links lie in freed memory, where a stray write can reach them. So none is followed before
// the map and the link back have confirmed it.
import { lowestBit } from "@pool/core/internal";
import { NONE, type RunMap } from "./run-map";

/** Lengths below this have a class each. Above it, each power of two has 32 classes. */
const EXACT_CLASSES = 64;
/** Enough for 2^29 groups, which is 4 GiB of the smallest. */
export const CLASS_COUNT = 832;

const SUMMARY = 0;
const CLASS_BITS = 1;
const HEADS = 27;
export const FREE_LIST_WORDS = 859;

const NEXT = 0;
const PREVIOUS = 1;
/** Links are stored scrambled, so that zeros, ones and small numbers are never valid ones. */
const LINK_KEY = 0x5d3c9a71;

export function classOf(length: number): number {
  if (length < EXACT_CLASSES) return length;
  const shift = 26 - Math.clz32(length);
  return (shift << 5) + (length >> shift);
}

export class FreeLists {
  constructor(
    private readonly map: RunMap,
    private readonly index: Int32Array,
    /** The word at which group 0 starts. */
    private readonly firstWord: number,
    private readonly groupWords: number,
    private readonly onDamage: (run: number) => never,
  ) {}

  reset(): void {
    this.index.fill(0, SUMMARY, HEADS).fill(NONE, HEADS);
  }

  head(sizeClass: number): number {
    return this.index[HEADS + sizeClass];
  }

  /** The run after `run` on its list. Call `verify` on `run` first. */
  next(run: number): number {
    return this.link(run, NEXT);
  }

  /** The first class after `sizeClass` that has a run, or NONE. */
  classAbove(sizeClass: number): number {
    const { index } = this;
    const word = sizeClass >> 5;
    const near = index[CLASS_BITS + word] & (-2 << sizeClass);
    if (near !== 0) return (word << 5) + lowestBit(near);
    const far = index[SUMMARY] & (-2 << word);
    if (far === 0) return NONE;
    const farWord = lowestBit(far);
    return (farWord << 5) + lowestBit(index[CLASS_BITS + farWord]);
  }

  /** The last class that has a run, or 0, which never has one. */
  topClass(): number {
    const word = 31 - Math.clz32(this.index[SUMMARY]);
    return word < 0 ? 0 : (word << 5) + 31 - Math.clz32(this.index[CLASS_BITS + word]);
  }

  insert(run: number, length: number): void {
    const { index } = this;
    const sizeClass = classOf(length);
    const head = index[HEADS + sizeClass];
    index[HEADS + sizeClass] = run;
    this.setLink(run, NEXT, head);
    this.setLink(run, PREVIOUS, NONE);
    if (head === NONE) {
      index[CLASS_BITS + (sizeClass >> 5)] |= 1 << sizeClass;
      index[SUMMARY] |= 1 << (sizeClass >> 5);
    } else if (this.map.isFreeRun(head)) {
      // After forged links a head may be live by now. It is reported when it is next taken.
      this.setLink(head, PREVIOUS, run);
    }
  }

  /** Returns the length of a run that a list names, once the map and its links confirm it. */
  verify(run: number): number {
    if (!this.map.isFreeRun(run)) this.onDamage(run);
    const length = this.map.lengthOf(run);
    this.verifyLinks(run, length);
    return length;
  }

  verifyLinks(run: number, length: number): void {
    const next = this.link(run, NEXT);
    const previous = this.link(run, PREVIOUS);
    const isHead = this.head(classOf(length)) === run;
    const before = isHead ? previous === NONE : this.linksTo(previous, NEXT, run);
    if (!before || (next !== NONE && !this.linksTo(next, PREVIOUS, run))) this.onDamage(run);
  }

  /** Takes a verified run off its list. */
  remove(run: number, length: number): void {
    const next = this.link(run, NEXT);
    const previous = this.link(run, PREVIOUS);
    if (next !== NONE) this.setLink(next, PREVIOUS, previous);
    if (previous !== NONE) this.setLink(previous, NEXT, next);
    else this.setHead(classOf(length), next);
  }

  /** Whether the bitmaps agree with the heads. */
  bitmapsAgree(): boolean {
    const expected = new Int32Array(HEADS);
    for (let sizeClass = 0; sizeClass < CLASS_COUNT; sizeClass++) {
      if (this.head(sizeClass) === NONE) continue;
      expected[CLASS_BITS + (sizeClass >> 5)] |= 1 << sizeClass;
      expected[SUMMARY] |= 1 << (sizeClass >> 5);
    }
    return expected.every((word, at) => word === this.index[at]);
  }

  private setHead(sizeClass: number, run: number): void {
    const { index } = this;
    index[HEADS + sizeClass] = run;
    if (run !== NONE) return;
    const word = sizeClass >> 5;
    const classes = index[CLASS_BITS + word] & ~(1 << sizeClass);
    index[CLASS_BITS + word] = classes;
    if (classes === 0) index[SUMMARY] &= ~(1 << word);
  }

  private linksTo(from: number, side: number, run: number): boolean {
    return this.map.isFreeRun(from) && this.link(from, side) === run;
  }

  private link(run: number, side: number): number {
    return this.map.words[this.wordOf(run) + side] ^ LINK_KEY;
  }

  private setLink(run: number, side: number, to: number): void {
    this.map.words[this.wordOf(run) + side] = to ^ LINK_KEY;
  }

  wordOf(group: number): number {
    return (this.firstWord + Math.imul(group, this.groupWords)) | 0;
  }
}
