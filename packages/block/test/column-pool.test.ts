import { runInNewContext } from "node:vm";
import { ColumnPool, Region, struct } from "@pool/block";
import { describe, expect, test } from "vitest";
import { withArraysRefused } from "../../../tests/support/arrays";
import { isExhaustive } from "../../../tests/support/effort";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { transferAway, withHostRefusing } from "../../../tests/support/host";

const FIELDS = { x: "f32", life: "u16", color: "vec3f", turn: "mat2x2f", id: "u64", on: "bool" };
const sparks = (options?) => new ColumnPool(FIELDS, { capacity: 4, ...options });
const numbers = (capacity, options?) => new ColumnPool({ n: "f64" }, { capacity, ...options });
const contentsOf = (pool) => [pool.stats(), Object.values(pool.columns).map((it) => [...it])];
const liveIn = (pool, name = "n") => [...pool.columns[name].subarray(0, pool.end)];

function filled(values, options?) {
  const pool = numbers(values.length + 2, options);
  return { pool, handles: values.map((n) => pool.alloc({ n })) };
}

describe("fields", () => {
  test("each has a column of its type, with no padding", () => {
    const fields = { ...FIELDS, cell: "vec2i", basis: "mat3x3f", tag: ["i8", 3] };
    const { columns } = new ColumnPool(fields, { capacity: 5 });
    expect(Object.values(columns).map((it) => `${it.constructor.name} ${it.length / 5}`)).toEqual([
      ...["Float32Array 1", "Uint16Array 1", "Float32Array 3", "Float32Array 4"],
      ...["BigUint64Array 1", "Uint8Array 1", "Int32Array 2", "Float32Array 9", "Int8Array 3"],
    ]);
  });

  test.each([
    [{}, "no fields"],
    [["f32"], "fields is an object"],
    [struct({ x: "f32" }), "a struct's fields"],
    [{ x: "float" }, 'the type of "x" is "float"'],
    [{ x: ["vec2f", 2] }, "[scalar, length]"],
    [{ x: ["f32", 0] }, 'the length of "x" is 0'],
    [{ x: { y: "f32" } }, 'the type of "x"'],
    [{ toString: "f32" }, "rename"],
    [{ __proto__: ["f32", 2], x: "f32" }, "__proto__"],
  ])("%j is refused", (fields, words) => {
    expect(refusal("INVALID_OPTION", () => new ColumnPool(fields, { capacity: 1 }))).toContain(
      words,
    );
    refusal("INVALID_OPTION", () => ColumnPool.requiredBytes(fields, 1));
  });

  test("may have any other name", () => {
    const name = 'a "b"\n\\ `c`';
    const pool = new ColumnPool({ [name]: "u8", 0: "u8" }, { capacity: 1 });
    pool.alloc({ [name]: 7, 0: 8 });
    expect([pool.columns[name][0], pool.columns[0][0]]).toEqual([7, 8]);
  });

  test.each([undefined, -1, 1.5, "4", 2 ** 27 + 1])("a capacity of %o is refused", (capacity) => {
    for (const call of [numbers, (count) => ColumnPool.requiredBytes(FIELDS, count)])
      expect(refusal("INVALID_OPTION", () => call(capacity))).toContain("capacity");
  });

  test("the capacity stops where the columns would pass 4 GiB", () => {
    const make = () => new ColumnPool({ m: "mat4x4f" }, { capacity: 2 ** 26 });
    expect(refusal("INVALID_OPTION", make)).toContain(`to ${2 ** 26 - 1}`);
  });
});

