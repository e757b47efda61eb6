import { specialize } from "@pool/core/internal";
import type { Methods } from "./kind";
import { SLOT, type Slots, type Stamped } from "./slots";

/** The calls that touch a user's objects, and so need type feedback of their own for each class. */
export interface HotPaths<T> {
  alloc(...args: unknown[]): T;
  tryAlloc(...args: unknown[]): T | null;
  insert(value: T): T;
  tryInsert(value: T): T | null;
  dealloc(object: T | null | undefined): void;
  forEach(visit: (object: T) => void): void;
}

const copies = /* @__PURE__ */ new WeakMap<object, typeof makeHotPaths>();

export function hotPathsFor<T>(slots: Slots<T>): HotPaths<T> {
  const { identity } = slots.kind;
  const make = copies.get(identity) ?? (specialize(makeHotPaths) as typeof makeHotPaths);
  copies.set(identity, make);
  return make(slots, SLOT);
}

/** This function is copied from its source, so it must not use anything from outside. */
function makeHotPaths<T>(slots: Slots<T>, slotKey: typeof SLOT): HotPaths<T> {
  const { kind } = slots;
  const { reset, space } = kind;
  const init =
    kind.init === "method"
      ? (object: T, ...args: unknown[]) => (object as Methods).init(...args)
      : kind.init;
  const copy =
    kind.copy === "method" ? (to: T, from: T) => (to as Required<Methods>).copy(from) : kind.copy;

  function alloc(...args: unknown[]): T {
    const { peak } = slots;
    const slot = slots.take();
    const object = slots.objects[slot] as T;
    try {
      init(object, ...args);
    } catch (error) {
      slots.abandon(slot, peak);
      throw error;
    }
    return object;
  }

  /** `insert`, and also a struct's `alloc`, whose value may be missing. */
  function copyIn(value?: T): T {
    space?.sync();
    const { peak } = slots;
    const slot = slots.take();
    const object = slots.objects[slot] as T;
    try {
      copy(object, value as T);
    } catch (error) {
      slots.abandon(slot, peak);
      throw error;
    }
    return object;
  }

  function insert(value: T): T {
    slots.checkValue(value);
    return copyIn(value);
  }

  /** The slot of a live object. Anything unusual, and every error, is left to `slots.slotOf`. */
  function slotOf(object: T): number {
    const slot = (object as Stamped & object)[slotKey] as number;
    const isLive = slot < slots.peak && slots.objects[slot] === object && !slots.free.has(slot);
    return isLive ? slot : slots.slotOf(object);
  }

  function dealloc(object: T | null | undefined): void {
    if (object === null || object === undefined) slots.enter();
    else slots.release(slotOf(object));
  }

  function deallocWithHooks(object: T | null | undefined): void {
    space?.sync();
    if (reset === undefined || object === null || object === undefined) {
      dealloc(object);
      return;
    }
    const slot = slotOf(object);
    if (runReset(object, slot)) slots.release(slot);
  }

  /** Returns false if `reset` destroyed the pool. */
  function runReset(object: T, slot: number): boolean {
    const { objects } = slots;
    // Objects that free each other in a ring get an error instead of endless recursion.
    objects[slot] = undefined;
    try {
      if (reset === "method") (object as Required<Methods>).reset();
      else reset?.(object);
    } finally {
      objects[slot] = object;
    }
    return objects === slots.objects;
  }

  const allocate = (space ? copyIn : alloc) as typeof alloc;
  return {
    alloc: allocate,
    insert,
    tryAlloc: (...args) => (slots.makeRoom() ? allocate(...args) : null),
    tryInsert(value) {
      slots.checkValue(value);
      return slots.makeRoom() ? insert(value) : null;
    },
    dealloc: reset === undefined && space === undefined ? dealloc : deallocWithHooks,
    forEach(visit) {
      slots.enter();
      const end = slots.peak;
      for (let slot = 0; slot < end; slot++) {
        if (slots.isLive(slot)) visit(slots.objects[slot] as T);
      }
    },
  };
}
