// The allocator behind Baal and MemoryPool. It counts in groups and trusts its arguments.
//
//   region   | padding | group 0 ... tail ... capacity ... room | map |
//
// Every group before `capacity` is in exactly one of:
//
//   a live run       LIVE; `used` groups in `live` runs
//   a parked run     HELD; freed, and not merged yet: `claimed - used` groups
//   a fence          HELD for good; `fenced` groups of memory that belongs to someone else
//   a listed run     FREE, on a free list
//   the open run     FREE, on no list; what the last split left, and where short requests go on
//   the tail         FREE; the untouched rest, used last
//
// FREE runs never touch each other: they are merged at once. The map has no length for the open
// run or the tail, so test for those before asking it about a neighbour.
import { FREE_LIST_WORDS, FreeLists } from "./free-lists";
import { NO_PAGE, PAGE_WORDS, ParkedRuns, SHORT_LENGTHS, stackOf } from "./parked-runs";
import { FIRST_BIT, FREE, LIVE, NONE, RunMap } from "./run-map";
import { classOf } from "./size-classes";

/** Groups that may be parked however few are live. */
const LEAST_SLACK = 16384;
/** The most that a pool with much room spends on speed, where a quarter of its peak is less. */
const SPARE_BYTES = 2 ** 22;
/** Requests below this length go on in the open run, though a listed run might fit better. */
const SHORT_REQUEST = 64;
/** The parked runs that one merge swallows, and that any request may merge beyond one for each group. */
export const FEW = 16;

export class Engine {
  readonly map: RunMap;
  readonly lists: FreeLists;
  readonly parked: ParkedRuns;
  /** The start of each fence. Undefined in an engine that parks nothing, where every HELD run is one. */
  readonly fences: Set<number> | undefined;

  fenced = 0;
  openStart = NONE;
  openEnd = NONE;
  live = 0;
  peak = 0;
  used = 0;
  peakUsed = 0;
  /** Live and parked groups together, which parking a run and taking it again leave as they are. */
  claimed = 0;
  /** The highest that the tail has been. */
  private reach = 0;
  /** Parked groups stay below half of the live ones plus this. */
  private slack = LEAST_SLACK;
  /** Up to this group, a request takes from the tail before it merges anything. */
  private cheapTail = 0;

  /** How many groups would lie before group 0, if the buffer were all groups. For alignment. */
  readonly phase: number;

  /**
   * Each view is made once, in its place: V8 takes one that is never replaced for a constant.
   * @param sharedIndex The heads of the free lists, if parties share them. Then no run is parked.
   */
  constructor(
    private words: Int32Array,
    private readonly base: number,
    stride: number,
    public capacity: number,
    sharedIndex: Int32Array | undefined,
    onDamage: (run: number) => never,
  ) {
    const index = sharedIndex ?? new Int32Array(FREE_LIST_WORDS);
    this.map = new RunMap(words, (base + capacity * stride) >>> 2);
    this.lists = new FreeLists(this.map, index, words.subarray(base >>> 2), stride >>> 2, onDamage);
    this.parked = new ParkedRuns(sharedIndex ? 0 : capacity);
    this.fences = sharedIndex ? undefined : new Set();
    this.phase = (base / stride) | 0;
  }

  /** Call this when the buffer, or the place of the map in it, has changed. */
  bind(words: Int32Array): void {
    this.map.bind(words);
    if (words === this.words) return;
    this.words = words;
    this.lists.groups = words.length > 0 ? words.subarray(this.base >>> 2) : words;
  }

  /** Frees everything, and forgets the fences. */
  reset(): void {
    this.map.reset();
    this.lists.reset();
    this.parked.reset();
    this.fences?.clear();
    this.openStart = this.openEnd = NONE;
    this.live = this.used = this.claimed = this.fenced = this.reach = this.cheapTail = 0;
    this.slack = LEAST_SLACK;
  }

  // The common cases of `allocate` and `free` are written out. V8 inlines only so much into one
  // caller, and a helper that is left over costs a tenth of the whole call.

  /** Returns the start of a new LIVE run, or NONE if no free run can hold it. */
  allocate(length: number): number {
    const { lists } = this;
    const { words } = this.parked;
    const note = ((length < SHORT_LENGTHS ? words[length] : NO_PAGE) - 1) | 0;
    let start = words[note];
    if (start >= 0 && lists.groups[Math.imul(start, lists.groupWords)] === note) {
      words[length] = note;
      this.map.pairs[(start >> 5) << 1] ^= FIRST_BIT >>> start;
    } else {
      start = this.takeSlowly(length);
      if (start === NONE) return NONE;
    }
    const live = (this.live + 1) | 0;
    const used = (this.used + length) | 0;
    this.live = live;
    this.used = used;
    if (live > this.peak) this.peak = live;
    if (used > this.peakUsed) this.peakUsed = used;
    return start;
  }

