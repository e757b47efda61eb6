// Sorts a dense pool. The order is worked out on a list of its own, and nothing moves until `compare`
// has run for the last time.
import {
  checkFunction,
  failForRoom,
  HOST_LIMIT,
  type StructRow,
  withLength,
} from "@pool/core/internal";
import { isLooping } from "./loops";
import { type Compare, mergeSort } from "./merge-sort";
import { enter, IS_SORTING, refuse, type Slots, type SortSpace } from "./slots";
import { setSlot, slotOf } from "./stamps";
import { swapBytes, turnIntoSwaps } from "./swaps";

export function sort(slots: Slots, compare: Compare): void {
  const { live, entries } = enter(slots);
  checkMaySort(slots);
  checkFunction(slots.pool.name, "compare", compare);
  const space = spaceFor(slots, live);
  const { sorted, spare } = space;
  for (let slot = 0; slot < live; slot++) sorted[slot] = entries[slot];
  // `compare` cannot free, and what it allocates comes after `live`. So the slots keep their objects.
  slots.extras |= IS_SORTING;
  try {
    mergeSort(sorted, spare, 0, live, compare);
    adoptOrder(enter(slots), space, live);
  } finally {
    slots.extras &= ~IS_SORTING;
    // Or they would keep an object alive that is discarded later.
    sorted.fill(space, 0, live);
    spare.fill(space, 0, live >> 1);
  }
}

function checkMaySort(slots: Slots): void {
  if (!slots.isDense)
    refuse(slots, "UNSUPPORTED", 'only a dense pool can move its objects; pass order: "dense"');
  if (isLooping(slots))
    refuse(slots, "REENTRANT", "a loop or a sort of the pool is running; sort before or after it");
}

function spaceFor(slots: Slots, count: number): SortSpace {
  slots.sortSpace ??= {
    sorted: [],
    spare: [],
    slotNumbers: [new Int32Array(0), new Int32Array(0)],
  };
  const { slotNumbers } = slots.sortSpace;
  for (let at = 0; slots.kind.memory && at < slotNumbers.length; at++) {
    slotNumbers[at] =
      withLength(slotNumbers[at], count) ??
      failForRoom(slots.pool.name, `no room to sort ${count} objects`, [HOST_LIMIT], []);
  }
  return slots.sortSpace;
}

function adoptOrder(slots: Slots, space: SortSpace, count: number): void {
  const { entries, kind } = slots;
  const { sorted } = space;
  if (kind.memory) moveStructs(kind as StructRow, space, count);
  for (let slot = 0; slot < count; slot++) {
    if (entries[slot] === sorted[slot]) continue;
    entries[slot] = sorted[slot];
    setSlot(sorted[slot], slot);
    kind.place?.(sorted[slot], slot);
  }
  slots.mayLoopByIndex = false;
}

function moveStructs(row: StructRow, { sorted, slotNumbers }: SortSpace, count: number): void {
  const order = slotNumbers[0];
  for (let slot = 0; slot < count; slot++) order[slot] = slotOf(sorted[slot]);
  turnIntoSwaps(order, slotNumbers[1], count);
  swapBytes(row.memory.state, row.offsetOf(0), row.byteLength, order, count);
}
