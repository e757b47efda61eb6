// One program runs on a plain pool and on a wrapped one, and must see the same of both.
import { Baal, MemoryPool, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator } from "@pool/block";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { struct } from "@pool/core";
import { watch } from "@pool/core/debug";
import { CallKind, parseTrace, record } from "@pool/core/trace";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { byEffort } from "../support/effort";
import { boom, explode } from "../support/errors";

const asIs = (value) => value;

/** A subclass with private state, an override, and methods that call its own. */
const subclassOf = (Base, free) =>
  class extends Base {
    #frees = 0;
    get frees() {
      return this.#frees;
    }
    acquire(...args) {
      return this.alloc(...args);
    }
    letGo(thing) {
      this[free](thing);
    }
    [free](thing) {
      super[free](thing);
      this.#frees++;
    }
  };

/** Each operation returns what the program can see of it, offsets aside. */
class Program {
  held = [];
  allocations = 0;

  constructor(readonly pool) {}

  hold(thing) {
    this.held.push(thing);
    this.allocations++;
    return thing;
  }

  acquire(...args) {
    return this.hold((this.pool.acquire ?? this.pool.alloc).apply(this.pool, args));
  }

  pick(a) {
    return this.held.length > 0 ? this.held[a % this.held.length] : this.allocate(a);
  }

  drop(a) {
    const thing = this.pick(a);
    this.held.splice(this.held.indexOf(thing), 1);
    return thing;
  }

  run(operation, a) {
    let outcome: unknown;
    try {
      outcome = this[operation](a);
    } catch (error) {
      if (error !== boom && error.name !== "PoolError") throw error;
      outcome = error.code ?? error.message;
    }
    const { live, peak, usedBytes, peakBytes } = this.pool.stats();
    return { operation, outcome, live, peak, usedBytes, peakBytes, frees: this.pool.frees };
  }

  clear(a) {
    if (a % 8 !== 0) return;
    this.pool.clear();
    this.held = [];
  }
}

class ByteProgram extends Program {
  static readonly operations =
    "alloc alloc alloc array free free freeTwice resize view compact clear".split(" ");

  /** Writes all of an allocation, so that what is read later does not depend on its place. */
  stamp(offset, a) {
    this.pool.bytes(offset).fill(a % 200);
    return offset;
  }

  allocate(a) {
    return this.stamp(this.acquire(1 + (a % 90)), a);
  }

  alloc(a) {
    return this.pool.sizeOf(this.allocate(a));
  }

  array(a) {
    const array = this.pool.allocArray?.(a % 2 ? Buffer : Float32Array, 1 + (a % 20));
    if (!array) return;
    const seen = [array.constructor.name, ...array];
    this.allocations++;
    this.pool.freeArray(array);
    return seen;
  }

  release(offset) {
    (this.pool.letGo ?? this.pool.free).call(this.pool, offset);
  }

  free(a) {
    const offset = this.drop(a);
    const contents = [...this.pool.bytes(offset)];
    this.release(offset);
    return [contents, this.pool.owns(offset)];
  }

  freeTwice(a) {
    const offset = this.drop(a);
    this.release(offset);
    this.release(offset);
  }

  resize(a) {
    if (!this.pool.realloc) return;
    const from = this.pick(a);
    const to = this.pool.realloc(from, a % 40);
    const first = this.pool.bytes(to, 1)[0];
    this.held[this.held.indexOf(from)] = this.stamp(to, a);
    return [first, this.pool.sizeOf(to)];
  }

  view(a) {
    const view = this.pool.view([Buffer, Uint16Array][a % 2], this.pick(a >> 1), (a >> 4) % 30);
    return [view.constructor.name, ...view];
  }

  compact(a) {
    const follow = (from, to) => {
      this.held[this.held.indexOf(from)] = to;
    };
    // Whether there is anything to move depends on the offsets.
    try {
      this.pool.compact?.(a % 2 ? follow : explode);
    } catch (error) {
      if (error !== boom) throw error;
    }
    return this.held.map((offset) => this.pool.bytes(offset)[0]);
  }
}

class ObjectProgram extends Program {
  static readonly operations =
    "alloc alloc insert failInit free free freeTwice discard visit clear".split(" ");

  allocate(a) {
    return this.acquire({ value: a });
  }

  alloc(a) {
    return this.pool.slotOf(this.allocate(a));
  }

  insert(a) {
    return this.pool.slotOf(this.hold(this.pool.insert({ value: a })));
  }

  failInit() {
    this.acquire({
      get value() {
        return explode();
      },
    });
  }

  release(object) {
    (this.pool.letGo ?? this.pool.dealloc).call(this.pool, object);
  }

  free(a) {
    const object = this.drop(a);
    const [{ value }, handle] = [object, this.pool.handleOf(object)];
    this.release(object);
    return [value, this.pool.owns(object), this.pool.get(handle)];
  }

  freeTwice(a) {
    const object = this.drop(a);
    this.release(object);
    this.release(object);
  }

  discard(a) {
    const object = this.drop(a);
    this.pool.discard(object);
    if (a % 2) this.pool.discard(object);
    return this.pool.owns(object);
  }

  visit() {
    return [this.pool.end, ...Array.from(this.pool, ({ value }) => value)];
  }
}

class Item {
  value = 0;
  init({ value }) {
    this.value = value;
  }
}

