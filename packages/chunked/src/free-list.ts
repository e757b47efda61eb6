// One link for each chunk, outside the region:
//
//   links   | LIVE | next | END | LIVE | ... touched ... |
//
// Chunks below `touched` are live or on the list. Those from `touched` on were never handed out,
// and their links mean nothing: that is why starting and clearing take constant time.
//
// `trim` drops the list and starts over from chunk 0, though chunks up to `reach` may be live:
//
//   links   | LIVE | next | touched | free | LIVE | free | LIVE | reach ... |
//
// A chunk between the two does not go on the list when it is freed. It waits for `touched` to come by.
import { cutTo, Grid, type PoolMemory, withLength } from "@pool/core/internal";

export const END = -1;
const LIVE = -2;
/** The link of a cell that lies in a gap of the region. It is never handed out. */
const FOREIGN = -3;

function isTaken(link: number): boolean {
  return link === LIVE || link === FOREIGN;
}

/**
 * Which chunks are live. The last one freed is the next one given.
 *
 * The steps of `alloc` and `free` are all on this one object, since Firefox pays for each hop to another.
 * Each is short and calls nothing of ours: Firefox inlines only short functions, and JavaScriptCore only
 * four calls deep.
 */
export class FreeList extends Grid {
  head = END;
  touched = 0;
  reach = 0;
  /** No chunk from this one on was ever handed out, even before a `clear`. */
  dirty = 0;
  live = 0;
  peak = 0;
  links: Int32Array = new Int32Array(0);
  /** The index after the last chunk. */
  end = 0;
  /** The indexes that gaps take, in order. */
  readonly gaps: { start: number; end: number }[] = [];

  constructor(
    private readonly memory: PoolMemory,
    base: number,
    stride: number,
  ) {
    super(base, stride);
  }

  /** No chunk from this one on is live. */
  get bound(): number {
    return Math.max(this.touched, this.reach);
  }

  /** Whether the list has a chunk, and the call may go ahead. */
  canPop(): boolean {
    return this.head !== END && this.memory.readyView.length !== 0;
  }

  /** Returns the index of a chunk, now live. The list must have one. */
  pop(): number {
    const { head, links } = this;
    this.head = links[head];
    links[head] = LIVE;
    this.live = (this.live + 1) | 0;
    return head;
  }

  /** Whether `uncheckedIndexOf` can take this value, and the call may go ahead. */
  accepts(offset: unknown): offset is number {
    return (
      typeof offset === "number" && offset >>> 0 === offset && this.memory.readyView.length !== 0
    );
  }

  /** Frees a chunk. False for any 32-bit integer that is not the index of a live one. */
  release(index: number): boolean {
    if (index >>> 0 >= this.touched >>> 0 || this.links[index] !== LIVE) return false;
    this.links[index] = this.head;
    this.head = index;
    this.live = (this.live - 1) | 0;
    return true;
  }

  /** As `release`, for a chunk that `touched` has not come by since a `trim`. */
  releaseAhead(index: number): boolean {
    if (index < 0 || index >= this.reach || this.links[index] !== LIVE) return false;
    this.links[index] = END;
    this.live--;
    return true;
  }

  /** Has the lowest free chunks go out first, unless all that do are among the first `enough`. */
  preferLow(enough: number): void {
    if (this.touched <= enough) return;
    this.reach = this.bound;
    this.touched = 0;
    this.head = END;
  }

  /** The index after the last live chunk, or `least`. A later call does not pass the same free ones again. */
  endOfLive(least: number): number {
    const floor = Math.max(least, this.touched);
    while (this.reach > floor && !this.isLive(this.reach - 1)) this.reach--;
    return Math.max(this.reach, floor);
  }

  /** Makes room for the links of the chunks before `end`. False if the host refuses. */
  reserve(end: number): boolean {
    const links = withLength(this.links, end);
    if (links) this.links = links;
    return links !== undefined;
  }

  /** Adds the chunks `[start, end)`, whose links are reserved. Any before them lie in a gap. */
  extend(start: number, end: number): void {
    if (start > this.end) this.gaps.push({ start: this.end, end: start });
    this.end = end;
  }

  /** Undoes the last `takeUntouched`, which has raised the peak. */
  takeBackNewest(): void {
    this.touched--;
    this.live--;
    this.peak--;
  }

  /** For `watch`, whose quarantine has raised it. */
  setPeak(peak: number): void {
    this.peak = peak;
  }

  /** Lets go of the links. The figures stay. */
  dropLinks(): void {
    this.links = new Int32Array(0);
  }

  /** No chunk from `end` on may be live or on the list. */
  cut(end: number): void {
    this.end = end;
    this.dirty = Math.min(this.dirty, end);
    this.links = cutTo(this.links, end);
  }

  isLive(index: number): boolean {
    return this.links[index] === LIVE;
  }

  clear(): void {
    this.head = END;
    this.touched = this.reach = this.live = 0;
  }

  /** For a snapshot: forgets all, and has a chunk for each of `links`, which are zeros. */
  startOver(links: Int32Array): void {
    this.clear();
    this.links = links;
    this.end = links.length;
    this.peak = this.dirty = 0;
    for (const { start, end } of this.gaps) links.fill(FOREIGN, start, end);
  }

  /** After `startOver`, makes chunks live in rising order. The pool is then as a `trim` leaves it. */
  adopt(index: number): void {
    this.links[index] = LIVE;
    this.peak = ++this.live;
    this.reach = this.dirty = index + 1;
  }

  /** Names what is damaged, if anything is. */
  findDamage(): string | undefined {
    const { links, touched } = this;
    let live = 0;
    let free = 0;
    for (const link of links.subarray(0, touched)) {
      if (link === LIVE) live++;
      else if (link !== FOREIGN) free++;
    }
    for (const link of links.subarray(touched, this.reach)) if (link === LIVE) live++;
    if (live !== this.live || live > this.peak || this.bound > this.end) {
      return "the count of chunks";
    }
    let index = this.head;
    for (; free > 0 && index >= 0 && index < touched; free--) index = links[index];
    return free === 0 && index === END ? undefined : "the free list";
  }

  /** For when the list is empty. Steps over the chunks that were live at a `trim`. */
  hasUntouched(): boolean {
    while (this.touched < this.reach && isTaken(this.links[this.touched])) this.touched++;
    return this.touched < this.end;
  }

  /** Call `hasUntouched` first. */
  takeUntouched(): number {
    for (let at = 0; at < this.gaps.length; at++) {
      const { start, end } = this.gaps[at];
      if (start !== this.touched) continue;
      this.links.fill(FOREIGN, start, end);
      this.touched = end;
    }
    this.links[this.touched] = LIVE;
    // Only here can the peak rise: the list is empty, so all touched chunks are live.
    if (++this.live > this.peak) this.peak = this.live;
    if (this.touched >= this.dirty) this.dirty = this.touched + 1;
    return this.touched++;
  }
}
