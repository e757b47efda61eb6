// Makes objects, a block at a time, and lets go of them.
import { forAll, show } from "@pool/core/internal";
import { undoCopy } from "./default-copy";
import { MAX_SLOTS } from "./handles";
import { DESTROYED, enter, refuse, type Slots } from "./slots";
import {
  addStamp,
  FREE,
  indexOf,
  isFree,
  isStamped,
  newVacancy,
  passStamp,
  setState,
  slotOf,
  stateOf,
  VACANT,
} from "./stamps";

/** Adds blocks until there are `count` slots: all of them, or none. */
export function grow(slots: Slots, count: number): boolean {
  const { entries, indexes, blockSize, kind, order } = enter(slots);
  if (count <= entries.length) return true;
  const { length } = entries;
  const wanted = Math.ceil(count / blockSize) * blockSize;
  if (wanted > slots.maxBlocks * blockSize || wanted > MAX_SLOTS) return false;
  if (slots.isResizing)
    refuse(slots, "REENTRANT", "an onResize listener cannot add blocks; reserve them beforehand");
  let fresh: object[] = [];
  try {
    const hasRoom = whileCreating(slots, () => {
      // In a caller's region, the last block may be a short one.
      const capacity = kind.reserve?.(count, wanted) ?? wanted;
      if (capacity < count) return false;
      for (let slot = length; slot < capacity; slot++) fresh.push(create(slots, slot));
      // User code has run, and may have destroyed the pool.
      enter(slots);
      return order.reserve?.(capacity) !== false;
    });
    if (!hasRoom) return false;
    for (const object of fresh.splice(0)) {
      indexes.assign(object, entries.length);
      entries.push(object);
    }
    slots.isResizing = true;
    slots.resized.emit(entries.length);
    return true;
  } catch (error) {
    // A listener threw. The blocks stay only if it has used them.
    if (entries.length > length && slots.peak <= length) {
      fresh = entries.splice(length);
      indexes.revoke(fresh);
    }
    throw error;
  } finally {
    slots.isResizing = false;
    dispose(slots, fresh);
  }
}

/** Gives a vacant slot a new object. */
export function renew(slots: Slots, vacancy: object): void {
  const make = () => create(slots, slotOf(vacancy));
  // Making a struct runs no user code, so a listener of the region may cause it during growth.
  const object = slots.kind.memory ? make() : whileCreating(slots, make);
  if (slots.id === DESTROYED) dispose(slots, [object]);
  replace(enter(slots), vacancy, object);
}

/** Leaves the slot of a free object to `spare`, or else vacant. False if it is not free in this pool. */
export function takeOut(slots: Slots, object: object, spare?: object): boolean {
  if (slots.entries[slotOf(object)] !== object || !isFree(object)) return false;
  replace(slots, object, spare ?? newVacancy());
  return true;
}

function replace(
  { entries, byIndex, order, live, peak }: Slots,
  free: object,
  successor: object,
): void {
  passStamp(free, successor);
  if (slotOf(free) < peak) order.replace?.(free, successor, live);
  entries[slotOf(free)] = byIndex[indexOf(free)] = successor;
}

export function create(slots: Slots, slot: number): object {
  const object = slots.kind.create(slot);
  if (Object(object) !== object || isStamped(object)) {
    const what = isStamped(object) ? "an object that a pool has already" : show(object);
    refuse(slots, "INVALID_OPTION", `create returned ${what}; make a new object each time`);
  }
  // Two of each block show which fields vary.
  if (!slots.kind.copy && slot % slots.blockSize < 2) slots.template.learn(object);
  addStamp(object, slot);
  return object;
}

function whileCreating<T>(slots: Slots, work: () => T): T {
  if (slots.isCreating)
    refuse(slots, "REENTRANT", "the pool is making objects; allocate in init instead");
  slots.isCreating = true;
  try {
    return work();
  } finally {
    slots.isCreating = false;
  }
}

/** One `dispose` that throws does not stop the others. The first error is thrown at the end. */
export function dispose({ kind: { dispose } }: Slots, objects: object[]): void {
  forAll(objects, (object) => {
    undoCopy(object);
    if (dispose && stateOf(object) !== VACANT) dispose(object);
  });
}

/** With no slots and no live object, every hot path falls through to a call of `enter`. */
export function destroy(slots: Slots): void {
  slots.id = DESTROYED;
  for (const entry of slots.entries) if (!isFree(entry)) setState(entry, FREE);
  slots.indexes.vacate(0);
  const objects = slots.entries.splice(0);
  slots.live = slots.peak = 0;
  slots.order.reserve?.(0);
  slots.sortSpace = undefined;
  for (const loop of slots.loops.splice(0)) loop.end = loop.misses = 0;
  const { memory } = slots.kind;
  // Unlike a byte pool, this one may be changed by a listener of its region.
  if (memory) memory.isInCallback = false;
  memory?.release();
  dispose(slots, objects);
}
