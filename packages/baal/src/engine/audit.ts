import type { Engine } from "./engine";
import { PAGE } from "./page-state";
import { FREE, LIVE, NONE } from "./run-map";
import { classOf } from "./size-classes";
import { walkMap } from "./survey";

/** Checks every invariant of the engine, and changes nothing. */
export function audit(engine: Engine, onDamage: (what: string) => never): void {
  const { map, lists, space, parking, pages } = engine;
  const { openStart } = space;
  const expect = (holds: boolean, what: string) => holds || onDamage(what);
  expect(map.tail <= engine.capacity && engine.capacity <= map.room, "the capacity");
  expect(map.tail < map.prepared && map.stateOf(map.tail) === FREE, "the tail");

  let [live, used, parked, fenced, listed, taken, pageCount] = [0, 0, 0, 0, 0, 0, 0];
  let wasFree = false;
  let lacksOpenRun = space.openEnd !== NONE || openStart !== NONE;
  const tally = (start: number, length: number, state: number) => {
    const end = start + length;
    expect(state !== FREE || !(wasFree || end === map.tail), "the merging of free runs");
    wasFree = state === FREE;
    expect(
      map.isUnbroken(start, end) && (start === openStart || map.startBefore(end) === start),
      "the map",
    );
    if (start === openStart) lacksOpenRun = state !== FREE;
    else if (state === FREE) listed++;
    else if (state === LIVE) [live, used] = [live + 1, used + length];
    else if (engine.isFence(start)) fenced += length;
    else if (pages.lengthAt(start) === 0)
      parked += parking.has(start, length) ? length : Number.NaN;
    if (state !== FREE) taken += length;
    if (start % PAGE === 0 && pages.lengthAt(start) !== 0) pageCount += +pages.isSound(start);
  };
  walkMap(engine, tally, onDamage);
  expect(!lacksOpenRun, "the open run");
  expect(live === engine.counts.live && live <= engine.counts.peak, "the count of allocations");
  expect(used === engine.counts.used && used <= engine.counts.peakUsed, "the count of bytes");
  expect(pageCount === pages.count && pages.areListsSound(), "the pages");
  expect(
    parked === parking.groups && fenced === engine.fenced && taken === space.taken,
    "the held runs",
  );

  expect(lists.bitmapsAgree(), "the index of the free lists");
  for (let size = 0; size !== NONE; size = lists.classAbove(size)) {
    for (let run = lists.head(size); run !== NONE; run = lists.next(run)) {
      const length = lists.inspect(run);
      const isInPlace = size === classOf(length) || size === lists.classFor(run, length);
      expect(isInPlace && listed-- > 0, "a free list");
    }
  }
  expect(listed === 0, "a free list");
}
