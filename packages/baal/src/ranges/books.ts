// What a snapshot must copy of a RangeAllocator, and how it builds one anew.
import type { RangeBooks } from "@pool/core/internal";
import type { Compaction } from "./compaction";
import { Placement } from "./placement";
import type { RangePool } from "./range-pool";
import { ALIGNMENT, HANDLE, MAX_RECORDS, Records } from "./records";
import { eachLive } from "./survey";

export function booksOf(pool: RangePool, compaction: Compaction): RangeBooks<Records> {
  const { records, parking, handles } = pool;
  return {
    pool,
    compaction,
    parts: [pool, records, parking, handles, compaction],
    tables: [
      [handles, "table"],
      [records, "words", () => records.unused],
      [records, "heads"],
      [records, "classes"],
      [parking, "stacks"],
      [parking, "usedStacks"],
    ],
    maxRanges: MAX_RECORDS,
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
  if (!records.reserve()) return 0;
  const placement = new Placement(records);
  const record = placement.place(0, length, 1);
  placement.move(record, offset);
  records.words[record + ALIGNMENT] = alignment;
  records.words[record + HANDLE] = handle;
  return record;
}
