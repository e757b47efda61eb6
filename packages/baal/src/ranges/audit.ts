import type { RangePool } from "./range-pool";
import type { Records } from "./records";

/** Whether the ranges are chained, aligned or listed as they should be, and agree with the counts. */
export function isSound({ records, handles, parking, live, used, size }: RangePool): boolean {
  if (!handles.isSound(records.words, live)) return false;
  const found = { live: 0, used: 0, parked: 0 };
  let before = 0;
  for (let record = records.after(0); record !== 0; record = records.after(record)) {
    if (!isInPlace(records, record, before)) return false;
    if (records.isLive(record)) {
      found.live++;
      found.used += records.lengthOf(record);
    } else if (!records.isFree(record)) {
      found.parked++;
    }
    before = record;
  }
  const countsAgree = found.live === live && found.used === used && found.parked === parking.count;
  return countsAgree && records.before(0) === before && records.endOf(before) <= size;
}

function isInPlace(records: Records, record: number, before: number): boolean {
  const offset = records.offsetOf(record);
  if (records.before(record) !== before || offset !== records.endOf(before)) return false;
  return records.isFree(record)
    ? records.isListed(record) && !records.isFree(before)
    : offset % records.alignmentOf(record) === 0;
}
