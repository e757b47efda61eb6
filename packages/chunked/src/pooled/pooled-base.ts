import { compile, type StructRuntime } from "@pool/core/internal";
import { ClassPool } from "./class-pool";

/** The key of a class's pool. */
export const POOL: unique symbol = /* @__PURE__ */ Symbol("pool");
/** The key of the function that frees an object. A proxy passes on a plain key, and a function. */
const FREE: unique symbol = /* @__PURE__ */ Symbol("free");

export type Subclass = (new () => object) & { [POOL]?: ClassPool };

/** The class that `pooled` returns, with `create`, `tryCreate`, `offset` and `free`. */
export function pooledBase(
  runtime: StructRuntime,
  start: (subclass: Subclass) => ClassPool,
): object {
  const { type, fill, offsetOf } = runtime;

  function make(subclass: Subclass, init: unknown, mayFail: boolean): object | null {
    let pool = subclass?.[POOL];
    if (!pool?.serves(subclass)) {
      // Starting a pool may grow its memory too.
      init = runtime.withArraysCopied(init);
      pool = start(subclass);
    } else if (pool.mayDetach()) {
      init = runtime.withArraysCopied(init);
    }
    const { peak } = pool.list;
    const object = pool.takeObject(mayFail);
    try {
      if (object !== null) fill(object, init);
    } catch (error) {
      pool.abandon(offsetOf(object as object), peak);
      throw error;
    }
    return object;
  }

  class Pooled extends type {
    declare readonly [FREE]: (offset: number) => void;

    constructor() {
      const { pool, state, offset } = ClassPool.arrival(new.target);
      super(state, offset);
      Object.defineProperty(this, FREE, { value: pool.freeObject });
    }

    static create(this: Subclass, init: unknown): object | null {
      // biome-ignore lint/complexity/noThisInStatic: it is the subclass that has the pool
      return make(this, init, false);
    }

    static tryCreate(this: Subclass, init: unknown): object | null {
      // biome-ignore lint/complexity/noThisInStatic: it is the subclass that has the pool
      return make(this, init, true);
    }

    get offset(): number {
      return offsetOf(this);
    }

    free(): void {
      this[FREE](offsetOf(this));
    }
  }

  const specialize = compile<(...parts: unknown[]) => object>(SPECIALIZED_SOURCE);
  return specialize?.(Pooled, POOL, FREE, start, runtime) ?? Pooled;
}

/** `make` and the methods above once more, so that each struct has type feedback of its own. */
const SPECIALIZED_SOURCE = `(Pooled, POOL, FREE, start, { fill, offsetOf, withArraysCopied }) => {
  function make(subclass, init, mayFail) {
    let pool = subclass?.[POOL];
    if (!pool?.serves(subclass)) {
      init = withArraysCopied(init);
      pool = start(subclass);
    } else if (pool.mayDetach()) {
      init = withArraysCopied(init);
    }
    const { peak } = pool.list;
    const object = pool.takeObject(mayFail);
    try {
      if (object !== null) fill(object, init);
    } catch (error) {
      pool.abandon(offsetOf(object), peak);
      throw error;
    }
    return object;
  }

  return class extends Pooled {
    static create(init) {
      return make(this, init, false);
    }

    static tryCreate(init) {
      return make(this, init, true);
    }

    get offset() {
      return offsetOf(this);
    }

    free() {
      this[FREE](offsetOf(this));
    }
  };
}`;
