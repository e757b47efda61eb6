// What a snapshot must copy of a Baal or a MemoryPool, besides its groups and its map.
import type { RunBooks } from "@pool/core/internal";
import { pageOf } from "../engine/page-state";
import { layoutEnd } from "../engine/run-map";
import type { Heap } from "./heap";
import type { Runs } from "./runs";

export function booksOfRuns(runs: Runs, least: number): RunBooks {
  const { engine, grid } = runs;
  const { counts, demand, map, lists, space, parking, pages } = engine;
  const { notes } = parking;
  const pagesUsed = () => pageOf(pages.end);
  return {
    runs,
    least,
    endFor: (room) => layoutEnd(grid.base, grid.stride, room),
    parts: [runs, engine, counts, demand, map, lists, space, parking, notes, pages],
    tables: [
      [engine, "fences"],
      [demand, "waits"],
      [lists, "index"],
      [notes, "words", () => notes.unused],
      [pages, "states", pagesUsed],
      [pages, "shrunk", pagesUsed],
      [pages.waiting, "links", () => 2 * pagesUsed()],
    ],
  };
}

export function booksOfHeap(heap: Heap, least: number): RunBooks {
  const { alignments, arrays, compaction } = heap;
  const books = booksOfRuns(heap.runs, least);
  return {
    ...books,
    heap,
    parts: [...books.parts, alignments, compaction],
    tables: [...books.tables, [alignments, "bits", () => alignments.prepared], [arrays, "records"]],
  };
}
