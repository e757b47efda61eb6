// Counts the work of an allocation, and compares it with what the TSDoc and the manual promise.
import { readFileSync } from "node:fs";
import { Baal, MemoryPool } from "@pool/baal";
import { describe, expect, test } from "vitest";
import { FEW } from "../../packages/baal/src/engine/engine";
import { isExhaustive } from "../support/effort";
import { runsOf } from "../support/insides";

const UNIT = 8;
const UNITS = 1 << 20;
const PROMISES = ["packages/baal/src/memory-pool.ts", "packages/baal/src/baal.ts", "docs/bytes.md"];

function promisedMerges(path: string): number[] {
  const text = readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  const prose = text.replace(/\s+(\* )?/g, " ");
  return Array.from(prose.matchAll(/merges up to ([\d,]+)/g), ([, figure]) =>
    Number(figure.replaceAll(",", "")),
  );
}

/** The freed runs that `work` merges, and the free runs that it walks past. */
function countWork(pool, work: () => void) {
  const { engine } = runsOf(pool);
  const counts = { merged: 0, walked: 0 };
  const count = (holder, method, key) => {
    const real = holder[method];
    holder[method] = (...args) => {
      counts[key]++;
      return real.apply(holder, args);
    };
  };
  count(engine.parking, "mergeNoted", "merged");
  count(engine.lists, "inspect", "walked");
  work();
  return counts;
}

const heap = () => {
  const pool = new MemoryPool({ size: UNITS * UNIT });
  return { pool, take: (units, options?) => pool.tryAlloc(units * UNIT, options) };
};
const baal = () => {
  const pool = new Baal({ blockLength: UNIT, groupCount: UNITS });
  return { pool, take: (units) => pool.tryAllocMany(units) };
};

/** Frees runs of these lengths, which do not touch, and leaves `unusedEnd` units at the end. */
function withHoles({ pool, take }, lengths: number[], unusedEnd: number): void {
  const holes = lengths.map((length) => [take(length), take(1)][0]);
  take(UNITS - pool.stats().usedBytes / UNIT - unusedEnd);
  for (const hole of holes) pool.free(hole);
}

const times = (count: number, length: number) => Array(count).fill(length);

describe.each([
  ["MemoryPool", heap],
  ["Baal", baal],
])("a %s", (_name, make) => {
  test.runIf(isExhaustive)(
    "merges nearly as many runs in its last look as is promised, and no more",
    () => {
      const subject = make();
      withHoles(subject, times(100_000, 1), 0);
      const { merged } = countWork(subject.pool, () => expect(subject.take(2)).toBeNull());
      for (const figures of PROMISES.map(promisedMerges)) {
        expect(Math.min(...figures)).toBeGreaterThanOrEqual(merged);
        expect(figures).toContain(Math.ceil(merged / 1000) * 1000);
      }
    },
  );

  test.runIf(isExhaustive).each([2, 100])(
    "merges few runs for %i units that fit at its unused end",
    (units) => {
      const subject = make();
      withHoles(subject, times(100_000, 1), units);
      const counts = countWork(subject.pool, () => expect(subject.take(units)).not.toBeNull());
      expect(counts).toEqual({ merged: FEW + units + 1, walked: 0 });
    },
  );

  test("walks one size class in its last look", () => {
    const subject = make();
    withHoles(subject, [...times(500, 128), ...times(700, 100)], 0);
    expect(countWork(subject.pool, () => subject.take(129)).walked).toBe(500);
  });
});

test("an aligned request walks every class that is long enough, and no other", () => {
  const subject = heap();
  withHoles(subject, [...times(300, 1), ...times(500, 2), ...times(700, 100)], 0);
  const refused = () => expect(subject.take(2, { alignment: 2 ** 30 })).toBeNull();
  expect(countWork(subject.pool, refused).walked).toBe(500 + 700);
});
