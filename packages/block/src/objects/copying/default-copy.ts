// What `insert` does without a `copy`: a shallow copy, which leaves nothing to a later owner.
import { fail, show } from "@pool/core/internal";

type Fields = Record<PropertyKey, unknown>;

interface Change {
  readonly key: PropertyKey;
  readonly before: unknown;
  /** As it reads back: a setter or a typed array may convert it. */
  after: unknown;
}

interface Copy {
  readonly changes: Change[];
  /** A setter may leave the value anywhere. */
  ranSetter: boolean;
}

/** Stands for the value of a field that is not there, or cannot be read. */
const ABSENT = {};
/** For each object that holds a value's fields. */
const copies = /* @__PURE__ */ new WeakMap<object, Copy>();

export function copyFields(name: string, to: object, fields: Fields): void {
  const copy: Copy = { changes: [], ranSetter: false };
  copies.set(to, copy);
  // An array's length follows its elements up, but not down.
  const length = Array.isArray(to) ? { key: "length", before: to.length, after: 0 } : undefined;
  if (length) copy.changes.push(length);
  for (const key of Reflect.ownKeys(fields)) {
    const isSetter = key !== "__proto__" && hasSetter(to, key);
    const before = isSetter || Object.hasOwn(to, key) ? read(to, key) : ABSENT;
    copy.ranSetter ||= isSetter;
    // Assigning to this key would replace the object's prototype.
    const canSet =
      key !== "__proto__" ||
      Reflect.defineProperty(to, key, { writable: true, enumerable: true, configurable: true });
    if (!canSet || !Reflect.set(to, key, fields[key])) {
      fail("INVALID_OPTION", name, `insert cannot set the field ${show(key)}; pass a copy hook`);
    }
    copy.changes.push({ key, before, after: read(to, key) });
    if (length) length.after = (to as unknown[]).length;
  }
}

/**
 * Takes out what `copyFields` brought. What `reset` or the owner has changed since then stays.
 * @returns False if some of it may be left, so that the object must go to no other owner.
 */
export function undoCopy(object: object): boolean {
  const copy = copies.get(object);
  if (!copy) return true;
  copies.delete(object);
  let isClean = !copy.ranSetter;
  // After a setter too, so that `dispose` finds the object's own parts and not the value's.
  for (const { key, before, after } of copy.changes.reverse()) {
    const isThere = () => Object.is(read(object, key), after) && !Object.is(before, after);
    if (!isThere()) continue;
    write(object, key, before);
    // The object may be frozen, or a proxy.
    if (isThere() && (after !== undefined || Object.hasOwn(object, key))) isClean = false;
  }
  return isClean;
}

function hasSetter(object: object | null, key: PropertyKey): boolean {
  if (object === null) return false;
  const descriptor = Reflect.getOwnPropertyDescriptor(object, key);
  return descriptor ? descriptor.set !== undefined : hasSetter(Object.getPrototypeOf(object), key);
}

// The user did not ask for these two, so an accessor that objects to one must not fail the call.

function read(object: object, key: PropertyKey): unknown {
  try {
    return (object as Fields)[key];
  } catch {
    return ABSENT;
  }
}

function write(object: object, key: PropertyKey, value: unknown): void {
  try {
    if (value === ABSENT) Reflect.deleteProperty(object, key);
    else Reflect.set(object, key, value);
  } catch {
    // The caller reads the field again.
  }
}
