// A loop goes up through the slots. In a dense pool a `dealloc` can move an object that the loop has
// yet to visit to a slot that it has passed, so the loop is handed that object to visit next.
import { NO_TICKET } from "./iterations";
import { enter, IS_SORTING, type Loop, type Slots } from "./slots";
import { indexOf, isFree, stateOf, usesOf } from "./stamps";

const MANY = 16384;

/** Whoever opens a loop sets its `end` to 0 when done with it. */
export function openLoop(slots: Slots): Loop {
  const { loops, order, live, peak, byIndex, entries } = enter(slots);
  let at = 0;
  while (at < loops.length && loops[at].end > 0) at++;
  loops[at] ??= { entries, next: 0, end: 0, missed: [], misses: 0, isScattered: false, fetched: 0 };
  const loop = loops[at];
  // Moves shuffle a dense pool's objects. Once they outgrow the cache, the order in which they lie
  // in memory is several times as fast, unless most of them are free.
  const indexEnd = Math.max(peak, slots.indexes.reach);
  const goesByIndex = slots.mayLoopByIndex && live >= MANY && 2 * live > indexEnd;
  loop.entries = goesByIndex ? byIndex : entries;
  loop.isScattered = !goesByIndex && live >= MANY;
  loop.next = loop.misses = 0;
  // One more, so that it counts as open even when nothing is left to visit.
  loop.end = (goesByIndex ? indexEnd : order.bound(live, peak)) + 1;
  return loop;
}

export function isOpen({ end }: Loop): boolean {
  return end > 0;
}

/** Whether a `forEach` or a sort is running, or a `for…of` that would mind if objects moved. */
export function isLooping({ extras, iterations, loops }: Slots): boolean {
  return (extras & IS_SORTING) !== 0 || iterations.isAnyRunning || loops.some(isOpen);
}

/** The live object in slot `last` has moved to `hole`, or has been freed if those are the same. */
export function tellLoops({ loops, entries }: Slots, last: number, hole: number): void {
  for (let at = 0; at < loops.length; at++) {
    const loop = loops[at];
    if (last + 1 >= loop.end || loop.entries !== entries) continue;
    loop.end = last + 1;
    if (hole >= loop.next || last < loop.next) continue;
    if (hole === loop.next - 1) {
      // The usual case: the loop has freed what it was visiting, and takes that slot again.
      loop.next = hole;
    } else {
      loop.missed[loop.misses++] = indexOf(entries[hole]);
      loop.missed[loop.misses++] = usesOf(entries[hole]);
    }
  }
}

/** The last object that was moved behind the loop. Undefined if that allocation has ended since. */
export function takeMissed({ byIndex }: Slots, loop: Loop): object | undefined {
  const uses = loop.missed[--loop.misses];
  const object = byIndex[loop.missed[--loop.misses]];
  return usesOf(object) === uses ? object : undefined;
}

export function forEach(slots: Slots, visit: (object: object) => void): void {
  const loop = openLoop(slots);
  try {
    while (loop.misses > 0 || loop.next + 1 < loop.end) {
      const object = loop.misses > 0 ? takeMissed(slots, loop) : loop.entries[loop.next++];
      if (object && stateOf(object) === slots.id) visit(object);
    }
  } finally {
    loop.end = 0;
  }
}

/** An iterator may be dropped unfinished, so it opens no loop. Where objects move, it lists their indexes. */
export function* iterate(slots: Slots): IterableIterator<object> {
  const { entries, byIndex, order, live, peak, isDense, id, iterations } = enter(slots);
  const indexes = isDense ? entries.slice(0, live).map(indexOf) : undefined;
  const end = order.bound(live, peak);
  let ticket = NO_TICKET;
  try {
    for (let slot = 0; slot < end && slots.id === id; slot++) {
      const object = byIndex[indexes ? indexes[slot] : slot];
      if (isDense || slots.kind.memory) ticket = iterations.renew(ticket);
      // A `trim` may have come in between.
      if (object && stateOf(object) === id) yield object;
    }
  } finally {
    iterations.leave(ticket);
  }
}

export function endOf(slots: Slots): number {
  const { entries, order, live, peak } = enter(slots);
  let end = order.bound(live, peak);
  while (end > live && isFree(entries[end - 1])) end--;
  return end;
}
