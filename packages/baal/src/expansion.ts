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
import type { Grid, Space } from "@pool/core/internal";
import type { Engine } from "./engine/engine";
import { groupsIn, mapBytes } from "./engine/run-map";

/** Where the map ends, if `room` groups of `unit` bytes start at `base`. */
export function layoutEnd(base: number, unit: number, room: number): number {
  return base + room * unit + mapBytes(room);
}

export class Expansion {
  constructor(
    private readonly engine: Engine,
    private readonly space: Space,
    private readonly grid: Grid,
    /** The limit of the capacity, fences aside. */
    readonly maxGroups: number,
  ) {}

  /**
   * Raises the capacity by just enough for `length` groups at `start`, which is the tail or has
   * only the caller's run and free space between it and the tail. If foreign pages are in the way,
   * the groups come after them instead, aligned to `step`.
   */
  makeRoom(start: number, length: number, step: number): boolean {
    const { engine, space } = this;
    const { base, stride } = this.grid;
    for (;;) {
      const { room } = engine.map;
      if (start + length > room) space.skipForeignPages();
      const gap = space.gaps.find((range) => range.start >= base + room * stride);
      const resume =
        gap && start + length > room && Math.ceil((space.stretchStart - base) / stride);
      const end = (resume ? engine.align(resume, step) : start) + length;
      const allowance = this.maxGroups + engine.fenced;
      // The fence starts as late as `maxGroups` lets it, so that little of our memory is lost.
      const fenceStart = resume
        ? Math.min(Math.floor((gap.start - base) / stride), allowance - (end - resume))
        : end;
      if (resume ? fenceStart < engine.capacity : end > allowance) return false;
      if (end > room) {
        const roomLimit = allowance + (resume ? resume - fenceStart : 0);
        const oldEnd = space.end;
        const gapCount = space.gaps.length;
        if (!this.growRegion(end, roomLimit)) return false;
        if (space.gaps.length > gapCount) continue;
        this.moveMap(Math.min(groupsIn(space.end - base, stride), roomLimit), oldEnd);
      }
      engine.capacity = end;
      if (resume) engine.fence(fenceStart, resume);
      return true;
    }
  }

  private growRegion(groups: number, roomLimit: number): boolean {
    const { space } = this;
    const { base, stride } = this.grid;
    const needed = layoutEnd(base, stride, groups);
    if (needed <= space.end) return true;
    const { limit } = space.refresh();
    const { room, tail } = this.engine.map;
    const ample = layoutEnd(base, stride, Math.min(room + (room >> 3), roomLimit));
    // Slack must not be what takes the region past its reserve.
    const reserved = space.buffer.byteLength;
    const wanted = Math.min(ample, needed <= reserved ? reserved : limit);
    const unused = { start: base + tail * stride, end: base + room * stride };
    return (wanted > needed && space.growTo(wanted, unused)) || space.growTo(needed, unused);
  }

  private moveMap(room: number, oldEnd: number): void {
    const at = this.grid.offsetOf(room);
    const isUntouched = this.space.backing?.zeroed === true && at >= oldEnd;
    this.engine.map.relocate(at >>> 2, room, isUntouched);
  }
}
