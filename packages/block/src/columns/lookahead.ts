// The handles of a large pool outgrow the cache, and each call would then wait for memory. This reads
// what the next calls are likely to touch, many lines at once, which takes little longer than one does.
// It changes nothing. With a million items, a frame takes a quarter to a third less time.

/** The entries from which on it pays. */
export const MANY_ENTRIES: number = 2 ** 20;
const ENTRIES_AHEAD = 64;
const PLACES_AHEAD = 1024;
const PLACES_IN_LINE = 16;

export class Lookahead {
  /** The lowest place that was read, or where the last stray free was. */
  private lowest = 0;
  /** Only written, so that the engine keeps the reads. */
  fetched = 0;

  /** The cursor will ask whether the next entries are live. */
  beforeIssue(entries: Int32Array, byPlace: Int32Array, cursor: number, indexMask: number): void {
    if (cursor % ENTRIES_AHEAD !== 0) return;
    let fetched = 0;
    for (let index = cursor; index < cursor + ENTRIES_AHEAD; index++) {
      fetched |= byPlace[entries[index] & indexMask];
    }
    this.fetched = fetched;
  }

  /** A loop that goes down will free more slots just below this one. */
  beforeFree(byPlace: Int32Array, place: number): void {
    const below = this.lowest - place;
    if (below <= 0 && below > -PLACES_AHEAD) return;
    const isGoingDown = below > 0 && below < PLACES_AHEAD;
    this.lowest = isGoingDown ? Math.max(place - PLACES_AHEAD, 0) : place;
    let fetched = 0;
    for (let at = place; at > this.lowest; at -= PLACES_IN_LINE) fetched |= byPlace[at];
    this.fetched = fetched;
  }
}
