// What a pool's new objects are like, so that `insert` can make a used one as new, or tell that it cannot.

type Fields = Record<PropertyKey, unknown>;

/** Stands for a value that each new object has for itself: an array, or a serial number. */
const UNIQUE = {};
/** A longer typed array is not worth a field for each element: `insert` takes a new one. */
const SHORT_VIEW_BYTES = 1024;

export class Template {
  /** `writable` is undefined for an accessor. */
  private readonly fields = new Map<PropertyKey, { value: unknown; writable?: boolean }>();
  private isExtensible = true;
  /** Whether objects may keep data where their own fields do not show it. */
  private hidesData = false;
  private prototype: object | null = null;

  /** Learns from a new object. Runs no getter: `init` has not been called. */
  learn(object: object): void {
    if (ArrayBuffer.isView(object) && object.byteLength > SHORT_VIEW_BYTES) this.hidesData = true;
    const prototype = Object.getPrototypeOf(object);
    if (prototype !== this.prototype) this.hidesData ||= classHidesData(object);
    this.prototype = prototype;
    this.isExtensible = Object.isExtensible(object);
    for (const key of this.hidesData ? [] : Reflect.ownKeys(object)) {
      const { value, writable } = Reflect.getOwnPropertyDescriptor(
        object,
        key,
      ) as PropertyDescriptor;
      const known = this.fields.get(key);
      const isUnique = Object(value) === value || (known && !Object.is(value, known.value));
      this.fields.set(key, { value: isUnique ? UNIQUE : value, writable });
      if (writable === undefined) this.hidesData = true;
    }
  }

  /**
   * Makes a used object as new, but for fields that `value` will overwrite. If only a new object
   * will do, changes nothing and returns false.
   */
  wipe(object: object, value: object): boolean {
    if (!this.canWipe(object, value)) return false;
    const { fields } = this;
    for (const key of Reflect.ownKeys(object)) if (!fields.has(key)) delete (object as Fields)[key];
    for (const [key, field] of fields) {
      if (field.value !== UNIQUE) Reflect.set(object, key, field.value);
    }
    return true;
  }

  private canWipe(object: object, value: object): boolean {
    const { fields } = this;
    const describe = (key: PropertyKey) => Reflect.getOwnPropertyDescriptor(object, key);
    const isSupplied = (key: PropertyKey) => Object.prototype.propertyIsEnumerable.call(value, key);
    return (
      !this.hidesData &&
      Object.getPrototypeOf(object) === this.prototype &&
      Object.isExtensible(object) === this.isExtensible &&
      Reflect.ownKeys(object).every((key) => fields.has(key) || describe(key)?.configurable) &&
      Array.from(fields).every(
        ([key, field]) =>
          describe(key)?.writable === field.writable && (field.value !== UNIQUE || isSupplied(key)),
      )
    );
  }
}

/** Whether its class or a base has an accessor or a method that hides data, or is built in, as `Map` is. */
function classHidesData(object: object): boolean {
  const isList = Array.isArray(object) || (ArrayBuffer.isView(object) && "length" in object);
  for (let link = Object.getPrototypeOf(object); link; link = Object.getPrototypeOf(link)) {
    const memberAt = (key: PropertyKey) => Reflect.getOwnPropertyDescriptor(link, key) ?? {};
    const isBuiltIn = /\[native code\]\s*}\s*$/.test(sourceOf(memberAt("constructor").value));
    if (isBuiltIn) return !isList && Object.getPrototypeOf(link) !== null;
    const members = Reflect.ownKeys(link).map(memberAt);
    if (members.some(({ get, set, value }) => get || set || mayHideData(sourceOf(value)))) {
      return true;
    }
  }
  return false;
}

/**
 * Whether code uses a `#private` member, or passes `this` on with something else, as to a `WeakMap`.
 * Build tools turn the first into the second. A false alarm only costs a new object.
 */
function mayHideData(source: string): boolean {
  return /\.#|\(this,\s*[^\s"'`]/.test(source.replace(/Object\.assign\(this/g, ""));
}

function sourceOf(value: unknown): string {
  return typeof value === "function" ? Function.prototype.toString.call(value) : "";
}
