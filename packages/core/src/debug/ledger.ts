// What `watch` knows of a byte pool's allocations, and the patterns that it keeps in them.
//
//   live          | the request: FRESH at first | rounding: GUARD | one more unit: GUARD |
//   quarantined   | FREED ................................................................ |
//
// The pool counts a quarantined allocation as live. So nothing else is put there, and a write shows.
import { fail } from "../error";
import type { BytePool } from "../pool";
import { FREED, GUARD } from "./patterns";
import { addRecent } from "./recent";
import { type Site, tell } from "./site";
import { WatchedAllocation } from "./watched-allocation";

const QUARANTINE_COUNT = 1024;
const QUARANTINE_BYTES = 2 ** 24;

type SavedEntries = Map<number, { watched: WatchedAllocation; fields: WatchedAllocation }>;

export interface SavedLedger extends Record<"live" | "quarantine" | "overdue", SavedEntries> {
  overhead: number;
  quarantinedBytes: number;
}

export class Ledger {
  /** Oldest first. */
  readonly live = new Map<number, WatchedAllocation>();
  /** The bytes that the pool counts as used and the program does not. */
  overhead = 0;
  /** Oldest first. */
  readonly quarantine = new Map<number, WatchedAllocation>();
  private quarantinedBytes = 0;
  /** What has gone back to the pool, for the message of a stale free. */
  private readonly released = new Map<number, WatchedAllocation>();
  /** What a `clear` had to give straight back. Each is quarantined when its offset comes up again. */
  private readonly overdue = new Map<number, WatchedAllocation>();

  constructor(protected readonly pool: BytePool) {}

  /** Takes in what other parties did to the pool. Call it before trusting any offset in here. */
  catchUp(): void {}

  /** Takes every move up to now, made or undone, for this party's own. */
  acceptMoves(): void {}

  /** Enters a live allocation, and sets its guard. */
  add(watched: WatchedAllocation): void {
    this.live.set(watched.offset, watched);
    this.released.delete(watched.offset);
    this.overdue.delete(watched.offset);
    this.overhead += watched.span - watched.size;
    watched.covered ??= this.pool.region.u8.slice(
      watched.offset + watched.writable,
      watched.offset + watched.size,
    );
    this.fill(watched, GUARD, watched.writable);
  }

  /** Once the program knows the rounded size, it may use all of it. */
  reveal(watched: WatchedAllocation): WatchedAllocation {
    watched.isRevealed = true;
    if (watched.writable === watched.size) return watched;
    this.checkGuard(watched, undefined);
    this.pool.region.u8.set(watched.covered ?? [], watched.offset + watched.writable);
    watched.writable = watched.size;
    watched.covered = undefined;
    return watched;
  }

  /** Follows a move by this party's `compact`. */
  move(watched: WatchedAllocation, offset: number): void {
    this.live.delete(watched.offset);
    this.live.set(offset, Object.assign(watched, { offset }));
  }

  /** Follows the loss of a guard, or its return. */
  setSpan(watched: WatchedAllocation, span: number): void {
    this.overhead += span - watched.span;
    watched.span = span;
    this.fill(watched, GUARD, watched.writable);
  }

  remove(watched: WatchedAllocation): void {
    this.live.delete(watched.offset);
    this.overhead -= watched.span - watched.size;
  }

  /**
   * The entry for a live offset. It makes one for an allocation that the watch has not seen.
   * @throws `NOT_ALLOCATED`
   */
  find(offset: number): WatchedAllocation {
    const { pool } = this;
    const isOwned = pool.owns(offset);
    this.catchUp();
    const stale = isOwned ? this.quarantine.get(offset) : this.released.get(offset);
    if (stale) this.refuseStale(stale);
    const watched = this.entryFor(offset, pool.sizeOf(offset));
    if (this.live.get(offset) !== watched) this.add(watched);
    return watched;
  }

