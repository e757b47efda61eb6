import { expect, test, vi } from "vitest";
import { Lock } from "../src/shared/lock";

const owner = { name: "frames" };

/** Two parties' locks, of which the first is held. */
function heldLock(timeoutMs: number) {
  const words = new Int32Array(new SharedArrayBuffer(8));
  const [holder, waiter] = [new Lock(words, 1), new Lock(words, 1)];
  waiter.timeoutMs = timeoutMs;
  holder.acquire(owner);
  return { words, holder, waiter };
}

/** Runs `call` with a clock that goes on by a millisecond at each look. Returns the time that passed. */
function timed(call, onTick = (_ms) => {}): number {
  let ms = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => {
    onTick(++ms);
    return 1000 + ms;
  });
  try {
    call();
  } finally {
    clock.mockRestore();
  }
  return ms;
}

test.each([
  [0, 0, /frames.*lockTimeoutMs is 0; try again/],
  [5, 6, /frames.*held for 5 ms.*call recover/],
])("with a timeout of %i ms, a waiter gives up, and says why", (timeoutMs, looks, cause) => {
  const { waiter } = heldLock(timeoutMs);
  expect(timed(() => expect(() => waiter.acquire(owner)).toThrow(cause))).toBe(looks);
});

test.each(["acquire", "seize"])("%s outwaits many short turns, with no force", (method) => {
  const { holder, waiter } = heldLock(5);
  const takeTurns = (ms) => {
    if (ms % 3 !== 0) return;
    holder.release();
    if (ms < 30) holder.acquire(owner);
  };
  expect(timed(() => expect(waiter[method](owner)).toBeFalsy(), takeTurns)).toBe(30);
  expect(holder.tryAcquire()).toBe(false);
  waiter.release();
  expect(holder.tryAcquire()).toBe(true);
});

test("a waiter spins before it looks at the clock, and then sleeps", () => {
  const { holder, waiter } = heldLock(3);
  const sleep = vi.spyOn(Atomics, "wait");
  const pause = vi.spyOn(Atomics, "load").mockImplementationOnce(() => holder.release());
  expect([timed(() => waiter.acquire(owner)), sleep.mock.calls.length]).toEqual([0, 0]);
  pause.mockRestore();
  holder.timeoutMs = 3;
  timed(() => expect(() => holder.acquire(owner)).toThrow());
  expect(sleep).toHaveBeenCalledTimes(3);
  sleep.mockRestore();
});

test("seize waits for the timeout, and lets nobody in between", () => {
  const { words, waiter } = heldLock(5);
  expect(timed(() => expect(waiter.seize()).toBe(true))).toBe(6);
  const third = new Lock(words, 1);
  expect(third.tryAcquire()).toBe(false);
  waiter.release();
  expect(third.tryAcquire()).toBe(true);
});

test("seize uses no force on a holder that lets go at the last moment", () => {
  const { holder, waiter } = heldLock(5);
  const letGo = (ms) => ms === 6 && holder.release();
  timed(() => expect(waiter.seize()).toBe(false), letGo);
  expect(holder.tryAcquire()).toBe(false);
});

test("the count of turns comes round to 0", () => {
  const lock = new Lock(Int32Array.of(2 ** 30 - 2), 0);
  const store = vi.spyOn(Atomics, "store");
  lock.acquire(owner);
  lock.release();
  expect(store.mock.lastCall[2]).toBe(0);
  store.mockRestore();
});

test("a turn that is seized counts as the next one, so that no waiter takes it for an earlier", () => {
  const { words, waiter } = heldLock(0);
  const seen = [words[1]];
  for (const call of ["seize", "release", "tryAcquire", "release"]) {
    waiter[call]();
    seen.push(words[1]);
  }
  expect(seen).toEqual([1, 3, 4, 5, 6]);
});