  free(start: number, length: number): void {
    const { words } = this.parked;
    const used = (this.used - length) | 0;
    const note = length < SHORT_LENGTHS ? words[length] : NO_PAGE;
    if (
      (note & (PAGE_WORDS - 1)) !== 0 &&
      ((this.claimed - used) | 0) <= (((used >> 1) + this.slack) | 0)
    ) {
      const { lists } = this;
      words[note] = start;
      words[length] = (note + 1) | 0;
      lists.groups[Math.imul(start, lists.groupWords)] = note;
      this.map.pairs[(start >> 5) << 1] ^= FIRST_BIT >>> start;
    } else {
      this.freeSlowly(start, length);
    }
    this.used = used;
    this.live = (this.live - 1) | 0;
  }

  /** The first group from `group` on whose address is a multiple of `alignGroups`. */
  align(group: number, alignGroups: number): number {
    return group + ((0 - group - this.phase) & (alignGroups - 1));
  }

  /** How far past a peak of this many groups the tail may go, to save merging. */
  spareFor(peak: number): number {
    const most = SPARE_BYTES / 4 / this.lists.groupWords;
    return Math.max(peak >> 2, Math.min(peak, most, (this.capacity >> 3) - peak)) | 0;
  }

  /** The length of the parked run at `group`, or 0 if none starts there. */
  parkedLength(group: number): number {
    const length = this.map.takenLength(group, -1);
    return this.fenced > 0 && (this.fences?.has(group) ?? true) ? 0 : length;
  }

  /** Merges the parked runs and lists the open one, so that all free space is listed or the tail. */
  settle(): void {
    while (this.mergeParked());
    this.setOpenRun(NONE, NONE);
  }

  /** Puts a LIVE run into the unlisted run `[from, to)`, or the tail if it ends there. */
  place(from: number, to: number, start: number, length: number, open: boolean): number {
    const { map } = this;
    const end = start + length;
    const atTail = to === map.tail;
    // The mark at `from` ends the run before, whose length a party of a shared pool may be reading.
    if (atTail && from < to) map.unmark(to);
    if (end >= map.prepared) map.prepare(end);
    map.mark(start, LIVE);
    if (atTail) map.moveTail(end);
    map.recordLength(start, end);
    this.claimed += length;
    if (from < start) this.putBack(from, start, false);
    if (!atTail && end < to) this.putBack(end, to, open);
    return start;
  }

  private freeSlowly(start: number, length: number): void {
    const used = this.used - length;
    const mayPark = this.claimed - used <= (used >> 1) + this.slack;
    if (mayPark && this.park(start, length)) this.map.toggleHeld(start);
    // Short runs come here when many die at once, and those are often neighbours.
    else this.merge(start, start + length, length < SHORT_REQUEST);
  }

  /**
   * Tries, in order: a parked run, the request's own class, the open run, a larger class, the low
   * part of the tail, some merging, and the rest of the tail. One function, too long for V8 to
   * inline, so that it never crowds the common case out of a caller.
   */
  private takeSlowly(length: number): number {
    const { map, lists, parked } = this;
    const stack = stackOf(length);
    const newest = parked.peek(stack);
    if (newest !== NONE && map.lengthOf(newest) === length) {
      if (!this.isNoted(newest, length)) lists.onDamage(newest);
      parked.words[stack]--;
      map.toggleHeld(newest);
      return newest;
    }
    const sizeClass = classOf(length);
    const isShort = length < SHORT_REQUEST;
    for (let merges = 0; ; merges++) {
      let run = lists.head(sizeClass);
      let runLength = run === NONE ? 0 : lists.confirm(run);
      const { openStart: start, openEnd } = this;
      const fitsOpenRun = length <= openEnd - start;
      if (runLength < length && !(fitsOpenRun && isShort)) {
        const larger = lists.classAbove(sizeClass);
        if (larger !== NONE) {
          run = lists.head(larger);
          runLength = lists.confirm(run);
        }
      }
      if (runLength >= length) return this.takeListed(run, runLength, length);
      if (fitsOpenRun) {
        // The open run needs no list, and no length for what is left.
        const end = start + length;
        map.setLive(start);
        map.recordLength(start, end);
        this.claimed += length;
        if (end === openEnd) {
          this.openStart = this.openEnd = NONE;
        } else {
          map.mark(end, FREE);
          this.openStart = end;
        }
        return start;
      }
      const fits = length <= this.capacity - map.tail;
      const mayGoOn = map.tail + length <= this.cheapTail || merges >= FEW + length;
      if ((fits && mayGoOn) || !this.mergeParked())
        return fits ? this.takeTail(length) : this.lastLook(length);
    }
  }

