// A party hears of another's growth at the start of a call, once, and never with the lock left held.
import { Region, SharedMemoryPool } from "@pool/baal";
import { describe, expect, test, vi } from "vitest";
import { boom, explode } from "../support/errors";
import { unless } from "./scenes";
import { forEachStep, stepped, stopAt } from "./stepper";

const OPTIONS = { expandable: true, maxSize: 2 ** 21, lockTimeoutMs: 0 };
const sharedMemory = () => new WebAssembly.Memory({ initial: 1, maximum: 64, shared: true });

describe.each([
  ["memory of its own", () => new SharedMemoryPool({ size: 4096, ...OPTIONS })],
  [
    "a WebAssembly.Memory",
    () => new SharedMemoryPool({ region: Region.wrap(sharedMemory()), ...OPTIONS }),
  ],
])("in %s", (_name, open) => {
  const calls = {
    alloc: (pool) => pool.alloc(8),
    free: (pool) => pool.free(null),
    owns: (pool) => pool.owns(8),
    stats: (pool) => pool.stats(),
    check: (pool) => pool.check(),
    size: (pool) => pool.size,
  };

  test.each(Object.entries(calls))("%s tells the listeners once", (_call, call) => {
    const grower = open();
    const party = SharedMemoryPool.attach(grower.share());
    const listener = vi.fn();
    party.onResize(listener);
    call(party);
    grower.free(grower.alloc(2 ** 18));
    for (const _ of [1, 2]) call(party);
    expect(listener.mock.calls).toEqual([[grower.size]]);
  });

  test.each(Object.entries(calls))(
    "a listener that throws in %s leaves the lock free",
    (_call, call) => {
      const grower = open();
      const party = SharedMemoryPool.attach(grower.share());
      party.onResize(explode);
      grower.free(grower.alloc(2 ** 18));
      expect(() => call(party)).toThrow(boom);
      grower.check();
      expect(party.owns(party.alloc(8))).toBe(true);
    },
  );

  test("a free that overflows its cache succeeds, wherever in it the growth falls", () =>
    forEachStep((step) => {
      const grower = open();
      const party = stepped(() => SharedMemoryPool.attach(grower.share()));
      const offset = party.alloc(2 ** 18);
      const leave = party.onResize(explode);
      const grow = () => unless("LOCK_TIMEOUT", () => grower.alloc(2 ** 19));
      let wasHeard = false;
      const free = () => {
        try {
          party.free(offset);
        } catch (error) {
          expect(error).toBe(boom);
          wasHeard = true;
        }
      };
      const steps = stopAt(step, free, grow);
      leave();
      grower.check();
      expect(
        grower.owns(offset) && grower.sizeOf(offset) === 2 ** 18,
        "it is live if the call threw",
      ).toBe(wasHeard);
      return step < steps;
    }, 1));
});
