import { copyOf, shuffled } from "./tools";
import type { Run } from "./types";

export interface Recycler<Ref> {
  /** `value` is a fraction, for the object's fields. */
  alloc(value: number): Ref;
  free(ref: Ref): void;
}

/** How many random allocations are freed before as many are made again. */
export const PATTERNS = { singly: 1, batches: 100 } as const;

/** Keeps `live` allocations, and in each pass replaces every one once, in random order. */
export function churn<Ref>(recycler: Recycler<Ref>, live: number, batch: number, seed = 1): Run {
  const first = Array.from({ length: live }, (_, index) => recycler.alloc(index + 0.5));
  const refs = typeof first[0] === "number" ? Int32Array.from(first as number[]) : first;
  const orders = [shuffled(live, seed), shuffled(live, seed + 100)];
  const replace = copyOf(replaceAll<Ref>);
  let passes = 0;
  return {
    operations: live,
    pass: () => replace(recycler, refs as Ref[], orders[passes++ % 2], batch),
  };
}

function replaceAll<Ref>(
  recycler: Recycler<Ref>,
  refs: Ref[],
  order: Int32Array,
  batch: number,
): void {
  for (let start = 0; start < order.length; start += batch) {
    const end = start + batch;
    for (let at = start; at < end; at++) recycler.free(refs[order[at]]);
    for (let at = start; at < end; at++) refs[order[at]] = recycler.alloc(at + 0.5);
  }
}
