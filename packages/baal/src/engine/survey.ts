// Looks at the free space as the user sees it, where idle and FREE neighbours are one run. Nothing here
// changes anything, so looking never changes what a later request gets.
import type { Engine } from "./engine";
import { HELD, INSIDE, LIVE } from "./run-map";

/** Calls `visit` for each run before the tail, in address order. */
export function walkMap(
  { map, space: { openStart, openEnd } }: Engine,
  visit: (start: number, length: number, state: number) => void,
  onDamage: (what: string) => never,
): void {
  for (let start = 0; start < map.tail; ) {
    const state = map.stateOf(start);
    const length = start === openStart ? openEnd - start : map.lengthOf(start);
    if (state === INSIDE || length < 1 || start + length > map.tail) onDamage("the map");
    visit(start, length, state);
    start += length;
  }
}

/** Calls `visit` for each live run and each stretch of free space, in address order. */
export function walkRuns(
  engine: Engine,
  visit: (start: number, length: number, isFree: boolean) => void,
  onDamage: (what: string) => never,
): void {
  let freeFrom = 0;
  const endFreeSpace = (end: number) => freeFrom < end && visit(freeFrom, end - freeFrom, true);
  const visitRun = (start: number, length: number, state: number) => {
    if (state !== LIVE && !(state === HELD && engine.isFence(start))) return;
    endFreeSpace(start);
    if (state === LIVE) visit(start, length, false);
    freeFrom = start + length;
  };
  walkMap(engine, visitRun, onDamage);
  endFreeSpace(engine.capacity);
}

/** The longest run that a request could get with no merging. */
export function longestMerged({ capacity, map, space }: Engine): number {
  return Math.max(capacity - map.tail, space.longest());
}

/** The longest stretch of free space. Walks the runs, unless none is idle or the last stretch is clearly it. */
export function longestFree(engine: Engine, onDamage: (what: string) => never): number {
  if (engine.idle === 0) return longestMerged(engine);
  const { capacity } = engine;
  const free = engine.size - engine.counts.used;
  let longest = 0;
  if (2 * (capacity - engine.map.tail) >= free) return capacity - endOfLastTaken(engine, onDamage);
  const visit = (_start: number, length: number, isFree: boolean) => {
    if (isFree && length > longest) longest = length;
  };
  walkRuns(engine, visit, onDamage);
  return longest;
}

/** Where the last live run or fence ends. */
function endOfLastTaken(engine: Engine, onDamage: (what: string) => never): number {
  const { map, space } = engine;
  let end = map.tail;
  while (end > 0) {
    const start = end === space.openEnd ? space.openStart : map.startBefore(end);
    if (!(start >= 0 && start < end)) onDamage("the map");
    if (map.isLive(start) || (map.stateOf(start) === HELD && engine.isFence(start))) break;
    end = start;
  }
  return end;
}
