import { CallKind, type Trace } from "@pool/core/trace";
import { seededRandom } from "./random";

/** Which allocation is freed next. */
export type Lifetime = "random" | "oldest" | "newest";

export interface MadeUpOptions {
  readonly leastBytes: number;
  readonly mostBytes: number;
  readonly live: number;
  readonly lifetime: Lifetime;
}

/** Allocations are replaced this many at a time, so that "newest" is not always the same one. */
const BATCH = 16;
const REPLACEMENTS = 50_000;

/** A seeded trace that builds up to `live` allocations, and then keeps replacing them. */
export function madeUpTrace({ leastBytes, mostBytes, live, lifetime }: MadeUpOptions): Trace {
  const random = seededRandom(1);
  const calls = { kinds: [] as number[], ids: [] as number[], sizes: [] as number[] };
  const liveSizes = new Uint32Array(live);
  let liveBytes = 0;
  let peakBytes = 0;
  const put = (id: number, size: number) => {
    calls.kinds.push(size === 0 ? CallKind.FREE : CallKind.ALLOC);
    calls.ids.push(id);
    calls.sizes.push(size);
    liveBytes += size - liveSizes[id];
    liveSizes[id] = size;
    peakBytes = Math.max(peakBytes, liveBytes);
  };
  // Each doubling of the size is as likely as the next, as small requests prevail in real programs.
  const allocate = (id: number) =>
    put(id, Math.round(leastBytes * (mostBytes / leastBytes) ** random()));
  const victims = {
    random: () => Math.floor(random() * live),
    oldest: (turn: number) => turn % live,
    newest: (turn: number) => live - 1 - (turn % Math.min(BATCH, live)),
  }[lifetime];

  for (let id = 0; id < live; id++) allocate(id);
  for (let turn = 0; turn < Math.max(REPLACEMENTS, live); turn += BATCH) {
    const batch = new Set(Array.from({ length: BATCH }, (_, at) => victims(turn + at)));
    for (const id of batch) put(id, 0);
    for (const id of batch) allocate(id);
  }
  return {
    name: "made-up workload",
    kinds: Uint8Array.from(calls.kinds),
    ids: Uint32Array.from(calls.ids),
    sizes: Uint32Array.from(calls.sizes),
    peakCount: live,
    peakBytes,
  };
}
