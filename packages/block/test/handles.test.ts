import { BlockAllocator } from "@pool/block";
import { expect, test } from "vitest";
import { isExhaustive } from "../../../tests/support/effort";
import { lookalikes, refusal } from "../../../tests/support/errors";

const make = () => new BlockAllocator({ create: () => ({}) }, { blockSize: 2 });

test.runIf(isExhaustive)("a handle stays stale through 2^24 reuses of its slot, and more", () => {
  const pool = make();
  let object = pool.alloc();
  const handle = pool.handleOf(object);
  let hits = 0;
  for (let reuse = 0; reuse < 2 ** 24 + 2; reuse++) {
    pool.dealloc(object);
    object = pool.alloc();
    if (pool.get(handle) !== undefined) hits++;
  }
  expect(hits).toBe(0);
  expect(pool.get(pool.handleOf(object))).toBe(object);
});

test("a made-up handle, or another pool's, names nothing", () => {
  const [pool, other] = [make(), make()];
  const objects = [pool.alloc(), pool.alloc()];
  expect(pool.get(0)).toBeUndefined();
  const handle = pool.handleOf(objects[0]);
  const wrong = [
    1,
    handle + 1,
    handle % 2 ** 32,
    other.handleOf(other.alloc()),
    null,
    ...lookalikes(handle),
  ];
  expect(wrong.filter((value) => value !== handle && pool.get(value))).toEqual([]);
  pool.dealloc(objects[0]);
  refusal("NOT_ALLOCATED", () => pool.handleOf(objects[0]));
  pool.destroy();
  refusal("DESTROYED", () => pool.get(handle));
});
