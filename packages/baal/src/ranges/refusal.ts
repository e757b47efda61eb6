// Words the refusal of a range, with just the remedies that would work.
import { alignUp } from "@pool/core/internal";
import { endOf } from "./placement";
import { failIn, MAX_SIZE, type RangePool, settled, statsOf } from "./range-pool";
import { AFTER, ALIGNMENT, BEFORE, LENGTH, reserve } from "./records";

export function refuse(pool: RangePool, length: number, alignment: number): never {
  const { live, used, size, largestFree } = statsOf(pool);
  const state = `${used} of ${size} units in ${live} ranges, largest free ${largestFree}`;
  return failIn(
    pool,
    "OUT_OF_MEMORY",
    `no room for ${length} units aligned to ${alignment} (${state}); ${advice(pool, length, alignment)}`,
  );
}

function advice(pool: RangePool, length: number, alignment: number): string {
  if (length > MAX_SIZE) return `no pool holds more than ${MAX_SIZE}, so ask for less`;
  const { size, maxSize, expandable, live, used } = pool;
  if (live >= pool.handles.room || !reserve(pool.records)) {
    return "there is no memory for more records, so hold fewer ranges";
  }
  const words = settled(pool);
  const limit = expandable ? maxSize : size;
  const endAfter = (end: number) => alignUp(end, alignment) + length;
  const needed = endAfter(endOf(words, words[BEFORE]));
  const remedies = [
    length <= limit && "free some",
    used + length <= limit && endAfter(compactedEnd(words)) <= limit && "compact",
    needed <= maxSize && `resize to ${needed}`,
    needed <= maxSize && "set expandable",
    needed > maxSize && needed <= MAX_SIZE && `raise ${expandable ? "" : "size and "}maxSize`,
  ];
  const hit = needed > maxSize ? `maxSize is ${maxSize}` : `size is ${size}`;
  return `${hit}, so ${remedies.filter(Boolean).join(", or ")}`;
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
