import { classOf } from "../engine/size-classes";
import { isParked } from "./parking";
import { endOf } from "./placement";
import { type RangePool, read } from "./range-pool";
import { AFTER, ALIGNMENT, BEFORE, LENGTH, NEXT, OFFSET, PREVIOUS } from "./records";

/** Whether the ranges are chained, aligned or listed as they should be, and agree with the counts. */
export function isSound(pool: RangePool): boolean {
  const { words } = read(pool).records;
  let { parks } = pool.records;
  let { live, used } = pool;
  if (!pool.handles.isSound(words, live)) return false;
  let before = 0;
  for (let record = words[AFTER]; record !== 0; record = words[record + AFTER]) {
    if (words[record + BEFORE] !== before || words[record + OFFSET] !== endOf(words, before))
      return false;
    if (words[record + ALIGNMENT] === 0) {
      const previous = words[record + PREVIOUS];
      const listed =
        previous !== 0
          ? words[previous + NEXT]
          : pool.records.heads[classOf(words[record + LENGTH])];
      if (listed !== record || words[before + ALIGNMENT] === 0) return false;
    } else {
      if (words[record + OFFSET] % words[record + ALIGNMENT] !== 0) return false;
      if (isParked(words, record)) {
        parks--;
      } else {
        live--;
        used -= words[record + LENGTH];
      }
    }
    before = record;
  }
  return (
    live === 0 &&
    parks === 0 &&
    used === 0 &&
    words[BEFORE] === before &&
    endOf(words, before) <= pool.size
  );
}
