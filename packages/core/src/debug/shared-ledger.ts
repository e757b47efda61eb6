// The ledger of one party of a shared pool. The others see its quarantine as live, so:
//
// - It stays small, since they cannot release it when they run out.
// - The first word of a quarantined allocation is a mark, by which their watches know a second free.
// - It is dropped when one of them clears or compacts, since its offsets then name other allocations.
import type { BytePool } from "../pool";
import { Ledger } from "./ledger";
import type { Site } from "./site";
import { unless } from "./unless";
import type { WatchedAllocation } from "./watched-allocation";

const SHARE_OF_CAPACITY = 1 / 8;

export class SharedLedger extends Ledger {
  private epoch: number;
  /** Of the quarantine, by the capacity as last seen. */
  private limit = 0;

  constructor(
    pool: BytePool,
    private readonly layoutEpoch: () => number,
  ) {
    super(pool);
    this.epoch = layoutEpoch();
  }

  override catchUp(): void {
    const epoch = this.layoutEpoch();
    if (epoch !== this.epoch) this.forgetAll(undefined);
    this.epoch = epoch;
  }

  override acceptMoves(): void {
    this.epoch = this.layoutEpoch();
  }

  override noteClear(leaving: WatchedAllocation[], site: Site): void {
    this.acceptMoves();
    super.noteClear(leaving, site);
  }

  override find(offset: number): WatchedAllocation {
    const watched = super.find(offset);
    if (this.isMarked(watched)) this.refuseForeign(watched);
    return watched;
  }

  override retire(watched: WatchedAllocation, site: Site): void {
    const mark = this.markOf(watched);
    // Of two watched parties that free one offset at once, exactly one succeeds.
    if (this.swapFirstWord(watched, mark) === mark) this.refuseForeign(watched);
    super.retire(watched, site);
    // Not by asking the pool, which may throw now that the free has taken effect.
    if (watched.span > this.limit) this.releaseAll();
  }

  override quarantineLimit(): number {
    const capacity = unless(["LOCK_TIMEOUT"], () => this.pool.stats().capacityBytes);
    if (capacity) this.limit = Math.min(super.quarantineLimit(), capacity * SHARE_OF_CAPACITY);
    return this.limit;
  }

  protected override poison(watched: WatchedAllocation): void {
    this.swapFirstWord(watched, this.markOf(watched));
    super.poison(watched);
  }

  /** A tiny or unaligned chunk has no word of its own, and goes without. */
  protected override markBytes({ offset, span }: WatchedAllocation): number {
    return offset % 4 === 0 && span >= 4 ? 4 : 0;
  }

  protected override firstChangeIn(watched: WatchedAllocation): number {
    const hasLostMark = watched.freed && this.markBytes(watched) > 0 && !this.isMarked(watched);
    return hasLostMark ? 0 : super.firstChangeIn(watched);
  }

  protected override giveBack(watched: WatchedAllocation): void {
    // A party with no watch may have freed it a second time.
    if (!this.pool.owns(watched.offset)) return;
    this.swapFirstWord(watched, 0);
    super.giveBack(watched);
  }

  private refuseForeign(watched: WatchedAllocation): never {
    this.remove(watched);
    return this.refuseStale(watched, " by another party");
  }

  private isMarked(watched: WatchedAllocation): boolean {
    return (
      this.markBytes(watched) > 0 &&
      Atomics.load(this.pool.region.i32, watched.offset >>> 2) === this.markOf(watched)
    );
  }

  private swapFirstWord(watched: WatchedAllocation, value: number): number | undefined {
    if (this.markBytes(watched) === 0) return undefined;
    return Atomics.exchange(this.pool.region.i32, watched.offset >>> 2, value);
  }

  /** Unlike any usual data, and unlike a mark that a `clear` left behind. */
  private markOf({ offset }: WatchedAllocation): number {
    return Math.imul(offset + 1, 0x9e3779b1) ^ Math.imul(this.epoch + 1, 0x85ebca6b);
  }
}
