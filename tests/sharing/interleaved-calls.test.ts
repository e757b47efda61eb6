// One party is stopped before each of its accesses to shared memory in turn, and another runs there.
import assert from "node:assert/strict";
import { SharedMemoryPool } from "@pool/baal";
import { describe, test } from "vitest";
import { refusal } from "../support/errors";
import { chunkCalls, chunkPools, expectSound, heapCalls, heaps, unless } from "./scenes";
import { forEachStep, stepped, stopAt, withStepper } from "./stepper";

function interleave(newScene, call, intrusion): void {
  forEachStep((step) => {
    const scene = newScene();
    const { stopped, other } = scene;
    const steps = stopAt(
      step,
      () => call(stopped),
      () => intrusion(other, scene),
    );
    if (step >= steps) return false;
    if (stopped.wins + other.wins === 0) heapCalls["double free"](other);
    assert.equal(stopped.wins + other.wins, 1, "of the frees of one offset, one must succeed");
    expectSound(scene, scene.users);
    return true;
  });
}

const QUICK = ["free", "double free", "alloc from a note", "alloc from a long note"];
const LOCKED = ["a miss", "a sweep", "realloc in place", "realloc that moves"];

/** The pool, and the calls of which each meets each, both ways round. */
const heapMeetings = [
  ["small", [...QUICK, "free of a long run"], [...QUICK, "a busy spell"]],
  ["small", ["free of a long run", "alloc from a note"], ["growth by a lot"]],
  ["small", LOCKED, ["free", "alloc from a note", "realloc that moves"]],
  ["small", ["realloc that moves", "realloc in place"], ["growth by a little"]],
  ["small", ["realloc that shrinks", "realloc under the lock", "an aligned alloc"], ["free"]],
  ["tight", [...QUICK, "free of a long run", "realloc that moves"], ["growth by one group"]],
  ["fixed", ["an alloc that sweeps"], ["alloc from a long note", "free of a long run"]],
  ["roomy", ["a miss"], ["free", "a miss", "alloc from a note"]],
  ["foreign", ["growth by a little"], ["double free"]],
  ["segmented", ["growth by a little"], ["double free"]],
];

describe("SharedMemoryPool", () => {
  const pairs = new Map();
  for (const [heap, calls, others] of heapMeetings) {
    for (const call of calls) {
      for (const other of others) {
        pairs.set(`${heap}: ${call}, stopped for ${other}`, [heap, call, other]);
        // A busy spell is the other calls in a row.
        if (other !== "a busy spell")
          pairs.set(`${heap}: ${other}, stopped for ${call}`, [heap, other, call]);
      }
    }
  }
  for (const call of LOCKED)
    pairs.set(`small: ${call}, stopped for a busy spell`, ["small", call, "a busy spell"]);
  pairs.set("roomy: a miss, stopped for a sweep", ["roomy", "a miss", "a sweep"]);

  test.each([...pairs])("%s", (_name, [heap, call, other]) =>
    interleave(heaps[heap], heapCalls[call], heapCalls[other]),
  );

  test("of a realloc that moves and a free of the same offset, one succeeds", () => {
    const move = (user) => {
      const { pool, ledger, at } = user;
      const attempt = () => pool.realloc(at.contested, 70 * 8);
      const moved = unless("LOCK_TIMEOUT", () => unless("NOT_ALLOCATED", attempt));
      if (moved && ledger.add(moved, 70 * 8)) user.wins++;
    };
    interleave(heaps.small, move, heapCalls["double free"]);
    interleave(heaps.small, heapCalls["double free"], move);
  });

  test.each([undefined, { move: () => {} }])(
    "a free that races a realloc in place is not lost",
    (options) => {
      const shrink = ({ pool, at }) =>
        unless("LOCK_TIMEOUT", () =>
          unless("NOT_ALLOCATED", () => pool.realloc(at.contested, 24, options)),
        );
      interleave(heaps.small, shrink, heapCalls["double free"]);
      interleave(heaps.small, heapCalls["double free"], shrink);
    },
  );

  test.each(["realloc in place", "growth by a little"])(
    "an allocation is never disowned during %s",
    (call) =>
      interleave(heaps.small, heapCalls[call], ({ pool }, { stopped }) => {
        assert.equal(pool.owns(stopped.at.roomy), true);
        assert.equal(pool.owns(stopped.at.roomy + 8), false);
      }),
  );

  test.each([
    ["tight", "growth by one group"],
    ["small", "growth by a little"],
    ["foreign", "growth by a little"],
    ["foreign", "realloc that grows the pool"],
  ])("%s: %s does move the map", (heap, call) =>
    withStepper(() => {
      const { other } = heaps[heap]();
      const before = other.pool.region.byteLength;
      heapCalls[call](other);
      assert.ok(other.pool.region.byteLength > before);
    }),
  );

  /** A party with a note of five groups at `offset`. `recut` leaves a cached run of two there. */
  function withNote(test) {
    forEachStep((step) => {
      const other = new SharedMemoryPool({ size: 4096, lockTimeoutMs: 0 });
      const pool = stepped(() => SharedMemoryPool.attach(other.share()));
      const offset = pool.alloc(40);
      pool.free(offset);
      const recut = () => {
        unless("LOCK_TIMEOUT", () => other.stats());
        const shorter = other.tryAlloc(16);
        other.tryAlloc(8);
        other.free(shorter);
      };
      const take = () => assert.equal(pool.sizeOf(pool.alloc(40)), 40);
      return step < test({ step, other, offset, recut, take });
    });
  }

  test("a note that goes stale during an alloc gives no run of another length", () =>
    withNote(({ step, recut, take }) => stopAt(step, take, recut)));

  test("a stale note never makes a freed run look live", () =>
    withNote(({ step, other, offset, recut, take }) => {
      recut();
      return stopAt(step, take, () => refusal("NOT_ALLOCATED", () => other.free(offset)));
    }));

  test.each([40, 64, 100])(
    "a run of %i groups keeps its size while its neighbours change",
    (length) =>
      forEachStep((step) => {
        const other = new SharedMemoryPool({ size: 4096, expandable: true, maxSize: 65536 });
        const pool = stepped(() => SharedMemoryPool.attach(other.share()));
        const [, offset, ...after] = [128 - length, length, 1, 1, 9].map((n) => other.alloc(8 * n));
        const steps = stopAt(
          step,
          () => assert.equal(pool.sizeOf(offset), 8 * length),
          () => {
            for (const neighbour of after) other.free(neighbour);
            other.stats();
          },
        );
        return step < steps;
      }),
  );
});

describe.each(Object.entries(chunkPools))("SharedChunkPool, %s", (name, newScene) => {
  const calls = name === "small" ? Object.keys(chunkCalls) : ["growth"];
  const pairs = calls.flatMap((call) =>
    calls.map((other) => [`${call}, stopped for ${other}`, call, other]),
  );
  test.each(pairs)("%s", (_name, call, other) =>
    interleave(newScene, chunkCalls[call], chunkCalls[other]),
  );
});

describe("recover, while a party is in a call that takes no lock", () => {
  const recover = (user) => assert.equal(user.pool.recover(), false);
  test.each(["free", "alloc"])("of SharedChunkPool: %s", (call) => {
    interleave(chunkPools.small, chunkCalls[call], recover);
    interleave(chunkPools.small, recover, chunkCalls[call]);
  });
  test.each(["free", "alloc from a note"])("of SharedMemoryPool: %s", (call) =>
    interleave(heaps.small, heapCalls[call], recover),
  );
});
