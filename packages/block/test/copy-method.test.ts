// How `insert` tells a method `copy` that copies its argument in from one that clones.
import { BlockAllocator } from "@pool/block";
import { describe, expect, test } from "vitest";

/** A class whose `copy` has this text, as a build tool might leave it, and does what `behave` does. */
function classWith(text: string, behave) {
  function copy(...args) {
    copy.calls.push(args[0]);
    return behave(this, args[0]);
  }
  Object.assign(copy, { calls: [], text });
  return class {
    x = 0;
    init() {}
    copy = copy;
  };
}

/** The values that `copy` gets during two inserts. One that it is tried on first shows as 0. */
function copiesOf(text: string, behave = (_to, _from) => {}): number[] {
  const Type = classWith(text, behave);
  const { toString: real } = Function.prototype;
  Function.prototype.toString = function () {
    return this.text ?? real.call(this);
  };
  try {
    const pool = new BlockAllocator(Type);
    for (const x of [1, 2]) pool.insert({ x });
    return new Type().copy.calls.map(({ x }) => x);
  } finally {
    Function.prototype.toString = real;
  }
}

test.each([
  "copy() { return new Point(this.x); }",
  "copy ( ) {}",
  "function $copy_2(\n) {}",
  "() => clone(this)",
  "copy(deep = true) {}",
  "copy( $deep=false) {}",
  "copy(deep  =  !0) {}",
  "copy(depth = -1) {}",
  "copy(depth = 2) {}",
  'copy(name = "a") {}',
  "copy(name = 'a') {}",
  "copy() { this.arguments[0] = myarguments[0] + arguments2; }",
])("%j takes no object, and is never called", (text) => {
  expect(copiesOf(text)).toEqual([]);
});

test.each([
  "copy(from = {}) { this.x = from.x; }",
  "copy(from = ZERO) { return this; }",
  "copy(from = ZERO) { return  this }",
  "copy(from = ZERO){if(!from)return;this.x=from.x;return this}",
  "copy(from = null) { reset(); returned = noreturn; }",
  "copy() { this.x = arguments[0].x; }",
  "copy() { inner.apply(this,arguments ); }",
  "copy() { if (arguments.length) use(); }",
  "copy() { use(arguments, 1); }",
])("%j can only copy in, and is called with no trial", (text) => {
  expect(copiesOf(text)).toEqual([1, 2]);
});

describe.each([
  "function () { [native code] }",
  "function copy() { [bytecode] }",
  "(...args) => inner(...args)",
  "copy(to = new Point()) { return to; }",
  "copy(from = ZERO) { return this.set(from); }",
])("%j could do either, and is tried once", (text) => {
  test.each([
    ["itself", (to) => to],
    ["nothing", () => {}],
    ["a number", () => 1],
    ["by throwing", (_to, from) => from.x === 0 && JSON.parse("{")],
  ])("and then used if it returns %s", (_what, behave) => {
    expect(copiesOf(text, behave)).toEqual([0, 1, 2]);
  });

  test("and then left alone if it returns another object", () => {
    expect(copiesOf(text, (_to, from) => from)).toEqual([0]);
  });
});

test("a copy that requires an argument is used, whatever it returns", () => {
  const seen = [];
  class Point {
    init() {}
    copy(from) {
      return [seen.push(from.x)];
    }
  }
  new BlockAllocator(Point).insert({ x: 1 });
  expect(seen).toEqual([1]);
});

test("with a copy hook, a full pool refuses insert and gives null for tryInsert", () => {
  const hooks = { create: () => ({}), copy: Object.assign };
  const pool = new BlockAllocator(hooks, { blockSize: 1, maxBlocks: 1 });
  expect([pool.insert({ x: 1 }), pool.tryInsert({})]).toEqual([{ x: 1 }, null]);
  expect(() => pool.insert({})).toThrow("all 1 blocks of 1 are in use");
});
