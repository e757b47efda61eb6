import type { BytePoolStats } from "@pool/core";
import { MAX_BYTES, type SharedHeader } from "@pool/core/internal";
import { canReach, reshape } from "../engine/reshape";
import { NONE } from "../engine/run-map";
import type { Heap } from "../heap/heap";
import type { AllocOptions, ReallocOptions } from "../heap/options";
import { BUSY, Cache } from "./cache";
import { HAS_MOVED, SOLO_PEAK, SOLO_PEAK_USED } from "./layout";
import { OWNED } from "./ownership";
import { Party } from "./party";

/** Below this many words, a loop beats the call to `copyWithin`. */
const SHORT_COPY = 64;

/** The calls of a `SharedMemoryPool` that can do without the lock. An offset of 0 means no room. */
export class SharedHeap {
  readonly party: Party;
  readonly cache: Cache;
  readonly heap: Heap;
  /** The groups that 4 GiB can hold. With no lock, the tail is not known. */
  private readonly groupLimit: number;

  constructor(header: SharedHeader) {
    this.party = new Party(header);
    this.cache = new Cache(this.party);
    this.heap = this.party.heap;
    const { base, stride } = this.heap.runs.grid;
    this.groupLimit = Math.floor((MAX_BYTES - base) / stride) | 0;
  }

  /** @param nullIfBusy Whether a party that never waits gets 0, and not `LOCK_TIMEOUT`. */
  alloc(bytes: number, options: AllocOptions | undefined, nullIfBusy: boolean): number {
    const { cache, heap } = this;
    cache.enter();
    const length = heap.groupsFor(bytes);
    const alignGroups = options === undefined ? 1 : heap.alignGroupsOf(options);
    let start = alignGroups === 1 ? cache.take(length) : NONE;
    if (start === NONE) start = this.takeLocked(length, alignGroups, true, nullIfBusy);
    if (start < 0) return 0;
    cache.count(1, length);
    return options === undefined
      ? heap.runs.grid.offsetOf(start)
      : heap.fill(start, length, options);
  }

  free(offset: number | null | undefined): void {
    const { cache, heap } = this;
    cache.enter();
    const start = heap.runs.grid.indexOf(offset, this.groupLimit);
    const length = start === NONE ? NONE : cache.release(start);
    if (length !== NONE) {
      cache.count(-1, 0 - length);
      if (heap.arrays.records.size > 0) heap.arrays.records.delete(start);
    } else if (offset !== null && offset !== undefined) {
      heap.memory.notAllocated(offset);
    }
  }

  /** The length of the allocation at `offset`, or 0 if there is none. */
  lengthAt(offset: number): number {
    const { party, heap } = this;
    heap.memory.enterToRead();
    party.hearOfGrowth();
    const start = heap.runs.grid.indexOf(offset, this.groupLimit);
    if (start === NONE) return 0;
    const length =
      party.ownership.stateOf(start) === OWNED ? party.ownership.lengthOf(start) : NONE;
    if (length > 0) return length;
    return length === NONE && !party.isChanging(start) ? 0 : this.lengthLocked(start);
  }

  realloc(offset: number, bytes: number, options: ReallocOptions | undefined): number {
    const { cache, heap } = this;
    cache.enter();
    const length = this.lengthAt(offset) || heap.memory.notAllocated(offset);
    const start = heap.runs.grid.indexOf(offset, this.groupLimit);
    const isPlain = options === undefined || heap.moveOf(options) === undefined;
    const newLength = heap.groupsFor(bytes);
    let target = isPlain && newLength === length ? start : NONE;
    const isHemmedIn = newLength > length && this.party.ownership.stateOf(start + length) === OWNED;
    if (target === NONE && isPlain && !isHemmedIn)
      target = this.resizeInPlace(offset, start, newLength);
    if (target === NONE && isPlain && !cache.isAligned(start))
      target = this.transplant(offset, start, length, newLength);
    if (target === NONE) target = this.reallocLocked(offset, start, bytes, options);
    if (target === NONE) return 0;
    cache.count(0, newLength - length);
    return heap.runs.grid.offsetOf(target);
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
    if (!this.cache.isAlone) return stats;
    const { words } = this.party.header;
    const peakBytes = Math.max(words[SOLO_PEAK_USED] * this.heap.runs.grid.stride, stats.usedBytes);
    return { ...stats, peak: Math.max(words[SOLO_PEAK], stats.live), peakBytes };
  }