  private takeListed(run: number, runLength: number, length: number): number {
    const { map, lists } = this;
    // The open run is FREE too, so the map does not give away a stale link to it.
    if (run === this.openStart || !lists.unlink(run, runLength)) lists.onDamage(run);
    map.setLive(run);
    this.claimed += length;
    if (runLength > length) {
      map.recordLength(run, run + length);
      this.putBack(run + length, run + runLength, length < SHORT_REQUEST);
    }
    return run;
  }

  private takeTail(length: number): number {
    const { map } = this;
    const start = map.tail;
    map.setLive(start);
    map.moveTail(start + length);
    map.recordLength(start, start + length);
    this.claimed += length;
    this.reach = Math.max(this.reach, map.tail);
    this.setBounds(Math.max(this.peakUsed, this.used + length));
    return start;
  }

  /**
   * Parking spends memory for speed: with no bound, small runs scatter and the tail drifts to many
   * times the peak. So a pool parks freely only while it has room, and the tail has kept low.
   */
  private setBounds(peak: number): void {
    const spare = this.spareFor(peak);
    const isGenerous = this.capacity > 2 * peak && this.reach <= peak + spare + (peak >> 3);
    this.slack = LEAST_SLACK + (isGenerous ? Math.max(peak, 2 * spare) : peak >> 3);
    this.cheapTail = isGenerous ? peak + spare : peak - (peak >> 5);
  }

  /** The one search: before a refusal, try every run of the request's own class. */
  private lastLook(length: number): number {
    const { lists } = this;
    for (let run = lists.first(classOf(length)); run !== NONE; run = lists.next(run)) {
      const runLength = lists.inspect(run);
      if (runLength >= length) return this.takeListed(run, runLength, length);
    }
    return NONE;
  }

  /** Merges one parked run. False if there is none. */
  private mergeParked(): boolean {
    if (this.claimed === this.used) return false;
    const stack = this.parked.anyStack();
    this.mergeNoted(stack, this.parked.words[stack] - 1);
    return true;
  }

  mergeNoted(stack: number, note: number): void {
    const run = this.parked.words[note];
    this.unpark(stack, note);
    try {
      this.merge(run, run + this.map.lengthOf(run), false);
    } catch (error) {
      this.park(run, this.map.lengthOf(run));
      throw error;
    }
  }

  /** False if there is no room for a note. */
  private park(run: number, length: number): boolean {
    const note = this.parked.push(stackOf(length), run);
    if (note !== 0) this.lists.setFirstWord(run, note);
    return note !== 0;
  }

  /** A parked run's first word says where its note is. A stray write may have changed that. */
  isNoted(run: number, length: number): boolean {
    return this.parked.holds(stackOf(length), this.lists.firstWord(run), run);
  }

  private unpark(stack: number, note: number): void {
    this.lists.setFirstWord(this.parked.remove(stack, note), note);
  }

  /**
   * Makes a LIVE or parked run FREE, together with its FREE neighbours and a few parked runs after
   * it. Damage next to it is found before anything changes.
   */
  private merge(start: number, end: number, open: boolean): void {
    const { map, lists, openStart, openEnd } = this;
    let from = start;
    if (start === openEnd) {
      from = openStart;
    } else if (start > 0) {
      const before = map.startBefore(start);
      if (map.isFree(before)) from = before;
      if (from < start && !lists.unlink(from, start - from)) lists.onDamage(from);
    }
    let to = this.takeFreeRun(end);
    if (to === NONE) {
      if (from < start && from !== openStart) lists.insert(from, start - from);
      lists.onDamage(end);
    }
    if (map.isHeld(to)) to = this.swallowParked(to);
    this.claimed -= end - start;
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

  /** Joins any FREE run at `start` to the run before it, and returns the end. NONE if it is damaged. */
  private takeFreeRun(start: number): number {
    const { map } = this;
    if (!map.isFree(start) || start === map.tail) return start;
    const isOpen = start === this.openStart;
    const end = isOpen ? this.openEnd : start + map.lengthOf(start);
    if (!isOpen && !this.lists.unlink(start, end - start)) return NONE;
    map.unmark(start);
    return end;
  }

  /** As `takeFreeRun`, for a few parked runs and the FREE ones between. Stops short of damage. */
  private swallowParked(start: number): number {
    for (let steps = 0; steps < FEW; steps++) {
      const length = this.parkedLength(start);
      const end =
        length > 0 && this.isNoted(start, length) ? this.takeFreeRun(start + length) : NONE;
      if (end === NONE) break;
      this.unpark(stackOf(length), this.lists.firstWord(start));
      this.map.unmark(start);
      this.claimed -= length;
      start = end;
    }
    return start;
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
