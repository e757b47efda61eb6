// The allocator behind Baal and MemoryPool. It counts in groups and trusts its arguments.
//
//   region   | padding | group 0 ... tail ... capacity ... room | map |
//
// Every group before `capacity` is in exactly one of:
//
//   a LIVE run       `used` groups in `live` runs
//   a FREE run       on a free list
//   a recent run     HELD; just freed, and not merged yet
//   the open run     HELD; what is left of the last run that was split for a short request
//   a fence          HELD for good; `fenced` groups of memory that belongs to someone else
//   the tail         the untouched rest, used last
//
// FREE runs, the open run and the tail never touch each other: they are merged at once. The map
// has no length for the open run, so test for it before asking the map about a neighbour.
import { classOf, FREE_LIST_WORDS, FreeLists } from "./free-lists";
import { RECENT_LENGTHS, RECENT_WORDS, RecentRuns } from "./recent-runs";
import { FREE, HELD, LIVE, NONE, RunMap } from "./run-map";

/** The size of the index: the heads of the free lists, and the recent runs. */
export const INDEX_WORDS: number = FREE_LIST_WORDS + RECENT_WORDS;
/** Below this many words, a loop beats the call to `copyWithin`. */
const SHORT_COPY = 24;

export class Engine {
  readonly map: RunMap;
  readonly lists: FreeLists;
  readonly recent: RecentRuns;

  capacity = 0;
  fenced = 0;
  openStart = NONE;
  openEnd = NONE;
  live = 0;
  peak = 0;
  used = 0;
  peakUsed = 0;

  /** How many groups would lie before group 0, if the buffer were all groups. For alignment. */
  private readonly phase: number;

  constructor(
    words: Int32Array,
    index: Int32Array,
    base: number,
    stride: number,
    onDamage: (run: number) => never,
  ) {
    this.map = new RunMap(words);
    const heads = index.subarray(0, FREE_LIST_WORDS);
    this.lists = new FreeLists(this.map, heads, base >>> 2, stride >>> 2, onDamage);
    this.recent = new RecentRuns(index.subarray(FREE_LIST_WORDS));
    this.phase = (base / stride) | 0;
  }

  /** Frees everything, and forgets the fences. */
  reset(): void {
    this.map.reset();
    this.lists.reset();
    this.recent.reset();
    this.openStart = this.openEnd = NONE;
    this.live = this.used = this.fenced = 0;
  }

  /** Returns the start of a new LIVE run, or NONE if no free run can hold it. */
  allocate(length: number): number {
    let start = this.recent.pop(length);
    if (start !== NONE) this.map.toggleHeld(start);
    else start = this.take(length);
    if (start !== NONE) this.countIn(length);
    return start;
  }

  /** As `allocate`, at an address that is a multiple of `step` groups, a power of two. */
  allocateAligned(length: number, step: number): number {
    if (step === 1) return this.allocate(length);
    const roomy = this.lists.classAbove(classOf(Math.min(length + step - 2, this.capacity)));
    let start = this.takeFrom(this.lists.head(classOf(length)), length, step);
    if (start === NONE && roomy !== NONE)
      start = this.takeFrom(this.lists.head(roomy), length, step);
    if (start === NONE) start = this.takeTail(length, step);
    if (start === NONE) start = this.lastLook(length, step);
    if (start !== NONE) this.countIn(length);
    return start;
  }

  free(start: number, length: number): void {
    if (this.recent.push(start, length)) this.map.toggleHeld(start);
    else this.release(start, start + length);
    this.live--;
    this.used -= length;
  }

  /** The first group from `group` on whose address is a multiple of `step` groups. */
  align(group: number, step: number): number {
    return group + ((0 - group - this.phase) & (step - 1));
  }

  /** How far the run that ends at `end` could grow in place. Looks no further than `wanted`. */
  reach(end: number, wanted: number): number {
    for (;;) {
      const to = this.freeUntil(end);
      if (to === this.map.tail) return this.capacity;
      if (to >= wanted || !this.releaseIfRecent(to)) return to;
    }
  }

