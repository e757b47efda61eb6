// How a MemoryPool grows. Groups never move; the map, which lies after them, does.
//
//   before   | groups ... capacity ... room | map |
//   after    | groups ..................... capacity ... room | map |
//
// Up to `room`, an expansion only raises `capacity`. Past it, the room grows by an eighth, so the
// copying of the map comes to a constant for each group. Where someone else has added pages to a
// WebAssembly.Memory, a fence covers them and the pool goes on behind it:
//
//            | groups | free, with the old map | fence | groups ... room | map |

import { Listeners } from "@pool/core/internal";
import { allocateAligned } from "../engine/aligned";
import { addFence, retract } from "../engine/fences";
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

export class Growth {
  readonly listeners = new Listeners<[size: number]>();

  constructor(
    private readonly runs: Runs,
    private readonly alignments: Alignments,
    /** The limit of the capacity, fences aside. */
    private readonly maxGroups: number,
    private readonly sharing: Sharing | undefined,
  ) {
    runs.engine.limit = maxGroups;
    runs.engine.mayExpand = maxGroups > runs.engine.capacity;
  }

  get isShared(): boolean {
    return this.sharing !== undefined;
  }

  get size(): number {
    const { engine, grid } = this.runs;
    return engine.size * grid.stride;
  }

  /** The bytes that expansion may still add. */
  get allowance(): number {
    return this.maxGroups * this.runs.grid.stride - this.size;
  }

  /** Expands for a new run, and returns its start, or NONE. */
  allocate(length: number, alignGroups: number): number {
    const { engine } = this.runs;
    const end = engine.map.tail + length;
    // Most expansions stay within the room that the map has, and nobody needs to hear of them.
    const isQuiet =
      alignGroups === 1 &&
      this.listeners.isEmpty &&
      this.alignments.bits.length === 0 &&
      !this.isShared;
    if (isQuiet && end <= Math.min(engine.map.room, this.maxGroups + engine.fenced)) {
      engine.setCapacity(end);
      return engine.allocate(length);
    }
    const expanded = this.expand(engine.align(engine.map.tail, alignGroups), length, alignGroups);
    if (expanded) return allocateAligned(engine, length, alignGroups);
    if (!this.mergeTheRest()) return NONE;
    const start = allocateAligned(engine, length, alignGroups);
    return start === NONE ? this.allocate(length, alignGroups) : start;
  }

  /** After an expansion was refused, merges what a request may have left idle. False if it left none. */
  mergeTheRest(): boolean {
    const { engine } = this.runs;
    if (engine.idle === 0) return false;
    engine.settle();
    // A page that met damage while it dissolved has left runs that nothing will merge.
    if (engine.idle !== 0) this.runs.damaged("the held runs");
    return true;
  }

  /** Expands so that the run at `start` can become `length` long, there or elsewhere. */
  expandFor(start: number, length: number, alignGroups: number): boolean {
    const { engine } = this.runs;
    const { tail } = engine.map;
    const isLast = start + engine.map.lengthOf(start) === tail;
    if (!isLast) return this.expand(engine.align(tail, alignGroups), length, alignGroups);
    // At the limit, sliding down may save what growing in place cannot have.
    const lowest = engine.align(engine.space.freeSince(start), alignGroups);
    return (
      this.expand(start, length, alignGroups) ||
      (lowest < start && this.expand(lowest, length, alignGroups))
    );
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

  /** Takes back any expansion by `work` if user code in it throws. */
  undoingOnError<T>(work: () => T): T {
    const { engine } = this.runs;
    const { capacity, fenced } = engine;
    try {
      return work();
    } catch (error) {
      if (engine.capacity > capacity) retract(engine, capacity, fenced);
      throw error;
    }
  }

  announce(size: number = this.size): void {
    this.runs.memory.runCallback(() => this.listeners.emit(size));
  }

  private expand(start: number, length: number, alignGroups: number): boolean {
    return this.undoingOnError(() => {
      const makeRoom = () => this.makeRoom(start, length, alignGroups);
      if (!(this.sharing ? this.sharing.growing(makeRoom) : makeRoom())) return false;
      this.announce();
      return true;
    });
  }

  /**
   * Raises the capacity by just enough for `length` groups at `start`, which is the tail or has
   * only the caller's run and free space between it and the tail. If foreign pages are in the way,
   * the groups come after them instead, aligned to `alignGroups`.
   */
  private makeRoom(start: number, length: number, alignGroups: number): boolean {
    const { engine } = this.runs;
    const { state } = this.runs.memory;
    const { base, stride } = this.runs.grid;
    for (;;) {
      const { room } = engine.map;
      const { nextStart } = state;
      const gapStart = this.nextGapStart();
      const allowance = this.maxGroups + engine.fenced;
      // Behind foreign pages a run needs less padding, which may be what keeps it within the limit.
      const wanted = start + length > allowance ? Infinity : length;
      const behindGap =
        start + wanted > room ? this.resumeAt(start, wanted, alignGroups, gapStart) : 0;
      const segment = this.segmentFor(start, behindGap, length, alignGroups);
      const resume = segment ? this.groupAt(segment.end) : behindGap;
      const end = (resume ? engine.align(resume, alignGroups) : start) + length;
      // The fence starts as late as `maxGroups` lets it, so that little of our memory is lost.
      const fenceStart = resume
        ? Math.min(
            Math.floor(((gapStart ?? state.end) - base) / stride),
            allowance - (end - resume),
            this.sharing?.planes.covered ?? Infinity,
          )
        : end;
      if (resume ? fenceStart < engine.capacity : end > allowance) return false;
      if (this.alignments.bits.length > 0 && !this.alignments.reserve(end)) return false;
      if (end > room) {
        const covered = (segment ?? this.sharing?.planes)?.covered ?? Infinity;
        const roomLimit = Math.min(allowance + (resume ? resume - fenceStart : 0), covered);
        const oldEnd = state.end;
        const stretchStart = state.stretchStartFor(this.endFor(end));
        // Another thread may add pages at any moment: during the planning, or at the growth itself.
        if (state.nextStart !== nextStart) continue;
        if (end > covered || !this.growRegion(end, roomLimit)) return false;
        if (state.stretchStart !== stretchStart) continue;
        if (segment) this.sharing?.planes.add(segment);
        this.moveMap(Math.min(groupsIn(state.end - base, stride), roomLimit), oldEnd);
      }
      engine.setCapacity(end);
      if (resume) addFence(engine, fenceStart, resume);
      return true;
    }
  }

  private moveMap(room: number, oldEnd: number): void {
    const { engine, grid, memory } = this.runs;
    const at = grid.offsetOf(room);
    if (this.isShared) {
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
