import type { Heap } from "./heap";

/** The part of a heap's inspector that lets `watch` move and free an allocation by hand. */
export interface HeapInspection {
  alignmentOf(offset: number): number;
  noteMove(from: number, to: number): void;
  noteFree(offset: number): object | undefined;
}

/** @param locked Runs a step that needs the lock of a shared heap. `noteFree` never does. */
export function inspectHeap(
  { runs: { grid }, alignments, arrays }: Heap,
  locked: <T>(step: () => T) => T = (step) => step(),
): HeapInspection {
  const startOf = (offset: number) => grid.uncheckedIndexOf(offset);
  return {
    alignmentOf: (offset) => locked(() => alignments.get(startOf(offset)) * grid.stride),
    noteMove: (from, to) => locked(() => arrays.move(startOf(from), startOf(to))),
    noteFree: (offset) => arrays.forget(startOf(offset)),
  };
}
