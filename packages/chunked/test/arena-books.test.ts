// What an arena says of itself: its figures, its check, and the views that it keeps.
import { Arena, Region } from "@pool/chunked";
import { describe, expect, test, vi } from "vitest";
import { refusal } from "../../../tests/support/errors";

describe("check", () => {
  /** Two open marks, with an allocation and a temporary before each and after the last. */
  function open() {
    const arena = new Arena({ size: 64 });
    const take = arena.temporaries(() => ({}));
    for (const isLast of [false, false, true]) {
      arena.alloc(8);
      take();
      if (!isLast) arena.mark();
    }
    arena.check();
    return arena;
  }

  test.each([
    ["a top past the end", ({ $stack }) => ($stack.top = $stack.end + 1)],
    ["a mark above the top", ({ $marks, $stack }) => ($marks.newest.top = $stack.top + 1)],
    ["a mark above a later one", ({ $marks: { newest } }) => (newest.outer.top = newest.top + 1)],
    ["a mark below the base", ({ $marks, $stack }) => ($marks.newest.outer.top = $stack.base - 1)],
    ["a mark with too many allocations", ({ $marks }) => ($marks.newest.live = 4)],
    ["a mark with too many temporaries", ({ $marks }) => ($marks.newest.notes = 4)],
    ["a mark that its number does not find", ({ $marks }) => $marks.newest.mark++],
    ["a depth too high", ({ $marks }) => $marks.depth++],
    ["a depth too low", ({ $marks }) => $marks.depth--],
    ["marks in a ring", ({ $marks: { newest } }) => (newest.outer = newest)],
  ])("notices %s", (_what, damage) => {
    const arena = open();
    damage(arena);
    refusal("CORRUPT", () => arena.check());
  });
});

test("an empty allocation fits wherever its alignment is in the arena, and takes no room", () => {
  const arena = new Arena({ size: 256 });
  arena.alloc(255);
  expect([512, 1024].map((alignment) => arena.tryAlloc(0, alignment))).toEqual([512, null]);
  const small = new Arena({ region: Region.wrap(new ArrayBuffer(17)) });
  small.alloc(16, 1);
  expect([small.tryAlloc(0, 16), small.stats().usedBytes]).toEqual([16, 16]);
});

test("array zeroes each length exactly, over used bytes", () => {
  const arena = new Arena({ size: 400 });
  for (let length = 0; length <= 330; length++) {
    arena.region.u8.fill(7);
    const { byteOffset } = arena.array(Uint8Array, length);
    const { u8 } = arena.region;
    expect([u8.indexOf(7, byteOffset) - byteOffset, u8[byteOffset - 1]]).toEqual([length, 7]);
    arena.clear();
  }
});

test("copy takes each length of a DataView exactly", () => {
  const source = Uint8Array.from({ length: 12 }, (_, at) => at + 1);
  for (let length = 0; length <= 9; length++) {
    const arena = new Arena({ size: 16 });
    const offset = arena.copy(new DataView(source.buffer, 1, length));
    expect([...arena.region.u8.subarray(offset, offset + length + 1)]).toEqual([
      ...source.subarray(1, 1 + length),
      0,
    ]);
  }
});

test("a copy that does not fit writes nothing, not even at the start of the buffer", () => {
  const arena = new Arena({ size: 8 });
  refusal("OUT_OF_MEMORY", () => arena.copy(new Uint8Array(9).fill(7)));
  expect(arena.region.u8.includes(7)).toBe(false);
});

test("arrays that come in another order are still the same ones, each of its own type and length", () => {
  const arena = new Arena({ size: 4096 });
  const shapes = [0, 8, 16, 24].flatMap((skip) =>
    [Uint8Array, Int8Array].flatMap((type) =>
      Array.from({ length: 40 }, (_, length) => [skip, type, length]),
    ),
  );
  const arrayOf = ([skip, type, length]) =>
    arena.scope(() => arena.array(type, length, arena.alloc(skip)));
  const arrays = shapes.map(arrayOf);
  expect(arrays.map((array) => [array.byteOffset - 256, array.constructor, array.length])).toEqual(
    shapes,
  );
  const again = shapes.toReversed().map(arrayOf).reverse();
  expect(again.filter((array, at) => array !== arrays[at])).toEqual([]);
});

test("scope gives back any value that is no promise", () => {
  const arena = new Arena({ size: 8 });
  const values = [null, undefined, 1, {}, JSON.parse('{ "then": 1 }')];
  expect(values.map((value) => arena.scope(() => value))).toEqual(values);
});

test("no mark is 0, or found by a value that only looks like it", () => {
  const arena = new Arena({ size: 8 });
  const mark = arena.mark();
  for (const value of [0, String(mark), BigInt(mark), mark + 8])
    refusal("NOT_ALLOCATED", () => arena.release(value));
  expect(arena.stats().marks).toBe(1);
});

test("temporaries are counted once each, under any marks, and made only when none is spare", () => {
  const arena = new Arena({ size: 8 });
  const create = vi.fn(() => ({}));
  const [vector, matrix] = [arena.temporaries(create), arena.temporaries(create)];
  const counts = [];
  for (const _frame of [1, 2]) {
    vector();
    arena.scope(() => counts.push([vector(), vector(), matrix()] && arena.stats().temporaries));
    counts.push(arena.stats().temporaries);
    arena.clear();
  }
  expect([...counts, arena.stats().temporaries, create.mock.calls.length]).toEqual([
    4, 1, 4, 1, 0, 4,
  ]);
});

test.each([
  ["alloc", [1]],
  ["tryAlloc", [1]],
  ["array", [Uint8Array, 1]],
  ["copy", [new Uint8Array(1)]],
  ["utf8", ["a"]],
  ["mark", []],
  ["clear", []],
])("create may not call %s, though the last frame has made that very call", (method, args) => {
  const arena = new Arena({ size: 64 });
  for (const _frame of [1, 2]) arena.clear(arena[method](...args));
  arena.array(Uint8Array, 1);
  arena.clear();
  refusal(
    "REENTRANT",
    arena.temporaries(() => [arena[method](...args)]),
  );
});

test.each([
  ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array],
  ...[Float32Array, Float64Array, BigInt64Array, BigUint64Array, DataView],
])("copy makes no view to take a %o", (type) => {
  const arena = new Arena({ size: 64 });
  const source = new type(new Uint8Array(16).fill(0x81).buffer);
  vi.stubGlobal("Uint8Array", undefined);
  const offset = arena.copy(source);
  vi.unstubAllGlobals();
  expect(arena.region.u8.subarray(offset, offset + 16)).toEqual(new Uint8Array(16).fill(0x81));
});

test("array zeroes up to 256 bytes with no call of the host, and more with one", () => {
  const arena = new Arena({ size: 1024 });
  const fill = vi.spyOn(arena.region.u8, "fill");
  for (const length of [255, 256, 257]) arena.array(Uint8Array, length);
  expect(fill.mock.calls.map(([, start, end]) => end - start)).toEqual([257]);
});
