// The FREE runs, which never touch each other, since they are merged at once. Each is one of:
//
//   a listed run   on a free list
//   the open run   on no list; what the last split left, and where short requests go on
//   the tail       the untouched rest
//
// The map has no length for the open run or the tail, so test for those before asking it about a
// neighbour.
import type { FreeLists } from "./free-lists";
import { FREE, LIVE, NONE, type RunMap } from "./run-map";
import { classOf } from "./size-classes";

/** Requests below this length go on in the open run, though a listed run might fit better. */
export const SHORT_REQUEST = 64;

/** The first multiple of `length`, a power of two, from `group` on. */
export function nextMultiple(group: number, length: number): number {
  return (group + length - 1) & -length;
}

export class FreeSpace {
  openStart = NONE;
  openEnd = NONE;
  /** The groups before the tail that are not FREE. */
  taken = 0;

  constructor(
    private readonly map: RunMap,
    private readonly lists: FreeLists,
  ) {}

  /** Takes over what another party of a shared pool, or a repair, has left. */
  restore(openStart: number, openEnd: number, taken: number): void {
    this.openStart = openStart;
    this.openEnd = openEnd;
    this.taken = taken;
  }

  /** A new LIVE run from the request's own class, the open run or a larger class; else NONE. */
  take(length: number): number {
    const { map, lists, openStart: start, openEnd } = this;
    const sizeClass = classOf(length);
    let run = lists.head(sizeClass);
    let runLength = run === NONE ? 0 : lists.confirm(run);
    const fitsOpenRun = length <= openEnd - start;
    if (runLength < length && !(fitsOpenRun && length < SHORT_REQUEST)) {
      const larger = lists.classAbove(sizeClass);
      if (larger !== NONE) {
        run = lists.head(larger);
        runLength = lists.confirm(run);
      }
    }
    if (runLength >= length) return this.takeListed(run, runLength, length);
    if (!fitsOpenRun) return NONE;
    // The open run needs no list, and no length for what is left.
    const end = start + length;
    map.setLive(start);
    map.recordLength(start, end);
    this.taken += length;
    if (end === openEnd) {
      this.openStart = this.openEnd = NONE;
    } else {
      map.mark(end, FREE);
      this.openStart = end;
    }
    return start;
  }

  /** The one search: tries every run of the request's own class. */
  search(length: number): number {
    const { lists } = this;
    for (let run = lists.first(classOf(length)); run !== NONE; run = lists.next(run)) {
      const runLength = lists.inspect(run);
      if (runLength >= length) return this.takeListed(run, runLength, length);
    }
    return NONE;
  }

  /** A new LIVE run at a multiple of its `length`, a power of two, or NONE. Tries one run of each class. */
  takeAtMultiple(length: number): number {
    const { lists } = this;
    if (this.openEnd - nextMultiple(this.openStart, length) >= length) this.listOpenRun();
    let size = lists.classAbove(classOf(length) - 1);
    for (; size !== NONE; size = lists.classAbove(size)) {
      const run = lists.head(size);
      const start = this.takeWithin(run, nextMultiple(run, length), length);
      if (start !== NONE) return start;
    }
    return NONE;
  }

  /** A new LIVE run at `start`, within the listed `run`. NONE if that ends too soon. */
  takeWithin(run: number, start: number, length: number): number {
    const { lists } = this;
    if (run === this.openStart) lists.onDamage(run);
    const end = run + lists.inspect(run);
    if (start + length > end) return NONE;
    lists.remove(run, end - run);
    return this.place(run, end, start, length, false);
  }

  /** A new LIVE run at `start`, which is the tail or past it. */
  takeTail(start: number, length: number): number {
    const { tail } = this.map;
    return this.place(tail, tail, start, length, false);
  }

  /** Puts a LIVE run into the unlisted run `[from, to)`, or the tail if it ends there. */
  place(from: number, to: number, start: number, length: number, open: boolean): number {
    const { map } = this;
    const end = start + length;
    const atTail = to === map.tail;
    if (atTail && from < to) map.unmark(to);
    if (end >= map.prepared) map.prepare(end);
    map.mark(start, LIVE);
    if (atTail) map.moveTail(end);
    map.recordLength(start, end);
    this.taken += length;
    if (from < start) this.putBack(from, start, false);
    if (!atTail && end < to) this.putBack(end, to, open);
    return start;
  }

