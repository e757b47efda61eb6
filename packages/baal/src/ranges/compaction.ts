import { endOf, move, paddingAfter } from "./placement";
import { find, type RangePool, runCallback, settled } from "./range-pool";
import { AFTER, ALIGNMENT, HANDLE, LENGTH, OFFSET, reserve } from "./records";

export type RangeMoveCallback = (handle: number, from: number, to: number, length: number) => void;

/** A slice goes on where the last one stopped, so that it does not pass the same ranges each frame. */
export function compact(pool: RangePool, onMove: RangeMoveCallback, maxLength: number): number {
  const words = settled(pool);
  const { packed } = pool.records;
  const last = find(pool, pool.lastMoved);
  const goesOn = maxLength < Infinity && words[last + OFFSET] > words[packed + OFFSET];
  // Ranges may have been freed behind that place.
  return (
    (goesOn && slideAfter(pool, last, onMove, maxLength)) ||
    slideAfter(pool, packed, onMove, maxLength)
  );
}

function slideAfter(
  pool: RangePool,
  before: number,
  onMove: RangeMoveCallback,
  maxLength: number,
): number {
  const { records } = pool;
  let moved = 0;
  while (moved < maxLength) {
    const { words } = records;
    const hole = words[before + AFTER];
    const record = words[hole + ALIGNMENT] ? hole : words[hole + AFTER];
    if (record === 0) break;
    const from = words[record + OFFSET];
    const to = endOf(words, before) + paddingAfter(words, before, words[record + ALIGNMENT]);
    if (to !== from) {
      if (!reserve(records)) break;
      const length = words[record + LENGTH];
      pool.lastMoved = words[record + HANDLE];
      move(records, record, to);
      runCallback(
        pool,
        () => onMove(pool.lastMoved, from, to, length),
        () => move(records, record, from),
      );
      moved += length;
    }
    if (before === records.packed) records.packed = record;
    before = record;
  }
  return moved;
}
