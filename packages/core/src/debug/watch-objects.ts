// A freed object leaves its slot, and a spare takes its place. So slots are used in the same order
// as ever, while a stale reference names an object that is no longer in the pool.
import { fail, type PoolError } from "../error";
import { type ObjectInspector, observe } from "../inspector";
import type { Pool } from "../pool";
import type { Call, Interceptors } from "../tap";
import { Histories } from "./histories";
import { ObjectQuarantine } from "./object-quarantine";
import { siteOf, tell } from "./site";

/** A live object of a `BlockAllocator`. */
export interface ObjectLeak<T> {
  object: T;
  slot: number;
  /** The call stack that allocated it. */
  stack: string;
}

/** The interceptors of a `BlockAllocator`, and `leaks`. */
export function watchObjects(
  pool: Pool & Iterable<object> & { slotOf(object: object): number },
  inspector: ObjectInspector,
): Interceptors {
  const histories = new Histories();
  const quarantine = new ObjectQuarantine(pool, inspector.byteLength !== undefined);
  /** The objects that the innermost call has freed so far, with their slots. A `clear` takes all. */
  let leaving: [object: object, slot: number][] | undefined;
  let isClearing = false;
  let isDestroyed = false;
  let finalLeaks: ObjectLeak<object>[] | undefined;

  inspector.onDealloc((object, slot) => {
    // A method that the program took from the pool before `watch` is not intercepted.
    if (leaving && inspector.takeOut(object, quarantine.takeSpare())) leaving.push([object, slot]);
  });

  observe(inspector, {
    restore() {
      for (const object of inspector.books()?.slots.entries ?? []) quarantine.revive(object);
    },
  });

  /** Starts a call that frees. Returns the list of the call around it, for `finishFreeing`. */
  function startFreeing(): typeof leaving {
    quarantine.makeRoom();
    const outer = leaving;
    leaving = [];
    return outer;
  }

  /** Quarantines what a call has freed, only now: in a `clear`, a `reset` may still write to those. */
  function finishFreeing(call: Call, outer: typeof leaving): void {
    const own = leaving ?? [];
    const site = siteOf(call.entry);
    leaving = outer;
    // A `reset` may have destroyed the pool.
    if (isDestroyed) {
      inspector.dispose(own.map(([object]) => object));
    } else {
      for (const [object, slot] of own) {
        quarantine.add(object, slot, histories.noteFree(object, site));
      }
    }
  }

  /** The live object behind `value`. Refuses one that is known to be stale, with its history. */
  function resolve(value: object, remedy = "free it once"): object | undefined {
    const object = inspector.liveObject(value);
    // Whether a `reset` may free what `clear` has freed is the pool's to say.
    const history = object || isClearing ? undefined : histories.ofFreed(value);
    if (history) {
      fail("NOT_ALLOCATED", pool.name, `the object was freed already; ${remedy}${tell(history)}`);
    }
    return object;
  }

  /** The pool would take a quarantined object for a stranger. */
  function lookUp(call: Call, value: object): unknown {
    try {
      return call.proceed();
    } catch (error) {
      const isRefused = (error as PoolError).code === "NOT_ALLOCATED";
      if (isRefused) resolve(value, "drop your references at dealloc");
      throw error;
    }
  }

  function dealloc(call: Call, value: object): unknown {
    if (!resolve(value) || isClearing) return call.proceed();
    const outer = startFreeing();
    try {
      return call.proceed();
    } finally {
      finishFreeing(call, outer);
    }
  }

  function discard(call: Call, value: object): void {
    const object = resolve(value);
    try {
      call.proceed();
    } finally {
      if (object) histories.noteFree(object, siteOf(call.entry));
    }
  }

  /** The pool clears itself, since only it knows the rules for resets that free other objects. */
  function clear(call: Call): unknown {
    if (isClearing) return call.proceed();
    const outer = startFreeing();
    isClearing = true;
    try {
      return call.proceed();
    } finally {
      isClearing = false;
      finishFreeing(call, outer);
    }
  }

  function allocate(call: Call): object | null {
    const object = call.proceed<object | null>();
    if (object) histories.noteAlloc(object, siteOf(call.entry));
    return object;
  }

  function leaks(): ObjectLeak<object>[] {
    const describe = (object: object) => ({
      object,
      slot: pool.slotOf(object),
      stack: histories.stackOf(object),
    });
    return finalLeaks ?? Array.from(pool, describe);
  }

  return {
    alloc: allocate,
    tryAlloc: allocate,
    insert: allocate,
    tryInsert: allocate,
    dealloc,
    discard,
    clear,
    slotOf: lookUp,
    offsetOf: lookUp,
    handleOf: lookUp,
    trim(call) {
      quarantine.releaseDamaged();
      const dropped = call.proceed<number>();
      if (dropped > 0) inspector.dispose(quarantine.takeAll());
      return dropped;
    },
    check(call) {
      call.proceed();
      quarantine.checkAll();
    },
    destroy(call) {
      try {
        finalLeaks = leaks();
      } catch {
        // Memory that is gone has nothing to report, and must not stop `destroy`.
      }
      const outside = quarantine.takeAll();
      isDestroyed = true;
      try {
        call.proceed();
      } finally {
        inspector.dispose(outside);
      }
    },
    leaks,
  };
}
