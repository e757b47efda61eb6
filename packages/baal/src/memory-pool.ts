import type { Region } from "@pool/core";
import { checkOptions } from "@pool/core/internal";
import { Heap } from "./heap";
import { HEAP_KEYS, type MemoryPoolBaseOptions, planHeap } from "./heap-plan";

/** With `size` the pool has its own memory. With `region` it starts as large as fits there. */
export type MemoryPoolOptions<Shared extends boolean = false> = MemoryPoolBaseOptions &
  (
    | {
        /** The bytes that can be allocated at the start. */
        size: number;
        /** Expansion up to this size moves nothing, so views stay valid. */
        reserve?: number;
        region?: undefined;
      }
    | { region: Region<Shared>; size?: undefined; reserve?: undefined }
  );

/** A heap of bytes that can expand and compact. `alloc` and `free` take constant time. */
export class MemoryPool<Shared extends boolean = false> extends Heap<Shared> {
  /** @throws `INVALID_OPTION`, `OUT_OF_MEMORY` */
  constructor(options: MemoryPoolOptions<Shared>) {
    const plan = planHeap(checkOptions("MemoryPool", options, [...HEAP_KEYS, "reserve"]), options);
    super(plan);
    this.format(plan.groups);
    this.moveIn();
  }
}
