// The allocator behind Baal and MemoryPool. It counts in groups and trusts its arguments.
//
//   region   | padding | group 0 ... tail ... capacity ... room | map |
//
// Every group before `capacity` is in exactly one of:
//
//   a live run     LIVE; `used` groups in `live` runs
//   an idle run    HELD; free, but not merged yet: in a page (pages.ts), or parked (parking.ts)
//   a fence        HELD for good; `fenced` groups of memory that belongs to someone else
//   a FREE run     merged (free-space.ts)
//
// This file has every rule of thumb about which of those serves a request. Idle runs buy speed with
// memory: `canAffordPage` limits those in pages, and the bound that `updateBound` sets the parked ones.
//
// `preferLow` draws a line, so that the end of the pool can empty. What is freed past it is neither parked
// nor offered to a request that finds room before it.
import { Counts } from "./counts";
import { Demand } from "./demand";
import { FREE_LIST_WORDS, FreeLists, NO_LINE } from "./free-lists";
import { FreeSpace, nextMultiple, SHORT_REQUEST } from "./free-space";
import { PAGE } from "./page-state";
import { Pages } from "./pages";
import { Parking } from "./parking";
import { HELD, LIVE, NONE, RunMap } from "./run-map";

/** A smaller pool has no pages: one for each length could fill it. 256 KiB, at 8 bytes a group. */
export const LARGE_POOL = 32768;
/** The parked runs that any request may merge, beyond one for each group. */
export const FEW = 16;
/** With fewer groups free, merging in search of room for a page would mostly be in vain. */
const LEAST_ROOM_FOR_PAGE = 4 * PAGE;

export class Engine {
  readonly counts = new Counts();
  readonly demand = new Demand();
  readonly map: RunMap;
  readonly lists: FreeLists;
  readonly space: FreeSpace;
  readonly parking: Parking;
  readonly pages: Pages;
  /** The start of each fence. Undefined in a shared engine, where every HELD run is one. */
  readonly fences: Set<number> | undefined;
  private readonly isShared: boolean;

  fenced = 0;
  /** Whether the owner will try to expand if a request fails. Then it must `settle` and ask again. */
  private mayExpand = false;
  /** The most that `size` may become. */
  limit: number;

  /** How many groups would lie before group 0, if the buffer were all groups. For alignment. */
  readonly phase: number;

  /**
   * Each view is made once, in its place: V8 takes one that is never replaced for a constant.
   * @param sharedIndex The heads of the free lists, if parties share them. Then no run is idle.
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
    const groups = words.subarray(base >>> 2);
    const ownGroups = sharedIndex ? 0 : capacity;
    this.map = new RunMap(words, (base + capacity * stride) >>> 2);
    this.lists = new FreeLists(this.map, index, groups, stride >>> 2, onDamage);
    this.space = new FreeSpace(this.map, this.lists);
    this.parking = new Parking(this.map, this.lists, this.space, ownGroups);
    this.pages = new Pages(this.map, groups, stride >>> 2, ownGroups, onDamage);
    this.fences = sharedIndex ? undefined : new Set();
    this.isShared = sharedIndex !== undefined;
    this.phase = (base / stride) | 0;
    this.limit = capacity;
    this.setCapacity(capacity);
  }

  /** Call this when the buffer, or the place of the map in it, has changed. */
  bind(words: Int32Array): void {
    this.map.bind(words);
    if (words === this.words) return;
    this.words = words;
    const groups = words.length > 0 ? words.subarray(this.base >>> 2) : words;
    this.lists.groups = this.pages.groups = groups;
  }

  /** Frees everything, and forgets the fences and the peak of groups, which steers the engine. */
  reset(): void {
    this.map.reset();
    this.lists.reset();
    this.space.restore(NONE, NONE, 0);
    this.parking.reset();
    this.pages.reset();
    this.demand.reset();
    this.fences?.clear();
    this.counts.set(0, 0, this.counts.peak, 0);
    this.fenced = 0;
  }

  /** The groups that are the pool's own: the capacity, fences aside. */
  get size(): number {
    return this.capacity - this.fenced;
  }

  /** The groups in idle runs. */
  get idle(): number {
    return this.space.taken - this.counts.used - this.fenced;
  }

  /** Takes over what another party of a shared pool has left. `counts` comes first. */
  restore(fenced: number, openStart: number, openEnd: number): void {
    this.fenced = fenced;
    this.space.restore(openStart, openEnd, this.counts.used + fenced);
  }

