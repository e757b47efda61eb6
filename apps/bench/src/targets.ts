// What the project aims at, each as a ratio within one run.
import { type Growth, PASSES } from "./memory";
import type { HeatResult, Row } from "./runner";
import { BY_OFFSET } from "./workloads/fields";
import { DLMALLOC, GROWING, ROOMY, TIGHT } from "./workloads/heaps";
import { RANGE_SCALES } from "./workloads/ranges";
import { SCALES } from "./workloads/scaling";

export interface Verdict {
  readonly what: string;
  readonly goal: string;
  readonly value: number;
  readonly isMet: boolean;
}

/** The share in use of the smallest pool, for each trace. */
export type MemoryShares = Record<string, number>;

type Measure = (rows: Row[]) => number;
type Relation = ">=" | "<=";
type Combine = (values: number[]) => number;

const timeOf =
  (name: string): Measure =>
  (rows) =>
    rows.find((row) => row.name === name)?.ns ?? Number.NaN;
const fastestPeer: Measure = (rows) =>
  Math.min(...rows.filter(({ role }) => role === "peer").map(({ ns }) => ns));
const ratio =
  (above: Measure, below: Measure): Measure =>
  (rows) =>
    above(rows) / below(rows);
const over = (above: string, below: string): Measure => ratio(timeOf(above), timeOf(below));
const lead = (name: string): Measure => ratio(fastestPeer, timeOf(name));
const collections: Measure = (rows) =>
  Math.max(...rows.map((row) => row.collections ?? Number.NaN));

const mean: Combine = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
const least: Combine = (values) => Math.min(...values);
const most: Combine = (values) => Math.max(...values);

/** What; the start of its heats' ids; how to measure each, and combine them; the bound. */
const TARGETS: [string, string, Measure, Combine, Relation, number][] = [
  [
    "MemoryPool, roomy: time over dlmalloc, geometric mean",
    "trace/",
    over(ROOMY, DLMALLOC),
    mean,
    "<=",
    1,
  ],
  [
    "MemoryPool, tight: time over dlmalloc, geometric mean",
    "trace/",
    over(TIGHT, DLMALLOC),
    mean,
    "<=",
    1.15,
  ],
  [
    "MemoryPool, growing: time over dlmalloc, geometric mean",
    "trace/",
    over(GROWING, DLMALLOC),
    mean,
    "<=",
    1.15,
  ],
  [
    "MemoryPool: speed over the best JavaScript library, worst trace",
    "trace/",
    lead(ROOMY),
    least,
    ">=",
    1.2,
  ],
  [
    "Baal, one-group items: time over ChunkPool, worst pattern",
    "chunks/",
    over("Baal", "ChunkPool"),
    most,
    "<=",
    2,
  ],
  [
    "ChunkPool: time over deePool, geometric mean",
    "chunks/",
    over("ChunkPool", "deePool"),
    mean,
    "<=",
    1,
  ],
  [
    "BlockAllocator, recent: time over deePool, geometric mean",
    "objects/",
    over("BlockAllocator, recent", "deePool"),
    mean,
    "<=",
    1,
  ],
  [
    "BlockAllocator, dense: the same",
    "objects/",
    over("BlockAllocator, dense", "deePool"),
    mean,
    "<=",
    1.25,
  ],
  [
    "BlockAllocator, lowest: the same",
    "objects/",
    over("BlockAllocator", "deePool"),
    mean,
    "<=",
    1.35,
  ],
  [
    "Particle frame, dense class: speed over the fastest peer",
    "particles",
    lead("BlockAllocator, dense"),
    least,
    ">=",
    1.5,
  ],
  [
    "Particle frame, dense structs: the same",
    "particles",
    lead("BlockAllocator of structs, dense"),
    least,
    ">=",
    1,
  ],
  [
    "Struct field: time over a typed array by offset",
    "fields",
    over("struct", BY_OFFSET),
    most,
    "<=",
    1.5,
  ],
  ["Collections in 10 million calls or more, worst pool", "garbage", collections, most, "<=", 0],
  [
    "MemoryPool: time with ten times as many live blocks",
    "scaling",
    over(SCALES.tenfold, SCALES.base),
    most,
    "<=",
    1.5,
  ],
  [
    "MemoryPool: time with 100,000 holes",
    "scaling",
    over(SCALES.holes, SCALES.base),
    most,
    "<=",
    1.5,
  ],
  [
    "RangeAllocator: speed over PlayCanvas, geometric mean",
    "ranges/",
    lead("RangeAllocator"),
    mean,
    ">=",
    2.2,
  ],
  ["RangeAllocator: the same, worst trace", "ranges/", lead("RangeAllocator"), least, ">=", 1],
  [
    "RangeAllocator: time with ten times as many live, geometric mean",
    "many-ranges",
    over(RANGE_SCALES.tenfold, RANGE_SCALES.base),
    mean,
    "<=",
    2,
  ],
  [
    "SharedMemoryPool, uncontended: time over MemoryPool, geometric mean",
    "trace/",
    over("SharedMemoryPool", "MemoryPool"),
    mean,
    "<=",
    2,
  ],
  [
    "SharedMemoryPool: throughput of two threads over one",
    "threads/SharedMemory",
    over("one thread", "two threads"),
    least,
    ">=",
    1.7,
  ],
  [
    "SharedChunkPool: throughput of two threads over one",
    "threads/SharedChunk",
    over("one thread", "two threads"),
    least,
    ">=",
    1.6,
  ],
];

function judge(
  what: string,
  values: number[],
  combine: Combine,
  relation: Relation,
  bound: number,
): Verdict {
  const value = values.length > 0 ? combine(values) : Number.NaN;
  const isMet = relation === ">=" ? value >= bound : value <= bound;
  return { what, goal: `${relation} ${bound}`, value, isMet };
}

/** The targets that these results say something about. */
export function verdictsOf(
  heats: HeatResult[],
  memory: MemoryShares,
  growth: Record<string, Growth> = {},
): Verdict[] {
  const sizes = Object.values(growth).map(({ size }) => size);
  const percents = Object.values(memory).map((share) => 100 * share);
  const grown = `MemoryPool, growing: size over peak after ${PASSES} passes`;
  return [
    ...TARGETS.map(([what, prefix, measure, ...goal]) => {
      const chosen = heats.filter(({ id }) => id.startsWith(prefix));
      return judge(
        what,
        chosen.map(({ rows }) => measure(rows)),
        ...goal,
      );
    }),
    judge(`${grown}, geometric mean`, sizes, mean, "<=", 1.25),
    judge(`${grown}, worst trace`, sizes, most, "<=", 1.5),
    judge("MemoryPool: % in use of the smallest pool, geometric mean", percents, mean, ">=", 93),
  ].filter(({ value }) => Number.isFinite(value));
}
