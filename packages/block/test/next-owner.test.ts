// What an object must not carry from one owner to the next, and how a pool lets go of one.
import { BlockAllocator, struct } from "@pool/block";
import { describe, expect, test, vi } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";

describe("insert without a copy hook", () => {
  test.each([
    ["insert", (pool) => pool.insert({ id: 1, token: "t", extra: 1, [Symbol.for("s")]: 1 })],
    ["alloc", (pool) => Object.assign(pool.alloc(), { id: 1, token: "t", extra: 1 })],
  ])("leaves a lacking field as in a new object, after %s", (_name, use) => {
    const create = vi.fn(() => ({ id: 0, token: undefined }));
    const pool = new BlockAllocator({ create }, { blockSize: 2 });
    const first = use(pool);
    pool.dealloc(first);
    expect(pool.insert({ id: 2 })).toBe(first);
    expect(first).toStrictEqual({ id: 2, token: undefined });
    expect(create).toHaveBeenCalledTimes(2);
  });

  test("takes a new object if the lacking field is one that each object has for itself", () => {
    let serial = 0;
    const dispose = vi.fn();
    const create = () => ({ id: 0, serial: serial++, tags: [] });
    const pool = new BlockAllocator({ create, dispose }, { blockSize: 2 });
    const first = pool.insert({ id: 1 });
    first.tags.push("secret");
    pool.dealloc(first);
    expect(pool.insert({ id: 2 })).toEqual({ id: 2, serial: 2, tags: [] });
    expect(dispose.mock.calls).toEqual([[first]]);
    pool.check();
  });

  test("is shallow, and gives the object its own parts back at dealloc", () => {
    const pool = new BlockAllocator({ create: () => ({ n: 0, at: { x: 0 } }) });
    const source = { n: 5, at: { x: 1 }, extra: true };
    const copies = [pool.insert(source), pool.insert(source)];
    expect(copies.map(({ at }) => at === source.at)).toEqual([true, true]);
    pool.clear();
    const [a, b] = [pool.alloc(), pool.alloc()];
    a.at.x = 7;
    expect([a, b, source.at]).toEqual([{ n: 0, at: { x: 7 } }, { n: 0, at: { x: 0 } }, { x: 1 }]);
  });

  test.each(["discard", "destroy"])("%s disposes of the object's own parts", (end) => {
    const dispose = ({ texture }) => texture.destroy();
    const pool = new BlockAllocator({ create: () => ({ texture: { destroy() {} } }), dispose });
    const texture = { destroy: vi.fn() };
    pool[end](pool.insert({ texture }));
    expect(texture.destroy).not.toHaveBeenCalled();
  });

  test("tells a serial number from a constant, with one object in a block", () => {
    let serial = 0;
    const create = () => ({ id: 0, serial: serial++ });
    const pool = new BlockAllocator({ create }, { blockSize: 1 });
    expect([1, 2, 3].map((id) => pool.insert({ id }).serial)).toEqual([0, 1, 2]);
  });

  test("does not undo what reset has set", () => {
    const reset = (enemy) => Object.assign(enemy, { state: "dead", tags: [] });
    const create = () => ({ state: "new", token: "", tags: ["new"] });
    const pool = new BlockAllocator({ create, reset });
    const enemy = pool.insert({ state: "alive", token: "t" });
    pool.dealloc(enemy);
    expect(enemy).toEqual({ state: "dead", token: "", tags: [] });
  });

  test("leaves alone the accessors that the value lacks", () => {
    const create = () => ({
      at: null,
      get x() {
        return this.at.x;
      },
      set x(x) {
        this.at = { x };
      },
    });
    const pool = new BlockAllocator({ create });
    expect(pool.insert({ at: { x: 2 } }).x).toBe(2);
  });

  test.each([
    ["an array", () => [], 1],
    ["a short typed array", () => new Uint8Array(3), 3],
    ["a long typed array", () => new Uint8Array(2048), 2048],
  ])("leaves no element of the last owner in %s", (_name, create, length) => {
    const pool = new BlockAllocator({ create });
    pool.dealloc(pool.insert([1, 2, 3]));
    expect(Array.from(pool.insert([9]))).toEqual([9, ...Array(length - 1).fill(0)]);
  });

  test("takes a key named __proto__ for a field, and removes it at dealloc", () => {
    const pool = new BlockAllocator({ create: () => ({ id: 0 }) });
    const value = JSON.parse('{ "id": 1, "__proto__": { "isAdmin": true } }');
    const object = pool.insert(value);
    expect([object.isAdmin, JSON.stringify(object)]).toEqual([undefined, JSON.stringify(value)]);
    pool.dealloc(object);
    expect(pool.alloc()).toBe(object);
    expect(Reflect.ownKeys(object)).toEqual(["id"]);
  });

  test("hands an object to no other owner once a setter has had the value", () => {
    const create = () => ({
      history: [],
      set token(token) {
        this.history.push(token);
      },
    });
    const pool = new BlockAllocator({ create }, { blockSize: 1 });
    pool.dealloc(pool.insert({ token: "secret", id: 1 }));
    expect(pool.alloc().history).toEqual([]);
  });

  test("gives an array its length back at dealloc", () => {
    const pool = new BlockAllocator({ create: () => [7] }, { blockSize: 1 });
    const array = pool.insert([1, 2, 3]);
    pool.dealloc(array);
    expect(pool.alloc()).toBe(array);
    expect(array).toStrictEqual([7]);
  });

  test("asks for a hook when a field is read-only, and the next object is clean", () => {
    const create = () => Object.defineProperty({ id: 0 }, "at", { value: {}, enumerable: true });
    const pool = new BlockAllocator({ create });
    expect(refusal("INVALID_OPTION", () => pool.insert({ id: 1, at: {} }))).toMatch(/"at".*copy/);
    expect([pool.stats().peak, pool.alloc().id]).toEqual([0, 0]);
  });
});

