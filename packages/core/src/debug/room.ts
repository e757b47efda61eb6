import type { ByteInspector } from "../inspector";
import type { AnyBytePool, ByteAccess } from "./byte-access";
import type { Ledger } from "./ledger";
import { unless } from "./unless";
import type { WatchedAllocation } from "./watched-allocation";

/** Gives up what the watch holds when the program needs the room: the quarantine, then the guards. */
export class Room {
  /** Inside a reserve, the one allocation that has a guard. */
  borrower: WatchedAllocation | undefined = undefined;

  constructor(
    private readonly pool: AnyBytePool,
    private readonly inspector: ByteInspector,
    private readonly access: ByteAccess,
    private readonly ledger: Ledger,
  ) {}

  /** The bytes of a free run that has at least `wanted`, or else of the largest. It may walk the free runs. */
  largest(wanted: number): number {
    const read = () => this.inspector.makeRoom?.(wanted) ?? this.pool.stats().largestFreeBytes;
    return unless(["LOCK_TIMEOUT"], read) ?? Infinity;
  }

  /** Whether a free run can hold `bytes`, wherever it starts. */
  has(bytes: number, alignment?: number): boolean {
    const padding = typeof alignment === "number" && alignment > this.inspector.stride;
    const wanted = bytes + (padding ? alignment : 0);
    return this.largest(wanted) >= wanted;
  }

  /** Releases the quarantine before the pool would grow, and returns the bytes to ask it for. */
  make(size: number, alignment?: number): number {
    const guarded = size + this.lastingGuard;
    // Looks are dear, so each is followed by twice as many releases as the last.
    for (let count = 1; !this.has(guarded, alignment); count *= 2) {
      if (!this.ledger.releaseOldest(count)) {
        return !this.has(guarded) && this.has(size) ? size : guarded;
      }
    }
    return guarded;
  }

  /** The span with which an allocation can be `size` bytes where it is, with a guard if possible. */
  makeInPlace(watched: WatchedAllocation, size: number): number | undefined {
    return [size + this.lastingGuard, size].find((span) => this.clearWay(watched, span));
  }

  /** Tries for `span` bytes, then for `size`, and then for that with every guard given up. */
  insist(span: number, size: number, attempt: (bytes: number) => number | null): number | null {
    const offset = attempt(span) ?? attempt(size);
    if (offset !== null) return offset;
    const guarded = [...this.ledger.live.values()].filter(({ span, size }) => span > size);
    for (const watched of guarded) this.ledger.checkGuard(watched, undefined);
    for (const watched of guarded) this.dropGuard(watched);
    let last: number | null = null;
    try {
      last = attempt(size);
      return last;
    } finally {
      // It was for nothing, and each guard's place is still free.
      if (last === null) for (const watched of guarded) this.addGuard(watched);
    }
  }

  /**
   * A program may fill a reserve that could not be widened to the last byte, and would lose its views
   * if the watch had taken any. So there, the watch gives back all that it holds before each placing.
   * @returns Whether the pool is inside a reserve.
   */
  vacateReserve(): boolean {
    const { borrower, ledger } = this;
    if (!this.access.isInReserve) return false;
    ledger.releaseAll();
    if (borrower && ledger.live.get(borrower.offset) === borrower) {
      ledger.checkGuard(borrower, undefined);
      this.dropGuard(borrower);
    }
    this.borrower = undefined;
    return true;
  }

  /** Inside a reserve, guards the newest allocation until the next `vacateReserve`. */
  lendGuard(watched: WatchedAllocation): void {
    if (!this.access.isInReserve) return;
    this.borrower = watched;
    // The call has taken effect, so it must not fail. The next one meets the same damage.
    unless(["CORRUPT"], () => this.addGuard(watched));
  }

  private get lastingGuard(): number {
    return this.access.isInReserve ? 0 : this.access.guard;
  }

  /** Whether `span` fits in place, once the quarantined allocations right behind are released. */
  private clearWay(watched: WatchedAllocation, span: number): boolean {
    if (this.fits(watched, span)) return true;
    const { offset } = watched;
    const inTheWay = [...this.ledger.quarantine.values()]
      .filter((other) => other.offset > offset && other.offset < offset + span)
      .sort((a, b) => a.offset - b.offset);
    for (const other of inTheWay) {
      if (!this.fits(watched, other.offset - offset)) return false;
      this.ledger.release(other);
    }
    return this.fits(watched, span);
  }

  private fits(watched: WatchedAllocation, span: number): boolean {
    return span === watched.span || this.inspector.fitsInPlace?.(watched.offset, span) === true;
  }

  private addGuard(watched: WatchedAllocation): void {
    this.setSpan(watched, watched.size + this.access.guard);
  }

  private dropGuard(watched: WatchedAllocation): void {
    this.setSpan(watched, watched.size);
  }

  /** Does nothing where the pool would move the allocation, as it may even to shrink it. */
  private setSpan(watched: WatchedAllocation, span: number): void {
    if (span === watched.span || !this.fits(watched, span)) return;
    // First, since it may meet damage and throw.
    this.access.tryRealloc(watched.offset, span);
    this.ledger.setSpan(watched, span);
  }
}