  /** Lets `size` rise to `limit`, by the owner's doing. */
  allowExpansion(limit: number): void {
    this.limit = limit;
    this.mayExpand = limit > this.capacity;
  }

  /** From the tail up to the map's room. */
  setCapacity(capacity: number): void {
    this.capacity = capacity;
    const { pages } = this;
    this.parking.notes.limitTo(capacity);
    const hasPages = this.size >= LARGE_POOL && !this.isShared;
    this.demand.allowPages(hasPages);
    // An expansion that is taken back can make a pool small again.
    while (!hasPages && pages.count > 0) this.dissolve(pages.anyPage());
  }

  /** Sets a run that was just placed aside for good. */
  fenceOff(start: number, length: number): void {
    this.map.toggleHeld(start);
    this.fences?.add(start);
    this.fenced += length;
    this.setCapacity(this.capacity);
  }

  /** A HELD run must start there. */
  isFence(start: number): boolean {
    return this.fenced > 0 && (this.fences?.has(start) ?? true);
  }

  /** The first group from `group` on whose address is a multiple of `alignGroups`. */
  align(group: number, alignGroups: number): number {
    return group + ((0 - group - this.phase) & (alignGroups - 1));
  }

  /** Merges every idle run and lists the open one, so that all free space is listed or the tail. */
  settle(): void {
    while (this.mergeIdle(-1));
    this.space.listOpenRun();
  }

  /** Merges the idle runs after the last live one, so that the tail starts there. There must be no fence. */
  mergeEnd(): void {
    const { map } = this;
    while (map.tail > 0) {
      const last = map.startBefore(map.tail);
      if (map.isLive(last)) return;
      if (this.pages.lengthAt(last) === 0) this.parking.merge(last);
      else this.dissolve(last);
    }
  }

  /** Draws the line a quarter past what is in use, but not before `least`, if that lowers it. */
  preferLow(least: number): void {
    const { used } = this.counts;
    const line = Math.max(least, used + (used >> 2));
    if (line >= Math.min(this.lists.line, this.map.tail)) return;
    this.settle();
    if (line < this.map.tail) this.lists.lowerLine(line);
  }

  /**
   * Moves the line out by half, or drops it once that passes the tail. False if no run lies past it, or it
   * is at four times what is in use: one long request must not send all the short ones to the end again.
   */
  raiseLine(): boolean {
    const { lists, map } = this;
    if (lists.line >= map.tail || lists.line >> 2 >= this.counts.used) return false;
    const line = lists.line + (lists.line >> 1) + 1;
    lists.raiseLine(line < map.tail ? line : NO_LINE);
    return true;
  }

  /**
   * The groups that may stay idle when a request fails: an eighth of a large, half-full pool that
   * may expand.
   */
  get mayStayIdle(): number {
    const { size } = this;
    return this.mayExpand && size >= LARGE_POOL && this.counts.used > size >> 1 ? size >> 3 : 0;
  }

  /** Merges a parked run, or else dissolves a page. False if no more than `allowed` groups are idle. */
  mergeIdle(allowed: number): boolean {
    if (this.parking.mergeAny()) return true;
    if (this.pages.count === 0 || this.idle <= allowed) return false;
    this.dissolve(this.pages.anyPage());
    return true;
  }

  /** Makes ordinary runs, LIVE and FREE, of the page around `group`. */
  dissolve(group: number): void {
    const { map, pages, space } = this;
    const start = group & -PAGE;
    const end = start + PAGE;
    space.checkNeighbours(start, end);
    this.demand.postpone(pages.lengthAt(start));
    pages.remove(start);
    for (let from = map.next(HELD, start, end); from < end; ) {
      const to = map.next(LIVE, from, end);
      map.join(from, to);
      map.toggleHeld(from);
      space.merge(from, to, false);
      from = map.next(HELD, to, end);
    }
  }

  /** Returns the start of a new LIVE run, or NONE. Tries a page, then a parked run, then the rest. */
  allocate(length: number): number {
    let start = this.demand.isCandidate(length) ? this.takePaged(length) : NONE;
    if (start < 0) start = this.parking.take(length);
    if (start < 0) start = this.takeUnused(length);
    if (start >= 0) this.counts.add(length);
    return start;
  }

