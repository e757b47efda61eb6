import type { TypedArrayType } from "../array-types";
import type { ByteInspector } from "../inspector";
import type { BytePool } from "../pool";
import { unless } from "./unless";

export type Run = { offset: number; size: number; isFree: boolean; index?: number };

/** The public methods of any byte pool. The inspector's `kind` says which ones it has. */
export interface AnyBytePool extends BytePool {
  tryAlloc(bytes?: number, options?: unknown): number | null;
  tryAllocMany(blocks: number): number | null;
  tryAllocArray<A>(type: TypedArrayType<A>, length: number): A | null;
  tryRealloc(offset: number, size: number, options?: unknown): number | null;
  chunks(): Iterable<Run>;
}

/** A request, whatever the pool's own unit. */
export interface Request {
  /** Bytes up to the end of what was asked for. */
  readonly requested: number;
  /** That, rounded up as the pool does. */
  readonly size: number;
}

/** Guards can double what is in use, and as much again is for the holes that they leave. */
const WIDENING = 4;

/** Speaks to any byte pool in bytes. */
export class ByteAccess {
  /** The bytes that a guard adds. Other parties of a shared pool would not know of one. */
  readonly guard: number;

  constructor(
    private readonly pool: AnyBytePool,
    private readonly inspector: ByteInspector,
  ) {
    this.guard = inspector.kind === "chunks" || inspector.sharing ? 0 : inspector.stride;
  }

  /** Whether an expansion could move a buffer that `reserve` has kept in place so far. */
  get isInReserve(): boolean {
    const { reserve, buffer } = this.inspector.memory.state;
    return buffer.byteLength === reserve && this.canGuardsMoveBuffer;
  }

  /** Gives a pool a buffer with room for guards, if no view of the old one can exist yet. */
  widenBuffer(): void {
    const { state, isOwn, isInCallback } = this.inspector.memory;
    if (!this.canGuardsMoveBuffer || !isOwn || isInCallback || state.isExposed) return;
    if (unless(["CORRUPT", "DETACHED"], () => this.pool.stats().peak) !== 0) return;
    this.inspector.widenBuffer?.(state.buffer.byteLength * WIDENING);
  }

  /** A request for `count` of the pool's units. Without a count, for one stride. */
  request(count: number = this.inspector.unitsInStride): Request {
    const { stride, unitBytes, unitsInStride } = this.inspector;
    const whole = Math.ceil(count / unitsInStride) - 1;
    const requested = whole * stride + (count - whole * unitsInStride) * unitBytes;
    return { requested, size: (whole + 1) * stride };
  }

  tryAlloc(bytes: number, options: unknown): number | null {
    const { pool, inspector } = this;
    const count = this.countOf(bytes);
    return inspector.kind === "baal" ? pool.tryAllocMany(count) : pool.tryAlloc(count, options);
  }

  tryRealloc(offset: number, bytes: number, options?: unknown): number | null {
    return this.pool.tryRealloc(offset, this.countOf(bytes), options);
  }

  /** The offsets that the pool counts as live, in order. */
  takenOffsets(): number[] {
    return (
      this.inspector.liveOffsets?.() ??
      Array.from(this.pool.chunks()).flatMap(({ offset, isFree }) => (isFree ? [] : offset))
    );
  }

  private get canGuardsMoveBuffer(): boolean {
    const { buffer, backing } = this.inspector.memory.state;
    const canMove = backing?.kind !== "resizable" && buffer.byteLength < (backing?.limit ?? 0);
    return this.guard > 0 && canMove && this.inspector.canExpand?.() === true;
  }

  private countOf(bytes: number): number {
    const { stride, unitsInStride } = this.inspector;
    return Math.min((bytes / stride) * unitsInStride, Number.MAX_SAFE_INTEGER);
  }
}
