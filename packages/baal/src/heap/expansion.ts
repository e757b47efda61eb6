// How a heap grows. Groups never move; the map, which lies after them, does.
//
//   before   | groups ... capacity ... room | map |
//   after    | groups ..................... capacity ... room | map |
//
// Up to `room`, an expansion only raises `capacity`. Past it, the room grows by an eighth, so the
// copying of the map comes to a constant for each group. Where someone else has added pages to a
// WebAssembly.Memory, a fence covers them and the pool goes on behind it:
//
//            | groups | free, with the old map | fence | groups ... room | map |

import { addFence } from "../engine/fences";
import { groupsIn, layoutEnd, NONE } from "../engine/run-map";
import type { Alignments } from "./alignments";
import type { Runs } from "./runs";
import { type Segment, SHARED_PLANES, type Sharing } from "./sharing";

/** What a pool would have to become, in bytes. */
export interface Needs {
  size: number;
  /** Where its region would end. */
  end: number;
}

/** One way to make room, in groups. */
interface Route {
  /** The capacity afterwards. */
  readonly end: number;
  /** What must be stepped over first, if anything. */
  readonly fence: { readonly start: number; readonly end: number } | undefined;
  /** The planes that a shared heap must add, inside that fence. */
  readonly segment: Segment | undefined;
}

export class Expansion {
  constructor(
    private readonly runs: Runs,
    private readonly alignments: Alignments,
    /** The limit of the capacity, fences aside. */
    private readonly maxGroups: number,
    private readonly sharing: Sharing | undefined,
  ) {}

  /**
   * Raises the capacity by just enough for `length` groups at `start`, which is the tail or has
   * only the caller's run and free space between it and the tail. If foreign pages are in the way,
   * the groups come after them instead, aligned to `alignGroups`.
   */
  makeRoom(start: number, length: number, alignGroups: number): boolean {
    const { engine, memory } = this.runs;
    const { state } = memory;
    for (;;) {
      const { nextStart } = state;
      const route = this.routeFor(start, length, alignGroups);
      if (!route) return false;
      const { end, fence, segment } = route;
      if (this.alignments.bits.length > 0 && !this.alignments.reserve(end)) return false;
      if (end > engine.map.room) {
        const roomLimit = this.roomLimitOf(route);
        const oldEnd = state.end;
        const stretchStart = state.stretchStartFor(this.endFor(end));
        // Another thread may add pages at any moment: during the planning, or at the growth itself.
        if (state.nextStart !== nextStart) continue;
        if (end > roomLimit || !this.growRegion(end, roomLimit)) return false;
        if (state.stretchStart !== stretchStart) continue;
        if (segment) this.sharing?.planes.add(segment);
        this.moveMap(roomLimit, oldEnd);
      }
      engine.setCapacity(end);
      if (fence) addFence(engine, fence.start, fence.end);
      return true;
    }
  }

  /** The least expansion that gives `length` groups to a new run, or to the one at `resized`. */
  needsOf(resized: number, length: number, alignGroups: number): Needs {
    const { engine, grid } = this.runs;
    const { tail, room } = engine.map;
    const isLast = resized !== NONE && resized + engine.map.lengthOf(resized) === tail;
    const start = engine.align(isLast ? engine.space.freeSince(resized) : tail, alignGroups);
    const resume =
      start + length > room && this.resumeAt(start, length, alignGroups, this.nextGapStart());
    const end = (resume ? engine.align(resume, alignGroups) : start) + length;
    const groups = (resume ? engine.capacity + end - resume : end) - engine.fenced;
    return { size: groups * grid.stride, end: this.leastEnd(end) };
  }

  /** Where the memory of a pool with a limit of `groups` would end. */
  leastEnd(groups: number): number {
    const { sharing } = this;
    if (!sharing) return this.endFor(groups);
    return layoutEnd(sharing.leastBase, this.runs.grid.stride, groups, SHARED_PLANES);
  }

