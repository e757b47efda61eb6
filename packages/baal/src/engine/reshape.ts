// Resizes and slides a LIVE run, outside the pages, within the free space around it.
import type { Engine } from "./engine";

/** Below this many words, a loop beats the call to `copyWithin`. */
export const SHORT_COPY = 64;

/** Whether the run that ends at `end` can grow in place up to `wanted`. If so, `reshape` can too. */
export function canReach(engine: Engine, end: number, wanted: number): boolean {
  const { map, space } = engine;
  if (wanted > engine.capacity) return false;
  for (let to = end; to < wanted && to !== map.tail; ) {
    if (map.isFree(to)) to = space.freeUntil(to);
    else if (map.isLive(to) || engine.isFence(to)) return false;
    else to += map.lengthOf(to);
  }
  for (let to = space.freeUntil(end); to < wanted && to !== map.tail; to = space.freeUntil(end)) {
    if (engine.pages.lengthAt(to) !== 0) engine.dissolve(to);
    else engine.parking.merge(to);
  }
  return true;
}

/**
 * Moves and resizes a LIVE run, with its contents, within the free space around it: from
 * `freeSince` up to what `canReach` has granted.
 */
export function reshape(
  engine: Engine,
  start: number,
  length: number,
  target: number,
  newLength: number,
): void {
  const { space } = engine;
  const { openStart } = space;
  const from = target === start ? start : space.freeSince(start);
  const to = space.freeUntil(start + length);
  space.join(from, start, start + length, to);
  if (target !== start) copy(engine, target, start, Math.min(length, newLength));
  space.place(from, to, target, newLength, space.openStart !== openStart);
  engine.counts.resize(length, newLength);
}

export function copy(engine: Engine, to: number, from: number, length: number): void {
  const { lists } = engine;
  const { groups } = lists;
  const target = lists.wordOf(to);
  const source = lists.wordOf(from);
  const count = lists.wordOf(length);
  if (count > SHORT_COPY || (to > from && to < from + length)) {
    groups.copyWithin(target, source, source + count);
  } else {
    for (let word = 0; word < count; word++) groups[target + word] = groups[source + word];
  }
}
