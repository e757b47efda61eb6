// Checks every invariant of the engine, and changes nothing.
import type { Engine } from "./engine";
import type { FreeLists } from "./free-lists";
import { PAGE } from "./page-state";
import { FREE, LIVE, NONE } from "./run-map";
import { classOf } from "./size-classes";
import { walkMap } from "./survey";

type Expect = (holds: boolean, what: string) => void;

/** What the map shows. `used`, `parked`, `fenced` and `taken` count groups. */
interface Tally {
  live: number;
  used: number;
  parked: number;
  fenced: number;
  taken: number;
  listed: number;
  pages: number;
  /** HELD runs that nothing accounts for. */
  strays: number;
}

export function audit(engine: Engine, onDamage: (what: string) => never): void {
  const { map, counts, space, parking, pages } = engine;
  const expect: Expect = (holds, what) => holds || onDamage(what);
  expect(map.tail <= engine.capacity && engine.capacity <= map.room, "the capacity");
  expect(map.tail < map.prepared && map.stateOf(map.tail) === FREE, "the tail");
  const found = auditMap(engine, expect, onDamage);
  expect(found.live === counts.live && found.live <= counts.peak, "the count of allocations");
  expect(found.used === counts.used && found.used <= counts.peakUsed, "the count of bytes");
  expect(found.pages === pages.count && pages.areListsSound(), "the pages");
  const areHeldRunsKnown = found.parked === parking.groups && found.fenced === engine.fenced;
  expect(areHeldRunsKnown && found.strays === 0 && found.taken === space.taken, "the held runs");
  auditLists(engine.lists, found.listed, expect);
}

function auditMap(engine: Engine, expect: Expect, onDamage: (what: string) => never): Tally {
  const { map, space, parking, pages } = engine;
  const { openStart } = space;
  const found = {
    live: 0,
    used: 0,
    parked: 0,
    fenced: 0,
    taken: 0,
    listed: 0,
    pages: 0,
    strays: 0,
  };
  let wasFree = false;
  let lacksOpenRun = space.openEnd !== NONE || openStart !== NONE;
  const visit = (start: number, length: number, state: number) => {
    const end = start + length;
    expect(state !== FREE || !(wasFree || end === map.tail), "the merging of free runs");
    wasFree = state === FREE;
    const hasLength = start === openStart || map.startBefore(end) === start;
    expect(map.isUnbroken(start, end) && hasLength, "the map");
    const isInPage = pages.lengthAt(start) !== 0;
    if (start === openStart) {
      lacksOpenRun = state !== FREE;
    } else if (state === FREE) {
      found.listed++;
    } else if (state === LIVE) {
      found.live++;
      found.used += length;
    } else if (engine.isFence(start)) {
      found.fenced += length;
    } else if (!isInPage) {
      if (parking.has(start, length)) found.parked += length;
      else found.strays++;
    }
    if (state !== FREE) found.taken += length;
    if (isInPage && start % PAGE === 0 && pages.isSound(start)) found.pages++;
  };
  walkMap(engine, visit, onDamage);
  expect(!lacksOpenRun, "the open run");
  return found;
}

/** @param listed How many runs the lists must have. */
function auditLists(lists: FreeLists, listed: number, expect: Expect): void {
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
