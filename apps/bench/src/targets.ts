// What the project aims at, each as a ratio within one run. Every report takes its goals from here.
import { collections, collectionsOf, lead, least, mean, most, over } from "./measures";
import { type Growth, type MemoryUse, PASSES } from "./memory";
import type { HeatResult, HostId } from "./runner";
import {
  atLeast,
  atMost,
  type Goal,
  judge,
  type Target,
  type Verdict,
  verdictsOn,
} from "./verdicts";
import { BY_OFFSET } from "./workloads/fields";
import { DLMALLOC, GROWING, ROOMY, TIGHT } from "./workloads/heaps";
import { BARE, COLUMN_SCALES, FREEING_AFTERWARDS, UNCOMPILED_COLUMNS } from "./workloads/particles";
import { RANGE_SCALES } from "./workloads/ranges";
import { SCALES } from "./workloads/scaling";
import { DATA_SCALES, PLAIN_COPY } from "./workloads/snapshots";

const WITH_LITTLE_ROOM = atMost(1.1, { node20: 1, firefox: 1.6 });

const TARGETS: readonly Target[] = [
  {
    what: "MemoryPool, roomy: time over dlmalloc, geometric mean",
    heats: "trace/",
    measure: over(ROOMY, DLMALLOC),
    combine: mean,
    goal: atMost(1, { node20: 0.85, firefox: 1.5 }),
    isHeadline: true,
  },
  {
    what: "MemoryPool, tight: time over dlmalloc, geometric mean",
    heats: "trace/",
    measure: over(TIGHT, DLMALLOC),
    combine: mean,
    goal: WITH_LITTLE_ROOM,
    isHeadline: true,
  },
  {
    what: "MemoryPool, growing: time over dlmalloc, geometric mean",
    heats: "trace/",
    measure: over(GROWING, DLMALLOC),
    combine: mean,
    goal: WITH_LITTLE_ROOM,
    isHeadline: true,
  },
  {
    what: "MemoryPool: speed over the best JavaScript library, worst trace",
    heats: "trace/",
    measure: lead(ROOMY),
    combine: least,
    goal: atLeast(1.2),
  },
  {
    what: "Baal, one-group items: time over ChunkPool, geometric mean",
    heats: "chunks/",
    measure: over("Baal", "ChunkPool"),
    combine: mean,
    goal: atMost(2),
    isHeadline: true,
  },
  {
    what: "Baal, one-group items: time over ChunkPool, worst pattern",
    heats: "chunks/",
    measure: over("Baal", "ChunkPool"),
    combine: most,
    goal: atMost(2),
    isHeadline: true,
  },
  {
    what: "ChunkPool: time over deePool, geometric mean",
    heats: "chunks/",
    measure: over("ChunkPool", "deePool"),
    combine: mean,
    goal: atMost(1.3),
    isHeadline: true,
  },
  {
    what: "BlockAllocator, recent: time over deePool, geometric mean",
    heats: "objects/",
    measure: over("BlockAllocator, recent", "deePool"),
    combine: mean,
    isHeadline: true,
  },
  {
    what: "BlockAllocator, dense: time over deePool, geometric mean",
    heats: "objects/",
    measure: over("BlockAllocator, dense", "deePool"),
    combine: mean,
    isHeadline: true,
  },
  {
    what: "BlockAllocator, lowest: time over deePool, geometric mean",
    heats: "objects/",
    measure: over("BlockAllocator", "deePool"),
    combine: mean,
    isHeadline: true,
  },
  {
    what: "Particle frame, columns: time over bare typed arrays",
    heats: "particles",
    measure: over("ColumnPool", BARE),
    combine: most,
    goal: atMost(1.5, { firefox: 2.5 }),
    isHeadline: true,
  },
  {
    what: "Particle frame, columns: speed over new, survivors in order",
    heats: "particles",
    measure: over("new, survivors in order", "ColumnPool"),
    combine: least,
    goal: atLeast(4, { firefox: 3 }),
    isHeadline: true,
  },
  {
    what: "Particle frame, columns: the same, freeing after the loop",
    heats: "particles",
    measure: over("new, survivors in order", FREEING_AFTERWARDS),
    combine: least,
    isHeadline: true,
  },
  {
    what: "Particle frame, columns: time with no generated code over with",
    heats: "particles",
    measure: over(UNCOMPILED_COLUMNS, "ColumnPool"),
    combine: most,
    isHeadline: true,
  },
  {
    what: "Particle frame, columns: time for each with ten times as many",
    heats: "many-columns",
    measure: over(COLUMN_SCALES.tenfold, COLUMN_SCALES.base),
    combine: most,
    goal: atMost(2),
    isHeadline: true,
  },
  {
    what: "Sorting columns: speed over indices and a comparator, random keys",
    heats: "sorting/random",
    measure: lead("ColumnPool"),
    combine: least,
    goal: atLeast(3),
    isHeadline: true,
  },
  {
    what: "Sorting columns: the same, nearly sorted keys",
    heats: "sorting/nearly",
    measure: lead("ColumnPool"),
    combine: least,
    isHeadline: true,
  },
  {
    what: "Particle frame, dense class: speed over the fastest peer",
    heats: "particles",
    measure: lead("BlockAllocator, dense"),
    combine: least,
    goal: atLeast(1.5),
    isHeadline: true,
  },
  {
    what: "Particle frame, dense structs: speed over the fastest peer",
    heats: "particles",
    measure: lead("BlockAllocator of structs, dense"),
    combine: least,
    goal: atLeast(1),
    isHeadline: true,
  },
  {
    what: "Particle frame, structs: time over new, survivors in order",
    heats: "particles",
    measure: over("BlockAllocator of structs", "new, survivors in order"),
    combine: most,
    isHeadline: true,
  },
  {
    what: "Struct field: time over a typed array by offset",
    heats: "fields",
    measure: over("struct", BY_OFFSET),
    combine: most,
    goal: atMost(1.5),
  },
  {
    what: "Collections in 10 million calls or more, worst pool",
    heats: "garbage",
    measure: collections,
    combine: most,
    goal: atMost(0),
  },
  {
    what: "MemoryPool: time with ten times as many live blocks",
    heats: "scaling",
    measure: over(SCALES.tenfold, SCALES.base),
    combine: most,
    goal: atMost(1.5),
  },
  {
    what: "MemoryPool: time with 100,000 holes",
    heats: "scaling",
    measure: over(SCALES.holes, SCALES.base),
    combine: most,
    goal: atMost(1.5),
  },
  {
    what: "RangeAllocator: speed over PlayCanvas, geometric mean",
    heats: "ranges/",
    measure: lead("RangeAllocator"),
    combine: mean,
    goal: { relation: ">=", on: { node20: 2.2 } },
    isHeadline: true,
  },
  {
    what: "RangeAllocator: the same, worst trace",
    heats: "ranges/",
    measure: lead("RangeAllocator"),
    combine: least,
    goal: atLeast(1),
  },
  {
    what: "RangeAllocator: time with ten times as many live, geometric mean",
    heats: "many-ranges",
    measure: over(RANGE_SCALES.tenfold, RANGE_SCALES.base),
    combine: mean,
    goal: atMost(2),
  },
  {
    what: "Arena: speed over MemoryPool",
    heats: "scratch/bytes",
    measure: over("MemoryPool", "Arena"),
    combine: least,
    goal: { relation: ">=", on: { node20: 3 } },
    isHeadline: true,
  },
  {
    what: "Arena: speed over new Float32Array(16)",
    heats: "scratch/arrays",
    measure: over("new Float32Array", "Arena"),
    combine: least,
    goal: { relation: ">=", on: { node20: 3 } },
    isHeadline: true,
  },
  {
    what: "Arena: speed over new Vector3",
    heats: "scratch/vectors",
    measure: over("new Vector3", "Arena"),
    combine: least,
    isHeadline: true,
  },
  {
    what: "Arena: collections, worst workload",
    heats: "scratch/",
    measure: collectionsOf("Arena"),
    combine: most,
    goal: atMost(0),
  },
  {
    what: "Arena: speed over the fastest way to pass arguments to Emscripten",
    heats: "arguments/short",
    measure: lead("Arena"),
    combine: least,
    goal: { relation: ">=", on: { node20: 1 } },
    isHeadline: true,
  },
  {
    what: "Arena: the same, with long strings",
    heats: "arguments/long",
    measure: lead("Arena"),
    combine: least,
    isHeadline: true,
  },
  ...["save", "restore"].flatMap((call): Target[] => [
    {
      what: `Snapshot, ${call}: time over a plain copy, worst pool`,
      heats: "rollback/",
      measure: over(call, PLAIN_COPY),
      combine: most,
      goal: { relation: "<=", on: { node20: 2 } },
      isHeadline: true,
    },
    {
      what: `Snapshot, ${call} of structs: speed over structuredClone`,
      heats: "struct-rollback",
      measure: lead(call),
      combine: least,
      goal: { relation: ">=", on: { node20: 20 } },
      isHeadline: true,
    },
  ]),
  {
    what: "Snapshot: time with ten times the data, worst call",
    heats: "snapshot/",
    measure: over(DATA_SCALES.tenfold, DATA_SCALES.base),
    combine: most,
    goal: { relation: "<=", on: { node20: 12 } },
  },
  {
    what: "SharedMemoryPool, uncontended: time over MemoryPool, geometric mean",
    heats: "trace/",
    measure: over("SharedMemoryPool", ROOMY),
    combine: mean,
    goal: atMost(2),
  },
  {
    what: "SharedMemoryPool: throughput of two threads over one",
    heats: "threads/SharedMemory",
    measure: over("one thread", "two threads"),
    combine: least,
    goal: atLeast(1.7),
  },
  {
    what: "SharedChunkPool: throughput of two threads over one",
    heats: "threads/SharedChunk",
    measure: over("one thread", "two threads"),
    combine: least,
    goal: atLeast(1.6),
  },
];

export const HEADLINES: readonly Target[] = TARGETS.filter(({ isHeadline }) => isHeadline);

/** The targets that these results say something about. */
export function verdictsOf(
  host: HostId,
  heats: HeatResult[],
  memory: MemoryUse["memory"],
  growth: Record<string, Growth> = {},
): Verdict[] {
  const sizes = Object.values(growth).map(({ size }) => size);
  const percents = Object.values(memory).map((share) => 100 * share);
  const grown = `MemoryPool, growing: size over peak after ${PASSES} passes`;
  const ofMemory: [string, number, Goal][] = [
    [`${grown}, geometric mean`, mean(sizes), atMost(1.25)],
    [`${grown}, worst trace`, most(sizes), atMost(1.5)],
    ["MemoryPool: % in use of the smallest pool, geometric mean", mean(percents), atLeast(92)],
  ];
  return [
    ...verdictsOn(host, heats, TARGETS),
    ...ofMemory.flatMap(([what, value, goal]) => judge(host, what, value, goal)),
  ];
}