  /**
   * Makes one unlisted run, for `place`, of the taken run `[start, end)` and the FREE runs from `from`
   * and up to `to`, which may be empty. Damage is found before anything changes.
   */
  join(from: number, start: number, end: number, to: number): void {
    if (from < start && from !== this.openStart) this.lists.inspect(from);
    if (end < to) this.unlist(end, to, end);
    if (from < start) this.unlist(from, start, start);
    this.taken -= end - start;
  }

  /**
   * Makes a taken run FREE, together with its FREE neighbours. Damage to those is found before anything
   * changes.
   */
  merge(start: number, end: number, open: boolean): void {
    const { map, lists, openStart } = this;
    const from = this.freeSince(start);
    const to = this.freeUntil(end);
    const isListedBefore = from < start && from !== openStart;
    if (isListedBefore && !lists.unlink(from, start - from)) lists.onDamage(from);
    if (end < to) {
      if (end !== openStart && !lists.unlink(end, to - end)) {
        if (isListedBefore) lists.insert(from, start - from);
        lists.onDamage(end);
      }
      map.unmark(end);
    }
    this.taken -= end - start;
    const hasOpenRun = from <= openStart && openStart < to;
    if (hasOpenRun) this.openStart = this.openEnd = NONE;
    if (from < start) map.unmark(start);
    if (to === map.tail) {
      map.unmark(to);
      map.moveTail(from);
      return;
    }
    if (from === start) map.mark(start, FREE);
    if (open || hasOpenRun) this.setOpenRun(from, to);
    else this.list(from, to);
  }

  /** Throws if `merge` would, for a run with these bounds. */
  checkNeighbours(start: number, end: number): void {
    const from = this.freeSince(start);
    if (from < start && from !== this.openStart) this.lists.inspect(from);
    if (this.freeUntil(end) > end && end !== this.openStart) this.lists.inspect(end);
  }

  /** The start of the FREE run that ends at `start`, or `start` if there is none. */
  freeSince(start: number): number {
    if (start === this.openEnd) return this.openStart;
    if (start === 0) return 0;
    const before = this.map.startBefore(start);
    return this.map.isFree(before) ? before : start;
  }

  /** The end of the FREE run that starts at `end`, or `end` if there is none but the tail. */
  freeUntil(end: number): number {
    const { map } = this;
    if (!map.isFree(end) || end === map.tail) return end;
    return end === this.openStart ? this.openEnd : end + map.lengthOf(end);
  }

  /** The length of the longest run before the tail. */
  longest(): number {
    return Math.max(this.openEnd - this.openStart, this.lists.longest());
  }

  listOpenRun(): void {
    this.setOpenRun(NONE, NONE);
  }

  private takeListed(run: number, runLength: number, length: number): number {
    const { map, lists } = this;
    // The open run is FREE too, so the map does not give away a stale link to it.
    if (run === this.openStart || !lists.unlink(run, runLength)) lists.onDamage(run);
    map.setLive(run);
    this.taken += length;
    if (runLength > length) {
      map.recordLength(run, run + length);
      this.putBack(run + length, run + runLength, length < SHORT_REQUEST);
    }
    return run;
  }

  private unlist(start: number, end: number, seam: number): void {
    if (start === this.openStart) this.openStart = this.openEnd = NONE;
    else this.lists.remove(start, end - start);
    this.map.unmark(seam);
  }

  /** Makes `[start, end)` the open run, or else a listed one. */
  private putBack(start: number, end: number, open: boolean): void {
    this.map.mark(start, FREE);
    if (open) this.setOpenRun(start, end);
    else this.list(start, end);
  }

  private setOpenRun(start: number, end: number): void {
    if (this.openStart !== NONE) this.list(this.openStart, this.openEnd);
    this.openStart = start;
    this.openEnd = end;
  }

  private list(start: number, end: number): void {
    this.map.recordLength(start, end);
    this.lists.insert(start, end - start);
  }
}
