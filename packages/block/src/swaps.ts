// Puts rows of bytes in a new order, in place. The order is first turned into a list of swaps, which then
// serves every column: unlike the steps of a cycle, no swap has to wait for the address of the next.
import type { RegionState } from "@pool/core/internal";

/**
 * Turns `order`, the slot whose item each slot is to get, into the slot that each must swap with when
 * its turn comes, going up.
 * @param goals Scratch space.
 */
export function turnIntoSwaps(order: Int32Array, goals: Int32Array, count: number): void {
  for (let slot = 0; slot < count; slot++) goals[order[slot]] = slot;
  for (let slot = 0; slot < count; slot++) {
    const partner = order[slot];
    const goal = goals[slot];
    // The item that was here will wait in the partner's place.
    order[goal] = partner;
    goals[partner] = goal;
  }
}

/** Applies the swaps to rows of `stride` bytes, of which the first lies at `start`. */
export function swapBytes(
  { i32, u8 }: RegionState,
  start: number,
  stride: number,
  swaps: Int32Array,
  count: number,
): void {
  if (start % 4 === 0 && stride === 4) {
    swapWords(i32, start >>> 2, swaps, count);
  } else if (start % 4 === 0 && stride % 4 === 0) {
    swapRows(i32, start >>> 2, stride >>> 2, swaps, count);
  } else {
    swapRows(u8, start, stride, swaps, count);
  }
}

export function swapWords(
  words: Int32Array,
  first: number,
  swaps: Int32Array,
  count: number,
): void {
  for (let slot = 0; slot < count; slot++) {
    const there = first + swaps[slot];
    const word = words[first + slot];
    words[first + slot] = words[there];
    words[there] = word;
  }
}

function swapRows(
  elements: Int32Array | Uint8Array,
  first: number,
  rowLength: number,
  swaps: Int32Array,
  count: number,
): void {
  for (let slot = 0, here = first; slot < count; slot++) {
    let there = first + swaps[slot] * rowLength;
    for (const end = here + rowLength; here < end; here++, there++) {
      const element = elements[here];
      elements[here] = elements[there];
      elements[there] = element;
    }
  }
}
