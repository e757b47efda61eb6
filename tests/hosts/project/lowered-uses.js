// What a loose transpiler can break: it makes private fields own properties, classes functions, and
// modules sloppy, and it rewrites loops and spreads.
import { MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator } from "@pool/block";
import { ChunkPool, pooled } from "@pool/chunked";
import { PoolError, struct } from "@pool/core";
import { watch } from "@pool/core/debug";
import { parseTrace, record } from "@pool/core/trace";
import { refuses, same } from "./checks.js";

const ORDERS = ["lowest", "recent", "dense"];
const LOCKS = [Object.preventExtensions, Object.seal, Object.freeze];

export const loweredUses = {
  "objects that are frozen or sealed when made"() {
    for (const lock of LOCKS)
      for (const order of ORDERS)
        reuse(new BlockAllocator({ create: () => lock({ id: 0 }) }, { order }), (object) => object);
  },

  "objects that are frozen or sealed while live"() {
    for (const lock of LOCKS)
      for (const order of ORDERS)
        reuse(new BlockAllocator({ create: () => ({ id: 0 }) }, { order }), lock);
  },

  "structs that are frozen or sealed"() {
    const Dot = struct({ x: "f32" });
    for (const lock of LOCKS) {
      reuse(new BlockAllocator(Dot), lock);
      const Pooled = pooled(Dot);
      const dot = lock(Pooled.create({ x: 1 }));
      dot.x += 1;
      same(dot.x, 2);
    }
  },

  "a pool's marks on an object"() {
    const pool = new BlockAllocator({ create: () => ({ id: 0 }) });
    const object = pool.alloc();
    same(Reflect.ownKeys(object), ["id"]);
    const twin = Object.defineProperties({}, Object.getOwnPropertyDescriptors(object));
    for (const other of [twin, Object.create(object), { ...object }]) {
      same(pool.owns(other), false);
      refuses("NOT_ALLOCATED", () => pool.dealloc(other));
    }
  },

  "insert into a used slot"() {
    for (const order of ORDERS) {
      const pool = new BlockAllocator({ create: () => ({ id: 0, name: "" }) }, { order });
      const first = pool.insert({ id: 1, name: "a" });
      pool.dealloc(pool.insert({ id: 2, name: "b", extra: true }));
      const copies = [pool.insert({ id: 3 }), pool.insert(first)];
      same(copies, [{ id: 3, name: "" }, first]);
      same([first, ...copies].map(pool.slotOf, pool), [0, 1, 2]);
      pool.check();
    }
  },

  iterators() {
    for (const order of ORDERS) {
      const init = (object, id) => Object.assign(object, { id });
      const pool = new BlockAllocator({ create: () => ({ id: 0 }), init }, { order });
      for (const id of new Set([1, 2, 3, 4])) pool.alloc(id);
      for (const object of pool) if (object.id === 2) break;
      const visited = [];
      for (const object of pool) {
        visited.push(object.id);
        if (object.id % 2 === 1) pool.dealloc(object);
      }
      same(visited, [1, 2, 3, 4]);
      const [one, other, none] = pool;
      same([one.id + other.id, none, Array.from(pool).length], [6, undefined, 2]);
    }
    const heap = new MemoryPool({ size: 64 });
    heap.alloc(16);
    const [used, free] = heap.chunks();
    same([used.size, used.isFree, free.size, free.isFree], [16, false, 48, true]);
  },

  subclasses() {
    const POOLS = [
      [MemoryPool, "free", { size: 1024 }, 8],
      [RangeAllocator, "free", { size: 1024 }, 8],
      [ChunkPool, "free", { chunkSize: 8, chunkCount: 4 }],
      [BlockAllocator, "dealloc", { create: () => ({}) }],
    ];
    for (const [Base, free, options, size] of POOLS) {
      class Counting extends Base {
        #count = 0;
        label = "mine";
        alloc(...args) {
          this.#count++;
          return super.alloc(...args);
        }
        get count() {
          return this.#count;
        }
      }
      const pool = record(watch(new Counting(options)));
      pool.alloc(size);
      pool[free](pool.alloc(size));
      same([pool instanceof Base, pool.label, pool.count], [true, "mine", 2]);
      same([pool.leaks().length, parseTrace(pool.trace.toRep()).kinds.length], [1, 3]);
      pool.destroy();
    }
    class Refusal extends PoolError {}
    const refusal = new Refusal("CORRUPT", "why");
    same([refusal instanceof PoolError, refusal instanceof Refusal], [true, true]);
    same(new PoolError("CORRUPT", "why") instanceof Refusal, false);
  },

  "watched objects"() {
    for (const order of ORDERS) {
      for (const kind of [{ create: () => ({ x: 0 }) }, struct({ x: "f32" })]) {
        const pool = watch(record(new BlockAllocator(kind, { order })));
        const [stale] = [pool.alloc(), pool.alloc()];
        pool.dealloc(stale);
        pool.check();
        refuses("NOT_ALLOCATED", () => pool.dealloc(stale));
        stale.x = 1;
        refuses("CORRUPT", () => pool.check());
        same([pool.leaks().length, parseTrace(pool.trace.toRep()).kinds.length], [1, 3]);
      }
    }
  },

  "the stack of a leak"() {
    const pool = watch(new MemoryPool({ size: 1024 }));
    // So that no minifier inlines or renames it, and no engine drops the frame of a tail call.
    const callers = { leakyCaller: () => [pool.alloc(8)] };
    for (const call of Object.values(callers)) call();
    const [{ stack }] = pool.leaks();
    // Jest's source maps rename a frame, but give its file.
    if (!/leakyCaller|^.*lowered-uses\.js/.test(stack))
      throw new Error(`the caller is missing from ${stack}`);
  },
};

/** Frees and reuses objects that went through `treat` while they were live. */
function reuse(pool, treat) {
  const [first, second] = [treat(pool.alloc()), treat(pool.alloc())];
  const handle = pool.handleOf(first);
  pool.dealloc(first);
  same([pool.owns(first), pool.owns(second), pool.get(handle)], [false, true, undefined]);
  refuses("NOT_ALLOCATED", () => pool.dealloc(first));
  same([pool.alloc() === first, pool.owns(first), [...pool].length], [true, true, 2]);
  pool.check();
  pool.clear();
  same([pool.owns(second), pool.stats().live], [false, 0]);
}
