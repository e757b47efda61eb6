// The ways in which an object stops being live.
import { dispose, takeOut } from "./blocks";
import { undoCopy } from "./default-copy";
import { forEach, tellLoops } from "./loops";
import {
  enter,
  HAS_COPIES,
  IS_CLEARING,
  IS_SORTING,
  liveObject,
  notAllocated,
  refuse,
  type Slots,
} from "./slots";
import { countUse, FREE, SPENT, setSlot, setState, slotOf, stateOf } from "./stamps";

export function dealloc(slots: Slots, value: unknown): void {
  const object = toRelease(slots, value);
  const { id, kind } = slots;
  // Objects that free each other in a ring come round to one that is being freed already.
  if (!object || stateOf(object) !== id) return;
  setState(object, -id);
  try {
    kind.reset?.(object);
  } catch (error) {
    if (stateOf(object) === -id) setState(object, id);
    throw error;
  }
  const isClean = (slots.extras & HAS_COPIES) === 0 || undoCopy(object);
  // User code has run, and may have discarded the object or destroyed the pool.
  if (stateOf(object) !== -id) return;
  const slot = slotOf(object);
  release(slots, object, isClean ? FREE : SPENT);
  slots.onDealloc?.(object, slot);
}

export function discard(slots: Slots, value: unknown): void {
  const object = toRelease(slots, value);
  if (!object) return;
  drop(slots, object);
  dispose(slots, [object]);
}

/** Frees a live object with no `reset`, and takes it out of the pool. The caller disposes of it. */
export function drop(slots: Slots, object: object): void {
  release(slots, object, SPENT);
  takeOut(slots, object);
  slots.mayLoopByIndex = false;
}

function release(slots: Slots, object: object, state: number): void {
  const slot = slotOf(object);
  const last = --slots.live;
  slots.order.put(object, slot, last, slots.peak);
  setState(object, state);
  countUse(object);
  slots.cleared?.add(object);
  if (!slots.isDense) return;
  const moved = slots.entries[slot];
  setSlot(object, last);
  setSlot(moved, slot);
  slots.kind.move?.(moved, object);
  tellLoops(slots, last, slot);
}

export function clear(slots: Slots): void {
  const isOutermost = slots.kind.reset !== undefined && !slots.cleared;
  if (isOutermost) {
    slots.cleared = new Set();
    slots.extras |= IS_CLEARING;
  }
  try {
    forEach(slots, (object) => dealloc(slots, object));
  } finally {
    if (isOutermost) {
      slots.cleared = undefined;
      slots.extras &= ~IS_CLEARING;
    }
  }
}

/** The live object that `value` is. Undefined if there is nothing to do. */
function toRelease(slots: Slots, value: unknown): object | undefined {
  const object = liveObject(enter(slots), value);
  if (object && slots.extras & IS_SORTING)
    refuse(slots, "REENTRANT", "the pool is being sorted; free objects after sort");
  const isSpared = value === null || value === undefined || slots.cleared?.has(value);
  return object || isSpared ? object : notAllocated(slots, value);
}
