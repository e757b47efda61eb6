// Which arrays a party of a SharedMemoryPool can still free, after its own calls and another's.
import { SharedMemoryPool } from "@pool/baal";
import { expect, test } from "vitest";
import { boom, explode, refusal } from "../support/errors";

/** An array with a hole before it, and a live run behind. */
function open() {
  const pool = new SharedMemoryPool({ size: 4096, lockTimeoutMs: 0 });
  const other = SharedMemoryPool.attach(pool.share());
  const [hole, array] = [pool.alloc(64), pool.allocArray(Uint8Array, 64), pool.alloc(8)];
  pool.free(hole);
  return { pool, other, array };
}

const refuseCompact = (party) => expect(() => party.compact(explode)).toThrow(boom);

test.each(
  Object.entries({
    "its party's realloc": ({ pool, array }) => pool.realloc(array.byteOffset, 640),
    "its party's compact": ({ pool }) => pool.compact(() => {}),
    "another's compact that was undone": ({ other }) => refuseCompact(other),
  }),
)("freeArray follows an array through %s", (_, call) => {
  const scene = open();
  call(scene);
  scene.other.check();
  scene.pool.freeArray(scene.array);
  expect(scene.other.stats()).toMatchObject({ live: 1, usedBytes: 8 });
});

test("an array that was made after another's compact outlasts that party's later calls", () => {
  const { pool, other } = open();
  other.compact(() => {});
  const array = pool.allocArray(Uint8Array, 8);
  other.check();
  pool.freeArray(array);
  expect(other.stats().live).toBe(2);
});

test.each(
  Object.entries({
    free: ({ pool, array }) => pool.free(array.byteOffset),
    clear: ({ pool }) => pool.clear(),
    "another's clear": ({ other }) => other.clear(),
  }),
)("after %s, an array does not free the next allocation in its place", (_, call) => {
  const { pool, array, ...scene } = open();
  call({ pool, array, ...scene });
  expect([pool.alloc(64), pool.alloc(64)]).toContain(array.byteOffset);
  refusal("NOT_ALLOCATED", () => pool.freeArray(array));
});

test.each(
  Object.entries({
    realloc: (party, offset) => party.realloc(offset, 640),
    "realloc with a callback": (party, offset) => party.realloc(offset, 640, { move() {} }),
    compact: (party) => party.compact(() => {}),
    "recover by force"(party) {
      SharedMemoryPool.attach(party.share()).$party.lock(true);
      expect(party.recover()).toBe(true);
    },
  }),
)("an array that came in a message is refused after another's %s", (_, call) => {
  const { pool, other, array } = open();
  const sent = structuredClone(pool.allocArray(Uint8Array, 128));
  call(other, array.byteOffset);
  expect(refusal("NOT_ALLOCATED", () => pool.freeArray(sent))).toContain("before a move");
});

test("an array that came in a message is freed after a realloc that moved nothing", () => {
  const { pool, other, array } = open();
  other.realloc(array.byteOffset, 32);
  other.freeArray(structuredClone(array));
  expect(pool.stats().live).toBe(1);
});

test("allocArray zeroes a cached run, and freeArray takes null and undefined", () => {
  const { pool, array } = open();
  pool.freeArray(array.fill(7));
  for (const nothing of [null, undefined]) pool.freeArray(nothing);
  const again = pool.allocArray(Uint8Array, 64);
  expect([again.byteOffset, again.includes(7)]).toEqual([array.byteOffset, false]);
});
