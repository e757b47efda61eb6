import { badOption, checkFunction, checkKeys, fail, type StructRow } from "@pool/core/internal";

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
  /** Called by `insert`. Default: a shallow copy of the value's own fields, undone at `dealloc`. */
  copy?: (to: T, from: T) => unknown;
  /** Called by `dealloc` and `clear`, to let go of what the object refers to. */
  reset?: (object: T) => unknown;
  /** Called once for each object that the pool lets go of: at `discard`, at `destroy`, or to replace it. */
  dispose?: (object: T) => unknown;
}

/** What `struct` returns, as far as inference needs it. */
export interface StructSource<T, Args, Value> {
  readonly byteLength: number;
  readonly "~types"?: { object: T; args: Args; init: Value };
}

/** What a pool holds, in one form for classes, hooks and structs. Only structs have a row's members. */
export interface Kind extends Partial<Omit<StructRow, "init">> {
  /** Pools with the same identity share their generated code. */
  readonly identity: object;
  create(slot: number): object;
  init(object: object, ...args: unknown[]): unknown;
  copy?(to: object, from: unknown): unknown;
  /**
   * Stands in for `copy` until the first `insert` shows what the class's method of that name does.
   * False if it made a clone, and so copied nothing in.
   */
  tryCopy?(to: object, from: unknown): boolean;
  reset?(object: object): unknown;
  dispose?(object: object): unknown;
  /** True if `init`, `copy` and `reset` only call the object's own methods. */
  readonly isClass?: boolean;
}

interface Methods {
  init(...args: unknown[]): unknown;
  reset(): unknown;
  copy(from: unknown): unknown;
}

export function classKind(name: string, type: new () => object): Kind {
  if (!type.prototype) badOption(name, "the first argument", type, "a class, or { create }");
  const kind: Kind = {
    identity: type,
    isClass: true,
    init: (object: Methods, ...args) => object.init(...args),
    create() {
      const object = new type() as Methods;
      // Ask an object, not the prototype: a method may be a field.
      adopt(object);
      kind.create = () => new type();
      return object;
    },
  };
  const copyIn = (to: Methods, from: unknown) => to.copy(from);
  function tryCopy(to: Methods, from: unknown): boolean {
    const result = to.copy(from);
    const isClone = result instanceof type && result !== to && result !== from;
    kind.copy = isClone ? undefined : copyIn;
    kind.tryCopy = undefined;
    return !isClone;
  }
  function adopt({ init, reset, copy }: Methods): void {
    if (typeof init !== "function") {
      fail("INVALID_OPTION", name, "the class has no init method; add one, or pass { create }");
    }
    if (typeof reset === "function") kind.reset = (object: Methods) => object.reset();
    if (typeof copy !== "function" || ignoresArguments(copy)) return;
    // A default value or a wrapper hides a parameter from `length`, but `copy(deep = true)` may be a clone's.
    if (copy.length > 0) kind.copy = copyIn;
    else kind.tryCopy = tryCopy;
  }
  return kind;
}

/** True only where the function's text proves it. */
function ignoresArguments(method: object): boolean {
  const source = Function.prototype.toString.call(method);
  return /^[\w\s$]*\(\s*\)/.test(source) && !/arguments|\[(native |byte)code\]/.test(source);
}

export function hooksKind(name: string, hooks: ObjectHooks<object, unknown[]>): Kind {
  if (typeof hooks !== "object" || hooks === null) {
    badOption(name, "the first argument", hooks, "a class, a struct or { create }");
  }
  const optional = ["init", "copy", "reset", "dispose"] as const;
  checkKeys(name, hooks, ["create", ...optional]);
  for (const key of optional) if (hooks[key] !== undefined) checkFunction(name, key, hooks[key]);
  const { create, init = () => {}, copy, reset, dispose } = hooks;
  const identity = checkFunction(name, "create", create);
  return { identity, create: () => create(), init, copy, reset, dispose };
}

/** The arguments of `init`, so that `BlockAllocator<Bullet>` needs no second type. */
export type InitArgs<T> = T extends { init(...args: infer Args): unknown } ? Args : [];

/** The arguments that hooks give to `alloc`. */
export type HookArgs<Hooks> = Hooks extends {
  init?: (object: never, ...args: infer Args) => unknown;
}
  ? Args
  : unknown[];
