// Looks at the ranges as the user sees them, where parked and free neighbours are one space. Nothing
// here changes anything, so looking never changes what a later request gets.
import type { RangeVisitor } from "@pool/core/internal";
import { classOf, RANGE_CLASSES } from "../engine/size-classes";
import { eachParked, isParked } from "./parking";
import { endOf } from "./placement";
import { AFTER, ALIGNMENT, BEFORE, HANDLE, LENGTH, NEXT, OFFSET, type Records } from "./records";

/** A live range, or free space, which has no handle. */
export interface RangeInfo {
  offset: number;
  length: number;
  handle: number | null;
}

/** Record 0 counts as live. */
function isLive(words: Uint32Array, record: number): boolean {
  return words[record + ALIGNMENT] !== 0 && !isParked(words, record);
}

/** One past the highest live unit. */
export function liveEnd({ words }: Records): number {
  let last = words[BEFORE];
  while (!isLive(words, last)) last = words[last + BEFORE];
  return endOf(words, last);
}

export function eachLive({ words }: Records, visit: RangeVisitor): void {
  for (let record = words[AFTER]; record !== 0; record = words[record + AFTER]) {
    if (!isLive(words, record)) continue;
    visit(
      words[record + OFFSET],
      words[record + LENGTH],
      words[record + ALIGNMENT],
      words[record + HANDLE],
    );
  }
}

export function listRanges(records: Records, size: number): RangeInfo[] {
  const ranges: RangeInfo[] = [];
  let freeFrom = 0;
  const endFreeSpace = (end: number) =>
    freeFrom < end && ranges.push({ offset: freeFrom, length: end - freeFrom, handle: null });
  eachLive(records, (offset, length, _alignment, handle) => {
    endFreeSpace(offset);
    ranges.push({ offset, length, handle });
    freeFrom = offset + length;
  });
  endFreeSpace(size);
  return ranges;
}

export function largestFreeOf(records: Records, size: number): number {
  const { words, heads } = records;
  let largest = size - liveEnd(records);
  const tailClass = classOf(largest);
  let topClass = RANGE_CLASSES - 1;
  while (topClass > tailClass && heads[topClass] === 0) topClass--;
  for (let hole = heads[topClass]; hole !== 0; hole = words[hole + NEXT]) {
    largest = Math.max(largest, words[hole + LENGTH]);
  }
  eachParked(records, (record) => {
    const neighbour = words[record + BEFORE];
    const before = words[neighbour + ALIGNMENT] === 0 ? words[neighbour + BEFORE] : neighbour;
    // The first parked range of a space measures it.
    if (!isLive(words, before)) return;
    let after = record;
    while (!isLive(words, after)) after = words[after + AFTER];
    if (after !== 0) largest = Math.max(largest, words[after + OFFSET] - endOf(words, before));
  });
  return largest;
}
