/**
 * Objects, and columns.
 * @module @pool/block
 */
export {
  disableCodeGeneration,
  type LayoutName,
  type Pool,
  PoolError,
  type PoolErrorCode,
  Region,
  type StructFields,
  type StructInit,
  type StructObject,
  type StructOptions,
  type StructType,
  shaderText,
  struct,
  type TypedArrayType,
} from "@pool/core";
export {
  ColumnPool,
  type ColumnPoolOptions,
  type ColumnPoolStats,
} from "./columns/column-pool";
export type { ColumnFields, Columns, ColumnType, ColumnValues } from "./columns/types";
export {
  BlockAllocator,
  type BlockAllocatorOptions,
  type BlockAllocatorStats,
} from "./objects/block-allocator";
export type { InitArgs, ObjectHooks, PoolableClass, StructSource } from "./objects/kind";
export type { ObjectOf, PoolOf } from "./objects/pool-of";