  private takeLocked(
    length: number,
    alignGroups: number,
    mayExpand: boolean,
    nullIfBusy: boolean,
  ): number {
    const start = this.cache.takeLocked(length, alignGroups, mayExpand);
    if (start !== BUSY || nullIfBusy) return start;
    return this.heap.memory.fail(
      "LOCK_TIMEOUT",
      "another party holds the lock, and lockTimeoutMs is 0; try again later, or raise lockTimeoutMs",
    );
  }

  private lengthLocked(start: number): number {
    const { party } = this;
    const isLive = () => party.isChanging(start) || party.ownership.stateOf(start) === OWNED;
    return party.locked(() => (isLive() ? party.engine.map.lengthOf(start) : 0));
  }

  private resizeInPlace(offset: number, start: number, newLength: number): number {
    const { party } = this;
    const { engine } = party;
    party.lock(true);
    try {
      this.checkOwned(offset, start);
      const length = engine.map.lengthOf(start);
      if (!this.reaches(start + length, start + newLength)) return NONE;
      const state = party.beginChange(start);
      try {
        if (state === OWNED) reshape(engine, start, length, start, newLength);
      } finally {
        party.endChange(start, state);
      }
      return state === OWNED ? start : this.heap.memory.notAllocated(offset);
    } finally {
      party.unlock();
    }
  }

  /** As `canReach`, once the cached runs in the way are reclaimed. Needs the lock. */
  reaches(end: number, wanted: number): boolean {
    const { party } = this;
    const { engine } = party;
    while (!canReach(engine, end, wanted)) {
      const next = engine.space.freeUntil(end);
      if (next >= wanted || !party.reclaim(next)) return false;
    }
    return true;
  }

  /** Moves a run to free space elsewhere, and copies it with no lock. */
  private transplant(offset: number, start: number, length: number, newLength: number): number {
    const { cache, heap } = this;
    let target = cache.take(newLength);
    if (target === NONE) target = this.takeLocked(newLength, 1, false, false);
    if (target === NONE) return NONE;
    const { i32 } = heap.memory.state;
    const { grid } = heap.runs;
    const to = grid.offsetOf(target) >>> 2;
    const from = offset >>> 2;
    const count = length * (grid.stride >>> 2);
    if (count > SHORT_COPY) i32.copyWithin(to, from, from + count);
    else for (let word = 0; word < count; word++) i32[to + word] = i32[from + word];
    if (cache.release(start) === NONE) {
      // Another party has freed it meanwhile.
      cache.release(target);
      heap.memory.notAllocated(offset);
    }
    const { words } = this.party.header;
    if (words[HAS_MOVED] === 0) Atomics.store(words, HAS_MOVED, 1);
    heap.arrays.move(start, target);
    return target;
  }

  /** All that is left: a `move` callback, an alignment, sliding down, and expansion. */
  private reallocLocked(
    offset: number,
    start: number,
    bytes: number,
    options: ReallocOptions | undefined,
  ): number {
    const { party, heap } = this;
    party.lock(true);
    try {
      // In this order: if another party frees the run meanwhile, the sweep may merge it away.
      this.cache.sweep();
      this.checkOwned(offset, start);
      const state = party.beginChange(start);
      let moved = 0;
      try {
        moved =
          state === OWNED ? heap.realloc(offset, bytes, options) : heap.memory.notAllocated(offset);
      } finally {
        party.endChange(
          moved === 0 ? start : heap.runs.grid.indexOf(moved, this.groupLimit),
          state,
        );
      }
      return heap.runs.grid.indexOf(moved, this.groupLimit);
    } finally {
      party.unlock();
    }
  }

  private checkOwned(offset: number, start: number): void {
    if (this.party.ownership.stateOf(start) !== OWNED) this.heap.memory.notAllocated(offset);
  }
}
