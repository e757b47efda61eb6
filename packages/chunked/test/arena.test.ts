import { Arena, Region } from "@pool/chunked";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { transferAway } from "../../../tests/support/host";

const bytesAt = (arena, offset, length) => arena.region.u8.slice(offset, offset + length);

describe("bytes", () => {
  test("all of size can be had, at any alignment up to 256", () => {
    const arena = new Arena({ size: 1000 });
    expect(arena.alloc(1000, 256) % 256).toBe(0);
    expect(arena.tryAlloc(1, 1)).toBe(null);
  });

  test("sizes of 0 are fine, even when it is full", () => {
    for (const size of [0, 13]) {
      const arena = new Arena({ size });
      arena.alloc(size);
      expect([arena.alloc(0), arena.copy(new Float64Array(0))]).toEqual([256, 256]);
      expect([arena.array(Float64Array, 0).length, arena.stats().usedBytes]).toEqual([0, size]);
    }
  });

  test("offsets may pass 2^31", () => {
    const arena = new Arena({ size: 2 ** 32 - 512 });
    arena.alloc(2 ** 31 + 1);
    const array = arena.array(Float32Array, 3).fill(1.5);
    const [copy, text] = [arena.copy(array), arena.utf8("é")];
    expect([array.byteOffset, copy, text]).toEqual([264, 280, 292].map((at) => 2 ** 31 + at));
    expect([arena.region.f32[copy >>> 2], ...bytesAt(arena, text, 3)]).toEqual([1.5, 195, 169, 0]);
    expect(arena.alloc(arena.stats().largestFreeBytes)).toBe(2 ** 31 + 296);
  });

  test("a call that does not fit writes nothing", () => {
    const arena = new Arena({ size: 16 });
    arena.region.u8.fill(7);
    arena.alloc(3);
    const before = [arena.region.u8.slice(), arena.stats(), arena.lastBytes];
    refusal("OUT_OF_MEMORY", () => arena.utf8(`${"€".repeat(4)}a`));
    refusal("OUT_OF_MEMORY", () => arena.copy(new Uint8Array(9)));
    refusal("OUT_OF_MEMORY", () => arena.array(Float32Array, 2 ** 52));
    expect([arena.region.u8, arena.stats(), arena.lastBytes]).toEqual(before);
    arena.utf8("€".repeat(4));
    expect(arena.stats().usedBytes).toBe(16);
  });

  test("it never grows a region that could", () => {
    const region = new Region({ byteLength: 64, maxByteLength: 4096 });
    expect([new Arena({ region }).tryAlloc(64), region.byteLength]).toEqual([null, 64]);
  });
});

describe("utf8", () => {
  const arena = new Arena({ size: 1 << 23 });
  const expectEncoded = (text) =>
    arena.scope(() => {
      const bytes = bytesAt(arena, arena.utf8(text), arena.lastBytes + 1);
      expect(Buffer.compare(bytes, new TextEncoder().encode(`${text}\0`))).toBe(0);
    });

  test.runIf(isExhaustive)("agrees with TextEncoder on every code point", () => {
    const points = Array.from({ length: 0x110000 }, (_, point) => String.fromCodePoint(point));
    expectEncoded(points.join(""));
    expectEncoded(points.slice(0xd700, 0xe100).reverse().join(""));
  });

  test("agrees on random units, and fits any text into exactly its length", () => {
    const unit = fc.constantFrom(
      0,
      0x7f,
      0x80,
      0x7ff,
      0x800,
      0xd800,
      0xdbff,
      0xdc00,
      0xdfff,
      0xffff,
    );
    const agrees = fc.property(fc.array(unit), (units) => {
      const text = String.fromCharCode(...units);
      expectEncoded(text);
      const size = Buffer.byteLength(text);
      refusal("OUT_OF_MEMORY", () => new Arena({ size }).utf8(text));
      new Arena({ size: size + 1 }).utf8(text);
    });
    fc.assert(agrees, { seed: 26, numRuns: 500 });
  });
});

describe("copy", () => {
  test.each([
    ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array],
    ...[Float32Array, Float64Array, BigInt64Array, BigUint64Array, DataView],
  ])("keeps every bit of a part of a %o", (type) => {
    // These are signalling NaNs, as floats of either width.
    const bits = Uint8Array.from(
      { length: 48 },
      (_, at) => [1, 0, 0xa0, 0xff, 2, 0, 0xf1, 0x7f][at % 8],
    );
    const source = new type(bits.buffer, 8, 5);
    const arena = new Arena({ size: 64 });
    arena.alloc(1);
    const offset = arena.copy(source);
    expect([offset % 8, arena.lastBytes]).toEqual([0, source.byteLength]);
    expect(bytesAt(arena, offset, source.byteLength + 1)).toEqual(
      Uint8Array.of(...bits.subarray(8, 8 + source.byteLength), 0),
    );
    transferAway(bits.buffer);
    refusal("DETACHED", () => arena.copy(source));
    expect(arena.stats().live).toBe(2);
  });

  test("takes an array of a type that it does not know", () => {
    const source = Object.defineProperty(Uint16Array.of(1, 2), Symbol.toStringTag, {
      value: "Float16Array",
    });
    const arena = new Arena({ size: 8 });
    expect(bytesAt(arena, arena.copy(source), 4)).toEqual(Uint8Array.of(1, 0, 2, 0));
  });
});

