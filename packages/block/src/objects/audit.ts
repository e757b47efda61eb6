import type { Slots } from "./slots";
import { indexOf, isFree, isStamped, slotOf, stateOf, VACANT } from "./stamps";

/** Checks every invariant of the slots, and changes nothing. */
export function audit(slots: Slots, blockSize: number): void {
  const { entries, indexes, order, live, peak, id, kind } = slots;
  const expect = (holds: boolean, what: string) =>
    holds || slots.fail("CORRUPT", `damage to ${what}; destroy the pool`);
  const hasWholeBlocks = kind.memory !== undefined || entries.length % blockSize === 0;
  expect(peak <= entries.length && hasWholeBlocks, "the capacity");
  const freed = new Set(order.freed(live, peak));
  entries.forEach((entry, slot) => {
    const what = `the object in slot ${slot}`;
    expect(isStamped(entry) && slotOf(entry) === slot, what);
    expect(indexes.objects[indexOf(entry)] === entry, what);
    expect(isFree(entry) || Math.abs(stateOf(entry)) === id, what);
    expect(stateOf(entry) === VACANT || kind.liesAt?.(entry, slot) !== false, what);
    expect(freed.has(entry) === (slot < peak && isFree(entry)), "the index of free slots");
  });
  expect(live + freed.size === peak, "the live count");
}