describe("discard and dispose", () => {
  function tracked(hooks = {}) {
    const [made, disposed] = [[], []];
    const create = () => made[made.push({ serial: made.length }) - 1];
    const dispose = (object) => disposed.push(object);
    const pool = new BlockAllocator({ create, dispose, ...hooks }, { blockSize: 2 });
    return { pool, made, disposed };
  }

  test("a discarded object gets no reset, loses its handle, and never comes back", () => {
    const reset = vi.fn();
    const { pool, disposed } = tracked({ reset });
    const object = pool.alloc();
    const handle = pool.handleOf(object);
    pool.discard(object);
    pool.discard(null);
    pool.check();
    const next = pool.alloc();
    expect([next === object, pool.slotOf(next), pool.get(handle)]).toEqual([false, 0, undefined]);
    expect([disposed, reset.mock.calls]).toEqual([[object], []]);
    refusal("NOT_ALLOCATED", () => pool.discard(object));
    refusal("NOT_ALLOCATED", () => pool.dealloc(object));
  });

  test("each object is disposed of once, though some disposals throw", () => {
    const disposed = [];
    const { pool, made } = tracked({ dispose: (object) => explode(disposed.push(object)) });
    const [a, b] = [pool.alloc(), pool.alloc(), pool.alloc()];
    expect(() => pool.discard(a)).toThrow(boom);
    pool.dealloc(b);
    expect(pool.stats().live).toBe(1);
    expect(() => pool.destroy()).toThrow(boom);
    pool.destroy();
    expect(disposed.toSorted((x, y) => x.serial - y.serial)).toEqual(made);
  });

  test("the objects of a block that could not be finished are disposed of", () => {
    const dispose = vi.fn();
    const create = vi.fn(() => ({}));
    const pool = new BlockAllocator({ create, dispose }, { blockSize: 2 });
    create.mockImplementationOnce(() => ({ orphan: true })).mockImplementationOnce(explode);
    expect(() => pool.reserve(4)).toThrow(boom);
    expect(dispose.mock.calls).toEqual([[{ orphan: true }]]);
  });

  test.each([
    ["init", (pool) => pool.alloc()],
    ["copy", (pool) => pool.insert({})],
  ])("an object that fails in %s cannot jam the pool", (hook, take) => {
    const { pool, disposed } = tracked({ [hook]: (object) => object.broken && explode() });
    const object = take(pool);
    object.broken = true;
    pool.dealloc(object);
    expect(() => take(pool)).toThrow(boom);
    expect([pool.slotOf(take(pool)), disposed]).toEqual([0, [object]]);
  });

  test("a slot stays free if its new object cannot be made", () => {
    const create = vi.fn(() => ({}));
    const pool = new BlockAllocator({ create }, { blockSize: 1, maxBlocks: 1 });
    pool.discard(pool.alloc());
    create.mockImplementationOnce(explode);
    expect(() => pool.alloc()).toThrow(boom);
    pool.check();
    expect(pool.slotOf(pool.alloc())).toBe(0);
  });

  test("the peak stays when init fails, and then create", () => {
    const create = vi.fn(() => ({}));
    const pool = new BlockAllocator({ create, init: explode });
    expect(() => pool.alloc()).toThrow(boom);
    create.mockImplementationOnce(explode);
    expect(() => pool.alloc()).toThrow(boom);
    expect(pool.stats()).toMatchObject({ live: 0, peak: 0 });
    pool.check();
  });

  test("an object whose create destroyed the pool is disposed of", () => {
    const [create, dispose] = [vi.fn(() => ({})), vi.fn()];
    const pool = new BlockAllocator({ create, dispose }, { blockSize: 1 });
    pool.discard(pool.alloc());
    create.mockImplementationOnce(() => ({ last: pool.destroy() ?? true }));
    refusal("DESTROYED", () => pool.alloc());
    expect(dispose.mock.calls).toEqual([[{}], [{ last: true }]]);
  });

  test("a listener of the region may destroy a pool of structs", () => {
    const pool = new BlockAllocator(struct({ x: "f32" }), { blockSize: 1 });
    pool.region.onResize(() => pool.destroy());
    pool.alloc();
    refusal("DESTROYED", () => pool.alloc());
    refusal("DESTROYED", () => pool.alloc());
  });

  test("structs can be discarded too", () => {
    const pool = new BlockAllocator(struct({ x: "f32" }));
    const point = pool.alloc({ x: 1 });
    pool.discard(point);
    expect([pool.alloc({ x: 2 }).x, pool.owns(point)]).toEqual([2, false]);
  });
});

