import { type BytePoolInsides, call } from "../wrapping";

/** A request, whatever the pool's own unit. */
export interface Request {
  /** Bytes up to the end of what was asked for. */
  readonly requested: number;
  /** That, rounded up as the pool does. */
  readonly size: number;
}

/** Speaks to any byte pool in bytes. */
export class Sizer {
  constructor(private readonly pool: BytePoolInsides) {}

  /** The bytes that a guard adds. Other parties of a shared pool would not know of one. */
  get guard(): number {
    const { pool } = this;
    return pool.tryRealloc && !pool.share ? this.stride : 0;
  }

  /** What `count` means to the pool: blocks for Baal, bytes for a heap, nothing for chunks. */
  request(count: number | undefined): Request {
    const { chunkSize, blockLength, groupSize } = this.pool;
    if (chunkSize) return { requested: chunkSize, size: chunkSize };
    const { stride } = this;
    if (!blockLength || !groupSize) {
      return { requested: count as number, size: Math.ceil((count as number) / stride) * stride };
    }
    const blocks = count ?? groupSize;
    const fullGroups = Math.ceil(blocks / groupSize) - 1;
    const requested = fullGroups * stride + (blocks - fullGroups * groupSize) * blockLength;
    return { requested, size: (fullGroups + 1) * stride };
  }

  tryAlloc(bytes: number, options: unknown): number | null {
    const { pool } = this;
    if (pool.chunkSize) return pool.tryAlloc();
    if (pool.groupSize) return call(pool, "tryAllocMany", this.countOf(bytes));
    return pool.tryAlloc(this.countOf(bytes), options);
  }

  tryRealloc(offset: number, bytes: number, options?: unknown): number | null {
    return call(this.pool, "tryRealloc", offset, this.countOf(bytes), options);
  }

  private get stride(): number {
    return this.pool.grid?.stride as number;
  }

  private countOf(bytes: number): number {
    const { groupSize } = this.pool;
    return Math.min(groupSize ? (bytes / this.stride) * groupSize : bytes, Number.MAX_SAFE_INTEGER);
  }
}
