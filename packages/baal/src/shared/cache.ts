// One party's way to allocate and free. A freed run stays as it is, CACHED, with a note on this
// party's own stacks, and the next request for that length takes it again. Neither needs the lock:
// `ownership.ts` argues why that is safe. A miss takes the lock and asks the engine.
import type { PoolMemory } from "@pool/core/internal";
import { allocateAligned } from "../engine/aligned";
import { type Engine, FEW } from "../engine/engine";
import { NO_SHEET, Notes, SHORT_LENGTHS, stackOf } from "../engine/notes";
import { LIVE, NONE } from "../engine/run-map";
import { classOf } from "../engine/size-classes";
import {
  ACTIVE,
  ALIGNMENTS_PREPARED,
  SEVERAL,
  SIZE_GROUPS,
  SOLO_PEAK,
  SOLO_PEAK_USED,
} from "./layout";
import { CACHED, OWNED, type Ownership, UNHELD } from "./ownership";
import type { Party } from "./party";

/** In place of a start: the lock is held, and this party never waits. */
export const BUSY = -2;

/** Groups that a party may keep noted, however small the peak. */
const LEAST_KEPT = 16384;
/** More than a plain heap has, since merging here costs the lock and a swap. */
const MOST_NOTES = 2 ** 17;
/** The most that a lone party with much room spends on speed, where a quarter of its peak is less. */
const SPARE_BYTES = 2 ** 22;
/** The notes that a party gives back at once, when it keeps too many. */
const GIVE_BACK = 256;
/** Among several parties, each cuts its short runs from a slab of its own, so that they share no cache line. */
const SLAB = 4096;
const SLAB_REQUEST = 64;
/** The groups that one miss cuts from the slab, in runs of the length asked for. */
const BATCH = 256;

export class Cache {
  private readonly notes = new Notes();
  private readonly words: Int32Array;
  private readonly memory: PoolMemory;
  private readonly ownership: Ownership;
  private readonly engine: Engine;
  /** The groups of all notes, stale ones too. A long run counts as the number of its stack. */
  private kept = 0;
  private mayKeep = LEAST_KEPT;
  private slab = NONE;
  private isActive = false;
  /** By this party's own count, which is the pool's while no other is active. */
  private live = 0;
  private used = 0;
  private peak = 0;
  private peakUsed = 0;

  constructor(private readonly party: Party) {
    this.words = party.header.words;
    this.memory = party.header.memory;
    this.ownership = party.ownership;
    this.engine = party.engine;
  }

  get isAlone(): boolean {
    return this.words[ACTIVE] !== SEVERAL;
  }

  /** Opens a call that changes the pool. */
  enter(): void {
    const isUsual = this.isActive && this.words[SIZE_GROUPS] === this.party.knownSize;
    if (!isUsual || this.memory.readyView.length === 0) this.enterSlowly();
  }

  /** Returns the start of a run that is OWNED now, or NONE if no note has one. */
  take(length: number): number {
    const { words } = this.notes;
    const note = ((length < SHORT_LENGTHS ? words[length] : NO_SHEET) - 1) | 0;
    const start = words[note];
    if (start < 0) return this.takeSlowly(length);
    words[length] = note;
    this.kept = (this.kept - length) | 0;
    return this.claim(start, length) ? start : this.takeSlowly(length);
  }

  /** As `take`, from the engine. NONE means no room, and BUSY that it would have had to wait. */
  takeLocked(length: number, alignGroups: number, mayExpand: boolean): number {
    const { party, engine } = this;
    if (!party.lock(party.header.lock.timeoutMs > 0)) return BUSY;
    try {
      const isShort = length <= SLAB_REQUEST && alignGroups === 1;
      let start = isShort && !this.isAlone ? this.cutFromSlab(length) : NONE;
      if (start === NONE) {
        this.makeRoom(length);
        start = allocateAligned(engine, length, alignGroups);
      }
      if (start === NONE) {
        this.sweep();
        start = allocateAligned(engine, length, alignGroups);
      }
      if (start === NONE && mayExpand) start = party.heap.growth.allocate(length, alignGroups);
      if (start === NONE) return NONE;
      party.heap.alignments.add(start, alignGroups);
      party.hold(start, OWNED);
      return start;
    } finally {
      party.unlock();
    }
  }

  /** Frees a run, and returns its length, or 0 if that is unknown. NONE if it is not OWNED. Never waits. */
  release(start: number): number {
    const { ownership } = this;
    // Before the swap: after it, anyone may take the run.
    const length = ownership.lengthOf(start);
    if (!ownership.cache(start, OWNED)) return NONE;
    if (length > 0 && !(this.note(start, length) && this.kept <= this.mayKeep))
      this.giveBack(start);
    return length;
  }

  /** Notes a change in what this party has allocated. */
  count(live: number, used: number): void {
    this.live = (this.live + live) | 0;
    this.used = (this.used + used) | 0;
    if (this.live > this.peak || this.used > this.peakUsed) this.raisePeaks();
  }

  countNothing(): void {
    this.live = this.used = 0;
  }

  /** Reclaims the cached runs of every party. Needs the lock. */
  sweep(): void {
    if (this.kept > 0) this.notes.reset();
    this.kept = 0;
    this.party.sweep();
  }

  /** Whether a run may have an alignment of its own, which must end with it. */
  isAligned(start: number): boolean {
    return this.words[ALIGNMENTS_PREPARED] > 0 && this.party.mayBeAligned(start);
  }

