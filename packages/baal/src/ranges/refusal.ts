// Words the refusal of a range, with just the remedies that would work.
import { alignUp, failForRoom, HOST_LIMIT, type Limit } from "@pool/core/internal";
import { MAX_SIZE, type RangePool } from "./range-pool";
import { MAX_RECORDS, type Records } from "./records";
import { eachLive, liveEnd } from "./survey";

export function refuse(pool: RangePool, length: number, alignment: number): never {
  const { live, used, size, largestFree } = pool.stats();
  const state = `${used} of ${size} units in ${live} ranges, largest free ${largestFree}`;
  const problem = `no room for ${length} units aligned to ${alignment} (${state})`;
  const { records } = pool;
  pool.parking.mergeAll();
  const reach = pool.expandable ? pool.maxSize : size;
  const mayFree = live > 0 && length <= reach && "free some";
  const ofTables = length <= MAX_SIZE && tableLimit(pool);
  if (ofTables) return failForRoom(pool.name, problem, [ofTables], [mayFree]);

  const endAfter = (end: number) => alignUp(end, alignment) + length;
  const needed = endAfter(liveEnd(records));
  return failForRoom(pool.name, problem, sizeLimits(pool, length, needed), [
    mayFree,
    used + length <= reach && endAfter(compactedEnd(records)) <= reach && "compact",
    needed <= pool.maxSize && "resize",
  ]);
}

function tableLimit({ live, handles, records }: RangePool): Limit | undefined {
  if (live < handles.room && records.reserve()) return undefined;
  return records.isAtLimit
    ? [`a pool has at most ${MAX_RECORDS} ranges, live and free`, "use another pool"]
    : HOST_LIMIT;
}

/** What keeps the size from becoming `needed`. */
function sizeLimits({ expandable, maxSize }: RangePool, length: number, needed: number): Limit[] {
  if (needed > MAX_SIZE) {
    return [
      [`a pool ends at ${MAX_SIZE}`, length > MAX_SIZE ? "ask for less" : "use another pool"],
    ];
  }
  const limits: Limit[] = expandable ? [] : [["expandable is false", "set expandable"]];
  if (needed > maxSize) limits.push([`maxSize is ${maxSize}`, "raise maxSize"]);
  return limits;
}

/** Where the last range would end after a whole compaction. */
function compactedEnd(records: Records): number {
  let end = 0;
  eachLive(records, (_offset, length, alignment) => {
    end = alignUp(end, alignment) + length;
  });
  return end;
}
