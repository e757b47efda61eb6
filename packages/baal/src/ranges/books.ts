// What a snapshot must copy of a RangeAllocator, and how it builds one anew.
import type { RangeBooks } from "@pool/core/internal";
import { move, place } from "./placement";
import { enter, type RangePool, runCallback } from "./range-pool";
import { ALIGNMENT, HANDLE, Records, reserve } from "./records";
import { eachLive } from "./survey";

export function booksOf(pool: RangePool): RangeBooks<Records> {
  const { records, handles } = pool;
  return {
    pool,
    parts: [pool, records, handles],
    tables: [
      [handles, "table"],
      [records, "words", () => records.unused],
      [records, "heads"],
      [records, "classes"],
      [records, "stacks"],
      [records, "usedStacks"],
    ],
    enter: () => enter(pool),
    announce: (previous) => runCallback(pool, () => pool.resized.emit(pool.size, previous)),
    eachLive,
    newRecords: () => new Records(),
    append,
  };
}

function append(
  records: Records,
  offset: number,
  length: number,
  alignment: number,
  handle: number,
): number {
  if (!reserve(records)) return 0;
  const record = place(records, 0, length, 1);
  move(records, record, offset);
  records.words[record + ALIGNMENT] = alignment;
  records.words[record + HANDLE] = handle;
  return record;
}