  /** Makes a noted run OWNED, if it is still what the note says. */
  private claim(start: number, length: number): boolean {
    const { ownership } = this;
    // Before the swap too: while a run is OWNED by mistake, a second free of it would succeed.
    if (!this.fits(start, length) || !ownership.swap(start, CACHED, OWNED)) return false;
    if (this.fits(start, length)) return true;
    ownership.cache(start, OWNED);
    return false;
  }

  private fits(start: number, length: number): boolean {
    return this.ownership.lengthOf(start) === length && !this.isAligned(start);
  }

  private takeSlowly(length: number): number {
    const { notes, ownership } = this;
    const stack = stackOf(length);
    for (let tries = FEW; tries > 0; tries--) {
      const start = notes.peek(stack);
      if (start === NONE) break;
      const isOfAnotherLength = length >= SHORT_LENGTHS && ownership.lengthOf(start) !== length;
      if (isOfAnotherLength && ownership.stateOf(start) === CACHED) break;
      notes.pop(stack);
      this.kept -= stack;
      if (this.claim(start, length)) return start;
    }
    return NONE;
  }

  private raisePeaks(): void {
    this.peak = Math.max(this.peak, this.live);
    this.peakUsed = Math.max(this.peakUsed, this.used);
    if (!this.isAlone) return;
    this.words[SOLO_PEAK] = this.peak;
    this.words[SOLO_PEAK_USED] = this.peakUsed;
  }

  private enterSlowly(): void {
    const { words, party } = this;
    this.memory.enter();
    if (!this.isActive) {
      if (Atomics.compareExchange(words, ACTIVE, 0, party.header.party) !== 0)
        Atomics.store(words, ACTIVE, SEVERAL);
      this.notes.reserve(party.knownSize, MOST_NOTES);
      this.isActive = true;
    }
    party.hearOfGrowth();
  }

  private note(start: number, length: number): boolean {
    const stack = stackOf(length);
    if (this.notes.push(stack, start) === 0) return false;
    this.kept += stack;
    return true;
  }

  /** If the lock happens to be free, reclaims a run and some that are noted. Else a sweep will. */
  private giveBack(start: number): void {
    const { party } = this;
    if (!party.lockQuietly()) return;
    try {
      party.reclaim(start);
      for (let count = GIVE_BACK; count > 0 && this.reclaimOne(); count--);
    } catch (error) {
      // The free has succeeded. The next call that meets the damage reports it.
      if ((error as { code?: string }).code !== "CORRUPT") throw error;
    } finally {
      party.unlock();
    }
  }

  private reclaimOne(): boolean {
    if (this.kept === 0) return false;
    const stack = this.notes.anyStack();
    const start = this.notes.peek(stack);
    this.notes.pop(stack);
    this.kept -= stack;
    this.party.reclaim(start);
    return true;
  }

  /** Reclaims a few noted runs, before a request takes the tail far past the peak. */
  private makeRoom(length: number): void {
    const { engine } = this;
    const peak = this.isAlone ? this.words[SOLO_PEAK_USED] : engine.counts.used;
    const spare = this.isAlone ? spareFor(engine, peak) : peak >> 2;
    this.mayKeep = LEAST_KEPT + (this.isAlone ? peak + spare : peak >> 3);
    this.notes.reserve(engine.capacity, MOST_NOTES);
    const fitsFrom = classOf(length) - (length < SLAB_REQUEST ? 1 : 0);
    for (let count = FEW + length; count > 0; count--) {
      const hasRoom =
        engine.map.tail + length <= peak + spare + SLAB ||
        length <= engine.space.openEnd - engine.space.openStart ||
        engine.lists.classAbove(fitsFrom) !== NONE;
      if (hasRoom || !this.reclaimOne()) return;
    }
  }

  /** Returns a LIVE run that nobody holds yet, and notes a few more like it. */
  private cutFromSlab(length: number): number {
    const { party, engine } = this;
    const { map } = engine;
    // Like a note, the slab is a hint: it may be any cached run by now.
    let first =
      this.slab !== NONE && this.ownership.swap(this.slab, CACHED, UNHELD) ? this.slab : NONE;
    if (first !== NONE && (map.lengthOf(first) < length || party.heap.alignments.get(first) > 1)) {
      party.hold(first, CACHED);
      party.reclaim(first);
      first = NONE;
    }
    // A pool with little room gets none, and uses its holes.
    const isRoomy = engine.size - engine.counts.used > Math.max(4 * SLAB, engine.counts.used >> 2);
    if (first === NONE && isRoomy) first = engine.allocate(SLAB);
    this.slab = NONE;
    if (first === NONE) return NONE;

    const end = first + map.lengthOf(first);
    let start = first;
    while (start + length < end) {
      const isSlab = start + length - first >= BATCH || start + 2 * length > end;
      map.mark(start + length, LIVE);
      map.recordLength(start, start + length);
      engine.counts.add(0);
      if (start > first) this.keep(start, length);
      start += length;
      if (isSlab) break;
    }
    if (start > first) {
      map.recordLength(start, end);
      party.hold(start, CACHED);
      this.slab = start;
    }
    return first;
  }

  private keep(start: number, length: number): void {
    this.party.hold(start, CACHED);
    this.note(start, length);
  }
}

/** How far past a peak of this many groups the tail may go, to save reclaiming. */
function spareFor({ capacity, lists }: Engine, peak: number): number {
  const most = SPARE_BYTES / 4 / lists.groupWords;
  return Math.max(peak >> 2, Math.min(peak, most, (capacity >> 3) - peak)) | 0;
}