describe("values", () => {
  test.each([
    [{ x: 1, life: "2" }, 'the field "life" is "2"; pass a number'],
    [{ x: 1, id: 2 }, "pass a bigint"],
    [{ x: 1, on: 1 }, "pass a boolean"],
    [{ x: 1, color: 2 }, "pass an array"],
    [{ x: 1, color: [1, 2, 3, 4] }, '4 elements for "color"; pass 3 or fewer'],
    [{ x: 1, color: [1, undefined] }, 'element 1 of "color" is undefined'],
    [{ x: 1, turn: [1, 2, 3] }, '3 elements for "turn"; pass 4'],
    [{ x: 1, lfie: 2 }, 'no field "lfie"; use x, life,'],
    [runInNewContext("({ x: 1, lfie: 2 })"), 'no field "lfie"'],
    [[1, 2], "values has none of the fields"],
    [null, "values is null"],
    [3, "values is 3"],
  ])("%o is refused, and changes no byte and no handle", (values, words) => {
    const [pool, twin] = [sparks({ seed: 1 }), sparks({ seed: 1 })];
    for (const call of ["alloc", "tryAlloc"])
      expect(refusal("INVALID_OPTION", () => pool[call](values))).toContain(words);
    expect(contentsOf(pool)).toEqual(contentsOf(twin));
    expect(pool.alloc({ life: 3 })).toBe(twin.alloc({ life: 3 }));
    expect(contentsOf(pool)).toEqual(contentsOf(twin));
  });

  test.each([
    ["mat2x2f", [1, 2, 3, 4]],
    [
      ["u64", 3],
      [1n, 2n ** 40n + 2n, 2n ** 64n - 3n],
    ],
    [
      ["i64", 2],
      [-1n, -(2n ** 50n)],
    ],
  ])("each element of a %j is stored in its place", (type, list) => {
    const pool = new ColumnPool({ before: "f64", list: type }, { capacity: 2 });
    for (const _item of [1, 2]) pool.alloc({ before: 0.1, list });
    expect([...pool.columns.list]).toEqual([...list, ...list]);
  });

  test.each([
    [["u64", 2], [1, 2], "a bigint"],
    [["bool", 2], Float32Array.of(1, 0), "a boolean"],
  ])("a list of %j takes no numbers", (type, list, words) => {
    const pool = new ColumnPool({ list: type }, { capacity: 1 });
    expect(refusal("INVALID_OPTION", () => pool.alloc({ list }))).toContain(`pass ${words}`);
  });

  test("an instance gives the fields that it has, also through getters", () => {
    class Source {
      other = 1;
      life = 9;
      get x() {
        return 0.5;
      }
    }
    const pool = sparks();
    pool.alloc(new Source());
    expect([liveIn(pool, "x"), liveIn(pool, "life")]).toEqual([[0.5], [9]]);
  });

  test("what someone added to every object is no key of a literal", () => {
    const { pool } = filled([]);
    pool.alloc(runInNewContext("Object.prototype.extra = 1; ({ n: 2 })"));
    expect(liveIn(pool)).toEqual([2]);
  });

  test("may be a view of the slot that the item gets", () => {
    const pool = sparks();
    pool.free(pool.alloc({ color: [1, 2, 3] }));
    pool.alloc({ color: pool.columns.color.subarray(1, 3) });
    expect([...pool.columns.color.subarray(0, 3)]).toEqual([2, 3, 0]);
  });

  test.each([
    ["alloc", (pool) => pool.alloc({ n: 5 })],
    ["allocSlot", (pool) => pool.allocSlot()],
    ["freeSlot", (pool) => pool.freeSlot(0)],
    ["free", (pool) => pool.free(pool.handleAt(0))],
    ["sort", (pool) => pool.sort([2, 1])],
    ["resize", (pool) => pool.resize(9)],
    ["clear", (pool) => pool.clear()],
    ["destroy", (pool) => pool.destroy()],
  ])("a getter of values or keys cannot call %s", (_name, change) => {
    const { pool } = filled([2, 1]);
    const meddling = (key) =>
      Object.defineProperty({}, key, { get: () => change(pool), enumerable: true });
    refusal("REENTRANT", () => pool.alloc(meddling("n")));
    refusal("REENTRANT", () => pool.sort(Object.assign(meddling(0), { 1: 0, length: 2 })));
    pool.alloc({ n: 3 });
    expect(liveIn(pool)).toEqual([2, 1, 3]);
  });

  test("a getter may grow the memory", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const pool = sparks({ region: Region.wrap(memory) });
    pool.alloc({
      x: 4,
      get life() {
        return memory.grow(1);
      },
    });
    expect([liveIn(pool, "x"), liveIn(pool, "life")]).toEqual([[4], [1]]);
  });
});

test("a full pool refuses, does not grow, and goes on", () => {
  const pool = numbers(1, { name: "one" });
  const { columns } = pool;
  expect(pool.tryAllocSlot()).toBe(0);
  for (const call of ["alloc", "allocSlot"])
    expect(refusal("OUT_OF_MEMORY", () => pool[call]())).toMatch(/^one: all 1 slots.*resize/);
  expect([pool.tryAlloc({ n: 1 }), pool.tryAllocSlot(), pool.columns]).toEqual([
    null,
    null,
    columns,
  ]);
  pool.freeSlot(0);
  expect(pool.allocSlot()).toBe(0);
});

test("a slot in place of a handle, and the reverse, are named", () => {
  const { pool, handles } = filled([1, 2], { seed: 1 });
  expect(refusal("NOT_ALLOCATED", () => pool.free(1))).toContain("not a slot");
  expect(refusal("NOT_ALLOCATED", () => pool.freeSlot(handles[0]))).toContain(
    "0 to 1, not a handle",
  );
});

