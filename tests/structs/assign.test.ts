import { BlockAllocator, Region, struct } from "@pool/block";
import { pooled } from "@pool/chunked";
import { reactive } from "@vue/reactivity";
import { Matrix3 } from "three";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";
import { randomPlans, sampleOf, structOf } from "../support/gpu-structs";
import { withHostRefusing } from "../support/host";

const WGSL = { layout: "wgsl" };
const Light = struct({ at: "vec3f", power: "f32", turn: "mat3x3f", w: ["f32", 3] }, WGSL);
const Scene = struct({ sun: Light, lamps: [Light, 3], count: "atomic<u32>" }, WGSL);
const json = (value) => JSON.parse(JSON.stringify(value));

/** An object between two others, in bytes that are all 0x41. */
function amidDirt(Type) {
  const region = new Region({ byteLength: 3 * Type.byteLength });
  region.u8.fill(0x41);
  return { object: Type.at(region, Type.byteLength), bytes: () => [...region.u8] };
}

test("the nine numbers of a three.js Matrix3 land in their cells, and nothing else changes", () => {
  const { object, bytes } = amidDirt(Light);
  const expected = bytes();
  Light.assign(object, { turn: new Matrix3().set(1, 4, 7, 2, 5, 8, 3, 6, 9).elements });
  const cells = Float32Array.of(1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0);
  expected.splice(Light.byteLength + Light.offsets.turn, 48, ...new Uint8Array(cells.buffer));
  expect(bytes()).toEqual(expected);
});

test.each(["c", "wgsl", "std140"])(
  "in %s, assigning every field gives the bytes of alloc",
  (layout) => {
    for (const plan of randomPlans(layout, 60)) {
      const Type = structOf(plan, layout);
      const pool = new BlockAllocator(Type, { blockSize: 2 });
      pool.alloc(sampleOf(plan).init);
      const object = pool.alloc(sampleOf(plan, 5000).init);
      for (const [name, value] of Object.entries(sampleOf(plan).init))
        Type.assign(object, { [name]: value });
      const bytes = pool.view(Uint8Array);
      expect(bytes.subarray(Type.byteLength)).toEqual(bytes.subarray(0, Type.byteLength));
    }
  },
);

test("narrow and wide scalars keep their neighbours", () => {
  const Mixed = struct({ a: "u8", b: ["u8", 6], c: "bool", d: "i16", e: "u64", f: "f64" });
  const object = new BlockAllocator(Mixed).alloc({ a: 1, b: [2, 2, 2, 2, 2, 2], d: 3, f: 4 });
  Mixed.assign(object, { b: [9], c: true, e: 2n ** 40n, f: undefined, unknown: 1 });
  expect(json(object)).toEqual({
    a: 1,
    b: [9, 0, 0, 0, 0, 0],
    c: true,
    d: 3,
    e: `${2 ** 40}`,
    f: 4,
  });
});

test("a short vector or array is padded with zeros, but a nested struct keeps its other fields", () => {
  const lamp = { at: [1, 2, 3], power: 4, w: [5, 6, 7] };
  const scene = new BlockAllocator(Scene).alloc({ sun: lamp, lamps: [lamp, lamp, lamp], count: 3 });
  Scene.assign(scene, { sun: { at: [9], w: [8] }, lamps: [undefined, { power: 0.5 }] });
  expect(json(scene)).toMatchObject({
    sun: { at: [9, 0, 0], power: 4, w: [8, 0, 0] },
    lamps: [lamp, { ...lamp, power: 0.5 }, lamp],
    count: 3,
  });
  Light.assign(scene.lamps[2], { power: 6 });
  expect(scene.lamps.map(({ power }) => power)).toEqual([4, 0.5, 6]);
});

