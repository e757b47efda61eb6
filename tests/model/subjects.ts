// Every pool and option that is tried. A subject takes a seed, and returns a model of a new pool.
import { SharedMemoryPool } from "@pool/baal";
import { SharedChunkPool } from "@pool/chunked";
import { LARGE_POOL } from "../../packages/baal/src/engine/engine";
import { awkwardSubjects } from "./awkward-subjects";
import { backings, sharedBackings } from "./backings";
import { baal, chunks, heap, pooledClass, wasmChunks, wasmHeap } from "./byte-subjects";
import { borrowedObjects, inEachOrder, ownObjects } from "./object-subjects";
import { arena, columns, ranges, wasmColumns } from "./other-subjects";
import { asIs, observed as wrap } from "./wrappers";

const sharedHeap = { type: SharedMemoryPool, shared: true };
const sharedChunks = { type: SharedChunkPool, shared: true };
const paged = { extra: LARGE_POOL };
const nearlyPaged = { ...paged, shortBy: 1500 };

export const subjects = {
  Baal: baal(),
  MemoryPool: heap(),
  "MemoryPool that expands": heap({ keeps: "movable" }),
  "MemoryPool that cannot move": heap({ keeps: "pinned" }),
  "MemoryPool that is trimmable": heap({ keeps: "trimmable" }),
  SharedMemoryPool: heap({ ...sharedHeap, keeps: "movable" }),
  SharedChunkPool: chunks(sharedChunks),
  ChunkPool: chunks(),
  "ChunkPool that cannot move": chunks({ keeps: "pinned" }),
  "ChunkPool that is trimmable": chunks({ keeps: "trimmable" }),
  "MemoryPool that grows a WebAssembly.Memory": wasmHeap(),
  "SharedMemoryPool that grows a WebAssembly.Memory": wasmHeap(sharedHeap),
  ...inEachOrder(ownObjects),
  "a pooled class": pooledClass(),
  RangeAllocator: ranges(),
  "RangeAllocator that expands": ranges({ expandable: true }),
  ColumnPool: columns(),
  Arena: arena(),
};

/** Pools that are large enough for pages, or expand until they are. */
export const pagedSubjects = {
  "Baal with pages": baal(paged),
  "MemoryPool with pages": heap(paged),
  "MemoryPool with pages that expands": heap({ ...nearlyPaged, keeps: "movable" }),
  "MemoryPool with pages that is trimmable": heap({ ...nearlyPaged, keeps: "trimmable" }),
  "MemoryPool with pages that grows a WebAssembly.Memory": wasmHeap(paged),
};

/** Pools for many more allocations, which only the fuzzer's long rounds fill. */
export const largeSubjects = {
  Baal: baal({ extra: 4 * LARGE_POOL }),
  MemoryPool: heap({ keeps: "movable", extra: 4 * LARGE_POOL }),
  SharedMemoryPool: heap({ ...sharedHeap, keeps: "movable", scale: 30 }),
  ChunkPool: chunks({ scale: 30 }),
  SharedChunkPool: chunks({ ...sharedChunks, scale: 30 }),
  ...inEachOrder(ownObjects, { scale: 15 }),
  "a pooled class": pooledClass({ scale: 30 }),
  RangeAllocator: ranges({ expandable: true, scale: 30 }),
  ColumnPool: columns({ scale: 20 }),
  Arena: arena({ scale: 3 }),
};

const over = (name, kinds, subjectFor, options = {}) =>
  Object.fromEntries(
    Object.entries(kinds).map(([kind, backing]) => [
      `${name} in ${kind}`,
      subjectFor({ ...options, backing }),
    ]),
  );

/** Each pool in each kind of memory that a caller can give it. */
export const borrowingSubjects = {
  ...over("Baal", backings, baal),
  ...over("MemoryPool", backings, heap),
  ...over("ChunkPool", backings, chunks),
  ...over("ColumnPool", backings, columns),
  ...over("Arena", backings, arena),
  ...over("SharedMemoryPool", sharedBackings, heap, sharedHeap),
  ...over("SharedChunkPool", sharedBackings, chunks, sharedChunks),
  "MemoryPool that grows a shared WebAssembly.Memory": wasmHeap({ shared: true }),
  "ChunkPool that grows a WebAssembly.Memory": wasmChunks(),
  "ChunkPool that grows a shared WebAssembly.Memory": wasmChunks({ shared: true }),
  "SharedChunkPool that grows a WebAssembly.Memory": wasmChunks(sharedChunks),
  "ColumnPool that grows a WebAssembly.Memory": wasmColumns(),
  "ColumnPool that grows a shared WebAssembly.Memory": wasmColumns({ shared: true }),
  ...inEachOrder(borrowedObjects),
};

/** The same under `watch` and `record`, where a correct program must get the same results. */
export const observedSubjects = {
  "Baal, observed,": baal({ wrap }),
  "MemoryPool, observed,": heap({ wrap, keeps: "movable" }),
  "MemoryPool with pages, observed,": heap({ ...paged, wrap, keeps: "movable" }),
  "MemoryPool that is trimmable, observed,": heap({ wrap, keeps: "trimmable" }),
  "MemoryPool that cannot move, observed,": heap({ wrap, keeps: "pinned" }),
  "ChunkPool that is trimmable, observed,": chunks({ wrap, keeps: "trimmable" }),
  "Arena, observed,": arena({ wrap }),
  "Arena in a WebAssembly.Memory, observed,": arena({
    wrap,
    backing: backings["a range of a WebAssembly.Memory"],
  }),
  "SharedMemoryPool, observed,": heap({ ...sharedHeap, wrap }),
  "ChunkPool, observed,": chunks({ wrap }),
  "SharedChunkPool, observed,": chunks({ ...sharedChunks, wrap }),
  "MemoryPool that grows a WebAssembly.Memory, observed,": wasmHeap({ wrap }),
  "ChunkPool that grows a WebAssembly.Memory, observed,": wasmChunks({ wrap }),
  "RangeAllocator, observed,": ranges({ wrap, expandable: true }),
  "ColumnPool, observed,": columns({ wrap }),
  "ColumnPool that grows a WebAssembly.Memory, observed,": wasmColumns({ wrap }),
  ...inEachOrder({ ...ownObjects, ...borrowedObjects }, { wrap }),
};

export const awkwardObjectSubjects = {
  ...awkwardSubjects(asIs),
  ...awkwardSubjects(wrap, " observed,"),
};
