// A freed run stays as it is, CACHED, with a note on the stacks of the party that freed it, and that
// party's next request for its length takes it again. Neither needs the lock, and neither runs a listener.
import { FEW } from "../engine/engine";
import { NO_SHEET, Notes, SHORT_LENGTHS, stackOf } from "../engine/notes";
import { NONE } from "../engine/run-map";
import type { Holdings } from "./holdings";
import { CACHED, type Ownership } from "./ownership";
import type { Party } from "./party";

/** Groups that a party may keep noted, however small the peak. */
const LEAST_KEPT = 16384;
/** Keeps the count of those a small integer, however long the lock is held. */
const MOST_KEPT = 2 ** 29;
/** More than a plain heap has, since merging here costs the lock and a swap. */
const MOST_NOTES = 2 ** 17;
/** The notes that a party gives back at once, when it keeps too many. */
const GIVE_BACK = 256;

export class Cache {
  private readonly notes = new Notes();
  private readonly holdings: Holdings;
  private readonly ownership: Ownership;
  /** The groups of all notes, stale ones too. */
  private kept = 0;
  private mayKeep = LEAST_KEPT;

  constructor(private readonly party: Party) {
    this.holdings = party.holdings;
    this.ownership = party.holdings.ownership;
  }

  /** Sizes the cache for a pool of `size` groups, of which it may keep `share`. */
  allow(size: number, share: number): void {
    this.notes.reserve(size, MOST_NOTES);
    this.mayKeep = Math.max(LEAST_KEPT, share);
  }

  /** Returns the start of a run that is OWNED now, or NONE if no note has one. */
  take(length: number): number {
    const { words } = this.notes;
    const note = ((length < SHORT_LENGTHS ? words[length] : NO_SHEET) - 1) | 0;
    const start = words[note];
    if (start < 0) return this.takeSlowly(length);
    words[length] = note;
    this.kept = (this.kept - length) | 0;
    return this.ownership.take(start, length) ? start : this.takeSlowly(length);
  }

  /** As `Ownership.release`, and keeps the run at hand. Never waits. */
  release(start: number, guard: number): number {
    const length = this.ownership.release(start, guard);
    if (length > 0 && !(this.kept + length <= this.mayKeep && this.note(start, length))) {
      this.overflow(start, length);
    }
    return length;
  }

  /** False if there is no room for a note. Long runs share their stacks, so theirs have the length below. */
  note(start: number, length: number): boolean {
    const { notes } = this;
    const stack = stackOf(length);
    // A sheet has room for an even number, so the second word of a pair always fits.
    if (length >= SHORT_LENGTHS && notes.push(stack, length) === 0) return false;
    if (notes.push(stack, start) === 0) return false;
    this.kept = (this.kept + length) | 0;
    return true;
  }

  /** Gives back all that is noted, if the lock happens to be free. Else a sweep will. */
  empty(): void {
    if (this.kept > 0) this.giveBack(NONE, MOST_NOTES);
  }

  // The next two need the lock.

  /** False if this party has no note left. */
  reclaimOne(): boolean {
    if (this.kept === 0) return false;
    const stack = this.notes.anyStack();
    const start = this.notes.peek(stack);
    this.dropNote(stack);
    this.holdings.reclaim(start);
    return true;
  }

  /** Reclaims the freed runs of every party. False if none was freed since the last sweep. */
  sweep(): boolean {
    if (this.kept > 0) this.notes.reset();
    this.kept = 0;
    return this.holdings.sweep();
  }

  private takeSlowly(length: number): number {
    const stack = stackOf(length);
    for (let tries = FEW; tries > 0; tries--) {
      const start = this.notes.peek(stack);
      if (start === NONE) break;
      const isOfLength = this.newestLength(stack) === length;
      if (!isOfLength && this.ownership.stateOf(start) === CACHED) break;
      this.dropNote(stack);
      if (isOfLength && this.ownership.take(start, length)) return start;
    }
    return NONE;
  }

  /** Of the note that `peek` has found. */
  private newestLength(stack: number): number {
    return stack < SHORT_LENGTHS ? stack : this.notes.runAt(this.notes.topOf(stack) - 1);
  }

  private dropNote(stack: number): void {
    this.kept -= this.newestLength(stack);
    this.notes.pop(stack);
    if (stack >= SHORT_LENGTHS) this.notes.pop(stack);
  }

  /** For a run that the cache has no room for. It is kept even so if the lock is held. */
  private overflow(start: number, length: number): void {
    // Older notes make way for its like, unless it would take most of the cache.
    const isGone = this.giveBack(start, length < this.mayKeep >> 1 ? GIVE_BACK : 0);
    if (!isGone && this.kept < MOST_KEPT) this.note(start, length);
  }

  /**
   * Reclaims the run at `start`, if any, and `count` that are noted. False if that takes a wait or
   * a listener.
   */
  private giveBack(start: number, count: number): boolean {
    const { party } = this;
    if (!party.lockQuietly()) return false;
    try {
      if (start !== NONE) this.holdings.reclaim(start);
      for (let left = count; left > 0 && this.reclaimOne(); left--);
    } catch (error) {
      // The free has succeeded. The next call that meets the damage reports it.
      if ((error as { code?: string }).code !== "CORRUPT") throw error;
    } finally {
      party.unlock();
    }
    return true;
  }
}
