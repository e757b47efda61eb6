import type { BytePoolStats } from "@pool/core";

export interface ChunkPoolStats extends BytePoolStats {
  /** Chunks in all blocks. */
  capacity: number;
  blocks: number;
}

/** What a pool says about itself when it is destroyed. */
export interface ChunkPoolReport {
  name: string;
  /** Chunks that were never freed. */
  leaked: number;
  peak: number;
  capacity: number;
  /** Bytes that were never needed: `(capacity - peak) * chunkSize`, or 0 after a `trim` below the peak. */
  wastedBytes: number;
}

export function chunkStats(
  live: number,
  peak: number,
  blocks: number,
  chunkCount: number,
  stride: number,
): ChunkPoolStats {
  const capacity = blocks * chunkCount;
  return {
    live,
    peak,
    usedBytes: live * stride,
    peakBytes: peak * stride,
    capacityBytes: capacity * stride,
    largestFreeBytes: live < capacity ? stride : 0,
    capacity,
    blocks,
  };
}

export function chunkReport(
  name: string,
  { live, peak, capacity }: ChunkPoolStats,
  chunkSize: number,
): ChunkPoolReport {
  const wastedBytes = Math.max(capacity - peak, 0) * chunkSize;
  return { name, leaked: live, peak, capacity, wastedBytes };
}

export function reportLine({ name, leaked, peak, capacity, wastedBytes }: ChunkPoolReport): string {
  return `${name}: destroyed with ${leaked} leaked; peak ${peak} of ${capacity} chunks, ${wastedBytes} bytes wasted`;
}

export function growthLine(name: string, { blocks, capacity }: ChunkPoolStats): string {
  return `${name}: grew to ${blocks} blocks, ${capacity} chunks`;
}

export function trimLine(name: string, { blocks, capacity }: ChunkPoolStats): string {
  return `${name}: trimmed to ${blocks} blocks, ${capacity} chunks`;
}
