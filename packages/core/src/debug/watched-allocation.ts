import type { History, Site } from "./site";

/** An allocation of a byte pool, live or freed, as `watch` knows it. */
export class WatchedAllocation implements History {
  freed: Site | undefined = undefined;
  /** Bytes that the program may write: the request, or all of `size` once it has been told of that. */
  writable: number;
  /** Whether the program has asked for the rounded size. */
  isRevealed = false;
  /** Whether it was in quarantine when a `clear` ended. */
  isCleared = false;
  /** What the rest of `size` held before the guard covered it. */
  covered: Uint8Array | undefined = undefined;

  constructor(
    public offset: number,
    public requested: number,
    /** What `sizeOf` would say without `watch`. */
    public size: number,
    /** What the pool gave: `size`, and any guard. */
    public span: number,
    public allocated: Site | undefined,
  ) {
    this.writable = requested;
  }

  /** Follows a `realloc`. A program that knows of the rounding may count on what it keeps there. */
  become(resized: WatchedAllocation): void {
    const { isRevealed, writable } = this;
    Object.assign(this, resized, { isRevealed });
    if (isRevealed) this.writable = Math.max(this.writable, Math.min(writable, this.size));
  }

  copy(): WatchedAllocation {
    return Object.assign(new WatchedAllocation(0, 0, 0, 0, undefined), this);
  }
}
