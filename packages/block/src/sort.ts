// Sorts a dense pool. The order is worked out on the slots' numbers, and nothing moves until `compare`
// has run for the last time. `Array.prototype.sort` would do, but for its garbage.
import {
  checkFunction,
  failForRoom,
  HOST_LIMIT,
  type StructRow,
  unlessRefused,
} from "@pool/core/internal";
import { enter, IS_SORTING, refuse, type Slots } from "./slots";
import { setSlot } from "./stamps";
import { swapBytes, turnIntoSwaps } from "./swaps";

type Compare = (a: object, b: object) => number;

export function sort(slots: Slots, compare: Compare): void {
  const { live, entries } = enter(slots);
  checkMaySort(slots);
  checkFunction(slots.pool.name, "compare", compare);
  const space = spaceFor(slots, live);
  let order = space[0];
  let spare = space[1];
  for (let slot = 0; slot < live; slot++) order[slot] = slot;
  // `compare` cannot free, and what it allocates comes after `live`. So the slots keep their objects.
  slots.extras |= IS_SORTING;
  try {
    for (let width = 1; width < live; width *= 2) {
      const merged = spare;
      mergeRuns(slots, compare, order, merged, width, live);
      spare = order;
      order = merged;
    }
  } finally {
    slots.extras &= ~IS_SORTING;
  }
  enter(slots);
  turnIntoSwaps(order, spare, live);
  for (let slot = 0; slot < live; slot++) {
    const object = entries[order[slot]];
    entries[order[slot]] = entries[slot];
    entries[slot] = object;
    setSlot(object, slot);
  }
  if (slots.kind.memory) followObjects(slots.kind as StructRow, entries, order, live);
  slots.mayLoopByIndex = false;
}

function checkMaySort(slots: Slots): void {
  if (!slots.isDense)
    refuse(slots, "UNSUPPORTED", 'only a dense pool can move its objects; pass order: "dense"');
  if (slots.extras & IS_SORTING || slots.iterations.running > 0 || slots.loops.some(isOpen))
    refuse(slots, "REENTRANT", "a loop over the pool is running; sort before or after it");
}

function isOpen({ end }: { end: number }): boolean {
  return end > 0;
}

function spaceFor(slots: Slots, count: number): [Int32Array, Int32Array] {
  if (slots.sortSpace && slots.sortSpace[0].length >= count) return slots.sortSpace;
  slots.sortSpace = newSpace(slots.pool.name, count);
  return slots.sortSpace;
}

function newSpace(owner: string, count: number): [Int32Array, Int32Array] {
  const make = () =>
    unlessRefused(() => new Int32Array(2 * count)) ??
    failForRoom(owner, `no room to sort ${count} objects`, [HOST_LIMIT], []);
  return [make(), make()];
}

/** Merges each pair of sorted runs of `width` slots. */
function mergeRuns(
  slots: Slots,
  compare: Compare,
  from: Int32Array,
  to: Int32Array,
  width: number,
  count: number,
): void {
  for (let start = 0; start < count; start += 2 * width) {
    const middle = Math.min(start + width, count);
    const end = Math.min(middle + width, count);
    let left = start;
    let right = middle;
    let at = start;
    // From one frame to the next, most runs are in order already.
    if (middle < end && (width === 1 || isAfter(slots, compare, from[middle - 1], from[middle]))) {
      while (left < middle && right < end) {
        to[at++] = isAfter(slots, compare, from[left], from[right]) ? from[right++] : from[left++];
      }
    }
    while (left < middle) to[at++] = from[left++];
    while (right < end) to[at++] = from[right++];
  }
}

function isAfter(slots: Slots, compare: Compare, slot: number, other: number): boolean {
  const { entries } = slots;
  // `compare` may have destroyed the pool.
  if (entries.length === 0) enter(slots);
  return compare(entries[slot], entries[other]) > 0;
}

/** Has the bytes of structs make the swaps that their objects have made. */
function followObjects(row: StructRow, entries: object[], swaps: Int32Array, count: number): void {
  swapBytes(row.memory.state, row.offsetOf(0), row.byteLength, swaps, count);
  for (let slot = 0; slot < count; slot++) row.place(entries[slot], slot);
}
