// A pool's claim on its memory, and the two views by which a hot path knows that it may go ahead.
import { describe, expect, test, vi } from "vitest";
import { refusal } from "../../../tests/support/errors";
import { PoolMemory } from "../src/memory/pool-memory";
import { Region } from "../src/memory/region";

const NAME = "heap";
const SIZES = { end: 64, limit: 256 };
const borrow = (source) => PoolMemory.borrow(NAME, Region.wrap(source));
const readiness = ({ readyView, readyWords }) => [readyView.length > 0, readyWords.length > 0];

function claimed(memory: PoolMemory): PoolMemory {
  memory.claim({ name: NAME });
  return memory;
}

describe.each([
  ["its own buffer", () => PoolMemory.own(NAME, SIZES), true],
  ["its own resizable buffer", () => PoolMemory.resizable(NAME, SIZES), true],
  ["a caller's buffer", () => borrow(new ArrayBuffer(64)), true],
  ["a caller's resizable buffer", () => borrow(new ArrayBuffer(64, { maxByteLength: 256 })), false],
])("a pool in %s", (_name, open, hasWords) => {
  test("is ready, but not inside a callback or after its release", () => {
    const memory = claimed(open());
    const seen = [readiness(memory)];
    memory.runCallback(() => {
      // The end of an inner callback does not end the outer one.
      memory.runCallback(() => {});
      seen.push(readiness(memory));
    });
    seen.push(readiness(memory));
    memory.release();
    seen.push(readiness(memory));
    const [ready, unready] = [
      [true, hasWords],
      [false, false],
    ];
    expect(seen).toEqual([ready, unready, ready, unready]);
  });

  test("has its name before it has claimed the memory", () => {
    expect(refusal("NOT_ALLOCATED", () => open().notAllocated(8))).toMatch(/^heap: /);
  });

  test("asks nothing of its backing while it is ready", () => {
    const memory = claimed(open());
    memory.region.u8.fill(1);
    const buffer = vi.spyOn(memory.state.backing, "buffer");
    memory.enter();
    memory.enterToRead();
    expect([memory.region.u8[0], buffer.mock.calls]).toEqual([1, []]);
  });
});

test("a pool is not ready until listeners have heard of a new buffer", () => {
  const wasm = new WebAssembly.Memory({ initial: 1 });
  const memory = claimed(borrow(wasm));
  const remapped = vi.fn();
  memory.region.onRemap(remapped);
  memory.runCallback(() => wasm.grow(1));
  expect([readiness(memory), remapped.mock.calls]).toEqual([[false, false], []]);
  memory.enter();
  expect([readiness(memory), remapped.mock.calls.length]).toEqual([[true, true], 1]);
});

test("a pool that has given its region up does not end the next pool's claim", () => {
  const region = new Region({ byteLength: 64 });
  const first = claimed(PoolMemory.borrow(NAME, region));
  first.unclaim();
  claimed(PoolMemory.borrow(NAME, region));
  first.release();
  expect(refusal("INVALID_OPTION", () => PoolMemory.borrow(NAME, region))).toContain("in use");
});

test("a second release does nothing, even in the callback that made the first", () => {
  const memory = claimed(PoolMemory.own(NAME, SIZES));
  memory.runCallback(() => {
    memory.releaseAnyway();
    expect(() => memory.release()).not.toThrow();
  });
});

describe("a resizable buffer of our own", () => {
  const cut = ({ state }: PoolMemory, end: number) => state.shrinkTo(end, { start: end, end });

  test("is worth trimming by any amount, but not by none", () => {
    const memory = PoolMemory.resizable(NAME, SIZES);
    expect([63, 64].map((smaller) => memory.isWorthTrimming(64, smaller))).toEqual([true, false]);
  });

  test("grows back with zeros after a cut inside a word", () => {
    const memory = PoolMemory.resizable(NAME, SIZES);
    memory.region.u8.fill(7);
    cut(memory, 3);
    memory.region.grow(9);
    expect([...memory.region.u8.subarray(0, 9)]).toEqual([7, 7, 7, 0, 0, 0, 0, 0, 0]);
  });

  test("is cut a few MiB at a time, since each step makes its pages resident", () => {
    const memory = PoolMemory.resizable(NAME, { end: 9 * 2 ** 20 });
    const resize = vi.spyOn(memory.region.buffer, "resize");
    cut(memory, 8);
    const lengths = [9 * 2 ** 20, ...resize.mock.calls.flat()];
    const steps = lengths.slice(1).map((length, at) => lengths[at] - length);
    expect(lengths.at(-1)).toBe(8);
    expect(Math.max(...steps)).toBeLessThan(2 ** 23);
  });
});
