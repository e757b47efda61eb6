// Words the refusal of a range, with just the remedies that would work.
import { alignUp, failForRoom, HOST_LIMIT, type Limit } from "@pool/core/internal";
import { endOf } from "./placement";
import { MAX_SIZE, type RangePool, settled, statsOf } from "./range-pool";
import { AFTER, ALIGNMENT, BEFORE, LENGTH, MAX_RECORDS, reserve, WORDS } from "./records";

export function refuse(pool: RangePool, length: number, alignment: number): never {
  const { live, used, size, largestFree } = statsOf(pool);
  const state = `${used} of ${size} units in ${live} ranges, largest free ${largestFree}`;
  const problem = `no room for ${length} units aligned to ${alignment} (${state})`;
  const words = settled(pool);
  const reach = pool.expandable ? pool.maxSize : size;
  const mayFree = live > 0 && length <= reach && "free some";
  const ofTables = length <= MAX_SIZE && tableLimit(pool);
  if (ofTables) return failForRoom(pool.owner.name, problem, [ofTables], [mayFree]);

  const endAfter = (end: number) => alignUp(end, alignment) + length;
  const needed = endAfter(endOf(words, words[BEFORE]));
  return failForRoom(pool.owner.name, problem, sizeLimits(pool, length, needed), [
    mayFree,
    used + length <= reach && endAfter(compactedEnd(words)) <= reach && "compact",
    needed <= pool.maxSize && "resize",
  ]);
}

function tableLimit({ live, handles, records }: RangePool): Limit | undefined {
  if (live < handles.room && reserve(records)) return undefined;
  return records.words.length < MAX_RECORDS * WORDS
    ? HOST_LIMIT
    : [`a pool has at most ${MAX_RECORDS} ranges, live and free`, "use another pool"];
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
function compactedEnd(words: Uint32Array): number {
  let end = 0;
  for (let record = words[AFTER]; record !== 0; record = words[record + AFTER]) {
    const alignment = words[record + ALIGNMENT];
    if (alignment !== 0) end = alignUp(end, alignment) + words[record + LENGTH];
  }
  return end;
}
