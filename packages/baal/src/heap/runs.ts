import type { BytePoolStats } from "@pool/core";
import { Grid, type PoolMemory } from "@pool/core/internal";
import { audit } from "../engine/audit";
import { Engine } from "../engine/engine";
import { canReach } from "../engine/reshape";
import { NONE } from "../engine/run-map";
import { longestFree, longestMerged, walkRuns } from "../engine/survey";

/** An engine in a pool's memory, and the way between its groups and offsets. */
export class Runs {
  readonly engine: Engine;
  readonly grid: Grid;
  /** Whether the owner may have records of some runs, which a free must drop and a move must carry. */
  hasRecords = false;
  /** Once a run has moved, an offset alone no longer says which allocation a view was made of. */
  hasMoved = false;
  /** The peak of used groups before the last `clear` or `trim`. */
  earlierPeak = 0;

  constructor(
    readonly memory: PoolMemory,
    base: number,
    stride: number,
    capacity: number,
    sharedIndex?: Int32Array,
  ) {
    this.grid = new Grid(base, stride);
    this.engine = new Engine(memory.state.i32, base, stride, capacity, sharedIndex, (run) =>
      this.damaged(`the free run at ${this.grid.offsetOf(run)}, or its neighbour on the list`),
    );
  }

  /** Lays out an empty pool, with its map right after its groups. */
  format(): void {
    const { engine } = this;
    engine.map.setRoom(engine.capacity, this.memory.isOwn);
    engine.reset();
  }

  /** The engine forgets its peak too, which steers it: so the same calls give the same layout again. */
  clear(): void {
    this.memory.enter();
    this.forgetPeak();
    this.engine.reset();
  }

  /** Has the engine go on as if no more had ever been live than now. `stats` still tells the peak. */
  forgetPeak(): void {
    const { counts } = this.engine;
    this.earlierPeak = Math.max(this.earlierPeak, counts.peakUsed);
    counts.setPeaks(counts.peak, 0);
  }

  /** Follows the region's views, and lets go of them with the memory. */
  bind(): void {
    const { isReleased, state } = this.memory;
    this.engine.bind(isReleased ? new Int32Array(0) : state.i32);
  }

  /** Returns the offset of a new run, or 0 if no free run can hold it. */
  alloc(length: number): number {
    this.memory.enter();
    const start = this.engine.allocate(length);
    return start === NONE ? 0 : this.grid.offsetOf(start);
  }

  /** Returns the start of the run that it freed, or NONE for `null` and `undefined`. */
  free(offset: number | null | undefined): number {
    this.memory.enter();
    const { engine } = this;
    const start = this.grid.indexOf(offset, engine.map.tail);
    if (start !== NONE && engine.free(start)) return start;
    return offset === null || offset === undefined ? NONE : this.memory.notAllocated(offset);
  }

  /** The group at which a live allocation starts, or NONE. */
  find(offset: number): number {
    this.memory.enterToRead();
    const { map } = this.engine;
    const start = this.grid.indexOf(offset, map.tail);
    return start !== NONE && map.isLive(start) ? start : NONE;
  }

  startOf(offset: number): number {
    const start = this.find(offset);
    return start === NONE ? this.memory.notAllocated(offset) : start;
  }

  sizeOf(offset: number): number {
    return this.engine.map.lengthOf(this.startOf(offset)) * this.grid.stride;
  }

  fitsInPlace(offset: number, bytes: number): boolean {
    const start = this.startOf(offset);
    const { engine } = this;
    const length = bytes / this.grid.stride;
    const pageLength = engine.pages.lengthAt(start);
    if (pageLength !== 0) return length <= pageLength;
    return canReach(engine, start + engine.map.lengthOf(start), start + length);
  }

  /** The bytes of a free run that has at least `wanted`, or else of the largest. Merges if it must. */
  makeRoom(wanted: number): number {
    const { engine, grid } = this;
    this.memory.enterToRead();
    if (longestMerged(engine) * grid.stride < wanted) engine.settle();
    return longestMerged(engine) * grid.stride;
  }

  bytesAt(start: number, length: number): Uint8Array {
    const offset = this.grid.offsetOf(start);
    return this.memory.state.u8.subarray(offset, offset + length * this.grid.stride);
  }

  stats(): BytePoolStats {
    const counts = this.counts();
    counts.largestFreeBytes = longestFree(this.engine, this.damaged) * this.grid.stride;
    return counts;
  }

  /** As `stats`, in constant time, with 0 for `largestFreeBytes`. */
  counts(): BytePoolStats {
    this.memory.enterToRead();
    const { engine } = this;
    const { stride } = this.grid;
    return {
      live: engine.counts.live,
      peak: engine.counts.peak,
      usedBytes: engine.counts.used * stride,
      peakBytes: Math.max(engine.counts.peakUsed, this.earlierPeak) * stride,
      capacityBytes: engine.size * stride,
      largestFreeBytes: 0,
    };
  }

  /** The runs in address order, without the fences. */
  list<T>(describe: (start: number, length: number, isFree: boolean) => T): T[] {
    this.memory.enterToRead();
    const runs: T[] = [];
    walkRuns(this.engine, (...run) => runs.push(describe(...run)), this.damaged);
    return runs;
  }

  check(): void {
    this.memory.enterToRead();
    audit(this.engine, this.damaged);
  }

  readonly damaged = (what: string): never =>
    this.memory.fail(
      "CORRUPT",
      `damage to ${what}; find the write to freed memory or outside an allocation with watch(), or clear the pool`,
    );
}
