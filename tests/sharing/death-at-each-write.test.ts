// A party is killed at each of its writes in turn, and another recovers the pool.
import assert from "node:assert/strict";
import { describe, test } from "vitest";
import {
  allocatedIn,
  chunkCalls,
  chunkPools,
  expectSound,
  freeStrays,
  heapCalls,
  heaps,
  User,
} from "./scenes";
import { forEachStep, isKilled, killAt, stepped, stopAt } from "./stepper";

/** A `free` must succeed with the lock still held. */
function goOnUnrecovered({ other }): void {
  other.free(other.at.short);
}

function begin(newScene) {
  const scene = newScene();
  scene.other.pool.free(scene.other.at.contested);
  return scene;
}

function kill(newScene, call, { keepsBytes = true } = {}): void {
  forEachStep((step) => {
    const scene = begin(newScene);
    const { stopped, other, ledger } = scene;
    if (!killAt(scene.ledger.memory, step, () => call(stopped))) return false;
    goOnUnrecovered(scene);
    other.pool.recover();
    assert.equal(other.pool.recover(), false);
    const { pending } = stopped;
    if (pending?.isResizing && keepsBytes) {
      const copies = allocatedIn(other.pool).filter((offset) => ledger.matches(offset, pending));
      assert.ok(copies.length > 0, "the allocation is gone");
    }
    freeStrays(scene, pending?.isResizing ? 2 : 1);
    expectSound(scene, [other]);
    return true;
  });
}

function killInClear(newScene): void {
  forEachStep((step) => {
    const scene = begin(newScene);
    const { stopped, other, ledger } = scene;
    if (!killAt(scene.ledger.memory, step, () => stopped.pool.clear())) return false;
    other.pool.recover();
    for (const offset of [...ledger.held.keys()])
      if (!other.pool.owns(offset)) ledger.held.delete(offset);
    expectSound(scene, [other]);
    return true;
  });
}

describe("SharedMemoryPool", () => {
  const MOVES_UNDER_LOCK = ["realloc under the lock", "realloc that grows the pool"];
  const ELSEWHERE = ["double free", "an alloc that sweeps", "a busy spell", "growth by one group"];
  const cases = [
    ...Object.keys(heapCalls)
      .filter((call) => !ELSEWHERE.includes(call))
      .map((call) => ["small", call]),
    ["tight", "growth by one group"],
    ["fixed", "an alloc that sweeps"],
    ["roomy", "a miss"],
    ["foreign", "growth by a little"],
    ["foreign", "growth that a listener refuses"],
    ["foreign", "realloc that grows the pool"],
    ["segmented", "growth by a little"],
    ["segmented", "growth that a listener refuses"],
  ];
  test.each(cases.map(([heap, call]) => [`${heap}: ${call}`, heap, call]))(
    "%s",
    (_name, heap, call) =>
      kill(heaps[heap], heapCalls[call], { keepsBytes: !MOVES_UNDER_LOCK.includes(call) }),
  );

  test("compact", () =>
    forEachStep((step) => {
      const scene = begin(heaps.small);
      const { stopped, other, ledger } = scene;
      const onMove = (from, to) => {
        if (isKilled()) return;
        const entry = ledger.held.get(from);
        ledger.held.delete(from);
        ledger.held.set(to, entry);
      };
      if (!killAt(scene.ledger.memory, step, () => stopped.pool.compact(onMove))) return false;
      other.pool.recover();
      const isIntact = ([offset, entry]) =>
        other.pool.owns(offset) && ledger.matches(offset, entry);
      const lost = [...ledger.held].filter((held) => !isIntact(held));
      assert.ok(lost.length <= 1, "more is lost than the allocation that was moving");
      for (const [offset] of lost) ledger.held.delete(offset);
      freeStrays(scene, lost.length + 1);
      expectSound(scene, [other]);
      return true;
    }));

  test.each(["small", "foreign"])("%s: clear", (heap) => killInClear(heaps[heap]));

  /** A pool whose lock holder died after this share of the writes of `call`. */
  function bereaved(heap, call, share) {
    const survives = (step) => {
      const scene = begin(heaps[heap]);
      return !killAt(scene.ledger.memory, step, () => heapCalls[call](scene.stopped));
    };
    let writes = 0;
    return () => {
      if (writes === 0) while (!survives(writes + 8)) writes += 8;
      const scene = begin(heaps[heap]);
      killAt(scene.ledger.memory, Math.floor(writes * share), () => heapCalls[call](scene.stopped));
      return scene;
    };
  }

  test.each([
    ["free", "tight", "growth by one group"],
    ["free", "small", "growth by a little"],
    ["alloc from a note", "tight", "growth by one group"],
  ])("%s begins during a move of the %s map, which then ends", (call, heap, growth) => {
    for (let share = 0.05; share < 0.9; share += 0.16) {
      const newScene = bereaved(heap, growth, share);
      forEachStep((step) => {
        const scene = newScene();
        const { ledger, other } = scene;
        const late = new User(stepped(scene.attach), ledger, other.unit);
        late.at.short = other.at.short;
        late.free(other.at.roomy);
        const calls = { free: heapCalls.free, "alloc from a note": (user) => user.alloc(4) };
        const finish = () => {
          other.pool.recover();
          other.alloc(700);
        };
        if (step >= stopAt(step, () => calls[call](late), finish)) return false;
        freeStrays(scene, 1);
        expectSound(scene, [other, late]);
        return true;
      });
    }
  });

  describe.each([
    ["in a move of the map", "tight", "growth by one group", 0.5],
    ["before a fence is made", "foreign", "growth by a little", 0.7],
    ["in a resize", "small", "realloc in place", 0.5],
  ])("after a death %s", (_name, heap, call, share) => {
    const newScene = bereaved(heap, call, share);

    test("recover is killed too", () =>
      forEachStep((step) => {
        const scene = newScene();
        const rescuer = stepped(scene.attach);
        if (!killAt(scene.ledger.memory, step, () => assert.equal(rescuer.recover(), true)))
          return false;
        goOnUnrecovered(scene);
        assert.equal(scene.other.pool.recover(), true);
        freeStrays(scene, 1);
        expectSound(scene, [scene.other]);
        return true;
      }));

    test("a survivor frees and allocates at each step of recover", () =>
      forEachStep((step) => {
        const scene = newScene();
        const { other } = scene;
        const rescuer = stepped(scene.attach);
        const goOn = () => {
          other.free(other.at.long);
          other.alloc(70);
        };
        if (step >= stopAt(step, () => rescuer.recover(), goOn)) return false;
        freeStrays(scene, 1);
        expectSound(scene, [other]);
        return true;
      }));
  });
});

describe.each(Object.entries(chunkPools))("SharedChunkPool, %s", (_name, newScene) => {
  test.each(["free", "alloc", "growth"])("%s", (call) => kill(newScene, chunkCalls[call]));
  test("clear", () => killInClear(newScene));
  test("recover", () => kill(newScene, (user) => user.pool.recover()));
});
