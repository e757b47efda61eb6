// The ways in which an object stops being live.

import { keepRaw } from "@pool/core/internal";
import type { Blocks } from "./blocks";
import { undoCopy } from "./copying/default-copy";
import type { Loops } from "./loops";
import { HAS_COPIES, IS_CLEARING, IS_SORTING, IS_WATCHED, type Slots } from "./slots";
import { FREE, SPENT, setState, slotOf, stateOf } from "./stamps";

/** Hears of each `dealloc`, with the slot that the object had. */
type DeallocListener = (object: object, slot: number) => void;

export class Releaser {
  /** While `clear` runs, the objects that were freed. A later `reset` may free them once more. */
  private cleared: Set<unknown> | undefined = undefined;
  private listener: DeallocListener | undefined = undefined;

  constructor(
    private readonly slots: Slots,
    private readonly blocks: Blocks,
    private readonly loops: Loops,
  ) {
    keepRaw(this);
  }

  /** For `watch`. */
  listen(listener: DeallocListener): void {
    this.listener = listener;
    this.slots.setDetour(IS_WATCHED, true);
  }

  dealloc(value: unknown): void {
    const object = this.toRelease(value);
    const { id, kind } = this.slots;
    // Objects that free each other in a ring come round to one that is being freed already.
    if (!object || stateOf(object) !== id) return;
    setState(object, -id);
    try {
      kind.reset?.(object);
    } catch (error) {
      if (stateOf(object) === -id) setState(object, id);
      throw error;
    }
    const isClean = !this.slots.hasDetour(HAS_COPIES) || undoCopy(object);
    // User code has run, and may have discarded the object or destroyed the pool.
    if (stateOf(object) !== -id) return;
    const slot = slotOf(object);
    this.release(object, isClean ? FREE : SPENT);
    this.listener?.(object, slot);
  }

  discard(value: unknown): void {
    const object = this.toRelease(value);
    if (!object) return;
    this.drop(object);
    this.blocks.dispose([object]);
  }

  /** Frees a live object with no `reset`, and takes it out of the pool. The caller disposes of it. */
  drop(object: object): void {
    this.release(object, SPENT);
    this.slots.takeOut(object);
    // Its successor will not lie where it did.
    this.loops.keepToSlots();
  }

  clear(): void {
    const isOutermost = this.slots.kind.reset !== undefined && !this.cleared;
    if (isOutermost) this.setCleared(new Set());
    try {
      this.loops.visitAll((object) => this.dealloc(object));
    } finally {
      if (isOutermost) this.setCleared(undefined);
    }
  }

  private setCleared(cleared: Set<unknown> | undefined): void {
    this.cleared = cleared;
    this.slots.setDetour(IS_CLEARING, cleared !== undefined);
  }

  private release(object: object, state: number): void {
    const { slots } = this;
    const slot = slotOf(object);
    slots.vacate(object, state);
    this.cleared?.add(object);
    if (slots.isDense) this.loops.followMove(slots.live, slot);
  }

  /** The live object that `value` is. Undefined if there is nothing to do. */
  private toRelease(value: unknown): object | undefined {
    const slots = this.slots.enter();
    const object = slots.liveObject(value);
    if (object && slots.hasDetour(IS_SORTING)) {
      slots.fail("REENTRANT", "the pool is being sorted; free objects after sort");
    }
    const isSpared = value === null || value === undefined || this.cleared?.has(value);
    return object || isSpared ? object : slots.notAllocated(value);
  }
}
