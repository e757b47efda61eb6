import { inspect } from "node:util";
import { BlockAllocator, Region, struct } from "@pool/block";
import { describe, expect, test, vi } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";

const ORDERS = ["lowest", "recent", "dense"];
const Point = struct({ x: "f32", y: "f32" });
const counted = { create: () => ({ x: 0 }), init: (object, { x }) => Object.assign(object, { x }) };
const fill = (pool, count) => Array.from({ length: count }, (_, x) => pool.alloc({ x }));

test.each([
  ["lowest", [1, 3, 5], 5],
  ["recent", [3, 1, 5], 5],
  ["dense", [3, 4, 5], 3],
])("in the order %s, new objects take the slots %j", (order, slots, end) => {
  const pool = new BlockAllocator(counted, { order });
  const objects = fill(pool, 5);
  for (const slot of [1, 3]) pool.dealloc(objects[slot]);
  expect(pool.end).toBe(end);
  expect(fill(pool, 3).map((object) => pool.slotOf(object))).toEqual(slots);
});

test.each(["newest", "constructor", 1, null])("the order %j is refused", (order) => {
  expect(refusal("INVALID_OPTION", () => new BlockAllocator(Point, { order }))).toContain(
    '"dense"',
  );
});

describe.each(ORDERS)("in the order %s,", (order) => {
  test("end follows the highest live slot after a burst", () => {
    const pool = new BlockAllocator(Point, { order, blockSize: 1000 });
    const objects = fill(pool, 1000);
    for (const object of objects.toReversed()) {
      expect(pool.end).toBe(object.x + 1);
      pool.dealloc(object);
    }
    expect(pool.end).toBe(0);
  });

  test("a loop ends when its visit destroys the pool", () => {
    const pool = new BlockAllocator(counted, { order });
    fill(pool, 3);
    const visit = vi.fn(() => pool.destroy());
    pool.forEach(visit);
    expect(visit).toHaveBeenCalledOnce();
  });

  test("an iterator that is dropped halfway leaves nothing in the pool", () => {
    const pool = new BlockAllocator(counted, { order });
    fill(pool, 3);
    const peek = () => pool[Symbol.iterator]().next().value;
    const size = () => inspect(pool, { depth: null }).length;
    peek();
    const before = size();
    for (let count = 0; count < 50; count++) peek();
    expect(size()).toBe(before);
  });

  test("an iterator ends when the pool is destroyed", () => {
    const pool = new BlockAllocator(counted, { order });
    fill(pool, 3);
    expect(Array.from(pool, () => pool.destroy())).toHaveLength(1);
  });

  test("create may free an object while it fills a discarded one's slot", () => {
    let work: () => void;
    const pool = new BlockAllocator({ ...counted, create: () => ({ x: work?.() }) }, { order });
    const [a, b, c] = fill(pool, 3);
    pool.discard(b);
    work = () => pool.dealloc(a);
    const next = pool.alloc({ x: 9 });
    work = undefined;
    pool.check();
    expect(new Set(pool)).toEqual(new Set([c, next]));
  });
});

describe.each([
  ["objects", counted],
  ["structs", Point],
])("a loop over a large dense pool of %s", (_name, source) => {
  test.each(["dealloc", "discard"])(
    "survives %s and growth, and goes by address unless they are structs",
    (free) => {
      const pool = new BlockAllocator(source, { order: "dense", blockSize: 1000, maxBlocks: 99 });
      const objects = fill(pool, 20_000);
      pool.dealloc(objects[0]);
      expect(pool.slotOf(objects.at(-1))).toBe(0);
      const live = new Set(objects.slice(1));
      const [seen, stale] = [[], []];
      pool.forEach((object) => {
        const { x } = object;
        if (!pool.owns(object)) stale.push(x);
        if (x < 0) return;
        seen.push(x);
        const victim = objects[(x * 7919) % objects.length];
        if (x % 2 && live.delete(victim)) pool[free](victim);
        if (x % 3) pool.alloc({ x: -1 });
      });
      const survivors = new Set(Array.from(live, ({ x }) => x));
      const visits = seen.filter((x) => survivors.has(x));
      expect(seen[0]).toBe(source === Point ? 19_999 : 1);
      expect(source === Point ? visits.toSorted((a, b) => a - b) : visits).toEqual([...survivors]);
      expect([stale, live.size < 15_000, pool.end > 20_000]).toEqual([[], true, true]);
      pool.check();
    },
  );
});

