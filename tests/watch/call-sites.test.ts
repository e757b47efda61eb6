// The stacks that `watch` shows start at the caller, whatever the host makes of a stack.
import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import { BlockAllocator, ColumnPool } from "@pool/block";
import { Arena, ChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { describe, expect, test } from "vitest";
import { withReplaced } from "../messages/host";
import { refusal } from "../support/errors";

const heap = () => new MemoryPool({ size: 4096 });
const objects = () => new BlockAllocator({ create: () => ({}) });
const columns = () => new ColumnPool({ x: "u8" }, { capacity: 4 });
const arena = () => new Arena({ size: 64 });
const each = (name, open, methods, ...args) =>
  methods.split(" ").map((method) => [name, method, open, args]);

const CALLS = [
  ...each("MemoryPool", heap, "alloc tryAlloc", 8),
  ...each("MemoryPool", heap, "allocArray tryAllocArray", Uint8Array, 8),
  ...each(
    "Baal",
    () => new Baal({ blockLength: 8, groupCount: 9 }),
    "alloc allocMany tryAllocMany",
    2,
  ),
  ...each("ChunkPool", () => new ChunkPool({ chunkSize: 8, chunkCount: 2 }), "alloc tryAlloc"),
  ...each("RangeAllocator", () => new RangeAllocator({ size: 9 }), "alloc tryAlloc", 2),
  ...each("BlockAllocator", objects, "alloc tryAlloc insert tryInsert", {}),
  ...each("ColumnPool", columns, "alloc tryAlloc allocSlot tryAllocSlot"),
  ...each("Arena", arena, "alloc tryAlloc", 8),
  ...each("Arena", arena, "array", Uint8Array, 8),
  ...each("Arena", arena, "copy", new Uint8Array(8)),
  ...each("Arena", arena, "utf8", "text"),
];

function spawn(pool, method, args) {
  return pool[method](...args);
}

function despawn(pool, method, args) {
  return pool[method](...args);
}

const firstFrameOf = (pool) => pool.leaks()[0].stack.split("\n")[0];

test.each(CALLS)("the leak of a %s's %s starts at its caller", (_name, method, open, args) => {
  const pool = watch(open());
  spawn(pool, method, args);
  expect(firstFrameOf(pool)).toMatch(/^ +at spawn /);
});

test.each([
  ["realloc", (offset) => [offset, 16]],
  ["tryRealloc", (offset) => [offset, 16]],
])("after %s, an allocation is that caller's", (method, argsFor) => {
  const pool = watch(heap());
  spawn(pool, method, argsFor(pool.alloc(8)));
  expect(firstFrameOf(pool)).toMatch(/^ +at spawn /);
});

test.each([
  ["MemoryPool", heap, "alloc", [8], "free", "\\d+ was freed already; free it once"],
  [
    "MemoryPool",
    heap,
    "allocArray",
    [Uint8Array, 8],
    "freeArray",
    "\\d+ was freed already; free it once",
  ],
  ["ColumnPool", columns, "alloc", [], "free", "\\d+ was freed already; free it once"],
  ["BlockAllocator", objects, "alloc", [], "dealloc", "the object was freed already; free it once"],
  ["BlockAllocator", objects, "alloc", [], "discard", "the object was freed already; free it once"],
  [
    "Arena",
    arena,
    "mark",
    [],
    "release",
    "\\d+ was released already; release it once, before any earlier mark",
  ],
])("a second free in a %s shows both callers (%#)", (name, open, take, args, give, problem) => {
  const pool = watch(open());
  const item = spawn(pool, take, args);
  despawn(pool, give, [item]);
  expect(refusal("NOT_ALLOCATED", () => pool[give](item))).toMatch(
    new RegExp(
      `^${name}: ${problem}\nallocated at:\n +at spawn .*\n( +at .*\n)*freed at:\n +at despawn .*(\n +at .*)*$`,
    ),
  );
});

test("an overrun that check finds shows where it was allocated, and no free", () => {
  const pool = watch(heap());
  pool.region.u8[spawn(pool, "alloc", [5]) + 5] = 1;
  expect(refusal("CORRUPT", () => pool.check())).toMatch(
    /^MemoryPool: overrun at byte 5 of the 5 bytes at 8; allocate more, or write less\nallocated at:\n +at spawn .*(\n +at .*)*$/,
  );
});

describe("where the host has no captureStackTrace", () => {
  function leakWith(stack: string | undefined): string {
    const pool = watch(heap());
    class HostError {
      stack = stack;
    }
    withReplaced(globalThis, { Error: HostError }, () => pool.alloc(8));
    return pool.leaks()[0].stack;
  }

  test.each([
    [
      "Firefox's",
      ["siteOf@pool.js:1:1", "@pool.js:2:1", "entry@pool.js:3:1"],
      ["spawn@game.js:4:1", "@game.js:5:1"],
    ],
    [
      "V8's",
      [
        "Error",
        "    at siteOf (pool.js:1:1)",
        "    at pool.js:2:1",
        "    at Pool.entry [as alloc] (pool.js:3:1)",
      ],
      ["    at spawn (game.js:4:1)"],
    ],
    [
      "Hermes's",
      ["Error: ", "    at reentry (pool.js:1:1)", "    at entry (pool.js:3:1)"],
      ["    at spawn (game.js:4:1)"],
    ],
  ])("our frames are cut from a stack like %s", (_host, ours, callers) => {
    expect(leakWith(`${[...ours, ...callers].join("\n")}\n`)).toBe(callers.join("\n"));
  });

  test("a stack that does not have our frame is kept whole, though a function's name starts with Error", () => {
    expect(leakWith("ErrorPage@game.js:1:1\nmain@game.js:2:1")).toBe(
      "ErrorPage@game.js:1:1\nmain@game.js:2:1",
    );
  });

  test.each([
    ["Error", ""],
    ["Error: \n    at main (game.js:2:1)", "    at main (game.js:2:1)"],
    ["main@game.js:2:1\nonError", "main@game.js:2:1\nonError"],
  ])("only a title is cut from the stack %j", (stack, frames) => {
    expect(leakWith(stack)).toBe(frames);
  });

  test("an error with no stack gives a line that says so", () => {
    expect(leakWith(undefined)).toBe("    (a call that was not watched)");
  });
});

test("a call that finds a ColumnPool full leaves the last item its own caller", () => {
  const pool = watch(new ColumnPool({ x: "u8" }, { capacity: 1 }));
  spawn(pool, "alloc", []);
  expect(pool.tryAlloc()).toBeNull();
  expect(firstFrameOf(pool)).toMatch(/^ +at spawn /);
});