test("an array of vectors or matrices is replaced whole, and an empty matrix is zero", () => {
  const Rig = struct({ bones: ["mat2x2f", 2], turn: "mat2x2f" });
  const ones = [1, 1, 1, 1];
  const rig = new BlockAllocator(Rig).alloc({ bones: [ones, ones], turn: ones });
  Rig.assign(rig, { bones: [[2, 3, 4, 5]], turn: [] });
  expect(json(rig)).toEqual({
    bones: [
      [2, 3, 4, 5],
      [0, 0, 0, 0],
    ],
    turn: [0, 0, 0, 0],
  });
});

test.each([
  { count: "1" },
  { lamps: [{ power: 1 }, { turn: [1, 2, 3] }] },
  { lamps: [{}, {}, {}, {}] },
  { lamps: 1 },
  { lamps: [null] },
  { lamps: [[1, 2]] },
  { lamps: [new Float32Array(2)] },
])("a refusal of %j changes nothing", (bad) => {
  const { object, bytes } = amidDirt(Scene);
  const before = bytes();
  refusal("INVALID_OPTION", () => Scene.assign(object, { sun: { power: 1 }, ...bad }));
  Scene.assign(object, {});
  expect(bytes()).toEqual(before);
});

test("only the first assign takes memory, even if it was refused", () => {
  const Point = struct({ x: "f32" });
  const { object } = amidDirt(Point);
  refusal("INVALID_OPTION", () => Point.assign(object, { x: "1" }));
  for (const x of [1, 2]) withHostRefusing(() => Point.assign(object, { x }));
  expect(object.x).toBe(2);
});

test("a 32-bit number is stored in one write, so that no other thread sees half of it", () => {
  const widths = [];
  const spying = (value) =>
    typeof value !== "object"
      ? value
      : new Proxy(value, {
          get: (target, key) => spying(target[key]),
          set: (target, key, cell) =>
            widths.push(target.BYTES_PER_ELEMENT) && Reflect.set(target, key, cell),
        });
  const { object } = amidDirt(Light);
  Light.assign(spying(object), { at: [1, 2, 3], power: 4 });
  expect([...object.at, object.power]).toEqual([1, 2, 3, 4]);
  expect(widths).toEqual([4, 4, 4, 4]);
});

test("only an object of the struct is taken", () => {
  for (const other of [undefined, null, 1, {}, amidDirt(Scene).object, Object.create(null)])
    refusal("INVALID_OPTION", () => Light.assign(other, { power: 1 }));
});

test("the values may be the struct's own, and a getter among them may assign or move it", () => {
  const pool = new BlockAllocator(Light, { order: "dense" });
  const [first, light] = [pool.alloc(), pool.alloc({ at: [1, 2, 3], w: [4, 5, 6] })];
  Light.assign(light, { at: light.w, w: light.at });
  Light.assign(light, light);
  expect([...light.at, ...light.w]).toEqual([4, 5, 6, 1, 2, 3]);
  Light.assign(light, {
    at: [7, 8, 9],
    get power() {
      Light.assign(first, { at: [0, 0, 0] });
      pool.dealloc(first);
      return 2;
    },
  });
  expect([pool.slotOf(light), ...light.at, light.power]).toEqual([0, 7, 8, 9, 2]);
});

test("it serves pooled classes, proxies, frozen objects and memory that has grown", () => {
  class Lamp extends pooled(Light) {}
  const memory = new WebAssembly.Memory({ initial: 1 });
  const dense = new BlockAllocator(Light, { order: "dense" });
  const [first, frozen] = [dense.alloc(), Object.freeze(dense.alloc())];
  dense.dealloc(first);
  const objects = [
    Lamp.create(),
    reactive(dense.alloc()),
    frozen,
    Light.at(Region.wrap(memory), 16),
  ];
  memory.grow(1);
  for (const [power, object] of objects.entries()) Light.assign(object, { power: power + 1 });
  expect(objects.map(({ power }) => power)).toEqual([1, 2, 3, 4]);
  dense.destroy();
  refusal("DESTROYED", () => Light.assign(frozen, { power: 1 }));
});
