// Among several parties, each cuts its short runs from a stretch of its own, so that they share few cache
// lines, of their bytes or of their ownership words. What is left of a slab is a cached run like any other.
import { allocateAligned } from "../engine/aligned";
import { LIVE, NONE } from "../engine/run-map";
import type { Cache } from "./cache";
import type { Holdings } from "./holdings";
import { CACHED, UNHELD } from "./ownership";

const CACHE_LINE_BYTES = 64;

/** Needs the lock. */
export class Slab {
  /** Like a note, this is a hint: any run may start there by now. */
  private rest = NONE;

  constructor(
    private readonly holdings: Holdings,
    private readonly cache: Cache,
  ) {}

  /** What is left of the slab, as a LIVE run that nobody holds. NONE if that is less than `length`. */
  takeRest(length: number): number {
    const { holdings, rest } = this;
    this.rest = NONE;
    if (rest === NONE || !holdings.engine.map.isLive(rest)) return NONE;
    if (holdings.engine.map.lengthOf(rest) >= length) {
      return holdings.ownership.swap(rest, CACHED, UNHELD) ? rest : NONE;
    }
    holdings.reclaim(rest);
    return NONE;
  }

  /** A new slab of whole cache lines and about `groups` groups, as a LIVE run that nobody holds; or NONE. */
  takeNew(groups: number): number {
    const { engine, heap } = this.holdings;
    const line = CACHE_LINE_BYTES >> heap.unitShift || 1;
    return allocateAligned(engine, groups & -line, line);
  }

  /** Shortens the run at `first` to `length`. The next runs, up to `batch` groups in all, go to the cache. */
  cut(first: number, length: number, batch: number): void {
    const { ownership, engine } = this.holdings;
    const { map } = engine;
    const end = first + map.lengthOf(first);
    let start = first;
    while (start + length < end) {
      map.mark(start + length, LIVE);
      map.recordLength(start, start + length);
      // One more run, of groups that are counted already.
      engine.counts.add(0);
      if (start > first) {
        ownership.hold(start, length, CACHED);
        this.cache.note(start, length);
      }
      start += length;
      if (start - first >= batch) break;
    }
    if (start === first) return;
    map.recordLength(start, end);
    ownership.hold(start, end - start, CACHED);
    this.rest = start;
  }
}