describe("handles", () => {
  test("do not depend on the capacity, on sorting or on resizing", () => {
    const [plain, busy] = [false, true].map((isBusy) => {
      const pool = numbers(isBusy ? 0 : 5000, { seed: 9 });
      const held = [];
      for (let turn = 0; turn < 1500; turn++) {
        if (isBusy) pool.resize(pool.end + 1);
        held.push(pool.alloc({ n: -turn }));
        if (isBusy) pool.sort(pool.columns.n);
        if (turn % 3 === 0) pool.free(held.splice(turn % held.length, 1)[0]);
        if (turn === 700) for (const handle of held.splice(5)) pool.free(handle);
      }
      return held;
    });
    expect(busy).toEqual(plain);
  });

  test.runIf(isExhaustive)(
    "of a million items survive a loop that frees, and then more births",
    () => {
      const pool = numbers(1_000_000);
      const handles = Int32Array.from({ length: pool.capacity }, () => pool.alloc());
      const { n } = pool.columns;
      n.set(handles);
      for (let slot = pool.end - 1; slot >= 0; slot--) if (slot % 7 === 0) pool.freeSlot(slot);
      while (pool.end < pool.capacity) n[pool.end] = pool.alloc();
      expect(n.every((handle, slot) => pool.slotOf(handle) === slot)).toBe(true);
      expect(handles.every((handle, slot) => pool.owns(handle) === slot % 7 > 0)).toBe(true);
      pool.check();
    },
  );

  test("are never 0, and come round only after every other of their entry", () => {
    // With this many entries, a handle comes round in 64 steps.
    const pool = numbers(2 ** 23, { seed: 1 });
    const { handles } = pool.$items;
    while (handles.indexMask < 2 ** 24 - 1) handles.double();
    const seen = Array.from({ length: 64 }, () => {
      handles.cursor = handles.indexMask;
      const handle = pool.alloc();
      pool.free(handle);
      return handle;
    });
    expect([new Set(seen).size, seen.indexOf(seen[0], 1), seen.includes(0)]).toEqual([
      63,
      63,
      false,
    ]);
  });

  test.each([
    ["a lost item", (items) => items.end--],
    ["an item too many", (items) => items.end++],
    ["exchanged handles", (items) => items.handles.byPlace.subarray(1, 3).reverse()],
    ["the table", (items) => items.handles.entries.fill(0)],
  ])("check finds %s", (_what, damage) => {
    const { pool } = filled([1, 2, 3]);
    pool.check();
    damage(pool.$items);
    refusal("CORRUPT", () => pool.check());
  });
});

describe("sort", () => {
  test("is stable, takes -0 for 0, and puts NaN last either way", () => {
    const keys = [Number.NaN, 1, 0, -Infinity, -0, 1, -Number.NaN, 0];
    const orders = [false, true].map((descending) => {
      const { pool } = filled([...keys.keys()]);
      pool.sort(keys, { descending });
      return liveIn(pool);
    });
    expect(orders).toEqual([
      [3, 2, 4, 7, 1, 5, 0, 6],
      [1, 5, 2, 4, 7, 3, 0, 6],
    ]);
  });

  test.each([Float32Array, Float64Array, Int32Array, Uint32Array, Int16Array, Uint8Array, Array])(
    "orders 20,000 keys of %o exactly, and leaves them alone",
    (type) => {
      const keys = type.from(
        { length: 20_000 },
        (_, at) => Math.imul(at, 0x9e3779b1) / (at % 5 || 3),
      );
      const before = [...keys];
      const { pool, handles } = filled([...before.keys()]);
      pool.sort(keys);
      const expected = [...before.keys()].sort((a, b) => before[a] - before[b]);
      expect(liveIn(pool)).toEqual(expected);
      expect(expected.map((at) => pool.slotOf(handles[at]))).toEqual([...before.keys()]);
      expect([...keys]).toEqual(before);
    },
  );

  test.each([
    ["too few", () => [1], "1 keys for 2 items; pass one for each slot: from 2 to 4"],
    ["a column of vectors", ({ color }) => color, "12 keys for 2 items"],
    ["a column of bigints", ({ id }) => id, "slot 0 is 0n"],
    ["a hole", () => Array(2).fill(1, 0, 1), "slot 1 is undefined"],
    ["a name", () => "life", "pass an array of numbers"],
    ["a comparator", () => (a, b) => a - b, "pass an array of numbers"],
  ])("refuses %s, and moves nothing", (_what, keysOf, words) => {
    const pool = sparks();
    for (const x of [2, 1]) pool.alloc({ x });
    expect(refusal("INVALID_OPTION", () => pool.sort(keysOf(pool.columns)))).toContain(words);
    expect(liveIn(pool, "x")).toEqual([2, 1]);
  });

  test.each([{ descending: 1 }, { reverse: true }, null])("refuses the options %j", (options) => {
    refusal("INVALID_OPTION", () => numbers(0).sort([], options));
  });
});

