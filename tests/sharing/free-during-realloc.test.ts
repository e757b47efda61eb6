import { SharedMemoryPool } from "@pool/baal";
import { expect, test } from "vitest";
import { refusal } from "../support/errors";

test("a free by another party while realloc moves the run makes the realloc fail, and leaks nothing", () => {
  const pool = new SharedMemoryPool({ size: 4096, lockTimeoutMs: 0 });
  const other = SharedMemoryPool.attach(pool.share());
  const [offset] = [pool.alloc(64), pool.alloc(8)];
  refusal("NOT_ALLOCATED", () => pool.realloc(offset, 640, { move: () => other.free(offset) }));
  pool.check();
  expect(pool.stats()).toMatchObject({ live: 1, usedBytes: 8 });
});

test("a run that is freed while realloc resizes it in place is swept only afterwards", () => {
  const pool = new SharedMemoryPool({ size: 4096, lockTimeoutMs: 0 });
  const other = SharedMemoryPool.attach(pool.share());
  const offset = pool.alloc(64);
  const move = () => {
    other.free(offset);
    pool.stats();
  };
  expect(pool.realloc(offset, 640, { move })).toBe(offset);
  pool.check();
  expect(pool.stats()).toMatchObject({ live: 0, largestFreeBytes: 4096 });
});