describe("a dense pool of structs", () => {
  const Leg = struct({ tip: Point, on: ["bool", 2] });
  test.each([
    [{ x: "f32", at: Point, legs: [Leg, 2], rgb: ["u8", 3], id: "u64" }],
    [{ x: "u8", at: struct({ y: "u8" }), legs: [Leg, 20], rgb: ["u8", 3] }],
  ])("moves the bytes, and nested objects follow: %#", (fields) => {
    const pool = new BlockAllocator(struct(fields), { order: "dense" });
    const first = pool.alloc({ x: 1, at: { y: 1 } });
    const last = pool.alloc({
      x: 2,
      at: { y: 3 },
      legs: [{}, { tip: { x: 4 }, on: [false, true] }],
      rgb: [5],
    });
    const {
      at,
      legs: [, { tip, on }],
    } = last;
    const firstAt = first.at;
    pool.dealloc(first);
    const next = pool.alloc({ at: { y: 8 } });
    expect([pool.slotOf(last), last.x, at.y, tip.x, on[1], last.rgb[0]]).toEqual([
      0,
      2,
      3,
      4,
      true,
      5,
    ]);
    expect([next === first, firstAt.y, pool.offsetOf(last)]).toEqual([
      true,
      8,
      pool.region.byteOffset,
    ]);
  });

  test("has exactly the live ones at the start of its view", () => {
    const pool = new BlockAllocator(Point, { order: "dense", blockSize: 4 });
    const points = fill(pool, 6);
    for (const slot of [0, 2]) pool.dealloc(points[slot]);
    const view = pool.view(Float32Array);
    expect([view.length, ...view.subarray(0, 2 * pool.end)]).toEqual([16, 5, 0, 1, 0, 4, 0, 3, 0]);
    const words = pool.view(Uint32Array);
    expect(pool.view(Float32Array)).toBe(view);
    expect(pool.view(Uint32Array)).toBe(words);
    refusal("INVALID_OPTION", () => pool.view(Array));
    refusal("UNSUPPORTED", () => new BlockAllocator(counted).view(Float32Array));
  });
});

describe("onResize", () => {
  test("hears of each new capacity, with a view that has it, until it leaves", () => {
    const pool = new BlockAllocator(Point, { blockSize: 2, maxBlocks: 9 });
    const heard = [];
    const leave = pool.onResize((capacity) =>
      heard.push([capacity, pool.view(Float32Array).length]),
    );
    fill(pool, 3);
    pool.reserve(7);
    leave();
    pool.reserve(9);
    expect(heard).toEqual([
      [4, 8],
      [8, 16],
    ]);
    refusal("INVALID_OPTION", () => pool.onResize(null));
  });

  test("refuses a listener that adds blocks itself", () => {
    const pool = new BlockAllocator(Point, { blockSize: 2 });
    const leave = pool.onResize((capacity) => pool.reserve(capacity + 1));
    expect(refusal("REENTRANT", () => pool.reserve(3))).toContain("onResize");
    leave();
    expect(pool.stats().capacity).toBe(2);
    pool.reserve(3);
  });

  test.each(ORDERS)("takes the block back if a listener throws (%s)", (order) => {
    const dispose = vi.fn();
    const pool = new BlockAllocator({ ...counted, dispose }, { blockSize: 2, order });
    fill(pool, 2);
    const before = pool.stats();
    const leave = pool.onResize(explode);
    expect(() => pool.alloc({})).toThrow(boom);
    expect([pool.stats(), dispose.mock.calls.length]).toEqual([before, 2]);
    leave();
    pool.onResize(vi.fn().mockImplementationOnce(() => fill(pool, 2)));
    expect(pool.slotOf(pool.alloc({}))).toBe(4);
    pool.check();
  });
});

describe("in a caller's region,", () => {
  test("slot 0 is its first byte, all of it is slots, and as many as fit are used", () => {
    const floats = new Float32Array(2 * 203 + 3).fill(-1);
    const region = Region.wrap(floats.subarray(2));
    const pool = new BlockAllocator(Point, { region });
    const points = fill(pool, 203);
    expect([pool.tryAlloc(), pool.offsetOf(points[0]), pool.region === region]).toEqual([
      null,
      8,
      true,
    ]);
    expect([...floats]).toEqual([-1, -1, ...points.flatMap(({ x }) => [x, 0]), -1]);
    expect(pool.stats()).toMatchObject({ capacity: 203, blocks: 7 });
    pool.check();
    pool.destroy();
    expect(new BlockAllocator(Point, { region, maxBlocks: 1 }).stats().capacity).toBe(32);
  });

  test("the pool grows as far as the region can", () => {
    const pool = new BlockAllocator(Point, {
      region: new Region({ byteLength: 0, maxByteLength: 8 * 300 + 7 }),
    });
    expect(fill(pool, 300).map(({ x }) => x)).toEqual(Array.from({ length: 300 }, (_, x) => x));
    refusal("OUT_OF_MEMORY", () => pool.alloc());
  });

  test("arrays arrive though WebAssembly memory grows, and the slots end at foreign pages", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const Page = struct({ at: ["f32", 4096] });
    const pool = new BlockAllocator(Page, { region: Region.wrap(memory), blockSize: 3 });
    let last = pool.alloc({ at: [7] });
    for (let count = 0; count < 8; count++) last = pool.tryAlloc({ at: last.at });
    memory.grow(1);
    while (pool.tryAlloc());
    expect([last.at[0], pool.stats().capacity, memory.buffer.byteLength]).toEqual([7, 12, 4 << 16]);
  });

  test("a region that will not do is refused, and stays free", () => {
    const region = new Region({ byteLength: 64 });
    const wrong = [
      null,
      region.u8,
      Region.wrap(new ArrayBuffer(7)),
      Region.wrap(new Uint8Array(64).subarray(2)),
    ];
    for (const other of wrong)
      refusal("INVALID_OPTION", () => new BlockAllocator(Point, { region: other }));
    refusal("INVALID_OPTION", () => new BlockAllocator(counted, { region }));
    expect(new BlockAllocator(Point, { region }).stats().capacity).toBe(8);
    refusal("INVALID_OPTION", () => new BlockAllocator(Point, { region }));
  });
});
