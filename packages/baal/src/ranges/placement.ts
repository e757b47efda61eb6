// Places, frees and moves ranges. Trusts its arguments, and that two records can be added.
//
// The functions that `alloc` and `free` reach pass records to each other, and no offsets: V8 would
// box one above 2^30.
import { classOf } from "../engine/size-classes";
import {
  AFTER,
  ALIGNMENT,
  addAfter,
  BEFORE,
  classAbove,
  drop,
  LENGTH,
  list,
  NEXT,
  OFFSET,
  type Records,
  unlist,
} from "./records";

export function endOf(words: Uint32Array, record: number): number {
  return words[record + OFFSET] + words[record + LENGTH];
}

/** From the end of `before` up to the next multiple of `alignment`. */
export function paddingAfter(words: Uint32Array, before: number, alignment: number): number {
  const excess =
    alignment === 1 ? 0 : (words[before + OFFSET] + words[before + LENGTH]) % alignment;
  return excess && alignment - excess;
}

/** A free range that can hold the request, or 0. Tries its own class, the next, and one that is sure to do. */
export function quickLook(records: Records, length: number, alignment: number): number {
  const { words, heads } = records;
  const own = classOf(length);
  if (holds(words, heads[own], length, alignment)) return heads[own];
  const larger = heads[classAbove(records, own)];
  if (alignment === 1 || holds(words, larger, length, alignment)) return larger;
  return length + alignment < 2 ** 32 ? heads[classAbove(records, classOf(length + alignment))] : 0;
}

/**
 * The one search: before a refusal or growth, tries every free range that `quickLook` may have missed.
 * The longest come first, since the short ones are mostly padding.
 */
export function lastLook(records: Records, length: number, alignment: number): number {
  const { words, heads } = records;
  const top = classOf(Math.min(length + alignment, 2 ** 32 - 1));
  for (let sizeClass = top; sizeClass >= classOf(length); sizeClass--) {
    for (let hole = heads[sizeClass]; hole !== 0; hole = words[hole + NEXT]) {
      if (holds(words, hole, length, alignment)) return hole;
    }
  }
  return 0;
}

/** Makes a range at the start of a free one, or after the last range if `hole` is 0. The padding stays free. */
export function place(records: Records, hole: number, length: number, alignment: number): number {
  const { words } = records;
  const before = words[hole + BEFORE];
  const padding = paddingAfter(words, before, alignment);
  const room = words[hole + LENGTH];
  const rest = room - padding - length;
  // What is left of a long free range is usually on the right list already.
  const changesList = hole !== 0 && classOf(rest) !== classOf(room);
  if (changesList) unlist(records, hole);
  const previous = padding === 0 ? before : addFreeAfter(records, before, padding);
  const record = rest === 0 ? hole : addAfter(records, previous);
  if (rest === 0) {
    words[record + OFFSET] += padding;
  } else if (rest > 0) {
    words[hole + OFFSET] += padding + length;
    words[hole + LENGTH] = rest;
    if (changesList) list(records, hole);
  }
  words[record + LENGTH] = length;
  words[record + ALIGNMENT] = alignment;
  return record;
}

/** Frees a live range, and merges it with its free neighbours. */
export function release(records: Records, record: number): void {
  const { words } = records;
  const before = words[record + BEFORE];
  const after = words[record + AFTER];
  words[record + ALIGNMENT] = 0;
  if (words[before + ALIGNMENT] === 0) {
    words[record + OFFSET] = words[before + OFFSET];
    words[record + LENGTH] += words[before + LENGTH];
    remove(records, before);
  }
  if (words[after + ALIGNMENT] === 0) {
    words[record + LENGTH] += words[after + LENGTH];
    remove(records, after);
  }
  if (words[record + OFFSET] <= words[records.packed + OFFSET])
    records.packed = words[record + BEFORE];
  if (after === 0) drop(records, record);
  else list(records, record);
}

/** Gives a live range another offset, within the free space around it. */
export function move(records: Records, record: number, offset: number): void {
  const { words } = records;
  for (const side of [BEFORE, AFTER]) {
    if (words[words[record + side] + ALIGNMENT] === 0) remove(records, words[record + side]);
  }
  words[record + OFFSET] = offset;
  for (const before of [record, words[record + BEFORE]])
    addFreeAfter(records, before, words[words[before + AFTER] + OFFSET] - endOf(words, before));
}

/** Returns the new free range, or `before` if there is no length to it. */
function addFreeAfter(records: Records, before: number, length: number): number {
  if (length <= 0) return before;
  const hole = addAfter(records, before);
  records.words[hole + LENGTH] = length;
  list(records, hole);
  return hole;
}

/** Record 0 has no length, and so holds nothing. */
function holds(words: Uint32Array, hole: number, length: number, alignment: number): boolean {
  const padding = paddingAfter(words, words[hole + BEFORE], alignment);
  return padding + length <= words[hole + LENGTH];
}

function remove(records: Records, hole: number): void {
  unlist(records, hole);
  drop(records, hole);
}
