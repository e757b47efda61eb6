import { badOption, checkFunction, checkKeys, fail, type StructRow } from "@pool/core/internal";
import { isCopyIn, turnsOutCopyIn } from "./copying/copy-method";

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
   * False if that is no copy in, and so was not used.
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
    const sample = new type();
    kind.tryCopy = undefined;
    if (!turnsOutCopyIn(to, sample)) return false;
    kind.copy = copyIn;
    copyIn(to, from);
    return true;
  }
  function adopt({ init, reset, copy }: Methods): void {
    if (typeof init !== "function") {
      fail("INVALID_OPTION", name, "the class has no init method; add one, or pass { create }");
    }
    if (typeof reset === "function") kind.reset = (object: Methods) => object.reset();
    const copiesIn = typeof copy === "function" && isCopyIn(copy);
    if (copiesIn) kind.copy = copyIn;
    else if (copiesIn === undefined) kind.tryCopy = tryCopy;
  }
  return kind;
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

/** The arguments that hooks for objects of type `T` give to `alloc`. */
export type HookArgs<Hooks, T> = "init" extends keyof Hooks
  ? NonNullable<Hooks["init"]> extends (object: never, ...args: infer Args) => unknown
    ? Args
    : never
  : InitArgs<T>;
