import { BlockAllocator, Region, struct } from "@pool/block";
import { pooled } from "@pool/chunked";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

describe.each(["c", "wgsl", "std140"])("an alignment of 256 in %s", (layout) => {
  const Model = struct({ model: "mat4x4f", id: "u32" }, { layout, alignment: 256 });

  test("pads the struct, and moves no field", () =>
    expect(Model).toMatchObject({
      byteLength: 256,
      alignment: 256,
      offsets: { model: 0, id: 64 },
    }));

  test.each(["lowest", "recent", "dense"])(
    "places the slots of a %s pool, as it grows",
    (order) => {
      const pool = new BlockAllocator(Model, { order, blockSize: 2, maxBlocks: 9 });
      const objects = Array.from({ length: 9 }, (_, id) => pool.alloc({ id }));
      pool.dealloc(objects.shift());
      const words = pool.view(Uint32Array);
      for (const object of objects) {
        expect(pool.offsetOf(object)).toBe(words.byteOffset + 256 * pool.slotOf(object));
        expect([pool.offsetOf(object) % 256, words[64 * pool.slotOf(object) + 16]]).toEqual([
          0,
          object.id,
        ]);
      }
      pool.check();
    },
  );

  test("places the chunks of a pooled class, and is demanded of a caller's memory", () => {
    class Item extends pooled(Model) {}
    expect([Item.create().offset % 256, Item.create().offset % 256]).toEqual([0, 0]);
    const region = Region.wrap(new ArrayBuffer(1024), { byteOffset: 16 });
    refusal("INVALID_OPTION", () => Model.at(region, 16));
    refusal("INVALID_OPTION", () => new BlockAllocator(Model, { region }));
  });

  test("holds for the struct inside another", () => {
    const Outer = struct({ first: "u32", models: [Model, 2], last: "u32" }, { layout });
    expect(Outer).toMatchObject({
      byteLength: 1024,
      alignment: 256,
      offsets: { models: 256, last: 768 },
    });
    const pool = new BlockAllocator(Outer);
    pool.alloc({ models: [{ id: 1 }, { id: 2 }], last: 3 });
    expect([80, 144, 192].map((word) => pool.view(Uint32Array)[word])).toEqual([1, 2, 3]);
  });
});

test("a struct of bytes works at any alignment", () => {
  for (const alignment of [1, 2, 4, 8, 16]) {
    const Bytes = struct({ a: "u8", b: ["u8", 2] }, { alignment });
    const pool = new BlockAllocator(Bytes, { order: "dense" });
    const [first, second] = [pool.alloc({ a: 1 }), pool.alloc({ a: 2, b: [3, 4] })];
    pool.dealloc(first);
    expect([Bytes.byteLength, second.a, ...second.b]).toEqual([
      alignment > 1 ? Math.max(alignment, 4) : 3,
      2,
      3,
      4,
    ]);
  }
});

test("alignment never lowers the struct's own, and is a power of two", () => {
  const make = (alignment) => struct({ at: "vec3f" }, { layout: "wgsl", alignment });
  for (const alignment of [undefined, 1, 4, 16])
    expect(make(alignment)).toMatchObject({ byteLength: 16, alignment: 16 });
  for (const alignment of [0, -16, 24, 16.5, "16", null, Number.NaN, 2 ** 31])
    expect(refusal("INVALID_OPTION", () => make(alignment))).toContain("alignment");
});
