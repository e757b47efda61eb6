import { badOption, checkFunction, checkKeys, fail, type Space } from "@pool/core/internal";

/** A class that can be pooled: `new` takes no arguments, and `init` takes the constructor's place. */
export type PoolableClass<T, Args extends unknown[]> = new () => T & {
  init(...args: Args): unknown;
};

/** How to pool a class that is someone else's. */
export interface ObjectHooks<T, Args extends unknown[]> {
  /** Makes a new object. Called for each slot of a new block. */
  create: () => T;
  /** Called by `alloc`, with its arguments. */
  init?: (object: T, ...args: Args) => unknown;
  /** Called by `insert`. Default: a shallow copy of the value's own fields. */
  copy?: (to: T, from: T) => unknown;
  /** Called by `dealloc` and `clear`, to let go of what the object refers to. */
  reset?: (object: T) => unknown;
}

/** The methods that the objects of a pooled class may have. */
export interface Methods {
  init(...args: unknown[]): unknown;
  reset?(): unknown;
  copy?(from: unknown): unknown;
}

/** What a pool holds, in one form for classes, hooks and structs. */
export interface Kind<T> {
  /** Pools with the same identity share their hot paths. */
  readonly identity: object;
  create(slot: number): T;
  /** `"method"` stands for the object's own method of that name. */
  init: ((object: T, ...args: unknown[]) => unknown) | "method";
  copy: ((to: T, from: T) => unknown) | "method";
  reset: ((object: T) => unknown) | "method" | undefined;
  /** The memory behind the objects, if they are structs. */
  readonly space?: Space;
  readonly byteLength?: number;
  /** Makes room for the bytes of `capacity` objects. */
  reserve?(capacity: number): boolean;
}

export function classKind<T>(name: string, type: new () => T): Kind<T> {
  if (!type.prototype) badOption(name, "the first argument", type, "a class, or { create }");
  let keys: string[] = [];
  const kind: Kind<T> = {
    identity: type,
    init: "method",
    copy: (to, from) => copyOwnFields(to as object, from as object, keys),
    reset: undefined,
    create(slot) {
      const object = new type();
      // Ask an object, not the prototype: a method may be a field.
      if (slot === 0) adopt(object as Methods);
      return object;
    },
  };
  function adopt(object: Methods): void {
    const { init, reset, copy } = object;
    keys = Object.keys(object);
    if (typeof init !== "function") {
      fail("INVALID_OPTION", name, "the class has no init method; add one, or pass { create }");
    }
    if (typeof reset === "function") kind.reset = "method";
    // A `copy` without a parameter makes a clone, which is not what `insert` needs.
    if (typeof copy === "function" && copy.length > 0) kind.copy = "method";
  }
  return kind;
}

export function hooksKind<T>(name: string, hooks: ObjectHooks<T, unknown[]>): Kind<T> {
  if (typeof hooks !== "object" || hooks === null) {
    badOption(name, "the first argument", hooks, "a class, a struct or { create }");
  }
  checkKeys(name, hooks, ["create", "init", "copy", "reset"]);
  let keys: string[] | undefined;
  const copyFields = (to: T, from: T) => copyOwnFields(to as object, from as object, keys ?? []);
  const { create, init = () => {}, copy = copyFields, reset } = hooks;
  return {
    identity: checkFunction(name, "create", create),
    create() {
      const object = create();
      keys ??= Object.keys(Object(object));
      return object;
    },
    init: checkFunction(name, "init", init),
    copy: checkFunction(name, "copy", copy),
    reset: reset === undefined ? reset : checkFunction(name, "reset", reset),
  };
}

/** The default `copy`. Fields that a new object would not have are the last owner's, and go. */
function copyOwnFields(to: object, from: object, freshKeys: string[]): void {
  for (const key of Object.keys(to)) {
    if (!Object.hasOwn(from, key) && !freshKeys.includes(key)) Reflect.deleteProperty(to, key);
  }
  // Assigning to this key would replace the object's prototype.
  if (Object.hasOwn(from, "__proto__")) {
    Object.defineProperty(to, "__proto__", {
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
  Object.assign(to, from);
}

/** The arguments of `init`, so that `BlockAllocator<Bullet>` needs no second type. */
export type InitArgs<T> = T extends { init(...args: infer Args): unknown } ? Args : [];
