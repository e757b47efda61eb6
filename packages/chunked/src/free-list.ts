// One link for each chunk, outside the region:
//
//   links   | LIVE | next | END | LIVE | ... touched ... |
//
// Chunks below `touched` are live or on the list. Those from `touched` on were never handed out,
// and their links mean nothing: that is why starting and clearing take constant time.
import { Grid, type PoolMemory } from "@pool/core/internal";

export const END = -1;
const LIVE = -2;
/** The link of a cell that lies in a gap of the region. It is never handed out. */
const FOREIGN = -3;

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

  isLive(index: number): boolean {
    return this.links[index] === LIVE;
  }

  clear(): void {
    this.head = END;
    this.touched = this.live = 0;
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
    if (live !== this.live || live > this.peak || touched > this.end) return "the count of chunks";
    let index = this.head;
    for (; free > 0 && index >= 0 && index < touched; free--) index = links[index];
    return free === 0 && index === END ? undefined : "the free list";
  }

  /** For when the list is empty. `touched` must be below `end`. */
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
    return this.touched++;
  }
}
