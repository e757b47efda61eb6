// Serves a request that a party's cache could not, under the lock. If the pool has drained, it reclaims every
// party's cache first. Then it tries, in order:
//
// 1. The party's slab, or a new one, for a short run among several parties.
// 2. The engine. If that would take the tail past the budget, it first reclaims some of the party's own
//    cache, and then every party's.
// 3. The last look: it reclaims every party's cache, and expands if it must and may.
import { allocateAligned } from "../engine/aligned";
import { type Engine, FEW } from "../engine/engine";
import { SHORT_REQUEST } from "../engine/free-space";
import { NONE } from "../engine/run-map";
import { classOf } from "../engine/size-classes";
import { Budget } from "./budget";
import type { Cache } from "./cache";
import type { Party } from "./party";
import { Slab } from "./slab";
import type { Tally } from "./tally";

/** In place of a start: the lock is held, and this party never waits. */
export const BUSY = -2;

const SLAB_REQUEST_BYTES = 512;
/** A slab is as large as what its party has earned, or this. */
const LEAST_SLAB_BYTES = 1024;
/** A pool with less free gets no slabs, and uses its holes. */
const LEAST_ROOM_BYTES = 2 ** 17;

export class Supply {
  readonly budget: Budget;
  private readonly engine: Engine;
  private readonly slab: Slab;
  private readonly unitShift: number;

  constructor(
    private readonly party: Party,
    private readonly cache: Cache,
    private readonly tally: Tally,
  ) {
    this.engine = party.engine;
    this.unitShift = party.heap.unitShift;
    this.budget = new Budget(party.header.words, party.engine, tally, this.unitShift);
    this.slab = new Slab(party.holdings, cache);
  }

  /**
   * Returns the start of a run that the user has now. NONE means no room, and BUSY that it would
   * have had to wait.
   */
  take(length: number, alignGroups: number, mayExpand: boolean): number {
    const { party, budget } = this;
    if (!party.lock(party.header.lock.timeoutMs > 0)) return BUSY;
    try {
      const { isAlone } = this.tally;
      if (!isAlone) budget.countMiss();
      if (budget.hasDrained()) this.cache.sweep();
      budget.update();
      this.cache.allow(this.engine.capacity, budget.share);
      const isShort = length <= SLAB_REQUEST_BYTES >> this.unitShift && alignGroups === 1;
      let start = isShort && !isAlone ? this.takeFromSlab(length) : NONE;
      if (start === NONE) start = this.takeWithinBudget(length, alignGroups);
      if (start === NONE) start = this.lastLook(length, alignGroups, mayExpand);
      if (start !== NONE) party.holdings.handOut(start, length, alignGroups);
      return start;
    } finally {
      party.unlock();
    }
  }

  private takeFromSlab(length: number): number {
    const { slab } = this;
    const groups = Math.max(this.budget.earned, LEAST_SLAB_BYTES) >> this.unitShift;
    let start = slab.takeRest(length);
    if (start === NONE && this.canAffordSlab(groups)) start = slab.takeNew(groups);
    if (start !== NONE) slab.cut(start, length, this.budget.earned >> (this.unitShift + 5));
    return start;
  }

  private canAffordSlab(groups: number): boolean {
    const { size, counts } = this.engine;
    const least = LEAST_ROOM_BYTES >> this.unitShift;
    return (
      size - counts.used > Math.max(least, counts.used >> 2) && this.fitsBudget(groups + 8, false)
    );
  }

  private takeWithinBudget(length: number, alignGroups: number): number {
    const { engine, budget, cache } = this;
    const isPlain = alignGroups === 1;
    let count = FEW + length;
    while (!this.fitsBudget(length, isPlain) && count-- > 0 && cache.reclaimOne());
    if (this.fitsBudget(length, isPlain) || !budget.callsForSweep(engine.map.tail + length)) {
      return allocateAligned(engine, length, alignGroups);
    }
    cache.sweep();
    const start = allocateAligned(engine, length, alignGroups);
    budget.noteSweptTail();
    return start;
  }

  /**
   * Whether a hole surely holds `length` groups, or else the tail may. An aligned run never has the
   * open run.
   */
  private fitsBudget(length: number, mayUseOpenRun: boolean): boolean {
    const { map, space, lists } = this.engine;
    return (
      map.tail + length <= this.budget.limit ||
      (mayUseOpenRun && length <= space.openEnd - space.openStart) ||
      lists.classAbove(classOf(length) - (length < SHORT_REQUEST ? 1 : 0)) !== NONE
    );
  }

  /** Refuses only after a sweep that had nothing to look at: until then, others may have freed behind it. */
  private lastLook(length: number, alignGroups: number, mayExpand: boolean): number {
    for (;;) {
      const mayBeMore = this.cache.sweep();
      let start = allocateAligned(this.engine, length, alignGroups);
      if (start === NONE && mayExpand) start = this.party.heap.growth.allocate(length, alignGroups);
      if (start !== NONE || !mayBeMore || !mayExpand) return start;
    }
  }
}
