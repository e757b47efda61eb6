// A freed object leaves its slot, and a spare takes its place. So slots are used in the same order
// as ever, while a stale reference names an object that is no longer in the pool.
import { fail, show } from "../error";
import { call, type Method, type ObjectPoolInsides } from "../wrapping";
import { type History, type Site, stackOf, tell, withSites } from "./site";

/** A live object of a `BlockAllocator`. */
export interface ObjectLeak<T> {
  object: T;
  slot: number;
  /** The call stack that allocated it. */
  stack: string;
}

interface Retired extends History {
  slot: number;
  /** The object's fields when it was freed, by path. */
  fields: Map<string, unknown>;
}

const QUARANTINE_OBJECTS = 1024;
const SNAPSHOT = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/** The methods that stand in for those of a `BlockAllocator`. */
export function watchObjects(pool: ObjectPoolInsides): {
  overrides: Record<string, Method>;
  leaks(): ObjectLeak<object>[];
} {
  const { slots } = pool;
  const isStruct = slots.kind.byteLength !== undefined;
  const sites = new WeakMap<object, Site>();
  const histories = new WeakMap<object, History>();
  /** Oldest first. */
  const quarantine = new Map<object, Retired>();
  /** For each slot, objects that have served their quarantine. */
  const spares = new Map<number, object[]>();
  let finalLeaks: ObjectLeak<object>[] | undefined;

  function checkUntouched(object: object, retired: Retired): void {
    const now = fieldsOf(object, isStruct);
    for (const path of new Set([...now.keys(), ...retired.fields.keys()])) {
      if (Object.is(now.get(path), retired.fields.get(path))) continue;
      const message = `write after free to ${show(path)} of the object in slot ${retired.slot}`;
      fail("CORRUPT", pool.name, message + tell(retired));
    }
  }

  function trimQuarantine(): void {
    for (const [object, retired] of quarantine) {
      if (quarantine.size < QUARANTINE_OBJECTS) return;
      quarantine.delete(object);
      checkUntouched(object, retired);
      if (!isStruct) spares.set(retired.slot, [...(spares.get(retired.slot) ?? []), object]);
    }
  }

  function dealloc(site: Site, object: object | null | undefined): void {
    if (!object || !pool.owns(object)) {
      const history = object && histories.get(object);
      if (history) fail("NOT_ALLOCATED", pool.name, `the object was freed already${tell(history)}`);
      pool.dealloc(object);
      return;
    }
    trimQuarantine();
    const slot = pool.slotOf(object);
    const spare = spares.get(slot)?.pop() ?? slots.make(slot);
    pool.dealloc(object);
    // Its `reset` may have destroyed the pool.
    if (slots.objects[slot] !== object) return;
    slots.objects[slot] = spare;
    // A struct's accessors would write to the slot's next owner, so it gets fields of its own.
    if (isStruct) Object.defineProperties(object, Object.getOwnPropertyDescriptors(copyOf(object)));
    const history = { allocated: sites.get(object), freed: site };
    histories.set(object, history);
    quarantine.set(object, { ...history, slot, fields: fieldsOf(object, isStruct) });
  }

  const allocating =
    (name: string) =>
    (site: Site, ...args: unknown[]) => {
      const object = call<object | null>(pool, name, ...args);
      if (object) sites.set(object, site);
      return object;
    };

  function leaks(): ObjectLeak<object>[] {
    const describe = (object: object) => ({
      object,
      slot: pool.slotOf(object),
      stack: stackOf(sites.get(object)),
    });
    return finalLeaks ?? Array.from(pool, describe);
  }

  const overrides = {
    ...withSites({
      alloc: allocating("alloc"),
      tryAlloc: allocating("tryAlloc"),
      insert: allocating("insert"),
      tryInsert: allocating("tryInsert"),
      dealloc,
      clear(site) {
        for (const object of pool) dealloc(site, object);
      },
    }),
    check() {
      pool.check();
      for (const [object, retired] of quarantine) checkUntouched(object, retired);
    },
    destroy() {
      try {
        finalLeaks = leaks();
      } catch {
        // Memory that is gone has nothing to report, and must not stop `destroy`.
      }
      quarantine.clear();
      spares.clear();
      return pool.destroy();
    },
  };
  return { overrides, leaks };
}

/** A struct as plain data, all the way down. */
function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  const fields = (value as { [SNAPSHOT](): object })[SNAPSHOT]();
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, copyOf(field)]));
}

/** An object's own data. What a user's object refers to may be shared, so only structs go deep. */
function fieldsOf(
  object: object,
  deep: boolean,
  prefix = "",
  fields = new Map<string, unknown>(),
): Map<string, unknown> {
  for (const [name, { value, enumerable }] of Object.entries(
    Object.getOwnPropertyDescriptors(object),
  )) {
    if (!enumerable) continue;
    if (deep && typeof value === "object" && value !== null)
      fieldsOf(value, deep, `${prefix}${name}.`, fields);
    else fields.set(prefix + name, value);
  }
  return fields;
}