  /** The entry for a live run, or a new one if the run is from before the watch or from another party. */
  entryFor(offset: number, span: number): WatchedAllocation {
    const known = this.live.get(offset);
    if (known?.span === span) return known;
    const unseen = new WatchedAllocation(offset, span, span, span, undefined);
    // The program may have asked for its rounded size already.
    unseen.isRevealed = true;
    return unseen;
  }

  refuseStale(watched: WatchedAllocation, by = ""): never {
    return fail(
      "NOT_ALLOCATED",
      this.pool.name,
      `${watched.offset} was freed already${by}; free it once${tell(watched)}`,
    );
  }

  /** Frees an allocation as far as the program can tell. */
  retire(watched: WatchedAllocation, site: Site): void {
    this.remove(watched);
    watched.freed = site;
    this.poison(watched);
    this.quarantine.set(watched.offset, watched);
    this.quarantinedBytes += watched.span;
    this.overhead += watched.span;
  }

  /** Notes an allocation that the pool itself has freed. */
  remember(watched: WatchedAllocation): void {
    addRecent(this.released, watched.offset, watched);
  }

  /** The most bytes that the quarantine may hold. It may cost a reading of the pool's figures. */
  quarantineLimit(): number {
    return QUARANTINE_BYTES;
  }

  /** Makes room in the quarantine for one more allocation, of `span` bytes. */
  trimQuarantine(span: number, limit: number = this.quarantineLimit()): void {
    for (const oldest of this.quarantine.values()) {
      if (fitsQuarantine(this.quarantine.size + 1, this.quarantinedBytes + span, limit)) return;
      this.release(oldest);
    }
  }

  /** Releases the oldest `count` of the quarantine. False if it was empty. */
  releaseOldest(count: number): boolean {
    const before = this.quarantine.size;
    for (const oldest of this.quarantine.values()) {
      if (before - this.quarantine.size === count) break;
      this.release(oldest);
    }
    return before > 0;
  }

  releaseAll(): void {
    this.releaseOldest(Infinity);
  }

  /** Gives a quarantined allocation back to the pool, and then reports any write to it. */
  release(watched: WatchedAllocation): void {
    const fault = this.faultIn(watched);
    this.releaseQuietly(watched);
    if (fault) fail("CORRUPT", this.pool.name, fault);
  }

  /** Wipes out any stray write to the quarantine, with no report. */
  mendQuarantine(): void {
    for (const watched of this.quarantine.values()) this.poison(watched);
  }

  /** Gives the whole quarantine back, with no report. */
  abandonQuarantine(): void {
    this.catchUp();
    for (const watched of this.quarantine.values()) this.releaseQuietly(watched);
  }

  /** Gives back what a `clear` put into quarantine, until its offset comes up again. */
  deferCleared(): void {
    for (const watched of this.quarantine.values()) {
      if (!watched.isCleared) continue;
      this.releaseQuietly(watched);
      this.overdue.set(watched.offset, watched);
    }
  }

  /** What a `clear` freed at this offset and could not quarantine, if anything. It is told once. */
  takeOverdue(offset: number): WatchedAllocation | undefined {
    const watched = this.overdue.get(offset);
    this.overdue.delete(offset);
    return watched;
  }

  /** Reports a damaged guard, and mends it, so that the call can be made again. */
  checkGuard(watched: WatchedAllocation, site: Site | undefined): void {
    const fault = this.faultIn(watched, site);
    if (!fault) return;
    this.fill(watched, GUARD, watched.writable);
    fail("CORRUPT", this.pool.name, fault);
  }

  checkAll(): void {
    this.catchUp();
    for (const watched of [...this.live.values(), ...this.quarantine.values()]) {
      const fault = this.faultIn(watched);
      if (fault) fail("CORRUPT", this.pool.name, fault);
    }
  }

