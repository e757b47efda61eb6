// Keeps the ownership words in step with the engine, for the lock's holder. The engine sees every held run
// but a fence as LIVE. A run is held only once the engine has made it, and is dropped before the engine
// gets it back. So whenever the holder dies, the words describe runs that do not overlap.
import { alignUp, Grid, type SharedHeader } from "@pool/core/internal";
import type { Engine } from "../engine/engine";
import { fencesOf } from "../engine/fences";
import { NONE } from "../engine/run-map";
import { Heap } from "../heap/heap";
import type { Sharing } from "../heap/sharing";
import { headerEnd } from "./create";
import { Flags } from "./flags";
import { BASE, INDEX, MAX_GROUPS, SWEPT_PEAK, UNIT } from "./layout";
import { CACHED, FENCE, FREED, GUARD, OWNED, Ownership, RETIRED, UNHELD } from "./ownership";
import { Planes } from "./planes";
import { SharedAlignments } from "./shared-alignments";

export class Holdings implements Sharing {
  readonly index: Int32Array;
  readonly leastBase: number;
  readonly planes: Planes;
  readonly alignments: SharedAlignments;
  readonly flags: Flags;
  readonly ownership: Ownership;
  readonly heap: Heap;
  readonly engine: Engine;
  /** The run that this party is moving or resizing, or NONE. A callback may read the pool meanwhile. */
  changingRun = NONE;
  /** The engine's `fenced` when every fence was last known to be held. */
  private fenced = 0;

  constructor(private readonly header: SharedHeader) {
    const { words, memory, start } = header;
    const [unit, base] = [words[UNIT], 4 * words[BASE]];
    this.planes = new Planes(words, memory.state, new Grid(base, unit));
    if (unit < 8 || unit & (unit - 1) || base % unit !== 0 || !this.planes.isInMemory) {
      memory.fail("CORRUPT", "the pool's header is damaged; make a new pool");
    }
    this.index = words.subarray(INDEX);
    this.leastBase = alignUp(headerEnd(start), unit);
    this.alignments = new SharedAlignments((base / unit) | 0, this.planes);
    this.flags = new Flags(words);
    this.ownership = new Ownership(words, this.planes, this.flags, () => this.damaged());
    this.heap = new Heap({ memory, base, unit, groups: 0, maxGroups: words[MAX_GROUPS] }, this);
    this.engine = this.heap.runs.engine;
  }

  damaged(): never {
    return this.heap.runs.damaged("the ownership bits");
  }

  /** Gives a run that the engine has just made to the user. */
  handOut(start: number, length: number, alignGroups: number): void {
    this.alignments.add(start, alignGroups);
    this.ownership.hold(start, length, alignGroups > 1 ? OWNED | GUARD : OWNED);
  }

  /** Gives the run at `start` back to the engine, if it was freed. */
  reclaim(start: number): boolean {
    return this.reclaimIf(start, CACHED) || this.reclaimIf(start, RETIRED);
  }

  /** Reclaims the freed runs of every party. False if none was freed since the last sweep. */
  sweep(): boolean {
    const { words } = this.header;
    const mayHaveFound = this.flags.clear(this.planes.prepared, this.sweepStretch);
    words[SWEPT_PEAK] = Math.max(words[SWEPT_PEAK], this.engine.counts.used);
    return mayHaveFound;
  }

  /** The run stays in sight throughout. A party may even free it, but none can take it. */
  changing(start: number, work: () => number): number {
    const state = this.beginChange(start);
    let target = start;
    try {
      target = work();
      return target;
    } finally {
      this.endChange(start, target, state);
    }
  }

  /** Returns the run's state, for `endChange`. */
  beginChange(start: number): number {
    const state = this.ownership.change(start, RETIRED, GUARD);
    if (state < OWNED || state === FENCE) this.damaged();
    this.changingRun = start;
    return state;
  }

  /** False if the run was freed before it got to another place, where it is freed too. */
  endChange(start: number, target: number, state: number): boolean {
    const { ownership } = this;
    const length = this.engine.map.lengthOf(target);
    this.changingRun = NONE;
    if (target !== start) {
      const freed = ownership.change(start, 0, UNHELD) & FREED;
      ownership.hold(target, length, state | freed);
      return freed === 0;
    }
    ownership.resize(start, length);
    // A sweep in a callback has passed it over.
    if (ownership.change(start, state & GUARD ? RETIRED : CACHED, 0) & FREED) this.flags.set(start);
    return true;
  }

  /** A growth counts once its end is published. A fence that lies past the end is of one that never was. */
  growing(work: () => boolean): boolean {
    const { header } = this;
    return header.growing(() => {
      if (!work()) return false;
      this.holdFences();
      if (header.memory.state.end > header.end) header.publishEnd();
      return true;
    });
  }

  holdFences(): void {
    const { engine, ownership } = this;
    if (engine.fenced === this.fenced) return;
    for (const [start, end] of fencesOf(engine, this.heap.runs.damaged)) {
      if (ownership.stateOf(start) !== FENCE) ownership.hold(start, end - start, FENCE);
    }
    this.acceptFences();
  }

  /** Call this when the engine is one whose fences are all held. */
  acceptFences(): void {
    this.fenced = this.engine.fenced;
  }

  private reclaimIf(start: number, state: number): boolean {
    if (start === this.changingRun || !this.ownership.swap(start, state, UNHELD)) return false;
    try {
      if (!this.engine.free(start)) this.damaged();
    } catch (error) {
      this.ownership.swap(start, UNHELD, state);
      this.flags.set(start);
      throw error;
    }
    if (state === RETIRED) this.alignments.delete(start);
    return true;
  }

  private readonly sweepStretch = (start: number, end: number): void =>
    this.ownership.scan(start, end, true, this.reclaimFound);

  private readonly reclaimFound = (start: number, state: number): boolean =>
    this.reclaimIf(start, state);
}
