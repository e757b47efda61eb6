// FREE runs are on doubly linked lists, one for each size class, with two levels of bitmaps over
// the classes, as in TLSF (Masmano et al., 2004).
//
//   index      | summary | one bit for each class | one head for each class |
//   FREE run   | next | previous | ...
//
// The links lie in freed memory, where a stray write can reach them. So no link is followed or
// overwritten unless the link back confirms it, and no run is handed out unless the map does.
//
// After a `trim`, a run that starts at or past the line is withheld: it goes on the list of class 0,
// which a request looks at last.
import { lowestBit } from "@pool/core/internal";
import { FREE, NONE, type RunMap } from "./run-map";
import { CLASS_COUNT, classOf } from "./size-classes";

const SUMMARY = 0;
const CLASS_BITS = 1;
/**
 * After 26 words of those. A literal, like the next: a sum with another chunk's constant would not
 * be inlined.
 */
const HEADS = 27;
/** With a head for each of CLASS_COUNT. */
export const FREE_LIST_WORDS = 859;

export const WITHHELD = 0;
/** Past every group, and a small integer in every engine. */
export const NO_LINE = 0x3fffffff;

const NEXT = 0;
const PREVIOUS = 1;
/** Links are stored scrambled, so that zeros, ones and small numbers are never valid ones. */
const LINK_KEY = 0x2d3c9a71;
/** NONE, scrambled. */
const NO_LINK = ~LINK_KEY;

export class FreeLists {
  line = NO_LINE;
  /** No withheld run is longer. */
  private withheldBound = 0;

  constructor(
    private readonly map: RunMap,
    private readonly index: Int32Array,
    /** The buffer from group 0 on. */
    public groups: Int32Array,
    private readonly groupWords: number,
    readonly onDamage: (run: number) => never,
  ) {}

  reset(): void {
    this.index.fill(0, SUMMARY, HEADS).fill(NONE, HEADS);
    this.line = NO_LINE;
    this.withheldBound = 0;
  }

  head(sizeClass: number): number {
    return this.index[HEADS + sizeClass];
  }

  /** The head, to start a walk. With no run before it, the walk cannot come round again. */
  first(sizeClass: number): number {
    const run = this.head(sizeClass);
    const isFirst = run === NONE || this.groups[this.wordOf(run) + PREVIOUS] === NO_LINK;
    return isFirst ? run : this.onDamage(run);
  }