  /** Undefined if `maxGroups` allows none. */
  private routeFor(start: number, length: number, alignGroups: number): Route | undefined {
    const { engine, grid, memory } = this.runs;
    const gapStart = this.nextGapStart();
    const allowance = this.maxGroups + engine.fenced;
    // Behind foreign pages a run needs less padding, which may be what keeps it within the limit.
    const wanted = start + length > allowance ? Infinity : length;
    const behindGap =
      start + wanted > engine.map.room ? this.resumeAt(start, wanted, alignGroups, gapStart) : 0;
    const segment = this.segmentFor(start, behindGap, length, alignGroups);
    const resume = segment ? this.groupAt(segment.end) : behindGap;
    if (resume === 0) {
      const end = start + length;
      return end > allowance ? undefined : { end, fence: undefined, segment };
    }
    const first = engine.align(resume, alignGroups);
    const end = first + length;
    // A segment must not cost a run its place. So if `maxGroups` has no room for the padding that
    // the segment adds, the fence takes that in.
    const ownPadding = behindGap === 0 ? 0 : engine.align(behindGap, alignGroups) - behindGap;
    const mostAdded = allowance - engine.capacity;
    const fenceEnd = Math.max(resume, Math.min(first - ownPadding, end - mostAdded));
    // The fence starts as late as `maxGroups` lets it, so that little of our memory is lost.
    const fenceStart = Math.min(
      Math.floor(((gapStart ?? memory.state.end) - grid.base) / grid.stride),
      allowance - (end - fenceEnd),
      this.sharing?.planes.covered ?? Infinity,
    );
    if (fenceStart < engine.capacity) return undefined;
    return { end, fence: { start: fenceStart, end: fenceEnd }, segment };
  }

  /** The most room that the map can have any use for. */
  private roomLimitOf({ fence, segment }: Route): number {
    const fenced = this.runs.engine.fenced + (fence ? fence.end - fence.start : 0);
    return Math.min(
      this.maxGroups + fenced,
      (segment ?? this.sharing?.planes)?.covered ?? Infinity,
    );
  }

  /** To the region's new end. */
  private moveMap(roomLimit: number, oldEnd: number): void {
    const { engine, grid, memory } = this.runs;
    const room = Math.min(groupsIn(memory.state.end - grid.base, grid.stride), roomLimit);
    const at = grid.offsetOf(room);
    if (this.sharing) {
      // A party that died in a growth may have written past the end.
      engine.map.relocate(at >>> 2, room, false);
      return;
    }
    engine.parking.notes.reserve(room);
    engine.map.extend(at >>> 2, room, memory.state.backing?.zeroed === true && at >= oldEnd);
  }

  /** The planes that a shared pool must add for a run at `start`, or at `resume` if that is not 0. */
  private segmentFor(
    start: number,
    resume: number,
    length: number,
    alignGroups: number,
  ): Segment | undefined {
    const { engine } = this.runs;
    const { size, fenced, map } = engine;
    const first = resume ? engine.align(resume, alignGroups) : start;
    const isAllowed = resume > 0 || first + length <= this.maxGroups + fenced;
    if (!isAllowed || first + length <= map.room) return undefined;
    const planes = this.sharing?.planes;
    const allowance = this.maxGroups - size;
    // A segment splits the pool unless it lies at a gap. So there it is added for what may follow, too.
    if (!planes || planes.cover(first, length, resume ? allowance : 0)) return undefined;
    return planes.nextSegment(length + alignGroups - 1, size, allowance);
  }

  /** Where the first foreign pages past the room begin, if the region has stepped over any. */
  private nextGapStart(): number | undefined {
    const { engine, grid, memory } = this.runs;
    const roomEnd = grid.base + engine.map.room * grid.stride;
    return memory.state.gaps.find((gap) => gap.start >= roomEnd)?.start;
  }

  /** The first group behind the foreign pages that are in the way of a run, or 0 if none are. */
  private resumeAt(start: number, length: number, alignGroups: number, gapStart?: number): number {
    const { engine } = this.runs;
    const { state } = this.runs.memory;
    const known = gapStart === undefined ? 0 : this.groupAt(state.stretchStart);
    const first = known === 0 ? start : engine.align(known, alignGroups);
    const stretchStart = state.stretchStartFor(this.endFor(first + length));
    return stretchStart === state.stretchStart ? known : this.groupAt(stretchStart);
  }

  private groupAt(position: number): number {
    const { base, stride } = this.runs.grid;
    return Math.ceil((position - base) / stride);
  }

  private endFor(room: number): number {
    return layoutEnd(this.runs.grid.base, this.runs.grid.stride, room);
  }

  private growRegion(groups: number, roomLimit: number): boolean {
    const { state } = this.runs.memory;
    const { base, stride } = this.runs.grid;
    const needed = this.endFor(groups);
    if (needed <= state.end) return true;
    const { limit } = state.refresh();
    const { room, reach } = this.runs.engine.map;
    const ample = this.endFor(Math.min(room + (room >> 3), roomLimit));
    // Slack must not be what takes the region past its reserve.
    const reserved = state.buffer.byteLength;
    const wanted = Math.min(ample, needed <= reserved ? reserved : limit);
    const unused = { start: base + reach * stride, end: base + room * stride };
    return (wanted > needed && state.growTo(wanted, unused)) || state.growTo(needed, unused);
  }
}