  /** The start of the free run that ends at `start`, verified, or `start` if there is none. */
  freeSince(start: number): number {
    if (start === this.openEnd) return this.openStart;
    if (start === 0) return start;
    const before = this.map.startBefore(start);
    if (this.map.stateOf(before) !== FREE) return start;
    this.lists.verifyLinks(before, start - before);
    return before;
  }

  /**
   * Moves and resizes a LIVE run, with its contents, within the free space around it: from
   * `freeSince` up to `reach`.
   */
  reshape(start: number, length: number, target: number, newLength: number): void {
    const end = start + length;
    const to = this.freeUntil(end);
    const from = target === start ? start : this.freeSince(start);
    const wasOpen = this.join(from, start, end, to);
    if (target !== start) this.copy(target, start, Math.min(length, newLength));
    this.place(from, to, target, newLength, wasOpen);
    this.used += newLength - length;
    if (this.used > this.peakUsed) this.peakUsed = this.used;
  }

  copy(to: number, from: number, length: number): void {
    const { words } = this.map;
    const target = this.lists.wordOf(to);
    const source = this.lists.wordOf(from);
    const count = this.lists.wordOf(from + length) - source;
    if (count > SHORT_COPY || (to > from && to < from + length)) {
      words.copyWithin(target, source, source + count);
    } else {
      for (let word = 0; word < count; word++) words[target + word] = words[source + word];
    }
  }

  /** Sets `[start, end)` aside for good. It lies at or past the tail. */
  fence(start: number, end: number): void {
    this.place(this.map.tail, this.map.tail, start, end - start, false);
    this.map.toggleHeld(start);
    this.fenced += end - start;
  }

  /** Merges the recent runs and lists the open one, so that all free space is FREE or the tail. */
  settle(): void {
    const { recent } = this;
    for (let length = 1; length < RECENT_LENGTHS; length++) {
      for (let depth = recent.count(length) - 1; depth >= 0; depth--) {
        this.releaseRecent(length, depth);
      }
    }
    this.closeOpenRun();
  }

  largestFree(): number {
    this.settle();
    const { lists } = this;
    let largest = this.capacity - this.map.tail;
    for (let run = lists.head(lists.topClass()); run !== NONE; run = lists.next(run)) {
      largest = Math.max(largest, lists.verify(run));
    }
    return largest;
  }

  private countIn(length: number): void {
    if (++this.live > this.peak) this.peak = this.live;
    this.used += length;
    if (this.used > this.peakUsed) this.peakUsed = this.used;
  }

  /** Tries, in order: the request's own class, the open run, a larger class, the tail. */
  private take(length: number): number {
    const { lists } = this;
    const sizeClass = classOf(length);
    const head = lists.head(sizeClass);
    if (head !== NONE) {
      const start = this.takeFrom(head, length, 1);
      if (start !== NONE) return start;
    }
    const fitsOpenRun = length <= this.openEnd - this.openStart;
    if (fitsOpenRun && length < RECENT_LENGTHS) return this.carve(length);
    const larger = lists.classAbove(sizeClass);
    if (larger !== NONE) return this.takeFrom(lists.head(larger), length, 1);
    if (fitsOpenRun) return this.carve(length);
    const start = this.takeTail(length, 1);
    return start !== NONE ? start : this.lastLook(length, 1);
  }

  /** Takes from a listed run, if it is long enough. */
  private takeFrom(run: number, length: number, step: number): number {
    if (run === NONE) return NONE;
    const runLength = this.lists.verify(run);
    const start = this.align(run, step);
    if (start + length > run + runLength) return NONE;
    this.lists.remove(run, runLength);
    this.place(run, run + runLength, start, length, length < RECENT_LENGTHS);
    return start;
  }

  /** Takes the front of the open run, which needs no list and no length for what is left. */
  private carve(length: number): number {
    const { map, openStart: start } = this;
    const end = start + length;
    map.toggleHeld(start);
    map.recordLength(start, end);
    if (end === this.openEnd) {
      this.openStart = this.openEnd = NONE;
    } else {
      map.mark(end, HELD);
      this.openStart = end;
    }
    return start;
  }

