// Looks at the free space as the user sees it, where parked and FREE neighbours are one run. Nothing
// here changes anything, so looking never changes what a later request gets.
import type { Engine } from "./engine";
import { freeSince, freeUntil } from "./reshape";
import { HELD, INSIDE, LIVE, NONE } from "./run-map";

/** Calls `visit` for each run before the tail, in address order. */
export function walkMap(
  { map, openStart, openEnd }: Engine,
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
    const isFence = state === HELD && engine.parkedLength(start) === 0;
    if (state !== LIVE && !isFence) return;
    endFreeSpace(start);
    if (state === LIVE) visit(start, length, false);
    freeFrom = start + length;
  };
  walkMap(engine, visitRun, onDamage);
  endFreeSpace(engine.capacity);
}

/** The longest run that a request could get with no merging. Walks one size class. */
export function longestMerged({ capacity, map, lists, openStart, openEnd }: Engine): number {
  let longest = Math.max(capacity - map.tail, openEnd - openStart);
  for (let run = lists.first(lists.topClass()); run !== NONE; run = lists.next(run)) {
    longest = Math.max(longest, lists.inspect(run));
  }
  return longest;
}

/** The longest stretch of free space. Also takes a step for each parked run. */
export function longestFree(engine: Engine): number {
  let longest = longestMerged(engine);
  if (engine.claimed === engine.used) return longest;
  engine.parked.eachRun((run) => {
    const start = freeSince(engine, run);
    // The first parked run of a stretch measures it.
    if (start > 0 && engine.parkedLength(engine.map.startBefore(start)) > 0) return;
    longest = Math.max(longest, endOfStretch(engine, run) - start);
  });
  return longest;
}

function endOfStretch(engine: Engine, parked: number): number {
  const { map } = engine;
  for (let end = parked; end < map.tail; ) {
    const length = engine.parkedLength(end);
    if (length <= 0) return end;
    end = freeUntil(engine, end + length);
  }
  return engine.capacity;
}
