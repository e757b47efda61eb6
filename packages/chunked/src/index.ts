/**
 * One fixed size, and scratch memory.
 * @module @pool/chunked
 */
export {
  type AttachOptions,
  type BufferType,
  type BytePool,
  type BytePoolStats,
  disableCodeGeneration,
  type LayoutName,
  type Pool,
  PoolError,
  type PoolErrorCode,
  Region,
  type SharedPoolMessage,
  type StructFields,
  type StructInit,
  type StructObject,
  type StructOptions,
  type StructType,
  shaderText,
  struct,
  type TypedArrayType,
} from "@pool/core";
export { Arena, type ArenaOptions, type ArenaStats } from "./arena/arena";
export { ChunkPool } from "./chunk-pool";
export type { ChunkGeometry } from "./geometry";
export type { PooledOptions } from "./pooled/class-pool";
export { type PooledClass, type PooledObject, pooled } from "./pooled/pooled";
export type { ChunkPoolReport, ChunkPoolStats } from "./report";
export type { ChunkPoolOptions } from "./settings";
export { SharedChunkPool, type SharedChunkPoolOptions } from "./shared/shared-chunk-pool";
