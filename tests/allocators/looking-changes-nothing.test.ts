// Looking changes nothing: a program that looks at its pool gets the offsets of one that does not.
import { Baal, MemoryPool, RangeAllocator } from "@pool/baal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { byEffort } from "../support/effort";
import { hurryPages, runsOf } from "../support/insides";

const heap = (options) => () => {
  const pool = new MemoryPool(options);
  return {
    pool,
    alloc: (size, choice) => pool.tryAlloc(size, choice % 8 ? undefined : { alignment: 64 }),
    realloc: (offset, size) => pool.tryRealloc(offset, size),
    compact: (held) =>
      pool.compact((from, to) => held.splice(held.indexOf(from), 1, to), { maxBytes: 256 }),
    looks: [() => pool.stats(), () => pool.chunks(), () => pool.dump(64, 80), () => pool.size],
  };
};

function baal() {
  const pool = new Baal({ blockLength: 1, groupSize: 8, groupCount: 2000 });
  return {
    pool,
    alloc: (size) => pool.tryAllocMany(size),
    realloc: (offset, size) => pool.tryRealloc(offset, size),
    looks: [() => pool.stats(), () => pool.chunks(), () => pool.print()],
  };
}

/** The sizes that programs ask for most have pages from the start, and `room` bytes are left. */
const withPages = (options, room) => () => {
  const subject = heap({ size: 1 << 18, ...options })();
  const { pool } = subject;
  pool.alloc(pool.size - room);
  hurryPages(pool);
  for (const bytes of [8, 32, 40]) pool.free(pool.alloc(bytes));
  expect(runsOf(pool).engine.pages.count).toBe(3);
  return subject;
};

const ranges = (options) => () => {
  const pool = new RangeAllocator({ ...options, seed: 1 });
  return {
    pool,
    alloc: (size, choice) => pool.tryAlloc(size, choice % 8 ? 1 : 12),
    compact: () => pool.compact(() => {}, { maxLength: 256 }),
    offsetOf: (handle) => pool.offsetOf(handle),
    looks: [() => pool.stats(), () => pool.ranges(), () => pool.end],
  };
};

/** Returns where each allocation went. */
function run({ pool, alloc, realloc, compact, offsetOf, looks }, program, mayLook) {
  const held = [];
  const results = [];
  for (const [choice, a, b] of program) {
    const size = [8, 32, 32, 40, 1 + (b % 900)][a % 5];
    const at = b % held.length;
    if (choice < 8) {
      const got = alloc(size, b);
      if (got !== null) held.push(got);
      results.push(got, got && offsetOf?.(got));
    } else if (choice < 15) {
      pool.free(held.splice(at, 1)[0]);
    } else if (choice < 17 && realloc && held.length > 0) {
      held[at] = realloc(held[at], size) ?? held[at];
      results.push(held[at]);
    } else if (choice === 17 && a % 8 === 0) {
      results.push(compact?.(held));
    } else if (mayLook) {
      [...looks, () => pool.check(), () => pool.owns(held[at])][a % (looks.length + 2)]();
    }
  }
  return [results, pool.stats()];
}

test.each([
  ["MemoryPool", heap({ size: 1 << 20 })],
  ["MemoryPool that fills", heap({ size: 4096 })],
  ["MemoryPool that expands", heap({ size: 64, expandable: true })],
  ["MemoryPool with pages", withPages({}, 1 << 17)],
  ["MemoryPool with pages that fills", withPages({}, 1 << 14)],
  ["MemoryPool with pages that expands", withPages({ expandable: true }, 1 << 14)],
  ["Baal", baal],
  ["RangeAllocator", ranges({ size: 8192 })],
  ["RangeAllocator that expands", ranges({ size: 0, expandable: true })],
])("looking at a %s changes no later result", (_name, open) => {
  const number = fc.noBias(fc.nat(2 ** 20));
  const programs = fc.array(fc.tuple(fc.noBias(fc.nat(21)), number, number), {
    maxLength: 400,
    size: "max",
  });
  const agrees = fc.property(programs, (program) => {
    expect(run(open(), program, true)).toEqual(run(open(), program, false));
  });
  fc.assert(agrees, {
    seed: 22,
    numRuns: byEffort({ quick: 8, exhaustive: 60 }),
    endOnFailure: true,
  });
});

test("two freed neighbours show as one, and the newer is still the next to be used", () => {
  const pool = new MemoryPool({ size: 72 });
  const [first, second] = [32, 32, 8].map((bytes) => pool.alloc(bytes));
  for (const offset of [first, second]) pool.free(offset);
  expect([pool.stats().largestFreeBytes, [...pool.chunks()].length]).toEqual([64, 2]);
  expect(pool.alloc(32)).toBe(second);
});