  /** Frees the LIVE run that starts at any group. False if none does. */
  free(group: number): boolean {
    const { map, pages } = this;
    const length = group < map.tail ? map.liveLength(group) : 0;
    if (length === 0) return false;
    if (pages.lengthAt(group) === 0) this.freeUnpaged(group, length);
    else if (pages.isLastRun(group)) this.freePage(group & -PAGE);
    else pages.free(group, length);
    this.counts.remove(length);
    return true;
  }

  private takePaged(length: number): number {
    const { pages, demand } = this;
    const start = pages.take(length);
    if (start >= 0 || !demand.isDue(length)) return start;
    const page = this.canAffordPage() ? this.takeRoomForPage() : NONE;
    if (page !== NONE) {
      pages.add(page, length);
      return pages.take(length);
    }
    demand.postpone(length);
    if (this.isCrowded && pages.count > 0) this.dissolve(pages.anyPage());
    return NONE;
  }

  /** Whether what pages waste might one day cause a refusal. Then they go, one by one. */
  private get isCrowded(): boolean {
    return this.counts.peakUsed > this.limit >> 1;
  }

  /** Not once an eighth of the pool is idle in pages: their few live runs may be all that splits it. */
  private canAffordPage(): boolean {
    const { size } = this;
    if (this.isCrowded || this.idle - this.parking.groups > size >> 3) return false;
    return size - this.counts.used >= LEAST_ROOM_FOR_PAGE && this.pages.reserve(this.capacity);
  }

  /** Takes from the FREE runs, and merges idle ones as far as it must, or as is cheap. */
  private takeUnused(length: number): number {
    const { map, lists, space, parking } = this;
    this.updateBound();
    // Else lengths that nobody asks for any more would use up the bound for good.
    if (8 * parking.groups > 7 * parking.bound) parking.mergeAny();
    for (let merges = FEW + length; ; merges--) {
      if (space.openStart >= lists.line) space.listOpenRun();
      const start = space.take(length);
      if (start !== NONE) return start;
      if (lists.line < map.tail) {
        if ((merges > 0 && parking.mergeAny()) || this.raiseLine()) continue;
        const run = lists.findWithheld(length);
        if (run !== NONE) return space.takeWithin(run, run, length);
      }
      if (length > this.capacity - map.tail) {
        if (!this.mergeIdle(this.mayStayIdle)) return space.search(length);
      } else if (merges <= 0 || this.isTailCheap(length) || !parking.mergeAny()) {
        return space.takeTail(map.tail, length);
      }
    }
  }

  /** A LIVE run where a page can lie, or NONE. There is no last look: the request can do without. */
  private takeRoomForPage(): number {
    const { map, space, parking } = this;
    if ((parking.newest(PAGE) & (PAGE - 1)) === 0) {
      const parked = parking.take(PAGE);
      if (parked !== NONE) return parked;
    }
    for (let merges = FEW; ; merges--) {
      const start = space.takeAtMultiple(PAGE);
      if (start !== NONE) return start;
      const atTail = nextMultiple(map.tail, PAGE);
      const fits = atTail + PAGE <= this.capacity && map.tail <= this.lists.line;
      if ((fits && this.isTailCheap(PAGE)) || merges === 0 || !parking.mergeAny()) {
        return fits ? space.takeTail(atTail, PAGE) : NONE;
      }
    }
  }

  /** As much as the peak, but at most an eighth of what the pool can spare. */
  private updateBound(): void {
    const { peakUsed } = this.counts;
    const spare = this.capacity - (this.mayExpand ? 0 : peakUsed);
    this.parking.setBound(Math.min(peakUsed, spare >> 3));
  }

  /** Whether a request may take the tail while runs are parked: only in a pool that is mostly empty. */
  private isTailCheap(length: number): boolean {
    const limit = Math.min(this.counts.peakUsed + this.parking.bound, this.capacity >> 3);
    return this.map.tail + length <= limit;
  }

  private freeUnpaged(start: number, length: number): void {
    if (this.demand.isCandidate(length)) this.demand.countFree(length);
    // While a length has pages, nobody would come for its parked runs.
    const mayPark = !this.pages.hasCurrent(length) && start < this.lists.line;
    if (mayPark && this.parking.park(start, length)) return;
    // Short runs are merged when many die at once, and those are often neighbours.
    this.space.merge(start, start + length, length < SHORT_REQUEST);
  }

  /** Frees a page together with its last live run. */
  private freePage(start: number): void {
    this.space.checkNeighbours(start, start + PAGE);
    this.pages.remove(start);
    this.map.join(start, start + PAGE);
    this.freeUnpaged(start, PAGE);
  }
}
