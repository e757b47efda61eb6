// The ways in which an object becomes live.
import { badOption } from "@pool/core/internal";
import { dispose, grow, renew, takeOut } from "./blocks";
import { copyFields } from "./default-copy";
import { outOfSlots } from "./refusal";
import { drop } from "./release";
import { enter, HAS_COPIES, type Slots } from "./slots";
import { FREE, indexOf, NEW, setState, setUses, slotOf, stateOf, usesOf, VACANT } from "./stamps";

/** Whether a used object will do. */
type Suits = (object: object) => boolean;

/**
 * Takes a slot, and has `fill` prepare its object.
 * @param mayFail Whether to return `null` when out of memory.
 */
export function alloc(
  slots: Slots,
  mayFail: boolean,
  fill: (object: object, ...args: never[]) => unknown,
  args: unknown[],
  suits?: Suits,
): object | null {
  const { peak } = enter(slots);
  const object = take(slots, mayFail, false, suits);
  if (object === null) return null;
  const uses = usesOf(object);
  try {
    fill(object, ...(args as never[]));
  } catch (error) {
    abandon(slots, object, uses, peak);
    throw error;
  }
  return object;
}

export function insert(slots: Slots, mayFail: boolean, value: object): object | null {
  const { kind, template, pool } = slots;
  if (Object(value) !== value) badOption(pool.name, "value", value, "an object");
  if (kind.copy) return alloc(slots, mayFail, kind.copy, [value]);
  // Now, since the value may be the very object that is wiped.
  const fields = { ...value };
  const fill = (to: object) => {
    if (kind.tryCopy?.(to, value)) return;
    slots.extras |= HAS_COPIES;
    copyFields(pool.name, to, fields);
  };
  return alloc(slots, mayFail, fill, [], (object) => template.wipe(object, fields));
}

/**
 * Makes the next object live, once there is one and it is fit for an owner.
 * @param unfit What a hot path had from the order, and could not use.
 */
export function take(
  slots: Slots,
  mayFail: boolean,
  unfit: object | false,
  suits?: Suits,
): object | null {
  const { entries, order } = slots;
  if (unfit) order.put(unfit, slotOf(unfit), slots.live, slots.peak);
  // Each step that falls short runs user code, which may allocate and free. So look again.
  for (;;) {
    const { live, peak } = enter(slots);
    if (live === entries.length) {
      if (!grow(slots, live + 1)) return mayFail ? null : outOfSlots(slots, live + 1);
      continue;
    }
    const object = live < peak ? order.take(live) : entries[peak];
    const state = stateOf(object);
    if (state === NEW || (state === FREE && (!suits || suits(object)))) {
      if (++slots.live > peak) slots.peak++;
      setState(object, slots.id);
      return object;
    }
    if (live < peak) order.put(object, slotOf(object), live, peak);
    if (state === VACANT) renew(slots, object);
    else if (takeOut(slots, object)) dispose(slots, [object]);
  }
}

/** Discards an object whose `init` or `copy` threw, and takes back the peak that it set. */
export function abandon(slots: Slots, object: object, uses: number, peakBefore: number): void {
  // That code may have freed it, and even allocated it again.
  if (stateOf(object) !== slots.id || usesOf(object) !== uses) return;
  drop(slots, object);
  // No user code has seen a struct's object yet, so its handle need not be outdated.
  if (slots.kind.memory) setUses(slots.byIndex[indexOf(object)], uses);
  const isInOrder = indexOf(object) === peakBefore || indexOf(object) < slots.indexes.reach;
  const isNewest = slotOf(object) === peakBefore && isInOrder;
  if (isNewest && slots.live === peakBefore && slots.peak === peakBefore + 1) {
    slots.order.take(slots.live);
    slots.peak--;
  }
  try {
    dispose(slots, [object]);
  } catch {
    // The first error is the one to report.
  }
}
