export {
  type BytePool,
  type BytePoolStats,
  type Pool,
  PoolError,
  type PoolErrorCode,
  Region,
  type TypedArrayType,
} from "@pool/core";
export { Baal, type BaalChunk, type BaalGeometry, type BaalOptions } from "./baal";
