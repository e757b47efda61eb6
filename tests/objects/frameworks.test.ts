// Pools beside the libraries whose objects they hold, or that hold theirs.
import { BlockAllocator, ColumnPool, struct } from "@pool/block";
import { Arena, pooled } from "@pool/chunked";
import { reactive, toRaw } from "@vue/reactivity";
import { Mesh } from "three";
import { describe, expect, test, vi } from "vitest";
import { isExhaustive } from "../support/effort";
import { refusal } from "../support/errors";

async function importPixi() {
  // PixiJS looks at the navigator as it loads, and Node 20 has none.
  vi.stubGlobal("navigator", { userAgent: "" });
  return await import("pixi.js");
}

test.runIf(isExhaustive)(
  "sprites that were inserted from one source share nothing afterwards",
  async () => {
    const { Sprite } = await importPixi();
    const pool = new BlockAllocator({ create: () => new Sprite() });
    const source = new Sprite();
    for (const copy of [pool.insert(source), pool.insert(source)]) pool.dealloc(copy);
    const [a, b] = [pool.alloc(), pool.alloc()];
    a.position.set(5, 5);
    expect([a.x, b.x, source.x, new Set([a.uid, b.uid, source.uid]).size]).toEqual([5, 0, 0, 3]);
  },
);

test.runIf(isExhaustive)("a destroyed sprite fails one alloc at most", async () => {
  const { Sprite } = await importPixi();
  const init = (sprite, x) => sprite.position.set(x, 0);
  const pool = new BlockAllocator({ create: () => new Sprite(), init });
  const sprite = pool.alloc(1);
  sprite.destroy();
  pool.dealloc(sprite);
  expect(() => pool.alloc(2)).toThrow(TypeError);
  expect(pool.alloc(3).x).toBe(3);
});

test("a mesh needs a copy hook, and leaves nothing behind without one", () => {
  const pool = new BlockAllocator({ create: () => new Mesh() });
  const source = new Mesh().add(new Mesh());
  expect(refusal("INVALID_OPTION", () => pool.insert(source))).toContain("pass a copy hook");
  const next = pool.alloc();
  expect([next.uuid === source.uuid, next.children]).toEqual([false, []]);
});

describe("in a reactive store of Vue's", () => {
  const Point = struct({ x: "f32" });
  const Body = struct({
    mass: "f64",
    at: Point,
    rgb: ["u8", 3],
    on: ["bool", 2],
    legs: [Point, 2],
  });

  test("an arena works, and its temporaries are not wrapped", () => {
    const { arena } = reactive({ arena: new Arena({ size: 8 }) });
    const object = {};
    expect(arena.scope(arena.temporaries(() => object))).toBe(object);
  });

  test("a struct's fields and its dealloc work", () => {
    const pool = new BlockAllocator(Body);
    const store = reactive({ body: pool.alloc({ mass: 2 }) });
    const { body } = store;
    body.mass += 0.5;
    body.at.x = body.rgb[1] = body.legs[1].x = 7;
    body.on[0] = true;
    expect(JSON.parse(JSON.stringify(body))).toEqual({
      mass: 2.5,
      at: { x: 7 },
      rgb: [0, 7, 0],
      on: [true, false],
      legs: [{ x: 0 }, { x: 7 }],
    });
    expect([body === toRaw(body), pool.owns(body), pool.owns(body.at)]).toEqual([
      false,
      true,
      false,
    ]);
    pool.dealloc(body);
    expect(refusal("NOT_ALLOCATED", () => pool.dealloc(body))).toContain("already free");
  });

  test("an object of a pooled class frees itself", () => {
    class Node extends pooled(Body) {}
    const node = reactive(Node.create({ mass: 3 }));
    expect([node.mass, Node.pool.owns(node.offset)]).toEqual([3, true]);
    node.free();
    expect(Node.pool.stats().live).toBe(0);
  });

  test("the proxy of another object is refused with the remedy", () => {
    const pool = new BlockAllocator({ create: () => ({}) });
    const proxy = reactive(pool.alloc());
    expect(refusal("NOT_ALLOCATED", () => pool.dealloc(proxy))).toMatch(/proxy.*toRaw/);
    pool.dealloc(toRaw(proxy));
    expect(pool.stats().live).toBe(0);
  });

  test("a pool of columns works", () => {
    const { pool } = reactive({ pool: new ColumnPool({ x: "f32" }, { capacity: 1 }) });
    const handle = pool.alloc(reactive({ x: 2 }));
    pool.resize(2);
    pool.alloc({ x: 1 });
    pool.sort(reactive([2, 1]));
    expect([pool.slotOf(handle), ...pool.columns.x]).toEqual([1, 1, 2]);
  });

  test("the pool itself works", () => {
    const { pool } = reactive({ pool: new BlockAllocator(Point, { blockSize: 1 }) });
    const [a, b] = [pool.alloc({ x: 1 }), pool.alloc({ x: 2 })];
    pool.discard(a);
    expect([pool.get(pool.handleOf(b)).x, pool.stats().live]).toEqual([2, 1]);
  });
});
