// Columns of every width, at every alignment: each call changes the bytes of its own items and no others.
import { BlockAllocator, ColumnPool, Region, struct } from "@pool/block";
import { describe, expect, test } from "vitest";

const times = (length, make) => Array.from({ length }, (_, at) => make(at));
const bytesOf = ({ buffer, byteOffset, byteLength }) =>
  new Uint8Array(buffer, byteOffset, byteLength);

const TYPES = [
  ...[1, 2, 3, 4, 6, 8, 127, 128, 129].map((length) => ["u8", length]),
  ...[1, 2, 16].map((length) => ["f64", length]),
  ["u64", 1],
  ["f32", 2],
];

describe.each(TYPES)("a column of %s × %i", (...type) => {
  /** Three items, whose bytes are all 1, all 2 and all 3. */
  function open(options?) {
    const pool = new ColumnPool(
      { before: "u8", it: type, after: "u8" },
      { capacity: 3, ...options },
    );
    const stride = pool.columns.it.byteLength / 3;
    for (const slot of times(3, () => pool.allocSlot())) {
      bytesOf(pool.columns.it).fill(slot + 1, slot * stride, (slot + 1) * stride);
      pool.columns.before[slot] = pool.columns.after[slot] = slot + 1;
    }
    const expectItems = (items) => {
      const { before, it, after } = pool.columns;
      const live = (column, width) => [...bytesOf(column).subarray(0, items.length * width)];
      expect([live(before, 1), live(after, 1)]).toEqual([items, items]);
      expect(live(it, stride)).toEqual(items.flatMap((item) => Array(stride).fill(item)));
    };
    return { pool, expectItems };
  }

  test("moves at a free, and is zero for the next item", () => {
    const { pool, expectItems } = open();
    pool.freeSlot(1);
    expectItems([1, 3]);
    pool.allocSlot();
    expectItems([1, 3, 0]);
  });

  test("follows a sort", () => {
    const { pool, expectItems } = open();
    pool.sort([2, 3, 1]);
    expectItems([3, 1, 2]);
  });

  test("follows a resize in a caller's region, which leaves no copy of a freed item", () => {
    const region = new Region({ byteLength: 8192 });
    const { pool, expectItems } = open({ region });
    pool.freeSlot(1);
    for (const capacity of [40, 2]) {
      pool.resize(capacity);
      expectItems([1, 3]);
      const liveBytes = 2 * (2 + pool.columns.it.byteLength / capacity);
      expect(region.u8.filter(Boolean)).toHaveLength(liveBytes);
    }
  });
});

test.each([1, 2, 4].flatMap((byteOffset) => [4, 8].map((length) => [length, byteOffset])))(
  "structs of %i single bytes are sorted in a region that starts at %i",
  (length, byteOffset) => {
    const bytes = new Uint8Array(64);
    const region = Region.wrap(bytes, { byteOffset });
    const pool = new BlockAllocator(struct({ x: ["u8", length] }), { order: "dense", region });
    for (const value of [3, 1, 2]) pool.alloc().x.fill(value);
    pool.sort((a, b) => a.x[0] - b.x[0]);
    const sorted = [1, 2, 3].flatMap((value) => Array(length).fill(value));
    expect([...bytes.subarray(byteOffset - 1, byteOffset + 3 * length + 1)]).toEqual([
      0,
      ...sorted,
      0,
    ]);
  },
);

test.each([Float32Array, Float64Array, Uint32Array, Int32Array, Uint8Array, Array])(
  "a %o of values, or of keys, is read to its end and no further",
  (type) => {
    const pool = new ColumnPool({ list: ["f64", 3], next: "f64" }, { capacity: 4 });
    for (const first of [2, 1]) pool.alloc({ next: 9, list: type.of(first, 5, 6) });
    pool.alloc({ list: type.of(3) });
    pool.sort(type.of(2, 1, 3, 0));
    expect([...pool.columns.list, ...pool.columns.next]).toEqual([
      1, 5, 6, 2, 5, 6, 3, 0, 0, 0, 0, 0, 9, 9, 0, 0,
    ]);
  },
);

test("a pool may be resized to its greatest capacity", () => {
  const pool = new ColumnPool({ x: ["u8", 2 ** 31] }, { capacity: 0 });
  pool.resize(1);
  expect(pool.capacity).toBe(1);
});

test("64-bit integers that look like a NaN keep every bit through a move", () => {
  const bits = 0x7ff0_0000_0000_0001n;
  const pool = new ColumnPool({ id: "u64" }, { capacity: 2 });
  for (const id of [0n, bits]) pool.alloc({ id });
  pool.freeSlot(0);
  expect(pool.columns.id[0]).toBe(bits);
});
