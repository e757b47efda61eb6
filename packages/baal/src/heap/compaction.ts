import type { Engine } from "../engine/engine";
import { reshape } from "../engine/reshape";
import { FREE, INSIDE, LIVE } from "../engine/run-map";
import type { Sharing } from "./sharing";

/** What a compaction needs from the pool. */
export interface Owner {
  /** The alignment of a LIVE run, in groups. */
  alignGroupsOf(start: number): number;
  /** Told of each move once it is made. If it throws, that move is undone. */
  report(from: number, to: number, length: number): void;
}

/** Slides LIVE runs down, a few at a time or all at once. */
export class Compaction {
  /** Where the last call stopped, so that many short calls do not each start from group 0. */
  cursor = 0;

  constructor(
    private readonly engine: Engine,
    private readonly sharing: Sharing | undefined,
  ) {}

  /** Moves runs until `budget` groups have moved or none can. Returns the groups moved. */
  run(owner: Owner, budget: number): number {
    const { engine } = this;
    const { map } = engine;
    engine.settle();
    const canResume = this.cursor < map.tail && map.stateOf(this.cursor) !== INSIDE;
    if (!canResume) this.cursor = 0;
    const resumed = this.cursor > 0;
    let moved = this.sweep(owner, budget);
    // Runs may have been freed behind the cursor since the last call.
    if (resumed && moved < budget) moved += this.sweep(owner, budget - moved);
    return moved;
  }

  private sweep(owner: Owner, budget: number): number {
    const { engine } = this;
    const { map } = engine;
    let moved = 0;
    while (this.cursor < map.tail) {
      if (moved >= budget) return moved;
      const hole = this.cursor;
      const next = hole + Math.max(1, map.lengthOf(hole));
      const canSlide = map.stateOf(hole) === FREE && map.stateOf(next) === LIVE;
      const target = canSlide ? engine.align(hole, owner.alignGroupsOf(next)) : next;
      if (target < next) {
        const length = map.lengthOf(next);
        this.slide(owner, next, target, length);
        moved += length;
        this.cursor = target + length;
      } else {
        this.cursor = next;
      }
    }
    this.cursor = 0;
    return moved;
  }

  private move(from: number, to: number, length: number): void {
    const work = () => {
      reshape(this.engine, from, length, to, length);
      return to;
    };
    if (this.sharing) this.sharing.changing(from, work);
    else work();
  }

  private slide(owner: Owner, from: number, to: number, length: number): void {
    this.move(from, to, length);
    try {
      owner.report(from, to, length);
    } catch (error) {
      this.move(to, from, length);
      throw error;
    }
  }
}
