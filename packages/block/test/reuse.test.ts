// When `insert` makes a used object as new, and when it takes a new one since something might be left in it.
import { BlockAllocator } from "@pool/block";
import { expect, test } from "vitest";

function isReused(create, use = (_object) => {}, value = {}): boolean {
  const pool = new BlockAllocator({ create }, { blockSize: 2 });
  const first = pool.alloc();
  use(first);
  pool.dealloc(first);
  return pool.insert(value) === first;
}

const plain = () => ({ x: 0 });
const instanceOf = (Type) => () => new Type();
const withMethod =
  (method, prototype = Object.create({ method })) =>
  () =>
    Object.create(prototype);
const secrets = new WeakMap();

// biome-ignore format: one row to a line
test.each([
  ["a plain object", plain],
  ["one with no prototype", () => Object.create(null)],
  ["one whose field was changed", plain, (object) => object.x++],
  ["one that was given a field", plain, (object) => Object.assign(object, { y: 1 })],
  ["one that was made sealed", () => Object.seal(plain())],
  ["one with a part that the value replaces", () => ({ part: {} }), undefined, { part: {} }],
  ["an array", () => [0, 0], (array) => array.push(1)],
  ["a typed array of 1,024 bytes", () => new Float64Array(128)],
  ["an instance with ordinary methods", withMethod(function () { return Math.abs(this.x); })],
  ["one whose method assigns to it", withMethod(function (from) { Object.assign(this, from); Object.assign(this, from); })],
  ["one whose method names a field to a helper", withMethod(function () { Reflect.set(this, "x", 1); })],
  ["one whose prototype holds a constant", withMethod("a.#b")],
])("%s is used again", (_what, ...args) => {
  expect(isReused(...args)).toBe(true);
});

// biome-ignore format: one row to a line
test.each([
  ["an object that was given another prototype", plain, (object) => Object.setPrototypeOf(object, { y: 1 })],
  ["one that was closed to new fields", plain, Object.preventExtensions],
  ["one that was given a field for good", plain, (object) => Object.defineProperty(object, "y", { value: 1 })],
  ["one whose field was made read-only", plain, (object) => Object.defineProperty(object, "x", { writable: false })],
  ["one that has lost a field", plain, (object) => delete object.x],
  ["one with a part that the value lacks", () => ({ x: 0, part: {} }), undefined, { x: 1 }],
  ["one with a getter of its own", () => ({ get x() { return 0; } })],
  ["a typed array of over 1,024 bytes", () => new Uint8Array(1025)],
  ["a DataView", () => new DataView(new ArrayBuffer(8))],
  ["a Map", () => new Map()],
  ["an instance of a subclass of Date", instanceOf(class extends Date {})],
  ["an instance with a getter", instanceOf(class { get x() { return 0; } })],
  ["an instance with a setter", instanceOf(class { set x(_value) {} })],
  ["an instance with a private field", instanceOf(class { #x = 0; next() { return this.#x++; } })],
  ["an instance with an entry in a WeakMap", withMethod(function (secret) { secrets.set(this, secret); })],
])("%s is not", (_what, ...args) => {
  expect(isReused(...args)).toBe(false);
});

test("a field whose start differs between objects is never reset to one object's", () => {
  let serial = 0;
  const create = () => ({ serial: serial++, kind: Number.NaN });
  expect([isReused(create), isReused(create, undefined, { serial: 9 })]).toEqual([false, true]);
});

test("what insert brought is gone after dealloc, and an array has its own length again", () => {
  const pool = new BlockAllocator({ create: () => [0] });
  const key = Symbol("key");
  const array = pool.insert(Object.assign([1, 2, 3], { [key]: 1, nothing: undefined }));
  pool.dealloc(array);
  expect([Reflect.ownKeys(array), array[0], pool.alloc() === array]).toEqual([
    ["0", "length"],
    0,
    true,
  ]);
});

test.each([
  ["a value", 1, false],
  ["undefined", undefined, false],
  ["what it had", 0, true],
])(
  "an object that was frozen while it held %s from insert goes to the next alloc: %#",
  (_what, x, isClean) => {
    const pool = new BlockAllocator({ create: plain });
    const object = Object.freeze(pool.insert({ x }));
    pool.dealloc(object);
    expect(pool.alloc() === object).toBe(isClean);
  },
);
