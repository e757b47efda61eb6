import { BlockAllocator, struct } from "@pool/block";
import { expect, test } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { transferAway, withHostRefusing } from "../../../tests/support/host";

const Point = struct({ x: "f32", y: "f32" });
const Body = struct({ on: "bool", at: Point, id: "u64", rgb: ["u8", 3], mass: "f32" });
const plain = (object) => JSON.parse(JSON.stringify(object));

test("slots lie one after another, also across blocks", () => {
  const pool = new BlockAllocator(Point, { blockSize: 2 });
  const points = [1, 2, 3, 4, 5].map((x) => pool.alloc({ x }));
  points[0].y = 9;
  const { buffer, byteOffset, byteLength } = pool.region;
  expect([...new Float32Array(buffer, byteOffset, byteLength / 4)]).toEqual([
    1, 9, 2, 0, 3, 0, 4, 0, 5, 0, 0, 0,
  ]);
  expect(points.map((point) => pool.offsetOf(point) - byteOffset)).toEqual([0, 8, 16, 24, 32]);
});

test.each([Point, Body, struct({ odd: ["u8", 3] }), struct({ long: ["f32", 100] })])(
  "a new object of struct %# has no trace of the slot's last one",
  (type) => {
    const pool = new BlockAllocator(type, { blockSize: 2 });
    const object = pool.alloc();
    const { u8, byteOffset } = pool.region;
    u8.fill(0xff, byteOffset);
    pool.dealloc(object);
    pool.alloc({});
    const expected = [...Array(type.byteLength).fill(0), 0xff];
    expect([...u8.subarray(byteOffset, byteOffset + type.byteLength + 1)]).toEqual(expected);
  },
);

test("insert takes a plain object or a struct object", () => {
  const pool = new BlockAllocator(Body, { blockSize: 1 });
  const first = pool.insert({ on: true, at: { y: 2 }, id: 3n, rgb: [4, 5], mass: 6 });
  const expected = { on: true, at: { x: 0, y: 2 }, id: "3", rgb: [4, 5, 0], mass: 6 };
  expect([plain(first), plain(pool.insert(first))]).toEqual([expected, expected]);
});

test("a wrong value is refused in the pool's name, and takes no slot", () => {
  const pool = new BlockAllocator(Body, { name: "bodies" });
  const values = [
    { mass: "1" },
    { mass: null },
    { id: 1 },
    { on: 1 },
    { at: 1 },
    { at: { x: "1" } },
  ];
  for (const value of [5, null, ...values, { rgb: [1, 2, 3, 4] }, { rgb: "abc" }, { rgb: ["1"] }]) {
    expect(refusal("INVALID_OPTION", () => pool.alloc(value))).toMatch(/^bodies: /);
  }
  expect(pool.stats()).toMatchObject({ live: 0, peak: 0 });
});

test("follows the fate of its memory", () => {
  const pool = new BlockAllocator(Point, { blockSize: 2 });
  const [point] = [pool.alloc(), pool.alloc()];
  expect(withHostRefusing(() => pool.tryAlloc())).toBeNull();
  const freed = pool.alloc();
  pool.dealloc(freed);
  transferAway(pool.region.buffer);
  for (const method of ["alloc", "insert", "dealloc", "stats"])
    refusal("DETACHED", () => pool[method](point));
  pool.destroy();
  refusal("DESTROYED", () => point.x);
});

test("other pools have no bytes", () => {
  const pool = new BlockAllocator({ create: () => ({}) });
  refusal("UNSUPPORTED", () => pool.region);
  refusal("UNSUPPORTED", () => pool.offsetOf(pool.alloc()));
});
