import type { TypedArrayType } from "../array-types";
import { type ByteInspector, observe } from "../inspector";
import { type AnyBytePool, ByteAccess, type Request } from "./byte-access";
import { Figures } from "./figures";
import { followSnapshots } from "./follow-snapshots";
import { Ledger } from "./ledger";
import { FRESH } from "./patterns";
import { Room } from "./room";
import { SharedLedger } from "./shared-ledger";
import type { Site } from "./site";
import { unless } from "./unless";
import { WatchedAllocation } from "./watched-allocation";

export interface AllocOptions {
  fill8?: number;
  fill32?: number;
  alignment?: number;
}
export type MoveCallback = (to: Uint8Array, from: Uint8Array) => void;
export type OnMove = (from: number, to: number, bytes: number) => void;

/**
 * Allocates, moves and frees with guards and a quarantine. It tells the pool of each move and free
 * that it makes by hand, so the pool alone decides which allocation an array stands for.
 */
export class ByteWatcher {
  readonly ledger: Ledger;
  readonly access: ByteAccess;
  readonly figures: Figures;
  private readonly room: Room;
  /** For the stacks of a stale array. By its `record`, which `rebind` passes on, or else by itself. */
  private readonly viewed = new WeakMap<object, WatchedAllocation>();

  constructor(
    private readonly pool: AnyBytePool,
    private readonly inspector: ByteInspector,
  ) {
    const { sharing } = inspector;
    this.ledger = sharing ? new SharedLedger(pool, sharing.layoutEpoch) : new Ledger(pool);
    this.access = new ByteAccess(pool, inspector);
    this.figures = new Figures(pool, inspector, this.ledger);
    this.room = new Room(pool, inspector, this.access, this.ledger);
    this.access.widenBuffer();
    this.figures.start();
    observe(inspector, followSnapshots(this.ledger, this.figures, this.room));
  }

  /** Throws whatever the pool would throw at any change: `DESTROYED`, `DETACHED`, `REENTRANT`. */
  enter(): void {
    this.pool.free(null);
    this.ledger.catchUp();
    this.figures.start();
  }

  allocate(site: Site, request: Request, options?: AllocOptions): number | null {
    const take = (bytes: number) => this.access.tryAlloc(bytes, options);
    const offset = this.place(request, options?.alignment, take);
    if (offset === null) return null;
    const watched = this.allocationAt(offset, request, site);
    if (options?.fill8 === undefined && options?.fill32 === undefined) {
      this.pool.region.u8.fill(FRESH, offset, offset + watched.size);
    }
    this.admit(watched);
    return offset;
  }

  allocateArray<A extends object>(site: Site, type: TypedArrayType<A>, length: number): A | null {
    const { state } = this.inspector.memory;
    const request = this.access.request(length * type.BYTES_PER_ELEMENT);
    let record: object | undefined;
    const offset = this.place(request, undefined, (bytes) => {
      const whole = this.pool.tryAllocArray(Uint8Array, Math.min(bytes, Number.MAX_SAFE_INTEGER));
      if (!whole) return null;
      record = state.origins.get(whole)?.record;
      return whole.byteOffset;
    });
    if (offset === null) return null;
    const watched = this.allocationAt(offset, request, site);
    const array = state.view(type, offset, length, record);
    this.noteView(array, watched);
    this.admit(watched);
    return array;
  }

  noteView(view: object, watched: WatchedAllocation): void {
    this.viewed.set(this.keyOf(view), watched);
  }

  /** @throws `NOT_ALLOCATED`, with its stacks, for a view of an allocation that was freed. */
  checkView(view: object): void {
    const watched = this.viewed.get(this.keyOf(view));
    if (watched?.freed) this.ledger.refuseStale(watched);
  }

  free(site: Site, watched: WatchedAllocation): void {
    this.ledger.checkGuard(watched, site);
    this.ledger.trimQuarantine(watched.span);
    this.retire(watched, site);
  }

  /** Returns the new offset. The entry stays the same, since views of the allocation name it. */
  resize(
    site: Site,
    watched: WatchedAllocation,
    request: Request,
    move: MoveCallback | undefined,
  ): number | null {
    const { access, ledger, room } = this;
    ledger.checkGuard(watched, site);
    const isInReserve = room.vacateReserve();
    if (move) ledger.reveal(watched);
    const fill: MoveCallback | undefined =
      move && ((to, from) => move(to.subarray(0, request.size), from.subarray(0, watched.size)));
    let span = room.makeInPlace(watched, request.size);
    let transplanted: number | null = null;
    if (span === undefined) {
      const alignment = this.inspector.alignmentOf?.(watched.offset);
      span = room.make(request.size, alignment);
      if (!isInReserve && room.has(span, alignment)) {
        transplanted = this.transplant(watched, span, alignment, fill);
      }
    }
    const reallocate = (bytes: number) =>
      access.tryRealloc(watched.offset, bytes, fill && { move: fill });
    const offset = transplanted ?? room.insist(span, request.size, reallocate);
    if (offset === null) return null;

    const old = watched.copy();
    if (transplanted !== null) {
      ledger.retire(old, site);
    } else {
      ledger.remove(old);
      if (offset !== old.offset) ledger.remember(Object.assign(old, { freed: site }));
    }
    watched.become(this.allocationAt(offset, request, site));
    if (move) watched.writable = watched.size;
    else this.mendCopy(watched, old);
    this.admit(watched);
    return offset;
  }

