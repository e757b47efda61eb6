// The room that a SharedMemoryPool needs, beside a MemoryPool that gets the same calls.
import { MemoryPool, SharedMemoryPool } from "@pool/baal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { byEffort, isExhaustive } from "../support/effort";
import { refusal } from "../support/errors";
import { fractionsFrom } from "../support/random";

const KIB = 1024;

const crowds = fc.record({
  seed: fc.noBias(fc.nat()),
  longLived: fc.constantFrom(1, 2, 4),
  /** Of the short-lived parties: how many at once and in all, and the most calls that one makes. */
  atOnce: fc.constantFrom(1, 2, 8, 30),
  inAll: fc.constantFrom(30, 100, 300),
  calls: fc.constantFrom(1, 5, 50, 500, 3000),
  /** The share of its allocations that such a party leaves behind, beside its last one. */
  survivors: fc.constantFrom(0, 0.05, 0.5, 1),
  mostLive: fc.constantFrom(10, 100, 1000),
  mostBytes: fc.constantFrom(16, 64, 512, 4000),
  /** Of the request that tests what is left, now and then and at the end. */
  largeBytes: fc.constantFrom(20 * KIB, 256 * KIB, 1024 * KIB),
  alignment: fc.constantFrom(8, 8, 64, 1024),
});

/** Each step is a call, a party, and for `alloc` and `free` the allocation's number and bytes. */
function stepsOf(crowd) {
  const random = fractionsFrom(crowd.seed);
  const below = (limit) => Math.floor(random() * limit);
  const steps = [];
  const parties = [];
  let [attached, allocations] = [0, 0];
  const attach = (calls) => {
    steps.push(["attach", attached]);
    parties.push({ id: attached++, calls, own: [] });
  };
  const alloc = (id, bytes) => steps.push(["alloc", id, allocations, bytes]) && allocations++;
  while (parties.length < crowd.longLived) attach(Infinity);
  do {
    while (
      attached < crowd.longLived + crowd.inAll &&
      parties.length < crowd.longLived + crowd.atOnce
    )
      attach(1 + below(crowd.calls));
    const party = parties[below(parties.length)];
    const { id, own } = party;
    if (own.length > 0 && below(100) < (own.length > crowd.mostLive ? 90 : 35))
      steps.push(["free", id, own.splice(below(own.length), 1)[0]]);
    else own.push(alloc(id, 1 + below(crowd.mostBytes)));
    if (--party.calls > 0) continue;
    for (const allocation of own.slice(0, -1))
      if (below(100) >= 100 * crowd.survivors) steps.push(["free", id, allocation]);
    steps.push(["destroy", id]);
    parties.splice(parties.indexOf(party), 1);
    if (below(50) === 0) steps.push(["free", 0, alloc(0, crowd.largeBytes)]);
  } while (steps.length < 20_000 && (parties.length > crowd.longLived || attached < crowd.inAll));
  alloc(0, crowd.largeBytes);
  return steps;
}

function play(pool, steps) {
  const [parties, offsets] = [[], []];
  for (const [call, id, allocation, bytes] of steps) {
    if (call === "attach")
      parties[id] = id > 0 && pool.share ? SharedMemoryPool.attach(pool.share()) : pool;
    else if (call === "alloc") offsets[allocation] = parties[id].alloc(bytes);
    else if (call === "free") parties[id].free(offsets[allocation]);
    else if (parties[id] !== pool) parties[id].destroy();
  }
  pool.check();
  return pool;
}

/** In a pool that expands, and in one that has all its room from the start. */
function expectRoom(steps, alignment: number, attached: number): void {
  const growing = { size: alignment, alignment, expandable: true };
  const needed = play(new MemoryPool(growing), steps).size;
  const size = Math.ceil(1.5 * needed) + 64 * KIB * attached;
  expect(play(new SharedMemoryPool(growing), steps).size).toBeLessThanOrEqual(size);
  play(new SharedMemoryPool({ size, alignment }), steps);
}

test.runIf(isExhaustive)(
  "any mix of parties needs at most 1.5 times the room, and 64 KiB for each that is attached",
  () => {
    const fits = fc.property(crowds, (crowd) =>
      expectRoom(stepsOf(crowd), crowd.alignment, crowd.longLived + crowd.atOnce),
    );
    fc.assert(fits, {
      seed: 20261225,
      numRuns: Number(process.env.ROOM_RUNS ?? byEffort({ quick: 5, exhaustive: 80 })),
    });
  },
);

test.runIf(isExhaustive).each([
  ["one after the other", 30, 1],
  ["all at once", 30, 30],
  ["by the thousand", 3000, 100],
])("parties that keep 16 bytes and leave, %s, pin next to nothing", (_how, count, atOnce) => {
  const pool = new SharedMemoryPool({ size: 1024 * KIB });
  for (let left = count; left > 0; left -= atOnce) {
    const parties = Array.from({ length: atOnce }, () => SharedMemoryPool.attach(pool.share()));
    for (const party of parties) party.alloc(16);
    for (const party of parties) party.destroy();
  }
  const { usedBytes, largestFreeBytes } = pool.stats();
  expect(usedBytes).toBe(16 * count);
  expect(largestFreeBytes).toBeGreaterThan(1024 * KIB - 1.5 * usedBytes - 64 * KIB);
  expect(pool.sizeOf(pool.alloc(256 * KIB))).toBe(256 * KIB);
});

describe.each([1, 8])("what %i parties have freed does not push a survivor far out", (count) => {
  test.each([64, 4000, 100_000, 800_000])("in runs of %i bytes", (bytes) => {
    for (const leaves of [false, true]) {
      const ids = Array.from({ length: count }, (_, id) => id);
      const runs = Array.from({ length: 800_000 / bytes }, (_, run) => run + 3);
      const steps = [
        ...ids.map((id) => ["attach", id]),
        ["alloc", 0, 0, 1_000_000],
        ["free", 0, 0],
        ...runs.map((run) => ["alloc", run % count, run, bytes]),
        ...runs.map((run) => ["free", run % count, run]),
        ...(leaves ? ids.map((id) => ["destroy", id]) : []),
        ["alloc", 0, 1, 1000],
        ["alloc", 0, 2, 990_000],
      ];
      expectRoom(steps, 8, leaves ? 1 : count);
    }
  });
});

test("busy parties that have left leave no claim on the room", () => {
  const pool = new SharedMemoryPool({ size: 1024 * KIB });
  for (let count = 0; count < 40; count++) {
    const party = SharedMemoryPool.attach(pool.share());
    for (let round = 0; round < 1000; round++) party.free(party.alloc(8 + 8 * round));
    party.alloc(16);
    party.destroy();
  }
  expect(pool.stats().largestFreeBytes).toBeGreaterThan((1024 - 128) * KIB);
});

test("a refusal gives the figures of stats, whatever the parties have cached", () => {
  const pool = new SharedMemoryPool({ size: 256 * KIB });
  for (const party of [pool, SharedMemoryPool.attach(pool.share())]) {
    const [, ...freed] = Array.from({ length: 100 }, () => party.alloc(200));
    for (const offset of freed) party.free(offset);
  }
  const message = refusal("OUT_OF_MEMORY", () => pool.alloc(256 * KIB));
  const { usedBytes, largestFreeBytes } = pool.stats();
  expect(usedBytes).toBe(400);
  expect(message).toContain(
    `(400 of ${256 * KIB} bytes in use, largest free run ${largestFreeBytes})`,
  );
});
