import type { StructFields, StructInit, StructObject, StructType } from "@pool/core";
import { badOption, fail, runtimeOf } from "@pool/core/internal";
import type { ChunkPool } from "../chunk-pool";
import type { ChunkPoolReport } from "../report";
import { ClassPool, checkClassPoolOptions, type PooledOptions } from "./class-pool";
import { POOL, pooledBase, type Subclass } from "./pooled-base";

/** What an instance of a pooled class has beside its fields. */
export interface PooledObject {
  /** Where its fields are in the region of its class's pool. */
  readonly offset: number;
  /**
   * Gives the object back. A later `create` returns this same object, so drop your references.
   * @throws `NOT_ALLOCATED` the second time; `DESTROYED` after `destroyPool`.
   */
  free(): void;
}

/** What `pooled` returns: a class to extend. Each subclass has a pool of its own. */
export interface PooledClass<F extends StructFields> {
  /** Only `create` may call this. It does so once for each chunk, not for each use of it. */
  new (): StructObject<F> & PooledObject;
  /**
   * An instance with these values in its fields, and zero in the others.
   * @throws `OUT_OF_MEMORY`; `INVALID_OPTION` for a value of the wrong type.
   */
  create<T>(this: new () => T, init?: StructInit<F>): T;
  /** As `create`, but returns `null` when out of memory. */
  tryCreate<T>(this: new () => T, init?: StructInit<F>): T | null;
  /** This class's pool. Reading it starts the pool if need be. */
  readonly pool: ChunkPool;
  /**
   * Starts the pool now, in place of any other, with these options over those of `pooled`.
   * @throws `INVALID_OPTION`, also while objects are live.
   */
  initPool(options?: PooledOptions): void;
  /** Destroys the pool, and reports on leaks and waste. The next `create` starts a new one. */
  destroyPool(): ChunkPoolReport;
}

const RESERVED_FIELDS = ["offset", "free"];

function checkCalledOnClass(subclass: unknown): void {
  if (typeof subclass !== "function") {
    const remedy = "call it on the class, as in Class.create()";
    fail("UNSUPPORTED", "pooled", `a static method was called without its class; ${remedy}`);
  }
}

/**
 * A base class whose instances keep their fields in a `ChunkPool`, one pool for each subclass.
 * @throws `INVALID_OPTION`
 */
export function pooled<F extends StructFields>(
  type: StructType<F>,
  options: PooledOptions = {},
): PooledClass<F> {
  const runtime = runtimeOf(type) ?? badOption("pooled", "type", type, "the result of struct");
  checkClassPoolOptions("pooled", runtime, options);
  for (const name of RESERVED_FIELDS) {
    if (name in type.fields) {
      fail("INVALID_OPTION", "pooled", `every pooled object has "${name}"; rename that field`);
    }
  }
  const defaults = { ...options };
  const nameOf = (subclass: Subclass) => defaults.name ?? (subclass.name || "pooled");
  const running = (subclass: Subclass) =>
    subclass[POOL]?.serves(subclass) ? subclass[POOL] : undefined;

  function start(subclass: Subclass, overrides: PooledOptions = {}): ClassPool {
    checkCalledOnClass(subclass);
    const name = checkClassPoolOptions(nameOf(subclass), runtime, overrides);
    const previous = running(subclass);
    const live = previous?.stats().live;
    if (live) {
      fail(
        "INVALID_OPTION",
        previous.name,
        `${live} objects are live; free them, or call destroyPool`,
      );
    }
    const open = () => new ClassPool(subclass, runtime, { ...defaults, ...overrides, name });
    const pool = previous ? previous.giveWayTo(open) : open();
    Object.defineProperty(subclass, POOL, { value: pool, configurable: true });
    return pool;
  }

  return Object.defineProperties(pooledBase(runtime, start), {
    pool: {
      get(this: Subclass) {
        return running(this) ?? start(this);
      },
    },
    initPool: {
      writable: true,
      value(this: Subclass, overrides?: PooledOptions): void {
        start(this, overrides);
      },
    },
    destroyPool: {
      writable: true,
      value(this: Subclass): ChunkPoolReport {
        checkCalledOnClass(this);
        const none = { name: nameOf(this), leaked: 0, peak: 0, capacity: 0, wastedBytes: 0 };
        return running(this)?.destroy() ?? none;
      },
    },
  }) as unknown as PooledClass<F>;
}
