// What `watch` knows of an arena's bytes. Those that were released hold a pattern until their next use.
//
//   | base: live allocations ... | top: FREED ... | poisonedEnd: never used under the watch ... |
import type { ArenaInspector } from "../inspector";
import { FREED } from "./patterns";
import { type History, type Site, tell } from "./site";

export interface ArenaAllocation extends History {
  readonly offset: number;
  readonly bytes: number;
  /** How many marks were open when it was made. */
  readonly depth: number;
}

export class ArenaBytes {
  /** Oldest first. */
  readonly live: ArenaAllocation[] = [];
  /** What was last released at each place above the top. The lowest comes last. */
  private readonly released: ArenaAllocation[] = [];
  private poisonedEnd = 0;
  /** The bytes from the base up to here are live, and from before the watch. */
  private unseenEnd: number;

  constructor(private readonly inspector: ArenaInspector) {
    this.unseenEnd = inspector.stack.top;
  }

  /** All that is live from before the watch, as one allocation. */
  get unseen(): ArenaAllocation[] {
    const { base } = this.inspector.stack;
    const bytes = this.unseenEnd - base;
    return bytes > 0 ? [{ offset: base, bytes, depth: 0, allocated: undefined }] : [];
  }

  noteAlloc(offset: number, bytes: number, allocated: Site): void {
    const { released } = this;
    const { stack, marks } = this.inspector;
    this.live.push({ offset, bytes, depth: marks.depth, allocated });
    while (released.length > 0 && endOf(released[released.length - 1]) <= stack.top) released.pop();
  }

  /** Follows a release or a `clear`, before which the top was at `oldTop`. */
  noteRelease(oldTop: number, depth: number, site: Site): void {
    const { live } = this;
    const { stack, memory } = this.inspector;
    while (live.length > 0 && live[live.length - 1].depth > depth) {
      const allocation = live.pop() as ArenaAllocation;
      if (allocation.bytes > 0) this.released.push(Object.assign(allocation, { freed: site }));
    }
    memory.state.u8.fill(FREED, stack.top, oldTop);
    this.poisonedEnd = Math.max(this.poisonedEnd, oldTop);
    this.unseenEnd = Math.min(this.unseenEnd, stack.top);
  }

  /**
   * Reports a write to the next `bytes` that the arena may hand out, and mends it, so that the call
   * can be made again.
   */
  checkNext(bytes: number): void {
    const fault = this.faultWithin(bytes);
    if (!fault) return;
    this.mend(bytes);
    this.inspector.memory.fail("CORRUPT", fault);
  }

  checkAll(): void {
    const fault = this.faultWithin(Infinity);
    if (fault) this.inspector.memory.fail("CORRUPT", fault);
  }

  /** Wipes out any stray write to the next `bytes`, with no report. */
  mend(bytes: number): void {
    const { stack, memory } = this.inspector;
    memory.state.u8.fill(FREED, stack.top, Math.min(stack.top + bytes, this.poisonedEnd));
  }

  private faultWithin(bytes: number): string | undefined {
    const { stack, memory } = this.inspector;
    const { u8 } = memory.state;
    const end = Math.min(stack.top + bytes, this.poisonedEnd);
    let at = stack.top;
    while (at < end && u8[at] === FREED) at++;
    if (at >= end) return undefined;
    const owner = this.released.filter((each) => each.offset <= at && at < endOf(each)).pop();
    const place = owner
      ? `byte ${at - owner.offset} of the ${owner.bytes} bytes at ${owner.offset}`
      : `offset ${at}`;
    return `write after release at ${place}; drop your references at release${owner ? tell(owner) : ""}`;
  }
}

function endOf({ offset, bytes }: ArenaAllocation): number {
  return offset + bytes;
}