  /** The pool itself has freed `leaving`, and the quarantine with it. */
  noteClear(leaving: WatchedAllocation[], site: Site): void {
    const freed = [...this.overdue.values(), ...this.quarantine.values(), ...leaving];
    this.forgetAll(site);
    for (const watched of leaving) this.remember(Object.assign(watched, { freed: site }));
    const limit = this.quarantineLimit();
    let first = freed.length;
    for (let bytes = 0; first > 0; first--) {
      bytes += freed[first - 1].span;
      if (!fitsQuarantine(freed.length - first + 1, bytes, limit)) break;
    }
    for (const watched of freed.slice(first)) this.overdue.set(watched.offset, watched);
  }

  /** No offset in here means anything any more. */
  forgetAll(site: Site | undefined): void {
    for (const watched of [...this.quarantine.values(), ...this.live.values()]) {
      watched.freed ??= site;
      this.remember(watched);
    }
    this.live.clear();
    this.quarantine.clear();
    this.overdue.clear();
    this.overhead = this.quarantinedBytes = 0;
  }

  /** All that the pool's state does not tell, for a snapshot. */
  save(): SavedLedger {
    const copyOf = (entries: Map<number, WatchedAllocation>) =>
      new Map(
        Array.from(entries, ([offset, watched]) => [offset, { watched, fields: watched.copy() }]),
      );
    const [live, quarantine, overdue] = [this.live, this.quarantine, this.overdue].map(copyOf);
    const { overhead, quarantinedBytes } = this;
    return { live, quarantine, overdue, overhead, quarantinedBytes };
  }

  /** For an empty ledger. Each entry stays the same object, since views of its allocation name it. */
  restore(saved: SavedLedger): void {
    for (const name of ["live", "quarantine", "overdue"] as const) {
      for (const [offset, { watched, fields }] of saved[name]) {
        this[name].set(offset, Object.assign(watched, fields));
      }
    }
    for (const offset of saved.live.keys()) this.released.delete(offset);
    this.overhead = saved.overhead;
    this.quarantinedBytes = saved.quarantinedBytes;
  }

  protected poison(watched: WatchedAllocation): void {
    this.fill(watched, FREED, this.markBytes(watched));
  }

  /** How many bytes at the start of a quarantined allocation are not FREED. */
  protected markBytes(_watched: WatchedAllocation): number {
    return 0;
  }

  protected giveBack(watched: WatchedAllocation): void {
    this.pool.free(watched.offset);
  }

  /** The first byte that has lost its pattern, or `span`. */
  protected firstChangeIn(watched: WatchedAllocation): number {
    const { offset, span, freed, writable } = watched;
    const [pattern, from] = freed ? [FREED, this.markBytes(watched)] : [GUARD, writable];
    const { u8 } = this.pool.region;
    let at = from;
    while (at < span && u8[offset + at] === pattern) at++;
    return at;
  }

  private releaseQuietly(watched: WatchedAllocation): void {
    this.giveBack(watched);
    this.quarantine.delete(watched.offset);
    this.quarantinedBytes -= watched.span;
    this.overhead -= watched.span;
    this.remember(watched);
  }

  private faultIn(watched: WatchedAllocation, freed = watched.freed): string | undefined {
    const { offset, span, requested, allocated } = watched;
    const at = this.firstChangeIn(watched);
    if (at === span) return undefined;
    const what = watched.freed ? "write after free" : "overrun";
    const remedy = watched.freed ? "drop your references at free" : "allocate more, or write less";
    return `${what} at byte ${at} of the ${requested} bytes at ${offset}; ${remedy}${tell({ allocated, freed })}`;
  }

  private fill({ offset, span }: WatchedAllocation, pattern: number, from: number): void {
    this.pool.region.u8.fill(pattern, offset + from, offset + span);
  }
}

function fitsQuarantine(count: number, bytes: number, limit: number): boolean {
  return count <= QUARANTINE_COUNT && bytes <= limit;
}
