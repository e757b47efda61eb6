// How a MemoryPool shrinks: expansion.ts, backwards. Only memory of its own does, so there are no fences.
//
//   before   | groups ... tail ................ capacity ... room | map |
//   after    | groups ... tail | map |
import { layoutEnd } from "../engine/run-map";
import type { Heap } from "./heap";

export class Trimming {
  /** @param least The groups that the pool started with. */
  constructor(
    private readonly heap: Heap,
    private readonly least: number,
  ) {}

  isPossible(isEmpty: boolean): boolean {
    return this.heap.runs.engine.capacity > this.least && this.heap.memory.mayTrim(isEmpty);
  }

  /** Returns the bytes given back. */
  run(): number {
    const { memory, runs } = this.heap;
    const { engine } = runs;
    memory.enter();
    if (!this.isPossible(engine.counts.live === 0)) return 0;
    engine.preferLow(this.least);
    engine.mergeEnd();
    const { capacity } = engine;
    const groups = Math.max(engine.map.tail, this.least);
    if (!memory.isWorthTrimming(capacity, groups)) return 0;
    try {
      this.cut(groups);
    } finally {
      // Also if a listener of the region has thrown.
      if (engine.capacity < capacity) this.heap.growth.announce();
    }
    return (capacity - engine.capacity) * runs.grid.stride;
  }

  private cut(groups: number): void {
    const { memory, runs, alignments } = this.heap;
    const { engine } = runs;
    const { base, stride } = runs.grid;
    const unused = { start: base + engine.map.tail * stride, end: base + groups * stride };
    memory.state.shrinkTo(layoutEnd(base, stride, groups), unused, () => {
      engine.setCapacity(groups);
      engine.map.shrink(unused.end >>> 2, groups);
      alignments.cut(groups);
      runs.forgetPeak();
    });
  }
}
