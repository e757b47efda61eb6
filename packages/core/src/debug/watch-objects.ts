// A freed object leaves its slot, and a spare takes its place. So slots are used in the same order
// as ever, while a stale reference names an object that is no longer in the pool.
import { fail, show } from "../error";
import { type ObjectInspector, observe } from "../inspector";
import type { Pool } from "../pool";
import type { Call, Interceptors } from "../wrap-pool";
import { changedField, type Fields, fieldsOf } from "./fields";
import { type History, type Site, siteOf, stackOf, tell } from "./site";

/** A live object of a `BlockAllocator`. */
export interface ObjectLeak<T> {
  object: T;
  slot: number;
  /** The call stack that allocated it. */
  stack: string;
}

interface Retired extends History {
  slot: number;
  /** As they were when it was freed. */
  fields: Fields;
}

const QUARANTINE_OBJECTS = 1024;
const SNAPSHOT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** The interceptors of a `BlockAllocator`, and `leaks`. */
export function watchObjects(
  pool: Pool & Iterable<object> & { slotOf(object: object): number },
  inspector: ObjectInspector,
): Interceptors {
  const isStruct = inspector.byteLength !== undefined;
  const sites = new WeakMap<object, Site>();
  const histories = new WeakMap<object, History>();
  /** Oldest first. */
  const quarantine = new Map<object, Retired>();
  /** The fields that a freed struct was given. */
  const covered = new WeakMap<object, string[]>();
  /** Objects that have served their quarantine. */
  const spares: object[] = [];
  /** The objects that the innermost call has freed so far, with their slots. A `clear` takes all. */
  let leaving: [object: object, slot: number][] | undefined;
  let isClearing = false;
  let isDestroyed = false;
  let finalLeaks: ObjectLeak<object>[] | undefined;

  function faultIn(object: object, retired: Retired): string | undefined {
    const path = changedField(retired.fields, fieldsOf(object, isStruct));
    if (path === undefined) return undefined;
    const message = `write after free to ${show(path)} of the object in slot ${retired.slot}`;
    return `${message}; drop your references at dealloc${tell(retired)}`;
  }

  function checkUntouched(object: object, retired: Retired): void {
    const fault = faultIn(object, retired);
    if (fault) fail("CORRUPT", pool.name, fault);
  }

  /** Ends an object's quarantine, and then reports any write to it. */
  function release(object: object, retired: Retired): void {
    quarantine.delete(object);
    if (!isStruct) spares.push(object);
    checkUntouched(object, retired);
  }

  /** Lets go of the objects that the watch keeps outside the pool, and returns them. */
  function takeOutsiders(): object[] {
    const outsiders = [...quarantine.keys(), ...spares.splice(0)];
    quarantine.clear();
    return outsiders;
  }

  inspector.onDealloc((object, slot) => {
    // A method that the program took from the pool before `watch` is not intercepted.
    if (leaving && inspector.takeOut(object, spares.pop())) leaving.push([object, slot]);
  });

  observe(inspector, {
    // A snapshot brings back structs that were freed since.
    restore() {
      for (const object of inspector.books()?.slots.entries ?? []) {
        for (const name of covered.get(object) ?? []) Reflect.deleteProperty(object, name);
        covered.delete(object);
        quarantine.delete(object);
      }
    },
  });

  /** Makes room for one more. It may fail, so it comes before anything is freed. */
  function trimQuarantine(): void {
    for (const [oldest, retired] of quarantine) {
      if (quarantine.size < QUARANTINE_OBJECTS) break;
      release(oldest, retired);
    }
  }

  /** Starts a call that frees. Returns the list of the call around it, for `finishFreeing`. */
  function startFreeing(): typeof leaving {
    trimQuarantine();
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
    if (isDestroyed) inspector.dispose(own.map(([object]) => object));
    else for (const [object, slot] of own) retire(object, slot, site);
  }

  function retire(object: object, slot: number, site: Site): void {
    // A struct's accessors would write to the slot's next owner, so it gets fields of its own.
    if (isStruct && Object.isExtensible(object)) {
      const fields = Object.getOwnPropertyDescriptors(copyOf(object));
      covered.set(
        object,
        Object.keys(fields).filter((name) => !Object.hasOwn(object, name)),
      );
      Object.defineProperties(object, fields);
    }
    quarantine.set(object, { ...noteEnd(object, site), slot, fields: fieldsOf(object, isStruct) });
  }

  function noteEnd(object: object, site: Site): History {
    const history = { allocated: sites.get(object), freed: site };
    histories.set(object, history);
    return history;
  }

  /** The live object behind `value`. Refuses one that is known to be stale, with its history. */
  function resolve(value: object): object | undefined {
    const object = inspector.liveObject(value);
    // Whether a `reset` may free what `clear` has freed is the pool's to say.
    const history = object || isClearing ? undefined : histories.get(value);
    if (history)
      fail(
        "NOT_ALLOCATED",
        pool.name,
        `the object was freed already; free it once${tell(history)}`,
      );
    return object;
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
      if (object) noteEnd(object, siteOf(call.entry));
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
    if (object) sites.set(object, siteOf(call.entry));
    return object;
  }

  function leaks(): ObjectLeak<object>[] {
    const describe = (object: object) => ({
      object,
      slot: pool.slotOf(object),
      stack: stackOf(sites.get(object)),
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
    trim(call) {
      for (const [object, retired] of quarantine) {
        if (faultIn(object, retired)) release(object, retired);
      }
      const dropped = call.proceed<number>();
      if (dropped > 0) inspector.dispose(takeOutsiders());
      return dropped;
    },
    check(call) {
      call.proceed();
      for (const [object, retired] of quarantine) checkUntouched(object, retired);
    },
    destroy(call) {
      try {
        finalLeaks = leaks();
      } catch {
        // Memory that is gone has nothing to report, and must not stop `destroy`.
      }
      const outside = takeOutsiders();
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

/** A struct as plain data, all the way down. */
function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  const fields = (value as { [SNAPSHOT](): object })[SNAPSHOT]();
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, copyOf(field)]));
}
