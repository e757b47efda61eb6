/**
 * Objects.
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
  struct,
  type TypedArrayType,
} from "@pool/core";
export {
  BlockAllocator,
  type BlockAllocatorOptions,
  type BlockAllocatorStats,
  type ObjectOf,
  type PoolOf,
} from "./block-allocator";
export type { InitArgs, ObjectHooks, PoolableClass, StructSource } from "./kind";