  /** The run after `run` on its list. Call `inspect` on `run` first. */
  next(run: number): number {
    return this.groups[this.wordOf(run) + NEXT] ^ LINK_KEY;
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

  /** The last class that has a run, or 0. */
  topClass(): number {
    const word = 31 - Math.clz32(this.index[SUMMARY]);
    return word < 0 ? 0 : (word << 5) + 31 - Math.clz32(this.index[CLASS_BITS + word]);
  }

  /** The class on whose list a FREE run belongs. */
  classFor(run: number, length: number): number {
    return run < this.line ? classOf(length) : WITHHELD;
  }

  /** Walks every run that is not withheld. Damage stops it, and leaves some of them listed past the line. */
  lowerLine(line: number): void {
    this.line = line;
    for (let size = this.classAbove(WITHHELD); size !== NONE; size = this.classAbove(size)) {
      this.sortOut(size, line);
    }
  }

  /** Walks every run that is withheld. */
  raiseLine(line: number): void {
    this.sortOut(WITHHELD, line);
    this.line = line;
  }

  /** The first withheld run of `length` or more, or NONE. A walk in vain is not made twice. */
  findWithheld(length: number): number {
    if (length > this.withheldBound) return NONE;
    for (let run = this.first(WITHHELD); run !== NONE; run = this.next(run)) {
      if (this.inspect(run) >= length) return run;
    }
    this.withheldBound = this.longestIn(WITHHELD);
    return NONE;
  }

  /** The length of the longest listed run. Walks one size class, and the runs that are withheld. */
  longest(): number {
    return Math.max(this.longestIn(WITHHELD), this.longestIn(this.topClass()));
  }

  insert(run: number, length: number): void {
    this.link(run, length, this.classFor(run, length));
  }

  /** The length of a run that a list names, once the map confirms that it is FREE. */
  confirm(run: number): number {
    const { map } = this;
    return run < map.tail && map.stateOf(run) === FREE ? map.lengthOf(run) : this.onDamage(run);
  }

  /** As `confirm`, and throws unless its neighbours on the list link back to it. For a walk. */
  inspect(run: number): number {
    const length = this.confirm(run);
    const previous = this.groups[this.wordOf(run) + PREVIOUS] ^ LINK_KEY;
    const next = this.groups[this.wordOf(run) + NEXT] ^ LINK_KEY;
    const isFirst = this.head(classOf(length)) === run || this.head(WITHHELD) === run;
    const before = isFirst ? previous === NONE : this.linksTo(previous, NEXT, run);
    return before && (next === NONE || this.linksTo(next, PREVIOUS, run))
      ? length
      : this.onDamage(run);
  }

  remove(run: number, length: number): void {
    if (!this.unlink(run, length)) this.onDamage(run);
  }

  /** Takes a FREE run off its list. If its links are damaged, changes nothing and returns false. */
  unlink(run: number, length: number): boolean {
    const { index, groups, groupWords } = this;
    const links = Math.imul(run, groupWords);
    const next = groups[links + NEXT] ^ LINK_KEY;
    const previous = groups[links + PREVIOUS] ^ LINK_KEY;
    const { tail } = this.map;
    const back = Math.imul(next, groupWords) + PREVIOUS;
    if (next !== NONE && (next >>> 0 >= tail || groups[back] !== (run ^ LINK_KEY))) return false;
    if (previous !== NONE) {
      const forth = Math.imul(previous, groupWords) + NEXT;
      if (previous >>> 0 >= tail || groups[forth] !== (run ^ LINK_KEY)) return false;
      groups[forth] = next ^ LINK_KEY;
    } else {
      let sizeClass = classOf(length);
      if (index[HEADS + sizeClass] !== run) sizeClass = WITHHELD;
      if (index[HEADS + sizeClass] !== run) return false;
      index[HEADS + sizeClass] = next;
      if (next === NONE) this.dropClass(sizeClass);
    }
    if (next !== NONE) groups[back] = previous ^ LINK_KEY;
    return true;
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

  firstWord(run: number): number {
    return this.groups[this.wordOf(run)];
  }

  setFirstWord(run: number, value: number): void {
    this.groups[this.wordOf(run)] = value;
  }

  wordOf(group: number): number {
    return Math.imul(group, this.groupWords);
  }

  private sortOut(sizeClass: number, line: number): void {
    for (let run = this.first(sizeClass), next = run; run !== NONE; run = next) {
      const length = this.inspect(run);
      const target = run < line ? classOf(length) : WITHHELD;
      next = this.next(run);
      if (target === sizeClass) continue;
      this.remove(run, length);
      this.link(run, length, target);
    }
  }

  private link(run: number, length: number, sizeClass: number): void {
    const { index, groups, groupWords } = this;
    if (sizeClass === WITHHELD && length > this.withheldBound) this.withheldBound = length;
    const head = index[HEADS + sizeClass];
    const links = Math.imul(run, groupWords);
    index[HEADS + sizeClass] = run;
    groups[links + NEXT] = head ^ LINK_KEY;
    groups[links + PREVIOUS] = NO_LINK;
    if (head === NONE) {
      index[CLASS_BITS + (sizeClass >> 5)] |= 1 << sizeClass;
      index[SUMMARY] |= 1 << (sizeClass >> 5);
    } else {
      const back = Math.imul(head, groupWords) + PREVIOUS;
      if (groups[back] === NO_LINK) groups[back] = run ^ LINK_KEY;
    }
  }

  private longestIn(sizeClass: number): number {
    let longest = 0;
    for (let run = this.first(sizeClass); run !== NONE; run = this.next(run)) {
      longest = Math.max(longest, this.inspect(run));
    }
    return longest;
  }

  private dropClass(sizeClass: number): void {
    const word = sizeClass >> 5;
    const classes = this.index[CLASS_BITS + word] ^ (1 << sizeClass);
    this.index[CLASS_BITS + word] = classes;
    if (classes === 0) this.index[SUMMARY] ^= 1 << word;
  }

  private linksTo(from: number, side: number, run: number): boolean {
    return from >>> 0 < this.map.tail && (this.groups[this.wordOf(from) + side] ^ LINK_KEY) === run;
  }
}
