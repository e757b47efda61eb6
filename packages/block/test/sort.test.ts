import { BlockAllocator, struct } from "@pool/block";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";

const hooks = { create: () => ({ key: 0, id: 0 }), init: (it, value) => Object.assign(it, value) };
const byKey = (a, b) => a.key - b.key;

describe.each([
  ["objects", hooks],
  ["sealed objects", { ...hooks, create: () => Object.seal(hooks.create()) }],
  ["structs of words", struct({ key: "f32", id: "u32" })],
  ["structs of odd bytes", struct({ key: "i16", id: "u16", more: "u16" })],
])("a dense pool of %s", (_kind, source) => {
  function filled(keys) {
    const pool = new BlockAllocator(source, { order: "dense", maxBlocks: Infinity });
    return { pool, objects: keys.map((key, id) => pool.alloc({ key, id })) };
  }
  const idsIn = (pool) => Array.from(pool, ({ id }) => id);

  test("sorts as an array does, and its objects and handles keep their data", () => {
    const keyLists = fc.array(fc.nat(40), { maxLength: 200, size: "max" });
    const agrees = fc.property(keyLists, (keys) => {
      const { pool, objects } = filled(keys);
      const handles = objects.map((object) => pool.handleOf(object));
      pool.sort(byKey);
      expect(idsIn(pool)).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
      expect(objects.map(({ key }) => key)).toEqual(keys);
      expect(handles.every((handle, id) => pool.get(handle) === objects[id])).toBe(true);
      expect(objects.every((object) => pool.at(pool.slotOf(object)) === object)).toBe(true);
      pool.check();
    });
    fc.assert(agrees, { seed: 23, numRuns: 60 });
  });

  test("moves nothing if compare throws, frees or sorts", () => {
    const keys = Array.from({ length: 50 }, (_, at) => -at);
    const { pool, objects } = filled(keys);
    const late = (deed) => {
      let calls = 0;
      return () => pool.sort((a, b) => (++calls === 100 ? deed() : byKey(a, b)));
    };
    expect(late(explode)).toThrow(boom);
    for (const call of ["dealloc", "discard", "clear"])
      refusal(
        "REENTRANT",
        late(() => pool[call](objects[0])),
      );
    refusal(
      "REENTRANT",
      late(() => pool.sort(byKey)),
    );
    expect(idsIn(pool)).toEqual([...keys.keys()]);
    pool.dealloc(objects[0]);
    refusal("DESTROYED", () => pool.sort(() => pool.destroy() ?? 1));
  });

  test("loses nothing to a compare that allocates or makes no sense", () => {
    const { pool } = filled(Array(30).fill(0));
    let calls = 0;
    pool.sort(() => {
      if (++calls % 10 === 0 && calls <= 50) pool.alloc({ id: 29 + calls / 10 });
      return [1, Number.NaN, -1, true, 1][calls % 5];
    });
    expect(idsIn(pool).sort((a, b) => a - b)).toEqual([...Array(35).keys()]);
    pool.check();
  });

  test("refuses to sort inside either loop, and sorts after it", () => {
    const { pool } = filled([2, 1]);
    refusal("REENTRANT", () => pool.forEach(() => void pool.sort(byKey)));
    refusal("REENTRANT", () => {
      for (const _ of pool) pool.sort(byKey);
    });
    const [first] = pool;
    pool.sort(byKey);
    expect([first.id, idsIn(pool)]).toEqual([0, [1, 0]]);
  });

  test("may sort while an iterator waits, which still visits each object once", async () => {
    const { pool } = filled([3, 2, 1]);
    const iterator = pool[Symbol.iterator]();
    iterator.next();
    await null;
    pool.sort(byKey);
    expect(iterator.next().value.id).toBe(1);
    refusal("REENTRANT", () => pool.sort(byKey));
    expect(Array.from(iterator, ({ id }) => id)).toEqual([2]);
    pool.sort(byKey);
  });

  test("loops in the sorted order, however many there are", () => {
    const { pool } = filled(Array.from({ length: 20_000 }, (_, at) => -at));
    pool.sort(byKey);
    const ids = [];
    pool.forEach(({ id }) => void ids.push(id));
    expect(ids).toEqual([...ids.keys()].reverse());
    expect(ids).toHaveLength(20_000);
  });
});

test("the bytes of structs lie in the sorted order, and nested and frozen objects follow", () => {
  const Body = struct({ key: "f32", at: struct({ x: "f32" }), path: ["f32", 1] });
  const pool = new BlockAllocator(Body, { order: "dense" });
  const bodies = [3, 1, 2].map((key) => pool.alloc({ key, at: { x: -key }, path: [10 * key] }));
  const { at, path } = Object.freeze(bodies[0]);
  expect(path[0]).toBe(30);
  pool.sort(byKey);
  expect([...pool.view(Float32Array).subarray(0, 9)]).toEqual([1, -1, 10, 2, -2, 20, 3, -3, 30]);
  expect([bodies[0].key, at.x, bodies[0].path[0]]).toEqual([3, -3, 30]);
});

describe.each(["lowest", "recent", "dense"])("in the order %s", (order) => {
  test("at gives the live object in a slot, and undefined for anything else", () => {
    const pool = new BlockAllocator(hooks, { order });
    const objects = [1, 2, 3].map((id) => pool.alloc({ id }));
    pool.dealloc(objects[0]);
    const ids = [0, 1, 2, 3].map((slot) => pool.at(slot)?.id);
    expect(ids).toEqual(
      order === "dense" ? [3, 2, undefined, undefined] : [undefined, 2, 3, undefined],
    );
    for (const wrong of [-1, 1.5, 2 ** 32 + 1, Number.NaN, "1", 1n, null, undefined])
      expect(pool.at(wrong)).toBeUndefined();
    pool.destroy();
    refusal("DESTROYED", () => pool.at(1));
  });

  test("sort needs a dense pool, and a function", () => {
    const pool = new BlockAllocator(hooks, { order });
    refusal(order === "dense" ? "INVALID_OPTION" : "UNSUPPORTED", () => pool.sort());
  });
});
