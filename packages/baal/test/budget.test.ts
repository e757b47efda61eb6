// How far the caches of a shared heap may push its tail, and when they must be swept.
import { describe, expect, test } from "vitest";
import { Budget } from "../src/shared/budget";
import { OWN_WORDS, SLACK, SWEPT_PEAK } from "../src/shared/layout";

const UNIT_SHIFT = 3;
const groupsIn = (kib: number) => (kib * 1024) >> UNIT_SHIFT;

function budgetOf({
  capacity = groupsIn(64 * 1024),
  peak = 0,
  soloPeakUsed = 0,
  company = 1,
} = {}) {
  const header = new Int32Array(OWN_WORDS);
  const engine = { capacity, counts: { used: 0 }, map: { tail: 0 } };
  const join = () => new Budget(header, engine, { soloPeakUsed, company }, UNIT_SHIFT);
  header[SWEPT_PEAK] = peak;
  const budget = join();
  budget.update();
  return { budget, header, engine, join };
}

describe("the limit is 32 KiB, the peak, and", () => {
  test.each([
    ["as much again, in a roomy pool", 1024, 64 * 1024, 1024],
    ["4 MiB at most", 8 * 1024, 1024 * 1024, 4 * 1024],
    ["what is left of the pool's first eighth", 1024, 12 * 1024, 512],
    ["a quarter of it at least", 1024, 2 * 1024, 256],
  ])("%s", (_, peakKib, capacityKib, spareKib) => {
    for (const key of ["peak", "soloPeakUsed"]) {
      const { budget } = budgetOf({ capacity: groupsIn(capacityKib), [key]: groupsIn(peakKib) });
      expect(budget.limit).toBe(groupsIn(32 + peakKib + spareKib));
    }
  });
});

test("each party earns 64 bytes at a miss, up to 32 KiB, and takes that along when it leaves", () => {
  const { budget, header, join } = budgetOf();
  const other = join();
  other.countMiss();
  for (let misses = 0; misses < 600; misses++) budget.countMiss();
  budget.update();
  expect([budget.earned, budget.limit]).toEqual([32 * 1024, groupsIn(64) + 8]);
  budget.leave();
  expect(header[SLACK]).toBe(8);
});

test("the parties share the limit, or a quarter of a small pool", () => {
  expect(budgetOf({ company: 4 }).budget.share).toBe(groupsIn(8));
  expect(budgetOf({ company: 0 }).budget.share).toBe(groupsIn(32));
  expect(budgetOf({ capacity: groupsIn(64), company: 2 }).budget.share).toBe(groupsIn(8));
});

test("passing the limit calls for a sweep, unless the tail had to go as far after the last", () => {
  const { budget, engine } = budgetOf();
  const { limit } = budget;
  const callsAt = (...ends) => ends.map((end) => budget.callsForSweep(end));
  expect(callsAt(limit, limit + 1)).toEqual([false, true]);
  expect(callsAt(engine.capacity, engine.capacity + 1)).toEqual([true, false]);
  for (const tail of [2 * limit, 0]) {
    engine.map.tail = tail;
    budget.noteSweptTail();
    expect(callsAt(2 * limit, 2 * limit + 1)).toEqual([false, true]);
  }
});

describe("a pool has drained", () => {
  function drainsAt(tailKib: number, usedKibs: number[]) {
    const { budget, engine } = budgetOf({ capacity: groupsIn(4000) });
    engine.map.tail = groupsIn(tailKib);
    return usedKibs.filter((kib) => {
      engine.counts.used = groupsIn(kib);
      return budget.hasDrained();
    });
  }

  test("once, each time that over a quarter has come back", () => {
    expect(drainsAt(2000, [1000, 900, 750, 749, 748, 562, 561])).toEqual([749, 561]);
  });

  test("but not for 32 KiB or less, nor while the tail is in the first quarter", () => {
    expect(drainsAt(2000, [64, 32, 31])).toEqual([31]);
    expect(drainsAt(1000, [1000, 0])).toEqual([]);
  });
});
