// An arena's bytes. Allocations lie in the order in which they were made:
//
//   region   | padding | base: allocation | allocation | ... top ... end |
import {
  alignUp,
  failForRoom,
  keepRaw,
  type Limit,
  MAX_BYTES,
  type PoolMemory,
} from "@pool/core/internal";

/** Where an arena's own memory starts, so that an alignment up to this one wastes none of its `size`. */
export const OWN_BASE = 256;
export const MAX_SIZE: number = MAX_BYTES - 2 * OWN_BASE;

/** An allocation takes two steps, `place` and `push`, so that one that fails in between changes nothing. */
export class ByteStack {
  top: number;
  live = 0;
  lastBytes = 0;
  /** Only `popTo` lowers `top` and `live`, so these two need be right only as of its last call. */
  private highestTop: number;
  private mostLive = 0;

  constructor(
    private readonly memory: PoolMemory,
    readonly base: number,
    readonly end: number,
  ) {
    this.top = this.highestTop = base;
    keepRaw(this);
  }

  get peak(): number {
    return Math.max(this.mostLive, this.live);
  }

  get peakBytes(): number {
    return Math.max(this.highestTop, this.top) - this.base;
  }

  /** The first offset from the top on that has this alignment. */
  next(alignment: number): number {
    return this.top + ((0 - this.top) & (alignment - 1));
  }

  /** Where an allocation would start, or 0 if it does not fit. */
  place(bytes: number, alignment: number): number {
    const offset = this.next(alignment);
    return offset + bytes <= this.end ? offset : this.placeWithoutRoom(bytes, alignment);
  }

  /** Takes what `place` has offered. Returns `offset`. */
  push(offset: number, bytes: number): number {
    if (bytes > 0) this.top = offset + bytes;
    this.lastBytes = bytes;
    this.live++;
    return offset;
  }

  /** As `push`, and takes one more byte, for the zero after a text. */
  pushText(offset: number, bytes: number): number {
    this.top = offset + bytes + 1;
    this.lastBytes = bytes;
    this.live++;
    return offset;
  }

  popTo(top: number, live: number): void {
    if (this.top > this.highestTop) this.highestTop = this.top;
    if (this.live > this.mostLive) this.mostLive = this.live;
    this.top = top;
    this.live = live;
  }

  refuse(bytes: number, alignment: number): never {
    const { base, end, memory } = this;
    const isPadded = alignment > 8 || this.top + bytes <= end;
    const request = `${bytes} bytes${isPadded ? ` aligned to ${alignment}` : ""}`;
    const problem = `no room for ${request} (${this.top - base} of ${end - base} bytes in use)`;
    const endAlone = alignUp(base, alignment) + bytes;
    let limit: Limit = memory.isOwn
      ? [`size is ${end - base}`, "raise size"]
      : [`the region has ${end - memory.state.start} bytes`, "give it a larger region"];
    if (endAlone > base + MAX_SIZE) {
      limit = ["an arena ends at 4 GiB", "ask for less"];
    } else if (alignUp(this.top, alignment) + bytes > base + MAX_SIZE) {
      limit = ["an arena ends at 4 GiB", "use another"];
    }
    return failForRoom(memory.name, problem, [limit], [endAlone <= end && "release a mark"]);
  }

  /** An empty allocation overlaps nothing, so any offset with its alignment will do. */
  private placeWithoutRoom(bytes: number, alignment: number): number {
    const first = alignUp(this.base, alignment);
    return bytes === 0 && first <= this.end ? first : 0;
  }
}
