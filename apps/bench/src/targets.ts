// What the project aims at, each as a ratio within one run.
import type { HeatResult, Row } from "./runner";
import { UNCHECKED } from "./workloads/chunks";
import { BY_OFFSET } from "./workloads/fields";
import { SCALES } from "./workloads/scaling";
import { NATIVE } from "./workloads/traces";

export interface Verdict {
  readonly what: string;
  readonly goal: string;
  readonly value: number;
  readonly isMet: boolean;
}

/** The share in use of the smallest pool, for each trace. */
export type MemoryShares = Record<string, number>;

type Measure = (rows: Row[]) => number;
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
const TARGETS: [string, string, Measure, Combine, ">=" | "<=", number][] = [
  [
    "MemoryPool: speed over each trace's fastest peer, geometric mean",
    "trace/",
    lead("MemoryPool"),
    mean,
    ">=",
    2,
  ],
  ["MemoryPool: the same, on its worst trace", "trace/", lead("MemoryPool"), least, ">=", 1],
  [
    "MemoryPool: time over C's malloc, geometric mean",
    "trace/",
    over("MemoryPool", NATIVE),
    mean,
    "<=",
    1.25,
  ],
  [
    "ChunkPool: time over an unchecked stack, worst pattern",
    "chunks/",
    over("ChunkPool", UNCHECKED),
    most,
    "<=",
    1.25,
  ],
  [
    "ChunkPool: speed over the fastest peer, worst pattern",
    "chunks/",
    lead("ChunkPool"),
    least,
    ">=",
    1,
  ],
  [
    "BlockAllocator, one class: time over deePool, worst pattern",
    "objects/one",
    over("BlockAllocator", "deePool"),
    most,
    "<=",
    1.3,
  ],
  [
    "BlockAllocator, nine classes: time over deePool, worst pattern",
    "objects/nine",
    over("BlockAllocator", "deePool"),
    most,
    "<=",
    1.3,
  ],
  [
    "BlockAllocator: speed over new at 100,000 live, worst case",
    "objects/",
    over("new", "BlockAllocator"),
    least,
    ">=",
    15,
  ],
  [
    "Particle frame: speed over the fastest peer",
    "particles",
    lead("BlockAllocator"),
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
    "SharedMemoryPool, uncontended: time over MemoryPool, geometric mean",
    "trace/",
    over("SharedMemoryPool", "MemoryPool"),
    mean,
    "<=",
    2.5,
  ],
  [
    "SharedMemoryPool: throughput of two threads over one",
    "threads/SharedMemory",
    over("one thread", "two threads"),
    least,
    ">=",
    1.6,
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

/** The targets that these results say something about. */
export function verdictsOf(heats: HeatResult[], memory: MemoryShares): Verdict[] {
  const verdicts = TARGETS.map(([what, prefix, measure, combine, relation, bound]) => {
    const values = heats.filter(({ id }) => id.startsWith(prefix)).map(({ rows }) => measure(rows));
    const value = values.length > 0 ? combine(values) : Number.NaN;
    return {
      what,
      goal: `${relation} ${bound}`,
      value,
      isMet: relation === ">=" ? value >= bound : value <= bound,
    };
  });
  const shares = Object.values(memory);
  const percent = (100 * shares.reduce((sum, share) => sum + share, 0)) / shares.length;
  verdicts.push({
    what: "MemoryPool: % in use of the smallest pool, mean",
    goal: ">= 93",
    value: percent,
    isMet: percent >= 93,
  });
  return verdicts.filter(({ value }) => Number.isFinite(value));
}
