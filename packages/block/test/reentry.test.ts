// Calls that user code makes while the pool is in the middle of another.
import { BlockAllocator, struct } from "@pool/block";
import { describe, expect, test, vi } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const create = () => ({});

test.each([
  ["sort", (pool, call) => pool.sort(call)],
  ["forEach", (pool, call) => pool.forEach(call)],
  ["create", (pool, call, hooks) => Object.assign(hooks, { onCreate: call }) && pool.reserve(9)],
  ["a listener of growth", (pool, call) => pool.onResize(call) && pool.reserve(9)],
  ["a listener of a trim", (pool, call) => pool.onResize(call) && pool.trim()],
])("trim is refused inside %s, and works afterwards", (_where, run) => {
  const hooks = {};
  const source = { create: () => ({ made: hooks.onCreate?.() }) };
  const pool = new BlockAllocator(source, { order: "dense", blockSize: 2, maxBlocks: 9 });
  pool.reserve(4);
  times(2, () => pool.alloc());
  const call = vi.fn().mockImplementationOnce(() => refusal("REENTRANT", () => pool.trim()).length);
  run(pool, call, hooks);
  expect(call).toHaveBeenCalled();
  pool.trim();
  expect(pool.stats().capacity).toBe(2);
});

describe.each(["lowest", "recent", "dense"])("in the order %s,", (order) => {
  test("a block stays if the listener that throws has taken an object of it", () => {
    const pool = new BlockAllocator({ create }, { order, blockSize: 1 });
    pool.alloc();
    const taken = [];
    pool.onResize(() => explode(taken.push(pool.alloc())));
    expect(() => pool.alloc()).toThrow(boom);
    pool.check();
    expect([pool.owns(taken[0]), pool.stats()]).toEqual([
      true,
      { live: 2, peak: 2, capacity: 2, blocks: 2 },
    ]);
  });

  test("an init that throws keeps the peak that its own allocations made", () => {
    const init = (_object, run) => run?.();
    const pool = new BlockAllocator({ create, init }, { order });
    expect(() => pool.alloc(() => explode(pool.dealloc(pool.alloc())))).toThrow(boom);
    pool.check();
    expect(pool.stats()).toMatchObject({ live: 0, peak: 2 });
  });

  test("an init that frees its object, takes it again and throws leaves it live", () => {
    const pool = new BlockAllocator({ create, init: (object, run) => run?.(object) }, { order });
    const swap = (object) => explode(pool.dealloc(object), pool.alloc());
    expect(() => pool.alloc(swap)).toThrow(boom);
    pool.check();
    expect(pool.stats().live).toBe(1);
  });

  test("a reset that discards its object and throws does not bring it back", () => {
    const pool = new BlockAllocator(
      { create, reset: (object) => explode(pool.discard(object)) },
      { order },
    );
    for (const object of [pool.alloc(), pool.insert({ x: 1 })]) {
      expect(() => pool.dealloc(object)).toThrow(boom);
      expect(pool.owns(object)).toBe(false);
    }
    pool.check();
  });

  test("a clear inside a clear spares what the outer one has freed, until that ends", () => {
    const reset = (object) => object.onReset?.();
    const pool = new BlockAllocator({ create, reset }, { order });
    const [first, second] = [pool.alloc(), pool.alloc()];
    second.onReset = () => {
      pool.clear();
      pool.dealloc(first);
    };
    pool.clear();
    expect(pool.stats().live).toBe(0);
    refusal("NOT_ALLOCATED", () => pool.dealloc(first));
  });

  test("a refused struct takes no handle from the next", () => {
    const [plain, tried] = times(
      2,
      () => new BlockAllocator(struct({ x: "u8" }), { order, seed: 1 }),
    );
    refusal("INVALID_OPTION", () => tried.alloc({ x: "1" }));
    expect(tried.handleOf(tried.alloc())).toBe(plain.handleOf(plain.alloc()));
  });

  test("destroy disposes of each real object once, though a slot is vacant", () => {
    const dispose = vi.fn();
    const pool = new BlockAllocator({ create, dispose }, { order, blockSize: 3 });
    pool.discard(pool.alloc());
    pool.destroy();
    expect(new Set(dispose.mock.calls.flat()).size).toBe(3);
    expect(dispose).toHaveBeenCalledTimes(3);
  });
});

test("two loops that overlap both keep a sort out, each until its own end", async () => {
  const pool = new BlockAllocator({ create }, { order: "dense" });
  times(3, () => pool.alloc());
  const sort = () => pool.sort(() => 0);
  const [first, second] = times(2, () => pool[Symbol.iterator]());
  for (const _job of [1, 2]) {
    first.next();
    refusal("REENTRANT", sort);
    await null;
    sort();
  }
  second.next();
  first.return();
  refusal("REENTRANT", sort);
  second.return();
  sort();
});

test.each([0, 1, 16, 17])(
  "in Firefox, an init that declares %i parameters gets just those given",
  (arity) => {
    vi.stubGlobal("InternalError", Error);
    const seen = [];
    const declaring = (length, init) => Object.defineProperty(init, "length", { value: length });
    class Type {
      init = declaring(arity, (...args) => seen.push(args));
    }
    const hooks = { create, init: declaring(arity + 1, (_object, ...args) => seen.push(args)) };
    const lists = [arity, arity + 1, 0].map((count) => times(count, (at) => at));
    for (const pool of [new BlockAllocator(Type), new BlockAllocator(hooks)])
      for (const args of lists) pool.alloc(...args);
    expect(seen).toEqual([...lists, ...lists]);
  },
);
