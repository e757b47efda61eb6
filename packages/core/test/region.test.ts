import { Region } from "@pool/core";
import { describe, expect, test, vi } from "vitest";
import { boom, explode, refusal } from "../../../tests/support/errors";
import { transferAway, withHostRefusing } from "../../../tests/support/host";

const PAGE = 65536;

describe("a region of its own", () => {
  test("has one view of each type over a plain buffer", () => {
    const region = new Region({ byteLength: 19 });
    const lengths = {
      u8: 19,
      i8: 19,
      u16: 9,
      i16: 9,
      u32: 4,
      i32: 4,
      f32: 4,
      f64: 2,
      u64: 2,
      i64: 2,
    };
    for (const [key, length] of Object.entries(lengths)) {
      expect(region[key].length).toBe(length);
      expect(region[key].buffer).toBe(region.buffer);
    }
    region.data.setInt32(0, -1);
    expect([region.i8[0], region.u16[0], region.i32[0], region.u64[0]]).toEqual([
      -1,
      65535,
      -1,
      2n ** 32n - 1n,
    ]);
    expect(region.buffer.resizable).toBe(false);
  });

  test("grows only up to maxByteLength", () => {
    expect(new Region({ byteLength: 8 }).grow(9)).toBe(false);
    const region = new Region({ byteLength: 0, maxByteLength: 100 });
    expect([region.grow(101), region.grow(100), region.grow(0)]).toEqual([false, true, true]);
    expect(region.byteLength).toBe(100);
    refusal("INVALID_SIZE", () => region.grow(-1));
  });

  test("moves nothing inside the reserve, and keeps the bytes past it", () => {
    const region = new Region({ byteLength: 8, reserve: 64, maxByteLength: 1024 });
    const [resized, remapped] = [vi.fn(), vi.fn()];
    const leave = region.onResize(resized);
    region.onRemap(remapped);
    const view = new Uint16Array(region.buffer, 2, 3).fill(7);
    region.grow(64);
    expect(region.rebind(view)).toBe(view);
    expect(remapped).not.toHaveBeenCalled();
    region.grow(65);
    expect(remapped.mock.calls).toHaveLength(1);
    expect(remapped.mock.calls[0][0]).toBe(region.buffer);
    expect(remapped.mock.calls[0][1]).toBe(view.buffer);
    expect(region.buffer.byteLength).toBe(128);
    const rebound = region.rebind(view);
    expect([rebound.buffer === region.buffer, rebound.byteOffset, ...rebound]).toEqual([
      true,
      2,
      7,
      7,
      7,
    ]);
    expect(region.rebind(new DataView(view.buffer, 1, 5))).toMatchObject({
      byteOffset: 1,
      byteLength: 5,
    });
    refusal("INVALID_OPTION", () => region.rebind(new Uint8Array(4)));
    leave();
    region.grow(66);
    expect(resized.mock.calls).toEqual([[64], [65]]);
  });

  test("asks the host for less before it gives up", () => {
    const region = new Region({ byteLength: 100, maxByteLength: 1000 });
    expect(withHostRefusing(() => [region.grow(150), region.grow(151)], 150)).toEqual([
      true,
      false,
    ]);
    expect(region.byteLength).toBe(150);
    refusal("OUT_OF_MEMORY", () => withHostRefusing(() => new Region({ byteLength: 8 })));
  });

  test("tells every listener, even when one throws", () => {
    const region = new Region({ byteLength: 8, maxByteLength: 64 });
    const later = vi.fn();
    region.onRemap(explode);
    region.onRemap(later);
    region.onResize(later);
    expect(() => region.grow(16)).toThrow(boom);
    expect(later).toHaveBeenCalledTimes(2);
    expect(region.u8.length).toBe(16);
  });

  test("never moves when shared", () => {
    const region = new Region({ byteLength: 8, maxByteLength: 64, shared: true });
    const { buffer } = region;
    expect(buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(region.grow(64) && region.buffer).toBe(buffer);
  });

  test.each([
    undefined,
    {},
    { byteLength: -1 },
    { byteLength: 2 ** 32 + 1 },
    { byteLength: 8, maxByteLength: 4 },
    { byteLength: 8, maxByteLength: 16, reserve: 32 },
    { byteLength: 8, shared: 1 },
    { byteLength: 8, size: 8 },
  ])("refuses the options %j", (options) => {
    refusal("INVALID_OPTION", () => new Region(options));
  });
});

describe("Region.wrap", () => {
  test("takes a range of a buffer or of a view, and does not grow", () => {
    const buffer = new ArrayBuffer(101);
    expect(Region.wrap(buffer)).toMatchObject({ byteOffset: 0, byteLength: 101 });
    const region = Region.wrap(new Uint8Array(buffer, 3, 50), { byteOffset: 2 });
    expect(region).toMatchObject({ byteOffset: 5, byteLength: 48 });
    expect(region.buffer).toBe(buffer);
    expect(region.grow(49)).toBe(false);
  });

  test("refuses what is no memory, and a range outside it", () => {
    for (const source of [undefined, null, 8, [], { buffer: new ArrayBuffer(8) }]) {
      refusal("INVALID_OPTION", () => Region.wrap(source));
    }
    for (const range of [{ byteOffset: 9 }, { byteOffset: 4, byteLength: 5 }, { length: 1 }]) {
      refusal("INVALID_OPTION", () => Region.wrap(new ArrayBuffer(8), range));
    }
  });

  test("gives DETACHED once the buffer is gone", () => {
    const buffer = new ArrayBuffer(8);
    const region = Region.wrap(buffer);
    transferAway(buffer);
    refusal("DETACHED", () => region.f32);
    refusal("DETACHED", () => region.grow(8));
    refusal("DETACHED", () => Region.wrap(buffer));
  });

  test.each([false, true])(
    "follows a WebAssembly.Memory that others grow (shared: %s)",
    (shared) => {
      const memory = new WebAssembly.Memory({ initial: 1, maximum: 4, shared });
      const region = Region.wrap(memory, { byteOffset: 1024 });
      const remapped = vi.fn();
      region.onRemap(remapped);
      const before = region.f32;
      before[256] = 1.5;
      memory.grow(1);
      expect([region.f32[256], region.u8.length, region.byteLength]).toEqual([
        1.5,
        2 * PAGE,
        PAGE - 1024,
      ]);
      expect(remapped).toHaveBeenCalledOnce();
      expect(region.rebind(before).length).toBe(PAGE / 4);
      expect(region.grow(PAGE)).toBe(true);
      expect(region.gaps).toEqual([{ start: PAGE, end: 2 * PAGE }]);
      expect(region.byteLength).toBe(3 * PAGE - 1024);
      expect(region.grow(5 * PAGE)).toBe(false);
    },
  );

  test("cannot rebind a view whose range the growth has erased", () => {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const region = Region.wrap(memory);
    const view = new Uint8Array(memory.buffer, 8, 8);
    memory.grow(1);
    refusal("DETACHED", () => region.rebind(view));
  });
});
