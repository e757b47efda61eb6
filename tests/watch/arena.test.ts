import { Arena } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { parseTrace, record } from "@pool/core/trace";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

const watched = () => watch(new Arena({ size: 256 }));

describe("a write to released bytes", () => {
  test.each([
    ["alloc", (arena) => arena.alloc(40)],
    ["tryAlloc with an alignment", (arena) => arena.alloc(1) && arena.tryAlloc(1, 32)],
    ["array", (arena) => arena.array(Float64Array, 5)],
    ["copy", (arena) => arena.copy(new Uint8Array(40))],
    ["utf8", (arena) => arena.utf8("€".repeat(11))],
  ])("stops the %s that would cover it, once", (_name, call) => {
    const arena = watched();
    function makeSamples() {
      arena.alloc(32);
      return arena.array(Uint8Array, 4);
    }
    arena.scope(makeSamples)[0] = 1;
    for (const _ of [1, 2]) refusal("CORRUPT", () => arena.check());
    expect(refusal("CORRUPT", () => call(arena))).toMatch(
      /byte 0 of the 4 bytes at 288.*\nallocated at:\n.*makeSamples[\s\S]*\nfreed at:\n.*scope/,
    );
    call(arena);
    arena.check();
  });

  test("shows if they were allocated before the watch", () => {
    const plain = new Arena({ size: 256 });
    const mark = plain.mark();
    const array = plain.array(Uint8Array, 10);
    const arena = watch(plain);
    expect(arena.leaks()).toMatchObject([{ offset: 256, bytes: 10 }]);
    arena.release(mark);
    array[9] = 1;
    expect(refusal("CORRUPT", () => arena.check())).toContain("at offset 265");
    expect(arena.leaks()).toEqual([]);
  });

  test("blames no allocation if it hits padding, whatever was there in an earlier frame", () => {
    const arena = watched();
    arena.scope(() => arena.alloc(9));
    const [first] = arena.scope(() => [arena.alloc(1), arena.alloc(1)]);
    arena.region.u8[first + 2] = 1;
    expect(refusal("CORRUPT", () => arena.check())).toBe(
      `Arena: write after release at offset ${first + 2}; drop your references at release`,
    );
  });
});

describe("a write to a released temporary", () => {
  test.each([
    ["setting", (point) => point.x++, "x"],
    ["adding", (point) => Object.assign(point, { z: 1 }), "z"],
    ["deleting", (point) => delete point.x, "x"],
  ])("shows by %s a field, even from the next frame", (_name, write, field) => {
    const plain = new Arena({ size: 0 });
    const point = plain.temporaries(() => ({ x: 0 }));
    const arena = watch(plain);
    const takeOne = () => point();
    const kept = arena.scope(takeOne);
    arena.scope(() => {
      point().x = 5;
      write(kept);
    });
    expect(refusal("CORRUPT", () => arena.check())).toMatch(
      new RegExp(`"${field}" of a temporary.*\\nallocated at:\\n.*takeOne`),
    );
    refusal("CORRUPT", point);
    expect([point(), arena.stats().temporaries]).toEqual([kept, 1]);
  });

  test("is no fault before the release, from the moment that the watch starts", () => {
    const plain = new Arena({ size: 0 });
    const point = plain.temporaries(() => ({ x: 0 }));
    plain.scope(() => point() && point());
    const [mark, first] = [plain.mark(), point()];
    const arena = watch(plain);
    const second = point();
    first.x = second.x = 1;
    arena.check();
    arena.release(mark);
    second.x = 2;
    refusal("CORRUPT", () => arena.check());
  });

  test("is no fault after the release of a later mark only", () => {
    const arena = watched();
    const point = arena.temporaries(() => ({ x: 0 }));
    arena.scope(() => {
      const outer = point();
      arena.scope(point);
      outer.x = 1;
      expect(() => arena.check()).not.toThrow();
    });
  });

  test.each(["release", "clear"])("is no fault in an object that it refers to, after %s", (end) => {
    const arena = watched();
    const world = { tick: 0 };
    const mark = arena.mark();
    arena.temporaries(() => ({ world }))();
    arena[end](mark);
    world.tick++;
    expect(() => arena.check()).not.toThrow();
  });
});

test("clear forgives stray writes", () => {
  const arena = watched();
  const point = arena.temporaries(() => ({ x: 0 }));
  const [array, object] = arena.scope(() => [arena.array(Uint8Array, 4), point()]);
  array[0] = object.x = 1;
  arena.clear();
  expect(() => arena.check()).not.toThrow();
});

test("a stale mark tells where it was made, and what released it", () => {
  const arena = watched();
  const outer = arena.mark();
  const inner = (function startInner() {
    return arena.mark();
  })();
  (function endOuter() {
    arena.release(outer);
  })();
  expect(refusal("NOT_ALLOCATED", () => arena.release(inner))).toMatch(
    /allocated at:\n.*startInner[\s\S]*freed at:\n.*endOuter/,
  );
});

test("leaks lists what was never released, also after destroy", () => {
  const arena = watched();
  const offset = arena.alloc(3);
  arena.scope(() => arena.utf8("gone"));
  expect([...arena.region.u8.subarray(offset, offset + 4)]).toEqual([0xcd, 0xcd, 0xcd, 0xdd]);
  arena.destroy();
  expect(arena.leaks()).toEqual([
    { offset, bytes: 3, stack: expect.stringContaining("arena.test") },
  ]);
});

test("a recording has a free for each allocation that a release ends", () => {
  const arena = record(new Arena({ size: 256 }));
  arena.utf8("abc");
  arena.scope(() => [
    arena.alloc(0),
    arena.array(Float32Array, 2),
    arena.tryAlloc(999),
    arena.alloc(5),
  ]);
  arena.clear();
  const rep = arena.trace.toRep();
  expect(rep.split("\n").slice(4, -1)).toEqual(["a 0 4", "a 1 8", "a 2 5", "f 2", "f 1", "f 0"]);
  expect(() => parseTrace(rep)).not.toThrow();
});

test("clear also releases what was taken under no mark", () => {
  const arena = watched();
  arena.alloc(8);
  arena.clear();
  expect(arena.leaks()).toEqual([]);
});

test("a watched arena refuses calls after destroy", () => {
  const arena = watched();
  arena.destroy();
  refusal("DESTROYED", () => arena.alloc(8));
});