describe("memory", () => {
  test("a host that refuses changes nothing", () => {
    const { pool, handles } = filled([2, 1]);
    const { columns } = pool;
    refusal("OUT_OF_MEMORY", () => withHostRefusing(() => pool.sort(columns.n)));
    for (const refusing of [withHostRefusing, withArraysRefused]) {
      refusal("OUT_OF_MEMORY", () => refusing(() => pool.resize(100)));
      refusal("OUT_OF_MEMORY", () => refusing(() => numbers(100)));
    }
    expect(pool.columns).toBe(columns);
    expect([pool.capacity, liveIn(pool), pool.slotOf(handles[1])]).toEqual([4, [2, 1], 1]);
  });

  test("requiredBytes is just enough at the worst offset", () => {
    const byteLength = ColumnPool.requiredBytes(FIELDS, 7);
    const at = (byteOffset, less = 0) => {
      const region = Region.wrap(new ArrayBuffer(1000), {
        byteOffset,
        byteLength: byteLength - less,
      });
      return sparks({ capacity: 7, region });
    };
    for (let byteOffset = 0; byteOffset < 16; byteOffset++) expect(at(byteOffset).capacity).toBe(7);
    expect(refusal("OUT_OF_MEMORY", () => at(1, 1))).toContain("give it a larger region");
  });

  test("a region is one pool's until destroy, and a refused pool leaves it free", () => {
    const region = new Region({ byteLength: 64 });
    refusal("OUT_OF_MEMORY", () => numbers(9, { region }));
    const pool = numbers(8, { region, name: "first" });
    expect(refusal("INVALID_OPTION", () => numbers(1, { region }))).toContain("first");
    pool.alloc({ n: 7 });
    pool.destroy();
    expect([region.f64[0], numbers(8, { region }).end]).toEqual([7, 0]);
  });

  test("columns are the same until the region moves, and then current", () => {
    const region = new Region({ byteLength: 64, maxByteLength: 1 << 20 });
    const { pool } = filled([1, 2], { region });
    const before = pool.columns;
    expect(pool.columns).toBe(before);
    region.grow(1 << 16);
    pool.freeSlot(0);
    expect([pool.columns.n.buffer === region.buffer, liveIn(pool)]).toEqual([true, [2]]);
  });

  test("a listener of the region may read the pool, and one that throws stops the resize", () => {
    const region = new Region({ byteLength: 64, maxByteLength: 1 << 20 });
    const { pool } = filled([1, 2], { region });
    region.onResize(() => {
      expect(liveIn(pool)).toEqual([1, 2]);
      refusal("REENTRANT", () => pool.freeSlot(0));
      explode();
    });
    expect(() => pool.resize(100)).toThrow(boom);
    expect([pool.capacity, liveIn(pool)]).toEqual([4, [1, 2]]);
  });

  const CALLS = [
    "alloc",
    "tryAlloc",
    "allocSlot",
    "tryAllocSlot",
    "free",
    "freeSlot",
    "owns",
  ].concat(["slotOf", "handleAt", "sort", "resize", "stats", "clear", "check"]);

  test("a buffer that was transferred away gives DETACHED", () => {
    const { pool } = filled([1]);
    transferAway(pool.columns.n.buffer);
    for (const call of CALLS) refusal("DETACHED", () => pool[call](0));
    pool.destroy();
  });

  test.each(["destroy", Symbol.dispose])("%s ends the pool, and may come twice", (end) => {
    const { pool } = filled([1]);
    pool[end]();
    pool[end]();
    for (const call of CALLS) refusal("DESTROYED", () => pool[call](0));
    for (const key of ["columns", "end"]) refusal("DESTROYED", () => pool[key]);
  });
});

test("a subclass may have its own columns, and be sealed", () => {
  class Named extends ColumnPool {
    get columns() {
      return { renamed: super.columns.n };
    }
  }
  const named = Object.seal(new Named({ n: "u8" }, { capacity: 1 }));
  named.resize(3);
  expect(named.columns.renamed).toHaveLength(3);
});

test("the columns cannot be replaced by assignment", () => {
  const pool = numbers(1);
  pool.resize(2);
  expect([Reflect.set(pool, "columns", {}), Reflect.set(pool.columns, "n", [])]).toEqual([
    false,
    false,
  ]);
});
