import type { PoolMemory } from "@pool/core/internal";

/** What the options of a heap say of its growth. The engine keeps only the least of its limits. */
export interface Bounds {
  expandable: boolean;
  /** The option, or else its default. */
  maxSize: number;
  hasMaxSize: boolean;
  /** True if it started with less of its region than would fit. */
  isCutToMaxSize: boolean;
}

/** A party that attached to a shared pool has none: only the creator saw the options. */
export const BOUNDS: WeakMap<PoolMemory, Bounds> = /* @__PURE__ */ new WeakMap();