  private takeTail(length: number, step: number): number {
    const { map } = this;
    const { tail } = map;
    const start = this.align(tail, step);
    if (length > this.capacity - start) return NONE;
    if (start > tail) {
      this.place(tail, tail, start, length, false);
    } else {
      map.toggleHeld(start);
      map.moveTail(start + length);
      map.recordLength(start, start + length);
    }
    return start;
  }

  /** The one search: before a refusal, try every run that might be long enough. */
  private lastLook(length: number, step: number): number {
    this.settle();
    const { lists } = this;
    for (let size = classOf(length); size !== NONE; size = lists.classAbove(size)) {
      for (let run = lists.head(size); run !== NONE; run = lists.next(run)) {
        const start = this.takeFrom(run, length, step);
        if (start !== NONE) return start;
      }
    }
    return this.takeTail(length, step);
  }

  /** Merges `[start, end)` with its free neighbours. Damage is found before anything changes. */
  private release(start: number, end: number): void {
    const to = this.freeUntil(end);
    const from = this.freeSince(start);
    const wasOpen = this.join(from, start, end, to);
    if (to === this.map.tail) this.shiftTail(from);
    else this.putBack(from, to, wasOpen);
  }

  private releaseRecent(length: number, depth: number): void {
    const run = this.recent.at(length, depth);
    this.release(run, run + length);
    this.recent.removeAt(length, depth);
  }

  private releaseIfRecent(run: number): boolean {
    if (this.map.stateOf(run) !== HELD) return false;
    const length = this.map.lengthOf(run);
    const depth = this.recent.depthOf(run, length);
    if (depth !== NONE) this.releaseRecent(length, depth);
    return depth !== NONE;
  }

  /** The end of the free run that starts at `end`, verified, or `end` if there is none. */
  private freeUntil(end: number): number {
    if (end === this.openStart) return this.openEnd;
    if (this.map.stateOf(end) !== FREE) return end;
    const length = this.map.lengthOf(end);
    this.lists.verifyLinks(end, length);
    return end + length;
  }

  /**
   * Makes one unlisted run of `[start, end)` and the free runs `[from, start)` and `[end, to)`,
   * either of which may be empty. Returns whether the open run was one of them.
   */
  private join(from: number, start: number, end: number, to: number): boolean {
    const { map, lists, openStart } = this;
    if (from < start) {
      if (from !== openStart) lists.remove(from, start - from);
      map.unmark(start);
    }
    if (end < to) {
      if (end !== openStart) lists.remove(end, to - end);
      map.unmark(end);
    }
    const wasOpen = openStart === from || openStart === end;
    if (wasOpen) this.openStart = this.openEnd = NONE;
    return wasOpen;
  }

  /** Puts a LIVE run into the unlisted run `[from, to)`, or the tail if it ends there. */
  private place(from: number, to: number, start: number, length: number, open: boolean): void {
    const { map } = this;
    const end = start + length;
    const atTail = to === map.tail;
    if (atTail) this.shiftTail(end);
    map.mark(start, LIVE);
    map.recordLength(start, end);
    if (from < start) this.putBack(from, start, false);
    if (!atTail && end < to) this.putBack(end, to, open);
  }

  private shiftTail(tail: number): void {
    this.map.unmark(this.map.tail);
    this.map.moveTail(tail);
  }

  /** Makes `[start, end)` the open run, or else a FREE one. */
  private putBack(start: number, end: number, open: boolean): void {
    if (open) {
      this.closeOpenRun();
      this.map.mark(start, HELD);
      this.openStart = start;
      this.openEnd = end;
    } else {
      this.map.mark(start, FREE);
      this.map.recordLength(start, end);
      this.lists.insert(start, end - start);
    }
  }

  private closeOpenRun(): void {
    if (this.openStart === NONE) return;
    this.putBack(this.openStart, this.openEnd, false);
    this.openStart = this.openEnd = NONE;
  }
}