  /** @param compactPool Runs the pool's own `compact`. Its moves count guards, and these do not. */
  compact(onMove: OnMove, compactPool: (onMove: OnMove) => void): number {
    const { ledger } = this;
    this.enter();
    this.room.vacateReserve();
    ledger.releaseAll();
    let moved = 0;
    try {
      compactPool((from, to, span) => {
        const watched = ledger.entryFor(from, span);
        ledger.acceptMoves();
        ledger.move(watched, to);
        try {
          onMove(from, to, watched.size);
        } catch (error) {
          ledger.move(watched, from);
          throw error;
        }
        moved += watched.size;
      });
    } finally {
      ledger.acceptMoves();
    }
    return moved;
  }

  /**
   * Frees each allocation as `free` does, but reports no stray write: `clear` is the way out of those.
   * Only the pool's own `clear` mends damage to the pool, and shows other parties an empty one.
   */
  clear(site: Site, clearPool: () => void): void {
    const { ledger } = this;
    this.enter();
    const leaving = this.liveAllocations();
    if (this.inspector.sharing?.hasOtherParties() || !this.isPoolSound()) {
      clearPool();
      ledger.noteClear(leaving, site);
      return;
    }
    ledger.mendQuarantine();
    const limit = ledger.quarantineLimit();
    for (const watched of leaving) {
      ledger.trimQuarantine(watched.span, limit);
      this.retire(watched, site);
    }
    for (const watched of ledger.quarantine.values()) watched.isCleared = true;
  }

  /** Those that the watch did not see being made, unless damage hides them, and then the oldest first. */
  liveAllocations(): WatchedAllocation[] {
    const { pool, ledger } = this;
    const taken = unless(["CORRUPT"], () => this.access.takenOffsets()) ?? [];
    ledger.catchUp();
    const unseen = taken
      .filter((offset) => !ledger.quarantine.has(offset) && !ledger.live.get(offset)?.allocated)
      .map((offset) => ledger.entryFor(offset, pool.sizeOf(offset)));
    return [...unseen, ...this.seenAllocations()];
  }

  /** The live allocations that were made under the watch, the oldest first. */
  seenAllocations(): WatchedAllocation[] {
    this.ledger.catchUp();
    // Another party may have freed one.
    return [...this.ledger.live.values()].filter(
      ({ offset, allocated }) => allocated && this.pool.owns(offset),
    );
  }

  /** Gets a run through `take`. One that `clear` could not quarantine goes there now, instead. */
  private place(
    { size }: Request,
    alignment: number | undefined,
    take: (bytes: number) => number | null,
  ): number | null {
    const { ledger, room } = this;
    this.enter();
    const isInReserve = room.vacateReserve();
    let span = room.make(size, alignment);
    let limit: number | undefined;
    /** A free run is at least this long, so a row of overdue runs needs few looks at the pool. */
    let spare = 0;
    for (;;) {
      const offset = room.insist(span, size, take);
      if (offset === null || isInReserve || !this.holdOverdue(offset)) return offset;
      limit ??= ledger.quarantineLimit();
      ledger.trimQuarantine(0, limit);
      const mostTaken = span + (alignment ?? 0);
      spare -= mostTaken;
      if (spare >= mostTaken) continue;
      span = room.make(size, alignment);
      spare = room.largest(span);
    }
  }

  /** Quarantines a new run under the name of what `clear` freed at its offset, if that is overdue. */
  private holdOverdue(offset: number): boolean {
    const overdue = this.ledger.takeOverdue(offset);
    if (!overdue?.freed) return false;
    const span = this.pool.sizeOf(offset);
    const held = new WatchedAllocation(offset, overdue.requested, span, span, overdue.allocated);
    this.retire(held, overdue.freed);
    return true;
  }

  private admit(watched: WatchedAllocation): void {
    this.ledger.add(watched);
    this.room.lendGuard(watched);
    this.figures.notePeaks();
  }

  private retire(watched: WatchedAllocation, site: Site): void {
    const record = this.inspector.noteFree?.(watched.offset);
    if (record) this.viewed.set(record, watched);
    this.ledger.retire(watched, site);
  }

  /** Copies an allocation to a new run, and leaves the old one taken, for the quarantine. */
  private transplant(
    watched: WatchedAllocation,
    span: number,
    alignment: number | undefined,
    move: MoveCallback | undefined,
  ): number | null {
    const { pool, inspector } = this;
    this.ledger.trimQuarantine(watched.span);
    const isAligned = alignment !== undefined && alignment > inspector.stride;
    const offset = this.access.tryAlloc(span, isAligned ? { alignment } : undefined);
    if (offset === null) return null;
    const { u8 } = pool.region;
    const to = u8.subarray(offset, offset + span);
    const from = u8.subarray(watched.offset, watched.offset + watched.size);
    try {
      if (move) inspector.memory.runCallback(() => move(to, from));
      else to.set(from.subarray(0, span));
      inspector.noteMove?.(watched.offset, offset);
    } catch (error) {
      pool.free(offset);
      throw error;
    }
    return offset;
  }

  /** A copy took the old guard along. Puts back what that covered, and marks the rest as fresh. */
  private mendCopy(
    { offset, size }: WatchedAllocation,
    { writable, covered }: WatchedAllocation,
  ): void {
    if (writable >= size) return;
    const rest = this.pool.region.u8.subarray(offset + writable, offset + size);
    rest.fill(FRESH).set(covered?.subarray(0, rest.length) ?? []);
  }

  private allocationAt(offset: number, request: Request, site: Site): WatchedAllocation {
    const { pool, access } = this;
    const span = pool.sizeOf(offset);
    const size = access.guard ? request.size : span;
    const watched = new WatchedAllocation(offset, request.requested, size, span, site);
    if (!access.guard) watched.writable = size;
    return watched;
  }

  private isPoolSound(): boolean {
    const passesCheck = () => {
      this.pool.check();
      return true;
    };
    return unless(["CORRUPT"], passesCheck) ?? false;
  }

  private keyOf(view: object): object {
    return this.inspector.memory.state.origins.get(view)?.record ?? view;
  }
}
