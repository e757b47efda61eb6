// When a heap grows, and who hears of it. expansion.ts has how.
import { Listeners } from "@pool/core/internal";
import { allocateAligned } from "../engine/aligned";
import { retract } from "../engine/fences";
import { NONE } from "../engine/run-map";
import type { Alignments } from "./alignments";
import { Expansion } from "./expansion";
import type { Runs } from "./runs";
import type { Sharing } from "./sharing";

export class Growth {
  readonly listeners = new Listeners<[size: number]>();
  readonly expansion: Expansion;

  constructor(
    private readonly runs: Runs,
    private readonly alignments: Alignments,
    /** The limit of the capacity, fences aside. */
    private readonly maxGroups: number,
    private readonly sharing: Sharing | undefined,
  ) {
    this.expansion = new Expansion(runs, alignments, maxGroups, sharing);
    runs.engine.allowExpansion(maxGroups);
  }

  get isShared(): boolean {
    return this.sharing !== undefined;
  }

  get size(): number {
    const { engine, grid } = this.runs;
    return engine.size * grid.stride;
  }

  /** The bytes that expansion may still add. */
  get allowance(): number {
    return this.maxGroups * this.runs.grid.stride - this.size;
  }

  /** Expands for a new run, and returns its start, or NONE. */
  allocate(length: number, alignGroups: number): number {
    const { engine } = this.runs;
    const end = engine.map.tail + length;
    // Most expansions stay within the room that the map has, and nobody needs to hear of them.
    const isQuiet =
      alignGroups === 1 &&
      this.listeners.isEmpty &&
      this.alignments.bits.length === 0 &&
      !this.isShared;
    if (isQuiet && end <= Math.min(engine.map.room, this.maxGroups + engine.fenced)) {
      engine.setCapacity(end);
      return engine.allocate(length);
    }
    const expanded = this.expand(engine.align(engine.map.tail, alignGroups), length, alignGroups);
    if (expanded) return allocateAligned(engine, length, alignGroups);
    if (!this.mergeTheRest()) return NONE;
    const start = allocateAligned(engine, length, alignGroups);
    return start === NONE ? this.allocate(length, alignGroups) : start;
  }

  /** After an expansion was refused, merges what a request may have left idle. False if it left none. */
  mergeTheRest(): boolean {
    const { engine } = this.runs;
    if (engine.idle === 0) return false;
    engine.settle();
    // A page that met damage while it dissolved has left runs that nothing will merge.
    if (engine.idle !== 0) this.runs.damaged("the held runs");
    return true;
  }

  /** Expands so that the run at `start` can become `length` long, there or elsewhere. */
  expandFor(start: number, length: number, alignGroups: number): boolean {
    const { engine } = this.runs;
    const { tail } = engine.map;
    const isLast = start + engine.map.lengthOf(start) === tail;
    if (!isLast) return this.expand(engine.align(tail, alignGroups), length, alignGroups);
    // At the limit, sliding down may save what growing in place cannot have.
    const lowest = engine.align(engine.space.freeSince(start), alignGroups);
    return (
      this.expand(start, length, alignGroups) ||
      (lowest < start && this.expand(lowest, length, alignGroups))
    );
  }

  /** Takes back any expansion by `work` if user code in it throws. */
  undoingOnError<T>(work: () => T): T {
    const { engine } = this.runs;
    const { capacity, fenced } = engine;
    try {
      return work();
    } catch (error) {
      if (engine.capacity > capacity) retract(engine, capacity, fenced);
      throw error;
    }
  }

  announce(size: number = this.size): void {
    this.runs.memory.runCallback(() => this.listeners.emit(size));
  }

  private expand(start: number, length: number, alignGroups: number): boolean {
    return this.undoingOnError(() => {
      const makeRoom = () => this.expansion.makeRoom(start, length, alignGroups);
      if (!(this.sharing ? this.sharing.growing(makeRoom) : makeRoom())) return false;
      this.announce();
      return true;
    });
  }
}
