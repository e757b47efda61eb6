// A trim has requests go low. What is free higher up must still serve before the pool grows or refuses.
import { MemoryPool } from "@pool/baal";
import { describe, expect, test } from "vitest";

const UNIT = 8;

/** A full pool that has grown, with these holes high up between short survivors. */
function withHighHoles(...lengths: number[]) {
  const size = UNIT * (1000 + lengths.reduce((sum, length) => sum + length + 1, 1));
  const pool = new MemoryPool({ size: 8 * UNIT, expandable: true, maxSize: size, trimmable: true });
  const low = Array.from({ length: 1000 }, () => pool.alloc(UNIT));
  pool.alloc(UNIT);
  const holes = lengths.map((length) => [pool.alloc(length * UNIT), pool.alloc(UNIT)][0]);
  for (const offset of [...holes, ...low.filter((_, at) => at % 100 > 0)]) pool.free(offset);
  expect([pool.trim(), pool.size]).toEqual([0, size]);
  return { pool, holes, size };
}

describe.each([
  ["a plain", undefined],
  ["an aligned", { alignment: 16 }],
])("%s request that is too long for any low hole", (_name, options) => {
  test.each([0, 1, 2])("takes the only high one that fits, wherever that is listed (%i)", (at) => {
    const { pool, holes } = withHighHoles(...[201, 201, 201].with(at, 401));
    expect(pool.tryAlloc(402 * UNIT, options)).toBeNull();
    expect(pool.alloc((options ? 400 : 401) * UNIT, options) - holes[at]).toBeLessThanOrEqual(UNIT);
    pool.check();
  });

  test("finds each high hole in turn, and one that was freed since", () => {
    const { pool, holes } = withHighHoles(301, 201, 401);
    const offsets = [400, 400, 300, 300, 200].map((length) =>
      pool.tryAlloc(length * UNIT, options),
    );
    expect(
      offsets.map((offset) =>
        holes.findIndex((hole) => offset - hole === 0 || offset - hole === UNIT),
      ),
    ).toEqual([2, -1, 0, -1, 1]);
    pool.free(offsets[0]);
    expect(pool.alloc(400 * UNIT, options)).toBe(offsets[0]);
    pool.check();
  });
});

test("one long request does not send the short ones to the high holes", () => {
  const { pool, holes } = withHighHoles(400, 400);
  pool.free(pool.alloc(400 * UNIT));
  const offsets = Array.from({ length: 50 }, () => pool.alloc(UNIT));
  expect(Math.max(...offsets)).toBeLessThan(holes[0]);
  expect(pool.stats().largestFreeBytes).toBe(400 * UNIT);
});
