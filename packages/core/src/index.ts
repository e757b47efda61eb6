/**
 * Regions, structs and errors.
 * @module @pool/core
 */
export type { BufferOf, BufferType, TypedArrayType, ViewOf } from "./array-types";
export { PoolError, type PoolErrorCode } from "./error";
export { disableCodeGeneration } from "./generated-code";
export type { ByteRange, WasmMemory } from "./memory/backing";
export { Region, type RegionOptions, type RegionRange } from "./memory/region";
export type { BytePool, BytePoolStats, Pool, PoolStats } from "./pool";
export { shaderText } from "./shader/shader-text";
export type { AttachOptions } from "./shared/attach";
export type { SharedPoolMessage } from "./shared/header";
export { struct } from "./struct/struct";
export type * from "./struct/types";
