export { type Pool, PoolError, type PoolErrorCode, Region } from "@pool/core";
export {
  BlockAllocator,
  type BlockAllocatorOptions,
  type BlockAllocatorStats,
} from "./block-allocator";
export type { Hooks, PoolableClass } from "./kind";
