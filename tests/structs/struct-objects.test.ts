// What a struct object keeps between reads, and what a program may do to one.
import { BlockAllocator, Region, struct } from "@pool/block";
import { expect, test, vi } from "vitest";
import * as fill from "../../packages/core/src/struct/fill";

test("two structs over the same bytes each read them as their own type", () => {
  const region = new Region({ byteLength: 8 });
  const types = [["u8", 8], ["i16", 4], "vec2f", "vec2u"];
  const objects = types.map((cells) => struct({ cells }).at(region, 0));
  expect(objects.map(({ cells }) => cells.constructor)).toEqual([
    Uint8Array,
    Int16Array,
    Float32Array,
    Uint32Array,
  ]);
});

test.each([16, 2 ** 16])("each array of a struct of %i bytes is made once", (alignment) => {
  const Type = struct({ at: "vec2f", rgb: ["u8", 3] }, { alignment });
  const region = new Region({ byteLength: 2 * alignment });
  const objects = [Type.at(region, 0), Type.at(region, alignment)];
  const arrays = () => objects.flatMap(({ at, rgb }) => [at, rgb]);
  expect(new Set([...arrays(), ...arrays()]).size).toBe(4);
});

test("an array of flags has the keys of an ordinary array", () => {
  const { on } = new BlockAllocator(struct({ on: ["bool", 2] })).alloc({ on: [true] });
  expect({ ...on }).toEqual({ 0: true, 1: false });
});

test("an object may be given a toJSON of its own", () => {
  const point = new BlockAllocator(struct({ x: "f32" })).alloc({ x: 1 });
  point.toJSON = () => `x=${point.x}`;
  expect(JSON.stringify(point)).toBe('"x=1"');
});

test("a freed object that is inserted into its own slot keeps its values", () => {
  const pool = new BlockAllocator(struct({ x: "f32", rgb: ["u8", 3] }));
  const object = pool.alloc({ x: 1, rgb: [2, 3, 4] });
  pool.dealloc(object);
  expect(pool.insert(object)).toBe(object);
  expect([object.x, ...object.rgb]).toEqual([1, 2, 3, 4]);
});

test("only the first move of a frozen object makes the accessors slower", () => {
  const pool = new BlockAllocator(struct({ x: "f32" }), { order: "dense" });
  const getterAfterMoving = (close) => {
    const [first, second] = [pool.alloc(), close(pool.alloc({ x: 2 }))];
    pool.dealloc(first);
    expect(second.x).toBe(2);
    return Object.getOwnPropertyDescriptor(Object.getPrototypeOf(second), "x").get;
  };
  const closes = [Object, Object.seal, Object.freeze, Object.freeze];
  const [plain, sealed, frozen, frozenAgain] = closes.map(getterAfterMoving);
  expect(sealed).toBe(plain);
  expect(frozenAgain).toBe(frozen);
});

test("alloc passes no number to the code that all structs share, which would box it", () => {
  const spies = [vi.spyOn(fill, "plainFill"), vi.spyOn(fill, "storeField")];
  const pool = new BlockAllocator(struct({ x: "f32", y: "f64", count: "u8", on: "bool" }));
  expect(pool.alloc({ x: 0.5, y: 0.1 })).toMatchObject({ x: 0.5, y: 0.1, count: 0, on: false });
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  pool.alloc({ on: true });
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 1]);
});
