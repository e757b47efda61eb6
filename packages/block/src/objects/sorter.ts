// Sorts a dense pool. The order is worked out on a list of its own, and nothing moves until `compare`
// has run for the last time.
import {
  checkFunction,
  failForRoom,
  HOST_LIMIT,
  keepRaw,
  type StructRow,
  withLength,
} from "@pool/core/internal";
import { swapBytes, turnIntoSwaps } from "../swaps";
import type { Loops } from "./loops";
import { type Compare, mergeSort } from "./merge-sort";
import { IS_SORTING, type Slots } from "./slots";
import { slotOf } from "./stamps";

/** Keeps its lists, so that it makes no garbage. */
export class Sorter {
  private sorted: object[] = [];
  private spare: object[] = [];
  // For moving the bytes of structs.
  private swaps: Int32Array = new Int32Array(0);
  private goals: Int32Array = new Int32Array(0);

  constructor(
    private readonly slots: Slots,
    private readonly loops: Loops,
  ) {
    keepRaw(this);
  }

  sort(compare: Compare): void {
    const { slots, sorted, spare } = this;
    const { live, entries, kind } = slots.enter();
    this.checkMaySort();
    checkFunction(slots.name, "compare", compare);
    if (kind.memory) this.reserveSwaps(live);
    for (let slot = 0; slot < live; slot++) sorted[slot] = entries[slot];
    // `compare` cannot free, and what it allocates comes after `live`. So the slots keep their objects.
    slots.setDetour(IS_SORTING, true);
    try {
      mergeSort(sorted, spare, 0, live, compare);
      slots.enter();
      if (kind.memory) this.moveStructs(kind as StructRow, live);
      slots.reorder(sorted, live);
      this.loops.keepToSlots();
    } finally {
      slots.setDetour(IS_SORTING, false);
      // Or they would keep an object alive that is discarded later.
      sorted.fill(this, 0, live);
      spare.fill(this, 0, live >> 1);
    }
  }

  /** Lets go of the lists. */
  release(): void {
    this.sorted = [];
    this.spare = [];
    this.swaps = this.goals = new Int32Array(0);
  }

  private checkMaySort(): void {
    const { slots } = this;
    if (!slots.isDense) {
      slots.fail("UNSUPPORTED", 'only a dense pool can move its objects; pass order: "dense"');
    }
    if (this.loops.isAnyRunning) {
      slots.fail("REENTRANT", "a loop or a sort of the pool is running; sort before or after it");
    }
  }

  private reserveSwaps(count: number): void {
    this.swaps = withLength(this.swaps, count) ?? this.refuse(count);
    this.goals = withLength(this.goals, count) ?? this.refuse(count);
  }

  private refuse(count: number): never {
    return failForRoom(this.slots.name, `no room to sort ${count} objects`, [HOST_LIMIT], []);
  }

  private moveStructs(row: StructRow, count: number): void {
    const { sorted, swaps } = this;
    for (let slot = 0; slot < count; slot++) swaps[slot] = slotOf(sorted[slot]);
    turnIntoSwaps(swaps, this.goals, count);
    swapBytes(row.memory.state, row.offsetOf(0), row.byteLength, swaps, count);
  }
}
