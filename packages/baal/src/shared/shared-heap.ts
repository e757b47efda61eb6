import type { BytePoolStats } from "@pool/core";
import { MAX_BYTES, type PoolMemory, type SharedHeader } from "@pool/core/internal";
import { NONE } from "../engine/run-map";
import type { Heap } from "../heap/heap";
import type { AllocOptions, ReallocOptions } from "../heap/options";
import { moveOf } from "../heap/options";
import { Cache } from "./cache";
import { GUARD } from "./ownership";
import { Party } from "./party";
import { Resizer } from "./resizer";
import { BUSY, Supply } from "./supply";
import { Tally } from "./tally";

/** The calls of a `SharedMemoryPool` that can do without the lock. An offset of 0 means no room. */
export class SharedHeap {
  readonly party: Party;
  readonly heap: Heap;
  readonly tally: Tally;
  private readonly supply: Supply;
  readonly resizer: Resizer;
  private readonly cache: Cache;
  private readonly memory: PoolMemory;
  /** The groups that 4 GiB can hold. With no lock, the tail is not known. */
  private readonly groupLimit: number;
  private isActive = false;

  constructor(header: SharedHeader) {
    this.party = new Party(header);
    this.heap = this.party.heap;
    this.memory = header.memory;
    this.tally = new Tally(header.words);
    this.cache = new Cache(this.party);
    this.supply = new Supply(this.party, this.cache, this.tally);
    this.resizer = new Resizer(this.party, this.cache, this.supply);
    const { base, stride } = this.heap.runs.grid;
    this.groupLimit = Math.floor((MAX_BYTES - base) / stride) | 0;
  }

  /** Opens a call that changes the pool. Listeners run here, or as the lock is taken, or in an expansion. */
  enter(): void {
    if (!this.isActive || this.memory.readyView.length === 0) this.enterSlowly();
    this.party.hearOfGrowth();
  }

  /** @param nullIfBusy Whether a party that never waits gets 0, and not `LOCK_TIMEOUT`. */
  alloc(bytes: number, options: AllocOptions | undefined, nullIfBusy: boolean): number {
    const { heap } = this;
    this.enter();
    const length = heap.groupsFor(bytes);
    const alignGroups = options === undefined ? 1 : heap.alignGroupsOf(options);
    let start = alignGroups === 1 ? this.cache.take(length) : NONE;
    if (start === NONE) start = this.supply.take(length, alignGroups, true);
    if (start < 0) {
      return start === BUSY && !nullIfBusy ? this.party.header.lock.refuse(this.memory) : 0;
    }
    this.tally.count(1, length);
    return options === undefined
      ? heap.runs.grid.offsetOf(start)
      : heap.fill(start, length, options);
  }

  free(offset: number | null | undefined): void {
    const { heap } = this;
    this.enter();
    const start = heap.runs.grid.indexOf(offset, this.groupLimit);
    const length = start === NONE ? 0 : this.cache.release(start, GUARD);
    if (length > 0) {
      this.tally.count(-1, 0 - length);
      if (heap.arrays.records.size > 0) heap.arrays.records.delete(start);
    } else if (offset !== null && offset !== undefined) {
      this.memory.notAllocated(offset);
    }
  }

  /** The length of the allocation at `offset`, or 0 if there is none. */
  lengthAt(offset: number): number {
    const { party } = this;
    this.memory.enterToRead();
    party.hearOfGrowth();
    const start = this.heap.runs.grid.indexOf(offset, this.groupLimit);
    return start === NONE ? 0 : party.holdings.ownership.ownedLength(start);
  }

  realloc(offset: number, bytes: number, options: ReallocOptions | undefined): number {
    const { heap, resizer } = this;
    const { grid } = heap.runs;
    this.enter();
    const length = this.lengthAt(offset) || this.memory.notAllocated(offset);
    const start = grid.indexOf(offset, this.groupLimit);
    const isPlain = moveOf(this.memory.name, options) === undefined;
    const newLength = heap.groupsFor(bytes);
    let target = isPlain ? resizer.resizeQuickly(start, length, newLength) : NONE;
    if (target === NONE) target = resizer.resizeLocked(start, bytes, options);
    if (target === NONE) return 0;
    this.tally.count(0, newLength - length);
    return grid.offsetOf(target);
  }

  /** Calls `read` under the lock, with no run cached. */
  swept<T>(read: (heap: Heap) => T): T {
    return this.party.locked((heap) => {
      this.cache.sweep();
      return read(heap);
    });
  }

  stats(): BytePoolStats {
    const stats = this.swept(({ runs }) => {
      // `watch` counts on the next request finding the largest run ready.
      runs.engine.settle();
      return runs.stats();
    });
    const { soloPeak, soloPeakUsed, isAlone } = this.tally;
    if (!isAlone) return stats;
    const peakBytes = Math.max(soloPeakUsed * this.heap.runs.grid.stride, stats.usedBytes);
    return { ...stats, peak: Math.max(soloPeak, stats.live), peakBytes };
  }

  /** Ends this party, and its claims on the room. Never waits. */
  leave(): void {
    const { memory } = this;
    memory.checkIdle();
    // With an empty view the memory may be gone, or listeners may be due.
    if (memory.readyView.length > 0) this.cache.empty();
    if (this.isActive) this.tally.leave();
    this.isActive = false;
    this.supply.budget.leave();
    memory.release();
  }

  private enterSlowly(): void {
    this.memory.enter();
    if (this.isActive) return;
    this.tally.join(this.party.header.party);
    this.cache.allow(this.party.knownSize, 0);
    this.isActive = true;
  }
}
