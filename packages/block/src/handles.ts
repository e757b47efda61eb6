// A handle is a 53-bit whole number:
//
//   | 1 | tag, 26 bits | slot, 26 bits |
//
// The tag advances by one each time the slot is freed, and so comes round after 2^26 reuses. It
// starts elsewhere for each pool and slot, so that a guess or another pool's handle all but never fits.
import { fail, withLength } from "@pool/core/internal";
import { MAX_SLOTS, type Slots } from "./slots";

const LEADING_ONE = 2 ** 52;
let pools = 0;

export class Handles<T> {
  private readonly salt = Math.imul(++pools, 0x2545f491);

  constructor(private readonly slots: Slots<T>) {}

  of(slot: number, owner: string): number {
    const { slots } = this;
    // Until now no handle could go stale, so nobody counted.
    slots.generations =
      withLength(slots.generations, slots.capacity) ??
      fail("OUT_OF_MEMORY", owner, "the host refused memory for handles; hold fewer objects");
    return this.current(slot);
  }

  resolve(handle: unknown): T | undefined {
    const { slots } = this;
    if (typeof handle !== "number") return undefined;
    const slot = handle & (MAX_SLOTS - 1);
    const isKnown = slot < slots.generations.length;
    return isKnown && handle === this.current(slot) && slots.isLive(slot)
      ? slots.objects[slot]
      : undefined;
  }

  private current(slot: number): number {
    const tag =
      (this.slots.generations[slot] + this.salt + Math.imul(slot, 0x1b873593)) & (MAX_SLOTS - 1);
    return LEADING_ONE + tag * MAX_SLOTS + slot;
  }
}