describe("reset", () => {
  test.each(["child", "parent"])("clear runs each once, with the %s in the lower slot", (lower) => {
    const reset = vi.fn((node) => pool.dealloc(node.child));
    const pool = new BlockAllocator({ create: () => ({ child: null }), reset });
    const nodes = [pool.alloc(), pool.alloc()];
    const [child, parent] = lower === "child" ? nodes : nodes.toReversed();
    parent.child = child;
    pool.clear();
    expect([pool.stats().live, reset.mock.calls.length]).toEqual([0, 2]);
    refusal("NOT_ALLOCATED", () => pool.dealloc(child));
  });

  test("may ask about its own object", () => {
    let answers: unknown[];
    const reset = (it) => {
      answers = [pool.owns(it), pool.slotOf(it), pool.handleOf(it), pool.get(handle) === it];
    };
    const pool = new BlockAllocator({ create: () => ({}), reset });
    const object = pool.alloc();
    const handle = pool.handleOf(object);
    pool.dealloc(object);
    expect([answers, pool.get(handle)]).toEqual([[true, 0, handle, true], undefined]);
  });
});

test.each([Object.seal, Object.freeze])("objects may be closed with %o", (close) => {
  const pool = new BlockAllocator({ create: () => close({}) });
  const [a, b] = [pool.alloc(), pool.alloc()];
  pool.dealloc(a);
  refusal("NOT_ALLOCATED", () => pool.dealloc(a));
  const visit = vi.fn();
  pool.forEach(visit);
  expect([visit.mock.calls[0][0] === b, pool.alloc() === a]).toEqual([true, true]);
});
