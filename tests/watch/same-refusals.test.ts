// A call that is wrong, or for which there is no room, ends under `watch` and `record` as it does without.
import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import { BlockAllocator, ColumnPool } from "@pool/block";
import { Arena } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { record } from "@pool/core/trace";
import { describe, expect, test } from "vitest";
import { refusal } from "../support/errors";

const heap = () => new MemoryPool({ size: 256 });
const columns = () => new ColumnPool({ x: "u8" }, { capacity: 1 });
const objects = () => new BlockAllocator({ create: () => ({}) }, { blockSize: 1, maxBlocks: 1 });

function outcomeOf(call) {
  try {
    return call();
  } catch (error) {
    return `${error.name} ${error.code} ${error.message}`;
  }
}

describe.each([watch, record])("under %o,", (wrap) => {
  // biome-ignore format: one row to a line
  test.each([
    ["compact with no callback", heap, (pool) => pool.compact(1)],
    ["realloc with no move", heap, (pool) => pool.realloc(pool.alloc(8), 16, {})],
    ["realloc with a wrong move", heap, (pool) => pool.realloc(pool.alloc(8), 16, { move: 1 })],
    ["realloc with an unknown option", heap, (pool) => pool.realloc(pool.alloc(8), 16, { fill8: 1 })],
    ["realloc to no size", heap, (pool) => pool.realloc(pool.alloc(8), 0.5)],
    ["an array with no room", heap, (pool) => pool.tryAllocArray(Float64Array, 33)],
    ["an array of no type", heap, (pool) => pool.allocArray(Array, 1)],
    ["an array of no length", heap, (pool) => pool.allocArray(Uint8Array, 0)],
    ["a shared array with no room", () => new SharedMemoryPool({ size: 256 }), (pool) => pool.tryAllocArray(Uint8Array, 257)],
    ...[0.5, -1, 1, "0", null].map((slot) => [`freeSlot(${JSON.stringify(slot)})`, columns, (pool) => [pool.allocSlot(), pool.freeSlot(slot), pool.end]]),
    ["a column with no room", columns, (pool) => [pool.tryAllocSlot(), pool.tryAllocSlot(), pool.tryAlloc()]],
    ["an object with no room", objects, (pool) => [pool.alloc(), pool.tryAlloc(), pool.tryInsert({})]],
    ["a stranger's discard", objects, (pool) => pool.discard({})],
    ...["alloc", "array", "copy", "utf8"].map((call) => [`an arena's ${call} of nothing`, () => new Arena({ size: 8 }), (arena) => arena[call]()]),
  ])("%s ends alike", (_what, open, call) => {
    expect(outcomeOf(() => call(wrap(open())))).toEqual(outcomeOf(() => call(open())));
  });
});

test("a view that was made under watch is refused by freeArray after its free, with the history", () => {
  const pool = watch(heap());
  const view = pool.bytes(pool.alloc(8));
  pool.free(view.byteOffset);
  pool.clear();
  expect(refusal("NOT_ALLOCATED", () => pool.freeArray(view))).toContain("freed at:");
});

test("a second watch is the first one, and adds no guard", () => {
  const pool = watch(heap());
  const again = watch(pool);
  const [first, second] = [pool.alloc(8), again.alloc(8)];
  expect([second - first, again.leaks().length]).toEqual([16, 2]);
});

test("a method that a constructor has bound is watched too", () => {
  class Heap extends MemoryPool {
    free = this.free.bind(this);
  }
  const pool = watch(new Heap({ size: 256 }));
  const offset = pool.alloc(8);
  pool.free(offset);
  expect(refusal("NOT_ALLOCATED", () => pool.free(offset))).toContain("freed at:");
});

test("a watched pool's methods are bound to it, and its own functions are left as they are", () => {
  const callback = () => {};
  const pool = watch(Object.assign(heap(), { callback }));
  const { owns, alloc } = pool;
  expect([owns(alloc(8)), pool.owns === owns, pool.callback === callback]).toEqual([
    true,
    true,
    true,
  ]);
  expect([pool.constructor, "leaks" in pool, "owns" in pool, "trace" in pool]).toEqual([
    MemoryPool,
    true,
    true,
    false,
  ]);
});

test("the views of a list of offsets show whole allocations, which may then be written", () => {
  const pool = watch(heap());
  const views = [pool.alloc(3), pool.alloc(3)].map(pool.view.bind(pool, Uint8Array));
  expect(views.map((view) => view.fill(1).length)).toEqual([8, 8]);
  pool.check();
});

test("a watched allocation keeps its alignment when realloc moves it", () => {
  const pool = watch(new MemoryPool({ size: 8192 }));
  const offsets = [8, 16, 256].map((alignment) => pool.alloc(8, { alignment }));
  for (const _ of [1, 2, 3]) pool.alloc(232);
  const moved = offsets.map((offset) => pool.realloc(offset, 400));
  expect([moved[1] % 16, moved[2] % 256, moved[2] === offsets[2]]).toEqual([0, 0, false]);
});

test("a second watch knows the stacks that the first has seen", () => {
  const pool = watch(heap());
  pool.alloc(8);
  expect(watch(pool).leaks()[0].stack).toContain("same-refusals.test");
});

test.each([
  ["under the watch", (plain) => watch(plain).alloc(64)],
  ["before it", (plain) => plain.alloc(64)],
])("freeArray refuses a stale view whose offset is live again, allocated %s", (_when, alloc) => {
  const plain = new MemoryPool({ size: 64 });
  const offset = alloc(plain);
  const pool = watch(plain);
  const view = pool.bytes(offset);
  pool.free(offset);
  expect(pool.alloc(64)).toBe(offset);
  expect(refusal("NOT_ALLOCATED", () => pool.freeArray(view))).toContain("freed at:");
  expect(pool.owns(offset)).toBe(true);
});

test.each([watch, record])("%o refuses a pool of another release for that reason", (wrap) => {
  const foreign = { [Symbol.for("@pool/core.pool")]: true };
  expect(refusal("UNSUPPORTED", () => wrap(foreign))).toContain("another version of @pool/core");
});
