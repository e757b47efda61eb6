// How `watch` and `record` get at a pool's calls: through one more link in its prototype chain.
//
//   pool -> subclasses, if any -> TAP -> the allocator's class
//
// So `this.alloc` and `super.alloc` both arrive, once, after any override has had its say. A pool
// that is no subclass gets a tap of its own, and the allocator's class is never changed.

import { badOption } from "./checks";
import { fail } from "./error";
import { INSPECTOR, type Inspector } from "./inspector";
import type { Pool } from "./pool";
import { INSIDES_VERSION } from "./versioned";

/** A call that has reached the tap. */
export interface Call {
  readonly name: string;
  /** As the program gave them. */
  readonly args: readonly unknown[];
  /** The function that the program called, where its stack ends. */
  readonly entry: object;
  /** The intercepted call of the same pool that this one runs inside, if any. */
  readonly outer: Omit<Call, "proceed"> | undefined;
  /** Passes the call on, by default with the same arguments. */
  proceed<T>(args?: unknown[]): T;
}

/** By the name of the method. Those that an allocator lacks are ignored. */
export type Interceptors = Record<string, (call: Call, ...args: never[]) => unknown>;

export interface Tapped {
  readonly inspector: Inspector;
  /**
   * The pool as its allocator's class alone makes it: calls meet no override and no interceptor. Its
   * type follows from `inspector.kind`.
   */
  readonly bare: never;
  /** The outermost first. */
  readonly layers: readonly Interceptors[];
  intercept(interceptors: Interceptors, position: "outermost" | "innermost"): void;
  /** The pool with more members, which stay out of a subclass's way, and with bound methods. */
  wrapPool<P>(additions: object): P;
}

/** What the tap keeps for one pool. */
interface Tap {
  readonly layers: Interceptors[];
  /** The innermost call that has not returned yet. */
  running: Call["outer"];
}

type Method = (...args: unknown[]) => unknown;
type Members = Record<PropertyKey, Method>;

// Registered, so that the ESM and the CJS build can wrap one pool.
const LAYERS = /* @__PURE__ */ Symbol.for(`@pool/core.layers.${INSIDES_VERSION}`);
const WRAPPED = /* @__PURE__ */ Symbol.for(`@pool/core.wrapped.${INSIDES_VERSION}`);

/** @throws `INVALID_OPTION` if `given` is no allocator. */
export function tap(owner: string, given: Pool): Tapped {
  const wrapped = (given as { [WRAPPED]?: { pool: Pool; members: object } } | null)?.[WRAPPED];
  const pool = (wrapped?.pool ?? given) as Pool & Members;
  const inspector =
    INSPECTOR.of(pool) ??
    badOption(owner, "pool", given, "an allocator that uses this version of @pool/core");
  const base = inspector.prototype as Members;
  const chain = chainOf(pool);
  const heir = chain[chain.indexOf(base) - 1];
  const link = Object.hasOwn(heir, LAYERS) ? heir : insertTap(pool, heir);
  const shortcuts = (inspector.kind === "objects" ? inspector.shortcuts : {}) as Members;
  const taps = link[LAYERS] as unknown as WeakMap<object, Tap>;
  const ownTap = taps.get(pool) ?? { layers: [], running: undefined };
  const { layers } = ownTap;
  taps.set(pool, ownTap);

  function reroute(name: string): void {
    if (!Object.hasOwn(link, name)) define(link, name, entryFor(base, name, taps));
    // BlockAllocator's shortcuts, and a constructor's `this.free = this.free.bind(this)`, go round.
    const own = Object.getOwnPropertyDescriptor(pool, name)?.value;
    if (typeof own !== "function" || Object.getPrototypeOf(pool)[name] !== link[name]) return;
    const direct = shortcuts[name] ?? base[name];
    if (own === direct || own.name === `bound ${direct.name}`) pool[name] = link[name].bind(pool);
  }

  return {
    inspector,
    bare: bareOf(pool, base),
    layers,
    intercept(interceptors, position) {
      for (const name of Object.keys(interceptors)) if (name in base) reroute(name);
      layers.splice(position === "outermost" ? 0 : layers.length, 0, interceptors);
    },
    wrapPool: (additions) => wrapPool(pool, { ...wrapped?.members, ...additions }) as never,
  };
}

function chainOf(value: unknown): Members[] {
  const isObject = typeof value === "object" && value !== null;
  return isObject ? [value as Members, ...chainOf(Object.getPrototypeOf(value))] : [];
}

function define(object: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, configurable: true });
}

function insertTap(pool: Pool, heir: object): Members {
  const link = Object.create(Object.getPrototypeOf(heir));
  define(link, LAYERS, new WeakMap());
  if (!Reflect.setPrototypeOf(heir, link)) {
    fail("UNSUPPORTED", pool.name, "the pool or its class is sealed; seal it after wrapping it");
  }
  return link;
}

/** Other pools of a subclass come through here too, and have no layers. */
function entryFor(base: Members, name: string, taps: WeakMap<object, Tap>) {
  return function entry(this: object, ...given: unknown[]): unknown {
    const tap = taps.get(this);
    if (!tap) return base[name].apply(this, given);
    const { layers, running: outer } = tap;
    const enter = (level: number, args: unknown[]): unknown => {
      if (level === layers.length) return base[name].apply(this, args);
      const proceed = (next = args) => enter(level + 1, next) as never;
      const interceptor = layers[level][name];
      if (!interceptor) return proceed();
      return interceptor({ name, args: given, entry, outer, proceed }, ...(args as never[]));
    };
    tap.running = { name, args: given, entry, outer };
    // In a `try` this is no tail call, at which JavaScriptCore would drop the frame that cuts stacks.
    try {
      return enter(0, given);
    } finally {
      tap.running = outer;
    }
  };
}

function bareOf(pool: Members, base: Members): never {
  const own = (key: PropertyKey) => Object.getOwnPropertyDescriptor(pool, key)?.value;
  return new Proxy({} as never, {
    get: (_target, key, bare) => (key in base ? Reflect.get(base, key, bare) : own(key)),
    set: (_target, key, value) => Reflect.set(pool, key, value),
  });
}

function wrapPool(pool: Members, members: object): object {
  const additions: Record<PropertyKey, unknown> = { ...members, [WRAPPED]: { pool, members } };
  const bound = new WeakMap<object, unknown>();
  const isMethod = (key: PropertyKey) =>
    !Object.hasOwn(pool, key) &&
    chainOf(pool).some((link) => Object.getOwnPropertyDescriptor(link, key)?.value);
  return new Proxy(pool, {
    has: (_pool, key) => Object.hasOwn(additions, key) || key in pool,
    get(_pool, key) {
      if (Object.hasOwn(additions, key)) return additions[key];
      const member = pool[key];
      if (typeof member !== "function" || key === "constructor") return member;
      // A method must have the pool itself for `this`, or it could not reach its #private fields.
      if (!bound.has(member)) bound.set(member, isMethod(key) ? member.bind(pool) : member);
      return bound.get(member);
    },
    set: (_pool, key, value) => Reflect.set(pool, key, value),
  });
}
