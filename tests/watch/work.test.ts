// No watched call takes more than linear work. Work is counted, at n and at 4n allocations.
import { Baal, MemoryPool, RangeAllocator, SharedMemoryPool } from "@pool/baal";
import { ChunkPool, SharedChunkPool } from "@pool/chunked";
import { watch } from "@pool/core/debug";
import { describe, expect, test } from "vitest";
import { thinned } from "../support/effort";

const MAP_ITERATOR = Object.getPrototypeOf(new Map().keys());
/** Calls of the pool itself that may walk all its runs. */
const WALKS = ["chunks", "ranges", "check", "compact", "clear"];

/** The steps through any `Map`, and the calls into the bare pool, where a walk counts as `n`. */
function workOf(type, n: number, call: () => unknown): number {
  let work = 0;
  const undos = [];
  const count = (owner, name, weight) => {
    const original = owner[name];
    owner[name] = function (...args) {
      work += weight;
      return original.apply(this, args);
    };
    undos.push(() => (owner[name] = original));
  };
  const walks = type.prototype.chunks ? [...WALKS, "stats"] : WALKS;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(type.prototype)))
    if (value && name !== "constructor") count(type.prototype, name, walks.includes(name) ? n : 1);
  count(MAP_ITERATOR, "next", 1);
  try {
    call();
  } finally {
    for (const undo of undos) undo();
  }
  return work;
}

const attached = (pool) => pool.constructor.attach(pool.share());
const sharedChunks = (n) => new SharedChunkPool({ chunkSize: 8, chunkCount: 16 * n, maxBlocks: 1 });

/** Each has room for `n` allocations with their guards. A shared one may quarantine them all. */
const pools = [
  ["Baal", Baal, (n) => new Baal({ blockLength: 8, groupCount: 2 * n })],
  ["MemoryPool", MemoryPool, (n) => new MemoryPool({ size: 16 * n })],
  ["SharedMemoryPool", SharedMemoryPool, (n) => new SharedMemoryPool({ size: 128 * n })],
  [
    "SharedMemoryPool with another party",
    SharedMemoryPool,
    (n) => attached(new SharedMemoryPool({ size: 128 * n })),
  ],
  ["ChunkPool", ChunkPool, (n) => new ChunkPool({ chunkSize: 8, chunkCount: n, maxBlocks: 1 })],
  ["SharedChunkPool", SharedChunkPool, sharedChunks],
  ["SharedChunkPool with another party", SharedChunkPool, (n) => attached(sharedChunks(n))],
  ["RangeAllocator", RangeAllocator, (n) => new RangeAllocator({ size: 8 * n })],
];

/** Which of the `n` allocations are freed before the call. */
const states = {
  "all live": () => {},
  "every other freed": (pool, held) => held.map((each, at) => at % 2 && pool.free(each)),
  "all but the first freed, from the last": (pool, held) =>
    held.slice(1).reverse().map(pool.free, pool),
  cleared: (pool) => pool.clear(),
};

/** By the name of the method. `first` is the lowest allocation, which `clear` may have freed. */
const calls = {
  tryAlloc: (pool) => [pool.tryAlloc(8), pool.tryAlloc(2 ** 30)],
  tryAllocMany: (pool) => pool.tryAllocMany(2 ** 30),
  tryRealloc: (pool, first, n) =>
    pool.owns(first) && pool.tryRealloc(first, pool.allocMany ? n : 8 * n),
  free: (pool, first) => pool.owns(first) && pool.free(first),
  compact: (pool) => pool.compact(() => {}),
  clear: (pool) => pool.clear(),
  check: (pool) => pool.check(),
  stats: (pool) => pool.stats(),
  leaks: (pool) => pool.leaks(),
  destroy: (pool) => pool.destroy(),
};

/** Both fit the quarantine, whose bound would otherwise hide a square. */
const SIZES = [32, 128];
/** Linear work grows 4 times, and quadratic work 16 times. */
const MOST_GROWTH = 6;

describe.each(pools)("a watched %s", (_name, type, make) => {
  function setUp(n: number, watchedShare: number) {
    const plain = make(n);
    const held = Array.from({ length: n * (1 - watchedShare) }, () => plain.alloc(8));
    const pool = watch(plain);
    while (held.length < n) held.push(pool.alloc(8));
    return { pool, held };
  }

  const ownCalls = Object.entries(calls).filter(([name]) => name in watch(make(1)));

  test.each(thinned(ownCalls, 12))("does linear work in %s", (_call, call) => {
    for (const [state, prepare] of Object.entries(states)) {
      for (const watchedShare of [0.5, 1]) {
        const [small, large] = SIZES.map((n) => {
          const { pool, held } = setUp(n, watchedShare);
          prepare(pool, held);
          return workOf(type, n, () => call(pool, held[0], n));
        });
        expect(large, state).toBeLessThanOrEqual(MOST_GROWTH * small);
      }
    }
  });

  test("does linear work in watch itself", () => {
    const [small, large] = SIZES.map((n) => {
      const plain = make(n);
      for (let count = 0; count < n; count++) plain.alloc(8);
      return workOf(type, n, () => watch(plain));
    });
    expect(large).toBeLessThanOrEqual(MOST_GROWTH * small);
  });
});
