// What `watch` and `record` share: how to stand in for a pool, and what they know of its insides.

import type { Lease } from "./lease";
import { badOption } from "./options";
import type { BytePool, Pool } from "./types";

/** Any byte pool. The members that are not public are protected or private in the allocators. */
export interface BytePoolInsides extends BytePool<boolean> {
  readonly lease: Lease;
  readonly grid?: { readonly stride: number };
  readonly shielded: boolean;
  shield(callback: () => void): void;
  alloc(...args: unknown[]): number;
  tryAlloc(...args: unknown[]): number | null;
  /** Baal and the heaps. */
  tryRealloc?(offset: number, size: number, options?: unknown): number | null;
  fitsInPlace?(offset: number, bytes: number): boolean;
  chunks?(): Iterable<{ offset: number; size: number; isFree: boolean }>;
  /** Baal. */
  readonly blockLength?: number;
  readonly groupSize?: number;
  /** The heaps. */
  readonly size?: number;
  offsetOfView?(view: ArrayBufferView): number;
  /** The chunk pools. */
  readonly chunkSize?: number;
  /** The shared pools. */
  share?(): unknown;
  countUpheavals?(): number;
}

/** A `BlockAllocator`. */
export interface ObjectPoolInsides extends Pool, Iterable<object> {
  readonly slots: {
    readonly objects: (object | undefined)[];
    readonly kind: { readonly byteLength?: number };
    make(slot: number): object;
  };
  dealloc(object: unknown): void;
  owns(object: unknown): boolean;
  slotOf(object: object): number;
}

/** The key of a recorded pool's way to put another wrapper between the recorder and the pool. */
export const BENEATH: unique symbol = /* @__PURE__ */ Symbol.for("@pool/core.beneath");
export type Beneath = { [BENEATH]?(wrap: (pool: Pool) => Pool): Pool };

export type Method = (...args: never[]) => unknown;
export type Methods = Record<PropertyKey, (...args: unknown[]) => unknown>;

export function insidesOf(owner: string, pool: Pool): BytePoolInsides | ObjectPoolInsides {
  const isPool = typeof pool === "object" && pool !== null && ("lease" in pool || "slots" in pool);
  return isPool ? (pool as never) : badOption(owner, "pool", pool, "an allocator");
}

/** Calls a method by name. */
export function call<T>(pool: object, method: string, ...args: unknown[]): T {
  return (pool as Methods)[method](...args) as T;
}

/**
 * A stand-in for `pool`. `overrides` replace those of its methods that it has, `additions` are new
 * members, and all else goes straight through.
 */
export function standIn<P extends Pool, A extends object>(
  pool: P,
  overrides: Record<string, Method>,
  additions: A,
): P & A {
  const bound = new WeakMap<object, unknown>();
  const proxy = new Proxy(pool, {
    has: (_pool, key) => Object.hasOwn(additions, key) || key in pool,
    get(_pool, key) {
      if (Object.hasOwn(additions, key)) return additions[key as keyof A];
      const member = pool[key as keyof P];
      if (typeof member !== "function" || key === "constructor") return member;
      if (Object.hasOwn(overrides, key)) return overrides[key as string];
      if (key === Symbol.dispose) return () => void proxy.destroy();
      // The pool's calls to itself must not come back through the stand-in.
      if (!bound.has(member)) bound.set(member, member.bind(pool));
      return bound.get(member);
    },
    set: (_pool, key, value) => Reflect.set(pool, key, value),
  }) as P & A;
  return proxy;
}