const heap = { size: 64, expandable: true, maxSize: 2 ** 16 };
const chunks = { chunkSize: 20, chunkCount: 4, maxBlocks: 3 };
const blocks = { blockSize: 4, maxBlocks: 3 };
const hooks = { create: () => ({ value: 0 }), init: (item, from) => Object.assign(item, from) };
const orders = ["lowest", "recent", "dense"];
const sources = { "of a class": Item, "with hooks": hooks, "of structs": struct({ value: "f64" }) };

const allocators = [
  ["Baal", ByteProgram, Baal, [{ blockLength: 3, groupSize: 4, groupCount: 4000 }]],
  ["MemoryPool", ByteProgram, MemoryPool, [heap]],
  ["MemoryPool with a reserve", ByteProgram, MemoryPool, [{ ...heap, reserve: 512 }]],
  ["SharedMemoryPool", ByteProgram, SharedMemoryPool, [heap]],
  ["ChunkPool", ByteProgram, ChunkPool, [chunks]],
  ["SharedChunkPool", ByteProgram, SharedChunkPool, [chunks]],
  ...orders.flatMap((order) =>
    Object.entries(sources).map(([kind, source]) => [
      `BlockAllocator ${kind}, ${order},`,
      ObjectProgram,
      BlockAllocator,
      [source, { ...blocks, order }],
    ]),
  ),
];

const wrappers = {
  watched: watch,
  recorded: record,
  "watched, then recorded": (pool) => record(watch(pool)),
  "recorded, then watched": (pool) => watch(record(pool)),
};

function expectAccounted({ pool, held, allocations }) {
  pool.check();
  if ("leaks" in pool) {
    expect(pool.leaks()).toHaveLength(held.length);
    for (const { stack } of pool.leaks())
      expect(stack.split("\n")[0]).toContain("same-as-plain-pool.test");
  }
  if ("trace" in pool && allocations > 0) {
    const { kinds } = parseTrace(pool.trace.toRep());
    const count = (kind) => kinds.filter((each) => each === kind).length;
    expect(count(CallKind.ALLOC)).toBe(allocations);
    expect(count(CallKind.FREE)).toBe(allocations - held.length);
  }
}

describe.each(allocators)("%s", (_name, Kind, Allocator, args) => {
  const steps = fc.array(
    fc.tuple(fc.constantFrom(...Kind.operations), fc.noBias(fc.nat(2 ** 20))),
    {
      maxLength: 120,
      size: "max",
    },
  );

  describe.each([
    ["itself", asIs],
    ["a subclass", subclassOf],
  ])("%s", (_variant, derive) => {
    test.each(Object.entries(wrappers))("%s keeps in step with the plain pool", (_how, wrap) => {
      const Type = derive(Allocator, Kind === ByteProgram ? "free" : "dealloc");
      const keepsInStep = fc.property(steps, (operations) => {
        const plain = new Kind(new Type(...args));
        const wrapped = new Kind(wrap(new Type(...args)));
        for (const step of operations) expect(wrapped.run(...step)).toEqual(plain.run(...step));
        expectAccounted(wrapped);
        expect(wrapped.pool.destroy()?.leaked).toBe(plain.pool.destroy()?.leaked);
      });
      fc.assert(keepsInStep, { seed: 20261220, numRuns: byEffort({ quick: 1, exhaustive: 10 }) });
    });
  });
});

const wrappedOrders = Object.entries(wrappers).flatMap(([how, wrap]) =>
  orders.map((order) => [order, how, wrap]),
);

test.each(wrappedOrders)(
  "a %s pool that is %s disposes of each object once",
  (order, _how, wrap) => {
    const [made, disposed] = [[], []];
    const create = () => made[made.push({ value: 0, id: made.length }) - 1];
    const dispose = ({ id }) => disposed.push(id);
    const program = new ObjectProgram(
      wrap(new BlockAllocator({ ...hooks, create, dispose }, { ...blocks, order })),
    );
    // Enough for objects to come back out of the quarantine.
    for (let count = 0; count < 1100; count++) program.free(count);
    program.discard(0);
    expect(() => program.failInit()).toThrow(boom);
    expect(disposed).toHaveLength(2);
    program.alloc(0);
    program.pool.destroy();
    program.pool.destroy();
    expect(disposed.toSorted((x, y) => x - y)).toEqual(made.map(({ id }) => id));
  },
);

test.each(wrappedOrders)(
  "a %s pool that is %s clears parents that free their children",
  (order, _how, wrap) => {
    const resets = [];
    const reset = (node) => {
      resets.push(node.value);
      pool.dealloc(node.child);
    };
    const pool = wrap(new BlockAllocator({ ...hooks, reset }, { ...blocks, order }));
    const [low, middle] = [0, 1].map((value) => pool.alloc({ value }));
    middle.child = low;
    const parent = pool.alloc({ value: 2 });
    parent.child = pool.alloc({ value: 3 });
    pool.clear();
    expect(order === "dense" ? resets.toSorted() : resets).toEqual([0, 1, 2, 3]);
    expectAccounted({ pool, held: [], allocations: 4 });
  },
);

test.each(wrappedOrders)(
  "a %s pool that is %s lets a resize listener replace an object",
  (order, _how, wrap) => {
    const pool = wrap(new BlockAllocator(sources["of structs"], { ...blocks, order }));
    const held = [0, 1, 2, 3].map((value) => pool.alloc({ value }));
    pool.onResize(() => {
      pool.dealloc(held[0]);
      held[0] = pool.alloc({ value: 9 });
    });
    held.push(pool.alloc({ value: 4 }));
    expect(held.map(({ value }) => value)).toEqual([9, 1, 2, 3, 4]);
    expectAccounted({ pool, held, allocations: 6 });
  },
);
