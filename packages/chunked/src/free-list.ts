// One link for each chunk, outside the region:
//
//   links   | LIVE | next | END | LIVE | ... touched ... |
//
// Chunks below `touched` are live or on the list. Those from `touched` on were never handed out,
// and their links mean nothing: that is why starting and clearing take constant time.

export const END = -1;
const LIVE = -2;
/** The link of a cell that lies in a gap of the region. It is never handed out. */
const FOREIGN = -3;

/** Which chunks are live. The last one freed is the next one given. */
export class FreeList {
  head = END;
  touched = 0;
  live = 0;
  peak = 0;
  links: Int32Array = new Int32Array(0);
  /** The index after the last chunk. */
  end = 0;
  /** The indexes that gaps take, in order. */
  readonly gaps: { start: number; end: number }[] = [];

  /** Returns the index of a chunk, now live. The list must have one. */
  pop(): number {
    const { head, links } = this;
    this.head = links[head];
    links[head] = LIVE;
    this.live = (this.live + 1) | 0;
    return head;
  }

  /** Frees a touched chunk. False if it is not live. */
  release(index: number): boolean {
    const { links } = this;
    if (links[index] !== LIVE) return false;
    links[index] = this.head;
    this.head = index;
    this.live = (this.live - 1) | 0;
    return true;
  }

  /** As `release`, for any 32-bit integer. */
  tryRelease(index: number): boolean {
    return index >= 0 && index < this.touched && this.release(index);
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
