// The rows of the tables in docs/benchmarks.md.
import {
  type Combine,
  collections,
  collectionsOf,
  type Figure,
  type Measure,
  mean,
  most,
  over,
  overBestOf,
  overPeers,
  quotient,
  reading,
} from "../measures";
import { BY_OFFSET } from "../workloads/fields";
import { DLMALLOC, GROWING, ROOMY, TIGHT } from "../workloads/heaps";
import { BARE, FREEING_AFTERWARDS } from "../workloads/particles";
import { RANGE_SCALES } from "../workloads/ranges";
import { SCALES } from "../workloads/scaling";
import { PLAIN_COPY } from "../workloads/snapshots";

/** Our time over another's, so that less is better in every row. */
export interface Comparison extends Figure {
  readonly against: string;
  readonly isInReadme?: boolean;
}

function row(
  what: string,
  against: string,
  heats: string,
  measure: Measure,
  combine: Combine = mean,
): Comparison {
  return { what, against, heats, measure, combine };
}

const inReadme = (comparison: Comparison): Comparison => ({ ...comparison, isInReadme: true });

const NEW = ["new", "new, survivors in order"];
const RECENT = "BlockAllocator, recent";
const DENSE = "BlockAllocator, dense";
const STRUCTS = "BlockAllocator of structs";
const DENSE_STRUCTS = `${STRUCTS}, dense`;

/** On every host. */
export const LEADS: readonly Comparison[] = [
  inReadme(row("`MemoryPool`, with room to spare", "dlmalloc", "trace/", over(ROOMY, DLMALLOC))),
  row("`MemoryPool`, growing", "dlmalloc", "trace/", over(GROWING, DLMALLOC)),
  row("`MemoryPool`, tight", "dlmalloc", "trace/", over(TIGHT, DLMALLOC)),
  inReadme(row("`RangeAllocator`", "PlayCanvas", "ranges/", overPeers("RangeAllocator"))),
  inReadme(row("`ChunkPool`", "deePool", "chunks/", over("ChunkPool", "deePool"))),
  row('`BlockAllocator`, `"recent"`', "deePool", "objects/", over(RECENT, "deePool")),
  row('`BlockAllocator`, `"dense"`', "deePool", "objects/", over(DENSE, "deePool")),
  inReadme(
    row(
      "`BlockAllocator`, default order",
      "deePool",
      "objects/",
      over("BlockAllocator", "deePool"),
    ),
  ),
  row("Particles in a `ColumnPool`", BARE, "particles", over("ColumnPool", BARE)),
  inReadme(row("Particles in a `ColumnPool`", "`new`", "particles", overBestOf("ColumnPool", NEW))),
  row("The same, freed after the loop", "`new`", "particles", overBestOf(FREEING_AFTERWARDS, NEW)),
  row("Particles of a class, dense", "the fastest peer", "particles", overPeers(DENSE)),
  row("Particles as structs, dense", "the fastest peer", "particles", overPeers(DENSE_STRUCTS)),
  row("Sorting a `ColumnPool`", "sorting indices", "sorting/random", overPeers("ColumnPool")),
  inReadme(
    row(
      "`Arena`, arrays",
      "`new Float32Array`",
      "scratch/arrays",
      over("Arena", "new Float32Array"),
    ),
  ),
  row("`Arena`, temporaries", "`new Vector3`", "scratch/vectors", over("Arena", "new Vector3")),
  row("`Arena`, short strings", "Emscripten", "arguments/short", overPeers("Arena")),
  row("`Arena`, long strings", "Emscripten", "arguments/long", overPeers("Arena")),
  row("`Snapshot`, `save`", PLAIN_COPY, "rollback/", over("save", PLAIN_COPY), most),
  inReadme(
    row("`Snapshot`, `restore`", PLAIN_COPY, "rollback/", over("restore", PLAIN_COPY), most),
  ),
];

const tailOf = (name: string) => reading(name, ({ calls }) => calls?.p9999Ns);
const withoutCode = (name: string) => over(`${name}, with no generated code`, name);

/** On Node 20. */
export const LOSSES: readonly Comparison[] = [
  row("`MemoryPool`", "`malloc` in C", "trace/", over(ROOMY, "malloc, in C")),
  row("`MemoryPool`, worst trace", "the fastest JavaScript peer", "trace/", overPeers(ROOMY), most),
  row("`MemoryPool`, tight, worst trace", "dlmalloc", "trace/", over(TIGHT, DLMALLOC), most),
  row(
    "`MemoryPool`, p99.99 call, worst trace",
    "dlmalloc",
    "slowest/",
    quotient(tailOf(ROOMY), tailOf(DLMALLOC)),
    most,
  ),
  row("`MemoryPool`, 100,000 live", SCALES.base, "scaling", over(SCALES.tenfold, SCALES.base)),
  row(
    "`RangeAllocator`, a million live",
    RANGE_SCALES.base,
    "many-ranges/",
    over(RANGE_SCALES.tenfold, RANGE_SCALES.base),
  ),
  row(
    "`MemoryPool`, `trimmable`",
    "`movable: false`",
    "trimmable",
    over("MemoryPool, trimmable", "MemoryPool, movable: false"),
  ),
  row("`SharedMemoryPool`, one thread", "`MemoryPool`", "trace/", over("SharedMemoryPool", ROOMY)),
  row("`Baal`, items of one size", "`ChunkPool`", "chunks/", over("Baal", "ChunkPool")),
  row(
    "An object that stays in its function",
    "`new`",
    "short-lived/temporary",
    over(RECENT, "new"),
  ),
  row(
    "Particles as structs, dense",
    "the default order",
    "particles",
    over(DENSE_STRUCTS, STRUCTS),
  ),
  row("A struct's field", "a typed array", "fields", over("struct", BY_OFFSET)),
  row(
    "The same, in unshared WebAssembly memory",
    "a typed array",
    "fields",
    over("struct, in unshared WebAssembly memory", BY_OFFSET),
  ),
  row("`BlockAllocator`, no generated code", "with it", "objects/", withoutCode(RECENT)),
  row("Particles as structs, no generated code", "with it", "particles", withoutCode(STRUCTS)),
];

/** A figure that is no ratio to a peer. */
export interface Amount extends Figure {
  readonly decimals: number;
}

function amount(what: string, heats: string, measure: Measure, decimals: number): Amount {
  return { what, heats, measure, combine: most, decimals };
}

const frameTail = (what: string, name: string) =>
  amount(
    `p99 of a particle frame, in ms: ${what}`,
    "particles",
    reading(name, ({ p99Ms }) => p99Ms),
    1,
  );

/** On Node 20. */
export const AMOUNTS: readonly Amount[] = [
  frameTail("`ColumnPool`", "ColumnPool"),
  frameTail("a class in a dense pool", DENSE),
  frameTail("`new`", "new, survivors in order"),
  amount("Collections in ten million warm calls, worst pool", "garbage", collections, 0),
  amount("Collections of a warm `Arena`", "scratch/", collectionsOf("Arena"), 0),
  ...["SharedMemoryPool", "SharedChunkPool"].map((pool) =>
    amount(
      `Work of two threads over one: \`${pool}\``,
      `threads/${pool}`,
      over("one thread", "two threads"),
      1,
    ),
  ),
];
