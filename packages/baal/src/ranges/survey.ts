// Looks at the ranges as the user sees them, where parked and free neighbours are one space. Nothing
// here changes anything, so looking never changes what a later request gets.
import type { RangeVisitor } from "@pool/core/internal";
import { classOf, RANGE_CLASSES } from "../engine/size-classes";
import type { Parking } from "./parking";
import type { Records } from "./records";

/** A live range, or free space, which has no handle. */
export interface RangeInfo {
  offset: number;
  length: number;
  handle: number | null;
}

/** One past the highest live unit. */
export function liveEnd(records: Records): number {
  let last = records.before(0);
  while (!records.isLive(last)) last = records.before(last);
  return records.endOf(last);
}

export function eachLive(records: Records, visit: RangeVisitor): void {
  for (let record = records.after(0); record !== 0; record = records.after(record)) {
    if (!records.isLive(record)) continue;
    visit(
      records.offsetOf(record),
      records.lengthOf(record),
      records.alignmentOf(record),
      records.handleOf(record),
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

export function largestFree(records: Records, parking: Parking, size: number): number {
  const { heads } = records;
  let largest = size - liveEnd(records);
  const tailClass = classOf(largest);
  let topClass = RANGE_CLASSES - 1;
  while (topClass > tailClass && heads[topClass] === 0) topClass--;
  for (let hole = heads[topClass]; hole !== 0; hole = records.next(hole)) {
    largest = Math.max(largest, records.lengthOf(hole));
  }
  parking.forEach((parked) => {
    largest = Math.max(largest, spaceFrom(records, parked));
  });
  return largest;
}

/** The length of the space between two live ranges, if this is its first parked range; else 0. */
function spaceFrom(records: Records, parked: number): number {
  const neighbour = records.before(parked);
  const before = records.isFree(neighbour) ? records.before(neighbour) : neighbour;
  if (!records.isLive(before)) return 0;
  let after = parked;
  while (!records.isLive(after)) after = records.after(after);
  return after === 0 ? 0 : records.offsetOf(after) - records.endOf(before);
}