describe("array", () => {
  test("frames that repeat their calls get the same arrays, zeroed", () => {
    const arena = new Arena({ size: 1 << 20 });
    const frame = () =>
      Array.from({ length: 3000 }, (_, at) =>
        arena.scope(() => {
          const array = arena.array(at % 2 ? Float32Array : Int32Array, at >> 1);
          expect(array.some(Boolean)).toBe(false);
          return array.fill(1);
        }),
      );
    const first = frame();
    expect(frame().every((array, at) => array === first[at])).toBe(true);
  });

  test("a program that never repeats itself does not keep every view", () => {
    const arena = new Arena({ size: 1 << 20 });
    for (let at = 0; at < 70_000; at++) {
      arena.alloc(8 * at);
      arena.array(Uint8Array, 1);
      arena.clear();
    }
    expect(arena.$views.count).toBeLessThan(10_000);
  });

  test("a frame may have more arrays than that", () => {
    const arena = new Arena({ size: 1 << 20 });
    const frame = () =>
      arena.scope(() => Array.from({ length: 1e5 }, () => arena.array(Int8Array, 1)));
    expect(frame()[0]).toBe(frame()[0]);
  });

  test("a WebAssembly.Memory that has grown gets new views", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const arena = new Arena({ region: Region.wrap(memory) });
    const old = arena.scope(() => {
      const array = arena.array(Int32Array, 4).fill(7);
      memory.grow(1);
      expect([...arena.region.rebind(array)]).toEqual([7, 7, 7, 7]);
      return array;
    });
    expect([old.length, ...arena.array(Int32Array, 4)]).toEqual([0, 0, 0, 0, 0]);
  });
});

describe("marks", () => {
  test("two scopes that overlap across an await are caught", async () => {
    const arena = new Arena({ size: 64 });
    const task = async () => {
      const mark = arena.mark();
      arena.alloc(8);
      await null;
      arena.release(mark);
    };
    const results = await Promise.allSettled([task(), task()]);
    expect(results.map(({ reason }) => reason?.code)).toEqual([undefined, "NOT_ALLOCATED"]);
  });

  test("a released mark stays refused while millions take its place, under one that stays open", () => {
    const arena = new Arena({ size: 0 });
    const [outer, stale] = [arena.mark(), arena.mark()];
    arena.release(stale);
    let repeats = 0;
    for (let left = 5e6; left > 0; left--) {
      const mark = arena.mark();
      if (mark === stale || mark === outer) repeats++;
      arena.release(mark);
    }
    expect(repeats).toBe(0);
    arena.release(outer);
  });

  test("the counter wraps round an open mark, and stays a small integer", () => {
    const arena = new Arena({ size: 0 });
    arena.$marks.last = 2 ** 30 - 2;
    const outer = arena.mark();
    expect([outer, arena.mark()]).toEqual([2 ** 30 - 1, 2 ** 29]);
    arena.$marks.last = outer - 1;
    expect(arena.mark()).toBe(2 ** 29 + 1);
  });

  test("they nest as deep as you like", () => {
    const arena = new Arena({ size: 1 << 20 });
    const marks = Array.from({ length: 100_000 }, () => arena.alloc(8) && arena.mark());
    arena.release(marks[9]);
    expect(arena.stats()).toMatchObject({ marks: 9, live: 10, peak: 100_000 });
    refusal("NOT_ALLOCATED", () => arena.release(marks[10]));
  });

  test("another arena's mark is refused", () => {
    const [one, other] = [new Arena({ size: 0 }), new Arena({ size: 0 })];
    other.mark();
    refusal("NOT_ALLOCATED", () => other.release(one.mark()));
  });

  test("scope keeps the error of run, whatever that did to the arena", () => {
    for (const harm of ["clear", "destroy"]) {
      const arena = new Arena({ size: 8 });
      expect(() => arena.scope(() => explode(arena[harm]()))).toThrow(boom);
    }
    const arena = new Arena({ size: 8 });
    refusal("NOT_ALLOCATED", () => arena.scope(() => arena.clear()));
  });
});

describe("temporaries", () => {
  test("come back in the same order, as they were left", () => {
    const arena = new Arena({ size: 0 });
    const list = arena.temporaries(() => []);
    const kept = list();
    const frame = () => arena.scope(() => [list(), list()].map((each) => each.push(1)));
    expect([frame(), frame(), kept]).toEqual([[1, 1], [2, 2], []]);
  });

  test("a create that throws or uses the arena changes nothing", () => {
    const arena = new Arena({ size: 8 });
    const other = arena.temporaries(() => ({}));
    arena.scope(() => other() && other());
    other();
    const before = arena.stats();
    expect(arena.temporaries(explode)).toThrow(boom);
    for (const create of [() => arena.array(Int8Array, 1), other, () => arena.clear()])
      refusal("REENTRANT", arena.temporaries(create));
    expect(arena.stats()).toEqual(before);
  });
});

test.each([
  ["DESTROYED", (arena) => arena[Symbol.dispose ?? Symbol.for("Symbol.dispose")]()],
  ["DETACHED", (arena) => transferAway(arena.region.buffer)],
])("every call gives %s", (code, end) => {
  const arena = new Arena({ size: 64 });
  const take = arena.temporaries(() => ({}));
  const mark = arena.mark();
  arena.scope(() => take() && take());
  take();
  end(arena);
  const args = { array: [Int8Array, 1], copy: [new Int8Array(1)], utf8: [""], release: [mark] };
  for (const name of ["alloc", "tryAlloc", "mark", "stats", "clear", "check", ...Object.keys(args)])
    refusal(code, () => arena[name](...(args[name] ?? [0])));
  for (const call of [take, () => arena.scope(explode), () => arena.temporaries(explode)])
    refusal(code, call);
  arena.destroy();
});
