// The ways in which an object becomes live.
import { badOption } from "@pool/core/internal";
import type { Blocks } from "./blocks";
import { copyFields } from "./copying/default-copy";
import { outOfSlots } from "./refusal";
import type { Releaser } from "./releaser";
import { HAS_COPIES, type Slots } from "./slots";
import { FREE, indexOf, NEW, setUses, stateOf, usesOf, VACANT } from "./stamps";

/** Whether a used object will do. */
type Suits = (object: object) => boolean;

export class Taker {
  constructor(
    private readonly slots: Slots,
    private readonly blocks: Blocks,
    private readonly releaser: Releaser,
  ) {}

  /**
   * Takes a slot, and has `fill` prepare its object.
   * @param mayFail Whether to return `null` when out of memory.
   */
  alloc(
    mayFail: boolean,
    fill: (object: object, ...args: never[]) => unknown,
    args: unknown[],
    suits?: Suits,
  ): object | null {
    const { peak } = this.slots.enter();
    const object = this.take(mayFail, suits);
    if (object === null) return null;
    const uses = usesOf(object);
    try {
      fill(object, ...(args as never[]));
    } catch (error) {
      this.abandon(object, uses, peak);
      throw error;
    }
    return object;
  }

  insert(mayFail: boolean, value: object): object | null {
    const { slots, blocks } = this;
    const { kind } = slots;
    if (Object(value) !== value) badOption(slots.name, "value", value, "an object");
    if (kind.copy) return this.alloc(mayFail, kind.copy, [value]);
    // Now, since the value may be the very object that is wiped.
    const fields = { ...value };
    const fill = (to: object) => {
      if (kind.tryCopy?.(to, value)) return;
      slots.setDetour(HAS_COPIES, true);
      copyFields(slots.name, to, fields);
    };
    return this.alloc(mayFail, fill, [], (object) => blocks.template.wipe(object, fields));
  }

  /** Makes the next object live, once there is one and it is fit for an owner. */
  take(mayFail: boolean, suits?: Suits): object | null {
    const { slots, blocks } = this;
    // Each step that falls short runs user code, which may allocate and free. So look again.
    for (;;) {
      const { live, entries } = slots.enter();
      if (live === entries.length) {
        if (!blocks.grow(live + 1)) return mayFail ? null : outOfSlots(slots, blocks, live + 1);
        continue;
      }
      const object = slots.takeNext();
      const state = stateOf(object);
      if (state === NEW || (state === FREE && (!suits || suits(object)))) {
        slots.occupy(object);
        return object;
      }
      slots.putBack(object);
      if (state === VACANT) blocks.renew(object);
      else if (slots.takeOut(object)) blocks.dispose([object]);
    }
  }

  /** Discards an object whose `init` or `copy` threw, and takes back the peak that it set. */
  abandon(object: object, uses: number, peakBefore: number): void {
    const { slots } = this;
    // That code may have freed it, and even allocated it again.
    if (stateOf(object) !== slots.id || usesOf(object) !== uses) return;
    this.releaser.drop(object);
    // No user code has seen a struct's object yet, so its handle need not be outdated.
    if (slots.kind.memory) setUses(slots.indexes.objects[indexOf(object)], uses);
    slots.takeBackPeak(object, peakBefore);
    try {
      this.blocks.dispose([object]);
    } catch {
      // The first error is the one to report.
    }
  }
}
