export {
  type BytePool,
  type BytePoolStats,
  type Pool,
  PoolError,
  type PoolErrorCode,
  Region,
  type TypedArrayType,
} from "@pool/core";
export { ChunkPool, type ChunkPoolOptions } from "./chunk-pool";
export type { ChunkGeometry } from "./geometry";
export type { ChunkPoolReport, ChunkPoolStats } from "./report";
