// The lengths that a SharedMemoryPool's parties read with no lock.
import { SharedMemoryPool } from "@pool/baal";
import { expect, test } from "vitest";
import { isExhaustive } from "../support/effort";
import { refusal } from "../support/errors";
import { whileLocked } from "../support/held-lock";
import { startParty } from "./start";
import { forEachStep, stepped, stopAt, stopAtEach } from "./stepper";

/** Around the ends of a word of 8 groups, and of the longest run that one word describes. */
const LENGTHS = [1, 2, 7, 8, 9, 16, 62, 63, 64, 69, 70, 71, 72, 500];

test.each([0, 1, 2, 3, 4, 5, 6, 7])(
  "a run that starts at group %i of a word has every length",
  (place) => {
    const pool = new SharedMemoryPool({ size: 8192 });
    pool.alloc(8 * (8 + place));
    const offset = pool.alloc(8);
    for (const length of LENGTHS.flatMap((from) => LENGTHS.flatMap((to) => [from, to]))) {
      expect(pool.realloc(offset, 8 * length)).toBe(offset);
      const next = pool.alloc(8 * (1 + (length % 90)));
      expect([next - offset, pool.sizeOf(offset)]).toEqual([8 * length, 8 * length]);
      expect([pool.owns(offset + 8), pool.owns(offset + 64)]).toEqual([length === 1, length === 8]);
      pool.check();
      pool.free(next);
      pool.stats();
    }
  },
);

test("owns and sizeOf need no lock, even for the allocation that its holder is moving", () => {
  const holder = new SharedMemoryPool({ size: 1 << 20 });
  const other = SharedMemoryPool.attach(holder.share(), { lockTimeoutMs: 0 });
  const first = holder.alloc(8);
  whileLocked(holder, () => {
    refusal("LOCK_TIMEOUT", () => other.stats());
    expect([other.owns(first + 8), other.sizeOf(first + 8)]).toEqual([true, 1024]);
  });
});

test("a long run never shows the length of a neighbour that came and went", () =>
  forEachStep((first) => {
    let steps = 0;
    for (let second = first + 1; second === first + 1 || second < steps; second++) {
      const other = new SharedMemoryPool({ size: 8192 });
      const pool = stepped(() => SharedMemoryPool.attach(other.share()));
      const offset = other.alloc(800);
      let neighbour: number;
      const come = () => {
        other.realloc(offset, 8);
        neighbour = other.alloc(2400);
      };
      const go = () => {
        other.free(neighbour);
        other.realloc(offset, 800);
      };
      const ask = () => expect([8, 800]).toContain(pool.sizeOf(offset));
      steps = stopAtEach({ [first]: come, [second]: go }, ask);
    }
    return first < steps;
  }));

test("a long note whose run is made anew during an alloc gives no run of another length", () =>
  forEachStep((step) => {
    const other = new SharedMemoryPool({ size: 8192, lockTimeoutMs: 0 });
    const pool = stepped(() => SharedMemoryPool.attach(other.share()));
    pool.free(pool.alloc(1600));
    let offset: number;
    const recut = () => other.free(other.tryAlloc(8192));
    const steps = stopAt(step, () => (offset = pool.alloc(1600)), recut);
    expect([other.sizeOf(offset), other.stats().usedBytes]).toEqual([1600, 1600]);
    return step < steps;
  }));

test("a run that is freed behind the sweep is found before a refusal", () =>
  forEachStep((step) => {
    const other = new SharedMemoryPool({ size: 256, lockTimeoutMs: 0 });
    const pool = stepped(() => SharedMemoryPool.attach(other.share()));
    const third = SharedMemoryPool.attach(other.share());
    const [low, , high] = [64, 128, 64].map((bytes) => other.alloc(bytes));
    third.free(high);
    // One of the two is free at every moment.
    const handOver = () => {
      other.free(low);
      third.tryAlloc(64);
    };
    return step < stopAt(step, () => pool.alloc(64), handOver);
  }));

test.runIf(isExhaustive).each([
  [40, 72],
  [40, 800],
  [800, 1600],
])("a thread sees %i or %i bytes while another resizes between them", async (...sizes) => {
  const pool = new SharedMemoryPool({ size: 4096 });
  const gate = pool.alloc(8, { fill8: 0 });
  const offset = pool.alloc(sizes[0]);
  const { result } = startParty(pool, { task: "resize", offset, sizes, gate, parties: 1 });
  const seen = new Set();
  const { i32 } = pool.region;
  await expect.poll(() => Atomics.load(i32, gate / 4), { timeout: 30_000 }).toBe(1);
  for (let looks = 0; looks < 500_000 || seen.size < 2; looks++)
    seen.add(pool.owns(offset) && pool.sizeOf(offset));
  Atomics.store(i32, gate / 4 + 1, 1);
  await result;
  expect(seen).toEqual(new Set(sizes));
});
